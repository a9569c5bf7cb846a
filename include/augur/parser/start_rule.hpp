// From a user's grammar type to its definition, and to the rule that a parse begins with.
#pragma once

#include <augur/diagnostics/check_grammar.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class G>
using definition_of = typename G::augur_definition;

template <class G>
using named_owner = typename G::augur_owner;

/// The grammar whose tables `G` uses.
template <class G>
using owner_of = mp::mp_eval_or<G, named_owner, G>;

/// The rule that a parse of `Start` begins with, or -1 if it is not among the start rules.
template <class Definition, class Start>
inline constexpr int start_rule = [] {
    const written_grammar as_written = written<Definition>::get();
    const int index = std::is_same_v<Start, typename Definition::start>
                          ? 0
                          : as_written.start_nodes.view().find(Definition::template index<Start>);
    return index < 0 || index >= as_written.grammar.starts.size ? -1 : as_written.grammar.starts[index];
}();

template <class G>
inline constexpr int start_of = start_rule<definition_of<G>, typename G::augur_start>;

/// Whether `G` has a parser. If not, the build stops.
template <class G>
inline constexpr bool has_parser = checked<definition_of<G>> && usable<definition_of<G>>;

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
