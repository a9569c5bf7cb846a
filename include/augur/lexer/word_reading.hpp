// What a word is to a lexer, for the messages and the repairs that are about keywords.
#pragma once

#include <augur/automaton/rival_tables.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct word_reading {
    int token = -1; ///< the terminal that the whole word is, or -1
    int name = -1;  ///< a regex among those that are wanted which matches it too, or -1
};

/// `wanted` is a set of terminals.
template <class Tables>
AUGUR_DETAIL_COLD constexpr word_reading read_word(const Tables& tables, int mode, std::string_view word,
                                                   const std::uint32_t* wanted) {
    int state = tables.roots.at[mode];
    for (const char *at = word.data(), *const end = at + word.size(); at != end && state != 0;) {
        const character next = tables.classify(at, end);
        state = tables.next(state, next.code);
        at += next.size;
    }
    word_reading found;
    const auto offer = [&](int terminal) {
        if (found.name < 0 && terminal < tables.invalid && (wanted[terminal / 32] >> terminal % 32 & 1U) != 0)
            found.name = terminal;
    };
    if (tables.accepts.at[state] < tables.invalid) found.token = tables.accepts.at[state];
    if constexpr (Tables::ranks_matches) {
        const auto& ranking = tables.rivals().at(tables.shadow(state));
        for (int at = ranking.first; at < ranking.first + ranking.count; ++at)
            offer(tables.rivals().endings.at[at].terminal);
    } else {
        offer(tables.accepts.at[tables.shadow(state)]);
    }
    return found;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
