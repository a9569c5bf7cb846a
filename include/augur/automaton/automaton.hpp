// The lexer's automaton, over classes of characters.
//
// The regexes give dense states by the subset construction. Literals stay out of it: they give a trie of
// sparse states, each of which knows the dense state that the same text leads to. Where the trie has no
// edge, that state's row decides, so one pass finds the longest match of both.
#pragma once

#include <augur/automaton/literal_trie.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The whole automaton, for the algorithms that look at it.
struct automaton {
    alphabet letters;
    regex_automaton dense;
    literal_trie sparse;
    positions leaves{};

    [[nodiscard]] constexpr int dense_states() const { return dense.accepts.size; }
    [[nodiscard]] constexpr int states() const { return dense.accepts.size + sparse.accepts.size; }

    [[nodiscard]] constexpr int accepts(int state) const {
        return state < dense.accepts.size ? dense.accepts.data[state] : sparse.accepts.data[state - dense.accepts.size];
    }

    [[nodiscard]] constexpr int shadow(int state) const {
        return state < dense.accepts.size ? state : sparse.shadows.data[state - dense.accepts.size];
    }

    [[nodiscard]] constexpr int next(int state, int its_class) const {
        if (state >= dense.accepts.size) {
            const int cell = sparse.bases.data[state - dense.accepts.size] + its_class;
            if (sparse.checks.data[cell] == state) return sparse.targets.data[cell];
            state = sparse.shadows.data[state - dense.accepts.size];
        }
        return dense.next(state, its_class);
    }

    [[nodiscard]] constexpr int class_of(int code) const { return letters.class_of.data[letters.stretch(code)]; }

    /// A character of a class that a reader would recognise, if it has one.
    [[nodiscard]] constexpr int example_of(int its_class) const {
        for (const char liked : std::string_view("ax0A1_ "))
            if (class_of(liked) == its_class) return liked;
        for (int code = '!'; code <= '~'; ++code)
            if (class_of(code) == its_class) return code;
        return letters.bounds[letters.class_of.view().find(its_class)];
    }

    /// The characters of a shortest text that leads to a dense state.
    [[nodiscard]] constexpr ints text_to(int state) const {
        ints reversed;
        for (int cell = dense.parents[state]; cell >= 0; cell = dense.parents[cell / letters.classes])
            reversed.push(example_of(cell % letters.classes));
        ints text;
        while (reversed.size > 0) text.push(reversed.pop());
        return text;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
