// Runs two ways of a choice side by side, to find out how far one text can follow both.
//
// That cannot be decided in general, so it is a search with an allowance. It works on symbols rather than tokens: where
// both ways have the same rule next, they pass it together.
#pragma once

#include <augur/analysis/sets.hpp>
#include <augur/model/flat_grammar.hpp>
#include <augur/support/bits.hpp>
#include <augur/support/lists.hpp>
#include <augur/support/stage.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A symbol that stands for whatever can come after `rule`. It is the last of its string.
constexpr int after_rule(int rule) { return -1 - rule; }

struct race_result {
    int matched = 0; ///< how many symbols of the way a rival can keep up with
    ints common;     ///< if that is all of them, the symbols that both have passed
};

/// Its grammar has no guards, and its strings of symbols have no marks.
class way_race {
public:
    const flat_grammar& grammar;
    const grammar_sets& sets;
    const lists users = productions_using(grammar);

    /// The terminals `one` and `other` count as the same. The choice is that of the rule `contested`.
    constexpr way_race(const flat_grammar& rules, const grammar_sets& their_sets, int contested, int one, int other)
        : grammar(rules), sets(their_sets), contested_(rule_base + contested), one_(one), other_(other),
          heights_(rules.rules(), 0) {
        for (int at = 0; at < sets.corners.order.size; ++at) heights_.data[sets.corners.order.data[at]] = at + 1;
    }

    constexpr race_result run(int_span way, const lists& rivals, effort& allowance) {
        states_ = {};
        steps_ = {};
        waiting_ = ints(most_cost, -1);
        race_result result;
        for (int i = 0; i < rivals.size(); ++i) add(-1, -1, 0, {}, rivals[i], allowance);
        for (int state = take(); state >= 0 && !allowance.exhausted(); state = take()) {
            const ints whole(states_[state]);
            const int begun = whole.data[0];
            const int_span own = whole.view().from(2).until(whole.data[1]);
            const int_span rival = whole.view().from(2 + own.size);
            if (own.size > 0) {
                if (rival.size > 0) advance(state, begun, own, rival, allowance);
                continue;
            }
            result.matched = larger(result.matched, begun);
            if (begun == way.size) return {begun, passed_until(state)};
            add(state, -1, begun + 1, way.from(begun).until(1), rival, allowance);
        }
        return result;
    }

private:
    static constexpr int most_cost = 64;

    struct step {
        int from;
        int passed; ///< a symbol, or -1
        int next_waiting;
    };

    /// The states that are nearest to their end come first.
    constexpr int take() {
        for (int cost = 0; cost < most_cost; ++cost)
            if (const int state = waiting_.data[cost]; state >= 0) {
                waiting_.data[cost] = steps_.data[state].next_waiting;
                return state;
            }
        return -1;
    }

    constexpr void add(int from, int passed, int begun, int_span own, int_span rival, effort& allowance) {
        ints state = ints::of({begun, own.size});
        state.append(own);
        state.append(rival);
        allowance.spend(400 + 30 * state.size);
        if (states_.intern(state) < steps_.size) return;
        const int cost = smaller(most_cost - 1, own.size + smaller(most_cost, sets.length_of(own)) + rival.size / 2);
        steps_.push({from, passed, waiting_.data[cost]});
        waiting_.data[cost] = steps_.size - 1;
    }

    constexpr void advance(int state, int begun, int_span own, int_span rival, effort& allowance) {
        const int top = own.data[0];
        const int other = rival.data[0];
        if (top == other || (top == one_ && other == other_) || (top == other_ && other == one_)) {
            add(state, top, begun, own.from(1), rival.from(1), allowance);
            if (top != contested_) return;
        }
        if (is_rule(top) && (sets.derives_empty(top) ||
                             (other >= 0 && !sets.derives_empty(other) && height_of(top) >= height_of(other)))) {
            for (const int production : fitting(top, rival, allowance))
                add(state, -1, begun, joined(without_marks(grammar.bodies[production]), own.from(1)), rival, allowance);
        } else if (is_rule(other)) {
            for (const int production : fitting(other, own, allowance))
                add(state, -1, begun, own, joined(without_marks(grammar.bodies[production]), rival.from(1)), allowance);
        } else if (other < 0) {
            leave(state, begun, own, after_rule(other), allowance);
        }
    }

    /// Goes on after each use of a rule.
    constexpr void leave(int state, int begun, int_span own, int rule, effort& allowance) {
        const ints wanted = openers(own);
        if (!overlap(wanted, sets.follow[rule])) return;
        if (grammar.starts.view().has(rule)) add(state, -1, begun, own, ints(1, end_of_input), allowance);
        for (const int user : users[rule]) {
            const int_span body = grammar.bodies[user];
            const int then = after_rule(grammar.heads.data[user]);
            for (int at = 0; at < body.size && sets.reachable[grammar.heads.data[user]] != 0; ++at)
                if (body.data[at] == rule_base + rule && fits(body.from(at + 1), wanted, allowance))
                    add(state, -1, begun, own, joined(without_marks(body.from(at + 1)), {&then, 1}), allowance);
        }
    }

    [[nodiscard]] constexpr int height_of(int symbol) const {
        return is_rule(symbol) ? heights_.data[symbol - rule_base] : 0;
    }

    /// What a text that a string matches can begin with. All terminals, if that is not known.
    [[nodiscard]] constexpr ints openers(int_span symbols) const {
        if (sets.derives_empty(symbols)) return {sets.first.words, -1};
        ints set = sets.first_of(symbols);
        if (has_bit(set, one_) || has_bit(set, other_)) {
            add_bit(set, one_);
            add_bit(set, other_);
        }
        return set;
    }

    constexpr bool fits(int_span body, const ints& wanted, effort& allowance) const {
        if (body.size > 0 && is_terminal(body.data[0])) {
            allowance.spend(40);
            return has_bit(wanted, body.data[0]);
        }
        allowance.spend(250 + 20 * body.size);
        return sets.derives_empty(body) || overlap(sets.first_of(body), wanted);
    }

    /// The productions of a rule that can begin as `facing` does, or be empty.
    constexpr ints fitting(int symbol, int_span facing, effort& allowance) const {
        const ints wanted = openers(facing);
        ints found;
        allowance.spend(400);
        for (int production = grammar.ends[symbol - rule_base] - 1; production >= grammar.begins[symbol - rule_base];
             --production)
            if (fits(grammar.bodies[production], wanted, allowance)) found.push(production);
        return found;
    }

    [[nodiscard]] constexpr ints passed_until(int state) const {
        ints reversed;
        for (; state >= 0; state = steps_[state].from)
            if (steps_[state].passed >= 0) reversed.push(steps_[state].passed);
        ints passed;
        while (reversed.size > 0) passed.push(reversed.pop());
        return passed;
    }

    int contested_;
    int one_;
    int other_;
    ints heights_;    ///< a rule is higher than those at its left edge
    list_set states_; ///< the symbols of the way that have begun, the size of its stack, that stack, the rival's stack
    buffer<step> steps_;
    ints waiting_; ///< for each cost, the last state that has not been looked at
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
