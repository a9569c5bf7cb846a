// Declaring a grammar, and the public names of the types that depend on one.
#pragma once

#include <augur/errors/result.hpp>

namespace augur {

/// A grammar that is not checked where it is declared, so that its conflicts can be inspected.
template <class Start, class... Options>
struct unchecked {
    using augur_definition = detail::definition<Start, Options...>;
    using augur_start = Start;
};

/// A grammar. Deriving from it stops the build if it has a fault. Its arguments are checked then, not by
/// concepts, so that a fault gives one error in the user's own names.
template <class Start, class... Options>
struct grammar : unchecked<Start, Options...> {
#if !defined(AUGUR_DETAIL_UNCHECKED) // as in the program that augur_add_report makes
    static_assert(detail::checked<detail::definition<Start, Options...>>);
#endif
};

/// A `grammar`, an `unchecked`, or a type derived from one.
template <class G>
concept grammar_type = requires { typename G::augur_definition; };

} // namespace augur

namespace augur::detail {

template <class G>
using definition_of = typename G::augur_definition;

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

} // namespace augur::detail

namespace augur {

/// `G`, parsing from `Rule`, which is one of its `start_rules`. It shares the tables of `G`.
template <grammar_type G, detail::notation Rule>
struct starting_at {
    static_assert(!detail::usable<detail::definition_of<G>> || detail::start_rule<detail::definition_of<G>, Rule> >= 0,
                  "augur: starting_at needs a named rule that is listed in the option start_rules<...>");

    using augur_definition = detail::definition_of<G>;
    using augur_start = Rule;
};

/// A set of the terminals of `G`.
template <grammar_type G>
using terminal_set = detail::basic_terminal_set<detail::definition_of<G>>;

/// An error in an input of `G`.
template <grammar_type G>
using parse_error = detail::basic_error<detail::definition_of<G>>;

/// A `T` or a `parse_error<G>`.
template <grammar_type G, detail::value_or_void T = void>
using parse_result = detail::basic_result<T, detail::definition_of<G>>;

} // namespace augur
