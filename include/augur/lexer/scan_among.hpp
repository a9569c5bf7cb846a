// The longest match among some candidates. It stops as soon as none of them can match more.
#pragma once

#include <augur/automaton/rival_tables.hpp>
#include <augur/lexer/scan_plain.hpp>
#include <augur/lexer/tuned/skip_run.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// `doomed_states`, with the terminals that each state is known not to reach on the text ahead.
template <class Definition>
class doomed_candidates {
public:
    using rivals = rival_tables<Definition>;
    using lexing = lexer_tables<Definition>;
    using set = typename rivals::set;

    set last_candidates; ///< of the scan whose state is added next

    [[nodiscard]] constexpr bool empty() const { return count_ == 0; }
    [[nodiscard]] constexpr bool dooms(int state, set wanted) const {
        for (int i = 0; i < count_; ++i)
            if (states_[i] == state) wanted.remove(failing_[i]);
        return !wanted.overlaps(rivals::live.at[state]);
    }
    constexpr void add(int state, set failing) {
        if (!failing.overlaps(rivals::live.at[state])) return;
        int at = 0;
        while (at < count_ && states_[at] != state) ++at;
        if (at < count_) failing.unite(failing_[at]);
        else ++count_;
        states_[at] = static_cast<typename lexing::state_type>(state);
        failing_[at] = failing;
    }
    constexpr void step(int its_class) {
        const int before = count_;
        count_ = 0;
        for (int i = 0; i < before; ++i) add(lexing::next(states_[i], its_class), failing_[i]);
    }
    AUGUR_DETAIL_APART constexpr void pass(const char* at, const char* end) {
        while (at != end && count_ > 0) {
            const character next = lexing::classify(at, end);
            step(next.code);
            at += next.size;
        }
    }

private:
    int count_ = 0;
    typename lexing::state_type states_[static_cast<unsigned>(lexing::shape.dense)]{};
    set failing_[static_cast<unsigned>(lexing::shape.dense)]{};
};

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
            const character next = lexing::classify(at, end);
            const int target = lexing::next(state, next.code);
            if (target == 0) break;
            state = target;
            at += next.size;
            const auto& ranking = rivals::at(state);
            const bool guarded = lexing::shape.guards && ranking.guarded;
            const bool dense = state < lexing::shape.dense;
            const bool goes_on =
                (!dense && rivals::branches.at[state]) || rivals::live.at[lexing::shadow(state)].overlaps(wanted);
            if (!careful && !First && !optimise_for_size && !std::is_constant_evaluated() && dense && goes_on &&
                !guarded)
                if (const int run = lexing::run_of.at[state]; run != 0)
                    at = skip_run(lexing::runs.at[run - 1], at, end);
            if (ranking.members.overlaps(wanted) && (!guarded || winner(state, wanted, at, end) != lexing::invalid))
                accepted = {state, at};
            if (!goes_on || (First && accepted.state != 0)) break;
            if constexpr (careful) {
                doomed.step(next.code);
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
