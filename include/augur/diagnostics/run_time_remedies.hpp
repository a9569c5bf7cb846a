// The trials of remedies.hpp as ordinary calls, for use at run time.
#pragma once

#include <augur/analysis/analysed_grammar.hpp>
#include <augur/diagnostics/remedies.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

constexpr bool has_dead_part(const checked_rules& checked) {
    return run_whole<dead_use_search>(checked.rules, checked.sets).any();
}

/// Studies the conflicts of one grammar.
struct conflict_analyser {
    const analysed_grammar& all;
    const flat_grammar plain = without_guards(all.as_written.grammar);
    const grammar_sets plain_sets = run_whole<set_analysis>(plain);
    const flat_grammar rules = without_guards(all.rules);
    const grammar_sets sets = run_whole<set_analysis>(rules);

    checked_rules rewritten{}; ///< made when it is first needed

    [[nodiscard]] constexpr int least_lookahead(const conflict& found) const {
        return run_whole<lookahead_need>(all.rules, all.sets, rules, sets, all.conflicts, found);
    }

    /// All but `greedy`.
    constexpr remedies proven_remedies(const conflict& found) {
        remedies helps{all.rewritten && all.options.rewrite};
        helps.full_lookahead = is_settled_by_search(all.as_written, all.rules, found);
        if (all.defective) return helps;
        helps.lookahead = least_lookahead(found);
        if (settings options = all.options; !std::exchange(options.rewrite, true)) {
            if (rewritten.rules.rules() == 0)
                rewritten = check_rules(all.as_written.grammar, all.written_sets, options);
            helps.rewrite =
                is_settled_by_rewrite(all.rules, all.conflicts, found, rewritten.rules, rewritten.conflicts) &&
                !(has_greedy(all.as_written) != 0 && has_dead_part(rewritten));
        }
        return helps;
    }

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
