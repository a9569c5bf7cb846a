// One search: it reads the tokens for a `way_graph`, and decides when to stop.
#pragma once

#include <augur/parser/halt.hpp>
#include <augur/parser/search/parse_script.hpp>
#include <augur/parser/search/token_ways.hpp>
#include <augur/parser/way_choice.hpp>

#include <vector>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A search may take this many steps for each byte up to the furthest that it has read.
inline constexpr std::size_t search_steps_per_byte = 4096;

/// Ways that have taken a token, and wait for the search to get there.
struct waiting_ways {
    std::size_t offset;
    int ways;
    int state; ///< of the lexer
};

/// What a machine keeps from one search to the next.
template <class Set>
struct search_state {
    way_graph graph;
    parse_script script;
    token_ways tokens;
    buffer<waiting_ways> places; ///< the nearest last
    ints terminals;
    Set expected;
    std::size_t furthest = 0;
    bool fails = false;      ///< whether no way takes the token after the script
    bool has_failed = false; ///< whether that is the current one

    [[nodiscard]] constexpr bool is_overworked() const {
        constexpr int most_steps_kept = 1 << 26;
        return graph.work / search_steps_per_byte > furthest + 1024 || graph.log.size() > most_steps_kept;
    }

    constexpr void forget() {
        script.clear();
        fails = has_failed = false;
    }
};

/// One search. It visits the places where ways have arrived, in the order of the text.
template <parse_tables Tables, class Source, class Guards>
class search_walk final : guard_oracle {
    using set = typename Tables::terminal_bits;
    using view = stack_view_for<Tables>;

public:
    constexpr search_walk(search_state<set>& state, const Tables& tables, const Source& source, Guards guards)
        : state_(state), graph_(state.graph), tables_(tables), table_(*tables.search()), guards_(guards),
          source_(source) {
        if constexpr (requires { source_.passes_damage; }) source_.passes_damage = false;
    }

    /// The state has the tokens of the first place. If they `have_been_read`, the source stands after the only one.
    constexpr halt run(view stack, bool have_been_read) {
        // A script lacks the decisions that the graph has skipped, so the machine may ask again on its way to an error.
        // This search then has only some of the ways, and must end at that error too.
        const bool must_fail = state_.fails;
        if (!must_fail) state_.expected = {};
        state_.forget();
        state_.places.size = 0;
        const std::size_t start = offset();
        const std::size_t work_before = graph_.work;
        ways_ = graph_.begin(table_, stack);
        take_tokens(have_been_read ? &source_ : nullptr, nullptr);
        for (std::size_t next_look = 0;;) {
            if (!go_to_next_place()) return fail();
            if (graph_.has_accepted(ways_) && state_.places.size == 0) return settle_on(ways_);
            state_.furthest = larger(state_.furthest, offset());
            if (state_.is_overworked()) return halt::overworked;
            // What is not agreed on is searched again, so it must be the smaller half. Looking takes time too.
            if (const std::size_t work = graph_.work - work_before; work >= next_look && !must_fail) {
                const std::size_t agreed = agreement();
                const bool is_short = work < short_search;
                if (agreed != parse_script::nowhere && (is_short || 2 * larger(agreed, start) >= start + offset()))
                    return write();
                next_look = is_short ? 0 : work + work / 2;
            }
            const halt outcome = visit();
            if (outcome == halt::starved && agreement() != parse_script::nowhere) return write();
            if (outcome == halt::starved) graph_.work = work_before; // it will all be done again
            if (outcome != halt::running) return outcome;
        }
    }

private:
    static constexpr std::size_t short_search = 200;

    constexpr std::size_t offset() { return lexer_in(source_).place().offset; }

