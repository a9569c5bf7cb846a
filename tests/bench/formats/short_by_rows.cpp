#include "short_grammars.hpp"

using namespace bench::grammars;

std::uint64_t bench::address_by_rows(std::string_view text) {
    return parse<grammar<address, compiled_rows>>(text).value_or(0);
}
std::uint64_t bench::stamp_by_rows(std::string_view text) {
    return parse<grammar<date, compiled_rows>>(text).value_or(0);
}
std::uint64_t bench::sum_by_rows(std::string_view text) {
    return parse<grammar<sum, ready::blanks, compiled_rows>>(text).value_or(0);
}
