// Goes on after an error: by repairing one token if that works, and otherwise in panic mode.
//
// Whatever recovery gives up on, it completes with the shortest sentence, made of tokens marked as
// missing. So a sink always hears of a valid derivation.
#pragma once

#include <augur/lexer/tolerant_lexer.hpp>
#include <augur/parser/parse_state.hpp>

#include <vector>

namespace augur {

/// Where panic mode resumes, in Hartmann's method. The context is First of every symbol on the stack.
enum class resume_at : unsigned char {
    follow,          ///< give up the symbol that failed, and skip to a token of the context
    first_or_follow, ///< or try that symbol again, if a token that can begin it comes first
};

/// How to recover from errors.
struct recovery_options {
    std::size_t max_errors = 100;                  ///< after this many, the rest of the text is skipped
    bool repair = true;                            ///< whether to try inserting, deleting or replacing one token
    resume_at resume = resume_at::first_or_follow; ///< for the errors that are not repaired
};

} // namespace augur

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Definition>
void refuse_recovery() {
    static_assert(!is_steered<Definition>(),
                  "augur: a grammar with counts, or a scan that takes a context, has no recovery");
}

/// Whether `G` has a parser that can go on after an error. If not, the build stops.
template <class G>
constexpr bool has_recovery() {
    if constexpr (!has_parser<G>) return false;
    else if constexpr (is_steered<definition_of<G>>()) return !stopped_by(&refuse_recovery<definition_of<G>>);
    else return true;
}

/// For each rule, the body of its shortest sentence in the machine's symbols, last first.
constexpr lists shortest_bodies(const flat_grammar& grammar, const grammar_sets& sets, const mark_selection& selected) {
    const mark_numbering number(grammar, selected);
    lists bodies;
    for (int rule = 0; rule < grammar.rules(); ++rule) {
        const int_span body = sets.cheapest[rule] < 0 ? int_span{} : grammar.bodies[sets.cheapest[rule]];
        for (int at = body.size - 1; at >= 0; --at)
            if (body.data[at] >= 0 || number(body.data[at]) != 0) bodies.items.push(number.of_symbol(body.data[at]));
        bodies.close();
    }
    return bodies;
}

/// Collects the errors of a parse, those that sinks report included.
template <class Definition>
struct error_log {
    std::string_view text;
    text_window window;
    recovery_options options;
    std::vector<basic_error<Definition>> errors{};
    bool muted = false; ///< while recovery makes up what is missing

    constexpr error_log(std::string_view whole, const recovery_options& chosen)
        : text(whole), window(whole, Definition::options.grammar.bytes), options(chosen) {
        options.max_errors = larger<std::size_t>(options.max_errors, 1);
    }

    [[nodiscard]] constexpr bool full() const { return errors.size() >= options.max_errors; }

    constexpr bool refuse(parse_error_kind kind, text_place place, std::string_view message) {
        if (!full() && (!muted || kind < parse_error_kind::known_mistake))
            errors.push_back(refusal_error<Definition>({kind, place, rejection(message)}, window));
        return kind != parse_error_kind::too_deep;
    }
};

template <class Tables, class Sink>
class recovering_parser {
public:
    using definition = typename Tables::definition;

    constexpr recovering_parser(error_log<definition>& log, Sink& sink)
        : log_(log), source_(log.text), parser_(stack_.symbols, Tables::in_place), sink_(sink, log) {}

    /// Returns false if the sink stopped it.
    constexpr bool run(int start) {
        parser_.start(start);
        for (;;) {
            const halt outcome = parser_.template run<true>(source_, sink_);
            if (outcome == halt::accepted || outcome == halt::refused) return outcome == halt::accepted;
            if (outcome == halt::too_deep || log_.full()) return give_up(outcome);
            const bool thorough = log_.errors.size() < most_thorough_errors;
            if (!thorough) source_.reach = hasty_reach;
            auto error = syntax_error(outcome, parser_, source_.lexer, sink_, log_.window, log_.text, thorough);
            const bits expected = parser_.expected();
            parser_.rewind();
            while (top() >= Tables::first_mark) // what is complete is not part of the error
                if (!sink_.mark(parser_.drop() - Tables::first_mark, parser_.current)) return false;
            // An error right after panic mode is most likely its own doing.
            const bool echo = source_.taken < quiet_until_ && !is_damaged(parser_.current) && ++echoes_ <= most_echoes;
            if (!echo) echoes_ = 0;
            const bool hopeless = access::facts(error).wide_encoding != 0;
            const bool repaired = !hopeless && log_.options.repair && repair(expected, access::facts(error));
            if (!echo && !log_.full()) log_.errors.push_back(error);
            if (hopeless) return give_up(outcome);
            if (!repaired && !panic()) return false;
        }
    }

private:
    using lexing = lexer_tables<definition>;
    using bits = typename Tables::terminal_bits;

