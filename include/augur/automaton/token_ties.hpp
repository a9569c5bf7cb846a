// Finds a place where the parser expects two terminals that the lexer could not choose between.
//
// Two terminals are expected together exactly if both are in First of the rest of some production, or one is, that rest
// can be empty, and the other is in Follow of its rule. With `lookahead`, they are too where several productions are
// open.
#pragma once

#include <augur/analysis/conflict_examples.hpp>
#include <augur/analysis/conflict_search.hpp>
#include <augur/automaton/rivals.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct token_tie {
    fault problem; ///< `detail` is the state where both end, or 0 for twins
    ints input;    ///< the terminals that lead to the place

    constexpr void fields(auto& visit) { visit(problem, input); }
};

/// Finds triples of two terminals that could tie, and a state where they do. Where `full_lookahead` tries both tokens,
/// they do not.
struct possible_ties {
    ints result;
    list_set seen;
    list_set tried;
    int state = 0;

    constexpr void fields(auto& visit) { visit(result, seen, tried, state); }

    constexpr bool advance(const terminal_table& terminals, const automaton& machine, const flat_grammar& grammar,
                           effort& budget) {
        ints searched;
        if (terminals.are_ways != 0) searched = searched_terminals(grammar);
        const lists spellings = unsearched_spellings(terminals, searched);
        for (int base = 0; base < terminals.size() && state == 0; ++base)
            for (int later = 1; later < spellings[base].size; ++later)
                for (const int other : spellings[base].until(later)) add(other, spellings[base][later]);
        for (state = larger(state, 1); state < machine.dense_states() && terminals.contextual != 0; ++state) {
            if (budget.exhausted()) return false;
            const int_span all = machine.dense.endings[state];
            budget.spend(40 + 20 * all.size);
            ints ends;
            for (int i = 0; i < all.size && all.size > 2; i += 2)
                if (spellings[all.data[i]].size > 0) ends.append({all.data[i], all.data[i + 1]});
            if (const int known = tried.size(); ends.size <= 2 || tried.intern(ends) < known) continue;
            budget.spend(40 * ends.size * ends.size);
            for (int i = 0; i < ends.size; i += 2)
                for (int j = i + 2; j < ends.size; j += 2)
                    if (can_tie(terminals, ends[i], ends[j]) &&
                        both_allow_some(machine.leaves, machine.letters, ends[i + 1], ends[j + 1]))
                        for (const int one : spellings[ends[i]])
                            for (const int other : spellings[ends[j]]) add(one, other);
        }
        return true;
    }

private:
    /// For each terminal, itself and its twins.
    static constexpr lists unsearched_spellings(const terminal_table& terminals, const ints& searched) {
        ints pairs;
        for (int terminal = 0; terminal < terminals.size(); ++terminal)
            if (terminal >= 32 * searched.size || !has_bit(searched, terminal))
                pairs.append({terminals.bases.data[terminal], terminal});
        return group_pairs(terminals.size(), pairs);
    }

    [[nodiscard]] constexpr bool can_tie(const terminal_table& terminals, int one, int other) const {
        return terminals.skipped(one) == terminals.skipped(other) && is_unsettled(terminals, one, other) &&
               seen.find(ints::of({one, other})) < 0 && !is_line_break(terminals, one) &&
               !is_line_break(terminals, other) && !differ_in_no_skip(terminals, one, other);
    }

    constexpr void add(int one, int other) {
        if (seen.intern({one, other}) == result.size / 3) result.append({one, other, state});
    }
};

/// Calls `visit(position, first, after)` for each rest of a production. `after` is Follow if the rest can be empty.
constexpr void for_each_rest(const grammar_sets& sets, const production_view& production, auto visit) {
    ints first(sets.first.words, 0);
    ints after(sets.follow[production.head]);
    for (int at = production.body.size - 1; at >= 0; --at) {
        const int symbol = production.body.data[at];
        if (symbol < 0) continue;
        if (!sets.derives_empty(symbol))
            for (int i = 0; i < first.size; ++i) first.data[i] = after.data[i] = 0;
        if (symbol < rule_base) add_bit(first, symbol);
        else unite(first, sets.first[symbol - rule_base]);
        visit(at, first, after);
    }
}

