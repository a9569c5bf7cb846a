// The LL table. A cell holds the whole expansion of a rule down to the terminal, so that a token usually
// costs one look-up.
#pragma once

#include <augur/analysis/conflict_search.hpp>

namespace augur::detail {

/// What the parser does with the symbol on top of its stack and the next token.
struct move_kind {
    enum : int {
        consume, ///< replace the symbol with what is left to match, and take the token
        pass,    ///< the symbol derives the empty string
        descend, ///< replace the symbol, and look again
        decide,  ///< look further ahead to choose among the descents that follow this entry's `lead`
        accept,
        reject,
    };
};

struct parse_table {
    /// A table with more cells or symbols than this does not fit the compilers' limits.
    static constexpr int most_size = 200'000;
    /// Each symbol that a production can begin with repeats the rest of it, which adds up if very many are optional.
    static constexpr int most_for_production = 40'000;

    // A rule has a few entries. Each is for one terminal, or for all of First of a rule.
    ints kinds;
    ints keys;
    ints leads;    ///< how many marks come before the token; for a decision, the first of its descents
    lists strings; ///< those marks, then what is left to match; for a decision, its number of descents
    ints begins;   ///< for each rule, its first entry
    ints ends;
    ints passes; ///< for each rule, its entry for the empty string, or -1

    // A row maps terminals to 1 + the index of an entry within the rule. It is trimmed at both ends, and
    // shared by all rules whose entries have the same keys.
    ints shapes; ///< for each rule, its row
    ints lowest; ///< for each row, its first terminal
    lists cells;
    int too_large = 0;

    constexpr void fields(auto& visit) {
        visit(kinds, keys, leads, strings, begins, ends, passes, shapes, lowest, cells, too_large);
    }

    /// The entry for a rule and a terminal, or -1.
    [[nodiscard]] constexpr int entry(int rule, int terminal) const {
        const int_span row = cells[shapes.data[rule]];
        const int at = terminal - lowest.data[shapes.data[rule]];
        return at >= 0 && at < row.size && row.data[at] != 0 ? begins.data[rule] + row.data[at] - 1 : passes.data[rule];
    }
};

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
        if (next < 0) begin(grammar, checked);
        for (; next < grammar.roles.size && result.too_large == 0; ++next) {
            const int rule = sets.corners.order.data[next];
            if (sets.reachable.data[rule] == 0) continue;
            if (production < 0) {
                production = grammar.begins.data[rule];
                result.begins.data[rule] = result.kinds.size;
                if (decided.data[rule] != 0) add_decisions(checked, rule);
            }
            for (; production < grammar.ends.data[rule]; ++production) {
                if (budget.exhausted()) return false;
                const int before = result.strings.items.size + 10 * result.kinds.size;
                add_production(grammar, sets);
                budget.spend(80 + (result.strings.items.size + 10 * result.kinds.size - before) * 12);
            }
            production = -1;
            finish_rule(grammar, sets, checked, rule, budget);
            if (result.cells.items.size + result.strings.items.size + 4 * result.kinds.size > parse_table::most_size)
                result.too_large = 1;
        }
        return true;
    }

