// The parser's tables in static storage, and the size of its stack.
#pragma once

#include <augur/automaton/lexer_tables.hpp>
#include <augur/table/guard_plan.hpp>
#include <augur/table/packing.hpp>
#include <augur/table/search_table.hpp>
#include <augur/table/table_building.hpp>
#include <augur/table/table_view.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Offset, class Count, class Symbol>
struct alignas(8) packed_move {
    Offset offset = 0;
    Count count = 0;
    Count lead = 0;
    Count depth = 0;
    std::uint8_t kind = move_kind::reject;
    Symbol top = 0; ///< the last symbol that it pushes, so that the next look-up need not wait for memory
};

template <class Move>
constexpr Move move_of(const parse_table& table, const packed_table& packed, int entry) {
    using count_type = decltype(Move::count);
    const int kind = table.kinds.data[entry];
    const int offset = packed.offsets.data[entry];
    const int count = packed.counts.data[entry];
    return {static_cast<decltype(Move::offset)>(offset),
            static_cast<count_type>(count),
            static_cast<count_type>(packed.leads.data[entry]),
            static_cast<count_type>(packed.depths.data[entry]),
            static_cast<std::uint8_t>(kind),
            static_cast<decltype(Move::top)>(
                count == 0 || kind == move_kind::decide ? 0 : packed.pool.data[offset + count - 1])};
}

struct grammar_shape {
    int terminals = 0;
    int rules = 0;
    int reductions = 0;
    int decisions = 0;
};

template <class Definition>
inline constexpr grammar_shape shape_of = [] {
    const flat_grammar grammar = final_rules<Definition>::get();
    return grammar_shape{grammar.terminals, grammar.rules(), written<Definition>::get().reductions.size(),
                         final_conflicts<Definition>::get().decisions.size()};
}();

/// One type serves all consumers, so that a caller can provide the stack.
template <class Definition>
using symbol_of = narrowest<shape_of<Definition>.terminals + shape_of<Definition>.rules +
                            2 * shape_of<Definition>.reductions + Definition::named_count + 2>;

template <class Definition, int WithMarks>
inline constexpr stack_growth growth_of = measure_stack(final_rules<Definition>::get(), WithMarks);

/// Without `max_depth`, this many levels parse, or as many as `default_stack_symbols` hold.
inline constexpr std::size_t default_depth = 10'000;
inline constexpr std::size_t default_stack_symbols = 1 << 16;

template <class Definition>
inline constexpr std::size_t depth_limit =
    Definition::options.depth != 0
        ? Definition::options.depth
        : smaller(default_depth,
                  default_stack_symbols / static_cast<std::size_t>(larger(1, growth_of<Definition, 0>.per_level)));

/// The symbols on the stack at the nesting limit, the end of input included.
template <class Definition, int WithMarks>
inline constexpr std::size_t stack_need =
    1 + static_cast<std::size_t>(growth_of<Definition, WithMarks>.base) +
    depth_limit<Definition> * static_cast<std::size_t>(growth_of<Definition, WithMarks>.per_level);

template <class Definition, class Rules>
using table_stage = stage<table_building, Rules, final_sets<Definition>, final_conflicts<Definition>>;

/// A function of its own, so that all consumers of a table give one error.
template <class Table>
constexpr void check_table_size() {
    constexpr bool fits = Table::get().too_large == 0;
    static_assert(fits, "augur: the parse table is past its limit of 200000 cells and symbols, or 40000 for one "
                        "production; split the grammar, or a long sequence of options");
}

struct table_row {
    std::uint32_t cells = 0;
    std::uint16_t lowest = 0;
    std::uint16_t size = 0;
    std::uint16_t begin = 0; ///< its first entry, less one: entry 0 rejects
    std::uint16_t otherwise = 0;
};

/// The rows of a table that is too large to be kept square. All consumers share them.
template <class Definition, class Rules>
struct sparse_rows {
    using source = table_stage<Definition, Rules>;

    static constexpr int widest = [] {
        const parse_table table = source::get();
        int most = 0;
        for (int rule = 0; rule < table.begins.size; ++rule)
            most = larger(most, table.ends.data[rule] - table.begins.data[rule]);
        return most;
    }();

