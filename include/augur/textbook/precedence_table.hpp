// Operator precedence: the check for an operator grammar, Leading and Trailing, and the relations.
#pragma once

#include <augur/analysis/sets.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The first production that is empty or has two rules side by side, or -1.
constexpr int find_non_operator_production(const flat_grammar& grammar) {
    for (int production = 0; production < grammar.productions(); ++production) {
        const ints body = without_marks(grammar.bodies[production]);
        if (body.size == 0) return production;
        for (int at = 1; at < body.size; ++at)
            if (is_rule(body[at - 1]) && is_rule(body[at])) return production;
    }
    return -1;
}

/// Leading(A) has each terminal that is the first terminal of some form of A, with at most one rule before it.
/// Trailing is the same from the other end.
constexpr bit_rows edge_terminals(const flat_grammar& grammar, int from_end) {
    bit_rows sets = bit_rows::empty(grammar.rules(), grammar.terminals);
    ints pairs;
    for (int production = 0; production < grammar.productions(); ++production) {
        const ints body = without_marks(grammar.bodies[production]);
        for (int depth = 0; depth < smaller(body.size, 2); ++depth) {
            const int symbol = body[from_end != 0 ? body.size - 1 - depth : depth];
            if (is_terminal(symbol)) {
                sets.add(grammar.heads[production], symbol);
                break;
            }
            if (depth == 0) pairs.append({grammar.heads[production], symbol - rule_base});
        }
    }
    const lists includes = group_pairs(grammar.rules(), pairs);
    include_reached(sets, includes, find_components(includes));
    return sets;
}

struct relation {
    enum : int { yields = 1, equal = 2, takes = 4 };
};

/// A terminal that begins one production and follows a rule in another, as `-` does, has a second number for
/// its prefix use: its own plus the count of terminals. The token before it tells the two apart.
struct precedence_relations {
    flat_grammar grammar; ///< with those second numbers
    ints split;           ///< for each terminal, whether it has two
    ints enders;          ///< for each number, whether an operand can end with it
    ints cells;           ///< for each pair of numbers, its relations
    int conflict = -1;    ///< the first cell with more than one

    constexpr void fields(auto& visit) { visit(grammar, split, enders, cells, conflict); }
};

constexpr void split_prefix_uses(const flat_grammar& source, precedence_relations& table) {
    const int count = source.terminals;
    ints uses(count, 0);
    for (int production = 0; production < source.productions(); ++production) {
        const ints body = without_marks(source.bodies[production]);
        for (int at = 0; at < body.size; ++at)
            if (is_terminal(body[at])) uses[body[at]] |= at == 0 ? 1 : is_rule(body[at - 1]) ? 2 : 4;
    }
    for (const int use : uses) table.split.push(use == 3 ? 1 : 0);
    table.grammar = source;
    table.grammar.terminals = 2 * count;
    table.enders = ints(2 * count, 0);
    for (int production = 0; production < source.productions(); ++production) {
        const int_span body = source.bodies[production];
        const int lead = leading_marks(body);
        if (lead < body.size && is_terminal(body[lead]) && table.split[body[lead]] != 0)
            table.grammar.bodies.items[source.bodies.ends[production] - body.size + lead] += count;
        const ints symbols = without_marks(table.grammar.bodies[production]);
        if (symbols.size > 0 && is_terminal(symbols.back())) table.enders[symbols.back()] = 1;
    }
}

/// Settles the cells where the grammar says both "yields" and "takes". `levels` has a terminal, a level and
/// its form for each stated operator.
constexpr void apply_levels(precedence_relations& table, int_span levels) {
    const int width = table.grammar.terminals;
    const auto number = [&](int at) {
        return levels[at] + (levels[at + 2] == form::prefix && table.split[levels[at]] != 0 ? width / 2 : 0);
    };
    for (int one = 0; one < levels.size; one += 3)
        for (int other = 0; other < levels.size; other += 3) {
            int& cell = table.cells[number(one) * width + number(other)];
            if (cell != (relation::yields | relation::takes)) continue;
            const int kind = levels[one + 2];
            if (levels[one + 1] != levels[other + 1])
                cell = levels[one + 1] < levels[other + 1] ? relation::yields : relation::takes;
            else cell = kind == form::nonassoc ? 0 : kind == form::right ? relation::yields : relation::takes;
        }
}

constexpr precedence_relations relate_terminals(const flat_grammar& source, int start, int_span levels) {
    precedence_relations table;
    split_prefix_uses(source, table);
    const int width = table.grammar.terminals;
    const bit_rows leading = edge_terminals(table.grammar, 0);
    const bit_rows trailing = edge_terminals(table.grammar, 1);
    table.cells = ints(width * width, 0);
    const auto relate = [&](const ints& body) {
        for (int at = 0; at + 1 < body.size; ++at) {
            const int one = body[at];
            const int other = body[at + 1];
            if (is_terminal(one) && is_terminal(other)) table.cells[one * width + other] |= relation::equal;
            if (is_rule(one) && is_terminal(other))
                for (const int last : members(trailing[one - rule_base]))
                    table.cells[last * width + other] |= relation::takes;
            if (is_rule(one) || is_terminal(other)) continue;
            for (const int first : members(leading[other - rule_base]))
                table.cells[one * width + first] |= relation::yields;
            if (at + 2 < body.size && is_terminal(body[at + 2]) && one != end_of_input)
                table.cells[one * width + body[at + 2]] |= relation::equal;
        }
    };
    for (int production = 0; production < source.productions(); ++production)
        relate(without_marks(table.grammar.bodies[production]));
    relate(ints::of({end_of_input, rule_base + start, end_of_input}));
    apply_levels(table, levels);
    for (int cell = table.cells.size - 1; cell >= 0; --cell)
        if ((table.cells.data[cell] & (table.cells.data[cell] - 1)) != 0) table.conflict = cell;
    return table;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
