// Empty, First, Follow, Predict and the conflicts of a grammar. The sets are those of the grammar as written.
#pragma once

#include <augur/analysis/expression_sets.hpp>
#include <augur/calls/grammar.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Definition>
using written_sets = sets_of<unguarded<written_rules<Definition>>>;

template <class Definition, class Expression>
constexpr expression_sets query() {
    if constexpr (!well_formed<Definition>) {
        static_assert(checked<Definition>);
        return {};
    } else {
        // A name that the grammar does not use stands for its definition.
        using spelled = std::conditional_t<(Definition::template index<Expression> >= 0), Expression,
                                           typename Expression::augur_form>;
        const syntax_item* item = items_of<Definition, spelled>.data;
        return sets_of_expression(syntax_of<Definition>, written<Definition>::get(), written_sets<Definition>::get(),
                                  item);
    }
}

template <class Definition, class Expression>
inline constexpr bool is_known = query<Definition, Expression>().known != 0;

template <class G, class Expression>
concept expression_over = notation<Expression> && is_known<definition_of<G>, Expression>;

template <class Definition, class Rule>
inline constexpr int rule_index =
    Definition::template index<Rule> < 0 || !well_formed<Definition>
        ? -1
        : written<Definition>::get().symbols[Definition::template index<Rule>] - rule_base;

template <class G, class Rule>
concept rule_of = (rule_index<definition_of<G>, Rule> >= 0);

template <class G, class Rule>
inline constexpr int alternatives_of =
    written_rules<definition_of<G>>::get().ends[rule_index<definition_of<G>, Rule>] -
    written_rules<definition_of<G>>::get().begins[rule_index<definition_of<G>, Rule>];

template <class G>
constexpr terminal_set<G> set_from(int_span set) {
    return terminal_set<G>(terminal_set<G>::bits::from(set));
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

namespace augur {

/// Whether the grammar has no conflict, given its options.
template <grammar_type G>
inline constexpr bool is_ll1 = detail::is_free_of_conflicts<detail::definition_of<G>>();

/// Whether an expression can derive the empty string.
template <grammar_type G, class Expression>
    requires detail::expression_over<G, Expression>
inline constexpr bool nullable = detail::query<detail::definition_of<G>, Expression>().nullable != 0;

/// The terminals that an expression can begin with.
template <grammar_type G, class Expression>
    requires detail::expression_over<G, Expression>
inline constexpr terminal_set<G> first =
    detail::set_from<G>(detail::query<detail::definition_of<G>, Expression>().first);

/// The terminals that can come after a rule.
template <grammar_type G, class Rule>
    requires detail::rule_of<G, Rule>
inline constexpr terminal_set<G> follow = detail::set_from<G>(
    detail::written_sets<detail::definition_of<G>>::get().follow[detail::rule_index<detail::definition_of<G>, Rule>]);

/// The terminals on which the parser takes alternative `K` of a rule, counting from 0.
template <grammar_type G, class Rule, std::size_t K>
    requires detail::rule_of<G, Rule> && (K < detail::alternatives_of<G, Rule>)
inline constexpr terminal_set<G> predict = [] {
    using definition = detail::definition_of<G>;
    const detail::flat_grammar rules = detail::unguarded<detail::written_rules<definition>>::get();
    const int production = rules.begins[detail::rule_index<definition, Rule>] + static_cast<int>(K);
    return detail::set_from<G>(detail::predict_set(rules, detail::written_sets<definition>::get(), production));
}();

} // namespace augur
