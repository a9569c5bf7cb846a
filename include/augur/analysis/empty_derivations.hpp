// Takes out the derivations that go round without a token, in rules with `full_lookahead`. All sentences stay, and the
// marks move with their symbols.
#pragma once

#include <augur/analysis/sets.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A loop or an option whose body can be empty.
constexpr bool has_empty_round(const flat_grammar& grammar, const grammar_sets& sets, int rule) {
    const int its_role = grammar.roles.data[rule];
    return (its_role == role::option || its_role == role::loop || its_role == role::bounded) &&
           sets.reachable.data[rule] != 0 && sets.derives_empty(grammar.bodies[grammar.begins.data[rule]]);
}

constexpr bool has_empty_rounds(const flat_grammar& grammar, const grammar_sets& sets) {
    for (int rule = 0; rule < grammar.rules(); ++rule)
        if (grammar.is_searched(rule) && has_empty_round(grammar, sets, rule)) return true;
    return false;
}

/// Rewrites a grammar rule by rule, and makes rules for the derivations of others that are not empty.
///
/// Those of one rule are in two halves: before its empty derivation, and after it. So the derivations of a string
/// `A B` stay in their order: early A and any B, empty A and early B, empty A and late B, late A and any B.
class nonempty_writer {
public:
    constexpr nonempty_writer(const flat_grammar& grammar, const grammar_sets& sets)
        : grammar_(grammar), sets_(sets), result_(grammar.bare_rules()), halves_(2 * grammar.rules(), -1),
          has_(2 * grammar.rules(), 0) {
        for (const int rule : sets.corners.order)
            if (sets.shortest[rule] == 0) find_halves(rule);
    }

    constexpr void add(int rule, int_span body) { result_.add_production(rule, body); }

    /// Adds the derivations of `front body back` in which `body` is not empty.
    constexpr void add_nonempty(int rule, int_span body, int_span front = {}, int_span back = {}) {
        for (const int half : {early, late}) add_half(rule, half, body, front, back);
    }

    /// Adds a production to `rule`, for the derivations that are not empty. If it is a round of a loop or a `repeat`,
    /// it is that round which must not be.
    constexpr void add_nonempty_production(int rule, int production) {
        const auto [head, body] = grammar_.production(production);
        const int repeats =
            skips_empty_round(head) && body.size > 0 && is_later_rounds(body[body.size - 1], head) ? 1 : 0;
        // A `greedy` that the user did not write must not reach a choice further out.
        const int from = rule != head && grammar_.is_greedy_by_itself(head) && body.has(mark::greedy) ? 1 : 0;
        add_nonempty(rule, body.until(body.size - repeats).from(from), {}, body.from(body.size - repeats));
    }

    [[nodiscard]] constexpr bool skips_empty_round(int rule) const {
        return grammar_.is_searched(rule) && has_empty_round(grammar_, sets_, rule);
    }

    /// The marks of the empty derivation of some symbols.
    [[nodiscard]] constexpr ints empty_marks(int_span symbols) const {
        ints marks;
        ints open;
        for (int at = symbols.size - 1; at >= 0; --at) open.push(symbols[at]);
        while (open.size > 0) {
            const int symbol = open.pop();
            if (is_mark(symbol) && symbol != mark::greedy) marks.push(symbol);
            if (!is_rule(symbol)) continue;
            const int_span body = grammar_.bodies[empty_of(symbol - rule_base)];
            for (int at = body.size - 1; at >= 0; --at) open.push(body[at]);
        }
        return marks;
    }

    /// Adds what makes `rule`, which can be empty, a choice between its halves and nothing.
    constexpr void add_halves(int rule) {
        const ints whole(1, rule_base + rule);
        add_half(rule, early, whole, {}, {});
        add(rule, empty_marks(whole));
        add_half(rule, late, whole, {}, {});
    }

    constexpr flat_grammar finish() {
        for (int next = 0; next < wanted_.size; ++next) {
            const int rule = wanted_[next] / 2;
            const int half = wanted_[next] % 2;
            const int made = halves_[wanted_[next]];
            const int empty = empty_of(rule);
            for (int production = grammar_.begins[rule]; production < grammar_.ends[rule]; ++production)
                if (production == empty) add_half(made, half, grammar_.bodies[production], {}, {});
                else if ((production < empty) == (half == early)) add_nonempty_production(made, production);
        }
        return static_cast<flat_grammar&&>(result_);
    }

private:
    enum : int { early, late };

    [[nodiscard]] constexpr bool is_later_rounds(int symbol, int round) const {
        return is_rule(symbol) && grammar_.roles[symbol - rule_base] == grammar_.roles[round] &&
               grammar_.sources[symbol - rule_base] == grammar_.sources[round];
    }

    /// The production by which a rule is empty. For a loop or an option that is the one with no round.
    [[nodiscard]] constexpr int empty_of(int rule) const {
        return skips_empty_round(rule) ? grammar_.ends[rule] - 1 : empty_production(grammar_, sets_, rule);
    }

    /// Rules at its left edge have been looked at, unless they lead back to it. Then its sentences count as early.
    constexpr void find_halves(int rule) {
        const int empty = empty_of(rule);
        for (int production = grammar_.begins[rule]; production < grammar_.ends[rule]; ++production) {
            const ints first = sets_.first_of(grammar_.bodies[production]);
            if (production != empty && overlap(first, first)) has_[2 * rule + (production < empty ? early : late)] = 1;
        }
        for (const int symbol : without_marks(grammar_.bodies[empty])) {
            const int inner = symbol - rule_base;
            for (const int half : {early, late})
                if (has_[2 * inner + half] != 0 || sets_.corners.leader[inner] == sets_.corners.leader[rule])
                    has_[2 * rule + half] = 1;
        }
    }

