// The rivals of each state in static storage, for the lexer that chooses among candidates.
#pragma once

#include <augur/automaton/lexer_tables.hpp>
#include <augur/automaton/lone_automaton.hpp>

#include <cstdint>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A terminal that ends in some state, and the lookahead of its regex, or -1.
struct token_ending {
    std::int16_t terminal = 0;
    std::int16_t guard = -1;
};

/// The terminals that end in a state, the best first.
template <class Set>
struct token_ranking {
    Set members;
    std::uint16_t first = 0; ///< among the endings
    std::uint16_t count = 0;
    bool guarded = false;
    Set reserved;      ///< the words among them, for which this text is a keyword
    bool soft = false; ///< whether that is only a soft one
};

template <class Set>
constexpr token_ranking<Set> ranking_at(const rival_table& rivals, const terminal_table& terminals, int index) {
    const int_span pairs = rivals.rankings[index];
    token_ranking<Set> made;
    made.first = static_cast<std::uint16_t>((rivals.rankings.ends[index] - pairs.size) / 2);
    made.count = static_cast<std::uint16_t>(pairs.size / 2);
    for (int i = 0; i < pairs.size; i += 2) {
        made.members.add(pairs[i]);
        made.guarded = made.guarded || pairs[i + 1] >= 0;
    }
    if (terminals.contextual == 0 || made.count < 2) return made;
    made.soft = true;
    for (int i = 0; i < pairs.size; i += 2)
        for (int j = i + 2; j < pairs.size && pairs[i + 1] < 0; j += 2) {
            if (!is_keyword_of(terminals, pairs[i], pairs[j])) continue;
            made.reserved.add(pairs[j]);
            made.soft = made.soft && (terminals.soft[pairs[i]] != 0 || terminals.skipped(pairs[i]));
        }
    return made;
}

template <class Set>
struct terminal_kinds {
    Set all, skips, adjacent, words, literals, soft;
};

template <class Set>
constexpr terminal_kinds<Set> kinds_among(const terminal_table& terminals) {
    terminal_kinds<Set> found;
    for (int terminal = 0; terminal < terminals.size(); ++terminal) {
        if (terminal == 0 || terminals.kind(terminal) != form::end) found.all.add(terminal);
        if (terminals.skipped(terminal)) found.skips.add(terminal);
        if (terminals.adjacent(terminal)) found.adjacent.add(terminal);
        if (terminals.word(terminal)) found.words.add(terminal);
        if (terminals.is_literal(terminal)) found.literals.add(terminal);
        if (terminals.soft[terminal] != 0) found.soft.add(terminal);
    }
    return found;
}

/// A terminal that can begin with more of the visible ASCII characters than this says nothing about a text.
inline constexpr int most_distinctive_openings = 80;

template <class Definition>
struct rival_tables {
    using lexing = lexer_tables<Definition>;
    using source = rivals_of<Definition>;
    using set = typename lexing::set;
    using ending = token_ending;
    using ranking = token_ranking<set>;

    static constexpr int ranking_count = source::get().rankings.size();
    static constexpr auto ranking_of =
        narrowed<narrowest<ranking_count>, lexing::shape.states>(source::get().ranking_of);
    static constexpr auto branches = narrowed<bool, lexing::shape.states>(source::get().branches);
    static constexpr auto endings = [] {
        fixed_array<ending, source::get().rankings.items.size / 2> all;
        const rival_table rivals = source::get();
        for (int i = 0; i < rivals.rankings.items.size; i += 2)
            all.at[i / 2] = {static_cast<std::int16_t>(rivals.rankings.items[i]),
                             static_cast<std::int16_t>(rivals.rankings.items[i + 1])};
        return all;
    }();
    static constexpr auto rankings = [] {
        fixed_array<ranking, ranking_count> all;
        const rival_table rivals = source::get();
        const terminal_table terminals = terminals_of<Definition>::get();
        for (int index = 0; index < ranking_count; ++index) all.at[index] = ranking_at<set>(rivals, terminals, index);
        return all;
    }();
    static constexpr auto live = [] {
        fixed_array<set, lexing::shape.dense> all;
        const rival_table rivals = source::get();
        for (int state = 0; state < lexing::shape.dense; ++state) all.at[state] = set::from(rivals.live[state]);
        return all;
    }();

    /// For each guard, the classes that it allows.
    static constexpr auto guards = [] {
        fixed_array<fixed_bits<lexing::shape.classes>, lexing::source::get().leaves.guards.size()> all;
        const automaton machine = lexing::source::get();
        for (int guard = 0; guard < machine.leaves.guards.size(); ++guard)
            for (int its_class = 0; its_class < machine.letters.classes; ++its_class)
                if (allows(machine.leaves, machine.letters, guard, its_class)) all.at[guard].add(its_class);
        return all;
    }();

    static constexpr terminal_kinds<set> kinds = kinds_among<set>(terminals_of<Definition>::get());

    /// All but the terminals that can begin with nearly any character, and so say nothing about a text.
    static constexpr set distinctive = [] {
        set found = kinds.all;
        for (int terminal = 1; terminal < lexing::shape.terminals; ++terminal) {
            byte_set first = first_bytes_of<Definition>.at[terminal];
            first.intersect(byte_span('!', '~' + 1));
            if (first.size() > most_distinctive_openings && !kinds.skips.has(terminal)) found.erase(terminal);
        }
        return found;
    }();

    AUGUR_DETAIL_INLINE static constexpr bool allows_class(int guard, int its_class) {
        return guards.at[guard].has(its_class);
    }

    AUGUR_DETAIL_INLINE static constexpr const ranking& at(int state) { return rankings.at[ranking_of.at[state]]; }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
