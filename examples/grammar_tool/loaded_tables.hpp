// Tables for the library's machine that are made at run time.
#pragma once

#include <augur/augur.hpp>

#include <vector>

namespace tool {

namespace detail = augur::detail;

/// What the machine asks of its tables. They are static there, so this holds one language at a time.
struct loaded_tables {
    using symbol = std::uint16_t;
    using move = detail::packed_move<std::uint32_t, std::uint16_t, symbol>;
    using terminal_bits = detail::fixed_bits<detail::grammar_limits::terminals + 1>;
    using place = detail::source_place<detail::layout_place>;
    using trial_tables = loaded_tables;

    static constexpr bool marked = true, gaps = true, decides = true, soft = false, guided = true, guarded = true,
                          nests = true, grows = true;
    static constexpr int mistakes = 0, common = 0, longest = 0xFFFF;
    static constexpr std::size_t capacity = 1'000'000, in_place = 256;

    struct guards {
        static constexpr bool loops = true, nests = true, grows = true;
        static constexpr int count = 64, longest_way = detail::grammar_limits::rules;
        static constexpr std::size_t levels = 8, room = 256;
        static inline int end = 0;
        static inline terminal_bits all;
        static inline std::vector<detail::symbol_guarding<terminal_bits>> symbols;
    };

    static inline int terminals = 0, first_mark = 0, marks = 0, tokens_ahead = 1;
    static inline detail::parse_table table;
    static inline std::vector<move> moves;
    static inline std::vector<symbol> pool;
    static inline std::vector<detail::symbol_opening<terminal_bits>> openings;

    /// Returns false if the table is past its limit.
    static bool load(const detail::analysed_grammar& all, const detail::mark_selection& selected) {
        table = detail::run_whole<detail::table_building>(all.rules, all.sets, all.conflicts);
        if (table.too_large != 0) return false;
        const detail::packed_table packed = detail::run_whole<detail::table_packing>(all.rules, table, selected);
        terminals = all.rules.terminals;
        first_mark = terminals + all.rules.rules();
        marks = selected.marks.size;
        tokens_ahead = all.options.lookahead;
        pool.clear();
        moves.clear();
        openings.clear();
        for (const int code : packed.pool) pool.push_back(static_cast<symbol>(code));
        pool.resize(pool.size() + detail::copy_chunk);
        for (int entry = 0; entry < packed.offsets.size; ++entry)
            moves.push_back(detail::move_of<move>(table, packed, entry));
        for (int top = 0; top < first_mark; ++top)
            openings.push_back(detail::opening_of<terminal_bits>(all.sets, terminals, top));
        load_guards(all);
        return true;
    }

    static void load_guards(const detail::analysed_grammar& all) {
        const detail::grammar_sets plain = detail::run_whole<detail::set_analysis>(detail::without_guards(all.rules));
        const detail::guard_plan plan = detail::plan_guards(all.as_written, all.rules, all.sets);
        guards::end = all.rules.guards.size > 0 ? all.as_written.terminals.find(detail::form::guard)
                                                : detail::grammar_limits::terminals;
        guards::all = terminal_bits::from(detail::guard_set(all.rules));
        guards::symbols.clear();
        for (int top = 0; top < first_mark; ++top)
            guards::symbols.push_back(detail::guarding_of<terminal_bits>(all.rules, plain, plan, table, top));
    }

    static const move& lookup(unsigned top, unsigned terminal) {
        static constexpr move matches[] = {
            {}, {.kind = detail::move_kind::consume}, {.kind = detail::move_kind::accept}};
        const int row = static_cast<int>(top) - terminals;
        if (row < 0) return matches[top != terminal ? 0 : top == detail::end_of_input ? 2 : 1];
        const int entry = table.entry(row, static_cast<int>(terminal));
        return entry < 0 ? matches[0] : moves[static_cast<std::size_t>(entry)];
    }

    static const move& descent(const move& decision, int index) {
        return moves[decision.offset + static_cast<std::size_t>(index)];
    }
    static const symbol* symbols(const move& step) { return &pool[step.offset]; }
    static const auto& opening(unsigned top) { return openings[top]; }
    static const auto& guarding(unsigned top) { return guards::symbols[top]; }
    static const move& way(int entry) { return moves[static_cast<std::size_t>(entry)]; }
};

} // namespace tool
