// What the search for lost sentences asks of a parser.
#pragma once

#include <augur/generate/rival_speller.hpp>
#include <augur/parser/event_ordering.hpp>
#include <augur/parser/whole_parse.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// How a parser fared with a text.
struct probed_text : sink_defaults {
    bool rejected = false; ///< and not for a limit
    bool holds = false;    ///< whether the guard that was to be read holds; then nothing is read
    /// The tokens that it read, the one that it stopped at among them. Each guard that it passed stands at the end of
    /// the token before.
    buffer<lexeme> taken;

    bool shift(const lexeme& token) {
        taken.push(token);
        return true;
    }
    static bool mark(int /*index*/, const lexeme& /*next*/) { return true; }
    void pass_guard(int guard, const lexeme& /*next*/) {
        taken.push({guard, taken.size == 0 ? 0 : taken.back().offset + taken.back().size});
    }
};

struct parser_probe {
    [[nodiscard]] virtual probed_text read(std::string_view text) const = 0;
    /// The same for the rule of the guard that ends `before`.
    [[nodiscard]] virtual probed_text read_within(std::string_view text, slice<lexeme> before) const = 0;
    /// Whether the layout and the modes allow what is meant, and each `if_ahead` and `unless_ahead` in it holds.
    [[nodiscard]] virtual bool describes(const spelled_sentence& spelled, const written_grammar& as_written) const = 0;

protected:
    ~parser_probe() = default;
};

template <parse_tables Tables, class Source>
class machine_probe final : public parser_probe {
public:
    explicit machine_probe(int start, const Tables& tables = {}) : tables_(tables), start_(start) {}

    [[nodiscard]] probed_text read(std::string_view text) const override {
        Source source(text, tables_.lexing());
        return read_from(source, start_, {});
    }

    [[nodiscard]] probed_text read_within([[maybe_unused]] std::string_view text,
                                          [[maybe_unused]] slice<lexeme> before) const override {
        if constexpr (Tables::guarded) {
            Source source(text, tables_.lexing());
            for (const lexeme& token : before)
                if (!tables_.all_guards().has(token.terminal)) read_as(source, token.terminal);
            const int guard = before[before.size - 1].terminal;
            const auto& guarding = tables_.guarding(static_cast<unsigned>(guard));
            if (holds(source, guard)) return {{}, false, true, {}};
            if (guarding.kind != guard_kind::unless_ahead)
                return read_from(source, static_cast<int>(guarding.rule) - tables_.terminals, before);
        }
        return {};
    }

    [[nodiscard]] bool describes(const spelled_sentence& spelled, const written_grammar& as_written) const override {
        const terminal_table& terminals = as_written.terminals;
        Source source(spelled.text, tables_.lexing());
        for (const lexeme& meant : spelled.meant) {
            const int kind = terminals.kind(meant.terminal);
            if (kind == form::guard && is_condition(as_written.grammar, meant.terminal) &&
                !holds(source, meant.terminal))
                return false;
            if (kind == form::guard) continue;
            const auto before = source.place();
            if (meant.size > 0 && kind != form::newline && source.mode() != terminals.mode(meant.terminal))
                return false;
            const lexeme token = read_as(source, meant.terminal);
            if (token.terminal == meant.terminal &&
                (meant.size == 0 || (token.offset == meant.offset && token.size == meant.size)))
                continue;
            // Another token has won. If the lexer has more state than its offset, it cannot be put right.
            if (kind == form::end || kind > form::pattern) return false;
            if (token.terminal < terminals.size() && terminals.kind(token.terminal) > form::scanned) return false;
            if (terminals.effects[meant.terminal] != mode_change::none || terminals.joining[meant.terminal] != 0)
                return false;
            auto after = source.place();
            if (after.modes != before.modes) return false;
            after.offset = meant.offset + meant.size;
            after.after_skip = false;
            source.go_to(after);
        }
        return read_as(source, end_of_input).terminal == end_of_input;
    }

private:
    probed_text read_from(auto& source, int rule, slice<lexeme> before) const {
        own_stack<Tables> stack;
        machine<Tables> parser(stack.room(), tables_);
        probed_text probed;
        probed.taken.append(before);
        first_refusal listener;
        event_ordering<Tables, probed_text, first_refusal> events(probed, listener, tables_);
        parser.start(rule);
        const halt outcome = parser.run(source, events);
        probed.rejected = outcome == halt::rejected || outcome == halt::refused;
        probed.taken.push(parser.current);
        return probed;
    }

    lexeme read_as(auto& source, int terminal) const {
        typename Tables::terminal_bits wanted;
        wanted.add(terminal);
        return read_softly(tables_, source, wanted);
    }

    /// A `try_first` only chooses among what is described, unless it looks for the end too.
    static bool is_condition(const flat_grammar& grammar, int guard) {
        const int at = grammar.guard_at(guard);
        return grammar.guards[at + 2] != guard_kind::try_first ||
               grammar.bodies[grammar.begins[grammar.guards[at + 1]]].has(end_of_input);
    }

    [[nodiscard]] bool holds([[maybe_unused]] const auto& source, [[maybe_unused]] int guard) const {
        if constexpr (Tables::guarded) {
            memory_for<Tables> memory;
            return try_guard(tables_, source, memory, {}, guard) == trial_result::matched;
        }
        return true;
    }

    Tables tables_;
    int start_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
