// URI-reference of RFC 3986, rule for rule, into views of the text. It needs no heap.
#pragma once

#include <augur/augur.hpp>

#include <optional>
#include <string_view>

namespace uri {
using namespace augur;

struct server {
    std::optional<std::string_view> user;
    std::string_view host;
    std::optional<std::string_view> port;
};

struct hierarchy {
    std::optional<server> authority;
    std::string_view path;
};

struct reference {
    std::optional<std::string_view> scheme;
    hierarchy part;
    std::optional<std::string_view> query;
    std::optional<std::string_view> fragment;
};

// clang-format off
namespace pattern {
inline constexpr fixed_text HEXDIG      = "[0-9A-Fa-f]";
inline constexpr fixed_text pct_encoded = "%" + HEXDIG + HEXDIG;
inline constexpr fixed_text unreserved  = R"(A-Za-z0-9\-._~)"; // these two stand within classes
inline constexpr fixed_text sub_delims  = "!$&'()*+,;=";

/// Those, and the characters in `Others`.
template <fixed_text Others>
inline constexpr fixed_text character = "([" + unreserved + sub_delims + Others + "]|" + pct_encoded + ")";

inline constexpr fixed_text pchar         = character<":@">;
inline constexpr fixed_text segment       = pchar + "*";
inline constexpr fixed_text segment_nz    = pchar + "+";
inline constexpr fixed_text segment_nz_nc = character<"@"> + "+";

inline constexpr fixed_text dec_octet   = "([0-9]|[1-9][0-9]|1[0-9]{2}|2[0-4][0-9]|25[0-5])";
inline constexpr fixed_text IPv4address = dec_octet + "(\\." + dec_octet + "){3}";
inline constexpr fixed_text h16         = HEXDIG + "{1,4}";
inline constexpr fixed_text h16_colon   = "(" + h16 + ":)";
inline constexpr fixed_text ls32        = "(" + h16 + ":" + h16 + "|" + IPv4address + ")";
inline constexpr fixed_text IPv6address =
    "("                                         + h16_colon + "{6}" +
    "|::"                                       + h16_colon + "{5}" +
    "|("                       + h16 + ")?::"   + h16_colon + "{4}" +
    "|(" + h16_colon + "{0,1}" + h16 + ")?::"   + h16_colon + "{3}" +
    "|(" + h16_colon + "{0,2}" + h16 + ")?::"   + h16_colon + "{2}" +
    "|(" + h16_colon + "{0,3}" + h16 + ")?::"   + h16_colon +
    "|(" + h16_colon + "{0,4}" + h16 + ")?::)"  + ls32 +
    "|(" + h16_colon + "{0,5}" + h16 + ")?::"   + h16 +
    "|(" + h16_colon + "{0,6}" + h16 + ")?::";
} // namespace pattern

/// A token is never empty, so a rule that can be is an optional token.
template <fixed_text Name, fixed_text Pattern>
struct part_called : token<Pattern> {
    static constexpr std::string_view display_name = Name.view();
};
template <fixed_text Name, fixed_text Pattern>
using text_or_none = as_text<opt<part_called<Name, Pattern>>>;

struct scheme        : token<"[A-Za-z][A-Za-z0-9+.-]*"> {};
struct userinfo      : text_or_none<"a user", pattern::character<":"> + "+"> {};
struct IPv6address   : token<pattern::IPv6address> {};
struct IPvFuture     : token<"[vV]" + pattern::HEXDIG + "+\\.[" + pattern::unreserved + pattern::sub_delims + ":]+"> {};
struct IP_literal    : seq<lit<"[">, alt<IPv6address, IPvFuture>, lit<"]">> {};
struct IPv4address   : token<pattern::IPv4address> {};
struct reg_name      : token<pattern::character<""> + "+"> {};
struct host          : as_text<opt<alt<IP_literal, IPv4address, reg_name>>> {};
struct port          : text_or_none<"a port", "[0-9]+"> {};
struct path_abempty  : text_or_none<"a path", "(/" + pattern::segment + ")+"> {};
struct path_absolute : token<"/(" + pattern::segment_nz + "(/" + pattern::segment + ")*)?"> {};
struct path_noscheme : token<pattern::segment_nz_nc + "(/" + pattern::segment + ")*"> {};
struct path_rootless : token<pattern::segment_nz + "(/" + pattern::segment + ")*"> {};
struct path_empty    : as_text<eps> {};
struct query         : text_or_none<"a query", pattern::character<":@/?"> + "+"> {};
struct fragment      : text_or_none<"a fragment", pattern::character<":@/?"> + "+"> {};
// clang-format on

/// Only the `@` tells `user:password@host` from `host:port`.
struct authority : seq<opt<try_first<userinfo, lit<"@">>>, host, opt<lit<":">, port>> {
    using value_type = server;
};

template <class Path>
struct part_with : alt<seq<lit<"//">, authority, path_abempty>, path_absolute, Path, path_empty> {
    static constexpr hierarchy action(const server& found, std::string_view path) { return {found, path}; }
    static constexpr hierarchy action(std::string_view path) { return {std::nullopt, path}; }
};

using hier_part = part_with<path_rootless>;
using relative_part = part_with<path_noscheme>;

/// Only the `:` tells a scheme from the first segment of a path.
struct URI : seq<try_first<scheme, lit<":">>, hier_part, opt<lit<"?">, query>, opt<lit<"#">, fragment>> {
    using value_type = reference;
};

struct relative_ref : seq<relative_part, opt<lit<"?">, query>, opt<lit<"#">, fragment>> {
    using text = std::optional<std::string_view>;
    static constexpr reference action(const hierarchy& part, text asked, text within) {
        return {std::nullopt, part, asked, within};
    }
};

struct URI_reference : grammar<alt<URI, relative_ref>, contextual, byte_mode, order<IPv4address, reg_name>> {};

} // namespace uri
