#include "formats.hpp"

#include <boost/spirit/home/x3.hpp>

std::uint64_t bench::address_by_spirit(std::string_view text) {
    namespace x3 = boost::spirit::x3;
    std::uint64_t value = 0;
    const auto octet = x3::uint8[([&](auto& context) { value = value << 8U | x3::_attr(context); })];
    const char* at = text.data();
    return x3::parse(at, at + text.size(), octet >> '.' >> octet >> '.' >> octet >> '.' >> octet >> x3::eoi) ? 1 + value
                                                                                                             : 0;
}
