// What a search finds out about a conflict: whether it is an ambiguity, whether `greedy` would lose a sentence, and
// which guard would decide it. All grammars here are `without_guards`.
#pragma once

#include <augur/analysis/conflict_examples.hpp>
#include <augur/analysis/conflict_search.hpp>
#include <augur/analysis/greedy_sites.hpp>
#include <augur/analysis/way_race.hpp>

#include <utility>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The work for one race.
inline constexpr int race_allowance = 120'000;

/// A sentence of `symbols` that begins with `terminal`. The `variant` picks some of the productions.
constexpr ints sample_sentence(const flat_grammar& grammar, const grammar_sets& sets, int_span symbols, int terminal,
                               int variant, effort& allowance) {
    constexpr int most_choices = 200;
    ints left(symbols);
    ints sentence;
    auto dice = static_cast<unsigned>(variant);
    for (int choices = 0;
         left.size > 0 && (sentence.size == 0 || sentence.size <= variant % 4) && choices < most_choices;) {
        const int rule = left[0] - rule_base;
        if (rule < 0) sentence.push(left[0]);
        ints fitting;
        for (int each = rule < 0 ? 0 : grammar.begins[rule]; rule >= 0 && each < grammar.ends[rule]; ++each)
            if (sentence.size > 0 || sets.can_begin(grammar.bodies[each], terminal) ||
                (sets.derives_empty(grammar.bodies[each]) && sets.can_begin(left.view().from(1), terminal)))
                fitting.push(each);
        allowance.spend(300 + 10 * left.size + (rule < 0 ? 0 : 60 * (grammar.ends[rule] - grammar.begins[rule])));
        ints body;
        dice = dice * 1103515245U + 12345U;
        if (fitting.size > 0)
            body = without_marks(grammar.bodies[fitting[static_cast<int>(dice >> 16U) % fitting.size]]);
        left = joined(body, left.view().from(1));
        ++choices;
    }
    derive_shortest(grammar, sets, left, sentence, most_choices);
    return without_marks(sentence);
}

/// What is left to match after `rule`, and then the end of input, on the shortest way to it.
constexpr ints shortest_rest(const flat_grammar& grammar, const grammar_sets& sets, int rule, int follower) {
    ints rest;
    for (buffer<rule_use> uses = shortest_context(grammar, sets, rule, follower); uses.size > 0;) {
        const rule_use use = uses.pop();
        rest.append(without_marks(grammar.bodies[use.production].from(use.position + 1)));
    }
    rest.push(end_of_input);
    return rest;
}

/// For each place where `terminal` can come after `rule`: the rule that has it, and what is left to match of that.
constexpr lists follow_sites(const way_race& race, int rule, int terminal) {
    lists sites;
    lists open;
    open.add({&rule, 1});
    ints seen(race.grammar.rules(), 0);
    seen[rule] = 1;
    for (int next = 0; next < open.size(); ++next)
        for (const int user : race.users[open[next][0]]) {
            const auto [head, body] = race.grammar.production(user);
            for (int at = 0; at < body.size && race.sets.reachable[head] != 0; ++at) {
                if (body.data[at] != rule_base + open[next][0]) continue;
                const bool begins = race.sets.can_begin(body.from(at + 1), terminal);
                const bool passes = race.sets.follow.has(head, terminal) &&
                                    race.sets.derives_empty(body.from(at + 1)) && seen[head]++ == 0;
                if (!begins && !passes) continue;
                const ints site = joined(joined({&head, 1}, open[next].from(1)), without_marks(body.from(at + 1)));
                if (begins) sites.add(site);
                if (passes) open.add(site);
            }
        }
    return sites;
}

