// The remedies for a conflict that keep every sentence and its tree. The compiler and the grammar tool both ask these.
#pragma once

#include <augur/analysis/conflict_search.hpp>
#include <augur/analysis/greedy_sites.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

inline constexpr int most_lookahead = 8;

/// The named type that holds a rule, or that held it before it was rewritten; or -1.
constexpr int holder_of(const flat_grammar& grammar, int rule) { return grammar.owners[origin_of(grammar, rule)]; }

/// Whether rewriting leaves no conflict in the rule of `found`, and brings none to a rule that had none.
constexpr bool is_settled_by_rewrite(const flat_grammar& rules, const conflict_list& before, const conflict& found,
                                     const flat_grammar& rewritten, const conflict_list& after) {
    ints troubled;
    for (int index = 0; index < before.size(); ++index) troubled.push(holder_of(rules, before[index].rule));
    // Left recursion hides all other conflicts, so those that come to light are not new.
    for (int index = 0; index < after.size(); ++index) {
        const int holder = holder_of(rewritten, after[index].rule);
        if (holder == holder_of(rules, found.rule) || after[index].terminal < 0) return false;
        if (found.terminal >= 0 && !troubled.view().has(holder)) return false;
    }
    return true;
}

/// Finds the least lookahead that settles all conflicts in the rule of one; or 0.
struct lookahead_need {
    int result = 2;
    int index = 0;

    constexpr void fields(auto& visit) { visit(result, index); }

    /// `plain` is the grammar `without_guards`.
    constexpr bool advance(const flat_grammar& rules, const grammar_sets& sets, const flat_grammar& plain,
                           const grammar_sets& plain_sets, const conflict_list& all, const conflict& found,
                           effort& budget) {
        if (found.terminal < 0 || rules.roles[found.rule] == role::bounded) result = 0;
        const lists users = productions_using(plain);
        lookahead_test test(plain, plain_sets, users, budget);
        while (index < all.size() && result != 0) {
            if (budget.exhausted()) return false;
            const conflict next = all[index];
            if (next.rule != found.rule ||
                test.confusable(predicted_productions(rules, sets, next.rule, next.terminal).all, next.terminal, result)
                        .size == 0)
                ++index;
            else result = result == most_lookahead ? 0 : result + 1;
        }
        return true;
    }
};

/// Whether `full_lookahead` for the rule of a conflict would settle it; for left recursion, together with `rewrite`.
constexpr bool is_settled_by_search(const written_grammar& as_written, const flat_grammar& rules,
                                    const conflict& found) {
    if (found.kind == fault::never_finishes || rules.is_searched(found.rule) || !can_be_searched(as_written))
        return false;
    return found.terminal < 0 || rules.guards.size == 0 || rules_in_guards(rules)[found.rule] == 0;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