private:
    // Beyond these sizes an entry descends instead of repeating another rule's entries.
    static constexpr int most_fused_entries = 8;
    static constexpr int most_fused_symbols = 8;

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

    /// Ends an entry whose string has been pushed.
    constexpr int close_entry(int kind, int key, int lead) {
        result.kinds.push(kind);
        result.keys.push(key);
        result.leads.push(lead);
        return result.strings.close();
    }

    constexpr void add_decisions(const conflict_list& checked, int rule) {
        for (int index = decided[rule] - 1; index < checked.decisions.size() && checked.decisions[index][0] == rule;
             ++index) {
            result.strings.items.push(checked.decisions[index].size - 2);
            close_entry(move_kind::decide, checked.decisions[index][1], 0);
        }
    }

    constexpr void add_production(const flat_grammar& grammar, const grammar_sets& sets) {
        const int_span body = grammar.bodies[production];
        ints& out = result.strings.items;
        ints marks; // of all that comes before the current symbol, which derives the empty string
        const int most = out.size + parse_table::most_for_production;
        for (int at = 0; at < body.size; ++at) {
            if (out.size > most) return void(result.too_large = 1);
            const int symbol = body.data[at];
            if (symbol < 0) {
                marks.push(symbol);
                continue;
            }
            const int_span rest = body.from(at + 1);
            if (symbol >= rule_base && can_fuse(symbol - rule_base, rest)) {
                fuse(marks, symbol - rule_base, rest);
            } else {
                out.append(marks);
                out.append(symbol < rule_base ? rest : body.from(at));
                close_entry(symbol < rule_base ? move_kind::consume : move_kind::descend, symbol, marks.size);
            }
            if (!sets.derives_empty(symbol)) return;
            marks.append(result.strings[result.passes.data[symbol - rule_base]]);
        }
    }

    static constexpr int count_symbols(int_span string) {
        int count = 0;
        for (int i = 0; i < string.size; ++i) count += string.data[i] >= 0 ? 1 : 0;
        return count;
    }

    [[nodiscard]] constexpr bool can_fuse(int rule, int_span rest) const {
        if (decided.data[rule] != 0 || result.ends.data[rule] - result.begins.data[rule] > most_fused_entries)
            return false;
        const int room = most_fused_symbols - count_symbols(rest);
        for (int entry = result.begins.data[rule]; entry < result.ends.data[rule]; ++entry) {
            const int_span string = result.strings[entry];
            if (string.size > room && (string.size > 4 * most_fused_symbols || count_symbols(string) > room))
                return false;
        }
        return true;
    }

    constexpr void fuse(int_span marks, int rule, int_span rest) {
        ints& out = result.strings.items;
        for (int entry = result.begins.data[rule]; entry < result.ends.data[rule]; ++entry) {
            const int needed = out.size + marks.size + rest.size + 4 * most_fused_symbols;
            if (needed > out.capacity) out.reserve(needed); // so that the entry stays in place while it is copied
            out.append(marks);
            out.append(result.strings[entry]);
            out.append(rest);
            close_entry(result.kinds.data[entry], result.keys.data[entry], marks.size + result.leads.data[entry]);
        }
    }

    constexpr void finish_rule(const flat_grammar& grammar, const grammar_sets& sets, const conflict_list& checked,
                               int rule, effort& budget) {
        const int begin = result.begins.data[rule];
        result.ends.data[rule] = result.kinds.size;
        const int_span keys = result.keys.view().from(begin);
        result.shapes.data[rule] = shapes.intern(keys);
        budget.spend(150 + keys.size * 6);
        if (result.shapes.data[rule] == result.lowest.size) add_row(sets, keys, budget);
        if (sets.shortest.data[rule] == 0) {
            ints marks;
            for (const int symbol : grammar.bodies[sets.cheapest.data[rule]])
                if (symbol < 0) marks.push(symbol);
                else marks.append(result.strings[result.passes.data[symbol - rule_base]]);
            result.strings.items.append(marks);
            result.passes.data[rule] = close_entry(move_kind::pass, 0, marks.size);
        }
        for (int entry = begin; entry < result.kinds.size && result.kinds.data[entry] == move_kind::decide; ++entry) {
            result.leads[entry] = result.kinds.size;
            for (const int candidate : checked.decisions[decided[rule] - 1 + entry - begin].from(2)) {
                result.strings.items.append(grammar.bodies[candidate]);
                close_entry(move_kind::descend, 0, 0);
            }
        }
    }

    /// Where keys overlap, the earlier wins: that is a decision, or a greedy choice.
    constexpr void add_row(const grammar_sets& sets, int_span keys, effort& budget) {
        ints all = ints(sets.first.words, 0);
        for (const int key : keys)
            if (key < rule_base) add_bit(all, key);
            else unite(all, sets.first[key - rule_base]);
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
            const int* const first = sets.first[key - rule_base].data;
            for (int word = low; word < high; ++word)
                for (auto bits = static_cast<unsigned>(first[word]), bit = 0U; bits != 0; bits >>= 1U, ++bit)
                    if ((bits & 1U) != 0) cells[origin + 32 * word + static_cast<int>(bit)] = index;
        }
        result.lowest.push(lowest);
        result.cells.close();
        budget.spend(100 + size * 6 + keys.size * (20 + 3 * all.size));
    }
};

} // namespace augur::detail
