// Factors common prefixes, also where they sit inside other rules.
//
// It is a subset construction. A state is a set of strings of symbols: what the alternatives that are
// still alive have left to match. Strings that can begin alike have their leading rules substituted until
// they begin with the same symbol, which is matched once, and their rests are the next state. Each state
// becomes a rule, and meeting a state again closes a loop.
//
// Marks before the shared symbol cannot run until the choice is made. The state opens a gap, and each
// string carries its own marks along as late ones.
//
// Alternatives that turn out ambiguous, or that do not settle within a fixed allowance, stay as written.
#pragma once

#include <augur/analysis/factoring_state.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Factors every rule of a grammar without left recursion. A piece is a set of alternatives of one rule
/// that overlap: it is the first state of a construction, and is settled or left as a whole.
struct factoring {
    flat_grammar result;
    bit_rows continuing;
    ints heights;    ///< for each rule, more than that of any rule at its left edge
    list_set states; ///< of the current piece, which are the last rules: a count, the strings' ends, their symbols
    int rule = -1;
    int piece = 0; ///< the rule that is being factored
    int state = 0;
    int spent = 0;

    constexpr void fields(auto& visit) { visit(result, continuing, heights, states, rule, piece, state, spent); }

    constexpr bool advance(const flat_grammar& grammar, const grammar_sets& sets, effort& budget) {
        if (rule < 0) {
            if (!begin(grammar, sets)) return true;
            budget.spend(grammar.productions() * 200);
        }
        const state_solver solver(grammar, sets, continuing, heights);
        while (!budget.exhausted()) {
            if (state < states.size()) solve_next(grammar, solver, budget);
            else if (rule < grammar.rules()) split(grammar, sets, solver, budget);
            else if (!start_piece(grammar)) return true;
        }
        return false;
    }

private:
    static constexpr int state_allowance = 2 * slice_effort;
    static constexpr int piece_allowance = 6 * slice_effort;
    static constexpr int longest_string = 100;

    constexpr bool begin(const flat_grammar& grammar, const grammar_sets& sets) {
        rule = 0;
        for (const int cyclic : sets.corners.cyclic)
            if (cyclic != 0) {
                result = grammar;
                return false;
            }
        result = grammar.bare_rules();
        continuing = continuing_terminals(grammar, sets);
        heights = ints(grammar.rules(), 0);
        for (int i = 0; i < heights.size; ++i) heights.data[sets.corners.order.data[i]] = i;
        return true;
    }

    /// Copies a rule, with each set of alternatives that needs factoring moved to a piece.
    constexpr void split(const flat_grammar& grammar, const grammar_sets& sets, const state_solver& solver,
                         effort& budget) {
        const int begin = grammar.begins[rule];
        const lists groups = overlapping(grammar, sets);
        const bool stays = grammar.is_searched(rule); // factoring would change which derivation is the first
        ints pieces(groups.size(), -1);
        for (int index = 0; index < groups.size(); ++index) {
            const int_span body = grammar.bodies[begin + index];
            bool troubled = groups[index].size > 1;
            for (int at = 0; at < body.size && groups[index].size == 1; ++at)
                troubled = troubled || solver.runs_on(body, at);
            budget.spend(200 + body.size * 30);
            if (!troubled || stays) continue;
            pieces[index] = result.add_rule(role::piece, grammar.owners[rule], rule);
            for (const int member : groups[index]) result.add_production(pieces[index], grammar.bodies[begin + member]);
        }
        for (int index = 0; index < groups.size(); ++index)
            if (pieces[index] >= 0) result.add_production(rule, ints(1, rule_base + pieces[index]));
            else if (groups[index].size > 0 || stays) result.add_production(rule, grammar.bodies[begin + index]);
        if (++rule == grammar.rules()) piece = grammar.rules() - 1;
    }

    /// A group takes the place of its first member. If that moves a guarded way, all of them go into the group.
    constexpr void keep_guards_in_order(const flat_grammar& grammar, const grammar_sets& sets, ints& group,
                                        auto root) const {
        ints guarded;
        bool moved = false;
        for (int index = 0; index < group.size && grammar.guards.size > 0; ++index) {
            if (!overlap(sets.first_of(grammar.bodies[grammar.begins[rule] + index]), guard_set(grammar))) continue;
            guarded.push(index);
            moved = moved || root(index) != index;
        }
        for (int i = 1; i < guarded.size && moved; ++i) {
            const int one = root(guarded[0]);
            const int other = root(guarded[i]);
            group[larger(one, other)] = smaller(one, other);
        }
    }

