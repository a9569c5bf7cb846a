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

/// Adds the terminals that a symbol begins with if every guard holds. Returns whether it can then match no text.
template <class Tables>
constexpr bool add_open_first(unsigned symbol, typename Tables::terminal_bits& set) {
    if constexpr (Tables::guarded) {
        const auto& guarding = Tables::guarding(symbol);
        if (static_cast<int>(symbol) >= Tables::terminals || !guarding.passes) set.unite(guarding.first);
        return guarding.passes;
    } else {
        set.unite(Tables::opening(symbol).first);
        return Tables::opening(symbol).passes;
    }
}

/// The same for a stack.
template <class Tables>
constexpr void add_open_first_of_stack(stack_view<typename Tables::symbol> stack, typename Tables::terminal_bits& set) {
    for (;;) {
        while (stack.size == 0) stack = *stack.below;
        const unsigned top = stack.symbols[--stack.size];
        if (static_cast<int>(top) < Tables::first_mark && !add_open_first<Tables>(top, set)) return;
    }
}

/// Adds what the parser can take after `count` of `tokens`, by any of the ways that are open until then; and the guards
/// that it can meet there. Those before the first token have failed, unless they are `open`.
template <class Tables>
constexpr void add_candidates_after(stack_view<typename Tables::symbol> stack, const int* tokens, int count, bool open,
                                    typename Tables::terminal_bits& set, [[maybe_unused]] int& ways_left) {
    while (count > 0) {
        while (stack.size == 0) stack = *stack.below;
        const unsigned top = stack.symbols[--stack.size];
        if (static_cast<int>(top) >= Tables::first_mark) continue;
        const auto follow = [&](const typename Tables::move& way, int taken) {
            add_candidates_after<Tables>({Tables::symbols(way), way.count, &stack}, tokens + taken, count - taken,
                                         open || taken > 0, set, ways_left);
        };
        if constexpr (Tables::guarded) {
            const auto& guarding = Tables::guarding(top);
            if (guarding.leads && static_cast<int>(top) < Tables::terminals) continue;
            for (int way = 0; open && way < guarding.ways && ways_left-- > 0; ++way)
                follow(Tables::way(guarding.way + way), 0);
        }
        const auto& step = Tables::lookup(top, static_cast<unsigned>(tokens[0]));
        if (step.kind == move_kind::pass) continue;
        if (step.kind == move_kind::consume || step.kind == move_kind::descend)
            follow(step, step.kind == move_kind::consume ? 1 : 0);
        for (int index = 0; step.kind == move_kind::decide && index < static_cast<int>(step.count); ++index)
            follow(Tables::descent(step, index), 0);
        return;
    }
    add_first_of_stack<Tables>(stack, set);
    if constexpr (Tables::guarded)
        if (open) add_open_first_of_stack<Tables>(stack, set);
}

template <class Tables>
constexpr auto candidates_after(stack_view<typename Tables::symbol> stack, const int* tokens, int count, bool open) {
    typename Tables::terminal_bits set;
    int ways_left = most_assumed_ways;
    add_candidates_after<Tables>(stack, tokens, count, open, set, ways_left);
    return set;
}

/// The token of `source` that comes after `count` of `tokens`, which the parser has not taken yet.
template <class Tables, class Source>
constexpr lexeme read_after(Source& source, [[maybe_unused]] stack_view<typename Tables::symbol> stack,
                            [[maybe_unused]] const int* tokens, [[maybe_unused]] int count,
                            [[maybe_unused]] bool open = false) {
    if constexpr (Tables::guided) {
        auto expected = candidates_after<Tables>(stack, tokens, count, open);
        if constexpr (Tables::guarded) expected.remove(Tables::guards::all);
        return source.next(expected);
    } else {
        return source.next();
    }
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
