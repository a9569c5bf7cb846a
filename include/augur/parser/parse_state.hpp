// Runs the parser over a whole input with some sink.
#pragma once

#include <augur/errors/result.hpp>
#include <augur/parser/compiled_rows.hpp>
#include <augur/parser/make_error.hpp>
#include <augur/parser/start_rule.hpp>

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

/// What a parse of a whole input needs besides its tokens and its sink.
template <class G>
struct parse_state {
    using definition = definition_of<G>;

    std::string_view text;
    text_window window;
    first_refusal listener;
    bool prefix_only = false; ///< whether a sentence may end before the text does
    std::optional<basic_error<definition>> error;

    constexpr explicit parse_state(std::string_view whole)
        : text(whole), window(whole, definition::options.grammar.bytes) {}

    /// Parses `text`. Returns false if it sets `error`.
    template <class Tables, class Sink>
    AUGUR_DETAIL_INLINE constexpr bool run(Sink& sink, stack_room<typename Tables::symbol> room) {
        // Soft keywords, decisions and a guided lexer look at the stack, which only the machine has.
        if constexpr (definition::options.compiled && !Tables::soft && !Tables::decides && !Tables::guided)
            if (!std::is_constant_evaluated() && !room.callers && !prefix_only) return run_compiled<Tables>(sink, room);
        return run_on<Tables>(text_lexer<definition>(text), sink, room);
    }

    template <class Tables, class Source, class Sink>
    constexpr bool run_on(Source source, Sink& sink, stack_room<typename Tables::symbol> room) {
        machine<Tables> parser(room.symbols, room.size, Tables::grows && !room.callers);
        event_ordering<Tables, Sink, first_refusal> to(sink, listener);
        halt outcome = halt::too_deep;
        if (room.size >= 2) [[likely]] {
            parser.start(start_of<G>);
            outcome = parser.run(source, to);
        }
        if (outcome == halt::accepted || (prefix_only && outcome == halt::rejected && parser.complete())) [[likely]]
            return true;
        if (listener.heard) error.emplace(refusal_error<definition>(*listener.heard, window));
        else error.emplace(syntax_error(outcome, parser, Source(source), to, window, text));
        return false;
    }

private:
    template <class Tables, class Sink>
    bool run_compiled(Sink& sink, stack_room<typename Tables::symbol> room) {
        event_ordering<Tables, Sink, first_refusal> to(sink, listener);
        compiled_parser<Tables, reader_for<Tables, Sink, decltype(to)>> parser({text, to}, room.symbols, room.size);
        if (parser.template run<start_of<G>>()) return true;
        if (listener.heard) {
            error.emplace(refusal_error<definition>(*listener.heard, window));
            return false;
        }
        silent_sink silent;
        return run_on<Tables>(text_lexer<definition>(text), silent, room);
    }
};

/// Parses `text` with `sink`, and makes the result from `finish()`.
template <class G, class Tables, class Sink, class Finish>
constexpr auto parse_with(std::string_view text, Sink& sink, Finish finish) {
    using result =
        basic_result<std::conditional_t<std::is_same_v<decltype(finish()), no_value>, void, decltype(finish())>,
                     definition_of<G>>;
    parse_state<G> state(text);
    own_stack<Tables> stack;
    if (!state.template run<Tables>(sink, stack.room())) return result(*state.error);
    return result(std::in_place, finish());
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