    /// Lets the ways at the source's place take the tokens there.
    constexpr halt visit() {
        set wanted;
        if constexpr (Tables::takes_expected || Tables::soft) graph_.add_expected(ways_, wanted.words);
        answers_ = {};
        state_.tokens.all.size = 0;
        if constexpr (can_give_token_ways<Source>()) {
            if (are_tokens_ways<Source>(tables_, wanted) && !state_.tokens.find(tables_, source_, wanted, graph_.work))
                return halt::starved;
            if (state_.tokens.all.size > 0) return take_tokens(nullptr, this);
        }
        Source after = source_;
        const lexeme token = read_softly(tables_, after, wanted);
        if (Source::partial && token.terminal > tables_.terminals) return halt::starved;
        if (token.terminal < tables_.terminals)
            state_.tokens.all.push({token.terminal, token.offset + token.size, false});
        stuck_at_ = token.offset;
        return take_tokens(&after, this);
    }

    /// `after` stands after the token, if there is only the lexer's own.
    constexpr halt take_tokens(const Source* after, guard_oracle* guards) {
        ints& terminals = state_.terminals;
        terminals.size = 0;
        for (const token_way& each : state_.tokens.all)
            if (!terminals.view().has(each.terminal)) terminals.push(each.terminal);
        graph_.begin_place(terminals, Tables::guarded ? guards : nullptr);
        int arrived = way_graph::none;
        bool any = false;
        for (const int terminal : terminals) {
            if (!graph_.expand(ways_, terminal)) continue;
            any = true;
            if (after != nullptr && state_.places.size == 0) arrived = graph_.take(state_.tokens.all[0].end, arrived);
            else add_places(terminal, after);
        }
        if (trouble_ != halt::running) return trouble_;
        if (!any) note_failure(after != nullptr ? stuck_at_ : offset());
        ways_ = arrived;
        if (arrived != way_graph::none) source_ = *after;
        return halt::running;
    }

    // Where tokens are ways, the ways arrive at different places.

    static constexpr bool may_have_state = can_give_token_ways<Source>() && has_modes_or_layout<Source>();

    [[nodiscard]] constexpr bool has_state() const { return (table_.lexing & search_plan::has_state) != 0; }
    constexpr Source& state_of(const waiting_ways& ways) { return states_[static_cast<std::size_t>(ways.state)]; }

    constexpr void add_places([[maybe_unused]] int terminal, [[maybe_unused]] const Source* after) {
        if constexpr (can_give_token_ways<Source>()) {
            Source there = after != nullptr ? *after : source_;
            bool is_longest = true; // only that is read, or a long token would take quadratic time
            for (int nth = state_.tokens.all.size - 1; nth >= 0; --nth) {
                const token_way& each = state_.tokens.all[nth];
                if (each.terminal != terminal) continue;
                if (!std::exchange(is_longest, false)) end_token_at(there, each.end);
                else if (after == nullptr) read_chosen(tables_, there, terminal, each.end);
                add_place(each, there);
            }
        }
    }

    constexpr void add_place([[maybe_unused]] const token_way& token, [[maybe_unused]] Source& there) {
        if constexpr (can_give_token_ways<Source>()) {
            const auto place = lexer_in(there).place();
            buffer<waiting_ways>& places = state_.places;
            int at = places.size;
            for (int low = 0; low < at;) {
                const int middle = (low + at) / 2;
                if (places[middle].offset > place.offset) low = middle + 1;
                else at = middle;
            }
            const auto is_same = [&](const waiting_ways& other) {
                if constexpr (may_have_state)
                    if (has_state() && lexer_in(state_of(other)).place() != place) return false;
                return graph_.has_accepted(other.ways) == (token.terminal == end_of_input);
            };
            while (at < places.size && places[at].offset == place.offset && !is_same(places[at])) ++at;
            if (at == places.size || places[at].offset != place.offset) {
                places.push({});
                for (int last = places.size - 1; last > at; --last) places[last] = places[last - 1];
                graph_.work += static_cast<std::size_t>(places.size - at) / 16;
                places[at] = {place.offset, way_graph::none, 0};
                if constexpr (may_have_state) {
                    places[at].state = static_cast<int>(states_.size());
                    if (has_state()) states_.push_back(there);
                }
            }
            places[at].ways = graph_.take(token.end, places[at].ways);
        }
    }

