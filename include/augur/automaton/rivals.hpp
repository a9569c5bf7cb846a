// For each state of the automaton, all the terminals that end there, best first, and all that can end later.
//
// The plain lexer needs only the best. These are for the lexer that has a set of candidates, or must look at the
// character after a token.
#pragma once

#include <augur/automaton/state_facts.hpp>
#include <augur/support/graph.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct rival_table {
    lists rankings;  ///< pairs of a terminal and its guard
    ints ranking_of; ///< for each state
    bit_rows live;   ///< for each dense state, the terminals that can end after more text
    ints branches;   ///< for each state, whether the trie goes on from it
    /// Whether one terminal ever matches the start of what another does. If not, the candidates change nothing.
    int compete = 0;

    constexpr void fields(auto& visit) { visit(rankings, ranking_of, live, branches, compete); }
};

/// Whether two terminals differ only in `no_skip`.
constexpr bool differ_in_no_skip(const terminal_table& terminals, int one, int other) {
    const int_span left = terminals.keys[one];
    const int_span right = terminals.keys[other];
    return (left[2] ^ right[2]) == terminal_table::is_adjacent && left.until(2).equals(right.until(2)) &&
           left.from(3).equals(right.from(3));
}

/// With `contextual`, `newline_token` beats a regex as a literal does.
constexpr bool is_line_break(const terminal_table& terminals, int terminal) {
    return terminals.contextual != 0 && terminals.kind(terminal) == form::newline;
}

/// Its place in `order`, or that of its twin; or 0.
constexpr int rank_of(const terminal_table& terminals, int terminal) {
    int rank = terminals.is_literal(terminal) ? 0 : terminals.ranks[terminal];
    for (int twin = 0; twin < terminals.size() && terminals.adjacent(terminal) && !terminals.is_literal(terminal);
         ++twin)
        if (terminals.ranks[twin] != 0 && differ_in_no_skip(terminals, terminal, twin) &&
            (rank == 0 || terminals.ranks[twin] < rank))
            rank = terminals.ranks[twin];
    return rank;
}

/// At equal length, the terminal with the least of these wins.
constexpr int standing_of(const terminal_table& terminals, int terminal) {
    const int rank = rank_of(terminals, terminal);
    const int group = (terminals.contextual != 0 && terminals.skipped(terminal) ? 4 : 0) +
                      (terminals.asks(terminal)                                                           ? 0
                       : terminals.kind(terminal) == form::literal                                        ? 1
                       : terminals.kind(terminal) == form::caseless || is_line_break(terminals, terminal) ? 2
                                                                                                          : 3);
    constexpr int unranked = grammar_limits::items;
    return (group * (unranked + 1) + (rank == 0 ? unranked : rank)) * 2 + (terminals.adjacent(terminal) ? 0 : 1);
}

/// Whether `word` cannot be a text that `keyword` matches too. A literal is a keyword of every `word_token`, and a
/// `word_token` of those that `order` ranks after it.
constexpr bool is_keyword_of(const terminal_table& terminals, int keyword, int word) {
    if (!terminals.word(word) || !terminals.word(keyword)) return terminals.word(word) && terminals.is_literal(keyword);
    return rank_of(terminals, keyword) != 0 && rank_of(terminals, keyword) < rank_of(terminals, word);
}

/// Whether a terminal can be a keyword of some word.
constexpr bool is_keyword(const terminal_table& terminals, int terminal) {
    for (int word = 0; word < terminals.size() && terminals.word(terminal); ++word)
        if (is_keyword_of(terminals, terminal, word)) return true;
    return terminals.is_literal(terminal);
}

struct rival_ranking {
    rival_table result;
    list_set rankings;

    constexpr void fields(auto& visit) { visit(result, rankings); }

    constexpr bool advance(const terminal_table& terminals, const automaton& machine, effort& budget) {
        if (result.branches.size == 0) begin(terminals, machine, budget);
        for (int state = result.ranking_of.size; state < machine.states(); ++state) {
            if (budget.exhausted()) return false;
            const int shadow = machine.shadow(state);
            const int accepted = machine.accepts(state);
            const bool literal = state != shadow && accepted != no_terminal && terminals.is_literal(accepted);
            result.ranking_of.push(state == shadow || literal ? rank(terminals, machine, state, budget)
                                                              : result.ranking_of[shadow]);
            note_competition(terminals, state, shadow);
            budget.spend(150);
        }
        result.rankings = rankings.all;
        return true;
    }

private:
    constexpr void begin(const terminal_table& terminals, const automaton& machine, effort& budget) {
        result.compete = terminals.adjacent_end() >= 0 ? 1 : 0;
        result.branches = ints(machine.states(), 0);
        for (const int state : machine.sparse.checks) result.branches.data[state] = state != 0 ? 1 : 0;
        const lists& edges = machine.dense.edges;
        bit_rows reached = bit_rows::empty(edges.size(), terminals.size());
        for (int state = 0; state < edges.size(); ++state)
            for (int i = 0; i < machine.dense.endings[state].size; i += 2)
                reached.add(state, machine.dense.endings[state][i]);
        include_reached(reached, edges, find_components(edges));
        result.live = bit_rows::empty(edges.size(), terminals.size());
        for (int state = 0; state < edges.size(); ++state)
            for (const int target : edges[state]) result.live.unite(state, reached[target]);
        budget.spend(edges.size() * 200 + edges.items.size * 100);
    }

    constexpr int rank(const terminal_table& terminals, const automaton& machine, int state, effort& budget) {
        ints all(machine.dense.endings[machine.shadow(state)]);
        if (state >= machine.dense_states()) all.append({machine.accepts(state), -1});
        for (int i = 0; i < machine.sparse.sharing.size; i += 2)
            if (machine.sparse.sharing.data[i] == state - machine.dense_states() &&
                machine.sparse.sharing[i + 1] != machine.accepts(state))
                all.append({machine.sparse.sharing[i + 1], -1});
        const int count = all.size / 2;
        ints order;
        for (int i = 0; i < count; ++i) order.push((count == 1 ? 0 : standing_of(terminals, all[2 * i])) * count + i);
        sort(order);
        ints ranking;
        for (const int each : order) ranking.append(all.view().from(2 * (each % count)).until(2));
        budget.spend(300 + count * 500);
        return rankings.intern(ranking);
    }

    constexpr void note_competition(const terminal_table& terminals, int state, int shadow) {
        const int_span ranking = rankings[result.ranking_of[state]];
        if (ranking.size == 0 || result.compete != 0) return;
        ints others(result.live[shadow]);
        others[ranking[0] >> 5] &= ~(1 << (ranking[0] & 31));
        const bool special = ranking[1] >= 0 || terminals.adjacent(ranking[0]) || terminals.asks(ranking[0]);
        if (ranking.size > 2 || special || result.branches[state] != 0 || overlap(others, others)) result.compete = 1;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
