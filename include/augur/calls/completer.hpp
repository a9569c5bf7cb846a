// Finds what can follow a prefix. It may parse several times, but each action runs once.
#pragma once

#include <augur/calls/with_context.hpp>
#include <augur/support/lists.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// More text could turn a guard that has looked at the end of a prefix. So the prefix is parsed again for each such
/// guard that held, with that one failing.
struct guard_doubts {
    bool met_end = false; ///< by the guard that is being tried
    int count = 0;
    int denied = -1;
};

/// Gives `invalid` where the text ends, and none of the tokens that only the end would bring. The blanks
/// before the end count as the indentation of a token.
template <class Definition>
struct open_ended_lexer : plain_lexer<Definition> {
    static constexpr bool vetoes_guards = true;
    static constexpr bool knows_last_token = false;

    std::size_t size;
    guard_doubts* doubts;

    constexpr lexeme next(const auto&... expected) {
        lexeme token = plain_lexer<Definition>::next(expected...);
        if (token.offset != size) return token;
        doubts->met_end = true;
        using lexing = lexer_tables<Definition>;
        if (token.terminal == lexing::shape.indent || token.terminal == lexing::shape.dedent) return token;
        return {lexer_tables<Definition>::invalid, size, token.data};
    }

    constexpr void begin_guard() const { doubts->met_end = false; }
    [[nodiscard]] constexpr bool lets_hold() const { return !doubts->met_end || doubts->count++ != doubts->denied; }
};

/// Keeps what each `scan` with a context has said. Later parses run no action, so they get the same answers.
class scan_answers final : public scan_caller {
public:
    struct memory {
        list_set questions;
        buffer<std::size_t> sizes;
    };

    constexpr scan_answers(const scan_caller* asked, const char* text, memory& kept, bool afresh)
        : asked_(asked), text_(text), kept_(kept), afresh_(afresh) {}

    [[nodiscard]] constexpr std::size_t scan(int named, std::string_view text) const override {
        const auto offset = static_cast<std::size_t>(text.data() - text_);
        const int index = kept_.questions.intern({named, low_half(offset), high_half(offset)});
        if (index == kept_.sizes.size) kept_.sizes.push(asked_->scan(named, text));
        else if (afresh_) kept_.sizes[index] = asked_->scan(named, text);
        return kept_.sizes[index];
    }

private:
    const scan_caller* asked_;
    const char* text_;
    memory& kept_;
    bool afresh_;
};

template <class Sink>
struct answering_sink : sink_defaults {
    static constexpr bool places_empty_matches = Sink::places_empty_matches;
    static constexpr bool has_context = true;

    Sink& sink;
    scan_answers answers;

    [[nodiscard]] constexpr const scan_caller* caller() const { return &answers; }
    constexpr bool shift(const lexeme& token) { return sink.shift(token); }
    constexpr bool mark(int index, const lexeme& next) { return sink.mark(index, next); }
};

/// All prefixes begin at the same address, and none is longer than the first.
template <class G, class Context>
class completer {
public:
    using definition = definition_of<G>;
    using bits = typename terminal_set<G>::bits;

    constexpr explicit completer(Context& context) : context_(context) {}

    /// The terminals that can follow `prefix`; none if it begins no sentence.
    constexpr bits followers(std::string_view prefix) {
        constexpr int most_doubts = 16;
        guard_doubts first;
        bits found = parse(prefix, first);
        for (int denied = 0; denied < smaller(first.count, most_doubts); ++denied) {
            guard_doubts again{false, 0, denied};
            found.unite(parse(prefix, again));
        }
        if constexpr (shape.adjacent_end >= 0) found.erase(shape.adjacent_end);
        return listener_.heard ? bits() : found;
    }

    constexpr bool is_sentence(std::string_view text) {
        silent_sink silent;
        return !listener_.heard && answering(silent, text, false, [&](auto& sink) {
            return parse_with<G, plain_tables>(text, sink, [] { return no_value(); }).has_value();
        });
    }

private:
    using plain_tables = validation_tables<owner_of<G>>;
    static constexpr lexer_shape shape = lexer_tables<definition>::shape;
    static constexpr bool has_context = !std::is_same_v<Context, no_context>;
    static_assert(!shape.counts, "augur: a grammar with counts has no completion");

    template <class Sink>
    constexpr auto answering(Sink& sink, [[maybe_unused]] std::string_view text, [[maybe_unused]] bool afresh,
                             auto use) {
        if constexpr (shape.asks && has_context) {
            const context_scanner<definition, Context> scanner(context_);
            answering_sink<Sink> wrapped{{}, sink, {&scanner, text.data(), answers_, afresh}};
            return use(wrapped);
        } else {
            return use(sink);
        }
    }

    constexpr bits parse(std::string_view prefix, guard_doubts& doubts) {
        silent_sink silent;
        if constexpr (has_context) {
            if (!std::exchange(has_acted_, true)) {
                using acting = sink_with_actions<plain_tables, silent_sink, Context, first_refusal>;
                acting actions(silent, context_, prefix, listener_);
                return answering(actions, prefix, true, [&](auto& sink) {
                    return expected_after<typename acting::tables>(prefix, doubts, sink);
                });
            }
        }
        return answering(silent, prefix, false,
                         [&](auto& sink) { return expected_after<plain_tables>(prefix, doubts, sink); });
    }

    template <class Tables, class Sink>
    static constexpr bits expected_after(std::string_view prefix, guard_doubts& doubts, Sink& sink) {
        own_stack<Tables> stack;
        machine<Tables> parser(stack.room());
        open_ended_lexer<definition> source{plain_lexer<definition>(prefix), prefix.size(), &doubts};
        if constexpr (shape.newline >= 0) source.layout().open_ended = true;
        first_refusal listener;
        event_ordering<Tables, Sink, first_refusal> events(sink, listener);
        parser.start(start_of<G>);
        bits found;
        if (parser.template run<run_manner{.recoverable = true}>(source, events) != halt::rejected) return found;
        if (parser.current.offset == prefix.size()) {
            if (parser.current.terminal != Tables::terminals || source.trouble == lexical_trouble::indentation)
                return found;
            found = twins_of<definition>().as_bases(parser.expected(parser.stack()));
            events.narrow(parser.stack(), found);
        } else if constexpr (Tables::guarded) {
            if (parser.failed_further() && parser.guards.failure.offset == prefix.size())
                found = twins_of<definition>().as_bases(parser.guards.failure.expected);
        }
        if constexpr (Tables::marks > Tables::common) // the actions of all that is complete
            for (parser.rewind(); parser.stack().symbols[parser.stack().size - 1] >= Tables::first_mark;)
                if (!events.mark(parser.drop() - Tables::first_mark, parser.current)) break;
        return found;
    }

    Context& context_;
    first_refusal listener_; ///< hears of an action that rejects
    [[no_unique_address]] std::conditional_t<shape.asks, scan_answers::memory, unused<>> answers_;
    bool has_acted_ = false;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