    /// Returns false if no way is left. Those that have accepted wait for all others.
    constexpr bool go_to_next_place() {
        buffer<waiting_ways>& places = state_.places;
        if (ways_ != way_graph::none || places.size == 0) return ways_ != way_graph::none;
        if constexpr (can_give_token_ways<Source>()) {
            for (int at = places.size - 1; at > 0 && graph_.has_accepted(places.back().ways); --at)
                std::swap(places[at - 1], places[places.size - 1]);
            const waiting_ways next = places.pop();
            if (graph_.has_accepted(next.ways)) places.size = 0;
            ways_ = next.ways;
            if (!has_state()) source_.go_to({next.offset});
            else if constexpr (may_have_state) source_ = state_of(next);
        }
        return true;
    }

    // How it ends.

    constexpr std::size_t agreement() {
        ints& lists = state_.terminals;
        lists.size = 0;
        lists.push(ways_);
        for (const waiting_ways& each : state_.places) lists.push(each.ways);
        return state_.script.find_agreement(graph_, lists);
    }

    constexpr halt write() {
        state_.script.write(graph_, table_);
        return halt::running;
    }

    constexpr halt settle_on(int ways) {
        state_.script.agree_on_one(graph_, ways);
        return write();
    }

    constexpr void note_failure(std::size_t at) {
        if (stuck_ != way_graph::none && at < failed_at_) return;
        if (stuck_ == way_graph::none || at > failed_at_) failures_.size = 0;
        failures_.push(stuck_ = ways_);
        failed_at_ = at;
    }

    /// The machine goes by one way to the token that none can take. If one is complete there, it is that, since
    /// the sentence may be a prefix.
    constexpr halt fail() {
        for (const int ways : failures_) graph_.add_expected(ways, state_.expected.words);
        state_.fails = true;
        graph_.begin_place({&end_of_input, 1}, nullptr);
        for (const int ways : failures_) {
            if (!graph_.expand(ways, end_of_input)) continue;
            settle_on(graph_.take(failed_at_, way_graph::none));
            state_.script.drop_last_token();
            return halt::running;
        }
        return settle_on(stuck_);
    }

    // The guards at the source's place.

    constexpr bool note_trial(trial_result found) {
        if (found != trial_result::matched && found != trial_result::failed)
            trouble_ = found == trial_result::starved    ? halt::starved
                       : found == trial_result::too_deep ? halt::too_deep
                                                         : halt::overworked;
        return found == trial_result::matched;
    }

    constexpr bool holds([[maybe_unused]] int guard) override {
        if constexpr (Tables::guarded)
            if (!answers_.known.has(guard))
                answers_.add(guard,
                             note_trial(try_guard(tables_, lexer_for_guards(source_), guards_, answers_, guard)));
        return answers_.holding.has(guard);
    }

    constexpr int production_for([[maybe_unused]] int symbol) override {
        if constexpr (Tables::guarded) {
            using own_symbol = typename Tables::symbol;
            const own_symbol alone[] = {static_cast<own_symbol>(tables_.guard_end()), static_cast<own_symbol>(symbol)};
            guarded_way<Tables> way;
            if (note_trial(
                    choose_way<false>(tables_, lexer_for_guards(source_), guards_, {alone, 2}, answers_, way, false)))
                return table_.productions[way.moves[0].entry];
        }
        return -1;
    }

    search_state<set>& state_;
    way_graph& graph_;
    const Tables& tables_;
    const search_table& table_;
    Guards guards_;
    Source source_;
    int ways_ = way_graph::none; ///< at the source's place
    guard_answers<set> answers_;
    halt trouble_ = halt::running;
    std::conditional_t<may_have_state, std::vector<Source>, unused<>> states_;
    ints failures_; ///< the lists of ways that have got furthest
    int stuck_ = way_graph::none;
    std::size_t stuck_at_ = 0; ///< the offset of the last token that the lexer has given
    std::size_t failed_at_ = 0;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
