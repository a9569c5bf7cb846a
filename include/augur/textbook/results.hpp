// The errors of the textbook parsers.
#pragma once

#include <augur/calls/first_follow.hpp>
#include <augur/calls/left_parse.hpp>
#include <augur/textbook/search.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class G>
parse_error<G> error_at_token(std::string_view text, const lexeme& token, int_span expected) {
    text_window window(text, definition_of<G>::options.grammar.bytes);
    parse_error<G> error(error_at_token(token, terminal_count<definition_of<G>>, window));
    error.expected = set_from<G>(expected);
    return error;
}

template <class G>
parse_error<G> out_of_steps(const search_options& options) {
    parse_error<G> error;
    note_limit(error, limit_kind::steps, options.max_steps);
    return error;
}

template <class G>
parse_error<G> refused_grammar(std::string_view message) {
    return parse_error<G>(error_saying(message));
}

/// Searches for up to `wanted` derivations, and gives `use` the means to replay each into a sink.
template <class G, class Value, class Use>
parse_result<G, Value> search_with(std::string_view text, const search_options& options, bool depth_first,
                                   std::size_t wanted, Use use) {
    const grammar_view view = view_of<G>(true);
    for (const int rule : view.order) {
        if (!depth_first || view.sets.corners.cyclic[rule] == 0) continue;
        std::string cycle = "depth-first search would never end: left recursion";
        for (const int production : left_recursive_cycle(view.rules, view.sets, rule))
            cycle += (cycle.ends_with("recursion") ? " in " : ", ") + view.production(production);
        return refused_grammar<G>(cycle);
    }
    const token_list input = tokens_for_textbook<G>(text);
    top_down_search search(view, input, options);
    const search_outcome outcome = search.run(start_of<G>, depth_first, wanted);
    if (outcome.exhausted) return out_of_steps<G>(options);
    if (outcome.derivations.empty()) return error_at_token<G>(text, input.tokens[outcome.furthest], outcome.expected);
    const mark_selection selected = plan_structure(view.all.as_written, {}).selected;
    Value value;
    for (const ints& derivation : outcome.derivations)
        use(value, [&](auto& sink) { replay_derivation(selected, search.grammar(), derivation, input, sink); });
    return parse_result<G, Value>(std::in_place, std::move(value));
}

template <class G>
parse_result<G, std::vector<int>> search_left_parse(std::string_view text, const search_options& options,
                                                    bool depth_first) {
    return search_with<G, std::vector<int>>(text, options, depth_first, 1, [](std::vector<int>& numbers, auto replay) {
        derivation_sink<definition_of<G>> sink;
        replay(sink);
        numbers = in_preorder(sink.done);
    });
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
