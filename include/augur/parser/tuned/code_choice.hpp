// Whether a table gets code, and how the tuned machine then runs.
#pragma once

#include <augur/parser/tuned/guard_code.hpp>
#include <augur/table/code_plan.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Whether a token depends on what the parser expects.
template <class Tables>
inline constexpr bool knows_expected = Tables::guided || Tables::soft || Tables::guarded;

/// Whether each cue comes at a place that the grammar alone tells.
constexpr bool has_plain_cues(const terminal_table& terminals, const grammar_sets& sets) {
    if (terminals.mixes_counts()) return false;
    for (int terminal = 1; terminal < terminals.size(); ++terminal) {
        const int kind = terminals.cue_of(terminal);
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

template <class Definition>
consteval bool has_willing_lexer() {
    if constexpr (lexer_tables<Definition>::shape.counts)
        if (has_lexer_state<Definition> ||
            !has_plain_cues(terminals_of<Definition>::get(), final_sets<Definition>::get()))
            return false;
    return automaton_of<Definition>::parsed::get().leaves.follows.size <= 10'000;
}

/// Whether the tuned machine cannot parse by itself.
template <class Tables>
consteval bool needs_plain_machine() {
    using definition = typename Tables::definition;
    // A text with an error could not be read again once the context has changed. Where marks can fill a stack that
    // cannot grow, only the plain machine can tell that error.
    if constexpr (lexer_tables<definition>::shape.asks || (Tables::nests && Tables::marked && !Tables::grows))
        return true;
    else if constexpr (Tables::guarded)
        return short_stage<guards_tell_ways, typename Tables::rule_source, final_sets<definition>>::get() == 0;
    else return false;
}

/// The way that the tuned machine can run, if it is asked for `How`.
template <class Tables, int How>
consteval int coding_for() {
    if constexpr (How == coding::calls && (knows_expected<Tables> || Tables::decides)) {
        return coding::none; // they look at the stack
    } else if constexpr ((How != coding::calls && Tables::entries > 1000) ||
                         !has_willing_lexer<typename Tables::definition>()) {
        return coding::none;
    } else if constexpr (constexpr int how = staged_front<plan_of<Tables, How>, int>(); how != coding::alone) {
        if constexpr (how == coding::shared && how != How) return coding_for<Tables, how>();
        else return how;
    } else if constexpr (needs_plain_machine<Tables>()) {
        return coding_for<Tables, coding::shared>();
    } else {
        return how;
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
    /// Whether the stack must be told its depth and what is popped, for the plain machine or to hide its marks.
    static constexpr bool tells_stack = shared || (expects && source::get().piles != 0);
    /// A guard has code, or is found by the arbiter; or else it is left to the plain machine.
    static constexpr bool coded_guards = !shared && has_coded_guards<Tables>();
    static constexpr bool asks_guards = !shared && Tables::guarded && !coded_guards;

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
    /// The room that the code leaves on a shared stack, so that it is the plain machine which finds that full.
    static constexpr int margin = shared && Tables::nests ? deepest : 0;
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
