// Builds lossless trees.
#pragma once

#include <augur/calls/with_context.hpp>
#include <augur/tree/tree_sink.hpp>

namespace augur {

/// A lossless tree of an input of `G`.
template <grammar_type G>
using syntax_tree = detail::basic_tree<detail::definition_of<G>>;

/// A node of a `syntax_tree<G>`.
template <grammar_type G>
using syntax_node = detail::basic_node<detail::definition_of<G>>;

/// Rules that get no node in a tree. Their children take their place.
template <detail::notation... Rules>
struct leave_out {};

/// A tree of any input, and the errors in it.
template <grammar_type G>
struct recovered_tree {
    syntax_tree<G> tree;                ///< with nodes of kind `error` and `missing`
    std::vector<parse_error<G>> errors; ///< empty for valid text
};

} // namespace augur

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class T>
concept omissions = std::is_same_v<T, mp::mp_rename<T, leave_out>>;

template <class G, class Omissions>
using tree_sink_for = mp::mp_apply<tree_sink, mp::mp_push_front<mp::mp_rename<Omissions, mp::mp_list>, owner_of<G>>>;

/// The named rule that the root stands for, or -1.
template <class G>
inline constexpr int root_rule = written_rules<definition_of<G>>::get().owners[start_of<G>];

template <class G>
constexpr parse_error<G> too_large_for_tree() {
    parse_error<G> error;
    note_limit(error, limit_kind::text, largest_tree);
    return error;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

namespace augur::inline AUGUR_DETAIL_BUILD {

/// A lossless tree of `text`, which must outlive it. It runs the actions that take `context`.
template <grammar_type G, detail::omissions Omit = leave_out<>, detail::context_for<G> Context>
constexpr parse_result<G, syntax_tree<G>> parse_tree(std::string_view text, Context&& context) {
    if constexpr (detail::has_effects<G, std::remove_reference_t<Context>>) {
        if (text.size() > detail::largest_tree) return detail::too_large_for_tree<G>();
        detail::whole_parse<G> state{text};
        detail::tree_sink_for<G, Omit> sink(text, state.listener);
        auto result = detail::parse_acting<G, typename decltype(sink)::structure::tables>(
            state, sink, context, [&] { return sink.finish(detail::root_rule<G>); });
        if (!result && result.error().kind == parse_error_kind::too_long) result = detail::too_large_for_tree<G>();
        return result;
    } else {
        return parse_error<G>();
    }
}

/// A lossless tree of `text`, which must outlive it. It runs no action.
template <grammar_type G, detail::omissions Omit = leave_out<>>
constexpr parse_result<G, syntax_tree<G>> parse_tree(std::string_view text) {
    return parse_tree<G, Omit>(text, detail::no_context());
}

/// A lossless tree of any text, found with recovery and the actions that take `context`. Past a limit on the size of
/// the tree or on waiting values, it gives that error and an empty root.
template <grammar_type G, detail::omissions Omit = leave_out<>, detail::context_for<G> Context>
constexpr recovered_tree<G> parse_tree_recovering(std::string_view text, Context&& context,
                                                  const recovery_options& options = {}) {
    using definition = detail::definition_of<G>;
    detail::first_refusal listener;
    if constexpr (detail::has_recovery<G>() && detail::has_effects<G, std::remove_reference_t<Context>>) {
        detail::error_log<definition> log(text, options);
        detail::tree_sink_for<G, Omit> sink(text, listener);
        if (text.size() <= detail::largest_tree) {
            const bool whole =
                detail::recover_acting<G, typename decltype(sink)::structure::tables>(log, sink, context);
            if (whole) return {sink.finish(detail::root_rule<G>), static_cast<decltype(log.errors)&&>(log.errors)};
            if (!listener.heard)
                return {detail::tree_sink<detail::owner_of<G>>({}, listener).finish(-1),
                        static_cast<decltype(log.errors)&&>(log.errors)};
        }
    }
    return {detail::tree_sink<detail::owner_of<G>>({}, listener).finish(-1), {detail::too_large_for_tree<G>()}};
}

/// `parse_tree_recovering` without a context.
template <grammar_type G, detail::omissions Omit = leave_out<>>
constexpr recovered_tree<G> parse_tree_recovering(std::string_view text, const recovery_options& options = {}) {
    return parse_tree_recovering<G, Omit>(text, detail::no_context(), options);
}

} // namespace augur::inline AUGUR_DETAIL_BUILD
