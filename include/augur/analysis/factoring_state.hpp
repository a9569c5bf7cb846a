// One step of factoring: lines up the strings of a state, and takes off what they have in common.
#pragma once

#include <augur/analysis/guard_checks.hpp>
#include <augur/analysis/sets.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// For each rule, the terminals that can continue it at a point where it could also end. The loops that
/// stand for left recursion or for operators are not opened again, and neither is anything greedy.
constexpr bit_rows continuing_terminals(const flat_grammar& grammar, const grammar_sets& sets) {
    bit_rows continuing = bit_rows::empty(grammar.rules(), grammar.terminals);
    ints pairs;
    for (int production = 0; production < grammar.heads.size; ++production) {
        const int head = grammar.heads.data[production];
        const int_span body = grammar.bodies[production];
        if (grammar.roles.data[head] >= role::operators && grammar.roles.data[head] != role::group &&
            grammar.roles.data[head] != role::copies)
            continue;
        if (sets.shortest.data[head] == 0 && !body.until(leading_marks(body)).has(mark::greedy) &&
            !sets.derives_empty(body)) {
            ints first = sets.first_of(body);
            if (grammar.guards.size > 0) subtract(first, guard_set(grammar));
            continuing.unite(head, first);
        }
        for (int at = body.size - 1; at >= 0; --at) {
            if (body.data[at] >= rule_base) pairs.append({head, body.data[at] - rule_base});
            if (!sets.derives_empty(body.data[at])) break;
        }
    }
    const lists ends_with = group_pairs(grammar.rules(), pairs);
    include_reached(continuing, ends_with, find_components(ends_with));
    return continuing;
}

/// Makes the productions of one state.
class state_solver {
public:
    constexpr state_solver(const flat_grammar& grammar, const grammar_sets& sets, const bit_rows& continuing,
                           const ints& heights)
        : grammar_(grammar), sets_(sets), continuing_(continuing), heights_(heights) {}

    /// Whether the rule at `at` cannot tell where it ends and the rest of `string` begins.
    [[nodiscard]] constexpr bool runs_on(int_span string, int at) const {
        if (at + 1 >= string.size || string.data[at] < rule_base) return false;
        const int_span continuing = continuing_[string.data[at] - rule_base];
        return overlap(continuing, continuing) && overlap(continuing, sets_.first_of(string.from(at + 1)));
    }

    /// Substitutes leading rules until strings that can begin alike have the same leading symbol.
    /// Returns false if two strings can be empty, or the allowance is used up.
    constexpr bool align(lists& strings, effort& allowance) const {
        for (;;) {
            int empty = 0;
            for (int i = 0; i < strings.size(); ++i) empty += sets_.derives_empty(strings[i]) ? 1 : 0;
            allowance.spend(strings.size() * (250 + 10 * sets_.first.words) + strings.items.size * 12);
            if (allowance.exhausted() || (empty > 1 && !same_lead(strings))) return false;
            const int symbol = to_substitute(strings);
            if (symbol < 0) return true;
            strings = substituted(strings, symbol);
        }
    }

    /// Moves what all of `strings` have in common to `prefix`: at least their leading symbol.
    constexpr bool take_prefix(lists& strings, ints& prefix) const {
        for (bool aligned = true;; aligned = false) {
            take_common_marks(strings, prefix);
            const int symbol = lead(strings[0]);
            if (symbol < 0 || !same_lead(strings)) return true;
            for (int i = 0; i < strings.size() && !aligned; ++i)
                if (runs_on(strings[i], leading_marks(strings[i]))) return true;
            if (!take_symbol(strings, prefix)) return false;
        }
    }

    /// The first symbol that is not a mark, or -1.
    static constexpr int lead(int_span string) {
        const int at = leading_marks(string);
        return at < string.size ? string.data[at] : -1;
    }

private:
    static constexpr bool same_lead(const lists& strings) {
        for (int i = 1; i < strings.size(); ++i)
            if (lead(strings[i]) != lead(strings[0])) return false;
        return lead(strings[0]) >= 0;
    }

