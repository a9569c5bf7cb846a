// The rivals of each state in static storage, for the lexer that chooses among candidates.
#pragma once

#include <augur/automaton/lexer_tables.hpp>
#include <augur/automaton/lone_automaton.hpp>

#include <cstdint>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Definition>
struct rival_tables {
    using lexing = lexer_tables<Definition>;
    using source = rivals_of<Definition>;
    using set = fixed_bits<lexing::shape.terminals>;

    struct ending {
        std::int16_t terminal = 0;
        std::int16_t guard = -1;
    };
    struct ranking {
        set members;
        std::uint16_t first = 0; ///< in `endings`
        std::uint16_t count = 0;
        bool guarded = false;
        set reserved;      ///< the words among them, for which this text is a keyword
        bool soft = false; ///< whether that is only a soft one
    };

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
        for (int index = 0, at = 0; index < ranking_count; ++index) {
            ranking& each = all.at[index];
            each.first = static_cast<std::uint16_t>(at);
            for (; 2 * at < rivals.rankings.ends[index]; ++at, ++each.count) {
                each.members.add(endings.at[at].terminal);
                each.guarded = each.guarded || endings.at[at].guard >= 0;
            }
            if (terminals.contextual == 0 || each.count < 2) continue;
            each.soft = true;
            const int_span rest = rivals.rankings[index];
            for (int i = 0; i < rest.size; i += 2)
                for (int j = i + 2; j < rest.size && rest[i + 1] < 0; j += 2) {
                    if (!is_keyword_of(terminals, rest[i], rest[j])) continue;
                    each.reserved.add(rest[j]);
                    each.soft = each.soft && (terminals.soft[rest[i]] != 0 || terminals.skipped(rest[i]));
                }
        }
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

    struct kinds_of_terminal {
        set all, skips, glued, words, literals, soft;
    };
    static constexpr kinds_of_terminal kinds = [] {
        kinds_of_terminal found;
        const terminal_table terminals = terminals_of<Definition>::get();
        for (int terminal = 0; terminal < terminals.size(); ++terminal) {
            if (terminal != lexing::shape.glued_end) found.all.add(terminal);
            if (terminals.skipped(terminal)) found.skips.add(terminal);
            if (terminals.glued(terminal)) found.glued.add(terminal);
            if (terminals.word(terminal)) found.words.add(terminal);
            if (terminals.is_literal(terminal)) found.literals.add(terminal);
            if (terminals.soft[terminal] != 0) found.soft.add(terminal);
        }
        return found;
    }();

    /// All but the terminals that can begin with nearly any character, and so say nothing about a text.
    static constexpr set distinctive = [] {
        constexpr int most = 80;
        set found = kinds.all;
        for (int terminal = 1; terminal < lexing::shape.terminals; ++terminal) {
            byte_set first = first_bytes_of<Definition>.at[terminal];
            first.intersect(byte_span('!', '~' + 1));
            if (first.size() > most && !kinds.skips.has(terminal)) found.erase(terminal);
        }
        return found;
    }();

    AUGUR_DETAIL_INLINE static constexpr const ranking& at(int state) { return rankings.at[ranking_of.at[state]]; }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
