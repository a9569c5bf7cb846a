// The sets of a grammar, and what they say about a string of symbols. They are computed by empty.hpp, first.hpp and
// follow.hpp.
#pragma once

#include <augur/model/flat_grammar.hpp>
#include <augur/support/graph.hpp>
#include <augur/support/stage.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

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

/// The production by which a rule derives the empty string: of several, the first. Where that could lead back to the
/// rule, it is the shortest.
constexpr int empty_production(const flat_grammar& grammar, const grammar_sets& sets, int rule) {
    if (grammar.searched.size == 0 || sets.corners.cyclic.data[rule] != 0) return sets.cheapest.data[rule];
    int production = grammar.begins[rule];
    while (!sets.derives_empty(grammar.bodies[production])) ++production;
    return production;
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

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