    /// The highest leading rule that runs on, or that can begin like a string with another lead; or -1.
    [[nodiscard]] constexpr int to_substitute(const lists& strings) const {
        list_set leads;
        bit_rows firsts = bit_rows::empty(strings.size(), grammar_.terminals);
        int chosen = -1;
        const auto consider = [&](int symbol) {
            if (is_rule(symbol) && (chosen < 0 || heights_[symbol - rule_base] > heights_[chosen - rule_base]))
                chosen = symbol;
        };
        for (int i = 0; i < strings.size(); ++i) {
            firsts.unite(leads.intern({lead(strings[i])}), sets_.first_of(strings[i]));
            if (runs_on(strings[i], leading_marks(strings[i]))) consider(lead(strings[i]));
        }
        repeat_finder shared(firsts.words);
        for (int i = 0; i < leads.size(); ++i) shared.add(firsts[i]);
        if (grammar_.guards.size > 0) subtract(shared.twice, guard_set(grammar_));
        for (int i = 0; i < leads.size(); ++i)
            if (overlap(firsts[i], shared.twice)) consider(leads[i][0]);
        return chosen;
    }

    [[nodiscard]] constexpr lists substituted(const lists& strings, int symbol) const {
        lists out;
        for (int i = 0; i < strings.size(); ++i) {
            const int_span string = strings[i];
            if (lead(string) != symbol) {
                out.add(string);
                continue;
            }
            const int at = leading_marks(string);
            for (int production = grammar_.begins[symbol - rule_base]; production < grammar_.ends[symbol - rule_base];
                 ++production) {
                out.items.append(string.until(at));
                out.items.append(grammar_.bodies[production]);
                out.add(string.from(at + 1));
            }
        }
        return out;
    }

    static constexpr void take_common_marks(lists& strings, ints& prefix) {
        const int_span model = strings[0];
        int common = leading_marks(model);
        for (int i = 1; i < strings.size(); ++i) {
            const int_span string = strings[i];
            int same = 0;
            while (same < common && same < string.size && string.data[same] == model.data[same]) ++same;
            common = same;
        }
        if (common == 0) return;
        // A greedy mark means something only right before its symbol.
        const bool greedy = model.until(common).has(mark::greedy) && !same_lead(strings);
        prefix.append(model.until(common));
        lists rests;
        for (int i = 0; i < strings.size(); ++i) {
            if (greedy) rests.items.push(mark::greedy);
            rests.add(strings[i].from(common));
        }
        strings = static_cast<lists&&>(rests);
    }

    /// Moves the shared leading symbol to `prefix`, and the marks before it into a gap.
    static constexpr bool take_symbol(lists& strings, ints& prefix) {
        bool gap = false;
        for (int i = 0; i < strings.size(); ++i)
            for (const int symbol : strings[i].until(leading_marks(strings[i]))) {
                if (symbol == mark::open_gap) return false;
                if (symbol == mark::greedy) prefix.push(symbol);
                gap = gap || mark::kind_of(symbol) == mark::reduce;
            }
        if (gap) prefix.push(mark::open_gap);
        prefix.push(lead(strings[0]));
        lists rests;
        for (int i = 0; i < strings.size(); ++i) {
            const int_span marks = strings[i].until(leading_marks(strings[i]));
            for (int at = marks.size - 1; at >= 0; --at)
                if (mark::kind_of(marks[at]) == mark::reduce)
                    rests.items.push(mark::make(mark::late, mark::index_of(marks[at])));
            if (gap) rests.items.push(mark::close_gap);
            for (const int symbol : marks)
                if (symbol == mark::close_gap || mark::kind_of(symbol) == mark::late) rests.items.push(symbol);
            rests.add(strings[i].from(marks.size + 1));
        }
        strings = static_cast<lists&&>(rests);
        return true;
    }

    const flat_grammar& grammar_;
    const grammar_sets& sets_;
    const bit_rows& continuing_;
    const ints& heights_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
