// Runs the library's own machine on tables that were made at run time.
#pragma once

#include "general_parser.hpp"

#include <augur/augur.hpp>

namespace testing {

namespace detail = augur::detail;

/// What `parser_tables` offers, for the one grammar that is being tried.
struct dynamic_tables {
    using symbol = std::uint16_t;
    using move = detail::packed_move<std::uint32_t, std::uint16_t, symbol>;
    using terminal_bits = detail::fixed_bits<letter_count + 1>;

    static constexpr bool marked = true, gaps = true, decides = true, soft = false, guided = false, guarded = false,
                          nests = true, grows = true;
    static constexpr int mistakes = 0, common = 0, longest = 64, terminals = letter_count + 1;

    static inline int first_mark = 0, marks = 0, tokens_ahead = 1;
    static inline std::size_t capacity = 0;
    static inline detail::parse_table table;
    static inline std::vector<move> moves;
    static inline std::vector<symbol> pool;

    static const move& lookup(unsigned top, unsigned terminal) {
        static constexpr move matches[] = {
            {}, {.kind = detail::move_kind::consume}, {.kind = detail::move_kind::accept}};
        if (top < terminals) return matches[top != terminal ? 0 : top == 0 ? 2 : 1];
        const int entry = table.entry(static_cast<int>(top) - terminals, static_cast<int>(terminal));
        return entry < 0 ? matches[0] : moves[static_cast<std::size_t>(entry)];
    }

    static const move& descent(const move& decision, int index) {
        return moves[decision.offset + static_cast<std::size_t>(index)];
    }
    static const symbol* symbols(const move& step) { return &pool[step.offset]; }
};

/// The same, for a lexer that is told what can come.
struct guided_tables : dynamic_tables {
    static constexpr bool guided = true;
    static inline std::vector<detail::symbol_opening<terminal_bits>> openings;
    static const auto& opening(unsigned top) { return openings[top]; }
};

class toy_parser {
public:
    detail::analysed_grammar all;

    explicit toy_parser(const toy_grammar& grammar, detail::settings options = {})
        : all(detail::analyse(toy_syntax(grammar, options).get())), options_(options) {}

    [[nodiscard]] char letter(int terminal) const {
        return terminal == 0 ? '$' : static_cast<char>(all.as_written.terminals.text(terminal)[0]);
    }

    [[nodiscard]] std::set<char> letters(detail::int_span set) const {
        std::set<char> found;
        for (const int terminal : detail::members(set)) found.insert(letter(terminal));
        return found;
    }

    [[nodiscard]] int terminal(char wanted) const {
        int found = 0;
        while (found < dynamic_tables::terminals && letter(found) != wanted) ++found;
        return found;
    }

    /// Makes this the grammar of `dynamic_tables`. It must have no conflict.
    void load() {
        using tables = dynamic_tables;
        selected_ = detail::plan_structure(all.as_written, {}).selected;
        tables::table = detail::run_whole<detail::table_building>(all.rules, all.sets, all.conflicts);
        const detail::packed_table packed =
            detail::run_whole<detail::table_packing>(all.rules, tables::table, selected_);
        tables::first_mark = tables::terminals + all.rules.rules();
        tables::marks = selected_.marks.size;
        tables::tokens_ahead = options_.lookahead;
        tables::pool.assign(static_cast<std::size_t>(packed.pool.size) + detail::copy_chunk, 0);
        std::transform(packed.pool.begin(), packed.pool.end(), tables::pool.begin(),
                       [](int code) { return static_cast<tables::symbol>(code); });
        tables::moves.clear();
        for (int entry = 0; entry < packed.offsets.size; ++entry)
            tables::moves.push_back(detail::move_of<tables::move>(tables::table, packed, entry));
        guided_tables::openings.clear();
        for (int symbol = 0; symbol < tables::first_mark; ++symbol)
            guided_tables::openings.push_back(
                detail::opening_of<tables::terminal_bits>(all.sets, tables::terminals, symbol));
        growth_ = detail::measure_stack(all.rules, 0);
    }

    [[nodiscard]] verdict parse(std::string_view text) const {
        return run<dynamic_tables>(letter_source{this, text}, text.size());
    }

    /// The stack gets only the room that the analysis promises for an input of this length.
    template <class Tables, class Source>
    [[nodiscard]] verdict run(Source source, std::size_t length) const {
        const auto levels = length * static_cast<std::size_t>(all.rules.rules());
        dynamic_tables::capacity =
            1 + static_cast<std::size_t>(growth_.base) + levels * static_cast<std::size_t>(growth_.per_level);
        dynamic_tables::symbol storage[2];
        detail::machine<Tables> machine(storage, 2);
        machine.start(all.rules.starts[0]);

        recorder sink{this, {}};
        detail::first_refusal listener;
        detail::event_ordering<Tables, recorder, detail::first_refusal> relay(sink, listener);
        const detail::halt outcome = machine.run(source, relay);
        verdict found{outcome == detail::halt::accepted, machine.current.offset};
        if (found.accepted) found.order = sink.order;
        for (int each = 0; each < dynamic_tables::terminals && outcome == detail::halt::rejected; ++each)
            if (machine.expected().has(each)) found.expected.insert(letter(each));
        return found;
    }

    /// A sink that notes the numbered productions as they are complete.
    struct recorder {
        const toy_parser* parser;
        std::vector<int> order;

        static bool shift(const detail::lexeme& /*token*/) { return true; }

        bool mark(int index, const detail::lexeme& /*next*/) {
            const int number =
                parser->all.as_written.reductions.numbers[detail::mark::index_of(parser->selected_.marks[index])];
            if (number != 0) order.push_back(number);
            return true;
        }
    };

private:
    struct letter_source {
        static constexpr bool partial = false;
        const toy_parser* parser;
        std::string_view text;
        std::size_t at = 0;

        detail::lexeme next() {
            const std::size_t offset = at;
            return {at == text.size() ? 0 : parser->terminal(text[at++]), offset};
        }
    };

    detail::settings options_;
    detail::mark_selection selected_;
    detail::stack_growth growth_;
};

} // namespace testing
