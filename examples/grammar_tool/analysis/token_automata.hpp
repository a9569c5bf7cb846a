// Turns an automaton into a regex, for the tokens that a notation describes in ways that regexes lack.
#pragma once

#include "../grammar/text_grammar.hpp"

#include <functional>
#include <optional>

namespace tool {

class token_automaton {
public:
    /// What a state stands for. The empty one rejects all.
    using state = std::vector<int>;

    /// Finds all states that `step` leads to. It tells apart only the characters that one of the `sets` does.
    token_automaton(const std::vector<detail::int_span>& sets, const state& start,
                    const std::function<state(const state&, int code)>& step, text_place place);

    [[nodiscard]] const std::vector<state>& states() const { return states_; }

    /// Whether every character leads from a state to one for which `test` holds.
    [[nodiscard]] bool always_reaches(const state& from, const std::function<bool(const state&)>& test) const;

    /// The texts that lead to a state which `accepts`, but for the empty one; or nothing if there is none.
    [[nodiscard]] std::optional<expression> regex(const std::function<bool(const state&)>& accepts) const;

private:
    [[nodiscard]] std::vector<int> equal_states(const std::vector<int>& accepting) const;

    text_place place_;
    std::vector<std::vector<int>> classes_; ///< the bounds of each
    std::vector<state> states_;             ///< the empty one, the start, and the others
    std::map<state, std::size_t> numbers_;
    std::vector<std::vector<std::size_t>> next_;
};

/// The sets of characters that the terminals of an automaton mention.
inline void add_sets(std::vector<detail::int_span>& sets, const detail::lists& more) {
    for (int index = 0; index < more.size(); ++index) sets.push_back(more[index]);
}

} // namespace tool
