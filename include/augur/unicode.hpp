// Unicode in regexes: properties, and case beyond ASCII. Include it before the grammars that use them.
#pragma once

#include <augur/augur.hpp>
#include <augur/model/unicode_data.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

constexpr const unicode_tables* find_unicode(const unicode_request& /*request*/, int /*rank*/) {
    return &all_of_unicode;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

namespace augur::ready::inline AUGUR_DETAIL_BUILD {

/// A name in any script, as in UAX #31, which may also begin with `_`. It yields its text.
struct unicode_identifier : word_token<R"([_\p{XID_Start}]\p{XID_Continue}*)"> {
    static constexpr std::string_view display_name = "an identifier";
};

} // namespace augur::ready::inline AUGUR_DETAIL_BUILD
