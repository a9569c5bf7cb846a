// Runs the parser over a whole input with some sink.
#pragma once

#include <augur/errors/result.hpp>
#include <augur/parser/compiled_rows.hpp>
#include <augur/parser/make_error.hpp>
#include <augur/parser/start_rule.hpp>
#include <augur/parser/unrolled_machine.hpp>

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

/// The error in a text that a parser has rejected. A parser that has to be quick keeps nothing for its error, so the
/// plain machine goes over the text again.
template <class Tables>
AUGUR_DETAIL_COLD AUGUR_DETAIL_PURE constexpr auto error_in(std::string_view text, int start) noexcept {
    using definition = typename Tables::definition;
    own_stack<Tables> stack;
    machine<Tables> parser(stack.symbols, Tables::in_place);
    text_lexer<definition> source(text);
    text_window window(text, definition::options.grammar.bytes);
    silent_sink silent;
    first_refusal listener;
    event_ordering<Tables, silent_sink, first_refusal> to(silent, listener);
    parser.start(start);
    const halt outcome = parser.run(source, to);
    return syntax_error(outcome, parser, source, to, window, text);
}

template <class Definition>
AUGUR_DETAIL_COLD AUGUR_DETAIL_PURE constexpr auto refusal_in(std::string_view text, const refusal& heard) noexcept {
    text_window window(text, Definition::options.grammar.bytes);
    return refusal_error<Definition>(heard, window);
}

/// What a parse of a whole input needs besides its tokens and its sink.
template <class G>
struct parse_state {
    using definition = definition_of<G>;

    std::string_view text;
    first_refusal listener;

    constexpr explicit parse_state(std::string_view whole) : text(whole) {}

    /// Parses `text`, and makes the `Result` from `finish()` or from the error. If `Values`, the marks run actions.
    template <class Result, class Tables, bool Values = false, class Sink>
    AUGUR_DETAIL_ALWAYS constexpr Result run(Sink& sink, auto finish) {
        // Soft keywords, decisions and a guided lexer look at the stack, which only the machine has.
        constexpr bool compiled = definition::options.compiled && !Tables::soft && !Tables::decides && !Tables::guided;
        constexpr bool unrolled = [] {
            if constexpr (compiled || !optimise_for_speed) return false;
            else if constexpr (Values || (Tables::guided && std::is_same_v<Sink, silent_sink>))
                return unrolls<Tables>();
            else return false;
        }();
        own_stack<Tables> stack;
        if constexpr (compiled || unrolled || (Values && optimise_for_size && !lexer_tables<definition>::shape.asks)) {
            if (!std::is_constant_evaluated()) {
                event_ordering<Tables, Sink, first_refusal> to(sink, listener);
                if (accepts<Tables, compiled, unrolled>(to, stack.symbols)) [[likely]]
                    return Result(std::in_place, finish());
                if (listener.heard) return refusal_in<definition>(text, *listener.heard);
                return error_in<Tables>(text, start_of<G>);
            }
        }
        return run_on<Result, Tables>(text_lexer<definition>(text), sink, stack.room(), finish);
    }

    /// The same by the plain machine, over any source. If `prefix_only`, a sentence may end before the text does.
    template <class Result, class Tables, class Source, class Sink>
    constexpr Result run_on(Source source, Sink& sink, stack_room<typename Tables::symbol> room, auto finish,
                            bool prefix_only = false) {
        machine<Tables> parser(room.symbols, room.size, Tables::grows && !room.callers);
        event_ordering<Tables, Sink, first_refusal> to(sink, listener);
        halt outcome = halt::too_deep;
        if (room.size >= 2) [[likely]] {
            parser.start(start_of<G>);
            outcome = parser.run(source, to);
        }
        if (outcome == halt::accepted || (prefix_only && outcome == halt::rejected && parser.complete())) [[likely]]
            return Result(std::in_place, finish());
        if (listener.heard) return refusal_in<definition>(text, *listener.heard);
        text_window window(text, definition::options.grammar.bytes);
        return syntax_error(outcome, parser, Source(source), to, window, text);
    }

private:
    template <class Tables, bool Compiled, bool Unrolled, class Events>
    AUGUR_DETAIL_INLINE bool accepts(Events& to, typename Tables::symbol* room) {
        if constexpr (Compiled) {
            return compiled_parser<Tables, reader_for<Tables, Events>>({text, to}, room, Tables::in_place)
                .template run<start_of<G>>();
        } else if constexpr (Unrolled) {
            typename unrolled_machine<Tables, Events>::memory memory(room);
            return unrolled_machine<Tables, Events>(text, to, memory).template run<start_of<G>>();
        } else { // a program that never looks at an error then has no code for one
            machine<Tables> parser(room, Tables::in_place);
            text_lexer<definition> source(text);
            parser.start(start_of<G>);
            return parser.run(source, to) == halt::accepted;
        }
    }
};

/// Parses `text` with `sink`, and makes the result from `finish()`.
template <class G, class Tables, class Sink, class Finish>
constexpr auto parse_with(std::string_view text, Sink& sink, Finish finish) {
    using result =
        basic_result<std::conditional_t<std::is_same_v<decltype(finish()), no_value>, void, decltype(finish())>,
                     definition_of<G>>;
    return parse_state<G>(text).template run<result, Tables>(sink, finish);
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
