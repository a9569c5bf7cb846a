// Accepting or rejecting an input, and the stack that this needs.
#pragma once

#include <augur/calls/grammar.hpp>
#include <augur/lexer/external_tokens.hpp>
#include <augur/parser/whole_parse.hpp>
#include <augur/table/stack_size.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Definition>
constexpr auto stack_symbol_of() {
    if constexpr (usable<Definition>) return symbol_of<Definition>{};
    else return std::uint8_t{};
}

template <class G>
constexpr std::size_t stack_size_of() {
    if constexpr (has_parser<G>) return stack_size_for<validation_tables<owner_of<G>>>();
    else return 2;
}

template <class G, class Source>
constexpr parse_result<G> validate_source(std::string_view text, Source source,
                                          stack_room<symbol_of<definition_of<G>>> room) {
    whole_parse<G> state{text};
    silent_sink sink;
    event_ordering<validation_tables<owner_of<G>>, silent_sink> events(sink, state.listener);
    const auto finish = [] { return no_value(); };
    return state.template run<parse_result<G>>(static_cast<Source&&>(source), events, room, finish);
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

namespace augur::inline AUGUR_DETAIL_BUILD {

/// The element type of a parser's stack.
template <grammar_type G>
using stack_symbol = decltype(detail::stack_symbol_of<detail::definition_of<G>>());

/// The symbols that `validate` can need: exact for a grammar without recursion, and otherwise set by `max_depth`.
template <grammar_type G>
inline constexpr std::size_t stack_size = detail::stack_size_of<G>();

/// Storage of the caller's for a parser's stack. Input that needs more is an error.
template <grammar_type G>
struct caller_stack {
    stack_symbol<G>* data = nullptr; ///< the storage, which need not be initialised
    std::size_t size = 0;            ///< in symbols

    /// Uses `count` symbols at `symbols`.
    constexpr caller_stack(stack_symbol<G>* symbols, std::size_t count) : data(symbols), size(count) {}

    /// Uses an array.
    template <std::size_t Count>
    constexpr caller_stack(stack_symbol<G> (&symbols)[Count]) : data(symbols), size(Count) {}
};

/// Accepts or rejects `text`. It runs no action. It needs the heap only for a text that nests very deeply, or that
/// guards look far into.
template <grammar_type G>
constexpr parse_result<G> validate(std::string_view text) {
    if constexpr (detail::has_parser<G> && detail::serves_scans<detail::definition_of<G>, void>) {
        detail::silent_sink sink;
        return detail::parse_with<G, detail::validation_tables<detail::owner_of<G>>>(text, sink,
                                                                                     [] { return detail::no_value(); });
    } else {
        return parse_result<G>(std::in_place);
    }
}

/// `validate`, with the caller's storage for the stack.
template <grammar_type G>
constexpr parse_result<G> validate(std::string_view text, std::type_identity_t<caller_stack<G>> stack) {
    if constexpr (detail::has_parser<G>) {
        return detail::validate_source<G>(text, detail::lexer_for<detail::owner_of<G>>(text),
                                          {stack.data, stack.size, stack.size});
    } else {
        return parse_result<G>(std::in_place);
    }
}

/// Accepts or rejects the tokens of the user's own lexer. An error's offset is the index of a token.
template <grammar_type G, detail::token_range Tokens>
constexpr parse_result<G> validate_tokens(const Tokens& tokens) {
    if constexpr (detail::has_parser<G>) {
        using tables = detail::validation_tables<detail::owner_of<G>>;

        detail::own_stack<tables> stack;
        return detail::validate_source<G>({}, detail::source_over<detail::definition_of<G>>(tokens),
                                          stack.template room<tables::uses_heap>());
    } else {
        return parse_result<G>(std::in_place);
    }
}

} // namespace augur::inline AUGUR_DETAIL_BUILD