    static constexpr auto cells =
        narrowed<narrowest<widest>, source::get().cells.items.size>(source::get().cells.items);

    static constexpr auto rows = [] {
        const parse_table table = source::get();
        fixed_array<table_row, shape_of<Definition>.rules> all;
        for (int rule = 0; rule < table.begins.size; ++rule) {
            const int shape = table.shapes.data[rule];
            const int size = table.cells[shape].size;
            all.at[rule] = {static_cast<std::uint32_t>(table.cells.ends.data[shape] - size),
                            static_cast<std::uint16_t>(table.lowest.data[shape]), static_cast<std::uint16_t>(size),
                            static_cast<std::uint16_t>(table.begins.data[rule]),
                            static_cast<std::uint16_t>(table.passes.data[rule] + 1)};
        }
        return all;
    }();

    /// 1 + the entry for a rule and a terminal, or 0.
    AUGUR_DETAIL_INLINE static constexpr unsigned find(int rule, int terminal) {
        const table_row& row = rows.at[rule];
        const auto at = static_cast<unsigned>(terminal - row.lowest);
        const unsigned cell = at < row.size ? cells.at[row.cells + at] : 0U;
        return cell != 0 ? row.begin + cell : row.otherwise;
    }
};

/// First of a symbol, and whether it can be empty.
template <class Set>
struct symbol_opening {
    Set first;
    bool passes = false;
};

template <class Set>
constexpr symbol_opening<Set> opening_of(const grammar_sets& sets, int terminals, int symbol) {
    if (symbol >= terminals) return {Set::from(sets.first[symbol - terminals]), sets.shortest[symbol - terminals] == 0};
    symbol_opening<Set> alone;
    alone.first.add(symbol);
    return alone;
}

template <class Definition>
inline constexpr auto openings_of = [] {
    constexpr grammar_shape shape = shape_of<Definition>;
    fixed_array<symbol_opening<fixed_bits<shape.terminals>>, shape.terminals + shape.rules> all;
    const grammar_sets sets = final_sets<Definition>::get();
    for (int symbol = 0; symbol < shape.terminals + shape.rules; ++symbol)
        all.at[symbol] = opening_of<fixed_bits<shape.terminals>>(sets, shape.terminals, symbol);
    return all;
}();

template <class Definition>
struct guard_tables {
    using rules = final_rules<Definition>;
    using plan = short_stage<plan_guards, written<Definition>, rules, sets_of<rules>>;
    using set = fixed_bits<shape_of<Definition>.terminals>;

    static constexpr int count = rules::get().guards.size / 3;
    static constexpr int end =
        terminals_of<Definition>::get().find(form::guard); ///< it lies under what a guard looks for
    static constexpr set all = set::from(guard_set(rules::get()));
    static constexpr bool loops = plan::get().loops != 0;
    static constexpr bool nests = plan::get().nests != 0;
    static constexpr bool grows = Definition::options.value_slots == 0;
    /// The guards within guards, and the symbols, that need no heap.
    static constexpr std::size_t levels = nests ? larger<std::size_t>(8, Definition::options.value_slots)
                                                : smaller<std::size_t>(count, larger(1, plan::get().deepest));
    static constexpr std::size_t room = levels * static_cast<std::size_t>(growth_of<Definition, 1>.base + 2) + 64;

    static constexpr int longest_way = plan::get().longest_way;

    /// For each symbol, whether a guard can come before the next token when it is on top of the stack.
    static constexpr auto may_lead = [] {
        constexpr grammar_shape shape = shape_of<Definition>;
        const grammar_sets sets = final_sets<Definition>::get();
        const ints guards = guard_set(rules::get());
        fixed_array<bool, shape.terminals + shape.rules> made;
        for (const int guard : members(guards)) made.at[guard] = true;
        for (int rule = 0; rule < shape.rules; ++rule)
            made.at[shape.terminals + rule] =
                overlap(sets.first[rule], guards) || (sets.shortest[rule] == 0 && overlap(sets.follow[rule], guards));
        return made;
    }();

