// A parser with the IPv6 address of RFC 3986 as one regex.
#include <augur/augur.hpp>

using namespace augur;

// clang-format off
constexpr fixed_text HEXDIG = "[0-9A-Fa-f]";
constexpr fixed_text dec_octet   = "([0-9]|[1-9][0-9]|1[0-9]{2}|2[0-4][0-9]|25[0-5])";
constexpr fixed_text IPv4address = dec_octet + "(\\." + dec_octet + "){3}";
constexpr fixed_text h16         = HEXDIG + "{1,4}";
constexpr fixed_text h16_colon   = "(" + h16 + ":)";
constexpr fixed_text ls32        = "(" + h16 + ":" + h16 + "|" + IPv4address + ")";
constexpr fixed_text IPv6address =
    "("                                         + h16_colon + "{6}" +
    "|::"                                       + h16_colon + "{5}" +
    "|("                       + h16 + ")?::"   + h16_colon + "{4}" +
    "|(" + h16_colon + "{0,1}" + h16 + ")?::"   + h16_colon + "{3}" +
    "|(" + h16_colon + "{0,2}" + h16 + ")?::"   + h16_colon + "{2}" +
    "|(" + h16_colon + "{0,3}" + h16 + ")?::"   + h16_colon +
    "|(" + h16_colon + "{0,4}" + h16 + ")?::)"  + ls32 +
    "|(" + h16_colon + "{0,5}" + h16 + ")?::"   + h16 +
    "|(" + h16_colon + "{0,6}" + h16 + ")?::";
// clang-format on

std::size_t address_size(std::string_view text) {
    using host = grammar<seq<lit<"[">, token<IPv6address>, lit<"]">>>;
    return parse<host>(text).value_or("").size();
}
