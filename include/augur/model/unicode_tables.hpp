// The Unicode data that regexes can use. The data itself comes only with <augur/unicode.hpp>.
#pragma once

#include <augur/support/buffer.hpp>

#include <string_view>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A set of characters with a name.
struct unicode_property {
    std::string_view kinds; ///< what may stand before `=` and a name; like `names`, with a space around each
    std::string_view names;
    int_span bounds;
};

struct unicode_tables {
    slice<unicode_property> properties;
    /// All pairs of two characters with the same simple case folding, in ascending order.
    int_span other_cases;
};

/// <augur/unicode.hpp> adds a better overload, which a grammar finds by the type of the argument.
struct unicode_request {};
constexpr const unicode_tables* find_unicode(const unicode_request& /*request*/, long /*rank*/) { return nullptr; }

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
