// Finds what keeps a grammar from being LL(1).
#pragma once

#include <augur/analysis/empty_derivations.hpp>
#include <augur/analysis/guard_checks.hpp>
#include <augur/analysis/lookahead.hpp>
#include <augur/analysis/sets.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct conflict {
    int kind = fault::none;
    int rule = 0;
    int terminal = -1;
    int one = -1; ///< in a First/Follow conflict, the production that begins with the terminal
    int other = -1;
};

struct conflict_list {
    lists conflicts; ///< the members of a `conflict`
    /// The cells that need more lookahead, by rule: the rule, a key, then the productions to choose from. A key is a
    /// terminal, or from `first_set` on, one of the `terminal_sets`.
    lists decisions;
    list_set terminal_sets;

    static constexpr int first_set = 2 * rule_base;

    constexpr void fields(auto& visit) { visit(conflicts, decisions, terminal_sets); }

    [[nodiscard]] constexpr ints terminals_of(int decision) const {
        const int key = decisions[decision][1];
        if (key >= first_set) return members(terminal_sets[key - first_set]);
        return ints::of({key});
    }

    [[nodiscard]] constexpr int size() const { return conflicts.size(); }

    constexpr conflict operator[](int index) const {
        const int_span found = conflicts[index];
        return {found[0], found[1], found[2], found[3], found[4]};
    }

    constexpr void add(const conflict& found) {
        conflicts.add(ints::of({found.kind, found.rule, found.terminal, found.one, found.other}));
    }
};

/// Whether a `greedy` mark stands before `terminal` when `body` begins with it. Only rules that rewriting
/// made are looked into, so that `greedy` has no effect beyond the place where it is written.
constexpr bool takes_greedily(const flat_grammar& grammar, const grammar_sets& sets, int_span body, int terminal) {
    for (int i = 0; i < body.size; ++i) {
        if (body[i] == mark::greedy) return sets.can_begin(body.from(i), terminal);
        const int rule = body[i] - rule_base;
        if (rule >= 0 && sets.first.has(rule, terminal)) {
            if (grammar.roles[rule] < role::tail) return false;
            for (int production = grammar.begins[rule]; production < grammar.ends[rule]; ++production)
                if (takes_greedily(grammar, sets, grammar.bodies[production], terminal)) return true;
        }
        if (!sets.derives_empty(body[i])) break;
    }
    return false;
}

struct table_cell {
    ints all; ///< the productions that begin with the terminal, then those that can be empty before it
    int beginning = 0;
};

/// The productions whose Predict set has `terminal`, without an empty one that `greedy` overrules.
constexpr table_cell predicted_productions(const flat_grammar& grammar, const grammar_sets& sets, int rule,
                                           int terminal, bool heeds_greedy = true) {
    ints beginning;
    ints empty;
    for (int production = grammar.begins[rule]; production < grammar.ends[rule]; ++production) {
        const int_span body = grammar.bodies[production];
        if (sets.can_begin(body, terminal)) beginning.push(production);
        else if (sets.derives_empty(body) && sets.follow.has(rule, terminal)) empty.push(production);
    }
    bool greedy = heeds_greedy && beginning.size > 0 && empty.size == 1;
    for (const int production : beginning)
        greedy = greedy && takes_greedily(grammar, sets, grammar.bodies[production], terminal);
    return {joined(beginning, empty.view().until(greedy ? 0 : empty.size)), beginning.size};
}

/// The faults that no rewriting mends: a loop or option whose body can be empty, and a rule without a sentence.
constexpr conflict_list find_defects(const flat_grammar& grammar, const grammar_sets& sets) {
    conflict_list found;
    for (int rule = 0; rule < grammar.roles.size; ++rule)
        if (has_empty_round(grammar, sets, rule) && !grammar.is_searched(rule)) found.add({fault::empty_body, rule});
    if (grammar.guards.size > 0 && found.size() == 0) {
        const tokenless_symbols tokenless(grammar);
        for (int rule = 0; rule < grammar.roles.size; ++rule)
            if (grammar.roles.data[rule] == role::loop && !has_empty_round(grammar, sets, rule) &&
                tokenless.has_all(grammar.bodies[grammar.begins.data[rule]]))
                found.add({fault::empty_body, rule});
    }
    int rule = 0;
    while (rule < grammar.roles.size && (sets.shortest.data[rule] != endless || sets.reachable.data[rule] == 0)) ++rule;
    if (rule == grammar.roles.size) return found;
    // The rules above the cause do not finish either, so walk down to a rule that needs itself.
    for (ints seen(grammar.rules(), 0); seen[rule]++ == 0 && grammar.begins[rule] != grammar.ends[rule];)
        for (const int symbol : grammar.bodies[grammar.begins[rule]])
            if (is_rule(symbol) && sets.shortest[symbol - rule_base] == endless) {
                rule = symbol - rule_base;
                break;
            }
    found.add({sets.corners.cyclic[rule] != 0 ? fault::left_recursion : fault::never_finishes, rule});
    return found;
}

