// What could keep a lost sentence: a guard at a place where the parser left its derivation, or a smaller token.
#pragma once

#include "settlement.hpp"

#include <augur/generate/loss_search.hpp>

namespace tool {

class loss_remedies {
public:
    loss_remedies(const settled_language& made, const settlement& current)
        : made_(made), known_(made.checked.all), current_(current) {}

    /// The likeliest and the cheapest first.
    std::vector<settlement> against(const detail::found_loss& loss) && {
        constexpr int most_causes = 6;
        int count = 0;
        for (auto cause = loss.causes.rbegin(); cause != loss.causes.rend() && count++ < most_causes; ++cause)
            add_for(*cause);
        for (settlement& each : nesting_) add(std::move(each));
        return std::move(all_);
    }

    /// A guard in full at every place at once, for losses that hide each other.
    std::vector<settlement> against_all(const std::vector<detail::found_loss>& losses) && {
        std::vector<settlement> joint;
        for (const int reach : {0, furthest}) {
            for (const detail::found_loss& loss : losses)
                for (const detail::loss_cause& cause : loss.causes)
                    if (!loss.repeats) add_guards(current_, cause, {guard_choice::in_full, reach});
            settlement& all = joint.emplace_back(current_);
            for (const settlement& one : std::exchange(all_, {}))
                for (const auto& [id, its] : one.remedies) {
                    remedy& there = all.remedies[id];
                    there.greedy = there.greedy && its.greedy;
                    for (const auto& [way, guard] : its.guards)
                        if (guard == guard_choice{guard_choice::in_full, reach}) there.guards[way] = guard;
                }
        }
        return joint;
    }

private:
    static constexpr int furthest = 3;

    void add_for(const detail::loss_cause& cause) {
        settlement base = current_;
        if ((cause.kind == detail::loss_cause::tie || cause.kind == detail::loss_cause::longer) &&
            !std::exchange(base.chosen.settings.contextual, true))
            add(base);
        for (const guard_choice guard : {guard_choice{guard_choice::start, 1},
                                         {guard_choice::start, 2},
                                         {guard_choice::start, 1000},
                                         {guard_choice::in_full, 0},
                                         {guard_choice::in_full, 1},
                                         {guard_choice::in_full, furthest},
                                         {guard_choice::yielding, 0},
                                         {guard_choice::yielding, furthest}})
            add_guards(base, cause, guard);
        for (const int terminal : {cause.meant, cause.winner})
            if (settlement opened = current_; open_uneven_token(made_, opened, terminal)) add(std::move(opened));
    }

    void add_guards(const settlement& base, const detail::loss_cause& cause, guard_choice guard) {
        std::vector<int> rules{cause.rule};
        for (const int production : cause.choices)
            if (const int rule = known_.as_written.grammar.heads[production]; std::ranges::count(rules, rule) == 0)
                rules.push_back(rule);
        for (const int rule : rules) add_guards(base, cause, rule, guard);
    }

    /// `guard` for each way of a rule that the derivation or the parser took.
    void add_guards(const settlement& base, const detail::loss_cause& cause, int rule, guard_choice guard) {
        const detail::flat_grammar& grammar = known_.as_written.grammar;
        const std::set<int> ids = made_.source.ids_of(known_.as_written, rule);
        const expression* const site = ids.empty() ? nullptr : made_.find(*ids.begin());
        if (site == nullptr || grammar.ends[rule] - grammar.begins[rule] < 2) return;
        const auto has_winner = [&](int production) {
            const int winner = cause.kind == detail::loss_cause::greedy ? cause.meant : cause.winner;
            return winner < grammar.terminals && known_.written_sets.can_begin(grammar.bodies[production], winner);
        };
        bool contested = false;
        for (int production = grammar.begins[rule]; production < grammar.ends[rule]; ++production)
            contested = contested || has_winner(production) != cause.choices.view().has(production);
        for (std::size_t index = 0; index < site->children.size() && contested; ++index) {
            const int production = grammar.begins[rule] + static_cast<int>(index);
            const std::vector<expression> steps = steps_of(site->children[index]);
            if (!has_winner(production) && !cause.choices.view().has(production)) continue;
            if (guard.kind == guard_choice::start && (std::ssize(steps) < std::min(guard.reach, 3) ||
                                                      known_.written_sets.derives_empty(grammar.bodies[production])))
                continue;
            if (guard.kind == guard_choice::yielding && site->kind == expression::choice) continue;
            for (const bool alone : {false, true}) {
                settlement tried = base;
                for (const int id : ids) {
                    remedy& there = tried.remedies[id];
                    if (alone) there.guards.clear();
                    there.guards[static_cast<int>(index)] = guard;
                    there.greedy = there.greedy && site->kind == expression::choice;
                }
                if (nests(guard, steps, made_.checked.name.type(grammar.owners[rule])))
                    nesting_.push_back(std::move(tried));
                else add(std::move(tried));
            }
        }
    }

    void add(settlement tried) {
        const auto same = [&](const settlement& other) {
            return other.remedies == tried.remedies && other.opened == tried.opened &&
                   other.chosen.settings.contextual == tried.chosen.settings.contextual;
        };
        if (!same(current_) && std::ranges::none_of(all_, same)) all_.push_back(std::move(tried));
    }

    const settled_language& made_;
    const detail::analysed_grammar& known_;
    const settlement& current_;
    std::vector<settlement> all_;
    std::vector<settlement> nesting_;
};

} // namespace tool
