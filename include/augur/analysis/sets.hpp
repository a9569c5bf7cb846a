// Empty, First, Follow and Predict.
#pragma once

#include <augur/model/flat_grammar.hpp>
#include <augur/support/graph.hpp>
#include <augur/support/stage.hpp>

namespace augur::detail {

/// The length of the shortest sentence of a rule that has none.
inline constexpr int endless = 1 << 28;

struct grammar_sets {
    ints shortest;  ///< for each rule, the length of its shortest sentence: 0 if it derives the empty string
    ints cheapest;  ///< for each rule, the production that gives that sentence
    ints reachable; ///< for each rule, whether a start rule leads to it
    bit_rows first;
    bit_rows follow;
    components corners; ///< of the graph in which a rule leads to the rules that can stand at its left edge

    constexpr void fields(auto& visit) { visit(shortest, cheapest, reachable, first, follow, corners); }

    [[nodiscard]] constexpr bool derives_empty(int symbol) const {
        return symbol < 0 || (symbol >= rule_base && shortest.data[symbol - rule_base] == 0);
    }

    [[nodiscard]] constexpr bool derives_empty(int_span symbols) const { return length_of(symbols) == 0; }

    /// The length of the shortest sentence of a string of symbols.
    [[nodiscard]] constexpr int length_of(int_span symbols) const {
        int length = 0;
        for (int i = 0; i < symbols.size; ++i) {
            const int symbol = symbols.data[i];
            const int part = symbol < 0 ? 0 : symbol < rule_base ? 1 : shortest.data[symbol - rule_base];
            if (part == endless) return endless;
            length = length + part < endless ? length + part : endless - 1;
        }
        return length;
    }

    /// First of a string: of its first symbol, and of each later one while all before it can be empty.
    [[nodiscard]] constexpr ints first_of(int_span symbols) const {
        ints set(first.words, 0);
        for (int i = 0; i < symbols.size; ++i) {
            const int symbol = symbols.data[i];
            if (symbol < 0) continue;
            if (symbol < rule_base) add_bit(set, symbol);
            else unite(set, first[symbol - rule_base]);
            if (!derives_empty(symbol)) break;
        }
        return set;
    }

    /// Whether `terminal` is in First of a string.
    [[nodiscard]] constexpr bool can_begin(int_span symbols, int terminal) const {
        for (const int symbol : symbols) {
            if (symbol == terminal || (symbol >= rule_base && first.has(symbol - rule_base, terminal))) return true;
            if (!derives_empty(symbol)) break;
        }
        return false;
    }
};

/// Predict(A -> x) is First(x), and also Follow(A) if x can derive the empty string.
constexpr ints predict_set(const flat_grammar& grammar, const grammar_sets& sets, int production) {
    const int_span body = grammar.bodies[production];
    ints predicted = sets.first_of(body);
    if (sets.derives_empty(body)) unite(predicted, sets.follow[grammar.heads.data[production]]);
    return predicted;
}

/// For each rule, the productions that mention it.
constexpr lists productions_using(const flat_grammar& grammar) {
    ints pairs;
    pairs.reserve(2 * grammar.bodies.items.size);
    const int* const symbols = grammar.bodies.items.data;
    for (int production = 0, at = 0; production < grammar.heads.size; ++production)
        for (const int end = grammar.bodies.ends.data[production]; at < end; ++at)
            if (symbols[at] >= rule_base) {
                pairs.data[pairs.size++] = symbols[at] - rule_base;
                pairs.data[pairs.size++] = production;
            }
    return group_pairs(grammar.rules(), pairs);
}

/// Computes the sets. First and Follow are each a seed for every rule and a relation "includes" between
/// rules, which one pass over the relation's components closes.
struct set_analysis {
    grammar_sets result;
    lists users;
    ints pending; ///< a work list of productions or rules; later, the pairs of the relation
    ints queued;
    int phase = 0;
    int next = 0;

    constexpr void fields(auto& visit) { visit(result, users, pending, queued, phase, next); }

    constexpr bool advance(const flat_grammar& grammar, effort& budget) {
        const int whole = grammar.rules() * (150 + 4 * words_for(grammar.terminals));
        for (; phase < phases; ++phase) {
            if (budget.exhausted()) return false;
            if (phase == start) begin(grammar, budget);
            else if (phase == lengths) find_shortest(grammar, budget);
            else if (phase == reach) find_reachable(grammar, budget);
            else if (phase == first_closure || phase == follow_closure) close(grammar);
            else seed(grammar, budget);
            if (phase == first_closure || phase == follow_closure) budget.spend(whole);
            else if (next != 0) return false;
        }
        return true;
    }

private:
    enum : int { start, lengths, reach, first_seeds, first_closure, follow_seeds, follow_closure, phases };

    constexpr void begin(const flat_grammar& grammar, effort& budget) {
        result.shortest = ints(grammar.rules(), endless);
        result.cheapest = ints(grammar.rules(), -1);
        result.reachable = ints(grammar.rules(), 0);
        result.first = bit_rows::empty(grammar.rules(), grammar.terminals);
        result.follow = bit_rows::empty(grammar.rules(), grammar.terminals);
        users = productions_using(grammar);
        queued = ints(grammar.productions(), 1);
        for (int production = grammar.productions() - 1; production >= 0; --production) pending.push(production);
        budget.spend(grammar.bodies.items.size * 8 + result.first.cells.size * 2);
    }

