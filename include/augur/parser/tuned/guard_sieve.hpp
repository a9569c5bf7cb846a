// Tells from the next two tokens that no guard can hold, so that none need be tried. The lexer must not be guided.
#pragma once

#include <augur/parser/candidates.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Whether a stack can begin with a guard.
template <class Tables>
AUGUR_DETAIL_INLINE constexpr bool may_meet_guard(stack_view<typename Tables::symbol> stack) {
    for (;;) {
        while (stack.size == 0) stack = *stack.below;
        const unsigned top = stack.symbols[--stack.size];
        if (static_cast<int>(top) >= Tables::first_mark) continue;
        if constexpr (requires { Tables::guards::may_lead; })
            if (!Tables::guards::may_lead.at[top]) return false;
        if (Tables::guarding(top).leads) return true;
        if (!Tables::opening(top).passes) return false;
    }
}

template <class Tables>
class guard_sieve {
public:
    using symbol = typename Tables::symbol;

    /// Reads the next token, unless a guard may hold there.
    template <class Source>
    AUGUR_DETAIL_INLINE constexpr bool reads_past_guards(Source& source, stack_view<symbol> stack, lexeme& token) {
        const bool guarded = may_meet_guard<Tables>(stack);
        if (guarded && !source.can_go_back()) return false;
        const auto before = source.place();
        token = source.next();
        if (!guarded || !lets_through(stack, token.terminal, source)) [[likely]]
            return true;
        source.go_to(before);
        return false;
    }

private:
    /// Whether some guard that `stack` can begin with may hold. `source` has just given `first`.
    template <class Source>
    AUGUR_DETAIL_INLINE constexpr bool lets_through(stack_view<symbol> stack, int first, Source& source) {
        if (first >= Tables::terminals) return true;
        for (int second = -1;;) {
            while (stack.size == 0) stack = *stack.below;
            const unsigned top = stack.symbols[--stack.size];
            if (static_cast<int>(top) >= Tables::first_mark) continue;
            if (!Tables::guards::may_lead.at[top]) return false;
            if (Tables::guarding(top).leads && may_hold(top, first, -1)) {
                if (second < 0) second = peek(source);
                if (second >= Tables::terminals || may_hold(top, first, second)) return true;
            }
            if (!Tables::opening(top).passes) return false;
        }
    }

    template <class Source>
    AUGUR_DETAIL_APART static constexpr int peek(Source& source) {
        if (!source.can_go_back()) return Tables::terminals;
        const auto before = source.place();
        const int terminal = source.next().terminal;
        source.go_to(before);
        return terminal;
    }

    /// `second` is -1 if it is not known.
    AUGUR_DETAIL_INLINE constexpr bool may_hold(unsigned top, int first, int second) {
        const std::uint32_t question =
            (top << 20U | static_cast<unsigned>(first) << 10U | static_cast<unsigned>(second + 1)) + 1;
        const std::size_t slot = question * 0x9E3779B1U >> (32U - slot_bits);
        if (questions_[slot] != question) [[unlikely]] {
            questions_[slot] = question;
            answers_[slot] = answer(top, first, second);
        }
        return answers_[slot];
    }

    AUGUR_DETAIL_APART static constexpr bool answer(unsigned top, int first, int second) {
        auto guards = Tables::opening(top).first;
        guards.intersect(Tables::guards::all);
        for (; guards != decltype(guards)(); guards.erase(guards.lowest())) {
            const auto& guarding = Tables::guarding(static_cast<unsigned>(guards.lowest()));
            const symbol tried[] = {static_cast<symbol>(Tables::guards::end), static_cast<symbol>(guarding.rule)};
            const int count = second < 0 ? 1 : 2;
            for (int softened = 0; softened < (Tables::soft ? 4 : 1); ++softened) {
                int tokens[] = {first, larger(second, 0)};
                for (int at = 0; at < count; ++at)
                    if constexpr (Tables::soft)
                        tokens[at] = (softened >> at & 1) != 0 ? Tables::fallback(tokens[at]) : tokens[at];
                if (guarding.kind == guard_kind::unless_ahead ||
                    token_trial<Tables>(tokens, count, true).reach({tried, 2}) == count)
                    return true;
            }
        }
        return false;
    }

    static constexpr unsigned slot_bits = Tables::terminals > 32 ? 10 : 5;

    std::uint32_t questions_[1U << slot_bits]{};
    bool answers_[1U << slot_bits]{};
};

template <class Tables>
constexpr auto sieve_pointer() {
    if constexpr (requires { Tables::guards::may_lead; })
        return static_cast<guard_sieve<typename Tables::trial_tables>*>(nullptr);
    else return static_cast<unused<>*>(nullptr);
}

/// One serves a machine and its trials.
template <class Tables>
using sieve_for = std::remove_pointer_t<decltype(sieve_pointer<Tables>())>;

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
