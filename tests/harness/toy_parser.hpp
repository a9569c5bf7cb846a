// Runs the library's own machine on tables that were made at run time.
#pragma once

#include "general_parser.hpp"

#include <augur/augur.hpp>
#include <augur/table/loaded_tables.hpp>

namespace testing {

namespace detail = augur::detail;

/// Stands for the tables of a lexer. If `Told`, the source is told what can come.
template <bool Told>
struct toy_lexing {
    using set = detail::fixed_bits<letter_count + 1>;

    static constexpr bool takes_expected = Told;
    static constexpr detail::lexer_shape features{};
};

/// A source of tokens whose places are offsets.
struct toy_source : detail::source_defaults {
    std::size_t at = 0;

    [[nodiscard]] detail::source_place<> place() const { return {at}; }
    [[nodiscard]] std::size_t bytes_read() const { return at; }
    void go_to(const detail::source_place<>& to) { at = to.offset; }
};

class toy_parser {
public:
    detail::analysed_grammar all;

    explicit toy_parser(const toy_grammar& grammar, detail::settings options = {})
        : all(detail::analyse(toy_syntax(grammar, options).get())) {}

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
        while (found <= letter_count && letter(found) != wanted) ++found;
        return found;
    }

    /// Makes the tables. The grammar must have no conflict.
    void load() {
        selected_ = detail::plan_structure(all.as_written, {}).selected;
        std::get<0>(loaded_).emplace(all, selected_, toy_lexing<false>());
        std::get<1>(loaded_).emplace(all, selected_, toy_lexing<true>());
        growth_ = detail::measure_stack(all.rules, 0);
    }

    [[nodiscard]] verdict parse(std::string_view text) const {
        return run<false>(letter_source{{}, this, text}, text.size());
    }

    /// The stack gets only the room that the analysis promises for an input of this length.
    template <bool Told, class Source>
    [[nodiscard]] verdict run(Source source, std::size_t length) const {
        auto tables = std::get<Told>(loaded_)->tables();
        const auto levels = length * static_cast<std::size_t>(all.rules.rules());
        tables.capacity =
            1 + static_cast<std::size_t>(growth_.base) + levels * static_cast<std::size_t>(growth_.per_level);
        detail::own_stack<decltype(tables), 2> stack;
        detail::machine machine(stack.room(), tables);
        machine.start(all.rules.starts[0]);

        recorder sink{{}, this, {}};
        detail::first_refusal listener;
        detail::event_ordering relay(sink, listener, tables);
        const detail::halt outcome = machine.run(source, relay);

        verdict found{outcome == detail::halt::accepted, machine.current.offset};
        if (found.accepted) found.order = sink.order;
        for (int each = 0; each <= letter_count && outcome == detail::halt::rejected; ++each)
            if (machine.expected(machine.stack()).has(each)) found.expected.insert(letter(each));
        return found;
    }

    /// A sink that notes the numbered productions as they are complete.
    struct recorder : detail::sink_defaults {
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
    struct letter_source : toy_source {
        const toy_parser* parser;
        std::string_view text;

        detail::lexeme next() {
            const std::size_t offset = at;
            return {at == text.size() ? 0 : parser->terminal(text[at++]), offset};
        }
    };

    std::tuple<std::optional<detail::loaded_parser<toy_lexing<false>>>,
               std::optional<detail::loaded_parser<toy_lexing<true>>>>
        loaded_;
    detail::mark_selection selected_;
    detail::stack_growth growth_;
};

} // namespace testing