    constexpr int symbol_for(int rule, int half) {
        int& made = halves_[2 * rule + half];
        if (made < 0) {
            const int origin = grammar_.roles[rule] >= role::tail ? grammar_.sources[rule] : rule;
            made = result_.add_rule(role::factored, grammar_.owners[rule], origin);
            wanted_.push(2 * rule + half);
        }
        return rule_base + made;
    }

    /// One production for each symbol that can be the first not to be empty.
    constexpr void add_half(int rule, int half, int_span body, int_span front, int_span back) {
        int passable = 0;
        while (passable < body.size && sets_.derives_empty(body[passable])) ++passable;
        const auto add_from = [&](int at, int symbol) {
            ints made(front);
            if (body.until(at).has(mark::greedy)) made.push(mark::greedy);
            made.append(empty_marks(body.until(at)));
            made.push(symbol);
            made.append(body.from(at + 1));
            made.append(back);
            add(rule, made);
        };
        for (int nth = 0; nth < passable; ++nth) {
            const int at = half == early ? nth : passable - 1 - nth;
            if (is_rule(body[at]) && has_[2 * (body[at] - rule_base) + half] != 0)
                add_from(at, symbol_for(body[at] - rule_base, half));
        }
        if (half == early && passable < body.size) add_from(passable, body[passable]);
    }

    const flat_grammar& grammar_;
    const grammar_sets& sets_;
    flat_grammar result_;
    ints halves_; ///< for each rule and half, the rule that was made for it, or -1
    ints has_;    ///< for each rule and half, whether it may have a sentence
    ints wanted_;
};

/// A round of a loop or an option must take a token.
constexpr flat_grammar without_empty_rounds(const flat_grammar& grammar, const grammar_sets& sets) {
    nonempty_writer out(grammar, sets);
    for (int production = 0; production < grammar.productions(); ++production) {
        const auto [rule, body] = grammar.production(production);
        if (production == grammar.begins[rule] && out.skips_empty_round(rule))
            out.add_nonempty_production(rule, production);
        else out.add(rule, body);
    }
    return out.finish();
}

/// For the leader of each left-recursive cycle, whether some rule of it has `full_lookahead`.
constexpr ints searched_cycles(const flat_grammar& grammar, const grammar_sets& sets) {
    ints searched(grammar.rules(), 0);
    for (int rule = 0; rule < grammar.rules(); ++rule)
        if (sets.corners.cyclic[rule] != 0 && grammar.is_searched(rule)) searched[sets.corners.leader[rule]] = 1;
    return searched;
}

/// No left recursion goes through a symbol that is empty, or one that can be.
constexpr flat_grammar with_plain_corners(const flat_grammar& grammar, const grammar_sets& sets) {
    const ints searched = searched_cycles(grammar, sets);
    nonempty_writer out(grammar, sets);
    for (int production = 0; production < grammar.productions(); ++production) {
        const auto [rule, body] = grammar.production(production);
        if (searched[sets.corners.leader[rule]] == 0) out.add(rule, body);
        else if (sets.shortest[rule] != 0) out.add_nonempty(rule, body);
        else if (production == grammar.begins[rule]) out.add_halves(rule);
    }
    return out.finish();
}

/// No rule derives just itself. The grammar must be `with_plain_corners`.
constexpr flat_grammar without_unit_cycles(const flat_grammar& grammar, const grammar_sets& sets) {
    const ints searched = searched_cycles(grammar, sets);
    // The rule that a production can be alone, or -1.
    const auto unit_of = [&](int production) {
        const auto [rule, body] = grammar.production(production);
        const int lead = leading_marks(body);
        const bool is_unit = searched[sets.corners.leader[rule]] != 0 && lead < body.size && is_rule(body[lead]) &&
                             sets.derives_empty(body.from(lead + 1));
        return is_unit ? body[lead] - rule_base : -1;
    };
    ints pairs;
    for (int production = 0; production < grammar.productions(); ++production)
        if (const int unit = unit_of(production); unit >= 0) pairs.append({grammar.heads[production], unit});
    const components cycles = find_components(group_pairs(grammar.rules(), pairs));

    nonempty_writer out(grammar, sets);
    for (int goal = 0; goal < grammar.rules(); ++goal) {
        ints reached(1, goal);
        lists around; // for each of those, the marks before it and those after it
        around.close();
        around.close();
        for (int next = 0; next < reached.size; ++next) {
            const ints front(around[2 * next]);
            const ints back(around[2 * next + 1]);
            for (int production = grammar.begins[reached[next]]; production < grammar.ends[reached[next]];
                 ++production) {
                const int_span body = grammar.bodies[production];
                const int unit = unit_of(production);
                if (unit < 0 || cycles.leader[unit] != cycles.leader[goal]) {
                    out.add(goal, joined(joined(front, body), back));
                    continue;
                }
                const int lead = leading_marks(body);
                out.add_nonempty(goal, body.from(lead + 1), joined(front, body.until(lead + 1)), back);
                if (reached.view().has(unit)) continue;
                reached.push(unit);
                around.add(joined(front, body.until(lead)));
                around.add(joined(out.empty_marks(body.from(lead + 1)), back));
            }
        }
    }
    return out.finish();
}

/// Leaves out the productions that have no sentence. The halves of a left-recursive rule can have such.
constexpr flat_grammar without_endless(const flat_grammar& grammar, const grammar_sets& sets) {
    flat_grammar kept = grammar.bare_rules();
    for (int production = 0; production < grammar.productions(); ++production)
        if (sets.length_of(grammar.bodies[production]) != endless)
            kept.add_production(grammar.heads[production], grammar.bodies[production]);
    return kept;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
