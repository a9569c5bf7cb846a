#include "short_grammars.hpp"

using namespace bench::grammars;

std::uint64_t bench::address_by_table(std::string_view text) { return parse<grammar<address>>(text).value_or(0); }
