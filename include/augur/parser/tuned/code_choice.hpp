// Whether a table gets code, and how the tuned machine then runs.
#pragma once

#include <augur/automaton/lone_automaton.hpp>
#include <augur/lexer/tuned/one_terminal.hpp>
#include <augur/table/code_plan.hpp>
#include <augur/table/simple_guards.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Whether a token depends on what the parser expects.
template <class Tables>
inline constexpr bool knows_expected = Tables::guided || Tables::soft;

/// Whether each cue comes at a place that the grammar alone tells.
constexpr bool has_plain_cues(const terminal_table& terminals, const grammar_sets& sets) {
    if (terminals.mixes_counts()) return false;
    for (int terminal = 1; terminal < terminals.size(); ++terminal) {
        const int kind = terminals.cue_of(terminal);
        if (terminals.skipped(terminal)) return false;
        for (int rule = 0; rule < sets.shortest.size && kind >= 0; ++rule) {
            const ints first = members(sets.first[rule]);
            const bool counted = first.size == 1 && terminals.cue_of(first[0]) == cue::item;
            if (!counted && (sets.first.has(rule, terminal) ||
                             (kind != cue::leave && sets.shortest[rule] == 0 && sets.follow.has(rule, terminal))))
                return false;
        }
    }
    return true;
}

/// Whether a rule can come back to itself with only marks waiting, so that they pile up on the stack without end.
constexpr int marks_pile_up(const flat_grammar& grammar, const parse_table& table, const packed_table& packed) {
    const int first_mark = grammar.terminals + grammar.rules();
    ints pairs;
    ints marked;
    for (int rule = 0; rule < grammar.rules(); ++rule) {
        for (int entry = table.begins.data[rule]; entry < table.ends.data[rule]; ++entry) {
            if (table.kinds.data[entry] == move_kind::decide) continue;
            const int* const string = packed.pool.data + packed.offsets.data[entry];
            int last = 0;
            while (last < packed.counts.data[entry] && string[last] >= first_mark) ++last;
            if (last == packed.counts.data[entry] || string[last] < grammar.terminals) continue;
            const int edge[] = {rule, string[last] - grammar.terminals};
            pairs.append({edge, 2});
            if (last > 0) marked.append({edge, 2});
        }
    }
    if (marked.size == 0) return 0;
    const components parts = find_components(group_pairs(grammar.rules(), pairs));
    for (int i = 0; i < marked.size; i += 2)
        if (parts.leader[marked[i]] == parts.leader[marked[i + 1]]) return 1;
    return 0;
}

/// If `Wanted`, a flag for each terminal that shares a first byte with another.
template <class Definition, bool Wanted>
struct untold_terminals {
    static constexpr ints get() {
        ints flags;
        if constexpr (Wanted)
            for (const byte_set& first : first_bytes_of<Definition>.at)
                flags.push(first.overlaps(shared_first_bytes<Definition>) ? 1 : 0);
        return flags;
    }
};

/// Whether a table is so large that its keywords had better have no code. That makes the machines take turns, at which
/// guards and the marks that measure a token are slower. The terminals of counts are no keywords.
template <class Tables, int How>
inline constexpr bool is_thinned =
    (Tables::terminals > 100 || Tables::pool_size > 400) && !lexer_tables<typename Tables::definition>::shape.counts &&
    (How == coding::shared || (How == coding::alone && !Tables::guarded && Tables::common == 0));

template <class Tables, int How>
using plan_of = stage<code_planning, typename Tables::rule_source, typename Tables::table, typename Tables::packed,
                      untold_terminals<typename Tables::definition, is_thinned<Tables, How>>, number_source<How>>;

template <class Tables>
consteval bool has_willing_lexer() {
    using definition = typename Tables::definition;
    constexpr const lexer_shape& shape = lexer_tables<definition>::shape;
    if (shape.glued_end >= 0 || shape.asks || (Tables::gaps && Tables::common > 0)) return false;
    if constexpr (shape.counts)
        if (has_lexer_state<definition> ||
            !has_plain_cues(terminals_of<definition>::get(), final_sets<definition>::get()))
            return false;
    if constexpr (Tables::guarded) {
        using rules = final_rules<definition>;
        if (has_lexer_state<definition> || short_stage<guards_stand_alone, rules, sets_of<rules>,
                                                       sets_of<unguarded<rules>>, terminals_of<definition>>::get() == 0)
            return false;
    }
    return automaton_of<definition>::parsed::get().leaves.follows.size <= 10'000;
}

