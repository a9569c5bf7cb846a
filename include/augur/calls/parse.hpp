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

/// What `parse` needs, whatever its source.
template <class G, class Context>
struct valued_parse : parse_state<G> {
    using model = value_model<definition_of<G>, Context, false>;
    using tables = value_tables<model, false>;

    using sink_type = value_sink<model, first_refusal>;

    /// Lines are counted, and text is cut out, only for the grammars that ask for it.
    static constexpr bool needs_window = sink_type::counts_lines || sink_type::keeps_text;
    [[no_unique_address]] std::conditional_t<needs_window, text_window, unused<>> window;
    typename sink_type::rooms rooms;

    constexpr explicit valued_parse(std::string_view whole) : parse_state<G>(whole) {
        if constexpr (needs_window) window = {whole, definition_of<G>::options.grammar.bytes};
    }

    /// The sink is an object apart, so that the compiler can keep it in registers.
    AUGUR_DETAIL_ALWAYS constexpr sink_type sink_for(Context& context) {
        if constexpr (needs_window) return {context, &window, this->listener, rooms};
        else return {context, nullptr, this->listener, rooms};
    }
};

template <class G, class Context>
constexpr std::size_t parse_stack_size_of() {
    if constexpr (has_values<G, Context>) return stack_size_for<typename valued_parse<G, Context>::tables>();
    else return 2;
}

/// Runs the actions with `context`. With no `room`, it parses `text` by the machine that suits it. With one, it
/// takes the tokens of `source`.
template <class G, class Result, bool Prefix = false, class Context, class Source = unused<>, class Room = unused<>>
AUGUR_DETAIL_SHELL constexpr Result parse_values(std::string_view text, Context& context,
                                                 [[maybe_unused]] Source source = {}, [[maybe_unused]] Room room = {}) {
    using parsing = valued_parse<G, Context>;
    parsing state(text);
    auto sink = state.sink_for(context);
    const auto finish = [&] {
        [[maybe_unused]] const std::size_t end = sink.last.offset + sink.last.size;
        if constexpr (!Prefix) return sink.template take<start_node<G>>();
        else if constexpr (std::is_void_v<value_of<G, Context>>) return typename Result::value_type{end};
        else return typename Result::value_type{sink.template take<start_node<G>>(), end};
    };
    if constexpr (std::is_same_v<Room, unused<>>) {
        return state.template run<Result, typename parsing::tables, Prefix>(sink, finish);
    } else {
        sink.counts_tokens = !scans_own_text<Source>;
        return state.template run_on<Result, typename parsing::tables>(static_cast<Source&&>(source), sink, room,
                                                                       finish);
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
    if constexpr (detail::has_values<G, context_type>) return detail::parse_values<G, result>(text, context);
    else return detail::no_result<result>();
}

/// Parses `text`, runs the actions, and gives the start rule's value.
template <grammar_type G>
AUGUR_DETAIL_SHELL constexpr parse_result<G, parse_value<G>> parse(std::string_view text) {
    // So that a fault is reported from here.
    static_cast<void>(detail::serves_scans<detail::definition_of<G>, detail::no_context>);
    static_cast<void>(detail::has_values<G, detail::no_context>);
    return parse<G>(text, detail::no_context());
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
        using parsing = detail::valued_parse<G, Context>;
        return detail::parse_values<G, result>(
            text, context, detail::lexer_for_turns<typename parsing::tables, typename parsing::sink_type>(text),
            detail::stack_room<stack_symbol<G>>{stack.data, stack.size, true});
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
        using parsing = detail::valued_parse<G, context_type>;
        static_assert(!parsing::sink_type::keeps_text,
                      "augur: as_text needs the text, as does with_text, which parse_tokens does not have");
        detail::own_stack<typename parsing::tables> stack;
        return detail::parse_values<G, result>({}, context, detail::source_over<detail::definition_of<G>>(tokens),
                                               stack.room());
    } else {
        return detail::no_result<result>();
    }
}

/// Parses as many tokens as can continue a sentence. It succeeds if they are one, whatever follows.
template <grammar_type G, class Context = detail::no_context>
constexpr auto parse_prefix(std::string_view text, Context&& context = {}) {
    using context_type = std::remove_reference_t<Context>;
    using result = parse_result<G, prefix_match<parse_value<G, context_type>>>;
    if constexpr (detail::has_values<G, context_type>) return detail::parse_values<G, result, true>(text, context);
    else return detail::no_result<result>();
}

} // namespace augur::inline AUGUR_DETAIL_BUILD