/// For each terminal, those that can be expected with it.
constexpr bit_rows expected_together(const flat_grammar& grammar, const grammar_sets& sets) {
    bit_rows together = bit_rows::empty(grammar.terminals, grammar.terminals);
    const auto join = [&](int /*position*/, int_span first, int_span after) {
        for (const int terminal : members(first)) {
            together.unite(terminal, first);
            together.unite(terminal, after);
        }
        for (const int terminal : members(after)) together.unite(terminal, first);
    };
    for (const int start : grammar.starts) join(0, sets.first[start], {});
    for (int production = 0; production < grammar.productions(); ++production)
        for_each_rest(sets, grammar.production(production), join);
    return together;
}

struct tie_search {
    token_tie result;
    int production = -1;
    int decision = 0;

    constexpr void fields(auto& visit) { visit(result, production, decision); }

    /// `ties` are the `possible_ties`, and the grammar has no conflict.
    constexpr bool advance(const terminal_table& terminals, const ints& ties, const flat_grammar& grammar,
                           const grammar_sets& sets, const conflict_list& checked, int tokens, effort& budget) {
        ints tying(sets.first.words, 0);
        for (int i = 0; i < ties.size; i += 3) {
            if (terminals.skipped(ties[i]) && !found())
                result.problem = {fault::tie, ties[i], ties[i + 1], ties[i + 2]};
            add_bit(tying, ties[i]);
            add_bit(tying, ties[i + 1]);
        }
        for (int i = 0; production < 0 && i < grammar.starts.size; ++i)
            check(ties, sets.first[grammar.starts[i]], {}, budget);
        for (production = larger(production, 0); production < grammar.productions() && ties.size > 0 && !found();
             ++production) {
            if (budget.exhausted()) return false;
            const production_view tried = grammar.production(production);
            budget.spend(100 + tried.body.size * (60 + 15 * tying.size));
            if (sets.reachable[tried.head] == 0) continue;
            for_each_rest(sets, tried, [&](int at, int_span first, int_span after) {
                if (!overlap(first, tying) || !check(ties, first, after, budget)) return;
                const fault& tie = result.problem;
                reach(grammar, sets, tried.head,
                      !has_bit(first, tie.subject) ? tie.subject
                      : !has_bit(first, tie.other) ? tie.other
                                                   : -1,
                      tried.body.until(at));
            });
        }
        if (budget.exhausted()) return false;
        return ties.size == 0 || check_decisions(ties, grammar, sets, checked, tokens, budget);
    }

private:
    [[nodiscard]] constexpr bool found() const { return result.problem.kind != fault::none; }

    /// Returns whether it finds the first tie.
    constexpr bool check(const ints& ties, int_span first, int_span after, effort& budget) {
        budget.spend(ties.size * 8);
        const auto comes = [&](int terminal) {
            return has_bit(first, terminal) || (after.size > 0 && has_bit(after, terminal));
        };
        for (int i = 0; i < ties.size && !found(); i += 3) {
            if (!(has_bit(first, ties.data[i]) && comes(ties.data[i + 1])) &&
                !(has_bit(first, ties.data[i + 1]) && comes(ties.data[i])))
                continue;
            result.problem = {fault::tie, ties[i], ties[i + 1], ties[i + 2]};
            return true;
        }
        return false;
    }

    constexpr void reach(const flat_grammar& grammar, const grammar_sets& sets, int rule, int follower, int_span then) {
        constexpr int most = 2000;
        ints input;
        for (const rule_use use : shortest_context(grammar, sets, rule, follower))
            derive_shortest(grammar, sets, grammar.bodies[use.production].until(use.position), input, most);
        derive_shortest(grammar, sets, then, input, most);
        result.input = without_marks(input);
    }

    constexpr bool check_decisions(const ints& ties, const flat_grammar& grammar, const grammar_sets& sets,
                                   const conflict_list& checked, int tokens, effort& budget) {
        if (checked.decisions.size() == 0) return true;
        const lists users = productions_using(grammar);
        lookahead_test test(grammar, sets, users, budget);
        for (const int resumed_at = decision; decision < checked.decisions.size() && !found(); ++decision) {
            if (decision > resumed_at && budget.exhausted()) return false;
            const int_span cell = checked.decisions[decision];
            if (grammar.is_searched(cell[0])) continue;
            lists places;
            test.open_places = &places;
            test.confusable(cell.from(2), cell[1], tokens);
            for (int i = 0; i < places.size(); i += 2)
                if (check(ties, places[i + 1], {}, budget)) reach(grammar, sets, cell[0], -1, places[i]);
        }
        return true;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
