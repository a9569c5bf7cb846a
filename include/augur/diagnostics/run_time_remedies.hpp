// The trials of remedies.hpp as ordinary calls, for use at run time.
#pragma once

#include <augur/analysis/analysed_grammar.hpp>
#include <augur/diagnostics/remedies.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

constexpr bool has_dead_part(const checked_rules& checked) {
    return run_whole<dead_use_search>(checked.rules, checked.sets).any();
}

/// The options that would settle all conflicts.
constexpr remedies settling_options(const analysed_grammar& all) {
    remedies helps{all.rewritten};
    if (all.defective) return helps;
    const bool greedy = has_greedy(all.as_written) != 0;
    if (!all.options.rewrite) {
        settings options = all.options;
        options.rewrite = true;
        const checked_rules tried = check_rules(all.rules, all.sets, options);
        helps.rewrite = tried.conflicts.size() == 0 && !(greedy && has_dead_part(tried));
    }
    const auto settles = [&](int tokens) {
        return find_conflicts<first_conflict_search>(all.rules, all.sets, tokens).size() == 0;
    };
    if (!settles(most_lookahead) || (greedy && has_dead_part(all))) return helps;
    for (helps.lookahead = all.options.lookahead + 1; !settles(helps.lookahead);) ++helps.lookahead;
    return helps;
}

/// Studies the conflicts of one grammar.
struct conflict_analyser {
    const analysed_grammar& all;
    const flat_grammar plain = without_guards(all.as_written.grammar);
    const grammar_sets plain_sets = run_whole<set_analysis>(plain);
    const flat_grammar rules = without_guards(all.rules);
    const grammar_sets sets = run_whole<set_analysis>(rules);

    [[nodiscard]] constexpr choice_facts study(const conflict& found, int tied = -1) const {
        return run_whole<choice_study>(all.as_written, all.written_sets, plain, plain_sets, rules, sets, found, tied);
    }
};

constexpr greedy_site settling_greedy(const analysed_grammar& all, const conflict& found) {
    for (int kind = 0; kind < greedy_site::kinds; ++kind) {
        const greedy_site site = site_for(all.rules, found, kind);
        if (!site.exists()) continue;
        const checked_rules tried =
            check_rules(with_greedy(all.as_written.grammar, site), all.written_sets, all.options);
        if (is_settled(all.rules, found, tried.rules, tried.conflicts) && !has_dead_part(tried)) return site;
    }
    return {};
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
