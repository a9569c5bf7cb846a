// `LANGUAGE` names what the grammar tool has written.
#include "contestants.hpp"

#if defined(LANGUAGE)
bool tree_by_augur(const std::string& text) { return augur::parse_tree<LANGUAGE>(text).has_value(); }
#endif
