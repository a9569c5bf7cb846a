// Chooses a guarded way for the machine, by trying each guard that the search asks about.
#pragma once

#include <augur/parser/guard_trial.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Tables, class Source, class Memory>
constexpr looked try_guard(const Source& source, Memory& memory,
                           const guard_answers<typename Tables::terminal_bits>& answers, int guard) {
    if constexpr (requires { source.begin_guard(); }) source.begin_guard();
    const looked found = guard_trial<typename Tables::trial_tables, Source, Memory>(source, memory, answers).run(guard);
    if constexpr (requires { source.begin_guard(); })
        if (found == looked::matched && !source.lets_hold()) return looked::failed;
    return found;
}

/// Whether the `terminal` that was read after `count` of `tokens` may be another once the parser is there: by the
/// actions until then, or by whether a guard holds.
template <class Tables, class Source>
constexpr bool is_unsettled(stack_view<typename Tables::symbol> stack, int* tokens, int count, int terminal) {
    if constexpr (requires(Source source) { source.caller->scan(0, {}); }) return true;
    if constexpr (!Tables::guided) {
        if constexpr (!Tables::soft) return false;
        else if (terminal >= Tables::terminals || Tables::fallback(terminal) == terminal) return false;
        reach_softly<Tables>(stack, tokens, count);
    }
    return candidates_after<Tables>(stack, tokens, count, false).overlaps(Tables::guards::all);
}

/// Whether the unguarded ways surely stop at a token before `offset`. Only the first few tokens are tried.
template <class Tables, class Source>
constexpr bool stops_before(std::size_t offset, Source source, stack_view<typename Tables::symbol> stack) {
    constexpr int most = 16;
    int tokens[most]{};
    int count = 0;
    while (count < most &&
           (count == 0 || (tokens[count - 1] != end_of_input && tokens[count - 1] < Tables::terminals))) {
        const lexeme token = read_after<Tables>(source, stack, tokens, count);
        if (token.offset >= offset || (count > 0 && is_unsettled<Tables, Source>(stack, tokens, count, token.terminal)))
            break;
        tokens[count++] = token.terminal;
    }
    return reach_softly<Tables>(stack, tokens, count) < count;
}

/// Gives `matched` if there is a way. If `Recovering` and no other gets as far, it takes the one whose guard got
/// furthest, so that the error is met and mended where it is.
template <class Tables, bool Recovering, class Source, class Memory>
constexpr looked choose_way(const Source& source, Memory& memory, stack_view<typename Tables::symbol> stack,
                            guard_answers<typename Tables::terminal_bits>& answers, guarded_way<Tables>& way,
                            bool open_ended) {
    way_search<Tables, Source, Memory> search{source, memory, answers, way, false, open_ended};
    [[maybe_unused]] int best = -1;
    looked found = search.find(stack);
    while (found == looked::asking) {
        [[maybe_unused]] const std::size_t reached = memory.failure.any ? memory.failure.offset : 0;
        found = try_guard<Tables>(source, memory, answers, search.asked);
        if (found != looked::matched && found != looked::failed) return found;
        answers.add(search.asked, found == looked::matched);
        if (Recovering && found == looked::failed && memory.failure.offset > reached) best = search.asked;
        if (found == looked::failed || !way.waits_for_guard) found = search.find(stack);
    }
    if constexpr (Recovering && !requires { source.begin_guard(); }) {
        if (found == looked::failed && best >= 0 && stops_before<Tables>(memory.failure.offset, source, stack)) {
            answers.holding.add(best);
            if (!memory.overruled.any) memory.overruled = memory.failure;
            return choose_way<Tables, false>(source, memory, stack, answers, way, open_ended);
        }
    }
    if (found == looked::matched && !way.has_token && Tables::marked) { // a mark is told where the next token begins
        Source copy = source;
        const auto& guarding = Tables::guarding(static_cast<unsigned>(way.guard));
        way.token = read_among<Tables>(copy, guarding.kind == guard_kind::try_first
                                                 ? Tables::guarding(static_cast<unsigned>(guarding.rule)).first
                                                 : typename Tables::terminal_bits());
        way.has_token = true;
        if constexpr (Source::partial)
            if (way.token.terminal == Source::starved) return looked::starved;
    }
    return memory.is_overworked() ? looked::overworked : found;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