/// For each rule, whether one of `roots` leads to it.
constexpr ints rules_under(const flat_grammar& grammar, ints roots) {
    ints reached(grammar.rules(), 0);
    for (const int root : roots) reached[root] = 1;
    while (roots.size > 0) {
        const int rule = roots.pop();
        for (int production = grammar.begins[rule]; production < grammar.ends[rule]; ++production)
            for (const int symbol : grammar.bodies[production])
                if (is_rule(symbol) && reached[symbol - rule_base]++ == 0) roots.push(symbol - rule_base);
    }
    return reached;
}

/// The rules that a guard looks for. `full_lookahead` cannot settle those, since a guard has no stack below it.
constexpr ints rules_in_guards(const flat_grammar& grammar) {
    ints roots;
    for (int at = 1; at < grammar.guards.size; at += 3) roots.push(grammar.guards[at]);
    return rules_under(grammar, roots);
}

/// A search runs no action and counts nothing, so the tokens alone must tell which ways are valid.
constexpr bool can_be_searched(const written_grammar& as_written) {
    for (int terminal = 0; terminal < as_written.terminals.size(); ++terminal)
        if (as_written.terminals.asks(terminal)) return false;
    return as_written.terminals.counters.size == 0 && !as_written.reductions.steps.view().has(step::begin_parts);
}

/// The terminals of the rules with `full_lookahead`, and of those that they use.
constexpr ints searched_terminals(const flat_grammar& grammar) {
    ints found(words_for(grammar.terminals), 0);
    if (grammar.searched.size == 0) return found;
    ints roots;
    for (int rule = 0; rule < grammar.rules(); ++rule)
        if (grammar.is_searched(rule)) roots.push(rule);
    const ints reached = rules_under(grammar, roots);
    for (int production = 0; production < grammar.productions(); ++production)
        for (const int symbol : grammar.bodies[production])
            if (is_terminal(symbol) && reached[grammar.heads[production]] != 0) add_bit(found, symbol);
    return found;
}

/// A rule that `is_greedy_by_itself` loses nothing if only another part of the same notation could have taken the
/// token. These are the other terminals: those that begin operators of two levels, or can follow the whole notation,
/// unless that is `greedy`.
constexpr ints contested_terminals(const flat_grammar& grammar, const grammar_sets& sets, int part, effort& budget) {
    repeat_finder found(sets.first.words);
    for (int rule = 0; rule < grammar.roles.size; ++rule) {
        if (grammar.sources.data[rule] != grammar.sources.data[part] || grammar.owners[rule] != grammar.owners[part])
            continue;
        if (grammar.roles[rule] == role::operator_step) found.add(sets.first[rule]);
        if (grammar.roles[rule] == grammar.roles[part] && grammar.ends[rule] > grammar.begins[rule] + 1 &&
            !grammar.bodies[grammar.begins[rule]].has(mark::greedy))
            unite(found.twice, sets.follow[rule]);
        budget.spend(100 + 10 * sets.first.words);
    }
    budget.spend(8 * grammar.roles.size);
    return static_cast<ints&&>(found.twice);
}

/// Finds left recursion, or if there is none, the cells of the table with more than one production.
struct conflict_search {
    conflict_list result;
    int rule = -1;
    int terminal = 0;

    constexpr void fields(auto& visit) { visit(result, rule, terminal); }

    /// Further tokens are told apart in `plain`, which is the grammar `without_guards`.
    constexpr bool advance(const flat_grammar& grammar, const grammar_sets& sets, int tokens, const flat_grammar& plain,
                           const grammar_sets& plain_sets, effort& budget, bool first_only = false) {
        if (rule < 0) {
            rule = 0;
            find_left_recursion(grammar, sets);
            if (result.size() > 0) return true;
        }
        lists users;
        if (tokens > 1) users = productions_using(plain);
        lookahead_test test(plain, plain_sets, users, budget);
        ints in_guards;
        if (grammar.searched.size > 0) in_guards = rules_in_guards(grammar);
        for (; rule < grammar.roles.size; ++rule) {
            if (grammar.ends.data[rule] - grammar.begins.data[rule] < 2 || sets.reachable.data[rule] == 0) continue;
            if (first_only && result.size() > 0) return true;
            if (budget.exhausted()) return false;
            if (grammar.is_searched(rule) && in_guards[rule] == 0) {
                leave_to_search(grammar, sets, budget);
                continue;
            }
            const int resumed_at = terminal;
            for (const int shared : members(predicted_twice(grammar, sets, budget))) {
                if (shared < resumed_at || grammar.is_guard(shared) || (first_only && result.size() > 0)) continue;
                if (terminal > resumed_at && budget.exhausted()) return false;
                examine(grammar, sets, shared, test, tokens);
                budget.spend((grammar.ends[rule] - grammar.begins[rule]) * 70);
                terminal = shared + 1;
            }
            terminal = 0;
        }
        return true;
    }

private:
    constexpr void find_left_recursion(const flat_grammar& grammar, const grammar_sets& sets) {
        ints reported(grammar.rules(), 0);
        for (int each = 0; each < reported.size; ++each)
            if (sets.corners.cyclic.data[each] != 0 && sets.reachable[each] != 0 &&
                reported[sets.corners.leader[each]]++ == 0)
                result.add({fault::left_recursion, each});
        if (grammar.guards.size > 0 && result.size() == 0)
            if (const int found = guarded_left_recursion(grammar, sets); found >= 0)
                result.add({fault::left_recursion, found});
    }

