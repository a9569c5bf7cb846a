// Chooses among the productions of a cell by looking further ahead, as the option `lookahead` allows.
#pragma once

#include <augur/parser/next_token.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <parse_tables Tables>
class decider {
public:
    using move = typename Tables::move;
    using set = typename Tables::terminal_bits;

    /// The descent that the next tokens choose, or the decision itself if they have not come yet.
    template <class Source>
    AUGUR_DETAIL_APART constexpr const move* decide(const Tables& tables, const move& decision,
                                                    stack_view_for<Tables> stack, int terminal, Source ahead) {
        int tokens[8]{terminal};
        const int count = tables.tokens_ahead;
        for (int i = 1; i < count; ++i) {
            const bool ended = tokens[i - 1] == end_of_input || tokens[i - 1] == tables.terminals;
            tokens[i] = ended ? tokens[i - 1] : read_after(tables, ahead, stack, {tokens, i}).terminal;
            if (Source::partial && tokens[i] > tables.terminals) return &decision;
        }
        if constexpr (Tables::soft) reach_softly(tables.view(), stack, tokens, count);

        stack_view_for<Tables> rest = stack;
        --rest.size;
        int best = 0;
        int furthest = -1;
        for (int index = 0; index < static_cast<int>(decision.count) && furthest < count; ++index) {
            const int entry = static_cast<int>(decision.offset) + index;
            const int reached = token_trial{tables.view(), {tokens, count}}.reach_by(entry, rest);
            if (reached > furthest) best = entry;
            furthest = larger(furthest, reached);
        }
        // The descent that gets furthest finds the error at the right token, but expects too little there.
        if (furthest < count && error_distance_ < 0) {
            error_distance_ = furthest;
            expected_ = {};
            add_expected(tables.view(), stack, tokens, furthest, expected_.words);
        }
        return &tables.way(best);
    }

    /// What could have come in place of the current token, if a decision saw that it is wrong.
    [[nodiscard]] constexpr const set* foreseen() const { return error_distance_ == 0 ? &expected_ : nullptr; }
    [[nodiscard]] constexpr bool foresees_error() const { return error_distance_ >= 0; }
    constexpr void pass_token() { error_distance_ -= error_distance_ >= 0 ? 1 : 0; }
    constexpr void forget() { error_distance_ = -1; }

private:
    int error_distance_ = -1; ///< in tokens from the current one
    set expected_{};
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
