// The other classic parsers, for study. They follow the grammar as written, which need not be LL(1).
#pragma once

#include <augur/augur.hpp>
#include <augur/textbook/correction.hpp>
#include <augur/textbook/operator_precedence.hpp>

namespace augur::inline AUGUR_DETAIL_BUILD {

/// Searches the leftmost derivations breadth first, and gives what `left_parse` would.
template <grammar_type G>
parse_result<G, std::vector<int>> search_breadth_first(std::string_view text, const search_options& options = {}) {
    return detail::search_left_parse<G>(text, options, false);
}

/// Backtracking recursive descent, which tries alternatives in their order. Left recursion is an error that names it.
template <grammar_type G>
parse_result<G, std::vector<int>> search_depth_first(std::string_view text, const search_options& options = {}) {
    return detail::search_left_parse<G>(text, options, true);
}

/// The trees of `text`, found breadth first: one, or two if the text is ambiguous.
template <grammar_type G>
parse_result<G, std::vector<syntax_tree<G>>> search_trees(std::string_view text, const search_options& options = {}) {
    return detail::search_with<G, std::vector<syntax_tree<G>>>(text, options, false, 2, [&](auto& trees, auto replay) {
        detail::first_refusal listener;
        detail::tree_sink<detail::definition_of<G>> sink(text, listener);
        replay(sink);
        trees.push_back(sink.finish(detail::root_rule<G>));
    });
}

/// The fewest insertions, deletions and replacements of tokens that make `text` a sentence. The time is cubic.
template <grammar_type G>
parse_result<G, token_correction> correct(std::string_view text, const search_options& options = {}) {
    const detail::grammar_view view = detail::view_of<G>(true);
    const detail::token_list input = detail::tokens_for_textbook<G>(text);
    detail::corrector search(view, input, options);
    if (!search.solve()) return detail::out_of_steps<G>(options);
    auto found = search.correction(detail::start_of<G>);
    if (!found) return detail::refused_grammar<G>("the grammar has no sentence");
    return parse_result<G, token_correction>(std::in_place, std::move(*found));
}

/// `search_breadth_first` of bytes.
template <grammar_type G, detail::byte_range Bytes>
auto search_breadth_first(const Bytes& bytes, const search_options& options = {}) {
    return search_breadth_first<G>(detail::as_characters(bytes).view(), options);
}

/// `search_depth_first` of bytes.
template <grammar_type G, detail::byte_range Bytes>
auto search_depth_first(const Bytes& bytes, const search_options& options = {}) {
    return search_depth_first<G>(detail::as_characters(bytes).view(), options);
}

/// `search_trees` of bytes.
template <grammar_type G, detail::byte_range Bytes>
auto search_trees(const Bytes& bytes, const search_options& options = {}) {
    return search_trees<G>(detail::as_characters(bytes).view(), options);
}

/// `correct` of bytes.
template <grammar_type G, detail::byte_range Bytes>
auto correct(const Bytes& bytes, const search_options& options = {}) {
    return correct<G>(detail::as_characters(bytes).view(), options);
}

} // namespace augur::inline AUGUR_DETAIL_BUILD
