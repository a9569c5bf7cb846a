// Gives each conflict, tie and dead part the cheapest remedy that looks safe.
#pragma once

#include "settlement.hpp"

#include <memory>

namespace tool {

class fault_remover {
public:
    explicit fault_remover(const text_grammar& as_read) : as_read_(as_read) {}

    /// Adds to a settlement until it gives a parser. Returns false if it never does.
    bool remove_faults(settlement& tried, std::unique_ptr<settled_language>& made, bool with_options) const {
        constexpr int most_turns = 200;
        for (int turn = 0; turn < most_turns; ++turn) {
            made = std::make_unique<settled_language>(as_read_, tried);
            const checked_language& checked = made->checked;
            if (!checked.can_scan()) {
                if (!mend_lexer(*made, tried)) return false;
            } else if (checked.all.conflicts.size() > 0) {
                if (checked.all.defective ||
                    !(take_option(checked, tried, std::exchange(with_options, false)) || mend_conflicts(*made, tried)))
                    return false;
            } else if (const detail::fault tie = checked.first_tie().problem; tie.kind != detail::fault::none) {
                if (!mend_rivals(*made, tried, tie.subject, tie.other)) return false;
            } else if (!mend_dead_part(*made, tried)) {
                return true;
            }
        }
        return false;
    }

private:
    static bool mend_lexer(const settled_language& made, settlement& tried) {
        const detail::fault& problem = made.checked.tokens.problem();
        if (problem.kind == detail::fault::tie) return !std::exchange(tried.chosen.settings.contextual, true);
        const auto any = [](const expression&) { return true; };
        if (problem.kind == detail::fault::malformed_pattern && problem.detail == detail::pattern_error::too_large)
            return open_token(made, tried, problem.subject, any);
        if (problem.kind != detail::fault::lexer_too_large) return false;
        const detail::terminal_table& terminals = made.checked.tokens.terminals;
        int longest = 0;
        for (int terminal = 0; terminal < terminals.size(); ++terminal)
            if (terminals.text(terminal).size > terminals.text(longest).size) longest = terminal;
        return open_token(made, tried, longest, any);
    }

    /// An option is proven, so it comes before guards if it settles everything. Left recursion has no other remedy.
    bool take_option(const checked_language& checked, settlement& tried, bool any) const {
        detail::settings& settings = tried.chosen.settings;
        if (checked.all.conflicts[0].kind == detail::fault::left_recursion)
            return !std::exchange(settings.rewrite, true);
        if (!any || as_read_.written_in == notation::abnf) return false;
        const detail::remedies helps = detail::settling_options(checked.all);
        if (helps.rewrite) settings.rewrite = true;
        else if (helps.lookahead > 0) settings.lookahead = helps.lookahead;
        return helps.rewrite || helps.lookahead > 0;
    }

    /// The rule as written where `greedy` settles a conflict. In a cycle of left recursion, that need not be its head.
    static int rule_that_takes(const detail::analysed_grammar& all, const detail::conflict& found) {
        const detail::ints way = detail::without_marks(all.rules.bodies[found.one]);
        const int last = way.size == 0 ? -1 : way.back() - detail::rule_base;
        if (last < 0 || all.rules.roles[last] != detail::role::tail ||
            all.rules.roles[found.rule] != detail::role::tail ||
            all.rules.owners[last] == all.rules.owners[all.rules.sources[last]])
            return detail::origin_of(all.rules, found.rule);
        const detail::flat_grammar& written = all.as_written.grammar;
        int rule = 0;
        while (written.roles[rule] != detail::role::named || written.owners[rule] != all.rules.owners[last]) ++rule;
        return rule;
    }

    static bool mend_conflicts(const settled_language& made, settlement& tried) {
        const detail::analysed_grammar& all = made.checked.all;
        const detail::conflict_analyser analyser{all};
        std::set<int> done;
        bool changed = false;
        for (int index = 0; index < all.conflicts.size() && all.conflicts[index].terminal >= 0; ++index) {
            const detail::conflict found = all.conflicts[index];
            const detail::conflict choice =
                all.rewritten ? detail::choice_between(all.as_written.grammar, all.written_sets, found.terminal,
                                                       found.terminal, detail::origin_of(all.rules, found.rule))
                              : found;
            if (!done.insert(found.rule).second) continue;
            if (found.kind == detail::fault::first_follow && analyser.study(found).greedy_loses == 0) {
                bool marked = false;
                for (const int id : made.source.ids_of(all.as_written, rule_that_takes(all, found)))
                    marked = !std::exchange(tried.remedies[id].greedy, true) || marked;
                changed = changed || marked;
                if (marked) continue;
            }
            changed =
                (choice.kind != detail::fault::none && add_guard(made, analyser, tried, choice, choice.terminal)) ||
                changed;
        }
        return changed;
    }

