// The stages of pipeline.hpp as ordinary calls, for use at run time.
#pragma once

#include <augur/analysis/pipeline.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The productions that a parser would follow.
struct checked_rules {
    flat_grammar rules;
    grammar_sets sets;
    conflict_list conflicts;
    bool rewritten = false;
};

template <class Search = conflict_search>
constexpr conflict_list find_conflicts(const flat_grammar& rules, const grammar_sets& sets, int tokens) {
    if (tokens == 1 || rules.guards.size == 0) return run_whole<Search>(rules, sets, tokens, rules, sets);
    const flat_grammar plain = without_guards(rules);
    return run_whole<Search>(rules, sets, tokens, plain, run_whole<set_analysis>(plain));
}

/// `rules` must have no defect.
constexpr checked_rules check_rules(const flat_grammar& rules, const grammar_sets& sets, const settings& options) {
    checked_rules checked{rules, sets, {}};
    const auto change_to = [&](flat_grammar changed) {
        checked.rules = static_cast<flat_grammar&&>(changed);
        checked.sets = run_whole<set_analysis>(checked.rules);
        checked.rewritten = true;
    };
    if (has_empty_rounds(rules, sets)) change_to(without_empty_rounds(rules, sets));
    if (options.rewrite && find_conflicts(checked.rules, checked.sets, 1).size() > 0) {
        if (rules.searched.size > 0 && checked.sets.corners.cyclic.view().has(1))
            for (const auto transform : {with_plain_corners, without_endless, without_unit_cycles, without_endless})
                change_to(transform(checked.rules, checked.sets));
        change_to(run_whole<left_corner_transform>(checked.rules, checked.sets));
        change_to(run_whole<tidying>(run_whole<factoring>(checked.rules, checked.sets), rules.rules()));
    }
    checked.conflicts = find_conflicts(checked.rules, checked.sets, options.lookahead);
    return checked;
}

struct analysed_grammar : checked_rules {
    written_grammar as_written;
    grammar_sets written_sets;
    settings options;
    bool defective = false; ///< whether the conflicts are those that no option mends
};

constexpr analysed_grammar analyse(const syntax& source) {
    analysed_grammar all;
    all.options = source.options;
    all.as_written = run_whole<lowering>(source);
    if (all.as_written.problem.kind != fault::none) return all;
    all.rules = all.as_written.grammar;
    all.sets = all.written_sets = run_whole<set_analysis>(all.rules);
    all.conflicts = find_defects(all.rules, all.sets);
    all.defective = all.conflicts.size() > 0;
    if (!all.defective)
        static_cast<checked_rules&>(all) = check_rules(all.as_written.grammar, all.written_sets, source.options);
    return all;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
