// Builds lossless trees.
#pragma once

#include <augur/calls/grammar.hpp>
#include <augur/parser/recovery.hpp>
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
using tree_sink_for =
    mp::mp_apply<tree_sink, mp::mp_push_front<mp::mp_rename<Omissions, mp::mp_list>, definition_of<G>>>;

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

/// A lossless tree of `text`, which must outlive it. It runs no action.
template <grammar_type G, detail::omissions Omit = leave_out<>>
constexpr parse_result<G, syntax_tree<G>> parse_tree(std::string_view text) {
    if constexpr (detail::has_parser<G>) {
        using tables = detail::structure_tables<detail::definition_of<G>>;
        if (text.size() > detail::largest_tree) return detail::too_large_for_tree<G>();
        detail::parse_state<G> state(text);
        detail::tree_sink_for<G, Omit> sink(text, state.listener);
        auto result = state.template run<parse_result<G, syntax_tree<G>>, tables>(
            sink, [&] { return sink.finish(detail::root_rule<G>); });
        if (!result && result.error().kind == parse_error_kind::too_long) result = detail::too_large_for_tree<G>();
        return result;
    } else {
        return parse_error<G>();
    }
}

/// A lossless tree of any text, found with recovery. A text too large for a tree gives an error and an empty root.
template <grammar_type G, detail::omissions Omit = leave_out<>>
constexpr recovered_tree<G> parse_tree_recovering(std::string_view text, const recovery_options& options = {}) {
    using definition = detail::definition_of<G>;
    detail::first_refusal listener;
    if constexpr (detail::has_recovery<G>()) {
        detail::error_log<definition> log(text, options);
        detail::tree_sink_for<G, Omit> sink(text, listener);
        if (text.size() <= detail::largest_tree &&
            detail::recovering_parser<detail::structure_tables<definition>, decltype(sink)>(log, sink).run(
                detail::start_of<G>))
            return {sink.finish(detail::root_rule<G>), static_cast<decltype(log.errors)&&>(log.errors)};
    }
    return {detail::tree_sink<definition>({}, listener).finish(-1), {detail::too_large_for_tree<G>()}};
}

} // namespace augur::inline AUGUR_DETAIL_BUILD
