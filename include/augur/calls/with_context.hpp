// What the calls share that take a context and give no value; and `validate` with one.
#pragma once

#include <augur/calls/parse.hpp>
#include <augur/parser/recovery.hpp>
#include <augur/values/context_actions.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// An argument after the text that has no other meaning there.
template <class Argument, class G>
concept context_for = context_type<std::remove_reference_t<Argument>> &&
                      !std::is_same_v<std::remove_cvref_t<Argument>, recovery_options> &&
                      !std::is_convertible_v<Argument, caller_stack<G>>;

/// Parses with `sink` and the actions that take the context, and makes the result from `finish()`.
template <class G, class Tables, class Sink, class Context>
constexpr auto parse_acting(whole_parse<G>& state, Sink& sink, Context& context, auto finish) {
    sink_with_actions<Tables, Sink, Context, first_refusal> both(sink, context, state.text, state.listener);
    return state.template run_with<typename decltype(both)::tables>(both.get(), finish);
}

/// The same with recovery. Returns false if a sink stopped it.
template <class G, class Tables, class Sink, class Context>
constexpr bool recover_acting(error_log<definition_of<G>>& log, Sink& sink, Context& context) {
    sink_with_actions<Tables, Sink, Context, error_log<definition_of<G>>, true> both(sink, context, log.text, log);
    return recovering_parser<typename decltype(both)::tables, std::remove_reference_t<decltype(both.get())>>(log,
                                                                                                             both.get())
        .run(start_of<G>);
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

namespace augur::inline AUGUR_DETAIL_BUILD {

/// `validate`, which runs the actions that take `context`, and those that give them their values.
template <grammar_type G, detail::context_for<G> Context>
constexpr parse_result<G> validate(std::string_view text, Context&& context) {
    if constexpr (detail::has_effects<G, std::remove_reference_t<Context>>) {
        detail::whole_parse<G> state{text};
        detail::silent_sink sink;
        return detail::parse_acting<G, detail::validation_tables<detail::owner_of<G>>>(
            state, sink, context, [] { return detail::no_value(); });
    } else {
        return parse_result<G>(std::in_place);
    }
}

} // namespace augur::inline AUGUR_DETAIL_BUILD