    static constexpr int window = 24;     ///< the tokens that a repair is tried on
    static constexpr int least_proof = 3; ///< those of them that it must get past
    static constexpr int most_echoes = 3;
    static constexpr std::size_t most_thorough_errors = 100;

    struct edit {
        repair_kind kind = repair_kind::none;
        int terminal = 0;
        int score = -1;
    };

    /// Punctuation is the likeliest thing to be left out or mistyped.
    static constexpr bool is_punctuation(int terminal) {
        const std::string_view text = literals_of<definition>[terminal];
        return !text.empty() && !is_word_byte(text[0]);
    }

    [[nodiscard]] constexpr bool is_damaged(const lexeme& token) const {
        return token.terminal == lexing::invalid && !source_.misplaced;
    }

    /// What a guided lexer gives from the current token on, after an edit. Gives the count.
    constexpr int read_ahead(repair_kind kind, int terminal, int (&ahead)[window]) const {
        auto copy = source_;
        if (kind == repair_kind::inserted) copy.take_back(parser_.current);
        copy.reach = hasty_reach;
        int tokens[window + 1]{terminal};
        int known = kind == repair_kind::deleted ? 0 : 1;
        for (int count = kind == repair_kind::inserted ? 0 : 1; count < window; ++count) {
            const bool stuck = known > 0 && tokens[known - 1] == lexing::invalid;
            ahead[count] = tokens[known] =
                stuck ? lexing::invalid : read_after<Tables>(copy, parser_.stack(), tokens, known).terminal;
            if (tokens[known++] == end_of_input) return count + 1;
        }
        return window;
    }

    constexpr bool repair(const bits& expected, error_facts& facts) {
        const lexeme token = parser_.current;
        int ahead[window]{token.terminal};
        int count = 1;
        if constexpr (!Tables::guided)
            for (auto copy = source_; count < window && ahead[count - 1] != end_of_input; ++count)
                ahead[count] = copy.next().terminal;
        edit best;
        int equals = 0;
        const auto attempt = [&](repair_kind kind, int terminal, int preference) {
            int tokens[window + 1]{terminal};
            const int removed = kind == repair_kind::inserted ? 0 : 1;
            const int added = kind == repair_kind::deleted ? 0 : 1;
            if constexpr (Tables::guided) count = read_ahead(kind, terminal, ahead);
            for (int i = removed; i < count; ++i) tokens[added + i - removed] = ahead[i];
            const int reached =
                reach_softly<Tables>(parser_.stack(), tokens, added + count - removed) - added + removed;
            const int score = reached * 8 + preference;
            // Text that is no token, and an early end, are errors of their own and say nothing against a repair.
            const bool excused = reached > 0 && reached < count &&
                                 ((ahead[reached] == lexing::invalid && !lexing::contextual) ||
                                  (ahead[reached] == end_of_input && reached > 1));
            if (reached < smaller(count, least_proof) && !excused) return;
            equals = score > best.score ? 0 : equals + (score == best.score ? 1 : 0);
            if (score > best.score) best = {kind, terminal, score};
        };
        const bool invalid = is_damaged(token);
        if (token.terminal != end_of_input)
            attempt(repair_kind::deleted, 0, invalid && source_.meant == lexing::skipped ? 7 : 4);
        for (int terminal = 1; terminal < Tables::terminals; ++terminal) {
            if (!expected.has(terminal)) continue;
            if (!invalid) attempt(repair_kind::inserted, terminal, is_punctuation(terminal) ? 5 : 2);
            if (token.terminal != end_of_input)
                attempt(repair_kind::replaced, terminal,
                        invalid && terminal == source_.meant ? 6
                        : is_punctuation(terminal)           ? 3
                                                             : 1);
        }
        if (best.kind == repair_kind::none) return false;
        if (equals == 0) { // if several terminals would do, the message names none
            facts.repair = best.kind;
            facts.repair_terminal = best.terminal;
        }
        if (best.kind == repair_kind::inserted) source_.take_back(token);
        else sink_.skip(token);
        parser_.holding = best.kind != repair_kind::deleted;
        parser_.current = {best.terminal, token.offset, token.data, 0, true};
        if (best.kind == repair_kind::replaced)
            parser_.current = {best.terminal, token.offset + token.size, token.data + token.size, 0, true};
        return true;
    }

