// The rows of a table with a column for each byte, so that the parser can choose before the token is scanned.
//
// A byte tells the terminal if only one candidate can begin with it. Otherwise the lexer is asked, and its token is
// held in a column of its own.
#pragma once

#include <augur/lexer/tuned/one_terminal.hpp>
#include <augur/table/step_table.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

inline constexpr unsigned first_held_column = 0x100;

/// The end of the input counts as held.
constexpr unsigned held_column(int terminal) { return first_held_column + static_cast<unsigned>(terminal); }

template <class Definition>
struct first_byte_rules {
    using lexing = lexer_tables<Definition>;
    using set = fixed_bits<lexing::shape.terminals>;

    struct kinds_of_terminal {
        set skips, words, literals;
        byte_set skip_bytes, word_bytes, literal_bytes;
        int blank = 0; ///< a skip that can be passed without the lexer
    };
    static constexpr kinds_of_terminal kinds = [] {
        kinds_of_terminal found;
        const terminal_table terminals = terminals_of<Definition>::get();
        bool glued = false;
        for (int terminal = 1; terminal < terminals.size(); ++terminal) {
            const byte_set& first = first_bytes_of<Definition>.at[terminal];
            const auto note = [&](set& all, byte_set& bytes) {
                all.add(terminal);
                bytes.unite(first);
            };
            if (terminals.skipped(terminal)) note(found.skips, found.skip_bytes);
            if (terminals.word(terminal)) note(found.words, found.word_bytes);
            if (terminals.is_literal(terminal)) note(found.literals, found.literal_bytes);
            if (terminals.skipped(terminal) && (found.blank == 0 || first.has(' '))) found.blank = terminal;
            glued = glued || terminals.glued(terminal);
        }
        if (glued) found.blank = 0; // the lexer must know that there was a skip
        return found;
    }();

    /// The bytes that tell `terminal`, where the parser can expect those that are `possible`.
    static constexpr byte_set telling(int terminal, const set& possible) {
        byte_set bytes = first_bytes_of<Definition>.at[terminal];
        for (int other = 1; other < lexing::shape.terminals; ++other)
            if (other != terminal && (!lexing::contextual || possible.has(other) || kinds.skips.has(other)))
                bytes.remove(first_bytes_of<Definition>.at[other]);
        if (kinds.words.has(terminal)) bytes.remove(kinds.literal_bytes);
        if (kinds.literals.has(terminal)) bytes.remove(kinds.word_bytes);
        if (!lexing::bytes) bytes.remove(byte_span(0x80, 0x100));
        return bytes;
    }
};

template <int Terminals>
struct byte_row {
    std::uint8_t steps[first_held_column + Terminals + 1]{};
};

template <class Tables, int Rule>
struct byte_row_of {
    using definition = typename Tables::definition;
    using steps = steps_of<Tables>;
    static constexpr typename steps::rule rule = steps::all.rules.at[Rule];
    using cell_indices = std::make_integer_sequence<int, (rule.end - rule.begin) / 2>;

    static constexpr int terminal_of(int cell) { return steps::all.cells.at[rule.begin + 2 * cell]; }
    static constexpr int step_of(int cell) { return steps::all.cells.at[rule.begin + 2 * cell + 1]; }

    /// A closed rule has no step to ask by, and its row holds this number in place of one.
    static constexpr int ask = rule.closed ? step_table::accepts : rule.ask;

    struct filled {
        byte_row<Tables::terminals> row;
        bool asks = false; ///< whether the lexer can be needed
    };
    static constexpr filled all = []<int... Cell>(std::integer_sequence<int, Cell...> /*cells*/) {
        filled made;
        if (rule.pass != 0)
            for (std::uint8_t& step : made.row.steps) step = rule.pass;
        const auto possible = steps::before(Tables::terminals + Rule, steps::under(Rule)).possible();
        [[maybe_unused]] const auto fill = [&](int cell, lone_kind code) {
            const byte_set& first = first_bytes_of<definition>.at[terminal_of(cell)];
            byte_set told;
            if (code.coded) told = first_byte_rules<definition>::telling(terminal_of(cell), possible);
            made.asks = made.asks || told != first || !code.certain;
            for (int part = 0; part < 8; ++part)
                for (std::uint32_t bits = first.words[part]; bits != 0; bits &= bits - 1)
                    made.row.steps[32 * part + std::countr_zero(bits)] =
                        static_cast<std::uint8_t>((told.words[part] & bits & ~(bits - 1)) != 0 ? step_of(cell) : ask);
            made.row.steps[held_column(terminal_of(cell))] = static_cast<std::uint8_t>(step_of(cell));
        };
        (fill(Cell, lone_scanner<definition>::template kind<terminal_of(Cell)>), ...);
        return made;
    }(cell_indices());
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