    /// The terminals that several alternatives can begin with.
    [[nodiscard]] constexpr ints shared_beginnings(const flat_grammar& grammar, const grammar_sets& sets) const {
        const int begin = grammar.begins.data[rule];
        const int end = grammar.ends.data[rule];
        if (end - begin < 2) return {};
        repeat_finder firsts(sets.first.words);
        for (int production = begin; production < end; ++production) {
            const int_span body = grammar.bodies[production];
            if (body.size > 0 && is_terminal(body.data[0])) firsts.add(body.data[0]);
            else firsts.add(sets.first_of(body));
        }
        return static_cast<ints&&>(firsts.twice);
    }

    /// For each alternative, those that it is the first to overlap with, directly or through others.
    [[nodiscard]] constexpr lists overlapping(const flat_grammar& grammar, const grammar_sets& sets) const {
        const int count = grammar.ends[rule] - grammar.begins[rule];
        ints group(count, 0);
        const ints shared = shared_beginnings(grammar, sets);
        const bool any = overlap(shared, shared);
        ints claimed(any ? grammar.terminals : 0, -1);
        const auto root = [&](int index) {
            while (group.data[index] != index) index = group.data[index];
            return index;
        };
        for (int index = 0; index < count; ++index) {
            group.data[index] = index;
            if (!any) continue;
            ints first = sets.first_of(grammar.bodies[grammar.begins[rule] + index]);
            intersect(first, shared);
            for (const int terminal : members(first)) {
                if (grammar.is_guard(terminal)) continue;
                if (claimed.data[terminal] < 0) {
                    claimed.data[terminal] = index;
                    continue;
                }
                const int one = root(claimed.data[terminal]);
                const int other = root(index);
                group[larger(one, other)] = smaller(one, other);
            }
        }
        keep_guards_in_order(grammar, sets, group, root);
        ints pairs;
        for (int index = 0; index < count; ++index) pairs.append({root(index), index});
        return group_pairs(count, pairs);
    }

    /// Moves on to the next piece. The one before, if its states are all solved, becomes its first state.
    constexpr bool start_piece(const flat_grammar& grammar) {
        if (states.size() > 0) result.add_production(piece, ints(1, rule_base + result.rules() - states.size()));
        states = {};
        state = spent = 0;
        if (++piece == result.rules() || result.roles[piece] != role::piece) return false;
        lists strings;
        for (int production = result.begins[piece]; production < result.ends[piece]; ++production)
            strings.add(result.bodies[production]);
        rule_for(strings, grammar);
        return true;
    }

    constexpr int rule_for(const lists& strings, const flat_grammar& grammar) {
        const int first = result.rules() - states.size();
        const int index = states.intern(joined(joined(ints(1, strings.size()), strings.ends), strings.items));
        if (first + index == result.rules())
            result.add_rule(role::factored, grammar.owners[result.sources[piece]], result.sources[piece]);
        return rule_base + first + index;
    }

    constexpr void solve_next(const flat_grammar& grammar, const state_solver& solver, effort& budget) {
        const int_span key = states[state];
        lists strings{ints(key.from(1).until(key[0])), ints(key.from(1 + key[0]))};
        effort allowance{state_allowance};
        bool solved = solver.align(strings, allowance);
        list_set leads;
        ints pairs;
        for (int i = 0; solved && i < strings.size(); ++i)
            pairs.append({leads.intern({state_solver::lead(strings[i])}), i});
        const lists groups = group_pairs(leads.size(), pairs);
        lists bodies;
        for (int group = 0; solved && group < groups.size(); ++group) {
            lists rests;
            for (const int member : groups[group]) rests.add(strings[member]);
            const int longest = longest_string + grammar.bodies.items.size / 8;
            allowance.spend(600 + rests.items.size * (groups[group].size > 1 ? 150 : 60));
            solved = rests[0].size <= longest && solver.take_prefix(rests, bodies.items);
            if (solved && (rests.size() > 1 || rests.items.size > 0)) bodies.items.push(rule_for(rests, grammar));
            bodies.close();
        }
        const int cost = state_allowance - static_cast<int>(allowance.left) + 500;
        budget.spend(cost);
        spent += cost;
        if (!solved || spent > piece_allowance) {
            states = {}; // the piece keeps its productions, and the states made so far are never used
            state = 0;
            return;
        }
        for (int body = 0; body < bodies.size(); ++body)
            result.add_production(result.rules() - states.size() + state, bodies[body]);
        ++state;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