/// A choice between a production that `one` predicts and another that `other` does; one of `preferred`, if it can be.
constexpr conflict choice_between(const flat_grammar& grammar, const grammar_sets& sets, int one, int other,
                                  int preferred) {
    conflict best;
    for (int rule = 0, best_score = 0; rule < grammar.rules(); ++rule) {
        const int score = preferred < 0                                       ? 1
                          : rule == preferred                                 ? 3
                          : grammar.owners[rule] == grammar.owners[preferred] ? 2
                                                                              : 1;
        if (score <= best_score || sets.reachable.data[rule] == 0 || sets.corners.cyclic.data[rule] != 0) continue;
        for (const auto& [first, second] : {std::pair(one, other), std::pair(other, one)}) {
            if (!sets.first.has(rule, first) || score == best_score) continue;
            const int taken = predicted_productions(grammar, sets, rule, first).all[0];
            const table_cell cell = predicted_productions(grammar, sets, rule, second);
            const int at = cell.all.size > 0 && cell.all[0] == taken ? 1 : 0;
            if (at >= cell.all.size) continue;
            best = {at < cell.beginning ? fault::first_first : fault::first_follow, rule, first, taken, cell.all[at]};
            best_score = score;
        }
    }
    return best;
}

/// The symbols that surely come after `rule`, up to the next round of a loop that holds it.
constexpr ints sure_sequel(const way_race& race, int rule) {
    ints sequel;
    for (int levels = 0; levels < 8; ++levels) {
        rule_use only;
        int uses = 0;
        for (const int user : race.users[rule])
            if (race.grammar.heads[user] != rule || race.grammar.roles[rule] != role::loop) {
                only = {user, race.grammar.bodies[user].find(rule_base + rule)};
                ++uses;
            }
        const bool starts = race.grammar.starts.view().has(rule);
        if (starts && uses == 0 && race.grammar.roles[rule] != role::trial) sequel.push(end_of_input);
        if (starts || uses != 1) break;
        rule = race.grammar.heads[only.production];
        for (const int symbol : without_marks(race.grammar.bodies[only.production].from(only.position + 1))) {
            if (symbol == rule_base + rule) return sequel;
            sequel.push(symbol);
        }
    }
    return sequel;
}

/// How many symbols of `way` tell `production` from the others of its rule; or 0 if all of them do not. Productions
/// that begin with a guard in `guarded` have been tried already.
constexpr int deciding_length(way_race& race, const flat_grammar& guarded, int production, int_span way,
                              effort& allowance) {
    const int rule = race.grammar.heads[production];
    const int then = after_rule(rule);
    lists rivals;
    for (int each = race.grammar.begins[rule]; each < race.grammar.ends[rule]; ++each) {
        const int_span body = guarded.bodies[each];
        if (each != production && (leading_marks(body) == body.size || !guarded.is_guard(body[leading_marks(body)])))
            rivals.add(joined(without_marks(race.grammar.bodies[each]), {&then, 1}));
    }
    const int matched = race.run(way, rivals, allowance).matched;
    return matched < way.size ? matched + 1 : 0;
}

struct guard_advice {
    int kind = -1;       ///< a `guard_kind`, or -1 if no guard is known
    int production = -1; ///< at whose start it stands
    ints looked_for;

    constexpr void fields(auto& visit) { visit(kind, production, looked_for); }
};

/// Whether a user can write a symbol as a type.
constexpr bool has_notation(const written_grammar& as_written, int symbol) {
    if (!is_rule(symbol)) return as_written.terminals.kind(symbol) != form::cue;
    const int its_role = as_written.grammar.roles[symbol - rule_base];
    if (its_role == role::named || its_role == role::operators || its_role == role::group) return true;
    const int kind = as_written.kind(as_written.grammar.sources[symbol - rule_base]);
    return its_role <= role::loop && kind != form::gathered && kind != form::trailing && kind != form::repeat;
}

