// The table once more, for the machine that has code for each of its cells.
//
// A step is a string of the machine's symbols in the order in which they are matched. A cell's step is the expansion of
// its rule down to the terminal. What is left of a step after a rule is a step too, so the stack holds one number for
// it. A rule is closed if it is small and not recursive: the code of its steps stands wherever it is used.
#pragma once

#include <augur/table/parser_tables.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct step_kind {
    enum : int {
        stop,   ///< steps 0 and 1, which reject and accept
        cell,   ///< its first symbol other than a mark is the terminal
        pass,   ///< the marks of an empty derivation
        resume, ///< the rest of another step
        ask,    ///< the first byte does not tell the cell, so the lexer must
    };
};

struct step_table {
    static constexpr int rejects = 0;
    static constexpr int accepts = 1;
    static constexpr int most_steps = 0x100;
    /// In symbols that have code.
    static constexpr int most_closed = 48;
    static constexpr int most_code = 600;
    /// A rule with no more cells than this has their code where it is used, while the whole stays within `little_code`.
    static constexpr int few_cells = 2;
    static constexpr int little_code = 200;

    int fits = 0;
    int levels = 0; ///< how many rules deep that goes
    int piles = 0;  ///< whether steps that are only marks can pile up on the stack without end

    // For each step.
    lists strings;
    ints kinds;
    ints rules;
    ints peaks;  ///< the most symbols other than marks that it puts on the plain machine's stack, with the end of input
    ints looped; ///< whether the machine's loop can come to it
    ints rests;  ///< for each symbol of the strings, the step that resumes after it, or 0
    ints starts;

    // For each rule.
    lists cells; ///< pairs of a terminal and a step
    ints passes;
    ints asks;
    ints sizes; ///< of its code, if it is closed; otherwise 0

    constexpr void fields(auto& visit) {
        visit(fits, levels, piles, strings, kinds, rules, peaks, looped, rests, starts, cells, passes, asks, sizes);
    }
};

class step_building {
public:
    constexpr step_building(const flat_grammar& grammar, const grammar_sets& sets, const parse_table& table,
                            const packed_table& packed)
        : grammar_(grammar), sets_(sets), table_(table), packed_(packed), terminals_(grammar.terminals),
          first_mark_(grammar.terminals + grammar.rules()) {}

    constexpr step_table build() {
        add(step_kind::stop, 0, {});
        add(step_kind::stop, 1, {});
        if (!write_cells()) return {};
        close_rules();
        for (const int start : grammar_.starts)
            made_.starts.push(add(step_kind::resume, start, ints::of({terminals_ + start, end_of_input})));
        for (const int start : made_.starts) open_.push(start);
        while (open_.size > 0 && is_small()) follow(open_.pop());
        if (!is_small()) return {};
        while (made_.levels < 2 && code_size(made_.levels + 1) <= step_table::little_code) ++made_.levels;
        made_.fits = code_size(0) <= step_table::most_code ? 1 : 0;
        made_.piles = marks_pile_up() ? 1 : 0;
        return static_cast<step_table&&>(made_);
    }

private:
    [[nodiscard]] constexpr bool is_small() const {
        return made_.kinds.size <= step_table::most_steps && made_.rests.size <= 4 * step_table::most_code;
    }
    [[nodiscard]] constexpr int rule_of(int symbol) const { return symbol < first_mark_ ? symbol - terminals_ : -1; }
    [[nodiscard]] constexpr bool is_open(int rule) const { return rule >= 0 && made_.sizes[rule] == 0; }

    constexpr int add(int kind, int rule, int_span string, int peak = 0) {
        made_.kinds.push(kind);
        made_.rules.push(rule);
        made_.peaks.push(peak);
        made_.looped.push(0);
        made_.rests.resize(made_.rests.size + string.size, 0);
        return made_.strings.add(string);
    }

    [[nodiscard]] constexpr int_span leading_marks(int entry) const {
        return packed_.pool.view().from(packed_.offsets[entry] + packed_.counts[entry]).until(packed_.leads[entry]);
    }

    /// For the rules that a step can hold. The others are only ever expanded within a cell.
    constexpr bool write_cells() {
        ints used(grammar_.rules(), 0);
        ints pairs;
        made_.passes = made_.asks = made_.sizes = used;
        for (ints waiting = grammar_.starts; waiting.size > 0 && is_small();) {
            const int rule = waiting.pop();
            if (used[rule]++ != 0) continue;
            for (const int terminal : members(sets_.first[rule])) {
                const int step = write_cell(rule, terminal);
                pairs.append(ints::of({rule, terminal, rule, step}));
                for (const int symbol : made_.strings[step])
                    if (rule_of(symbol) >= 0) waiting.push(rule_of(symbol));
                if (!is_small()) return false;
            }
            if (table_.passes[rule] >= 0)
                made_.passes[rule] = add(step_kind::pass, rule, leading_marks(table_.passes[rule]));
        }
        made_.cells = group_pairs(grammar_.rules(), pairs);
        return is_small();
    }

