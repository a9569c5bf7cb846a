// Chooses a guarded way for the machine, by trying each guard that the search asks about.
#pragma once

#include <augur/parser/guard_trial.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Tables, class Source>
constexpr trial_result try_guard(const Tables& tables, const Source& source, memory_for<Tables>& memory,
                                 const guard_answers<typename Tables::terminal_bits>& answers, int guard) {
    if constexpr (Source::vetoes_guards) source.begin_guard();
    const trial_result found = guard_trial(tables.for_trials(), source, memory, answers).run(guard);
    if constexpr (Source::vetoes_guards)
        if (found == trial_result::matched && !source.lets_hold()) return trial_result::failed;
    return found;
}

/// Whether the `terminal` that was read after `count` of `tokens` may be another once the parser is there: by the
/// actions until then, or by whether a guard holds.
template <class Source, class Tables>
constexpr bool is_unsettled(const Tables& tables, stack_view_for<Tables> stack, int* tokens, int count, int terminal) {
    if constexpr (Source::asks_context) return true;
    if constexpr (!Tables::takes_expected) {
        if (terminal >= tables.terminals || tables.view().fallback(terminal) == terminal) return false;
        reach_softly(tables.view(), stack, tokens, count);
    }
    typename Tables::terminal_bits next;
    add_candidates_after(tables.view(), stack, {tokens, count}, guards_are::settled, next.words);
    return next.overlaps(tables.all_guards());
}

/// Whether the unguarded ways surely stop at a token before `offset`. Only the first few tokens are tried.
template <class Tables, class Source>
constexpr bool stops_before(std::size_t offset, const Tables& tables, Source source, stack_view_for<Tables> stack) {
    constexpr int most = 16;
    int tokens[most]{};
    int count = 0;
    while (count < most &&
           (count == 0 || (tokens[count - 1] != end_of_input && tokens[count - 1] < tables.terminals))) {
        const lexeme token = read_after(tables, source, stack, {tokens, count});
        if (token.offset >= offset || (count > 0 && is_unsettled<Source>(tables, stack, tokens, count, token.terminal)))
            break;
        tokens[count++] = token.terminal;
    }
    return reach_softly(tables.view(), stack, tokens, count) < count;
}

/// Gives `matched` if there is a way. If `Recovering` and no other gets as far, it takes the one whose guard got
/// furthest, so that the error is met and mended where it is.
template <bool Recovering, class Tables, class Source>
constexpr trial_result choose_way(const Tables& tables, const Source& source, memory_for<Tables>& memory,
                                  stack_view<typename Tables::symbol> stack,
                                  guard_answers<typename Tables::terminal_bits>& answers, guarded_way<Tables>& way,
                                  bool open_ended) {
    way_search<Tables, Source> search{tables, source, memory, answers, way, false, open_ended};
    [[maybe_unused]] int best = -1;
    trial_result found = search.find(stack);
    while (found == trial_result::asking) {
        [[maybe_unused]] const std::size_t reached = memory.failure.any ? memory.failure.offset : 0;
        found = try_guard(tables, source, memory, answers, search.asked);
        if (found != trial_result::matched && found != trial_result::failed) return found;
        answers.add(search.asked, found == trial_result::matched);
        if (Recovering && found == trial_result::failed && memory.failure.offset > reached) best = search.asked;
        if (found == trial_result::failed || !way.waits_for_guard) found = search.find(stack);
    }
    if constexpr (Recovering && !Source::vetoes_guards) {
        if (found == trial_result::failed && best >= 0 && stops_before(memory.failure.offset, tables, source, stack)) {
            answers.holding.add(best);
            if (!memory.overruled.any) memory.overruled = memory.failure;
            return choose_way<false>(tables, source, memory, stack, answers, way, open_ended);
        }
    }
    if (found == trial_result::matched && !way.has_token &&
        Tables::marked) { // a mark is told where the next token begins
        Source copy = source;
        const auto& guarding = tables.guarding(static_cast<unsigned>(way.guard));
        way.token = read_softly(tables, copy,
                                guarding.kind == guard_kind::try_first
                                    ? tables.guarding(static_cast<unsigned>(guarding.rule)).first
                                    : typename Tables::terminal_bits());
        way.has_token = true;
        if constexpr (Source::partial)
            if (way.token.terminal > tables.terminals) return trial_result::starved;
    }
    return memory.is_overworked() ? trial_result::overworked : found;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
