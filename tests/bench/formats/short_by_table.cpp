#include "short_grammars.hpp"

using namespace bench::grammars;

std::uint64_t bench::address_by_own_token(std::string_view text) {
    return parse<grammar<dotted<own_octet>>>(text).value_or(0);
}
std::uint64_t bench::stamp_by_table(std::string_view text) { return parse<grammar<date>>(text).value_or(0); }
std::uint64_t bench::sum_by_table(std::string_view text) {
    return parse<grammar<sum, ready::blanks>>(text).value_or(0);
}
