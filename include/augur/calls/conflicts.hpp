// All the conflicts of a grammar, as data and as text.
#pragma once

#include <augur/calls/grammar.hpp>
#include <augur/diagnostics/run_time_remedies.hpp>

#include <string>
#include <vector>

namespace augur {

/// The kinds of conflict.
enum class conflict_kind : unsigned char { empty_body, never_finishes, left_recursion, first_first, first_follow };

/// One reason why a grammar is not LL(1). Names and BNF are as in the compiler's message.
struct grammar_conflict {
    conflict_kind kind = conflict_kind::first_first; ///< what is wrong
    std::string rule;                                ///< the named rule that holds it
    std::string token;                               ///< empty unless it is a First/First or First/Follow conflict
    std::vector<std::string> alternatives;           ///< the two productions, or those of the cycle
    std::vector<std::string> input;                  ///< the terminals of the shortest input that reaches it
    std::string message;                             ///< the whole explanation
};

/// How many conflicts a grammar has.
template <grammar_type G>
    requires detail::well_formed<detail::definition_of<G>>
inline constexpr std::size_t conflict_count =
    static_cast<std::size_t>(detail::final_conflicts<detail::definition_of<G>>::get().size());

} // namespace augur

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Write>
std::string written_by(Write write) {
    writer out;
    write(out);
    return out.str();
}

inline std::string production_text(const namer& name, int production, bool as_notation = false) {
    writer out;
    name.rule(out, name.rules.heads[production]);
    name.symbols(out << glyph::arrow, name.rules.bodies[production], as_notation);
    return out.str();
}

/// Each analyses the whole grammar again.
inline constexpr int most_greedy_trials = 100;

// A template, so that only programs that ask compile it.
template <class Analysed>
auto list_conflicts(const Analysed& all, const type_names* names) {

    const namer name{all.as_written, all.rules, names};
    std::vector<deferred<grammar_conflict, Analysed>> list(static_cast<std::size_t>(all.conflicts.size()));
    conflict_analyser analyser{all};
    remedies helps;
    int index = 0;
    for (auto& listed : list) {
        const conflict found = all.conflicts[index++];
        listed.kind = static_cast<conflict_kind>(found.kind - fault::empty_body);
        listed.rule = name.type(all.rules.owners[found.rule]);
        if (index == 1 || all.conflicts[index - 2].rule != found.rule) helps = analyser.proven_remedies(found);
        choice_facts facts;
        if (index <= most_greedy_trials) facts = analyser.study(found);
        helps.greedy =
            index <= most_greedy_trials && facts.greedy_loses == 0 ? settling_greedy(all, found) : greedy_site();
        listed.message =
            written_by([&](writer& out) { conflict_writer(out, name, all.sets, found).describe(helps, facts); });
        if (found.kind == fault::left_recursion)
            for (const int production : left_recursive_cycle(all.rules, all.sets, found.rule))
                listed.alternatives.push_back(production_text(name, production, true));
        if (found.terminal < 0) continue;
        listed.token = written_by([&](writer& out) { name.terminal(out, found.terminal); });
        listed.alternatives = {production_text(name, found.one, true), production_text(name, found.other, true)};
        for (const int terminal : shortest_input(all.rules, all.sets, found))
            listed.input.push_back(written_by([&](writer& out) { name.terminal(out, terminal); }));
    }
    return list;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

namespace augur::inline AUGUR_DETAIL_BUILD {

/// Every conflict of a grammar. Defects that no option mends hide left recursion, which hides the others.
template <grammar_type G>
std::vector<detail::deferred<grammar_conflict, G>> conflicts() {
    using definition = detail::definition_of<G>;
    if constexpr (!detail::well_formed<definition>) static_assert(detail::checked<definition>);
    else if constexpr (conflict_count<G> > 0)
        return detail::list_conflicts(detail::analyse(detail::syntax_of<definition>), detail::names_of<definition>);
    return {};
}

} // namespace augur::inline AUGUR_DETAIL_BUILD
