// The terminals that the parser can take next, for a guided lexer to choose among.
#pragma once

#include <augur/lexer/lexeme.hpp>
#include <augur/parser/token_trial.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Adds First of the stack: of its top symbol, and of each below while all above can be empty.
template <class Tables>
AUGUR_DETAIL_INLINE constexpr void add_first_of_stack(stack_view<typename Tables::symbol> stack,
                                                      typename Tables::terminal_bits& set) {
    for (;;) {
        while (stack.size == 0) stack = *stack.below;
        const unsigned top = stack.symbols[--stack.size];
        if (Tables::marked && static_cast<int>(top) >= Tables::first_mark) continue;
        const auto& opening = Tables::opening(top);
        set.unite(opening.first);
        if (!opening.passes) return;
    }
}

/// Adds what the parser can take after `count` of `tokens`, by any of the ways that are open until then.
template <class Tables>
constexpr void add_candidates_after(stack_view<typename Tables::symbol> stack, const int* tokens, int count,
                                    typename Tables::terminal_bits& set) {
    while (count > 0) {
        while (stack.size == 0) stack = *stack.below;
        const unsigned top = stack.symbols[--stack.size];
        if (static_cast<int>(top) >= Tables::first_mark) continue;
        const auto& step = Tables::lookup(top, static_cast<unsigned>(tokens[0]));
        if (step.kind == move_kind::pass) continue;
        if (step.kind == move_kind::accept || step.kind == move_kind::reject) return;
        const int taken = step.kind == move_kind::consume ? 1 : 0;
        for (int index = 0; index < (step.kind == move_kind::decide ? static_cast<int>(step.count) : 1); ++index) {
            const auto& way = step.kind == move_kind::decide ? Tables::descent(step, index) : step;
            add_candidates_after<Tables>({Tables::symbols(way), way.count, &stack}, tokens + taken, count - taken, set);
        }
        return;
    }
    add_first_of_stack<Tables>(stack, set);
}

/// The token of `source` that comes after `count` of `tokens`, which the parser has not taken yet.
template <class Tables, class Source>
constexpr lexeme read_after(Source& source, [[maybe_unused]] stack_view<typename Tables::symbol> stack,
                            [[maybe_unused]] const int* tokens, [[maybe_unused]] int count) {
    if constexpr (Tables::guided) {
        typename Tables::terminal_bits expected;
        add_candidates_after<Tables>(stack, tokens, count, expected);
        return source.next(expected);
    } else {
        return source.next();
    }
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