    constexpr void find_shortest(const flat_grammar& grammar, effort& budget) {
        for (; next < pending.size; ++next) {
            if (next > 0 && budget.exhausted()) return;
            const int production = pending.data[next];
            const int head = grammar.heads.data[production];
            const int_span body = grammar.bodies[production];
            const int length = result.length_of(body);
            queued.data[production] = 0;
            budget.spend(30 + body.size * 8);
            if (length >= result.shortest.data[head]) continue;
            result.shortest.data[head] = length;
            result.cheapest.data[head] = production;
            for (const int user : users[head])
                if (queued.data[user]++ == 0) pending.push(user);
            budget.spend(users[head].size * 12);
        }
        next = pending.size = 0;
        users = {};
        queued = {};
    }

    constexpr void find_reachable(const flat_grammar& grammar, effort& budget) {
        int* const reachable = result.reachable.data;
        for (const int rule : grammar.starts) {
            reachable[rule] = 1;
            result.follow.add(rule, end_of_input);
        }
        for (pending.append(grammar.starts); pending.size > 0;) {
            const int rule = pending.pop();
            for (int production = grammar.begins.data[rule]; production < grammar.ends.data[rule]; ++production)
                for (const int symbol : grammar.bodies[production])
                    if (symbol >= rule_base && reachable[symbol - rule_base]++ == 0) pending.push(symbol - rule_base);
        }
        budget.spend(grammar.bodies.items.size * 5 + grammar.productions() * 25);
    }

    constexpr void seed(const flat_grammar& grammar, effort& budget) {
        for (; next < grammar.heads.size; ++next) {
            if (next > 0 && budget.exhausted()) return;
            const int_span body = grammar.bodies[next];
            if (phase == first_seeds) seed_first(grammar.heads.data[next], body);
            else if (result.reachable.data[grammar.heads.data[next]] != 0) seed_follow(grammar.heads.data[next], body);
            budget.spend(40 + body.size * (phase == first_seeds ? 4 : 30 + 3 * result.first.words));
        }
        next = 0;
    }

    /// First(A) has each terminal, and includes First of each rule, that can stand at the left edge of A.
    constexpr void seed_first(int head, int_span body) {
        for (int i = 0; i < body.size; ++i) {
            const int symbol = body.data[i];
            if (symbol < 0) continue;
            if (symbol < rule_base) return result.first.add(head, symbol);
            relate(head, symbol - rule_base);
            if (result.shortest.data[symbol - rule_base] != 0) return;
        }
    }

    /// For A -> x B y, Follow(B) has First(y), and includes Follow(A) if y can be empty.
    constexpr void seed_follow(int head, int_span body) {
        int solid = -1; // the first symbol of y that cannot be empty
        ints before_it; // First of those before it, or nothing
        for (int i = body.size - 1; i >= 0; --i) {
            const int symbol = body.data[i];
            if (symbol < 0) continue;
            if (const int rule = symbol - rule_base; rule >= 0) {
                if (before_it.size > 0) result.follow.unite(rule, before_it);
                if (solid >= rule_base) result.follow.unite(rule, result.first[solid - rule_base]);
                else if (solid >= 0) result.follow.add(rule, solid);
                else if (rule != head) relate(rule, head);
                if (result.shortest.data[rule] == 0) {
                    before_it.resize(result.first.words, 0);
                    unite(before_it, result.first[rule]);
                    continue;
                }
            }
            solid = symbol;
            before_it.size = 0;
        }
    }

    constexpr void relate(int rule, int included) {
        pending.push(rule);
        pending.push(included);
    }

    constexpr void close(const flat_grammar& grammar) {
        const lists includes = group_pairs(grammar.rules(), pending);
        components parts = find_components(includes);
        include_reached(phase == first_closure ? result.first : result.follow, includes, parts);
        if (phase == first_closure) result.corners = static_cast<components&&>(parts);
        pending.size = 0;
    }
};

/// The index of the first symbol that is not a mark, or the size.
constexpr int leading_marks(int_span symbols) {
    int count = 0;
    while (count < symbols.size && symbols.data[count] < 0) ++count;
    return count;
}

/// `symbols` without its marks.
constexpr ints without_marks(int_span symbols) {
    ints kept;
    for (const int symbol : symbols)
        if (symbol >= 0) kept.push(symbol);
    return kept;
}

/// `left` and then `right`.
constexpr ints joined(int_span left, int_span right) {
    ints both(left);
    both.append(right);
    return both;
}

/// Appends the terminals and marks of the shortest sentence of `symbols`, up to `most` in all.
constexpr void derive_shortest(const flat_grammar& grammar, const grammar_sets& sets, int_span symbols, ints& out,
                               int most = endless) {
    ints stack;
    for (int i = symbols.size - 1; i >= 0; --i) stack.push(symbols.data[i]);
    while (stack.size > 0 && out.size < most) {
        const int symbol = stack.pop();
        if (symbol < rule_base) {
            out.push(symbol);
        } else if (const int production = sets.cheapest.data[symbol - rule_base]; production >= 0) {
            const int_span body = grammar.bodies[production];
            for (int i = body.size - 1; i >= 0; --i) stack.push(body.data[i]);
        }
    }
}

} // namespace augur::detail