    constexpr ints predicted_twice(const flat_grammar& grammar, const grammar_sets& sets, effort& budget) const {
        repeat_finder predicted(sets.first.words);
        for (int production = grammar.begins.data[rule]; production < grammar.ends.data[rule]; ++production) {
            const int_span body = grammar.bodies[production];
            if (body.size > 0 && is_terminal(body.data[0])) { // the usual case, at a fraction of the cost
                predicted.add(body.data[0]);
                budget.spend(40);
                continue;
            }
            predicted.add(predict_set(grammar, sets, production));
            budget.spend(120 + 8 * (sets.first.words + body.size));
        }
        return static_cast<ints&&>(predicted.twice);
    }

    /// A cell needs the same decision for all terminals that the same productions predict.
    constexpr void leave_to_search(const flat_grammar& grammar, const grammar_sets& sets, effort& budget) {
        ints shared = predicted_twice(grammar, sets, budget);
        if (grammar.guards.size > 0) subtract(shared, guard_set(grammar));
        if (!overlap(shared, shared)) return;
        lists groups;
        groups.add(shared);
        ints contested(shared.size, 0);
        if (grammar.is_greedy_by_itself(rule)) contested = contested_terminals(grammar, sets, rule, budget);
        split_sets(groups, contested);
        for (int production = grammar.begins[rule]; production < grammar.ends[rule]; ++production) {
            const int_span body = grammar.bodies[production];
            for (int at = 0; at < body.size && sets.derives_empty(body.until(at)); ++at)
                if (at == 0 || body[at] == mark::greedy) split_sets(groups, sets.first_of(body.from(at)));
            budget.spend(200 + 12 * groups.items.size);
        }
        split_sets(groups, sets.follow[rule]);
        // In what rewriting has made, `greedy` may lie deeper.
        const bool looks_deeper = grammar.roles.back() >= role::tail && grammar.bodies.items.view().has(mark::greedy);
        for (int group = 0; group < groups.size(); ++group) {
            const ints terminals = members(groups[group]);
            const bool each_alone = looks_deeper || terminals.size == 1;
            for (const int first : terminals.view().until(each_alone ? terminals.size : 1)) {
                const int key =
                    each_alone ? first : conflict_list::first_set + result.terminal_sets.intern(groups[group]);
                add_decision(predicted_productions(grammar, sets, rule, first, !has_bit(contested, first)), key);
                budget.spend(300 + (grammar.ends[rule] - grammar.begins[rule]) * 70 + 10 * terminals.size);
            }
        }
    }

    /// Of the productions that can only be empty there, the first is always as good as the others.
    constexpr void add_decision(const table_cell& cell, int key) {
        ints candidates(cell.all.view().until(smaller(cell.all.size, cell.beginning + 1)));
        sort(candidates);
        if (candidates.size > 1) result.decisions.add(joined(ints::of({rule, key}), candidates));
    }

    constexpr void examine(const flat_grammar& grammar, const grammar_sets& sets, int shared, lookahead_test& test,
                           int tokens) {
        const table_cell cell = predicted_productions(grammar, sets, rule, shared);
        const ints& candidates = cell.all;
        if (const ints confused =
                test.confusable(candidates, shared, grammar.roles[rule] == role::bounded ? 1 : tokens);
            confused.size > 0) {
            const bool mixed = confused[0] < cell.beginning && confused[1] >= cell.beginning;
            return result.add({mixed ? fault::first_follow : fault::first_first, rule, shared, candidates[confused[0]],
                               candidates[confused[1]]});
        }
        if (candidates.size > 1) result.decisions.add(joined(ints::of({rule, shared}), candidates));
    }
};

/// For those who only ask whether there is a conflict.
struct first_conflict_search : conflict_search {
    constexpr bool advance(const flat_grammar& grammar, const grammar_sets& sets, int tokens, const flat_grammar& plain,
                           const grammar_sets& plain_sets, effort& budget) {
        return conflict_search::advance(grammar, sets, tokens, plain, plain_sets, budget, true);
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