    constexpr int write_cell(int rule, int terminal) {
        ints string;
        ints stack(1, terminals_ + rule);
        int depth = 2;
        int peak = 0;
        for (bool descends = true; descends;) {
            const int entry = table_.entry(stack.pop() - terminals_, terminal);
            descends = table_.kinds[entry] == move_kind::descend;
            string.append(leading_marks(entry));
            stack.append(packed_.pool.view().from(packed_.offsets[entry]).until(packed_.counts[entry]));
            depth += packed_.depths[entry] - 1;
            peak = larger(peak, depth - (descends ? 1 : 0));
        }
        string.push(terminal);
        while (stack.size > 0) string.push(stack.pop());
        return add(step_kind::cell, rule, string, peak);
    }

    constexpr void close_rules() {
        for (bool changed = true; changed;) {
            changed = false;
            for (int rule = grammar_.rules() - 1; rule >= 0; --rule) {
                if (made_.sizes[rule] != 0 || (made_.cells[rule].size == 0 && made_.passes[rule] == 0)) continue;
                int size = 1 + made_.strings[made_.passes[rule]].size;
                for (int i = 1; i < made_.cells[rule].size && size <= step_table::most_closed; i += 2)
                    size += closed_size(made_.strings[made_.cells[rule][i]], rule);
                if (size > step_table::most_closed) continue;
                made_.sizes[rule] = size;
                changed = true;
            }
        }
    }

    /// A rule may end in itself, as a loop.
    [[nodiscard]] constexpr int closed_size(int_span string, int rule) const {
        int size = 0;
        for (const int symbol : string.until(string.size - (rule_of(string[string.size - 1]) == rule ? 1 : 0))) {
            if (is_open(rule_of(symbol))) return step_table::most_closed;
            size += rule_of(symbol) < 0 ? 1 : made_.sizes[rule_of(symbol)];
        }
        return size;
    }

    constexpr void reach(int step) {
        if (step != 0 && made_.looped[step]++ == 0) open_.push(step);
    }

    /// Finds the steps that the loop can come to after this one.
    constexpr void follow(int step) {
        const ints string(made_.strings[step]);
        for (int at = 0; at < string.size; ++at) {
            const int rule = rule_of(string[at]);
            if (!is_open(rule)) continue;
            if (at + 1 < string.size) {
                const int known = rests_.intern(joined(ints(1, made_.rules[step]), string.view().from(at + 1)));
                if (known == rest_steps_.size)
                    rest_steps_.push(add(step_kind::resume, made_.rules[step], string.view().from(at + 1)));
                made_.rests[made_.strings.ends[step] - string.size + at] = rest_steps_[known];
                reach(rest_steps_[known]);
            }
            if (made_.asks[rule] == 0) {
                made_.asks[rule] = add(step_kind::ask, rule, {});
                reach(made_.asks[rule]);
                reach(made_.passes[rule]);
                for (int i = 1; i < made_.cells[rule].size; i += 2) reach(made_.cells[rule][i]);
            }
            if (made_.passes[rule] == 0) return;
        }
    }

    [[nodiscard]] constexpr int code_size(int levels) const {
        int size = 0;
        for (int step = 0; step < made_.kinds.size && size <= step_table::most_code; ++step)
            if (made_.looped[step] != 0 || made_.starts.view().has(step)) size += 1 + code_size(step, levels);
        return size;
    }

    [[nodiscard]] constexpr int code_size(int step, int levels) const {
        int size = 0;
        for (const int symbol : made_.strings[step]) {
            const int rule = rule_of(symbol);
            size += rule < 0 || is_open(rule) ? 1 : made_.sizes[rule];
            if (!is_open(rule)) continue;
            const int_span cells = made_.cells[rule];
            for (int i = 1; levels > 0 && cells.size <= 2 * step_table::few_cells && i < cells.size; i += 2)
                size += code_size(cells[i], levels - 1);
            if (made_.passes[rule] == 0 || size > step_table::most_code) break;
            size += made_.strings[made_.passes[rule]].size;
        }
        return size;
    }

