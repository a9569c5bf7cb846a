// `AUGUR_TRIED` names what the grammar tool has written.
#include "contestants.hpp"

#if defined(AUGUR_TRIED)
bool tree_by_augur(const std::string& text) { return augur::parse_tree<AUGUR_TRIED>(text).has_value(); }
#endif
