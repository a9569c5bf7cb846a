// Tells a handler of rules and tokens as they are matched.
#pragma once

#include <augur/calls/parse_tree.hpp>
#include <augur/tree/event_sink.hpp>

namespace augur::inline AUGUR_DETAIL_BUILD {

/// What a handler is told, and what `tokenize` gives.
template <grammar_type G>
using parse_event = detail::basic_event<detail::definition_of<G>>;

/// Calls those of `handler.enter`, `handler.leave` and `handler.token` that exist, each with a `parse_event<G>`.
/// Nothing is stored, unless `rewrite` changed the grammar: where a left-recursive rule begins is known only
/// when it ends, so the events then come from a tree, and only for valid text.
/// It runs the actions that take `context`.
template <grammar_type G, detail::context_for<G> Context, detail::event_handler<parse_event<G>> Handler>
constexpr parse_result<G> parse_events(std::string_view text, Context&& context, Handler&& handler) {
    if constexpr (detail::has_effects<G, std::remove_reference_t<Context>>) {
        using definition = detail::definition_of<G>;
        detail::event_sink<detail::owner_of<G>, std::remove_reference_t<Handler>> sink(handler, text);
        if constexpr (detail::needs_rewriting<definition>()) {
            const auto tree = parse_tree<G>(text, context);
            if (!tree) return tree.error();
            sink.replay(*tree);
            sink.tell_comments(text.size());
        } else {
            using tables = detail::parser_tables<typename decltype(sink)::selection>;
            detail::whole_parse<G> state{text};
            return detail::parse_acting<G, tables>(state, sink, context, [&] {
                sink.tell_comments(text.size());
                return detail::no_value();
            });
        }
    }
    return parse_result<G>(std::in_place);
}

/// `parse_events` without a context.
template <grammar_type G, detail::event_handler<parse_event<G>> Handler>
constexpr parse_result<G> parse_events(std::string_view text, Handler&& handler) {
    return parse_events<G>(text, detail::no_context(), handler);
}

} // namespace augur::inline AUGUR_DETAIL_BUILD
