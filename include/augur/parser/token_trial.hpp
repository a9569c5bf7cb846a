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

/// A trial cannot tell whether a guard holds, so it follows both outcomes; but only so many times.
inline constexpr int most_assumed_ways = 2000;

/// If `Strict`, the start of an error production takes no token.
template <class Tables, bool Strict = false>
class token_trial {
public:
    using view = stack_view<typename Tables::symbol>;

    /// The guards before the first token have failed, unless they are `open`.
    constexpr token_trial(const int* tokens, int count, bool open = false)
        : tokens_(tokens), count_(count), open_(open) {}

    /// The index of the first token from `taken` on that cannot be taken; the count, if all can or the
    /// input is accepted. It recurses once for each token and descent, whatever the stack holds.
    [[nodiscard]] constexpr int reach(view stack, int taken = 0) {
        int furthest = taken;
        while (furthest < count_) {
            while (stack.size == 0) stack = *stack.below;
            const int top = static_cast<int>(stack.symbols[--stack.size]);
            if (top >= Tables::first_mark) {
                if (is_mistake(top)) break;
                continue;
            }
            if constexpr (Tables::guarded) {
                if (open_ && top == Tables::guards::end) return count_; // what a guard looks for is complete
                if (const auto& guarding = Tables::guarding(static_cast<unsigned>(top));
                    guarding.leads && (taken > 0 || open_)) {
                    if (top < Tables::terminals) continue;
                    for (int way = 0; way < guarding.ways && furthest < count_ && ways_left_-- > 0; ++way)
                        furthest = larger(furthest, after(Tables::way(guarding.way + way), stack, taken));
                }
            }
            const auto& step = Tables::lookup(static_cast<unsigned>(top), static_cast<unsigned>(tokens_[taken]));
            if (step.kind == move_kind::accept) return count_;
            if (step.kind == move_kind::reject || begins_mistake(step)) break;
            if (step.kind == move_kind::pass) continue;
            if (step.kind != move_kind::decide) return larger(furthest, after(step, stack, taken));
            for (int index = 0; index < static_cast<int>(step.count); ++index)
                furthest = larger(furthest, after(Tables::descent(step, index), stack, taken));
            break;
        }
        return furthest;
    }

    /// `reach`, once the top of the stack has been replaced by `step`.
    [[nodiscard]] AUGUR_DETAIL_APART constexpr int after(const typename Tables::move& step, const view& rest,
                                                         int taken = 0) {
        return reach({Tables::symbols(step), step.count, &rest}, taken + (step.kind == move_kind::consume ? 1 : 0));
    }

private:
    [[nodiscard]] constexpr bool is_mistake(int symbol) const {
        return Strict && symbol - Tables::first_mark < Tables::mistakes;
    }

    [[nodiscard]] constexpr bool begins_mistake([[maybe_unused]] const typename Tables::move& step) const {
        if constexpr (Strict && Tables::mistakes > 0)
            for (std::size_t i = 0; i < step.lead; ++i)
                if (is_mistake(static_cast<int>(Tables::symbols(step)[step.count + i]))) return true;
        return false;
    }

    const int* tokens_;
    int count_;
    bool open_;
    int ways_left_ = most_assumed_ways;
};

/// Whether the parser would take `terminal` next. Unless the table leaves something open, its first cell that is not
/// empty tells.
template <class Tables, bool Strict = false>
constexpr bool would_take(stack_view<typename Tables::symbol> stack, int terminal) {
    if constexpr (Tables::decides || Tables::guarded || (Strict && Tables::mistakes > 0)) {
        return token_trial<Tables, Strict>(&terminal, 1).reach(stack) == 1;
    } else {
        for (;;) {
            while (stack.size == 0) stack = *stack.below;
            const unsigned top = stack.symbols[--stack.size];
            if (Tables::marked && static_cast<int>(top) >= Tables::first_mark) continue;
            const int kind = Tables::lookup(top, static_cast<unsigned>(terminal)).kind;
            if (kind != move_kind::pass) return kind != move_kind::reject;
        }
    }
}

/// `reach`, after turning each soft keyword that stops it into the token that it otherwise is.
template <class Tables>
constexpr int reach_softly(stack_view<typename Tables::symbol> stack, int* tokens, int count, bool open = false) {
    for (;;) {
        const int reached = token_trial<Tables>(tokens, count, open).reach(stack);
        if constexpr (Tables::soft) {
            if (reached < count && Tables::fallback(tokens[reached]) != tokens[reached]) {
                tokens[reached] = Tables::fallback(tokens[reached]);
                continue;
            }
        }
        return reached;
    }
}

/// The terminals, other than guards, for which `takes` holds.
template <class Tables>
constexpr typename Tables::terminal_bits terminals_that(auto takes) {
    typename Tables::terminal_bits set;
    for (int terminal = 0; terminal < Tables::terminals; ++terminal) {
        if constexpr (Tables::guarded)
            if (Tables::guards::all.has(terminal) || terminal == Tables::guards::end) continue;
        if (takes(terminal)) set.add(terminal);
    }
    return set;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
