// The longest match among some candidates. It stops as soon as none of them can match more.
#pragma once

#include <augur/automaton/rival_tables.hpp>
#include <augur/lexer/doomed_candidates.hpp>
#include <augur/lexer/lexer_concepts.hpp>
#include <augur/lexer/scan_plain.hpp>
#include <augur/lexer/tuned/skip_run.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <lexer_tables_type Tables>
struct candidate_scanner {
    using set = typename Tables::set;

    [[no_unique_address]] Tables tables;

    /// Whether the lookahead at the end of a terminal's regex allows the text at `at`.
    AUGUR_DETAIL_INLINE constexpr bool allows([[maybe_unused]] token_ending ending, [[maybe_unused]] const char* at,
                                              [[maybe_unused]] const char* end) const {
        if constexpr (Tables::features.guards)
            return ending.guard < 0 ||
                   tables.rivals().allows_class(ending.guard, at == end ? 0 : tables.classify(at, end).code);
        else return true;
    }

    /// The best of `wanted` that ends in `state`, given the text after it; or `invalid`.
    AUGUR_DETAIL_INLINE constexpr int winner(int state, const set& wanted, const char* at, const char* end) const {
        const auto& ranking = tables.rivals().at(state);
        for (int i = ranking.first; i < ranking.first + ranking.count; ++i)
            if (const token_ending ending = tables.rivals().endings.at[i];
                wanted.has(ending.terminal) && allows(ending, at, end))
                return ending.terminal;
        return tables.invalid;
    }

    /// If `First`, it stops at the shortest match instead.
    template <bool First = false, class Doomed = nothing_doomed>
    AUGUR_DETAIL_INLINE constexpr longest_match scan(int state, const char* at, const char* end, const set& wanted,
                                                     [[maybe_unused]] Doomed doomed = {}) const {
        constexpr bool careful = !std::is_same_v<Doomed, nothing_doomed>;
        scan_stop accepted{0, at};
        while (at != end) {
            const character next = tables.template classify<!careful>(at, end);
            const int target = tables.next(state, next.code);
            if (target == 0) break;
            state = target;
            at += next.size;
            const auto& ranking = tables.rivals().at(state);
            const bool guarded = Tables::features.guards && ranking.guarded;
            const bool dense = state < tables.shape.dense;
            const bool goes_on = (!dense && tables.rivals().branches.at[state]) ||
                                 tables.rivals().live.at[tables.shadow(state)].overlaps(wanted);
            if constexpr (Tables::is_static && !careful && !First && !optimise_for_size)
                if (!AUGUR_DETAIL_CONSTANT && dense && goes_on && !guarded)
                    if (const int run = tables.run_of.at[state]; run != 0)
                        at = skip_run(tables.runs.at[run - 1], at, end);
            if (ranking.members.overlaps(wanted) && (!guarded || winner(state, wanted, at, end) != tables.invalid))
                accepted = {state, at};
            if (!goes_on || (First && accepted.state != 0)) break;
            if constexpr (careful) {
                doomed.step(tables, next);
                if (dense && doomed.dooms(tables, state, wanted)) return {accepted, {0, at}};
            }
        }
        return {accepted, {state, at}};
    }

    /// Calls `visit(terminal, end)` for each match of each of `wanted`, the shortest first. Gives where it has stopped.
    AUGUR_DETAIL_INLINE constexpr const char* for_each_match(int state, const char* at, const char* end,
                                                             const set& wanted, auto visit) const {
        for (bool goes_on = true; goes_on && at != end;) {
            const character next = tables.template classify<true>(at, end);
            state = tables.next(state, next.code);
            if (state == 0) break;
            at += next.size;
            const auto& ranking = tables.rivals().at(state);
            for (int i = ranking.first; i < ranking.first + ranking.count; ++i)
                if (const token_ending ending = tables.rivals().endings.at[i];
                    wanted.has(ending.terminal) && allows(ending, at, end))
                    visit(ending.terminal, at);
            goes_on = (state >= tables.shape.dense && tables.rivals().branches.at[state]) ||
                      tables.rivals().live.at[tables.shadow(state)].overlaps(wanted);
        }
        return at;
    }

    /// The same for one terminal, with `visit(end)`.
    AUGUR_DETAIL_INLINE constexpr const char* for_each_match(int state, const char* at, const char* end, int terminal,
                                                             auto visit) const {
        for (bool matches = false; at != end;) {
            const character next = tables.template classify<true>(at, end);
            if (const int target = tables.next(state, next.code); target != state) {
                if (target == 0 || !((target >= tables.shape.dense && tables.rivals().branches.at[target]) ||
                                     tables.rivals().at(target).members.has(terminal) ||
                                     tables.rivals().live.at[tables.shadow(target)].has(terminal)))
                    break;
                state = target;
                matches = tables.rivals().at(state).members.has(terminal);
            }
            at += next.size;
            if (matches && (!Tables::features.guards || winner(state, only(terminal), at, end) == terminal)) visit(at);
        }
        return at;
    }

    static constexpr set only(int terminal) {
        set alone;
        alone.add(terminal);
        return alone;
    }

    /// Whether more text could change what a scan has found.
    constexpr bool wants_more(scan_stop stopped, const char* end, const set& wanted) const {
        if (stopped.state == 0 || (stopped.at != end && (tables.bytes || !is_cut_short(stopped.at, end)))) return false;
        const auto& ranking = tables.rivals().at(stopped.state);
        return tables.rivals().branches.at[stopped.state] ||
               tables.rivals().live.at[tables.shadow(stopped.state)].overlaps(wanted) ||
               (ranking.guarded && ranking.members.overlaps(wanted));
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
