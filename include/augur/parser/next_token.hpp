// What a machine asks of its stack and its source at each token.
#pragma once

#include <augur/lexer/lexer_concepts.hpp>
#include <augur/parser/token_trial.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Tables>
using stack_view_for = stack_view<typename Tables::symbol>;

/// Adds First of the stack: of its top symbol, and of each below while all above can be empty. If `Open`, it counts
/// every guard as one that holds.
template <bool Open = false, parse_tables Tables>
AUGUR_DETAIL_INLINE constexpr void add_first_of_stack(const Tables& tables, stack_view_for<Tables> stack,
                                                      typename Tables::terminal_bits& set) {
    const auto opening = [&tables](int symbol) AUGUR_DETAIL_INLINE_LAMBDA -> const auto& {
        if constexpr (Open && Tables::guarded) return tables.guarding(static_cast<unsigned>(symbol));
        else return tables.opening(static_cast<unsigned>(symbol));
    };
    const auto adds = [&tables](int symbol, bool passes) AUGUR_DETAIL_INLINE_LAMBDA {
        return !Open || symbol >= tables.terminals || !passes; // a guard is no token
    };
    for (;;) {
        const int top = stack.take(tables.first_mark, [=](int symbol) AUGUR_DETAIL_INLINE_LAMBDA {
            return opening(symbol).passes && (!adds(symbol, true) || set.has_all(opening(symbol).first));
        });
        if (adds(top, opening(top).passes)) set.unite(opening(top).first);
        if (!opening(top).passes) return;
    }
}

/// Whether the parser would take `terminal` next, with no guard before it. The first cell that is not empty tells.
template <parse_tables Tables>
constexpr bool would_take(const Tables& tables, stack_view_for<Tables> stack, int terminal) {
    const auto kind_for = [&tables, terminal](int top) AUGUR_DETAIL_INLINE_LAMBDA {
        return tables.lookup(static_cast<unsigned>(top), static_cast<unsigned>(terminal)).kind;
    };
    for (;;) {
        const int kind = kind_for(stack.take(
            tables.first_mark, [=](int top) AUGUR_DETAIL_INLINE_LAMBDA { return kind_for(top) == move_kind::pass; }));
        if (kind != move_kind::pass) return kind != move_kind::reject;
    }
}

/// Whether a stack can begin with a guard.
template <parse_tables Tables>
AUGUR_DETAIL_INLINE constexpr bool may_meet_guard(const Tables& tables, stack_view_for<Tables> stack) {
    const auto passes = [&tables](int top) AUGUR_DETAIL_INLINE_LAMBDA {
        return !tables.guarding(static_cast<unsigned>(top)).leads && tables.opening(static_cast<unsigned>(top)).passes;
    };
    for (;;) {
        const int top = stack.take(tables.first_mark, passes);
        if (!tables.may_meet_guard(static_cast<unsigned>(top))) return false;
        if (!passes(top)) return tables.guarding(static_cast<unsigned>(top)).leads;
    }
}

/// The next token of a source, where the parser can take those that are `wanted`. All but the plain machine's own loop
/// read through this, so that the code of the lexer stands once.
template <parse_tables Tables, class Source>
AUGUR_DETAIL_APART constexpr lexeme read_among([[maybe_unused]] const Tables& tables, Source& source,
                                               [[maybe_unused]] const typename Tables::terminal_bits& wanted) {
    if constexpr (Tables::takes_expected) return source.next(wanted);
    else return source.next();
}

/// A soft keyword that is not wanted becomes the token that it otherwise is.
template <parse_tables Tables>
AUGUR_DETAIL_INLINE constexpr lexeme softened([[maybe_unused]] const Tables& tables, lexeme token,
                                              [[maybe_unused]] const typename Tables::terminal_bits& wanted) {
    if constexpr (Tables::soft)
        if (token.terminal < tables.terminals && !wanted.has(token.terminal))
            token.terminal = tables.fallback(token.terminal);
    return token;
}

template <parse_tables Tables, class Source>
AUGUR_DETAIL_INLINE constexpr lexeme read_softly(const Tables& tables, Source& source,
                                                 const typename Tables::terminal_bits& wanted) {
    return softened(tables, read_among(tables, source, wanted), wanted);
}

/// The token of `source` that comes after `tokens`, which the parser has not taken yet.
template <parse_tables Tables, class Source>
constexpr lexeme read_after(const Tables& tables, Source& source, [[maybe_unused]] stack_view_for<Tables> stack,
                            [[maybe_unused]] int_span tokens, [[maybe_unused]] guards_are first = guards_are::settled) {
    typename Tables::terminal_bits wanted;
    if constexpr (Tables::takes_expected) {
        add_candidates_after(tables.view(), stack, tokens, first, wanted.words);
        if constexpr (Tables::guarded) wanted.remove(tables.all_guards());
    }
    return read_among(tables, source, wanted);
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
