// Where the symbols of a table's entries lie, as constants for the tuned engine's templates.
//
// They lie in the table's pool, the last one first, and after them come the marks before the entry's token. The symbols
// with which all entries of a rule end are its *tail*, whose code stands only once.
#pragma once

#include <augur/parser/tuned/code_choice.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Code>
struct entry_layout {
    using tables = typename Code::tables;

    /// Whether it is no mark.
    static constexpr bool is_grammar_symbol(int some) { return some < tables::first_mark; }
    static constexpr bool is_rule(int some) { return some >= tables::terminals && is_grammar_symbol(some); }
    static constexpr bool is_inlined(int some) { return Code::rules.at[some - tables::terminals].inlined; }

    static constexpr int begin_of(int entry) { return static_cast<int>(tables::way(entry).offset); }
    static constexpr int end_of(int entry) { return begin_of(entry) + static_cast<int>(tables::way(entry).count); }

    /// Where the symbols end that an entry shares with all others of its rule.
    static constexpr int tail_end(int own, int entry) {
        return begin_of(entry) + Code::rules.at[own - tables::terminals].tail;
    }

    /// How many of an entry's symbols from `end` down to `begin` have code in it: up to a rule that it leaves for, or
    /// its `own` rule as a loop.
    static constexpr int count_steps(int own, int entry, int begin, int end) {
        for (int at = end - 1; at >= begin; --at) {
            const int used = tables::pool.at[at];
            if (used == own && at == begin_of(entry)) return end - at - 1;
            if (is_rule(used) && !is_inlined(used)) return end - at;
        }
        return end - begin;
    }
    template <int Symbol, int Entry>
    using steps = std::make_integer_sequence<int, count_steps(Symbol, Entry, tail_end(Symbol, Entry), end_of(Entry))>;
    template <int Symbol, int Entry>
    using tail_steps =
        std::make_integer_sequence<int, count_steps(Symbol, Entry, begin_of(Entry), tail_end(Symbol, Entry))>;
    template <int Entry>
    using leads = std::make_integer_sequence<int, static_cast<int>(tables::way(Entry).lead)>;

    /// The symbol at a position in the pool. Just past an entry's symbols it is the terminal that the entry takes.
    static constexpr int symbol_at(int entry, int at) {
        return at == end_of(entry) ? Code::keys.at[entry] : tables::pool.at[at];
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