/// The shortest guard that looks for the start of `production`. If that is empty, it keeps `taken` from being taken.
constexpr guard_advice guard_for(way_race& race, const written_grammar& as_written, int production, int taken,
                                 effort& allowance) {
    const flat_grammar& grammar = race.grammar;
    const int rule = grammar.heads[production];
    ints way = without_marks(grammar.bodies[production]);
    const bool repeats = way.size > 0 && way.back() == rule_base + rule && grammar.roles[rule] != role::named;
    if (repeats) way.pop();
    const int own = way.size;
    if (!repeats) way.append(sure_sequel(race, rule));
    ints levels(1, production); // and the rules with one production that each begins with
    while (way.size > 0 && own > 0 && is_rule(way[0]) && levels.size < 8) {
        const int inner = way[0] - rule_base;
        const ints body = without_marks(grammar.bodies[grammar.begins[inner]]);
        if (grammar.ends[inner] - grammar.begins[inner] != 1 || grammar.roles[inner] != role::named || body.size == 0)
            break;
        levels.push(grammar.begins[inner]);
        way = joined(body, way.view().from(1));
    }
    int usable = 0;
    while (usable < way.size && has_notation(as_written, way[usable])) ++usable;
    int length = deciding_length(race, as_written.grammar, production, way.view().until(usable), allowance);
    if (length == 0) return {};
    for (;;) { // the innermost production that holds so many symbols
        const int level = levels.pop();
        const int size = levels.size == 0 ? own : without_marks(grammar.bodies[level]).size;
        const int source = grammar.sources[grammar.heads[level]];
        const bool separated =
            grammar.roles[grammar.heads[level]] == role::loop && as_written.kind(source) == form::list;
        if (length <= size || levels.size == 0)
            return {own == 0                     ? guard_kind::unless_ahead
                    : length > size || separated ? guard_kind::if_ahead
                                                 : guard_kind::try_first,
                    own == 0 ? taken : level, ints(way.view().until(length))};
        way = joined(ints(1, rule_base + grammar.heads[level]), way.view().from(size));
        length -= size - 1;
    }
}

struct choice_facts {
    ints ambiguous; ///< the terminals of a text that both ways match
    int is_ambiguous = 0;
    int greedy_loses = 0; ///< whether a sentence is lost if the token always goes to the way that begins with it
    guard_advice guard;

    constexpr void fields(auto& visit) { visit(ambiguous, is_ambiguous, greedy_loses, guard); }
};

/// Studies a conflict of `rules`, or a tie between its terminal and `tied`. Each step takes one allowance of work.
struct choice_study {
    choice_facts result;
    int step = guard_for_one;

    constexpr void fields(auto& visit) { visit(result, step); }

    /// `guarded_sets` belong to the grammar `as_written`, and `plain` is that grammar without guards.
    constexpr bool advance(const written_grammar& as_written, const grammar_sets& guarded_sets,
                           const flat_grammar& plain, const grammar_sets& plain_sets, const flat_grammar& rules,
                           const grammar_sets& sets, const conflict& found, int tied, effort& budget) {
        for (; found.terminal >= 0 && has_step(found, tied); ++step) {
            if (budget.exhausted()) return false;
            effort allowance{race_allowance};
            if (step <= guard_for_other) {
                find_guard(as_written, plain, plain_sets,
                           choice_as_written(as_written, guarded_sets, plain, rules, found, tied), found.terminal, tied,
                           allowance);
            } else {
                way_race race(rules, sets, found.rule, found.terminal, found.terminal);
                if (step >= greedy_at_site) try_greedy_at(step - greedy_at_site, race, found, allowance);
                else if (result.guard.kind < 0) find_ambiguity(race, found, allowance);
            }
            budget.spend(race_allowance - static_cast<int>(allowance.left) + 60 * rules.bodies.items.size);
        }
        return true;
    }

private:
    /// `greedy` is tried at the first four places where the token can follow.
    enum : int { guard_for_one, guard_for_other, ambiguity, greedy_at_site, done = greedy_at_site + 4 };

    [[nodiscard]] constexpr bool has_step(const conflict& found, int tied) const {
        if (step <= guard_for_other) return true;
        if (step == ambiguity) return tied < 0;
        return step < done && found.kind == fault::first_follow && result.greedy_loses == 0;
    }

