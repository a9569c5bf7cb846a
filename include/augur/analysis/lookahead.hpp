// The strong LL(k) test for one cell: whether K tokens tell two productions apart.
#pragma once

#include <augur/analysis/sets.hpp>

namespace augur::detail {

/// Runs two productions side by side on every string of terminals that both can begin. A configuration is
/// the rule that it will return from, then the symbols still to match. It returns to every use of that rule.
class lookahead_test {
public:
    constexpr lookahead_test(const flat_grammar& grammar, const grammar_sets& sets, const lists& users, effort& budget)
        : grammar_(grammar), sets_(sets), users_(users), budget_(budget) {}

    /// Whether `tokens` tokens, of which `terminal` is the first, always choose between two productions.
    constexpr bool separates(int one, int other, int terminal, int tokens) {
        allowance_ = 2 * slice_effort;
        return separates(start(one), start(other), terminal, tokens);
    }

private:
    [[nodiscard]] constexpr lists start(int production) const {
        lists configurations;
        configurations.items.push(grammar_.heads[production]);
        configurations.add(without_marks(grammar_.bodies[production]));
        return configurations;
    }

    constexpr bool separates(const lists& one, const lists& other, int terminal, int tokens) {
        if (tokens == 1 || terminal == end_of_input || allowance_ < 0) return false;
        const lists one_after = after(one, terminal);
        const lists other_after = after(other, terminal);
        const ints other_next = next_terminals(other_after);
        for (const int next : members(next_terminals(one_after)))
            if (has_bit(other_next, next) && !separates(one_after, other_after, next, tokens - 1)) return false;
        return true;
    }

    [[nodiscard]] constexpr ints next_terminals(const lists& configurations) const {
        ints next(sets_.first.words, 0);
        for (int i = 0; i < configurations.size(); ++i) {
            const int_span symbols = configurations[i].from(1);
            unite(next, sets_.first_of(symbols));
            if (sets_.derives_empty(symbols)) unite(next, sets_.follow[configurations[i][0]]);
        }
        return next;
    }

    /// The configurations that `from` leads to by matching `terminal`.
    constexpr lists after(const lists& from, int terminal) {
        lists matched;
        list_set open;
        const auto consider = [&](int rule, int_span front, int_span back) {
            const ints symbols = joined(without_marks(front), back);
            if (sets_.can_begin(symbols, terminal) ||
                (sets_.derives_empty(symbols) && sets_.follow.has(rule, terminal)))
                open.intern(joined({&rule, 1}, symbols));
            budget_.spend(200);
            allowance_ -= 200;
        };
        for (int i = 0; i < from.size(); ++i) consider(from[i][0], {}, from[i].from(1));
        for (int i = 0; i < open.size(); ++i) {
            const ints current(open[i]);
            const int rule = current[0];
            if (current.size == 1) {
                for (const int user : users_[rule]) {
                    const int_span body = grammar_.bodies[user];
                    for (int at = 0; at < body.size; ++at)
                        if (body[at] == rule_base + rule && sets_.reachable[grammar_.heads[user]] != 0)
                            consider(grammar_.heads[user], body.from(at + 1), {});
                }
            } else if (current[1] == terminal) {
                matched.items.push(rule);
                matched.add(current.view().from(2));
            } else {
                const int leading = current[1] - rule_base;
                for (int production = grammar_.begins[leading]; production < grammar_.ends[leading]; ++production)
                    consider(rule, grammar_.bodies[production], current.view().from(2));
            }
        }
        return matched;
    }

    const flat_grammar& grammar_;
    const grammar_sets& sets_;
    const lists& users_;
    effort& budget_;
    int allowance_ = 0; ///< a test that would take a whole constant expression counts as failed
};

} // namespace augur::detail
