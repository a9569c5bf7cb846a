// Whether a table can have code, and the plan of that code as constants for templates.
#pragma once

#include <augur/lexer/open_counts.hpp>
#include <augur/parser/tuned/guard_code.hpp>
#include <augur/table/code_plan.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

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
            for (const byte_set& first : outer_first_bytes_of<Definition>.at)
                flags.push(first.overlaps(shared_first_bytes<Definition>) ? 1 : 0);
        return flags;
    }
};

/// Whether a table is so large that its keywords had better be left to the plain machine. The terminals of counts are
/// no keywords.
template <class Tables>
inline constexpr bool is_thinned =
    (Tables::terminals > 100 || Tables::pool_size > 400) && !Tables::guarded && Tables::heights == 0 &&
    !Tables::definition::options.compiled && !Tables::lexing().shape.counts;

/// Whether a count can put an end to the text, which only the plain machine follows.
template <class Definition>
consteval bool has_lengths() {
    if constexpr (lexer_tables<Definition>::shape.counts) return count_terminals<Definition>::known.leave != 0;
    else return false;
}

/// `Whole` says that the text is at hand from start to end, and that the first error ends the parse.
template <class Tables, bool Whole>
using plan_of = stage<code_planning, typename Tables::rule_source, typename Tables::table, typename Tables::packed,
                      untold_terminals<typename Tables::definition, is_thinned<Tables>>,
                      number_source<Tables::definition::options.compiled ? most_code_on_request : most_code>,
                      number_source<!Whole || (Tables::guarded && !has_coded_guards<Tables>()) ||
                                    has_lengths<typename Tables::definition>()>>;

/// Whether code can scan the terminals of a grammar, and follow its counts.
template <class Definition>
consteval bool has_codable_tokens() {
    if (lexer_tables<Definition>::shape.token_ways) return false;
    if constexpr (lexer_tables<Definition>::shape.counts)
        if (has_lexer_state<Definition> ||
            !has_plain_cues(terminals_of<Definition>::get(), final_sets<Definition>::get()))
            return false;
    return automaton_of<Definition>::parsed::get().leaves.follows.size <= 10'000;
}

template <class Tables, bool Whole>
consteval bool can_have_code() {
    if constexpr (Tables::entries > 1000 || !has_codable_tokens<typename Tables::definition>()) return false;
    else return staged_front<plan_of<Tables, Whole>, int>() != 0;
}

template <class Tables, bool Whole>
struct planned_code {
    using tables = Tables;
    using source = plan_of<Tables, Whole>;

    /// Whether the guards have code. Otherwise they are left to the plain machine.
    static constexpr bool coded_guards = Whole && has_coded_guards<Tables>();

    struct rule_code {
        int begin, end, pass; ///< its entries
        int tail;
        bool inlined, leaves;
    };

    static constexpr bool complete = source::get().complete != 0;
    static constexpr bool sparing = source::get().sparing != 0;
    /// Whether there is so much code that a long scanner had better not stand at each use.
    static constexpr bool scans_apart = sparing || !Whole || source::get().size > 100;
    static constexpr int busiest = source::get().busiest;
    static constexpr int deepest = source::get().deepest;
    /// The room that the code leaves on the stack, so that it is the plain machine which finds that full.
    static constexpr int margin = Tables::nests || Tables::grows ? deepest : 0;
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
