// What recovery makes up for a symbol that it gives up on.
#pragma once

#include <augur/table/parser_tables.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// For each rule, the body of its shortest sentence in the machine's symbols, last first.
constexpr lists shortest_bodies(const flat_grammar& grammar, const grammar_sets& sets, const mark_selection& selected) {
    const mark_numbering number(grammar, selected);
    lists bodies;
    for (int rule = 0; rule < grammar.rules(); ++rule) {
        const int_span body = sets.cheapest[rule] < 0 ? int_span{} : grammar.bodies[sets.cheapest[rule]];
        for (int at = body.size - 1; at >= 0; --at)
            if (body.data[at] >= 0 ? !grammar.is_guard(body.data[at]) : number(body.data[at]) != 0)
                bodies.items.push(number.of_symbol(body.data[at]));
        bodies.close();
    }
    return bodies;
}

template <class Tables>
constexpr int_span shortest_body(int rule_symbol) {
    using source = short_stage<shortest_bodies, typename Tables::rule_source, final_sets<typename Tables::definition>,
                               typename Tables::selection>;
    constexpr const auto& bodies = constant_lists_of<source>;
    const int rule = rule_symbol - Tables::terminals;
    return {bodies.items.at + bodies.begin(rule), bodies.size(rule)};
}

/// Gives `visit` the terminals and the marks of the shortest sentence of a symbol, until it returns false.
template <class Tables>
constexpr bool visit_shortest(int start, auto visit) {
    if constexpr (Tables::guarded)
        if (start < Tables::terminals && Tables::guards::all.has(start)) return true;
    if (start < Tables::terminals || start >= Tables::first_mark) return visit(start);
    for (ints open(1, start); open.size > 0;) {
        const int symbol = open.pop();
        if (symbol < Tables::terminals || symbol >= Tables::first_mark) {
            if (!visit(symbol)) return false;
            continue;
        }
        open.append(shortest_body<Tables>(symbol));
    }
    return true;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
