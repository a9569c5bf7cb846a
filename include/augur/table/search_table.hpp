// What the search of `full_lookahead` knows of a grammar: the productions without their marks, and which of them each
// cell of the parse table allows. Symbols have the machine's numbers.
#pragma once

#include <augur/analysis/conflict_search.hpp>
#include <augur/analysis/terminal_followers.hpp>
#include <augur/automaton/lone_automaton.hpp>
#include <augur/table/parse_table.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The arrays that only the search needs.
struct search_plan {
    /// Flags for a symbol.
    enum : int {
        passes = 1,      ///< it can be empty, if all guards hold
        empty_last = 2,  ///< its empty derivation comes after all others
        meets_guard = 4, ///< it is a guard, or can begin with one
        cuttable = 8,    ///< a shorter match of this terminal is a way too
        is_soft = 16,
    };
    /// Flags for the lexer.
    enum : int {
        token_ways = 1,  ///< several tokens at one place can be ways
        bare_tokens = 2, ///< a match of the automaton is a token, with no further rule
        has_state = 4,   ///< the lexer has modes or layout
        all_ways = 8,    ///< with bare tokens, every production and every match is a way: nothing is greedy or guarded
    };
    static constexpr int end_slot = 0;
    static constexpr int row_size = 5;

    /// A *slot* is a place in here: `end_slot`, each symbol alone, then the bodies. Each string ends in -1.
    ints symbols;
    ints first_slots; ///< for each production
    ints heads;       ///< for each production, its symbol
    ints choice_of;   ///< for each entry, where its productions begin in `choices`
    ints choices;     ///< the last first, and then -1
    ints flags;
    ints rows; ///< for each rule: where its cells begin, their first terminal, their count, its first entry, its pass
    ints searched;     ///< the set of the terminals for which tokens are ways
    ints bytes_after;  ///< for each terminal, the set of the bytes that can begin the next token
    ints first_bytes;  ///< with `all_ways`, for each symbol, the set of those that can begin it
    ints alternatives; ///< with `all_ways`, for each rule, where its productions begin and end
    int lexing = 0;

    constexpr void fields(auto& visit) {
        visit(symbols, first_slots, heads, choice_of, choices, flags, rows, searched, bytes_after, first_bytes,
              alternatives, lexing);
    }
};

struct search_planning {
    search_plan result;
    bit_rows followers; ///< for each terminal

    constexpr void fields(auto& visit) { visit(result, followers); }

    /// `plain` are the sets of the grammar `without_guards`. `first_bytes` has a row for each terminal, if tokens are
    /// ways.
    constexpr bool advance(const flat_grammar& grammar, const grammar_sets& sets, const grammar_sets& plain,
                           const parse_table& table, const terminal_table& terminals, const bit_rows& first_bytes,
                           effort& budget) {
        if (budget.exhausted()) return false;
        if (result.symbols.size == 0) begin(grammar, terminals, budget);
        while (result.heads.size < grammar.productions()) {
            if (budget.exhausted()) return false;
            add_production(grammar, plain, result.heads.size, budget);
        }
        while (result.choice_of.size < table.kinds.size) {
            if (budget.exhausted()) return false;
            add_entry(table, result.choice_of.size, budget);
        }
        while (result.bytes_after.size < first_bytes.cells.size) {
            if (budget.exhausted()) return false;
            result.bytes_after.append(
                bytes_of(followers[result.bytes_after.size / first_bytes.words], first_bytes, budget));
        }
        for (int rule = result.alternatives.size / 2;
             rule < grammar.rules() && (result.lexing & search_plan::all_ways) != 0; ++rule) {
            if (budget.exhausted()) return false;
            if (rule == 0) result.first_bytes = first_bytes.cells;
            result.first_bytes.append(bytes_of(plain.first[rule], first_bytes, budget));
            result.alternatives.append({grammar.begins[rule], grammar.ends[rule]});
        }
        for (int rule = result.rows.size / search_plan::row_size; rule < grammar.rules(); ++rule) {
            if (budget.exhausted()) return false;
            const int shape = table.shapes[rule];
            const int size = table.cells[shape].size;
            result.rows.append(
                {table.cells.ends[shape] - size, table.lowest[shape], size, table.begins[rule], table.passes[rule]});
            budget.spend(80);
        }
        if (budget.exhausted()) return false;
        flag_rules(grammar, sets, plain);
        return true;
    }

private:
    constexpr void begin(const flat_grammar& grammar, const terminal_table& terminals, effort& budget) {
        result.symbols.push(-1);
        for (int symbol = 0; symbol < grammar.terminals + grammar.rules(); ++symbol)
            result.symbols.append({symbol, -1});
        result.flags = ints(grammar.terminals + grammar.rules(), 0);
        result.searched = searched_terminals(grammar);
        bool skips = false;
        bool rules = false;
        bool state = false;
        for (int terminal = 1; terminal < terminals.size(); ++terminal) {
            const int kind = terminals.kind(terminal);
            skips = skips || terminals.skipped(terminal);
            state = state || terminals.effects[terminal] != mode_change::none || kind == form::newline;
            rules = rules || terminals.word(terminal) || terminals.soft[terminal] != 0 || kind == form::scanned ||
                    kind == form::end;
        }
        for (int terminal = 1; terminal < terminals.size(); ++terminal) {
            int& flags = result.flags[terminal];
            if (grammar.is_guard(terminal)) flags = search_plan::passes | search_plan::meets_guard;
            if (terminals.soft[terminal] != 0) flags |= search_plan::is_soft;
            if (!skips && terminals.kind(terminal) == form::pattern && !terminals.word(terminal))
                flags |= search_plan::cuttable;
        }
        if (terminals.are_ways != 0) {
            followers = bit_rows::empty(grammar.terminals, grammar.terminals);
            result.lexing = search_plan::token_ways | (skips || rules || state ? 0 : search_plan::bare_tokens) |
                            (state ? search_plan::has_state : 0);
            if ((result.lexing & search_plan::bare_tokens) != 0 && leaves_all_open(grammar))
                result.lexing |= search_plan::all_ways;
        }
        budget.spend(70 * result.symbols.size + 15 * grammar.bodies.items.size + followers.cells.size);
    }

