// What the tables of a lexer are, and what a source of tokens is.
#pragma once

#include <augur/automaton/lexer_tables.hpp>
#include <augur/lexer/lexeme.hpp>

#include <concepts>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// `lexer_tables` or `loaded_lexer_tables`. The lexer has code for the `features`, and reads the numbers from `shape`.
template <class Tables>
concept lexer_tables_type = std::copyable<Tables> && requires(const Tables& tables, int state, const char* at) {
    typename Tables::set;
    { Tables::features } -> std::convertible_to<lexer_shape>;
    { tables.shape } -> std::convertible_to<lexer_shape>;
    { tables.next(state, state) } -> std::same_as<int>;
    { tables.classify(at, at) } -> std::same_as<character>;
    { tables.view() } -> std::convertible_to<const automaton_view&>;
};

/// A source derives from this, and hides what is different for it.
struct source_defaults {
    /// Whether more text may come. The source then gives `starved` where the next token depends on that.
    static constexpr bool partial = false;
    /// Whether it scans a text. Otherwise it gives the user's own tokens, and an offset is the index of one.
    static constexpr bool scans_text = false;
    /// Whether the tuned engine may read its text too, and then tell it where to go on.
    static constexpr bool allows_code = false;
    /// Whether a `scan` takes the context, so that the actions before a token must run before it is read.
    static constexpr bool asks_context = false;
    /// Whether it wraps a lexer, which `inner()` gives. `ahead()` then gives the one that guards look ahead with.
    static constexpr bool wraps_lexer = false;
    /// Whether it can make a guard fail that would hold, by `begin_guard()` and `lets_hold()`.
    static constexpr bool vetoes_guards = false;
    /// Whether `last_token` can tell the place of the token that it gave last from that token's first byte.
    static constexpr bool knows_last_token = false;
    /// Whether it may go back to before the skips that precede a token.
    static constexpr bool rewinds = false;

    /// Whether the text is known to end here, so that no guard is to be tried.
    static constexpr bool is_cut_off() { return false; }
};

/// Gives tokens by `next()`, and a copy of it looks ahead. If its tokens depend on what the parser expects, `next` is
/// given that set.
template <class Source, class Set>
concept token_source =
    std::derived_from<Source, source_defaults> && (requires(Source& source, const Set& expected) {
        { source.next(expected) } -> std::same_as<lexeme>;
    } || requires(Source& source) {
        { source.next() } -> std::same_as<lexeme>;
    });

/// What a lexer over text that arrives in pieces has to know.
template <class Set, class Place>
struct arrival {
    std::size_t longest_token = 0;
    bool ended = false;    ///< whether the last piece has come
    bool enclosed = false; ///< whether a count has put an end to the text
    Set candidates{};      ///< of the token that a lexer that ranks matches waits for
    bool asking = false;   ///< whether that is for a `scan` with a context, which is asked again after each piece
    Place before{};        ///< the last token, if the next sentence may read that as another
};

/// Asks a lexer to use its automaton alone.
struct plainly;

/// The lexer that a source is, or wraps.
template <class Source>
AUGUR_DETAIL_INLINE constexpr auto& lexer_in(Source& source) {
    if constexpr (Source::wraps_lexer) return source.inner();
    else return source;
}

template <class Source>
AUGUR_DETAIL_INLINE constexpr const auto& lexer_for_guards(Source& source) {
    if constexpr (Source::wraps_lexer) return source.ahead();
    else return source;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