    /// The entries depend on the marks of `Rules`.
    template <class Rules>
    static constexpr auto symbols = [] {
        constexpr grammar_shape shape = shape_of<Definition>;
        fixed_array<symbol_guarding<set>, shape.terminals + shape.rules> made;
        const flat_grammar grammar = rules::get();
        const grammar_sets plain = sets_of<unguarded<rules>>::get();
        const guard_plan planned = plan::get();
        const parse_table table = table_stage<Definition, Rules>::get();
        for (int symbol = 0; symbol < shape.terminals + shape.rules; ++symbol)
            made.at[symbol] = guarding_of<set>(grammar, plain, planned, table, symbol);
        return made;
    }();
};

template <class Selection>
struct parser_tables;

/// A *selection* names the tables for one kind of sink: `get()` gives the marks that it needs. It is a class of its
/// own, under the user's name for the grammar, so that the names of all that is made for those tables stay short.
template <class G>
struct selection_for {
    using grammar = G;
    using definition = typename G::augur_definition;
    using rules = final_rules<definition>;
};

template <class G>
struct common_marks : selection_for<G> {
    static constexpr mark_selection get() {
        return short_stage<select_common_marks, written<typename G::augur_definition>>::get();
    }
};

template <class G>
using validation_tables = parser_tables<common_marks<G>>;

/// The most bytes of the parser's stack that lie on the call stack at first.
inline constexpr std::size_t most_stack_in_place = 8192;

template <class Selection>
struct parser_tables {
    using definition = typename Selection::definition;
    using rule_source = typename Selection::rules;
    using selection = Selection;
    using table = table_stage<definition, rule_source>;
    using packed = stage<table_packing, rule_source, table, Selection>;
    using symbol = symbol_of<definition>;
    using terminal_bits = fixed_bits<shape_of<definition>.terminals>;
    using rule_bits = fixed_bits<shape_of<definition>.rules>;

    static_assert(stopped_by(&check_table_size<table>));

    static constexpr int terminals = shape_of<definition>.terminals;
    static constexpr int first_mark = terminals + shape_of<definition>.rules;
    static constexpr int marks = Selection::get().marks.size;
    static constexpr int mistakes = Selection::get().mistakes;
    static constexpr int heights = Selection::get().heights;
    static constexpr int common = Selection::get().common;
    static constexpr bool marked = marks > 0;
    static constexpr bool gaps = packed::get().gaps != 0;
    static constexpr bool decides = shape_of<definition>.decisions > 0;
    static constexpr bool takes_expected = lexer_tables<definition>::takes_expected;
    static constexpr bool soft = lexer_tables<definition>::shape.soft &&
                                 !takes_expected; // a lexer that takes the expected terminals sees to them
    static constexpr bool searches = needs_search<definition>();
    static constexpr int tokens_ahead = definition::options.grammar.lookahead;

    static constexpr int entries = packed::get().offsets.size;
    static constexpr int pool_size = packed::get().pool.size + copy_chunk;
    static constexpr int longest = packed::get().longest;

    /// The most symbols other than marks, and the room on the call stack. One more holds a rule about to descend.
    static constexpr std::size_t capacity = stack_need<definition, 0>;
    static constexpr std::size_t needed = 1 + stack_need<definition, (marked ? 1 : 0)>;
    static constexpr std::size_t most_levels = depth_limit<definition>;
    static constexpr bool nests = growth_of<definition, (marked ? 1 : 0)>.per_level > 0;
    static constexpr bool uses_heap = definition::options.value_slots == 0;
    static constexpr std::size_t in_place =
        smaller(needed, marked&& nests&& uses_heap ? 1024 : most_stack_in_place / sizeof(symbol)) + copy_chunk;
    /// Marks can pile up without nesting, so with the heap there is no end to the room for them.
    static constexpr std::size_t most_room = marked && nests && uses_heap ? ~std::size_t{0} : needed + copy_chunk;
    static constexpr bool grows = most_room > in_place;
    /// At least as many symbols as the stack can gain between two tokens.
    static constexpr std::size_t most_per_token =
        static_cast<std::size_t>(growth_of<definition, 1>.base + growth_of<definition, 1>.per_level) +
        std::size_t{longest};

