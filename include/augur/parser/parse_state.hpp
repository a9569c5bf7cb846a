// Runs the parser over a whole input with some sink.
#pragma once

#include <augur/errors/result.hpp>
#include <augur/parser/make_error.hpp>
#include <augur/parser/start_rule.hpp>
#include <augur/parser/tuned/guard_tape.hpp>
#include <augur/parser/tuned/tuned_runs.hpp>

#include <cstdlib>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Room for a machine's stack.
template <class Symbol>
struct stack_room {
    Symbol* symbols = nullptr;
    std::size_t size = 0;
    bool callers = false;
};

/// The default room, on the call stack. It is not initialised.
template <class Tables>
struct own_stack {
    typename Tables::symbol symbols[Tables::in_place];

    constexpr own_stack() {} // NOLINT(modernize-use-equals-default)
    constexpr stack_room<typename Tables::symbol> room() { return {symbols, Tables::in_place}; }
};

/// A tuned machine has rejected a text that the plain one accepts. Its actions have run, so it cannot be parsed again.
AUGUR_DETAIL_COLD inline error_core disagreement() {
#if defined(AUGUR_DETAIL_CHECKED) // by augur's tests and fuzzers
    std::abort();
#endif
    return error_saying("augur has a fault: its optimised parser rejects this valid text. Please report it.");
}

/// The error in a text that a parser has rejected, or that its sink has refused to `listener`. A parser that has to be
/// quick keeps nothing for its error, so the plain machine goes over the text again.
template <class Tables>
AUGUR_DETAIL_COLD AUGUR_DETAIL_PURE constexpr auto error_in(std::string_view text, int start,
                                                            const first_refusal& listener) noexcept {
    using definition = typename Tables::definition;
    text_window window(text, definition::options.grammar.bytes);
    if (listener.heard) return refusal_error<definition>(*listener.heard, window);
    own_stack<Tables> stack;
    machine<Tables> parser(stack.symbols, Tables::in_place);
    plain_lexer<definition> source(text);
    silent_sink silent;
    first_refusal none;
    event_ordering<Tables, silent_sink, first_refusal> to(silent, none);
    parser.start(start);
    const halt outcome = parser.run(source, to);
    if (outcome == halt::accepted) return basic_error<definition>(disagreement());
    return syntax_error(outcome, parser, source, to, window, text);
}

/// Whether code can run a sink's marks in place. Without that, the table and the tuned scanner are as quick as code,
/// and compile sooner.
template <class Sink>
concept gains_by_code = requires { typename Sink::inlines_marks; } || requires { typename Sink::structure; };

/// How the tuned machine runs for a whole text.
template <class Tables, class Sink>
consteval int coding_of_parse() {
    if constexpr (Tables::definition::options.compiled)
        if constexpr (coding_for<Tables, coding::calls>() != coding::none) return coding::calls;
    if constexpr (optimise_for_speed && (gains_by_code<Sink> || (Tables::guided && std::is_same_v<Sink, silent_sink>)))
        return coding_for<Tables, coding::alone>();
    else return coding::none;
}

/// The same for a stream, recovery or a stack of the caller's, which need the plain machine too.
template <class Tables, class Sink>
consteval bool takes_turns() {
    if constexpr (optimise_for_speed && gains_by_code<Sink>)
        return coding_for<Tables, coding::shared>() != coding::none;
    else return false;
}

template <class Tables, class Sink, bool Partial = false>
using lexer_for_turns =
    std::conditional_t<takes_turns<Tables, Sink>(), lexer_apart<typename Tables::definition, Partial>,
                       text_lexer<typename Tables::definition, Partial>>;

/// What a parse of a whole input needs besides its tokens and its sink.
template <class G>
struct parse_state {
    using definition = definition_of<G>;

    std::string_view text;
    first_refusal listener;

    constexpr explicit parse_state(std::string_view whole) : text(whole) {}

