// The LL table: in the row of A, the production A -> x stands under every terminal of Predict(A -> x).
#pragma once

#include <augur/table/row_writer.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A -> x stands under each terminal of First(x): those of its first symbol, and of each later one while all before it
/// can be empty.
constexpr void enter_under_first(row_writer& row, int_span body, const grammar_sets& sets) {
    for (int at = 0; at < body.size; ++at) {
        const int symbol = body.data[at];
        if (symbol >= 0) row.enter_under_first_of(symbol, body.from(at));
        if (!sets.derives_empty(symbol)) break;
        row.pass_over(symbol);
    }
}

/// If x can be empty, A -> x stands under each terminal of Follow(A). It fills all the other cells of the row too,
/// which keeps the table small. A wrong token is still found before it is taken, by a symbol further down the stack.
constexpr void enter_under_follow(row_writer& row, int_span body, const grammar_sets& sets) {
    if (!sets.derives_empty(body)) return;
    for (const int symbol : body) row.pass_over(symbol);
    row.enter_everywhere_else();
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
