// Parsing on after errors.
#pragma once

#include <augur/calls/with_context.hpp>

namespace augur::inline AUGUR_DETAIL_BUILD {

/// What survives of an input, and its errors.
template <grammar_type G, detail::value_or_void T>
struct recovered {
    std::optional<T> value;             ///< empty if an error reached the start rule without meeting a placeholder
    std::vector<parse_error<G>> errors; ///< in the order found; empty for valid text
};

/// The errors of an input whose start rule yields nothing.
template <grammar_type G>
struct recovered<G, void> {
    std::vector<parse_error<G>> errors; ///< in the order found; empty for valid text
};

/// Every error in `text`, up to `options.max_errors`. It runs the actions that take `context`.
template <grammar_type G, detail::context_for<G> Context>
constexpr std::vector<parse_error<G>> find_errors(std::string_view text, Context&& context,
                                                  const recovery_options& options = {}) {
    if constexpr (detail::has_recovery<G>() && detail::has_effects<G, std::remove_reference_t<Context>>) {
        detail::error_log<detail::definition_of<G>> log(text, options);
        detail::silent_sink sink;
        detail::recover_acting<G, detail::validation_tables<detail::owner_of<G>>>(log, sink, context);
        return static_cast<decltype(log.errors)&&>(log.errors);
    } else {
        return {};
    }
}

/// Every syntax error in `text`, up to `options.max_errors`. It runs no action.
template <grammar_type G>
constexpr std::vector<parse_error<G>> find_errors(std::string_view text, const recovery_options& options = {}) {
    return find_errors<G>(text, detail::no_context(), options);
}

/// Parses with recovery. No action sees a made-up value: a match with an error in it has no value, and
/// neither has what holds it, up to the nearest rule with a static function `placeholder()`.
template <grammar_type G, detail::context_type Context>
constexpr recovered<G, parse_value<G, Context>> parse_recovering(std::string_view text, Context& context,
                                                                 const recovery_options& options = {})
    requires(!std::is_same_v<std::remove_const_t<Context>, recovery_options>)
{
    recovered<G, parse_value<G, Context>> result;
    if constexpr (detail::has_recovery<G>() && detail::has_values<G, Context>) {
        detail::error_log<detail::definition_of<G>> log(text, options);
        using sink_type =
            detail::value_sink<detail::values_of_grammar<detail::owner_of<G>, Context>, decltype(log), true>;
        detail::text_window window = log.window;
        typename sink_type::rooms rooms;
        sink_type sink(context, &window, log, rooms);
        [[maybe_unused]] const bool whole =
            detail::recovering_parser<typename sink_type::tables, sink_type>(log, sink).run(detail::start_of<G>);
        if constexpr (!std::is_void_v<parse_value<G, Context>>)
            if (whole && !sink.lost()) result.value.emplace(sink.template take<detail::start_node<G>>());
        result.errors = static_cast<decltype(log.errors)&&>(log.errors);
    }
    return result;
}

/// `parse_recovering` without a context.
template <grammar_type G>
constexpr recovered<G, parse_value<G>> parse_recovering(std::string_view text, const recovery_options& options = {}) {
    detail::no_context none;
    return parse_recovering<G>(text, none, options);
}

} // namespace augur::inline AUGUR_DETAIL_BUILD