    /// Parses `text`, and makes the `Result` from `finish()` or from the error. If `Prefix`, a sentence may end before
    /// the text does.
    template <class Result, class Tables, bool Prefix = false, class Sink>
    AUGUR_DETAIL_ALWAYS constexpr Result run(Sink& sink, auto finish) {
        constexpr int how = coding_of_parse<Tables, Sink>();
        constexpr bool sieves = optimise_for_speed && Tables::guarded && !Tables::guided;
        // With no error to make, a program that never looks at one has no code for it.
        constexpr bool hasty = !Prefix && !lexer_tables<definition>::shape.asks &&
                               (sieves || (optimise_for_size && requires { typename Sink::inlines_marks; }));
        own_stack<Tables> stack;
        if constexpr (how == coding::none && !hasty) {
            return run_on<Result, Tables, Prefix>(text_lexer<definition>(text), sink, stack.room(), finish);
        } else if constexpr (how == coding::shared) {
            return run_on<Result, Tables, Prefix>(lexer_apart<definition>(text), sink, stack.room(), finish);
        } else if (AUGUR_DETAIL_CONSTANT) {
            return run_on<Result, Tables, Prefix>(plain_lexer<definition>(text), sink, stack.room(), finish);
        } else {
            event_ordering<Tables, Sink, first_refusal> to(sink, listener);
            bool accepted = false;
            if constexpr (how == coding::none) accepted = accepts_hastily<Tables, sieves>(to, stack.symbols);
            else accepted = accepts_alone<Tables, how, start_of<G>, Prefix>(text, to, stack.symbols);
            if (accepted) [[likely]]
                return Result(std::in_place, finish());
            return error_in<Tables>(text, start_of<G>, listener);
        }
    }

    /// The same by the plain machine, over any source. With a `lexer_apart`, the tuned one helps.
    template <class Result, class Tables, bool Prefix = false, class Source, class Sink>
    constexpr Result run_on(Source source, Sink& sink, stack_room<typename Tables::symbol> room, auto finish) {
        machine<Tables> parser(room.symbols, room.size, Tables::grows && !room.callers);
        event_ordering<Tables, Sink, first_refusal> to(sink, listener);
        halt outcome = halt::too_deep;
        if constexpr (Tables::guarded) parser.open_ended = Prefix;
        if (room.size >= 2) [[likely]] {
            parser.start(start_of<G>);
            // Code needs less of the stack, so it must leave one that is too small to the plain machine.
            if constexpr (std::is_same_v<Source, lexer_apart<definition>>)
                outcome = run_in_turns<false, Prefix>(parser, source, to,
                                                      Tables::nests || room.size + copy_chunk >= Tables::in_place);
            else outcome = parser.run(source, to);
        }
        if (outcome == halt::accepted || (Prefix && outcome == halt::rejected && parser.complete())) [[likely]]
            return Result(std::in_place, finish());
        text_window window(text, definition::options.grammar.bytes);
        if constexpr (Tables::marked || !std::is_same_v<Sink, silent_sink>)
            if (listener.heard) return refusal_error<definition>(*listener.heard, window);
        return syntax_error(outcome, parser, Source(source), to, window, text);
    }

private:
    template <class Tables, bool Sieves, class Events>
    AUGUR_DETAIL_INLINE bool accepts_hastily(Events& to, typename Tables::symbol* room) {
        if constexpr (Sieves && requires { requires Tables::guards::nests && Tables::guards::grows; }) {
            guard_tape<definition> tape(text);
            return accepts_from<machine<Tables, source_place<>>, true>(tape.first(), to, room, Tables::in_place);
        } else {
            return accepts_from<machine<Tables>, Sieves>(text_lexer<definition>(text), to, room, Tables::in_place);
        }
    }

    template <class Machine, bool Sieves>
    AUGUR_DETAIL_INLINE static bool accepts_from(auto source, auto& to, auto* room, std::size_t size) {
        Machine parser(room, size);
        parser.start(start_of<G>);
        const halt outcome = parser.template run<false, Sieves>(source, to);
        return outcome == halt::accepted;
    }
};

/// Parses `text` with `sink`, and makes the result from `finish()`.
template <class G, class Tables, class Sink, class Finish>
constexpr auto parse_with(std::string_view text, Sink& sink, Finish finish) {
    using result =
        basic_result<std::conditional_t<std::is_same_v<decltype(finish()), no_value>, void, decltype(finish())>,
                     basic_error<definition_of<G>>>;
    return parse_state<G>(text).template run<result, Tables>(sink, finish);
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
