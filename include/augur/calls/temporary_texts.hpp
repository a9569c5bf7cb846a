// The calls whose result refers to the text, once more for a text that is a temporary. They do the same, but a
// compiler that knows `lifetimebound` warns if the result outlives the statement.
#pragma once

#include <augur/calls/find_errors.hpp>
#include <augur/calls/find_matches.hpp>
#include <augur/calls/parse_tree.hpp>
#include <augur/calls/tokenize.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Such as a `std::string` that a function returns.
template <class Text>
concept temporary_text =
    std::is_class_v<Text> && !std::is_trivially_destructible_v<Text> && std::is_convertible_v<Text&, std::string_view>;

template <class Argument>
using is_recovery_options = std::is_same<std::remove_const_t<Argument>, recovery_options>;

/// The context among the arguments after the text.
template <class... More>
using context_among =
    mp::mp_first<mp::mp_remove_if<mp::mp_list<std::remove_reference_t<More>..., no_context>, is_recovery_options>>;

template <class G, class... More>
concept gives_view = holds_view<stored<value_of<G, context_among<More...>>>>();

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

namespace augur::inline AUGUR_DETAIL_BUILD {

/// `parse` of a temporary.
template <grammar_type G, detail::temporary_text Text, class... More>
    requires detail::gives_view<G, More...>
constexpr auto parse(Text&& text AUGUR_DETAIL_BORROWED, More&&... more) {
    return parse<G>(std::string_view(text), static_cast<More&&>(more)...);
}

/// `parse_prefix` of a temporary.
template <grammar_type G, detail::temporary_text Text, class... More>
    requires detail::gives_view<G, More...>
constexpr auto parse_prefix(Text&& text AUGUR_DETAIL_BORROWED, More&&... more) {
    return parse_prefix<G>(std::string_view(text), static_cast<More&&>(more)...);
}

/// `parse_recovering` of a temporary.
template <grammar_type G, detail::temporary_text Text, class... More>
    requires detail::gives_view<G, More...>
constexpr auto parse_recovering(Text&& text AUGUR_DETAIL_BORROWED, More&&... more) {
    return parse_recovering<G>(std::string_view(text), static_cast<More&&>(more)...);
}

/// `parse_tree` of a temporary.
template <grammar_type G, detail::omissions Omit = leave_out<>, detail::temporary_text Text, class... More>
constexpr auto parse_tree(Text&& text AUGUR_DETAIL_BORROWED, More&&... more) {
    return parse_tree<G, Omit>(std::string_view(text), static_cast<More&&>(more)...);
}

/// `parse_tree_recovering` of a temporary.
template <grammar_type G, detail::omissions Omit = leave_out<>, detail::temporary_text Text, class... More>
constexpr auto parse_tree_recovering(Text&& text AUGUR_DETAIL_BORROWED, More&&... more) {
    return parse_tree_recovering<G, Omit>(std::string_view(text), static_cast<More&&>(more)...);
}

/// `find_matches` of a temporary.
template <grammar_type G, detail::temporary_text Text, class... More>
constexpr auto find_matches(Text&& text AUGUR_DETAIL_BORROWED, More&... more) {
    return find_matches<G>(std::string_view(text), more...);
}

/// `tokenize` of a temporary.
template <grammar_type G, detail::temporary_text Text>
constexpr auto tokenize(Text&& text AUGUR_DETAIL_BORROWED) {
    return tokenize<G>(std::string_view(text));
}

} // namespace augur::inline AUGUR_DETAIL_BUILD
