// What can be wrong with a regex, and what to write instead.
#pragma once

#include <augur/support/build_tag.hpp>

#include <string_view>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// What can be wrong with a pattern. `pattern_advice` has the words.
struct pattern_error {
    enum : int {
        none,
        not_utf8,
        unclosed_group,
        unopened_group,
        unclosed_class,
        nothing_to_repeat,
        lazy,
        repeated_twice,
        bad_count,
        anchor,
        group_kind,
        misplaced_guard,
        boundary,
        back_reference,
        property,
        unknown_property,
        property_of_bytes,
        case_needs_unicode,
        needs_bytes,
        unknown_escape,
        bad_number,
        backwards_range,
        posix_class,
        too_large,
        unknown_group,
    };
};

constexpr std::string_view pattern_advice(int error) {
    constexpr const char* advice[] = {
        "",
        "it is not valid UTF-8; write \\xHH, or use byte_mode",
        "this '(' is never closed",
        "this ')' closes nothing; write \\) for the character",
        "this '[' is never closed; write \\[ for the character",
        "there is nothing to repeat; put \\ before it for the character",
        "lazy repetition is not supported, as the longest match wins; write what the text may not contain, as in [^*]*",
        "a repetition cannot be repeated or made possessive; write parentheses around the first",
        "a count is {n}, {n,} or {n,m} with n <= m <= 1000; write \\{ for the character",
        "anchors are not supported, as a token starts where the last one ended; put \\ before it for the character",
        "this kind of group is not supported; there are ( ), (?: ), (?i: ) to ignore case, (?!c) and (?=c)",
        "(?!c) and (?=c) take one character or class, and stand only at the end of a top-level alternative",
        "word boundaries and anchors are not supported; leave it out, as the longest match keeps words whole",
        "back-references and octal escapes are not supported; write \\xHH, or use a scanned_token",
        "Unicode properties need <augur/unicode.hpp>; include it before the grammar",
        "this property is not known; write a category such as Lu, a script, XID_Start, XID_Continue or White_Space",
        "in byte_mode a regex ranges over bytes, which have no Unicode properties; write \\xHH",
        "ignoring case beyond ASCII needs <augur/unicode.hpp>; include it before the grammar",
        "a single byte needs the option byte_mode",
        "this escape is not known; the letters are d w s p D W S P C n r t f v x u",
        "write \\xHH, \\uHHHH or \\u{H...}, with a Unicode scalar value (a byte in byte_mode)",
        "a range must go from a character to a later one; write \\- for the character",
        "POSIX classes and set operations are not supported; write ranges such as [A-Za-z], or escape the sign",
        "it is too large: the limits are 64 nested groups and 2,000 characters and classes after counted repetition",
        "there is no group with this number",
    };
    return advice[error];
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
