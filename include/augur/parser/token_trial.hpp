// Tries tokens on a parser's stack without changing it. Lookahead, soft keywords, expected sets and
// repairs all ask this one question: how many of these tokens would the parser take?
#pragma once

#include <augur/table/parse_table.hpp>
#include <cstddef>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Symbols that lie on top of others.
template <class Symbol>
struct stack_view {
    const Symbol* symbols = nullptr; ///< bottom first
    std::size_t size = 0;
    const stack_view* below = nullptr; ///< there is always one, down to the end of input, which is never passed
};

/// If `Strict`, the start of an error production takes no token.
template <class Tables, bool Strict = false>
class token_trial {
public:
    using view = stack_view<typename Tables::symbol>;

    constexpr token_trial(const int* tokens, int count) : tokens_(tokens), count_(count) {}

    /// The index of the first token from `taken` on that cannot be taken; the count, if all can or the
    /// input is accepted. It recurses once for each token and descent, whatever the stack holds.
    [[nodiscard]] constexpr int reach(view stack, int taken = 0) const {
        while (taken < count_) {
            while (stack.size == 0) stack = *stack.below;
            const int top = static_cast<int>(stack.symbols[--stack.size]);
            if (top >= Tables::first_mark) {
                if (is_mistake(top)) break;
                continue;
            }
            const auto& step = Tables::lookup(static_cast<unsigned>(top), static_cast<unsigned>(tokens_[taken]));
            if (step.kind == move_kind::accept) return count_;
            if (step.kind == move_kind::reject || begins_mistake(step)) break;
            if (step.kind == move_kind::pass) continue;
            if (step.kind != move_kind::decide) return after(step, stack, taken);
            int furthest = taken;
            for (int index = 0; index < static_cast<int>(step.count); ++index)
                furthest = larger(furthest, after(Tables::descent(step, index), stack, taken));
            return furthest;
        }
        return taken;
    }

    /// `reach`, once the top of the stack has been replaced by `step`.
    [[nodiscard]] AUGUR_DETAIL_APART constexpr int after(const typename Tables::move& step, const view& rest,
                                                         int taken = 0) const {
        return reach({Tables::symbols(step), step.count, &rest}, taken + (step.kind == move_kind::consume ? 1 : 0));
    }

private:
    [[nodiscard]] constexpr bool is_mistake(int symbol) const {
        return Strict && symbol - Tables::first_mark < Tables::mistakes;
    }

    [[nodiscard]] constexpr bool begins_mistake(const typename Tables::move& step) const {
        if (!Strict || Tables::mistakes == 0) return false;
        for (std::size_t i = 0; i < step.lead; ++i)
            if (is_mistake(static_cast<int>(Tables::symbols(step)[step.count + i]))) return true;
        return false;
    }

    const int* tokens_;
    int count_;
};

/// `reach`, after turning each soft keyword that stops it into the token that it otherwise is.
template <class Tables>
constexpr int reach_softly(stack_view<typename Tables::symbol> stack, int* tokens, int count) {
    for (;;) {
        const int reached = token_trial<Tables>(tokens, count).reach(stack);
        if constexpr (Tables::soft) {
            if (reached < count && Tables::fallback(tokens[reached]) != tokens[reached]) {
                tokens[reached] = Tables::fallback(tokens[reached]);
                continue;
            }
        }
        return reached;
    }
}

/// Adds to `set` each terminal that the parser would take after the first `known` of `tokens`.
template <class Tables, class Set>
constexpr void add_expected(stack_view<typename Tables::symbol> stack, int* tokens, int known, Set& set) {
    const int actual = tokens[known];
    for (int terminal = 0; terminal < Tables::terminals; ++terminal) {
        tokens[known] = terminal;
        if (token_trial<Tables, true>(tokens, known + 1).reach(stack) > known) set.add(terminal);
    }
    tokens[known] = actual;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
