// Chooses among the productions of a cell by looking further ahead, as the option `lookahead` allows.
#pragma once

#include <augur/parser/candidates.hpp>
namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Tables>
class decider {
public:
    using move = typename Tables::move;
    using view = stack_view<typename Tables::symbol>;
    using set = typename Tables::terminal_bits;

    /// The descent that the next tokens choose, or the decision itself if they have not come yet. `tried` is `whole`,
    /// perhaps without its marks.
    template <class Source>
    constexpr const move* decide(const move& decision, view whole, view tried, int terminal, Source ahead) {
        int tokens[8]{terminal};
        const int count = Tables::tokens_ahead;
        for (int i = 1; i < count; ++i) {
            const bool ended = tokens[i - 1] == end_of_input || tokens[i - 1] == Tables::terminals;
            tokens[i] = ended ? tokens[i - 1] : read_after<Tables>(ahead, tried, tokens, i).terminal;
            if constexpr (Source::partial)
                if (tokens[i] == Source::starved) return &decision;
        }
        if constexpr (Tables::soft) reach_softly<Tables>(tried, tokens, count);
        const move* step = &decision;
        const view rest{tried.symbols, tried.size - 1};
        int furthest = -1;
        for (int index = 0; index < static_cast<int>(decision.count) && furthest < count; ++index) {
            const int reached = token_trial<Tables>(tokens, count).after(Tables::descent(decision, index), rest);
            if (reached > furthest) step = &Tables::descent(decision, index);
            furthest = larger(furthest, reached);
        }
        // The descent that gets furthest finds the error at the right token, but expects too little there.
        if (furthest < count && error_distance_ < 0) {
            error_distance_ = furthest;
            foresee(whole, tokens, furthest);
        }
        return step;
    }

    /// What could have come in place of the current token, if a decision saw that it is wrong.
    [[nodiscard]] constexpr const set* foreseen() const { return error_distance_ == 0 ? &expected_ : nullptr; }
    [[nodiscard]] constexpr bool foresees_error() const { return error_distance_ >= 0; }
    constexpr void pass_token() { error_distance_ -= error_distance_ >= 0 ? 1 : 0; }
    constexpr void forget() { error_distance_ = -1; }

private:
    /// Finds what the parser would take after the first `known` of `tokens`.
    AUGUR_DETAIL_COLD constexpr void foresee(view stack, int* tokens, int known) {
        expected_ = terminals_that<Tables>([&](int terminal) {
            tokens[known] = terminal;
            return token_trial<Tables, true>(tokens, known + 1).reach(stack) > known;
        });
    }

    int error_distance_ = -1; ///< in tokens from the current one
    set expected_{};
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
