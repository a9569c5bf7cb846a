// With -DSPACE=, the grammar is in an unnamed namespace.
#include <augur/augur.hpp>

namespace SPACE {
struct item : augur::seq<augur::ready::identifier, augur::lit<"=">, augur::ready::integer<int>> {};
struct stock : augur::grammar<augur::list<item, augur::lit<",">>> {};
} // namespace SPACE

bool is_stock(std::string_view text) { return augur::parse<SPACE::stock>(text).has_value(); }
