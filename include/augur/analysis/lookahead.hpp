// The strong LL(k) test for one cell: whether K tokens tell its productions apart.
#pragma once

#include <augur/analysis/sets.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Runs productions side by side on every string of terminals that several can begin. A configuration is
/// the rule that it will return from, then the symbols still to match. It returns to every use of that rule.
class lookahead_test {
public:
    constexpr lookahead_test(const flat_grammar& grammar, const grammar_sets& sets, const lists& users, effort& budget)
        : grammar_(grammar), sets_(sets), users_(users), budget_(budget) {}

    /// If set, it gets two lists for each string of terminals after which several productions are open: the string, and
    /// the set of the terminals that can come next.
    lists* open_places = nullptr;

    /// The indices, ascending, of some `productions` that `tokens` tokens from `terminal` on cannot tell apart; or
    /// none.
    constexpr ints confusable(int_span productions, int terminal, int tokens) {
        allowance_ = slice_effort * 3 / 2;
        lists configurations;
        for (int index = 0; index < productions.size; ++index) {
            configurations.items.push(index);
            configurations.items.push(grammar_.heads.data[productions.data[index]]);
            if (tokens > 1) configurations.items.append(without_marks(grammar_.bodies[productions.data[index]]));
            configurations.close();
        }
        return confusable(configurations, terminal, tokens);
    }

private:
    /// Each of `all` is the index of its production, then a configuration. They are in the order of the indices.
    constexpr ints confusable(const lists& all, int terminal, int tokens) {
        ints indices;
        for (int i = 0; i < all.size(); ++i)
            if (indices.size == 0 || indices.back() != all[i][0]) indices.push(all[i][0]);
        if (indices.size < 2) return {};
        if (tokens == 1 || terminal == end_of_input) return indices;

        lists advanced;
        ints pairs; // a terminal that can come next, and one of `advanced`
        for (int i = 0; i < all.size();) {
            lists own;
            const int index = all[i][0];
            for (; i < all.size() && all[i][0] == index; ++i) own.add(all[i].from(1));
            const lists moved = after(own, terminal);
            for (int each = 0; each < moved.size(); ++each) {
                advanced.items.push(index);
                advanced.add(moved[each]);
                for (const int next : members(next_terminals(moved[each]))) {
                    pairs.push(next);
                    pairs.push(advanced.size() - 1);
                    spend(40);
                }
                spend(300 + 15 * sets_.first.words);
            }
            if (allowance_ < 0) return indices;
        }

        if (open_places != nullptr) note_place(terminal, pairs);
        const lists by_next = group_pairs(grammar_.terminals, pairs);
        spend(25 * grammar_.terminals);
        for (int next = 0; next < grammar_.terminals; ++next) {
            const int_span sharing = by_next[next];
            if (sharing.size < 2 || advanced[sharing[0]][0] == advanced[sharing[sharing.size - 1]][0]) continue;
            lists group;
            for (const int each : sharing) group.add(advanced[each]);
            spend(100 * sharing.size);
            read_.push(terminal);
            ints found = confusable(group, next, tokens - 1);
            read_.pop();
            if (found.size > 0) return found;
        }
        return {};
    }

    constexpr void note_place(int terminal, const ints& pairs) {
        ints next(sets_.first.words, 0);
        for (int i = 0; i < pairs.size; i += 2) add_bit(next, pairs.data[i]);
        open_places->add(joined(read_, {&terminal, 1}));
        open_places->add(next);
    }

    constexpr void spend(int units) {
        budget_.spend(units);
        allowance_ -= units;
    }

    [[nodiscard]] constexpr ints next_terminals(int_span configuration) const {
        ints next = sets_.first_of(configuration.from(1));
        if (sets_.derives_empty(configuration.from(1))) unite(next, sets_.follow[configuration[0]]);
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
            spend(400 + 20 * symbols.size);
        };
        for (int i = 0; i < from.size(); ++i) consider(from[i][0], {}, from[i].from(1));
        for (int i = 0; i < open.size() && allowance_ >= 0; ++i) {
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
                const int* const symbols = grammar_.bodies.items.data;
                const int* const ends = grammar_.bodies.ends.data;
                for (int production = grammar_.begins[leading]; production < grammar_.ends.data[leading];
                     ++production) {
                    // In a long list of keywords, nearly all begin with another terminal.
                    const int start = production == 0 ? 0 : ends[production - 1];
                    const int first = start < ends[production] ? symbols[start] : -1;
                    if (first < 0 || first >= rule_base || first == terminal)
                        consider(rule, grammar_.bodies[production], current.view().from(2));
                }
                spend(8 * (grammar_.ends[leading] - grammar_.begins[leading]));
            }
        }
        return matched;
    }

    const flat_grammar& grammar_;
    const grammar_sets& sets_;
    const lists& users_;
    effort& budget_;
    ints read_;
    int allowance_ = 0; ///< a test that would take a whole constant expression counts as failed
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
