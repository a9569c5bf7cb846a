// What a sink is: the part of a call that hears what the machine has matched.
#pragma once

#include <augur/lexer/lexeme.hpp>

#include <concepts>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A sink derives from this, and hides what is different for it.
struct sink_defaults {
    /// Whether a copy can take its place for a while, and it can then `catch_up`.
    static constexpr bool is_portable = false;
    /// Whether it is quicker if the tuned machine runs its marks. Otherwise the table is as quick, and compiles sooner.
    static constexpr bool gains_by_code = false;
    /// Whether it also has `mark<Index>(next)`, `looks_at`, `digits_taken_by` and `mark_digits`, for that machine.
    static constexpr bool inlines_marks = false;
    /// Whether an empty match must be given a place inside the match that holds it.
    static constexpr bool places_empty_matches = false;
    /// Whether it has `caller()`, through which a `scan` gets the context.
    static constexpr bool has_context = false;

    /// Text that recovery passes over.
    static constexpr void skip(const lexeme& /*token*/) {}
    /// The next token, before marks that may be told another place for the sake of an empty match.
    static constexpr void foresee(const lexeme& /*next*/) {}
    static constexpr void pass_guard(int /*guard*/, const lexeme& /*next*/) {}
};

/// It is told of each token by `shift`, and of each mark with the token that comes next. Either can stop the parse by
/// returning false.
template <class Sink>
concept parse_sink = std::derived_from<Sink, sink_defaults> && requires(Sink& sink, const lexeme& token, int index) {
    { sink.shift(token) } -> std::same_as<bool>;
    { sink.mark(index, token) } -> std::same_as<bool>;
};

/// The sink of a parse that only accepts or rejects.
struct silent_sink : sink_defaults {
    AUGUR_DETAIL_INLINE static constexpr bool shift(const lexeme& /*token*/) { return true; }
    AUGUR_DETAIL_INLINE static constexpr bool mark(int /*index*/, const lexeme& /*next*/) { return true; }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
