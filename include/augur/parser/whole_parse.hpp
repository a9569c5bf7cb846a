// Runs the parser over a whole input, up to its first error.
#pragma once

#include <augur/errors/result.hpp>
#include <augur/lexer/lexer.hpp>
#include <augur/parser/engines.hpp>
#include <augur/parser/make_error.hpp>
#include <augur/parser/start_rule.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The error of a parse that has stopped with `outcome`, or that its sink has refused to `listener`.
template <class Tables, class Source, class Events>
AUGUR_DETAIL_COLD constexpr auto error_after(halt outcome, const machine<Tables>& parser, const Source& source,
                                             const Events& events, const first_refusal& listener,
                                             std::string_view text) {
    text_window window(text, Tables::lexing().bytes);
    if constexpr (Tables::marked || Events::can_refuse)
        if (listener.heard) return refusal_error<typename Tables::definition>(*listener.heard, window);
    return for_users(syntax_error(outcome, parser, parser.stack(), source, events, {window, text}));
}

/// The same where no code of the user's can run. A program that never looks at an error then has no code to make one.
template <class Tables, class Source, class Events>
AUGUR_DETAIL_UNLESS_DEBUG(AUGUR_DETAIL_COLD AUGUR_DETAIL_PURE)
constexpr auto droppable_error(halt outcome, const machine<Tables>& parser, const Source& source, const Events& events,
                               const first_refusal& listener, std::string_view text) noexcept {
    return error_after(outcome, parser, source, events, listener, text);
}

/// One parse of `G`. Its sink gets the `listener`.
template <class G>
struct whole_parse {
    std::string_view text;
    first_refusal listener;

    AUGUR_DETAIL_INLINE constexpr explicit whole_parse(std::string_view whole) : text(whole) {}

    /// Parses the tokens of `source` on the stack in `room`, and makes the `Result` from `finish()` or from the error.
    /// If `Prefix`, a sentence may end before the text does.
    template <class Result, bool Prefix = false, class Source, class Events>
    AUGUR_DETAIL_ALWAYS constexpr Result run(Source source, Events& events,
                                             stack_room<symbol_of<definition_of<G>>> room, auto& finish) {
        using tables = typename Events::tables;
        machine<tables> parser(room);
        parser.open_ended = Prefix;
        halt outcome = halt::too_deep;
        if (room.size >= 2) [[likely]] {
            if (parser.template start_on < !Events::can_refuse && !tables::marked > (start_of<G>, source))
                outcome = halt::accepted;
            else if constexpr (runs_tuned<tables, Source, Events>())
                outcome = run_in_turns<false, Prefix>(parser, source, events);
            else if constexpr (Events::can_refuse || tables::square) outcome = parser.run(source, events);
            else outcome = run_apart(parser, source, events);
        }
        if constexpr (tables::grows && !tables::uses_heap)
            if (outcome == halt::cramped) return go_on_in_all_room<Result>(parser, source, events, finish);
        return result_of<Result>(outcome, parser, source, events, finish);
    }

    /// The same for the text, on a stack of its own.
    template <class Tables, class Sink>
    AUGUR_DETAIL_ALWAYS constexpr auto run_with(Sink& sink, auto finish) {
        using value = std::conditional_t<std::is_same_v<decltype(finish()), no_value>, void, decltype(finish())>;
        own_stack<Tables> stack;
        event_ordering<Tables, Sink> events(sink, listener);
        return run<basic_result<value, basic_error<definition_of<G>>>>(
            lexer_for<owner_of<G>>(text), events, stack.template room<Tables::uses_heap>(), finish);
    }

private:
    /// The loop over a large table needs all the registers.
    AUGUR_DETAIL_APART static constexpr halt run_apart(auto& parser, auto& source, auto& events) {
        return parser.run(source, events);
    }
    template <class Result, class Tables, class Source, class Events>
    AUGUR_DETAIL_ALWAYS constexpr Result result_of(halt outcome, const machine<Tables>& parser, const Source& source,
                                                   Events& events, auto& finish) {
        if (outcome == halt::accepted || (parser.open_ended && outcome == halt::rejected && parser.complete()))
            [[likely]]
            return Result(std::in_place, finish());
        const lent_sink<Events, optimise_for_speed && Events::has_portable_sink> lent(events);
        if constexpr (Source::scans_text && !Tables::lexing().shape.scanned)
            return droppable_error(outcome, parser, source, lent.events, listener, text);
        else return error_after(outcome, parser, source, lent.events, listener, text);
    }

    /// With `no_heap`, all the room lies on the call stack. Only a text that nests deeply gets this large frame.
    template <class Result, class Tables>
    AUGUR_DETAIL_COLD constexpr Result go_on_in_all_room(machine<Tables>& parser, auto& source, auto& events,
                                                         auto& finish) {
        own_stack<Tables, Tables::most_room> all;
        parser.symbols().move_to(all.template room<false>(), parser.symbols().size());
        return result_of<Result>(parser.run(source, events), parser, source, events, finish);
    }
};

/// Parses `text` with `sink`, and makes the result from `finish()`.
template <class G, class Tables, class Sink, class Finish>
constexpr auto parse_with(std::string_view text, Sink& sink, Finish finish) {
    return whole_parse<G>{text}.template run_with<Tables>(sink, finish);
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