    /// Whether a rule can come back to itself with only marks waiting.
    [[nodiscard]] constexpr bool marks_pile_up() const {
        ints pairs;
        ints marked;
        for (int step = 0; step < made_.kinds.size; ++step) {
            if (made_.kinds[step] != step_kind::cell) continue;
            const int_span string = made_.strings[step];
            int last = string.size - 1;
            while (string[last] >= first_mark_) --last;
            if (rule_of(string[last]) < 0) continue;
            const int edge[] = {made_.rules[step], rule_of(string[last])};
            pairs.append({edge, 2});
            if (last + 1 < string.size) marked.append({edge, 2});
        }
        if (marked.size == 0) return false;
        const components parts = find_components(group_pairs(grammar_.rules(), pairs));
        for (int i = 0; i < marked.size; i += 2)
            if (parts.leader[marked[i]] == parts.leader[marked[i + 1]]) return true;
        return false;
    }

    const flat_grammar& grammar_;
    const grammar_sets& sets_;
    const parse_table& table_;
    const packed_table& packed_;
    int terminals_;
    int first_mark_;
    step_table made_;
    ints open_;
    list_set rests_;
    ints rest_steps_;
};

constexpr step_table build_steps(const flat_grammar& grammar, const grammar_sets& sets, const parse_table& table,
                                 const packed_table& packed) {
    return step_building(grammar, sets, table, packed).build();
}

template <class Tables>
using step_stage = short_stage<build_steps, typename Tables::rule_source, final_sets<typename Tables::definition>,
                               typename Tables::table, typename Tables::packed>;

/// What is known of the symbols that wait at one place in the code. The sets are empty unless the lexer is guided.
template <class Set>
struct code_site {
    Set first;
    bool passes = true; ///< whether the stack must be looked at too
    Set beyond;         ///< all that the stack can add
    int waiting = 0;    ///< the symbols other than marks

    [[nodiscard]] constexpr Set possible() const {
        Set all = first;
        if (passes) all.unite(beyond);
        return all;
    }
};

/// The steps as constants for templates.
template <class Tables>
struct steps_of {
    using source = step_stage<Tables>;
    using site = code_site<typename Tables::terminal_bits>;

    static constexpr int count = source::get().kinds.size;
    static constexpr int rule_count = Tables::first_mark - Tables::terminals;
    static constexpr int levels = source::get().levels;

    struct step {
        int kind, rule, peak, begin, end;
        int token; ///< the index of a cell's terminal
        bool looped;
    };
    struct rule {
        int pass, ask, begin, end; ///< the last two in `cells`
        bool closed;
    };
    struct constants {
        fixed_array<step, count> steps;
        fixed_array<rule, rule_count> rules;
        fixed_array<int, source::get().rests.size> symbols, rests;
        fixed_array<int, source::get().cells.items.size> cells;
        fixed_array<int, rule_count> starts;
    };
    static constexpr constants all = [] {
        const step_table table = source::get();
        constants made;
        for (int at = 0, begin = 0; at < count; begin = table.strings.ends[at++]) {
            int token = begin;
            while (table.kinds[at] == step_kind::cell && table.strings.items[token] >= Tables::first_mark) ++token;
            made.steps.at[at] = {table.kinds[at],        table.rules[at], table.peaks[at],      begin,
                                 table.strings.ends[at], token,           table.looped[at] != 0};
        }
        for (int at = 0, begin = 0; at < rule_count; begin = table.cells.ends[at++])
            made.rules.at[at] = {table.passes[at], table.asks[at], begin, table.cells.ends[at], table.sizes[at] != 0};
        for (int at = 0; at < table.rests.size; ++at) {
            made.symbols.at[at] = table.strings.items.data[at];
            made.rests.at[at] = table.rests.data[at];
        }
        for (int at = 0; at < table.cells.items.size; ++at) made.cells.at[at] = table.cells.items.data[at];
        for (const int start : table.starts) made.starts.at[table.rules[start]] = start;
        return made;
    }();

    /// The site with only the stack under a rule.
    static constexpr site under([[maybe_unused]] int its_rule) {
        site made;
        if constexpr (Tables::guided)
            made.beyond = Tables::terminal_bits::from(final_sets<typename Tables::definition>::get().follow[its_rule]);
        return made;
    }

    static constexpr site before(int symbol, site then) {
        if (symbol >= Tables::first_mark) return then;
        if constexpr (Tables::guided) {
            const auto& opening = Tables::opening(static_cast<unsigned>(symbol));
            if (!opening.passes) then = {{}, false, {}, then.waiting};
            then.first.unite(opening.first);
        }
        ++then.waiting;
        return then;
    }

    /// The site before the symbols from `begin` to `end`.
    static constexpr site before(int begin, int end, site then) {
        while (end > begin) then = before(all.symbols.at[--end], then);
        return then;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
