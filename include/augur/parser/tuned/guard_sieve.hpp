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
    using set = typename Tables::terminal_bits;

    /// Where the guards that some symbol begins with may hold, if the text there begins with some token.
    struct mesh {
        std::uint32_t question = 0;
        bool any = false;    ///< whether that can be
        bool always = false; ///< whether the second token tells nothing
        set seconds;
    };

    /// Whether some guard that `stack` can begin with may hold. `source` has just given `first`.
    template <class Source>
    AUGUR_DETAIL_INLINE constexpr bool lets_through(stack_view<symbol> stack, int first, Source& source) {
        if (first >= Tables::terminals) return true;
        for (int second = -1;;) {
            while (stack.size == 0) stack = *stack.below;
            const unsigned top = stack.symbols[--stack.size];
            if (static_cast<int>(top) >= Tables::first_mark) continue;
            if (!Tables::guards::may_lead.at[top]) return false;
            if (Tables::guarding(top).leads) {
                if (const mesh& known = mesh_for(top, first); known.any) {
                    if (known.always) return true;
                    if (second < 0) second = peek(source);
                    if (second >= Tables::terminals || known.seconds.has(second)) return true;
                    if constexpr (Tables::soft)
                        if (known.seconds.has(Tables::fallback(second))) return true;
                }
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

    AUGUR_DETAIL_INLINE constexpr const mesh& mesh_for(unsigned top, int first) {
        const std::uint32_t question = top << 16U | static_cast<unsigned>(first);
        mesh& slot = meshes_[question * 0x9E3779B1U >> (32U - slot_bits)];
        if (slot.question != question) [[unlikely]]
            slot = weave(top, first, question);
        return slot;
    }

    AUGUR_DETAIL_APART static constexpr mesh weave(unsigned top, int first, std::uint32_t question) {
        mesh made{question, false, first == end_of_input, {}};
        set guards = Tables::opening(top).first;
        guards.intersect(Tables::guards::all);
        int ways_left = most_assumed_ways;
        for (; guards != set(); guards.erase(guards.lowest())) {
            const auto& guarding = Tables::guarding(static_cast<unsigned>(guards.lowest()));
            const symbol tried[] = {static_cast<symbol>(Tables::guards::end), static_cast<symbol>(guarding.rule)};
            const auto& sought = Tables::guarding(tried[1]);
            made.always = made.always || guarding.kind == guard_kind::unless_ahead || sought.passes;
            for (int token = first, earlier = -1; token != earlier;) {
                if (sought.first.has(token))
                    add_candidates_after<Tables>({tried, 2}, &token, 1, true, made.seconds, ways_left);
                earlier = token;
                if constexpr (Tables::soft) token = Tables::fallback(token);
            }
        }
        made.always = made.always || ways_left < 0 || made.seconds.has(Tables::guards::end);
        made.any = made.always || made.seconds != set();
        return made;
    }

    static constexpr unsigned slot_bits = Tables::terminals <= 32 ? 5 : Tables::terminals <= 256 ? 8 : 6;

    mesh meshes_[1U << slot_bits];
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
