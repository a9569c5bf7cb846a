// Fits the table to one consumer: keeps only the marks that it needs, and numbers the symbols densely.
//
// The machine's symbols are the terminals, then the rules, then the marks. Of `n` kept marks, the first
// are the error productions'. If the grammar has gaps, `n` late marks follow, then open and close.
#pragma once

#include <augur/support/stage.hpp>
#include <augur/table/parse_table.hpp>
namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The symbols that the machine may copy at once, beyond those that it needs.
inline constexpr int copy_chunk = 8;

struct packed_table {
    // For each entry.
    ints offsets; ///< into `pool`: the symbols to push, bottom first, then the marks to run first
    ints counts;
    ints leads;
    ints depths; ///< how many of the symbols are not marks

    ints pool;
    int longest = 0;
    int gaps = 0;

    constexpr void fields(auto& visit) { visit(offsets, counts, leads, depths, pool, longest, gaps); }
};

/// The marks that a consumer wants, in the order of the indices that it is given.
struct mark_selection {
    ints marks;
    int mistakes = 0; ///< the first of them
    int heights = 0;  ///< those, and the next ones, which count the parts of an `any_order`
    int common = 0;   ///< those, and the next ones, which measure the tree

    constexpr void fields(auto& visit) { visit(marks, mistakes, heights, common); }
};

/// The marks that decide whether a text is valid, so that every consumer hears of them.
constexpr mark_selection select_common_marks(const written_grammar& written) {
    mark_selection selected;
    ints parts;
    ints heights;
    const int* const steps = written.reductions.steps.data;
    for (int reduction = 0; reduction < written.reductions.steps.size; ++reduction)
        if (steps[reduction] >= step::mistake && steps[reduction] <= step::height)
            (steps[reduction] == step::mistake  ? selected.marks
             : steps[reduction] == step::height ? heights
                                                : parts)
                .push(mark::make(mark::reduce, reduction));
    selected.mistakes = selected.marks.size;
    selected.marks.append(parts);
    selected.heights = selected.marks.size;
    selected.marks.append(heights);
    selected.common = selected.marks.size;
    return selected;
}

/// For each mark that is selected, how many matches it joins into one; or one of these.
struct joining {
    static constexpr int boundary = -1; ///< it stands before what comes next
    static constexpr int token = -2;    ///< it belongs to what has just ended
};

constexpr ints operand_counts(const written_grammar& written, const mark_selection& selected) {
    ints counts;
    for (const int each : selected.marks) {
        const int its_step =
            mark::kind_of(each) == mark::enter ? step::mistake : written.reductions.steps[mark::index_of(each)];
        counts.push(its_step == step::token || its_step == step::height ? joining::token
                    : its_step >= step::mistake                         ? joining::boundary
                                                : written.reductions.operands[mark::index_of(each)].size);
    }
    return counts;
}

/// Gives each mark its symbol in the machine, or 0 if it is dropped.
class mark_numbering {
public:
    constexpr mark_numbering(const flat_grammar& grammar, const mark_selection& selected)
        : terminals_(grammar.terminals), first_(grammar.terminals + grammar.rules()) {
        const int count = selected.marks.size;
        for (int index = 0; index < count; ++index) {
            set(selected.marks[index], first_ + index);
            if (mark::kind_of(selected.marks[index]) == mark::reduce)
                set(mark::make(mark::late, mark::index_of(selected.marks[index])), first_ + count + index);
        }
        const int* const symbols = grammar.bodies.items.data;
        for (int i = 0; i < grammar.bodies.items.size && count > 0 && !gaps; ++i)
            gaps = symbols[i] < 0 && (-1 - symbols[i]) % mark::kinds == mark::late && (*this)(symbols[i]) != 0;
        if (!gaps) return;
        set(mark::open_gap, first_ + 2 * count);
        set(mark::close_gap, first_ + 2 * count + 1);
    }

    constexpr int operator()(int symbol) const { return -symbol < numbers.size ? numbers.data[-symbol] : 0; }

    /// The machine's symbol for any symbol.
    [[nodiscard]] constexpr int of_symbol(int symbol) const {
        return symbol < 0 ? (*this)(symbol) : symbol < rule_base ? symbol : symbol - rule_base + terminals_;
    }

    ints numbers; ///< by the negated mark
    bool gaps = false;

private:
    constexpr void set(int symbol, int number) {
        if (-symbol >= numbers.size) numbers.resize(1 - symbol, 0);
        numbers.data[-symbol] = number;
    }

    int terminals_;
    int first_;
};

struct table_packing {
    packed_table result;

    constexpr void fields(auto& visit) { visit(result); }

    constexpr bool advance(const flat_grammar& grammar, const parse_table& table, const mark_selection& selected,
                           effort& budget) {
        const mark_numbering number(grammar, selected);
        result.gaps = number.gaps ? 1 : 0;
        for (int entry = result.offsets.size; entry < table.kinds.size; ++entry) {
            if (budget.exhausted()) return false;
            const int_span string = table.strings[entry];
            budget.spend(80 + string.size * 12);
            if (table.kinds.data[entry] == move_kind::decide) add(table.leads[entry], string[0], 0, 0);
            else pack(grammar, number, string, table.leads.data[entry]);
        }
        return true;
    }

private:
    constexpr void add(int offset, int count, int lead, int depth) {
        result.offsets.push(offset);
        result.counts.push(count);
        result.leads.push(lead);
        result.depths.push(depth);
        if (count + lead > result.longest) result.longest = count + lead;
    }

    constexpr void pack(const flat_grammar& grammar, const mark_numbering& number, int_span string, int lead) {
        ints& pool = result.pool;
        if (pool.size + string.size > pool.capacity) pool.reserve(pool.size + string.size);
        const int offset = pool.size;
        const int marks = number.numbers.size;
        int depth = 0;
        for (int i = string.size - 1; i >= lead; --i) {
            const int symbol = string.data[i];
            if (symbol >= 0) {
                pool.data[pool.size++] = symbol < rule_base ? symbol : symbol - rule_base + grammar.terminals;
                ++depth;
            } else if (-symbol < marks && number.numbers.data[-symbol] != 0) {
                pool.data[pool.size++] = number.numbers.data[-symbol];
            }
        }
        const int count = pool.size - offset;
        for (int i = 0; i < lead && marks > 0; ++i)
            if (number(string.data[i]) != 0) pool.data[pool.size++] = number(string.data[i]);
        add(offset, count, pool.size - offset - count, depth);
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
