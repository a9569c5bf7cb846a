// What `compiled_rows` makes its functions from: the productions, and which rules get a function of their own.
#pragma once

#include <augur/table/parser_tables.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The productions with the machine's symbols, and what chooses among them.
struct compiled_grammar {
    lists bodies;
    ints waiting; ///< for each symbol, the symbols other than marks that come after it
    ints firsts;  ///< for each production, First of its body
    ints empties; ///< for each rule, the production that derives the empty string, or -1

    constexpr void fields(auto& visit) { visit(bodies, waiting, firsts, empties); }
};

struct grammar_compiling {
    compiled_grammar result;

    constexpr void fields(auto& visit) { visit(result); }

    constexpr bool advance(const flat_grammar& grammar, const grammar_sets& sets, const mark_selection& selected,
                           effort& budget) {
        const mark_numbering number(grammar, selected);
        while (result.bodies.size() < grammar.productions()) {
            if (budget.exhausted()) return false;
            const int_span body = grammar.bodies[result.bodies.size()];
            int waiting = without_marks(body).size;
            for (const int symbol : body) {
                if (symbol < 0 && number(symbol) == 0) continue;
                result.bodies.items.push(number.of_symbol(symbol));
                result.waiting.push(waiting -= symbol >= 0 ? 1 : 0);
            }
            result.bodies.close();
            result.firsts.append(sets.first_of(body));
            budget.spend(200 + body.size * 50);
        }
        for (int rule = 0; rule < grammar.rules(); ++rule)
            result.empties.push(sets.shortest[rule] == 0 ? sets.cheapest[rule] : -1);
        return true;
    }
};

/// The symbols of all start rules, with each rule written out wherever it is used. It stops counting at 1,000, and
/// gives that for a rule that is reached again other than by its own last symbol.
constexpr int unfolded_size(const flat_grammar& grammar) {
    constexpr int most = 1000;
    int size = 0;
    for (ints open = grammar.starts; open.size > 0 && size < most;) {
        const int rule = open.pop();
        for (int production = grammar.begins[rule]; production < grammar.ends[rule]; ++production) {
            const int_span body = grammar.bodies[production];
            size += body.size;
            for (int at = 0; at < body.size; ++at)
                if (is_rule(body[at]) && (body[at] != rule_base + rule || at + 1 < body.size))
                    open.push(body[at] - rule_base);
        }
    }
    return size;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
