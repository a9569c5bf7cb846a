#include "formats.hpp"

#include <augur/unicode.hpp>

using namespace augur;

namespace {

template <class Name>
struct names : list<Name, lit<",">> {
    static constexpr std::uint64_t initial() { return 0; }
    static constexpr void fold(std::uint64_t& total, std::string_view name) { total += name.size(); }
};

} // namespace

std::uint64_t bench::ascii_names(std::string_view text) {
    return parse<grammar<names<ready::identifier>, ready::blanks>>(text).value_or(0);
}
std::uint64_t bench::unicode_names(std::string_view text) {
    return parse<grammar<names<ready::unicode_identifier>, ready::blanks>>(text).value_or(0);
}
