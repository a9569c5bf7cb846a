// Parsing to a value.
#pragma once

#include <augur/calls/validate.hpp>
#include <augur/values/start_value.hpp>

namespace augur {

/// What `parse_prefix` gives.
template <detail::value_or_void T>
struct prefix_match {
    T value;         ///< the start rule's
    std::size_t end; ///< the offset just past the last token of the match
};

/// What `parse_prefix` gives for a start rule that yields nothing.
template <>
struct prefix_match<void> {
    std::size_t end; ///< the offset just past the last token of the match
};

} // namespace augur

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The result of a grammar that has already stopped the build.
template <class Result>
constexpr Result no_result() {
    if constexpr (std::is_default_constructible_v<stored<typename Result::value_type>>) return Result(std::in_place);
    else return typename Result::error_type();
}

/// What a parse with values has beside its machine.
template <class G, class Context>
struct value_events
    : event_ordering<value_tables<values_of_grammar<G, Context>>, value_sink<values_of_grammar<G, Context>>> {
    using sink_type = value_sink<values_of_grammar<G, Context>>;

    AUGUR_DETAIL_INLINE constexpr value_events(sink_type& sink, first_refusal& listener)
        : value_events::event_ordering(sink, listener) {}
};

template <class G, class Context>
using sink_for_values = typename value_events<owner_of<G>, Context>::sink_type;

template <class G, class Context>
constexpr std::size_t parse_stack_size_of() {
    if constexpr (has_values<G, Context>) return stack_size_for<typename sink_for_values<G, Context>::tables>();
    else return 2;
}

/// Takes the start rule's value from a sink. If `Prefix`, it gives a `prefix_match`.
template <class G, class Context, bool Prefix>
struct value_taker {
    sink_for_values<G, Context>& sink;

    AUGUR_DETAIL_INLINE constexpr auto operator()() const {
        using value = value_of<G, Context>;
        [[maybe_unused]] const std::size_t end = sink.last.offset + sink.last.size;
        if constexpr (!Prefix) return sink.template take<start_node<G>>();
        else if constexpr (std::is_void_v<value>) return prefix_match<void>{end};
        else return prefix_match<value>{sink.template take<start_node<G>>(), end};
    }
};

/// Runs the actions with `context`, over the tokens of `source`. With no `room`, the stack is its own.
template <class G, bool Prefix = false, class Context, class Source, class Room = unused<>>
AUGUR_DETAIL_SHELL constexpr auto parse_values(std::string_view text, Context& context, Source source,
                                               [[maybe_unused]] Room room = {}) {
    using sink_type = sink_for_values<G, Context>;
    using tables = typename sink_type::tables;
    using result =
        parse_result<G, std::conditional_t<Prefix, prefix_match<value_of<G, Context>>, value_of<G, Context>>>;

    // Lines are counted, and text is cut out, only for the grammars that ask for it.
    constexpr bool needs_window = sink_type::counts_lines || sink_type::keeps_text || sink_type::takes_comments;
    [[maybe_unused]] std::conditional_t<needs_window, text_window, unused<>> window;
    text_window* lines = nullptr;
    if constexpr (needs_window) lines = &(window = {text, tables::lexing().bytes});

    whole_parse<G> state{text};
    typename sink_type::rooms rooms;
    sink_type sink(context, lines, state.listener, rooms);
    sink.counts_tokens = !Source::scans_text;
    value_events<owner_of<G>, Context> events(sink, state.listener);
    const value_taker<G, Context, Prefix> finish{sink};
    if constexpr (std::is_same_v<Room, unused<>>) {
        own_stack<tables> stack;
        return state.template run<result, Prefix>(static_cast<Source&&>(source), events,
                                                  stack.template room<tables::uses_heap>(), finish);
    } else {
        return state.template run<result, Prefix>(static_cast<Source&&>(source), events, room, finish);
    }
}

template <class Context>
concept context_type = std::is_object_v<Context>;

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

