// Removes left recursion by the left-corner transform.
//
// For a goal G in a left-recursive cycle, the new rule G/B means "the rest of a G that began with a B":
//
//   G   -> x G/B      for each B -> x that does not begin with a rule of the cycle
//   G/X -> y G/B      for each B -> X y
//   G/G -> (empty)
//
// Marks move with their symbols, so reductions still happen in the order of the grammar as written. Marks
// that stand before X belong before the whole of G: G then opens a gap, and they are put there late.
#pragma once

#include <augur/analysis/sets.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct left_corner_transform {
    flat_grammar result;
    ints queue; ///< the rules in use, in the order found
    ints queued;
    int next = 0;

    constexpr void fields(auto& visit) { visit(result, queue, queued, next); }

    constexpr bool advance(const flat_grammar& grammar, const grammar_sets& sets, effort& budget) {
        if (queued.size == 0) {
            result = grammar.bare_rules();
            queued = ints(grammar.rules(), 0);
            for (const int start : grammar.starts) use(start);
        }
        for (; next < queue.size; ++next) {
            if (budget.exhausted()) return false;
            const int rule = queue[next];
            const int before = result.bodies.items.size + result.productions();
            if (sets.corners.cyclic[rule] != 0) transform(grammar, sets, rule);
            else
                for (int production = grammar.begins[rule]; production < grammar.ends[rule]; ++production)
                    add(rule, grammar.bodies[production]);
            budget.spend(60 + (result.bodies.items.size + result.productions() - before) *
                                  (sets.corners.cyclic[rule] != 0 ? 100 : 20));
        }
        return true;
    }

private:
    constexpr void use(int rule) {
        if (rule < queued.size && queued.data[rule]++ == 0) queue.push(rule);
    }

    constexpr void add(int rule, int_span body) {
        result.add_production(rule, body);
        for (const int symbol : body)
            if (symbol >= rule_base) use(symbol - rule_base);
    }

    /// Whether the goal is parsed upwards from `symbol`. A rule that repeats itself from the empty string
    /// is a loop in its own right: as in the textbooks, it is rewritten by itself and the others call it.
    static constexpr bool is_corner(const flat_grammar& grammar, const grammar_sets& sets, int goal, int symbol) {
        const int rule = symbol - rule_base;
        if (rule < 0 || sets.corners.leader[rule] != sets.corners.leader[goal]) return false;
        if (rule == goal || !sets.derives_empty(symbol)) return true;
        for (int production = grammar.begins[rule]; production < grammar.ends[rule]; ++production) {
            const int_span body = grammar.bodies[production];
            if (leading_marks(body) < body.size && body[leading_marks(body)] == symbol) return false;
        }
        return true;
    }

    /// Whether a corner stands behind rules that can be empty, the first of which can be substituted.
    static constexpr bool hides_corner(const flat_grammar& grammar, const grammar_sets& sets, int goal, int_span body) {
        const int lead = leading_marks(body);
        if (lead == body.size || !is_rule(body[lead]) || sets.corners.cyclic[body[lead] - rule_base] != 0) return false;
        for (const int symbol : body.from(lead)) {
            if (is_corner(grammar, sets, goal, symbol)) return true;
            if (!sets.derives_empty(symbol)) break;
        }
        return false;
    }

    /// The bodies of `rule`, with the rules that hide a corner replaced by their alternatives.
    static constexpr lists exposed_bodies(const flat_grammar& grammar, const grammar_sets& sets, int goal, int rule) {
        constexpr int most = 1000;
        lists open;
        lists exposed;
        for (int production = grammar.begins[rule]; production < grammar.ends[rule]; ++production)
            open.add(grammar.bodies[production]);
        for (int i = 0; i < open.size(); ++i) {
            if (open.size() > most || !hides_corner(grammar, sets, goal, open[i])) {
                exposed.add(open[i]);
                continue;
            }
            const ints body(open[i]);
            const int lead = leading_marks(body);
            const int hiding = body[lead] - rule_base;
            for (int production = grammar.begins[hiding]; production < grammar.ends[hiding]; ++production)
                open.add(
                    joined(joined(body.view().until(lead), grammar.bodies[production]), body.view().from(lead + 1)));
        }
        return exposed;
    }

    constexpr void transform(const flat_grammar& grammar, const grammar_sets& sets, int goal) {
        const int first_tail = result.rules();
        ints corners = ints::of({goal});
        lists made;
        ints pairs; // 0 for the goal or 1 + a corner's index, and a list of `made`
        bool gap = false;
        for (int index = 0; index < corners.size; ++index) {
            result.add_rule(role::tail, grammar.owners[corners[index]], goal);
            const lists bodies = exposed_bodies(grammar, sets, goal, corners[index]);
            for (int i = 0; i < bodies.size(); ++i) {
                int_span body = bodies[i];
                const int lead = leading_marks(body);
                const bool climbs = lead < body.size && is_corner(grammar, sets, goal, body[lead]);
                if (climbs && !corners.view().has(body[lead] - rule_base)) corners.push(body[lead] - rule_base);
                pairs.push(climbs ? 1 + corners.view().find(body[lead] - rule_base) : 0);
                if (climbs) {
                    for (int at = lead - 1; at >= 0; --at) {
                        gap = gap || body[at] != mark::greedy;
                        if (body[at] != mark::greedy) made.items.push(mark::make(mark::late, mark::index_of(body[at])));
                    }
                    if (body.until(lead).has(mark::greedy)) made.items.push(mark::greedy);
                    body = body.from(lead + 1);
                }
                made.items.append(body);
                made.items.push(rule_base + first_tail + index);
                pairs.push(made.close());
            }
        }
        const lists by_head = group_pairs(corners.size + 1, pairs);
        const ints opening(gap ? 1 : 0, mark::open_gap);
        for (const int body : by_head[0]) add(goal, joined(opening, made[body]));
        for (int index = 0; index < corners.size; ++index) {
            for (const int body : by_head[index + 1]) add(first_tail + index, made[body]);
            if (index == 0) add(first_tail, ints(gap ? 1 : 0, mark::close_gap));
        }
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