    using offset_type = narrowest<larger(pool_size, entries)>;
    using count_type = narrowest<longest>;
    using move = packed_move<offset_type, count_type, symbol>;

    static constexpr auto pool = narrowed<symbol, pool_size>(packed::get().pool);

    /// A move that rejects, then the entries, then the moves of a terminal and of the end of input.
    static constexpr auto moves = [] {
        const packed_table source = packed::get();
        const parse_table all = table::get();
        fixed_array<move, entries + 3> list;
        for (int entry = 0; entry < entries; ++entry) list.at[entry + 1] = move_of<move>(all, source, entry);
        list.at[entries + 1].kind = move_kind::consume;
        list.at[entries + 2].kind = move_kind::accept;
        return list;
    }();

    /// A small table is kept square, with a column for text that is no token.
    static constexpr int columns = terminals + 1;
    static constexpr bool square = first_mark * columns <= (marked ? 2048 : 1024);

    /// The index in `moves`, where 0 rejects.
    AUGUR_DETAIL_INLINE static constexpr unsigned find(int top, int terminal) {
        if (top >= terminals) return sparse_rows<definition, rule_source>::find(top - terminals, terminal);
        return top != terminal ? 0 : top == end_of_input ? entries + 2 : entries + 1;
    }

    static constexpr auto squares = [] {
        fixed_array<move, square ? first_mark * columns : 0> all;
        for (int top = 0; top < terminals && square; ++top) all.at[top * first_mark + top] = moves.at[find(top, top)];
        for (int top = terminals; top < first_mark && square; ++top)
            for (int terminal = 0; terminal < columns; ++terminal)
                all.at[terminal * first_mark + top] = moves.at[find(top, terminal)];
        return all;
    }();

    AUGUR_DETAIL_INLINE static constexpr const move& lookup(unsigned top, unsigned terminal) {
        if constexpr (square && !optimise_for_size) return squares.at[terminal * first_mark + top];
        else return moves.at[find(static_cast<int>(top), static_cast<int>(terminal))];
    }

    AUGUR_DETAIL_INLINE static constexpr const symbol* symbols(const move& step) { return pool.at + step.offset; }

    AUGUR_DETAIL_INLINE static constexpr const auto& opening(unsigned top) { return openings_of<definition>.at[top]; }
    static constexpr bool guarded = has_guards<definition>;
    /// Whether the machine looks down its stack for tokens that it may then not take. Recovery always does.
    static constexpr bool is_walked = soft || decides || searches || takes_expected || guarded;
    using guards = guard_tables<definition>;

    static constexpr validation_tables<typename Selection::grammar> for_trials() { return {}; }
    AUGUR_DETAIL_INLINE static constexpr const terminal_bits& all_guards() { return guards::all; }
    AUGUR_DETAIL_INLINE static constexpr int guard_end() { return guards::end; }
    AUGUR_DETAIL_INLINE static constexpr bool may_meet_guard(unsigned top) { return guards::may_lead.at[top]; }
    AUGUR_DETAIL_INLINE static constexpr const auto& guarding(unsigned top) {
        return guards::template symbols<rule_source>.at[top];
    }
    static constexpr const move& way(int entry) { return moves.at[entry + 1]; }

    static constexpr auto joins = narrowed<int, marks>(operand_counts(written<definition>::get(), Selection::get()));

    /// Whether a mark is told where the next token begins. The one that opens a gap is.
    static constexpr bool looks_ahead(int index) {
        return index < marks ? joins.at[index] == 0 || joins.at[index] == joining::boundary : index == 2 * marks;
    }

    static constexpr int fallback(int terminal) { return fallbacks_of<definition>.at[terminal]; }

    static constexpr const search_table* search() { return &static_search_table<definition, rule_source, table>::one; }
    static constexpr lexer_tables<definition> lexing() { return {}; }
    static constexpr const table_view& view() { return static_table<parser_tables>::one; }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