/// The way that the tuned machine can run, if it is asked for `How`.
template <class Tables, int How>
consteval int coding_for() {
    // Where marks can fill a stack that cannot grow, only the plain machine can tell the error.
    constexpr bool cramped = Tables::nests && Tables::marked && !Tables::grows && How != coding::calls;
    // A mark that measures the next token would have it scanned before a guard has said among which terminals.
    constexpr bool scans_early = Tables::common > 0 && Tables::guarded && Tables::guided;
    if constexpr (How == coding::calls && (knows_expected<Tables> || Tables::decides || Tables::guarded)) {
        return coding::none; // they look at the stack
    } else if constexpr ((How != coding::calls && Tables::entries > 1000) || !has_willing_lexer<Tables>()) {
        return coding::none;
    } else if constexpr (How == coding::alone && (cramped || scans_early)) {
        return coding_for<Tables, coding::shared>();
    } else {
        constexpr int how = staged_front<plan_of<Tables, How>, int>();
        if constexpr (how == coding::none) return coding::none;
        else if constexpr (how != How) return coding_for<Tables, how>();
        else if constexpr (How != coding::calls && Tables::nests && (cramped || knows_expected<Tables>))
            return short_stage<marks_pile_up, typename Tables::rule_source, typename Tables::table,
                               typename Tables::packed>::get() == 0
                       ? how
                       : coding::none;
        else return how;
    }
}

/// A plan as constants for templates.
template <class Tables, int How>
struct planned_code {
    using tables = Tables;
    using source = plan_of<Tables, How>;

    static constexpr int how = How;
    static constexpr bool shared = How == coding::shared;
    /// Whether the code must know what can come next.
    static constexpr bool expects = shared || knows_expected<Tables>;

    struct rule_code {
        int begin, end, pass; ///< its entries
        int tail;
        bool inlined, leaves;
    };

    static constexpr bool sparing = source::get().sparing != 0;
    /// Whether there is so much code that a long scanner had better not stand at each use.
    static constexpr bool scans_apart = sparing || shared || source::get().size > 100;
    static constexpr int busiest = source::get().busiest;
    static constexpr int deepest = source::get().deepest;
    static constexpr int entered_count = source::get().entered.size;
    static constexpr auto entered = narrowed<int, entered_count>(source::get().entered);

    static constexpr auto rules = [] {
        const parse_table table = Tables::table::get();
        const code_plan plan = source::get();
        fixed_array<rule_code, Tables::first_mark - Tables::terminals> all;
        for (int rule = 0; rule < plan.inlined.size; ++rule)
            all.at[rule] = {table.begins.data[rule], table.ends.data[rule],        table.passes.data[rule],
                            plan.tails.data[rule],   plan.inlined.data[rule] != 0, plan.leaves.data[rule] != 0};
        return all;
    }();

    /// The terminal that each entry takes; 0 if it descends, and -1 if it has no code.
    static constexpr auto keys = [] {
        const parse_table table = Tables::table::get();
        const code_plan plan = source::get();
        fixed_array<int, Tables::entries> all;
        for (int entry = 0; entry < Tables::entries; ++entry)
            all.at[entry] = plan.coded.data[entry] == 0                     ? -1
                            : table.kinds.data[entry] == move_kind::consume ? table.keys.data[entry]
                                                                            : 0;
        return all;
    }();

    /// The symbols at which the plain machine gives a turn. No terminal is one: the lexer may have followed its cue.
    static constexpr auto has_code = [] {
        fixed_array<bool, Tables::first_mark + 2 * Tables::marks + 2> all;
        for (int at = 0; at < entered_count; ++at) all.at[entered.at[at]] = entered.at[at] >= Tables::terminals;
        return all;
    }();
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
