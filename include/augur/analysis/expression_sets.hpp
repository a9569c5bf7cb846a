// Empty and First of an expression that is not itself in the grammar.
#pragma once

#include <augur/analysis/sets.hpp>
#include <augur/model/reading.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct expression_sets {
    ints first;
    int nullable = 0;
    int known = 1; ///< whether the grammar has all of its symbols

    constexpr void fields(auto& visit) { visit(first, nullable, known); }
};

/// Empty and First of the expression at `item`, which moves past it.
constexpr expression_sets sets_of_expression(const syntax& source, const written_grammar& as_written,
                                             const grammar_sets& sets, const syntax_item*& item) {
    expression_sets whole{ints(sets.first.words, 0)};
    const syntax_item& head = *item;
    if (head.kind == form::cue) { // it comes after a count, which is never empty
        ++item;
        return whole;
    }
    if (head.kind <= form::named) {
        const terminal_spelling spelled = spell_terminal(source, item);
        item += spelled.items;
        int symbol = head.kind == form::named && head.value >= 0 ? as_written.symbols[head.value] : -1;
        if (spelled.valid) symbol = as_written.terminals.keys.find(spelled.key());
        if (symbol < 0) whole.known = 0;
        else whole = {sets.first_of({&symbol, 1}), sets.derives_empty(symbol) ? 1 : 0};
        return whole;
    }
    ++item;
    const bool any = head.kind == form::choice || head.kind == form::any_order || head.kind >= form::operators;
    bool all_empty = true;
    bool empty = !any;
    for (int child = 0; child < head.children; ++child) {
        const int kind = item->kind;
        const expression_sets part = sets_of_expression(source, as_written, sets, item);
        whole.known &= part.known;
        if (head.kind == form::operators) {
            if (child == 0 || kind == form::no_operand) empty = empty || part.nullable != 0;
            if (child == 0 || kind == form::prefix || kind == form::no_operand || empty) unite(whole.first, part.first);
            continue;
        }
        if (any || empty) unite(whole.first, part.first);
        all_empty = all_empty && part.nullable != 0;
        if ((head.kind != form::list && head.kind != form::trailing) || child == 0)
            empty = any ? empty || part.nullable != 0 : empty && part.nullable != 0;
    }
    if (head.kind == form::ahead && head.value != guard_kind::try_first)
        return {ints(sets.first.words, 0), 1, whole.known};
    if (head.kind == form::any_order) empty = all_empty;
    const bool optional = head.kind == form::option || head.kind == form::flag || head.kind == form::star ||
                          (head.kind == form::repeat && head.value == 0);
    whole.nullable = empty || optional ? 1 : 0;
    return whole;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
