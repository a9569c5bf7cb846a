// A grammar without some of its productions.
#pragma once

#include <augur/model/flat_grammar.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The grammar as written, without its error productions and those that have a terminal that `keep` refuses.
constexpr flat_grammar valid_productions(const written_grammar& as_written, auto keep) {
    const flat_grammar& all = as_written.grammar;
    flat_grammar kept = all.bare_rules();
    for (int production = 0; production < all.productions(); ++production) {
        bool valid = true;
        for (const int symbol : all.bodies[production]) {
            if (is_terminal(symbol)) valid = valid && keep(symbol);
            else if (is_mark(symbol) && mark::kind_of(symbol) == mark::reduce)
                valid = valid && as_written.reductions.steps[mark::index_of(symbol)] != step::mistake;
        }
        if (valid) kept.add_production(all.heads[production], all.bodies[production]);
    }
    return kept;
}

/// The number that the user knows a production by, or 0.
constexpr int number_of(const written_grammar& as_written, int_span body) {
    for (const int symbol : body)
        if (is_mark(symbol) && mark::kind_of(symbol) == mark::reduce &&
            as_written.reductions.numbers[mark::index_of(symbol)] != 0)
            return as_written.reductions.numbers[mark::index_of(symbol)];
    return 0;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
