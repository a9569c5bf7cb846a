// The longest match among some candidates. It stops as soon as none of them can match more.
#pragma once

#include <augur/automaton/rival_tables.hpp>
#include <augur/lexer/doomed_candidates.hpp>
#include <augur/lexer/scan_plain.hpp>
#include <augur/lexer/tuned/skip_run.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Definition>
struct candidate_scanner {
    using rivals = rival_tables<Definition>;
    using lexing = lexer_tables<Definition>;
    using set = typename rivals::set;

    /// The best of `wanted` that ends in `state`, given the text after it; or `invalid`.
    AUGUR_DETAIL_INLINE static constexpr int winner(int state, const set& wanted, [[maybe_unused]] const char* at,
                                                    [[maybe_unused]] const char* end) {
        const auto& ranking = rivals::at(state);
        for (int i = ranking.first; i < ranking.first + ranking.count; ++i) {
            const auto [terminal, guard] = rivals::endings.at[i];
            if (!wanted.has(terminal)) continue;
            if constexpr (lexing::shape.guards)
                if (guard >= 0 && !rivals::guards.at[guard].has(at == end ? 0 : lexing::classify(at, end).code))
                    continue;
            return terminal;
        }
        return lexing::invalid;
    }

    /// If `First`, it stops at the shortest match instead.
    template <bool First = false, class Doomed = nothing_doomed>
    AUGUR_DETAIL_INLINE static constexpr longest_match scan(int state, const char* at, const char* end,
                                                            const set& wanted, [[maybe_unused]] Doomed doomed = {}) {
        constexpr bool careful = !std::is_same_v<Doomed, nothing_doomed>;
        scan_stop accepted{0, at};
        while (at != end) {
            const character next = lexing::template classify<!careful>(at, end);
            const int target = lexing::next(state, next.code);
            if (target == 0) break;
            state = target;
            at += next.size;
            const auto& ranking = rivals::at(state);
            const bool guarded = lexing::shape.guards && ranking.guarded;
            const bool dense = state < lexing::shape.dense;
            const bool goes_on =
                (!dense && rivals::branches.at[state]) || rivals::live.at[lexing::shadow(state)].overlaps(wanted);
            if (!careful && !First && !optimise_for_size && !AUGUR_DETAIL_CONSTANT && dense && goes_on && !guarded)
                if (const int run = lexing::run_of.at[state]; run != 0)
                    at = skip_run(lexing::runs.at[run - 1], at, end);
            if (ranking.members.overlaps(wanted) && (!guarded || winner(state, wanted, at, end) != lexing::invalid))
                accepted = {state, at};
            if (!goes_on || (First && accepted.state != 0)) break;
            if constexpr (careful) {
                doomed.step(next);
                if (dense && doomed.dooms(state, wanted)) return {accepted, {0, at}};
            }
        }
        return {accepted, {state, at}};
    }

    /// Whether more text could change what a scan has found.
    static constexpr bool wants_more(scan_stop stopped, const char* end, const set& wanted) {
        if (stopped.state == 0 || (stopped.at != end && (lexing::bytes || !is_cut_short(stopped.at, end))))
            return false;
        const auto& ranking = rivals::at(stopped.state);
        return rivals::branches.at[stopped.state] || rivals::live.at[lexing::shadow(stopped.state)].overlaps(wanted) ||
               (ranking.guarded && ranking.members.overlaps(wanted));
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