    constexpr void add_production(const flat_grammar& grammar, const grammar_sets& plain, int production,
                                  effort& budget) {
        const int head = grammar.heads[production];
        const ints body = without_marks(grammar.bodies[production]);
        result.heads.push(grammar.terminals + head);
        result.first_slots.push(result.symbols.size);
        for (const int symbol : body)
            result.symbols.push(is_rule(symbol) ? symbol - rule_base + grammar.terminals : symbol);
        result.symbols.push(-1);
        budget.spend(150 + body.size * (30 + 15 * followers.words));
        if (result.lexing != 0) note_followers(followers, grammar, plain, production);
    }

    constexpr void add_entry(const parse_table& table, int entry, effort& budget) {
        result.choice_of.push(result.choices.size);
        const bool decides = table.kinds[entry] == move_kind::decide;
        const int first = decides ? table.leads[entry] : entry;
        const int count = decides ? table.strings[entry][0] : 1;
        for (int each = first + count - 1; each >= first; --each) result.choices.push(table.productions[each]);
        result.choices.push(-1);
        budget.spend(70 + 20 * count);
    }

    /// The bytes that can begin one of a set of terminals.
    static constexpr ints bytes_of(int_span terminals, const bit_rows& first_bytes, effort& budget) {
        ints bytes(first_bytes.words, 0);
        const ints all = members(terminals);
        for (const int terminal : all) unite(bytes, first_bytes[terminal]);
        budget.spend(250 + 10 * terminals.size + 70 * all.size);
        return bytes;
    }

    static constexpr bool leaves_all_open(const flat_grammar& grammar) {
        for (int rule = 0; rule < grammar.rules(); ++rule)
            if (!grammar.is_searched(rule) || grammar.roles[rule] == role::operator_tail) return false;
        return grammar.guards.size == 0 && !grammar.bodies.items.view().has(mark::greedy);
    }

    constexpr void flag_rules(const flat_grammar& grammar, const grammar_sets& sets, const grammar_sets& plain) {
        const ints guards = guard_set(grammar);
        for (const int rule : sets.corners.order) {
            int& flags = result.flags[grammar.terminals + rule];
            if (plain.shortest[rule] == 0) flags |= search_plan::passes;
            if (grammar.guards.size > 0 && overlap(sets.first[rule], guards)) flags |= search_plan::meets_guard;
            if (sets.shortest[rule] != 0 || empty_production(grammar, sets, rule) + 1 != grammar.ends[rule]) continue;
            flags |= search_plan::empty_last;
            for (const int symbol : grammar.bodies[grammar.ends[rule] - 1])
                if (is_rule(symbol) &&
                    (result.flags[grammar.terminals + symbol - rule_base] & search_plan::empty_last) == 0)
                    flags &= ~search_plan::empty_last;
        }
    }
};

