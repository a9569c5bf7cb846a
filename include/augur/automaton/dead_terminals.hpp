// The uses of terminals that always lose to another terminal of the same length.
#pragma once

#include <augur/analysis/conflict_search.hpp>
#include <augur/analysis/sets.hpp>
#include <augur/analysis/work_list.hpp>
#include <augur/automaton/rivals.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A terminal that beats `terminal` on some text, if one of `rivals` does on every text that it matches; or -1.
constexpr int conqueror_of(const terminal_table& terminals, const rival_table& table, int terminal, int_span rivals) {
    int found = -1;
    for (int index = 0; index < table.rankings.size(); ++index) {
        const int_span ranking = table.rankings[index];
        int beater = -1;
        for (int i = 0; i < ranking.size; i += 2) {
            const int rival = ranking.data[i];
            if (rival == terminals.bases.data[terminal]) {
                if (beater < 0) return -1;
                found = beater;
            }
            if (beater < 0 && ranking.data[i + 1] < 0 && has_bit(rivals, rival)) beater = rival;
        }
    }
    return found;
}

/// The terminals that can beat others for certain. A soft keyword gives way, a `no_skip` does after a skip, and a
/// `scan` may.
constexpr ints firm_terminals(const terminal_table& terminals) {
    ints firm(words_for(terminals.size()), 0);
    bool skips = false;
    for (int terminal = 0; terminal < terminals.size(); ++terminal) skips = skips || terminals.skipped(terminal);
    for (int terminal = 0; terminal < terminals.size(); ++terminal)
        if (terminals.kind(terminal) != form::scanned &&
            (terminals.contextual != 0 ? !(skips && terminals.adjacent(terminal)) : terminals.soft[terminal] == 0))
            add_bit(firm, terminal);
    return firm;
}

/// The terminals that never win where all are candidates. Only those can be dead.
constexpr ints outranked_terminals(const terminal_table& terminals, const rival_table& table) {
    const ints firm = firm_terminals(terminals);
    ints wins(firm.size, 0);
    ints ends(firm.size, 0);
    for (int index = 0; index < table.rankings.size(); ++index) {
        bool beaten = false;
        for (int i = 0; i < table.rankings[index].size; i += 2) {
            const int terminal = table.rankings[index][i];
            add_bit(beaten ? ends : wins, terminal);
            beaten = beaten || (table.rankings[index][i + 1] < 0 && has_bit(firm, terminal));
        }
    }
    subtract(ends, wins);
    return ends;
}

/// With `contextual`, only the terminals that are always expected at a place are rivals there. Those sets are the
/// greatest that fit all uses. Where one is not known exactly it is too small, so what is called dead is dead.
struct dead_terminal_search {
    ints result;     ///< triples of a production, a position, and the terminal that wins there
    bit_rows before; ///< for each rule, what is always expected where it begins
    bit_rows at_end; ///< what it always still expects where it ends
    bit_rows after;  ///< what always can follow it
    ints outranked;
    work_list work;
    int reported = 0;

    constexpr void fields(auto& visit) { visit(result, before, at_end, after, outranked, work, reported); }

    constexpr bool advance(const terminal_table& terminals, const rival_table& table, const flat_grammar& grammar,
                           const grammar_sets& sets, effort& budget) {
        if (outranked.size == 0) begin(terminals, table, grammar, sets, budget);
        if (!overlap(outranked, outranked)) return true;
        while (terminals.contextual != 0 && work.done < work.productions.size) {
            if (budget.exhausted()) return false;
            narrow(grammar, sets, work.take(), budget);
        }
        const ints firm = firm_terminals(terminals);
        for (; reported < grammar.productions(); ++reported) {
            if (budget.exhausted()) return false;
            const production_view production = grammar.production(reported);
            budget.spend(60 + production.body.size * 25);
            for (int at = 0; at < production.body.size && sets.reachable[production.head] != 0; ++at) {
                if (!is_terminal(production.body[at]) || !has_bit(outranked, terminals.bases[production.body[at]]))
                    continue;
                ints rivals = firm;
                if (terminals.contextual != 0) intersect(rivals, expected_at(sets, production, at));
                budget.spend(500 + table.rankings.items.size * 20);
                if (const int winner = conqueror_of(terminals, table, production.body[at], rivals); winner >= 0)
                    result.append({reported, at, winner});
            }
        }
        return true;
    }

    /// Makes `expected_at` work for all terminals, at run time.
    constexpr void settle(const flat_grammar& grammar, const grammar_sets& sets) {
        prepare(grammar, sets);
        for (effort unlimited; work.done < work.productions.size;) narrow(grammar, sets, work.take(), unlimited);
    }

    [[nodiscard]] constexpr ints expected_at(const grammar_sets& sets, const production_view& production,
                                             int at) const {
        ints expected = first_of_rest(sets, production, at);
        while (at > 0 && is_mark(production.body[at - 1])) --at;
        if (at == 0) unite(expected, before[production.head]);
        else if (is_rule(production.body[at - 1])) unite(expected, at_end[production.body[at - 1] - rule_base]);
        return expected;
    }

private:
    constexpr void begin(const terminal_table& terminals, const rival_table& table, const flat_grammar& grammar,
                         const grammar_sets& sets, effort& budget) {
        outranked = outranked_terminals(terminals, table);
        if (terminals.are_ways != 0) subtract(outranked, searched_terminals(grammar));
        budget.spend(table.rankings.items.size * 60 + terminals.size() * 80);
        if (!overlap(outranked, outranked)) return;
        prepare(grammar, sets);
    }

    constexpr void prepare(const flat_grammar& grammar, const grammar_sets& sets) {
        before = at_end = after = {sets.first.words, ints(sets.first.cells.size, -1)};
        work = work_list::of_all(grammar);
        for (const int start : grammar.starts) {
            narrow_to(before, start, sets.first[start]);
            narrow_to(after, start, ints(before.words, 0));
        }
    }

    /// Returns whether the set gets smaller.
    static constexpr bool narrow_to(bit_rows& rows, int rule, int_span set) {
        if (is_subset(rows[rule], set)) return false;
        for (int i = 0; i < set.size; ++i) rows.cells[rule * rows.words + i] &= set[i];
        return true;
    }

    [[nodiscard]] constexpr ints first_of_rest(const grammar_sets& sets, const production_view& production,
                                               int at) const {
        ints expected = sets.first_of(production.body.from(at));
        if (sets.derives_empty(production.body.from(at))) unite(expected, after[production.head]);
        return expected;
    }

    constexpr void narrow(const flat_grammar& grammar, const grammar_sets& sets, int number, effort& budget) {
        const production_view production = grammar.production(number);
        if (sets.reachable[production.head] == 0) return;
        ints last(sets.first[production.head]);
        for (int at = 0; at < production.body.size; ++at) {
            const int rule = production.body[at] - rule_base;
            if (is_terminal(production.body[at])) last = ints(before.words, 0);
            if (rule < 0) continue;
            last = ints(at_end[rule]);
            const bool changed = narrow_to(before, rule, expected_at(sets, production, at));
            if (narrow_to(after, rule, first_of_rest(sets, production, at + 1)) || changed)
                for (int inner = grammar.begins[rule]; inner < grammar.ends[rule]; ++inner) work.add(inner);
            budget.spend(700 + 60 * before.words +
                         20 * (production.body.size + grammar.ends[rule] - grammar.begins[rule]));
        }
        if (narrow_to(at_end, production.head, last)) work.add_users_of(production.head, budget);
        budget.spend(200 + production.body.size * 60);
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
