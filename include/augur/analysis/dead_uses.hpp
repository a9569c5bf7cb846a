// The parts of a grammar that no text can use, because a `greedy` before them always takes their first token.
//
// It follows which terminals the parser can have in hand at each place of each production. Where that is not known
// exactly, it assumes more, so what it calls dead is dead.
#pragma once

#include <augur/analysis/conflict_search.hpp>
#include <augur/analysis/work_list.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct dead_uses {
    ints uses;        ///< pairs of a production and a position in its body
    int stranded = 0; ///< how many productions can be matched, but never followed by a token that they need

    constexpr void fields(auto& visit) { visit(uses, stranded); }
    [[nodiscard]] constexpr bool any() const { return uses.size > 0 || stranded > 0; }
};

/// Whether the user wrote `greedy`. That which `operators` has inside never takes a token from anything else.
constexpr int has_greedy(const written_grammar& as_written) {
    for (int node = 0, start = 0; node < as_written.nodes.ends.size; start = as_written.nodes.ends.data[node++])
        if (as_written.nodes.items.data[start] == form::greedy) return 1;
    return 0;
}

/// The grammar must have no left recursion.
struct dead_use_search {
    dead_uses result;
    bit_rows passes;  ///< for each rule, the terminals before which it can be empty
    bit_rows opens;   ///< those that begin a match that can be completed
    bit_rows leaves;  ///< those that it does not always take after it has matched something
    bit_rows arrives; ///< those that the parser can have in hand where it begins
    ints reached;     ///< the reductions that can happen
    work_list work;
    int phase = 0;
    int next = 0;

    constexpr void fields(auto& visit) { visit(result, passes, opens, leaves, arrives, reached, work, phase, next); }

    constexpr bool advance(const flat_grammar& grammar, const grammar_sets& sets, effort& budget) {
        if (passes.cells.size == 0)
            passes = opens = leaves = arrives = bit_rows::empty(grammar.rules(), grammar.terminals);
        while (phase < phases) {
            if (budget.exhausted()) return false;
            if (phase == find_passes && next < grammar.rules())
                add_passes(grammar, sets, sets.corners.order[next++], budget);
            else if (work.done < work.productions.size) try_production(grammar, sets, work.take(), budget);
            else begin_next_phase(grammar, budget);
        }
        return true;
    }

private:
    enum : int { find_passes, find_leaves, find_arrivals, report, phases };

    [[nodiscard]] constexpr ints everything() const { return {passes.words, -1}; }

    constexpr void begin_next_phase(const flat_grammar& grammar, effort& budget) {
        if (++phase == phases) return;
        work = work_list::of_all(grammar);
        for (int i = 0; phase != find_leaves && i < work.productions.size; ++i) work.productions.data[i] = i;
        for (const int start : grammar.starts) arrives.unite(start, everything());
        budget.spend(grammar.bodies.items.size * 10 + grammar.productions() * 30);
    }

    constexpr void add_passes(const flat_grammar& grammar, const grammar_sets& sets, int rule, effort& budget) {
        budget.spend(30);
        if (sets.shortest[rule] != 0) return;
        ints taken(passes.words, 0);
        ints contested(passes.words, 0);
        for (int production = grammar.begins[rule]; production < grammar.ends[rule]; ++production) {
            const int_span body = grammar.bodies[production];
            const ints first = sets.first_of(body);
            budget.spend(200 + 20 * (body.size + passes.words));
            if (body.until(leading_marks(body)).has(mark::greedy)) unite(taken, first);
            else if (!is_rewritten(grammar) && !body.has(mark::greedy)) unite(contested, first);
            else
                for (const int terminal : members(first)) {
                    add_bit(takes_greedily(grammar, sets, body, terminal) ? taken : contested, terminal);
                    budget.spend(120);
                }
        }
        subtract(taken, contested);
        for (int production = grammar.begins[rule]; production < grammar.ends[rule]; ++production) {
            const int_span body = grammar.bodies[production];
            if (!sets.derives_empty(body)) continue;
            ints passed = everything();
            subtract(passed, taken);
            unite(passed, sets.first_of(body));
            for (const int symbol : body)
                if (is_rule(symbol)) intersect(passed, passes[symbol - rule_base]);
            passes.unite(rule, passed);
        }
    }

    /// The rules that rewriting made are the last.
    static constexpr bool is_rewritten(const flat_grammar& grammar) { return grammar.roles.back() >= role::tail; }

    constexpr void try_production(const flat_grammar& grammar, const grammar_sets& sets, int number, effort& budget) {
        const production_view production = grammar.production(number);
        budget.spend(150 + production.body.size * (120 + 40 * passes.words));
        if (phase != find_leaves) follow_tokens(grammar, sets, number);
        else if (add_leaves(production)) work.add_users_of(production.head, budget);
    }

