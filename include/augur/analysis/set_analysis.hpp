// Applies Empty, First and Follow to every production, in slices that fit the limits of compilers.
#pragma once

#include <augur/analysis/empty.hpp>
#include <augur/analysis/first.hpp>
#include <augur/analysis/follow.hpp>
#include <augur/analysis/work_list.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// For each rule, whether a start rule leads to it.
constexpr ints reachable_rules(const flat_grammar& grammar) {
    ints reachable(grammar.rules(), 0);
    for (const int start : grammar.starts) reachable[start] = 1;
    const int* const ends = grammar.bodies.ends.data;
    const int* const symbols = grammar.bodies.items.data;
    for (ints open = grammar.starts; open.size > 0;) {
        const int rule = open.pop();
        const int begin = grammar.begins.data[rule];
        const int end = grammar.ends.data[rule];
        if (begin == end) continue;
        for (int at = begin == 0 ? 0 : ends[begin - 1], stop = ends[end - 1]; at < stop; ++at)
            if (const int used = symbols[at] - rule_base; used >= 0 && reachable.data[used]++ == 0) open.push(used);
    }
    return reachable;
}

struct set_analysis {
    grammar_sets result;
    work_list work;
    set_equations equations;
    int phase = 0;
    int next = 0;

    constexpr void fields(auto& visit) { visit(result, work, equations, phase, next); }

    constexpr bool advance(const flat_grammar& grammar, effort& budget) {
        for (; phase < phases; ++phase)
            if (budget.exhausted() || !finish_phase(grammar, budget)) return false;
        return true;
    }

private:
    enum : int { start, find_empty, find_reachable, state_first, solve_first, state_follow, solve_follow, phases };

    constexpr bool finish_phase(const flat_grammar& grammar, effort& budget) {
        if (phase == find_empty) return shorten_all(grammar, budget);
        if (phase == state_first || phase == state_follow) return state_equations(grammar, budget);
        if (phase == start) {
            result.shortest = ints(grammar.rules(), endless);
            result.cheapest = ints(grammar.rules(), -1);
            work = work_list::of_all(grammar);
            budget.spend(grammar.bodies.items.size * 8);
        } else if (phase == find_reachable) {
            result.reachable = reachable_rules(grammar);
            budget.spend(grammar.bodies.items.size * 5 + grammar.productions() * 25);
        } else {
            components parts = equations.solve(grammar.rules());
            if (phase == solve_first) result.corners = static_cast<components&&>(parts);
            (phase == solve_first ? result.first : result.follow) = static_cast<bit_rows&&>(equations.sets);
            budget.spend(grammar.rules() * (150 + 4 * words_for(grammar.terminals)));
        }
        return true;
    }

    constexpr bool shorten_all(const flat_grammar& grammar, effort& budget) {
        while (work.done < work.productions.size) {
            if (budget.exhausted()) return false;
            const int number = work.take();
            const production_view production{grammar.heads.data[number], grammar.bodies[number]};
            if (shorten(result, production, number)) work.add_users_of(production.head, budget);
            budget.spend(40 + production.body.size * 8);
        }
        work = {};
        return true;
    }

    constexpr bool state_equations(const flat_grammar& grammar, effort& budget) {
        if (next == 0) {
            equations.sets = bit_rows::empty(grammar.rules(), grammar.terminals);
            if (phase == state_follow) add_follow_of_starts(equations, grammar);
            budget.spend(equations.sets.cells.size);
        }
        const int cost = phase == state_first ? 6 : 36 + 3 * equations.sets.words;
        for (; next < grammar.heads.size; ++next) {
            if (next > 0 && budget.exhausted()) return false;
            const production_view production{grammar.heads.data[next], grammar.bodies[next]};
            if (phase == state_first) add_first_equations(equations, production, result);
            else if (result.reachable.data[production.head] != 0) add_follow_equations(equations, production, result);
            budget.spend(40 + production.body.size * cost);
        }
        next = 0;
        return true;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