namespace augur::inline AUGUR_DETAIL_BUILD {

/// The type of the start rule's value: `void` for none, and a `std::tuple` for several.
template <grammar_type G, detail::context_type Context = detail::no_context>
using parse_value = detail::value_of<G, Context>;

/// Parses `text`, runs the actions with `context`, and gives the start rule's value.
template <grammar_type G, class Context>
    requires detail::context_type<std::remove_reference_t<Context>>
AUGUR_DETAIL_SHELL constexpr parse_result<G, parse_value<G, std::remove_reference_t<Context>>>
parse(std::string_view text, Context&& context) {
    using context_type = std::remove_reference_t<Context>;
    using result = parse_result<G, parse_value<G, context_type>>;
    if constexpr (detail::has_values<G, context_type>)
        return detail::parse_values<G>(text, context, detail::lexer_for<detail::owner_of<G>>(text));
    else return detail::no_result<result>();
}

/// Parses `text`, runs the actions, and gives the start rule's value.
template <grammar_type G>
AUGUR_DETAIL_SHELL constexpr parse_result<G, parse_value<G>> parse(std::string_view text) {
    static_cast<void>(
        detail::serves_scans<detail::definition_of<G>, detail::no_context>); // a fault is reported from here
    [[maybe_unused]] detail::no_context none;
    if constexpr (detail::has_values<G, detail::no_context>)
        return detail::parse_values<G>(text, none, detail::lexer_for<detail::owner_of<G>>(text));
    else return detail::no_result<parse_result<G, parse_value<G>>>();
}

/// `stack_size` for `parse`, whose stack also holds the actions that wait.
template <grammar_type G, detail::context_type Context = detail::no_context>
inline constexpr std::size_t parse_stack_size = detail::parse_stack_size_of<G, Context>();

/// `parse`, with the caller's storage for the stack.
template <grammar_type G, detail::context_type Context>
constexpr parse_result<G, parse_value<G, Context>> parse(std::string_view text, Context& context,
                                                         std::type_identity_t<caller_stack<G>> stack) {
    using result = parse_result<G, parse_value<G, Context>>;
    if constexpr (detail::has_values<G, Context>) {
        return detail::parse_values<G>(text, context, detail::lexer_for<detail::owner_of<G>>(text),
                                       detail::stack_room<stack_symbol<G>>{stack.data, stack.size, stack.size});
    } else {
        return detail::no_result<result>();
    }
}

/// Parses the tokens of the user's own lexer. Offsets are indices of tokens.
template <grammar_type G, detail::token_range Tokens, class Context = detail::no_context>
constexpr parse_result<G, parse_value<G, std::remove_reference_t<Context>>> parse_tokens(const Tokens& tokens,
                                                                                         Context&& context = {}) {
    using context_type = std::remove_reference_t<Context>;
    using result = parse_result<G, parse_value<G, context_type>>;
    if constexpr (detail::has_values<G, context_type>) {
        static_assert(!detail::sink_for_values<G, context_type>::keeps_text,
                      "augur: as_text needs the text, as does with_text, which parse_tokens does not have");
        static_assert(!detail::sink_for_values<G, context_type>::takes_comments,
                      "augur: leading_comments and trailing_comments need the text, which parse_tokens does not have");
        return detail::parse_values<G>({}, context, detail::source_over<detail::definition_of<G>>(tokens));
    } else {
        return detail::no_result<result>();
    }
}

/// Parses as many tokens as can continue a sentence. It succeeds if they are one, whatever follows.
template <grammar_type G, class Context = detail::no_context>
constexpr auto parse_prefix(std::string_view text, Context&& context = {}) {
    using context_type = std::remove_reference_t<Context>;
    using result = parse_result<G, prefix_match<parse_value<G, context_type>>>;
    if constexpr (detail::has_values<G, context_type>)
        return detail::parse_values<G, true>(text, context, detail::lexer_for<detail::owner_of<G>>(text));
    else return detail::no_result<result>();
}

} // namespace augur::inline AUGUR_DETAIL_BUILD