    /// The choice that a conflict or a tie comes from, in the grammar that the user wrote.
    static constexpr conflict choice_as_written(const written_grammar& as_written, const grammar_sets& sets,
                                                const flat_grammar& plain, const flat_grammar& rules,
                                                const conflict& found, int tied) {
        if (tied >= 0) return choice_between(as_written.grammar, sets, found.terminal, tied, -1);
        if (is_unchanged(rules, plain)) return found;
        return choice_between(as_written.grammar, sets, found.terminal, found.terminal, origin_of(rules, found.rule));
    }

    constexpr void find_guard(const written_grammar& as_written, const flat_grammar& plain, const grammar_sets& sets,
                              const conflict& choice, int terminal, int tied, effort& allowance) {
        if (choice.kind == fault::none || as_written.terminals.counters.size > 0) return;
        way_race race(plain, sets, choice.rule, terminal, tied < 0 ? terminal : tied);
        consider(guard_for(race, as_written, step == guard_for_one ? choice.one : choice.other, choice.one, allowance));
    }

    constexpr void try_greedy_at(int nth, way_race& race, const conflict& found, effort& allowance) {
        const lists sites = follow_sites(race, found.rule, found.terminal);
        if (nth < sites.size()) try_greedy(race, found, sites[nth], allowance);
        else step = done;
    }

    /// Whether a production has the same number in both. Rewriting can keep their count, and yet move them.
    static constexpr bool is_unchanged(const flat_grammar& rules, const flat_grammar& plain) {
        return rules.heads.view().equals(plain.heads) && rules.bodies.ends.view().equals(plain.bodies.ends) &&
               rules.bodies.items.view().equals(plain.bodies.items);
    }

    static constexpr int cost_of(const guard_advice& guard) {
        int cost = guard.kind == guard_kind::try_first ? 0 : 100;
        for (const int symbol : guard.looked_for) cost += is_rule(symbol) ? 3 : 1;
        return cost;
    }

    constexpr void consider(const guard_advice& guard) {
        if (guard.kind >= 0 && (result.guard.kind < 0 || cost_of(guard) < cost_of(result.guard))) result.guard = guard;
    }

    constexpr void find_ambiguity(way_race& race, const conflict& found, effort& allowance) {
        const bool follows = involves_follow(race.grammar, race.sets, found);
        const ints rest = shortest_rest(race.grammar, race.sets, found.rule, follows ? found.terminal : -1);
        const ints way = joined(without_marks(race.grammar.bodies[found.one]), rest);
        lists rivals;
        rivals.add(joined(without_marks(race.grammar.bodies[found.other]), rest));
        const race_result both = race.run(way, rivals, allowance);
        if (both.matched < way.size) return;
        result.is_ambiguous = 1;
        result.ambiguous = shortest_input(race.grammar, race.sets, found);
        derive_shortest(race.grammar, race.sets, both.common.view().until(both.common.size - 1), result.ambiguous,
                        2000);
        result.ambiguous = without_marks(result.ambiguous);
    }

    constexpr void try_greedy(way_race& race, const conflict& found, int_span site, effort& allowance) {
        constexpr int variants = 12;
        const ints rest = joined(site.from(1), shortest_rest(race.grammar, race.sets, site[0], -1));
        lists taken;
        taken.add(joined(without_marks(race.grammar.bodies[found.one]), rest));
        list_set tried;
        for (int variant = 0; variant < variants && !allowance.exhausted(); ++variant) {
            const ints text = sample_sentence(race.grammar, race.sets, rest, found.terminal, variant, allowance);
            if (const int known = tried.size();
                text.size == 0 || text[0] != found.terminal || tried.intern(text) < known)
                continue;
            if (race.run(text, taken, allowance).matched < text.size && !allowance.exhausted()) result.greedy_loses = 1;
        }
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
