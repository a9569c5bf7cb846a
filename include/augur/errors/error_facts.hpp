// What is known about an error in the input, as plain data.
#pragma once

#include <augur/notation/actions.hpp>

namespace augur {

/// The kinds of error in an input.
enum class parse_error_kind : unsigned char {
    unexpected_token,   ///< a token that cannot continue a sentence
    unexpected_end,     ///< the input ends too early
    no_token,           ///< text that no terminal matches
    unterminated_token, ///< such as a string or comment that is never closed
    bad_escape,         ///< a backslash that the token does not allow
    bad_encoding,       ///< bytes that are not UTF-8
    bad_indentation,    ///< a line that is indented like no enclosing block
    too_deep,           ///< nesting past a limit
    too_long,           ///< a token, a text or a search past a limit
    rejected,           ///< an action refused its input
    known_mistake,      ///< an `error_production` matched
    repeated_part,      ///< a part of an `any_order` comes twice
    missing_part,       ///< one does not come at all
    bad_count,          ///< a count that the bytes after it do not back
};

} // namespace augur

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// What recovery did about an error.
enum class repair_kind : unsigned char { none, inserted, deleted, replaced };

/// Which limit an input went past.
enum class limit_kind : unsigned char {
    depth,
    lexical_depth,
    stack,
    tree,
    values,
    token,
    text,
    steps,
    guards,
    lookahead
};

/// The reason of a refusal for `max_tree_depth`. One without a reason is for `no_heap`.
inline constexpr std::string_view tree_too_deep = "max_tree_depth";

/// In place of the bytes that are left, for a count that no text could back.
inline constexpr std::size_t no_limit = ~std::size_t{0};

/// An error keeps these in place of its words, so that a program that never asks for a message has none.
struct error_facts {
    static constexpr std::size_t longest_excerpt = 40;

    short_text<rejection::max_size> text; ///< the start of what was found, or the author's own message
    short_text<16> flaw;                  ///< the character or escape at `cause`
    short_text<24> word_before;           ///< if only white space lies between
    text_place cause;                     ///< the place of the flaw within a token; otherwise that of the error
    std::size_t limit = 0;
    int found = 0; ///< the terminal
    int state = 0; ///< of the lexer, where it got stuck inside a token; or 0
    int repair_terminal = 0;
    repair_kind repair = repair_kind::none;
    limit_kind exceeded = limit_kind::depth;
    unsigned char mode = 0;          ///< of the lexer
    bool unfinished = false;         ///< more text could change what was found
    unsigned char wide_encoding = 0; ///< 16 or 32 if the text begins like UTF-16 or UTF-32
};

/// The part of an error that is the same for every grammar, so that all share the code which makes it.
class error_core {
public:
    std::size_t offset = 0; ///< bytes from the start of the text to the token that cannot continue a sentence
    std::size_t line = 1;   ///< from 1
    std::size_t column = 1; ///< from 1, in code points
    std::size_t size = 0;   ///< of the token, or of the match that was rejected
    parse_error_kind kind = parse_error_kind::unexpected_token;

    /// The message of a `rejection` or an `error_production`, and otherwise the start of the text that was found.
    [[nodiscard]] constexpr std::string_view text() const { return facts_.text.view(); }

protected:
    friend struct access;

    error_facts facts_;
};

/// The library's way in to what its public types keep private.
struct access {
    AUGUR_DETAIL_INLINE static constexpr error_facts& facts(error_core& error) { return error.facts_; }
    AUGUR_DETAIL_INLINE static constexpr const error_facts& facts(const error_core& error) { return error.facts_; }
    static constexpr auto& pending(auto& error) { return error.pending_; }

    static std::string describe_at_cause(const auto& error) { return error.describe(error.facts_.cause.offset); }
    static constexpr const auto& cell(const auto& node) { return node.cell(); }

    template <class T, class... Arguments>
    static constexpr T make(Arguments&&... arguments) {
        return T(static_cast<Arguments&&>(arguments)...);
    }
};

/// A sink's reason to stop. Its line is 0 if it has not been counted yet.
struct refusal {
    parse_error_kind kind = parse_error_kind::rejected;
    text_place place;
    rejection reason;
};

/// 16 or 32 if a text that begins with `head` has the byte order mark or the zero bytes of that encoding, or 0.
constexpr unsigned char wide_encoding_of(std::string_view head) {
    if (head.size() < 2) return 0;
    const int one = byte_at(head.data());
    const int two = byte_at(head.data() + 1);
    const bool zeros = head.size() >= 4 && head[2] == 0 && head[3] == 0;
    if (one == 0 && two == 0) return head.size() >= 4 && !zeros ? 32 : 0;
    if (two == 0 || (one == 0xFF && two == 0xFE)) return zeros ? 32 : 16;
    return one == 0 || (one == 0xFE && two == 0xFF) ? 16 : 0;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