    static bool mend_rivals(const settled_language& made, settlement& tried, int one, int other) {
        const detail::analysed_grammar& all = made.checked.all;
        const detail::conflict choice =
            detail::choice_between(all.as_written.grammar, all.written_sets, one, other, -1);
        return choice.kind != detail::fault::none &&
               add_guard(made, {all}, tried, choice, choice.terminal == one ? other : one);
    }

    /// With `contextual`, a dead part would stop the build. Returns whether there is one, and something was done about
    /// it.
    static bool mend_dead_part(const settled_language& made, settlement& tried) {
        const detail::analysed_grammar& all = made.checked.all;
        if (!all.options.contextual) return false;
        const detail::ints beaten = detail::run_whole<detail::dead_terminal_search>(
            all.as_written.terminals, made.checked.tokens.ranks(), all.rules, all.sets);
        if (beaten.size > 0) return mend_rivals(made, tried, all.rules.bodies[beaten[0]][beaten[1]], beaten[2]);
        if (detail::has_greedy(all.as_written) == 0 || !detail::has_dead_part(all)) return false;
        bool changed = false;
        for (auto& [id, each] : tried.remedies) {
            const expression* const site = made.find(id);
            if (site == nullptr || site->kind <= expression::choice || !std::exchange(each.greedy, false)) continue;
            each.guards.emplace(
                0, guard_choice{guard_choice::start, static_cast<int>(steps_of(site->children[0]).size())});
            changed = true;
        }
        return changed;
    }

    /// How many of the library's symbols stand for `part`.
    static int symbols_for(const expression& part) {
        if (part.kind != expression::sequence && part.kind != expression::plus) return 1;
        int count = part.kind == expression::plus ? 1 : 0;
        for (const expression& child : part.children) count += symbols_for(child);
        return count;
    }

    /// The shortest start of either way that decides; or else a way in full. A guard that `nests` is the last resort.
    static bool add_guard(const settled_language& made, const detail::conflict_analyser& analyser, settlement& tried,
                          const detail::conflict& choice, int tied) {
        const detail::written_grammar& as_written = made.checked.all.as_written;
        const std::set<int> ids = made.source.ids_of(as_written, choice.rule);
        const expression* const site = ids.empty() ? nullptr : made.find(*ids.begin());
        if (site == nullptr) return false;
        const int first = as_written.grammar.begins[choice.rule];
        std::pair<int, guard_choice> best{-1, {guard_choice::in_full}};
        bool best_nests = false;
        for (const int production : {std::min(choice.one, choice.other), std::max(choice.one, choice.other)}) {
            const int index = site->kind == expression::choice || production != choice.one ? production - first : 0;
            if (index >= static_cast<int>(site->children.size()) || tried.remedies[site->id].guards.contains(index))
                continue;
            const detail::ints way = detail::without_marks(analyser.plain.bodies[production]);
            const expression& written = site->children[static_cast<std::size_t>(index)];
            const auto would_nest = [&](guard_choice guard) {
                return nests(guard, steps_of(written), made.checked.name.type(as_written.grammar.owners[choice.rule]));
            };
            if (best.first < 0 || (best_nests && !would_nest({guard_choice::in_full}))) {
                best.first = index;
                best_nests = would_nest({guard_choice::in_full});
            }
            detail::way_race race(analyser.plain, analyser.plain_sets, choice.rule, choice.terminal, tied);
            detail::effort allowance{5 * detail::race_allowance};
            int length = detail::deciding_length(race, as_written.grammar, production,
                                                 way.view().until(std::min(way.size, symbols_for(written))), allowance);
            int reach = 0;
            for (const expression& step : steps_of(written))
                reach += std::exchange(length, length - symbols_for(step)) > 0 ? 1 : 0;
            if (reach > 0 && (best.second.kind != guard_choice::start || reach < best.second.reach) &&
                !would_nest({guard_choice::start, reach})) {
                best = {index, {guard_choice::start, reach}};
                best_nests = false;
            }
        }
        if (best.first < 0) return false;
        for (const int id : ids) tried.remedies[id].guards[best.first] = best.second;
        return true;
    }

    const text_grammar& as_read_;
};

} // namespace tool