    /// Returns whether it learnt more about the head.
    constexpr bool add_leaves(const production_view& production) {
        ints first(passes.words, 0);
        ints left(passes.words, 0);    // in hand once something is matched
        ints untouched = everything(); // in hand while nothing is
        for (const int symbol : production.body) {
            const int rule = symbol - rule_base;
            if (is_terminal(symbol)) {
                if (has_bit(untouched, symbol)) add_bit(first, symbol);
                left = ints(passes.words, has_bit(untouched, symbol) || has_bit(left, symbol) ? -1 : 0);
                untouched = ints(passes.words, 0);
            } else if (rule >= 0) {
                const bool begins = overlap(untouched, opens[rule]) || overlap(left, opens[rule]);
                for (int i = 0; i < first.size; ++i) first.data[i] |= untouched.data[i] & opens[rule].data[i];
                intersect(untouched, passes[rule]);
                intersect(left, passes[rule]);
                if (begins) unite(left, leaves[rule]);
            }
        }
        if (!overlap(left, left) ||
            (is_subset(left, leaves[production.head]) && is_subset(first, opens[production.head])))
            return false;
        leaves.unite(production.head, left);
        opens.unite(production.head, first);
        return true;
    }

    /// Carries the terminals that the parser can have in hand through a production.
    constexpr void follow_tokens(const flat_grammar& grammar, const grammar_sets& sets, int number) {
        const auto [head, body] = grammar.production(number);
        ints hand(arrives[head]);
        bool matched = false;
        const bool reports = phase == report && overlap(hand, sets.first[head]);
        for (int at = 0; at < body.size && overlap(hand, hand); ++at) {
            const int rule = body[at] - rule_base;
            if (is_mark(body[at])) {
                reach(body[at]);
                continue;
            }
            const bool begins = rule < 0 ? has_bit(hand, body[at]) : overlap(hand, opens[rule]);
            const bool fails_inside =
                rule >= 0 && overlap(hand, sets.first[rule]) && !overlap(opens[rule], opens[rule]);
            if (!begins && !fails_inside && reports && is_lost(grammar, sets, head, body.from(at)))
                result.uses.append({number, at});
            matched = matched || begins;
            if (rule < 0) {
                hand = ints(passes.words, begins ? -1 : 0);
                continue;
            }
            if (!is_subset(hand, arrives[rule])) {
                arrives.unite(rule, hand);
                for (int inner = grammar.begins[rule]; inner < grammar.ends[rule]; ++inner) work.add(inner);
            }
            intersect(hand, passes[rule]);
            if (begins) unite(hand, leaves[rule]);
        }
        const bool stuck = !overlap(hand, hand);
        if (!matched) intersect(hand, passes[head]);
        const bool internal = grammar.roles[head] == role::operand || grammar.roles[head] == role::operator_tail ||
                              grammar.roles[head] == role::bounded;
        if (phase == report && !internal && !stuck && !overlap(hand, sets.follow[head])) ++result.stranded;
    }

    constexpr void reach(int symbol) {
        if (mark::kind_of(symbol) == mark::special) return;
        if (mark::index_of(symbol) >= reached.size) reached.resize(mark::index_of(symbol) + 1, 0);
        reached[mark::index_of(symbol)] = 1;
    }

    /// Whether something that the user wrote is lost if `rest` cannot begin with its first symbol. The tails of
    /// operators and the rules of a rewritten grammar hold copies, and another copy may be alive.
    [[nodiscard]] constexpr bool is_lost(const flat_grammar& grammar, const grammar_sets& sets, int head,
                                         int_span rest) const {
        const int rule = rest[0] - rule_base;
        if (rule >= 0 && !overlap(sets.first[rule], sets.first[rule])) return false;
        if (is_rewritten(grammar) || grammar.roles[head] == role::operator_tail ||
            (rule >= 0 && grammar.roles[rule] == role::operator_tail))
            return has_lost_reduction(grammar, sets.derives_empty(rest[0]) ? rest.until(1) : rest, 3);
        return true;
    }

    [[nodiscard]] constexpr bool has_lost_reduction(const flat_grammar& grammar, int_span symbols, int depth) const {
        for (const int symbol : symbols) {
            if (is_mark(symbol) && mark::kind_of(symbol) != mark::special &&
                (mark::index_of(symbol) >= reached.size || reached[mark::index_of(symbol)] == 0))
                return true;
            if (!is_rule(symbol) || depth == 0 || &symbol != symbols.data + leading_marks(symbols)) continue;
            for (int inner = grammar.begins[symbol - rule_base]; inner < grammar.ends[symbol - rule_base]; ++inner)
                if (has_lost_reduction(grammar, grammar.bodies[inner], depth - 1)) return true;
        }
        return false;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
