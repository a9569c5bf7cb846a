// Goes on after an error: by repairing one token if that works, and otherwise in panic mode, or by lines.
//
// Whatever recovery gives up on, it completes with the shortest sentence, made of tokens marked as
// missing. So a sink always hears of a valid derivation.
#pragma once

#include <augur/parser/shortest_sentence.hpp>
#include <augur/parser/token_repair.hpp>
#include <augur/parser/whole_parse.hpp>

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
    static_assert(!lexer_tables<Definition>::shape.counts, "augur: a grammar with counts has no recovery");
}

/// Whether `G` has a parser that can go on after an error. If not, the build stops.
template <class G>
constexpr bool has_recovery() {
    if constexpr (!has_parser<G>) return false;
    else if constexpr (lexer_tables<definition_of<G>>::shape.counts)
        return !stopped_by(&refuse_recovery<definition_of<G>>);
    else return true;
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
        : log_(log), source_(log.text), parser_(stack_.room()), sink_(sink, log) {}

    /// Returns false if the sink stopped it.
    constexpr bool run(int start) {
        parser_.start(start);
        for (;;) {
            const halt outcome = run_machine();
            if constexpr (Tables::guarded) report_overruled(outcome);
            if (outcome == halt::accepted || outcome == halt::refused) return outcome == halt::accepted;
            if (outcome != halt::rejected || log_.full()) return give_up(outcome);
            const bool thorough = ++errors_met_ <= most_thorough_errors;
            if (!thorough) source_.reach = brief_reach;
            auto error = error_for(outcome, thorough);
            bits expected = parser_.expected(parser_.searchable_stack());
            if constexpr (Tables::guarded) add_first_of_stack<true>(Tables(), parser_.searchable_stack(), expected);
            const bool further = parser_.failed_further();
            const bool news = is_news(error.offset);
            parser_.rewind();
            while (top() >= Tables::first_mark) // what is complete is not part of the error
                if (!sink_.mark(parser_.drop() - Tables::first_mark, parser_.current)) return false;
            broken_line line;
            if constexpr (by_lines)
                line = measure_broken_line(source_, parser_.current, log_.text, thorough ? 4000 : 100);
            const bool hopeless = access::facts(error).wide_encoding != 0;
            const bool repaired = !hopeless && repair(expected, line, access::facts(error));
            if (further) access::facts(error).repair = repair_kind::none;
            if (news && !log_.full()) log_.errors.push_back(error);
            if (hopeless) return give_up(outcome);
            if (repaired) continue;
            if (!resume(line)) return false;
            quiet_until_ = source_.taken + least_proof;
            resumed_at_ = parser_.current.offset;
        }
    }

private:
    using lexing = lexer_tables<definition>;
    using bits = typename Tables::terminal_bits;
    using source_type = tolerant_lexer<definition>;
    using modes_type = std::conditional_t<lexing::shape.effects, mode_stack, single_mode>;

    static constexpr lexer_shape shape = lexing::shape;
    static constexpr bool by_lines = recovers_by_lines<definition>();
    /// Whether a token must be read again once the stack has changed.
    static constexpr bool rereads = Tables::guarded || shape.asks;
    static constexpr int most_echoes = 3;
    static constexpr std::size_t most_thorough_errors = 100;

    /// The tuned machine helps until the first error.
    AUGUR_DETAIL_APART constexpr halt run_machine() {
        if constexpr (runs_tuned<Tables, source_type, decltype(sink_)>())
            return run_in_turns<true>(parser_, source_, sink_, errors_met_ == 0);
        else return parser_.template run<run_manner{.recoverable = true}>(source_, sink_);
    }

    constexpr basic_error<definition> error_for(halt outcome, bool thorough) {
        return for_users(syntax_error(outcome, parser_, parser_.searchable_stack(), source_.lexer, sink_,
                                      {log_.window, log_.text, thorough}));
    }

    /// A guard that was let hold is an error, also if its way has gone past the token at which it failed.
    constexpr void report_overruled(halt outcome) {
        const auto failure = std::exchange(parser_.guards.overruled, {});
        if (!failure.any || log_.full() || (outcome != halt::accepted && parser_.current.offset <= failure.offset))
            return;
        auto later = log_.errors.end();
        while (later != log_.errors.begin() && later[-1].offset > failure.offset) --later;
        log_.errors.insert(later, for_users(guard_error(Tables(), failure, source_.lexer, {log_.window, log_.text})));
    }

    /// Notes the error at the current token, and tells whether the user is to hear of it.
    constexpr bool is_news(std::size_t reported_at) {
        const lexeme& token = parser_.current;
        repeats_ = std::exchange(last_error_, token.offset) == token.offset ? repeats_ + 1 : 0;
        // An error right after panic mode is most likely its own doing.
        bool echo = source_.taken < quiet_until_ && !has_passed_recovery_point();
        if constexpr (by_lines) echo = echo || source_.lexer.layout().after_stray_block;
        const bool damaged = token.terminal == lexing::invalid && !source_.misplaced;
        echo = echo && !damaged && ++echoes_ <= most_echoes * (by_lines ? 4 : 1);
        if (!echo) echoes_ = 0;
        // Up to the error of a guard, the way that was taken in its place only repeats that.
        const bool told = Tables::guarded && told_until_ > token.offset;
        told_until_ = larger(told_until_, reported_at + 1);
        return !echo && !told;
    }

    /// Whether one of the few tokens since panic mode has ended the statement.
    [[nodiscard]] constexpr bool has_passed_recovery_point() const {
        if constexpr (source_type::keeps_recent)
            for (const lexeme& token : source_.recent)
                if (token.offset >= resumed_at_ && token.offset < parser_.current.offset &&
                    is_recovery_point<definition>(token.terminal))
                    return true;
        return false;
    }

    /// Whether reading the token again has led nowhere. Layout tokens share their offset with the next.
    [[nodiscard]] constexpr bool is_stuck() const { return rereads && repeats_ > (by_lines ? 2 : 0); }

    constexpr bool repair(const bits& expected, const broken_line& line, error_facts& facts) {
        const lexeme token = parser_.current;
        if (!log_.options.repair || is_stuck()) return false;
        if constexpr (by_lines) // a keyword that begins a line is meant
            if (begins_line() && token.terminal != lexing::invalid &&
                !literals_of<definition>[token.terminal].empty() &&
                (source_.lexer.layout().after_stray_block || height_for(token.terminal) > 0))
                return false;
        const token_repair best =
            repair_search<Tables>(source_, parser_.searchable_stack(), token, line.unclosed).best(expected);
        if (best.kind == repair_kind::none) return false;
        if (best.equals == 0) { // if several terminals would do, the message names none
            facts.repair = best.kind;
            facts.repair_terminal = best.terminal;
        }
        std::size_t offset = token.offset + token.size;
        if (best.kind == repair_kind::inserted) offset = take_back(source_.has_effect(best.terminal));
        else sink_.skip(token);
        repair_search<Tables>::follow(source_, best.kind, best.terminal);
        parser_.holding = best.kind != repair_kind::deleted;
        parser_.current = {best.terminal, offset, log_.text.data() + offset, 0, true};
        return true;
    }

    /// Lets the current token be read again, by guards too. Gives the offset for what is put in before it. If the lexer
    /// is to be `changed`, skipped text may turn into a token.
    constexpr std::size_t take_back([[maybe_unused]] bool changed = false) {
        if constexpr (Tables::guarded && !source_type::stateful) source_.go_to(parser_.guards.before_token);
        else source_.take_back(parser_.current);
        if constexpr (source_type::stateful)
            if (changed) return source_.before.offset;
        return parser_.current.offset;
    }

    static constexpr bool begins(unsigned symbol, int terminal) {
        if (symbol >= Tables::first_mark) return false;
        if constexpr (Tables::guarded)
            return terminal < Tables::terminals &&
                   !(symbol < Tables::terminals && Tables::guards::all.has(static_cast<int>(symbol))) &&
                   Tables::guarding(symbol).first.has(terminal);
        const int kind = Tables::lookup(symbol, static_cast<unsigned>(terminal)).kind;
        return kind != move_kind::pass && kind != move_kind::reject;
    }

    static constexpr bool takes_recovery_point(unsigned symbol) {
        for (int terminal = 1; terminal < Tables::terminals; ++terminal)
            if (is_recovery_point<definition>(terminal) && begins(symbol, terminal)) return true;
        return false;
    }

    /// Whether the shortest sentence of a symbol has a line break.
    static constexpr bool ends_line([[maybe_unused]] unsigned symbol) {
        if constexpr (by_lines)
            return !visit_shortest<Tables>(static_cast<int>(symbol), [](int each) { return each != shape.newline; });
        else return false;
    }

    /// Makes up what the line lacks before its end, and no more. So a header that is cut short still gets its block.
    constexpr bool complete_line() {
        while (!parser_.complete() && !begins(top(), shape.newline)) {
            const int next = static_cast<int>(top());
            if (!ends_line(top())) {
                if (!abandon_top()) return false;
                continue;
            }
            parser_.drop();
            if (!parser_.symbols().push(shortest_body<Tables>(next))) return false;
        }
        return true;
    }

    /// The height of the stack at the nearest symbol that `terminal` begins, or 0. Only a dedent can end a block, and
    /// one that has not begun is given up whole.
    constexpr std::size_t height_for(int terminal) {
        const auto resumes = [&](int symbol) {
            return begins(static_cast<unsigned>(symbol), terminal) ||
                   (terminal == shape.newline && ends_line(static_cast<unsigned>(symbol)));
        };
        int blocks = 0;
        for (auto stack = parser_.searchable_stack(); stack.size > 0 && (blocks >= 0 || terminal == end_of_input);) {
            const int symbol =
                stack.take(Tables::first_mark, [&](int each) { return !resumes(each) && blocks_opened_by(each) == 0; });
            if ((blocks == 0 || terminal == end_of_input) && resumes(symbol)) return stack.size + 1;
            blocks += blocks_opened_by(symbol);
        }
        return 0;
    }

    /// The indents of the shortest sentence of a symbol, less its dedents.
    static constexpr int blocks_opened_by([[maybe_unused]] int symbol) {
        int blocks = 0;
        if constexpr (shape.indent >= 0)
            visit_shortest<Tables>(symbol, [&](int each) {
                blocks += each == shape.indent ? 1 : each == shape.dedent ? -1 : 0;
                return true;
            });
        return blocks;
    }

    /// Gives up the symbols above `height`, and goes on with the current token.
    constexpr bool resume_at_height(std::size_t height, const modes_type& modes) {
        const int terminal = parser_.current.terminal;
        const bool holds = !rereads || is_stuck() || terminal == shape.newline;
        if (!holds) parser_.current.offset = take_back(shape.effects);
        source_.lexer.modes() = modes;
        while (parser_.stack().size > height)
            if (!abandon_top()) return false;
        if constexpr (by_lines)
            if (terminal == shape.newline && !complete_line()) return false;
        if constexpr (shape.effects)
            if (holds) source_.lexer.modes().apply(lexer_tables<definition>::traits.at[terminal].effect);
        parser_.holding = holds;
        return true;
    }

    constexpr bool resume([[maybe_unused]] const broken_line& line) {
        auto modes = source_.lexer.modes();
        if constexpr (shape.effects) modes.go_to(source_.before.modes);
        if constexpr (by_lines) return resume_by_lines(line, modes);
        else return panic(modes);
    }

    /// Hartmann's method: skips tokens until one is in the context, and gives up the symbols above the one that it
    /// begins. A mode that is entered on the way is skipped whole.
    constexpr bool panic(modes_type modes) {
        [[maybe_unused]] int depth = 0;
        if constexpr (shape.effects) depth = source_.before.modes.depth;
        if (log_.options.resume == resume_at::follow && !parser_.complete() && !takes_recovery_point(top())) {
            std::swap(source_.lexer.modes(), modes);
            if (!abandon_top()) return false;
            std::swap(source_.lexer.modes(), modes);
        }
        bits context;
        fixed_bits<Tables::first_mark> seen;
        for (auto stack = parser_.searchable_stack(); stack.size > 0;) {
            const int symbol = stack.take(Tables::first_mark, [&](int each) { return seen.has(each); });
            if (seen.has(symbol)) continue;
            seen.add(symbol);
            for (int terminal = 0; terminal < Tables::terminals; ++terminal)
                if (begins(static_cast<unsigned>(symbol), terminal)) context.add(terminal);
        }
        const auto next = [&] {
            if constexpr (Tables::guarded) parser_.guards.before_token = source_.ahead().place();
            if constexpr (Tables::takes_expected) return source_.next(context);
            else return source_.next();
        };
        const auto resumes = [&](int terminal) {
            if constexpr (shape.effects)
                if (terminal != end_of_input && source_.before.modes.depth > depth &&
                    !is_recovery_point<definition>(terminal))
                    return false;
            return context.has(terminal);
        };
        if constexpr (lexing::contextual) {
            take_back();
            parser_.current = next();
        }
        for (; !resumes(parser_.current.terminal); parser_.current = next()) sink_.skip(parser_.current);
        return resume_at_height(height_for(parser_.current.terminal), modes);
    }

    [[nodiscard]] constexpr bool begins_line() const { return !source_.before.layout.line_has_tokens; }

    /// A line that cannot be repaired is skipped to its end. One that could begin if the lines before it were complete
    /// is kept, and so are those of a block that nothing has opened.
    constexpr bool resume_by_lines(const broken_line& line, const modes_type& modes) {
        const int wrong = parser_.current.terminal;
        const bool whole = begins_line();
        if (const std::size_t height = whole ? height_for(wrong) : 0; height > 0)
            return resume_at_height(height, modes);
        parser_.holding = false;
        if (wrong == shape.indent) source_.lexer.layout().disown_block();
        if (wrong == shape.dedent || (wrong == shape.indent && line.end == 0)) return true;
        if (wrong != shape.indent) take_back();
        for (std::size_t end = 0;; end = parser_.current.offset + parser_.current.size) {
            parser_.current = next_in_line(source_, end < line.end);
            if (parser_.current.terminal == shape.newline || parser_.current.terminal == end_of_input) break;
            if (const int terminal = parser_.current.terminal;
                is_recovery_point<definition>(terminal) && height_for(terminal) > 0)
                return resume_at_height(height_for(terminal), modes);
            sink_.skip(parser_.current);
        }
        source_.lexer.layout().set_open_brackets(0);
        if (const std::size_t height = whole ? 0 : height_for(parser_.current.terminal); height > 0)
            return resume_at_height(height, modes);
        source_.lexer.modes() = modes;
        sink_.skip(parser_.current);
        return true;
    }

    /// Skips the rest of the text, and completes what is open.
    constexpr bool give_up(halt outcome) {
        if (outcome != halt::rejected && !log_.full()) log_.errors.push_back(error_for(outcome, true));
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
        [[maybe_unused]] const int dropped = parser_.drop();
        if constexpr (Tables::marked || shape.effects) {
            const lexeme& next = parser_.current;
            log_.muted = true;
            const bool going = visit_shortest<Tables>(dropped, [&](int symbol) {
                if (symbol >= Tables::first_mark) return sink_.mark(symbol - Tables::first_mark, next);
                if constexpr (shape.effects)
                    source_.lexer.modes().apply(lexer_tables<definition>::traits.at[symbol].effect);
                return sink_.shift({symbol, next.offset, log_.text.data() + next.offset, 0, true});
            });
            log_.muted = false;
            return going;
        }
        return true;
    }

    error_log<definition>& log_;
    source_type source_;
    own_stack<Tables> stack_;
    machine<Tables> parser_;
    event_ordering<Tables, Sink, error_log<definition>> sink_;
    std::size_t errors_met_ = 0;
    std::size_t quiet_until_ = 0;
    std::size_t resumed_at_ = 0;
    std::size_t told_until_ = 0;
    std::size_t last_error_ = ~std::size_t{0};
    int repeats_ = 0; ///< the errors before this one at its offset
    int echoes_ = 0;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
