// Declaring a grammar, and the public names of the types that depend on one.
#pragma once

#include <augur/errors/result.hpp>
#include <augur/parser/start_rule.hpp>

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

/// `G`, parsing from `Rule`, which is one of its `start_rules`. It shares the tables of `G`.
template <grammar_type G, detail::notation Rule>
struct starting_at {
    static_assert(!detail::usable<detail::definition_of<G>> || detail::start_rule<detail::definition_of<G>, Rule> >= 0,
                  "augur: starting_at needs a named rule that is listed in the option start_rules<...>");

    using augur_definition = detail::definition_of<G>;
    using augur_start = Rule;
    using augur_owner = detail::owner_of<G>;
};

/// `G` with other actions. The `action`, `value_type`, `fold`, `initial` and `placeholder` of `Actions<Rule>` stand in
/// for those of `Rule`, if it has any of them. A specialisation can also be for a terminal without a name.
template <grammar_type G, template <class> class Actions>
struct with_actions {
    using augur_definition = boost::mp11::mp_push_back<detail::definition_of<G>, detail::acting<Actions>>;
    using augur_start = typename G::augur_start;
};

/// A set of the terminals of `G`.
template <grammar_type G>
using terminal_set = detail::basic_terminal_set<detail::definition_of<G>>;

/// An error in an input of `G`.
template <grammar_type G>
using parse_error = detail::basic_error<detail::definition_of<G>>;

/// A `T` or a `parse_error<G>`.
template <grammar_type G, detail::value_or_void T = void>
using parse_result = detail::basic_result<T, parse_error<G>>;

} // namespace augur