    static constexpr bool begins(unsigned symbol, int terminal) {
        if (symbol >= Tables::first_mark) return false;
        const int kind = Tables::lookup(symbol, static_cast<unsigned>(terminal)).kind;
        return kind != move_kind::pass && kind != move_kind::reject;
    }

    /// Hartmann's method: skips tokens until one is in the context, and gives up the symbols above the one that it
    /// begins.
    constexpr bool panic() {
        if (log_.options.resume == resume_at::follow && !parser_.complete() && !abandon_top()) return false;
        bits context;
        fixed_bits<Tables::first_mark> seen;
        const auto stack = parser_.stack();
        for (std::size_t at = 0; at < stack.size; ++at) {
            const int symbol = static_cast<int>(stack.symbols[at]);
            if (symbol >= Tables::first_mark || seen.has(symbol)) continue;
            seen.add(symbol);
            for (int terminal = 0; terminal < Tables::terminals; ++terminal)
                if (begins(static_cast<unsigned>(symbol), terminal)) context.add(terminal);
        }
        const auto next = [&] {
            if constexpr (Tables::guided) return source_.next(context);
            else return source_.next();
        };
        if constexpr (lexing::contextual) {
            source_.take_back(parser_.current);
            parser_.current = next();
        }
        for (; !context.has(parser_.current.terminal); parser_.current = next()) sink_.skip(parser_.current);
        while (!begins(top(), parser_.current.terminal))
            if (!abandon_top()) return false;
        parser_.holding = true;
        quiet_until_ = source_.taken + least_proof;
        return true;
    }

    /// Skips the rest of the text, and completes what is open.
    constexpr bool give_up(halt outcome) {
        if (outcome == halt::too_deep && !log_.full())
            log_.errors.push_back(syntax_error(outcome, parser_, source_.lexer, sink_, log_.window, log_.text));
        if constexpr (Tables::marks > Tables::common) {
            if (outcome == halt::rejected) parser_.rewind();
            const lexeme rest{lexing::invalid, parser_.current.offset, parser_.current.data,
                              log_.text.size() - parser_.current.offset};
            sink_.skip(rest);
            parser_.current = {end_of_input, log_.text.size(), rest.data + rest.size};
            while (!parser_.complete())
                if (!abandon_top()) return false;
        }
        return true;
    }

    [[nodiscard]] constexpr unsigned top() const { return parser_.stack().symbols[parser_.stack().size - 1]; }

    constexpr bool abandon_top() {
        const int dropped = parser_.drop();
        if constexpr (Tables::marked) {
            using source = short_stage<shortest_bodies, typename Tables::rule_source, final_sets<definition>,
                                       typename Tables::selection>;
            constexpr const auto& bodies = constant_lists_of<source>;
            const lexeme& next = parser_.current;
            log_.muted = true;
            for (ints open(1, dropped); open.size > 0;) {
                const int symbol = open.pop();
                if (symbol >= Tables::first_mark
                        ? !sink_.mark(symbol - Tables::first_mark, next)
                        : symbol < Tables::terminals && !sink_.shift({symbol, next.offset, next.data, 0, true}))
                    return false;
                if (symbol < Tables::terminals || symbol >= Tables::first_mark) continue;
                for (int i = 0; i < bodies.size(symbol - Tables::terminals); ++i)
                    open.push(bodies.at(symbol - Tables::terminals, i));
            }
            log_.muted = false;
        }
        return true;
    }

    error_log<definition>& log_;
    tolerant_lexer<definition> source_;
    own_stack<Tables> stack_;
    machine<Tables> parser_;
    event_ordering<Tables, Sink, error_log<definition>> sink_;
    std::size_t quiet_until_ = 0;
    int echoes_ = 0;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
