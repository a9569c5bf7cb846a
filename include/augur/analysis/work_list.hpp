// Tries productions until nothing changes, without trying all of them again each time.
#pragma once

#include <augur/model/flat_grammar.hpp>
#include <augur/support/stage.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The productions that are still to be tried. When a rule changes, those that use it are tried again.
struct work_list {
    lists users;
    ints productions;
    ints waits; ///< for each production, whether it is among them
    int done = 0;

    constexpr void fields(auto& visit) { visit(users, productions, waits, done); }

    /// Last first, because rules are mostly defined after those that use them.
    static constexpr work_list of_all(const flat_grammar& grammar) {
        work_list all{productions_using(grammar), {}, ints(grammar.productions(), 1)};
        for (int production = grammar.productions() - 1; production >= 0; --production)
            all.productions.push(production);
        return all;
    }
    constexpr int take() {
        waits.data[productions.data[done]] = 0;
        return productions.data[done++];
    }
    constexpr void add(int production) {
        if (waits.data[production]++ == 0) productions.push(production);
    }
    constexpr void add_users_of(int rule, effort& budget) {
        const int_span all = users[rule];
        for (int i = 0; i < all.size; ++i)
            if (waits.data[all.data[i]]++ == 0) productions.push(all.data[i]);
        budget.spend(all.size * 12);
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
