// Fills the LL table row by row, in slices that fit the limits of compilers, and lets equal rows share their cells.
#pragma once

#include <augur/analysis/conflict_search.hpp>
#include <augur/table/ll_table.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Takes the rules from the left corners up, so that a rule's entries extend those of the rule it begins with.
struct table_building {
    parse_table result;
    list_set shapes;
    ints decided; ///< for each rule, 1 + the index of its first decision, or 0
    int next = -1;
    int production = -1; ///< the next one of the current rule, or -1 before its first

    constexpr void fields(auto& visit) { visit(result, shapes, decided, next, production); }

    constexpr bool advance(const flat_grammar& grammar, const grammar_sets& sets, const conflict_list& checked,
                           effort& budget) {
        return advance(grammar, sets, checked, 1, budget);
    }

    /// The table may be `scale` times as large as its limit.
    constexpr bool advance(const flat_grammar& grammar, const grammar_sets& sets, const conflict_list& checked,
                           int scale, effort& budget) {
        if (next < 0) begin(grammar, checked);
        for (; next < grammar.roles.size && result.too_large == 0; ++next) {
            const int rule = sets.corners.order.data[next];
            if (sets.reachable.data[rule] == 0) continue;
            if (production < 0) {
                production = grammar.begins.data[rule];
                result.begins.data[rule] = result.kinds.size;
                if (decided.data[rule] != 0) add_decisions(checked, rule);
                attribute(grammar, -1);
            }
            for (; production < grammar.ends.data[rule]; ++production) {
                if (budget.exhausted()) return false;
                const int before = result.strings.items.size + 10 * result.kinds.size;
                row_writer row(result, decided, rule);
                enter_under_first(row, grammar.bodies[production], sets);
                attribute(grammar, production);
                budget.spend(80 + (result.strings.items.size + 10 * result.kinds.size - before) * 12);
            }
            production = -1;
            finish_rule(grammar, sets, checked, rule, budget);
            if (result.cells.items.size + result.strings.items.size + 4 * result.kinds.size >
                parse_table::most_size * scale)
                result.too_large = 1;
        }
        return true;
    }

private:
    constexpr void begin(const flat_grammar& grammar, const conflict_list& checked) {
        next = 0;
        result.begins = result.ends = result.shapes = decided = ints(grammar.rules(), 0);
        result.passes = ints(grammar.rules(), -1);
        for (int index = checked.decisions.size() - 1; index >= 0; --index)
            decided[checked.decisions[index][0]] = index + 1;
        shapes.intern(int_span{});
        result.lowest.push(0);
        result.cells.close();
    }

    /// The newest entries are those of a production.
    constexpr void attribute(const flat_grammar& grammar, int its_production) {
        if (grammar.searched.size > 0) result.productions.resize(result.kinds.size, its_production);
    }

    constexpr void add_decisions(const conflict_list& checked, int rule) {
        for (int index = decided[rule] - 1; index < checked.decisions.size() && checked.decisions[index][0] == rule;
             ++index) {
            result.strings.items.push(checked.decisions[index].size - 2);
            result.close_entry(move_kind::decide, checked.decisions[index][1], 0);
        }
    }

    constexpr void finish_rule(const flat_grammar& grammar, const grammar_sets& sets, const conflict_list& checked,
                               int rule, effort& budget) {
        const int begin = result.begins.data[rule];
        result.ends.data[rule] = result.kinds.size;
        const int_span keys = result.keys.view().from(begin);
        result.shapes.data[rule] = shapes.intern(keys);
        budget.spend(150 + keys.size * 6);
        if (result.shapes.data[rule] == result.lowest.size) add_row(sets, checked, keys, budget);
        if (sets.shortest.data[rule] == 0) {
            row_writer row(result, decided, rule);
            const int empty = empty_production(grammar, sets, rule);
            enter_under_follow(row, grammar.bodies[empty], sets);
            attribute(grammar, empty);
        }
        for (int entry = begin; entry < result.kinds.size && result.kinds.data[entry] == move_kind::decide; ++entry) {
            result.leads[entry] = result.kinds.size;
            for (const int candidate : checked.decisions[decided[rule] - 1 + entry - begin].from(2)) {
                result.strings.items.append(grammar.bodies[candidate]);
                result.close_entry(move_kind::descend, 0, 0);
                attribute(grammar, candidate);
            }
        }
        if (grammar.guards.size > 0) add_ways(grammar, sets, rule, budget);
    }

    constexpr void add_ways(const flat_grammar& grammar, const grammar_sets& sets, int rule, effort& budget) {
        const ints guards = guard_set(grammar);
        budget.spend(100 + grammar.guards.size * 5);
        if (!overlap(sets.first[rule], guards)) return;
        for (int each = grammar.begins[rule]; each < grammar.ends[rule]; ++each) {
            budget.spend(200);
            if (!overlap(sets.first_of(grammar.bodies[each]), guards)) continue;
            result.strings.items.append(grammar.bodies[each]);
            result.ways.append({rule, result.close_entry(move_kind::descend, 0, 0)});
            attribute(grammar, each);
        }
    }

    /// Where keys overlap, the earlier wins: that is a decision, or a greedy choice.
    constexpr void add_row(const grammar_sets& sets, const conflict_list& checked, int_span keys, effort& budget) {
        const auto terminals_of = [&](int key) {
            return key >= conflict_list::first_set ? checked.terminal_sets[key - conflict_list::first_set]
                                                   : sets.first[key - rule_base];
        };
        ints all = ints(sets.first.words, 0);
        for (const int key : keys)
            if (key < rule_base) add_bit(all, key);
            else unite(all, terminals_of(key));
        int low = 0;
        int high = all.size;
        while (low < high && all.data[low] == 0) ++low;
        while (low < high && all.data[high - 1] == 0) --high;
        const int lowest = low == high ? 0 : 32 * low + std::countr_zero(static_cast<unsigned>(all.data[low]));
        const int size =
            low == high ? 0 : 32 * high - std::countl_zero(static_cast<unsigned>(all.data[high - 1])) - lowest;
        const int origin = result.cells.items.size - lowest;
        result.cells.items.resize(result.cells.items.size + size, 0);
        int* const cells = result.cells.items.data;
        for (int index = keys.size; index > 0; --index) {
            const int key = keys.data[index - 1];
            if (key < rule_base) {
                cells[origin + key] = index;
                continue;
            }
            const int* const first = terminals_of(key).data;
            for (int word = low; word < high; ++word)
                for (auto bits = static_cast<unsigned>(first[word]), bit = 0U; bits != 0; bits >>= 1U, ++bit)
                    if ((bits & 1U) != 0) cells[origin + 32 * word + static_cast<int>(bit)] = index;
        }
        result.lowest.push(lowest);
        result.cells.close();
        budget.spend(100 + size * 6 + keys.size * (20 + 3 * all.size));
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