/// The bytes that each terminal can begin with, for `search_planning`.
constexpr bit_rows first_byte_rows(const terminal_table& terminals, const parsed_terminals& parsed, int bytes) {
    bit_rows rows = bit_rows::empty(0, 0x100);
    if (terminals.are_ways == 0) return rows;
    for (const byte_set& first : list_first_bytes(terminals, parsed, bytes != 0))
        for (int word = 0; word < rows.words; ++word) rows.cells.push(static_cast<int>(first.words[word]));
    return rows;
}

/// A view of a plan, and of what it needs of the parse table and the sets.
struct search_table {
    int terminals = 0;
    int first_mark = 0;
    int words = 0; ///< of a set of terminals
    int lexing = 0;
    const int *symbols, *first_slots, *heads, *choice_of, *choices, *flags, *searched, *bytes_after;
    const int *first_bytes, *alternatives, *kinds, *leads, *productions, *rows, *cells;
    const int* first; ///< of each rule, if all guards hold
    bool prefers_last = false;

    static constexpr int array_count = 16;

    /// `arrays` are those of `search_array`.
    static constexpr search_table of(int terminals, int rules, int lexing, const int* const* arrays) {
        return {terminals,  terminals + rules, words_for(terminals),
                lexing,     arrays[0],         arrays[1],
                arrays[2],  arrays[3],         arrays[4],
                arrays[5],  arrays[6],         arrays[7],
                arrays[8],  arrays[9],         arrays[10],
                arrays[11], arrays[12],        arrays[13],
                arrays[14], arrays[15]};
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool has(int symbol, int flag) const {
        return (flags[symbol] & flag) != 0;
    }
    [[nodiscard]] AUGUR_DETAIL_INLINE static constexpr int slot_of(int symbol) { return 1 + 2 * symbol; }

    /// The entry for a rule and a terminal, or -1.
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr int entry(int symbol, int terminal) const {
        const int* const row = rows + (symbol - terminals) * search_plan::row_size;
        const auto at = static_cast<unsigned>(terminal - row[1]);
        const int cell = at < static_cast<unsigned>(row[2]) ? cells[row[0] + static_cast<int>(at)] : 0;
        return cell != 0 ? row[3] + cell - 1 : row[4];
    }
    /// The entry by which a rule is empty, or -1.
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr int pass_of(int symbol) const {
        return rows[(symbol - terminals) * search_plan::row_size + 4];
    }

    /// The descent by which the machine decides on a production at a terminal; or -1 if it does not ask.
    [[nodiscard]] constexpr int descent_for(int production, int terminal) const {
        const int cell = entry(heads[production], terminal);
        if (cell < 0 || kinds[cell] != move_kind::decide) return -1;
        int descent = leads[cell];
        while (productions[descent] != production) ++descent;
        return descent;
    }

    /// `byte` is -1 at the end of the text.
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool may_follow(int terminal, int byte) const {
        return byte >= 0 && has_bit({bytes_after + 8 * terminal, 8}, byte);
    }
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool may_begin(int symbol, int byte) const {
        return byte >= 0 && has_bit({first_bytes + 8 * symbol, 8}, byte);
    }
};

/// The arrays of a `search_table`, in the order of its members.
constexpr int_span search_array(int index, const search_plan& plan, const parse_table& table,
                                const grammar_sets& plain) {
    const ints* const all[search_table::array_count] = {
        &plan.symbols,      &plan.first_slots, &plan.heads,        &plan.choice_of,    &plan.choices, &plan.flags,
        &plan.searched,     &plan.bytes_after, &plan.first_bytes,  &plan.alternatives, &table.kinds,  &table.leads,
        &table.productions, &plan.rows,        &table.cells.items, &plain.first.cells};
    return *all[index];
}

/// The table in static storage.
template <class Definition, class Rules, class Table>
struct static_search_table {
    using plain = sets_of<unguarded<final_rules<Definition>>>;
    using automaton = automaton_of<Definition>;
    using plan = stage<
        search_planning, Rules, final_sets<Definition>, plain, Table, terminals_of<Definition>,
        short_stage<first_byte_rows, terminals_of<Definition>, typename automaton::parsed, typename automaton::bytes>>;

    template <int Index>
    static constexpr int size = search_array(Index, plan::get(), Table::get(), plain::get()).size;
    template <int Index>
    static constexpr auto array =
        narrowed<int, size<Index>>(search_array(Index, plan::get(), Table::get(), plain::get()));

    template <int... Index>
    static constexpr search_table made(std::integer_sequence<int, Index...> /*arrays*/) {
        const int* const arrays[] = {array<Index>.at...};
        return search_table::of(lexer_tables<Definition>::shape.terminals, Rules::get().rules(), plan::get().lexing,
                                arrays);
    }
    static constexpr search_table one = made(std::make_integer_sequence<int, search_table::array_count>());
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
