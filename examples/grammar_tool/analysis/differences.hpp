// A difference of two tokens, as one token: the automaton of both, made minimal, and turned back into a regex by
// eliminating its states.
#pragma once

#include "language.hpp"

namespace tool {

class token_difference {
public:
    token_difference(const expression& difference, pattern_writer& patterns) : place_(difference.place) {
        // A regex must not match the empty string, so each gets a first character, which is then passed.
        std::vector<std::string> sides{"x(" + patterns.whole(difference.children[0]) + ')', "(x)("};
        for (std::size_t at = 1; at < difference.children.size(); ++at)
            sides[1] += (at > 1 ? "|" : "") + patterns.whole(difference.children[at]);
        sides[1] += ')';
        lexer_ = compile_regexes(sides);
        if (lexer_->problem().kind != detail::fault::none)
            throw file_error{"the sides of this difference are too large for one automaton", place_};
        merge_states();
    }

    /// It is an option if it can be empty.
    expression as_token() {
        const int root = machine().next(machine().sparse.roots[0], machine().class_of('x'));
        add_edges(start, root);
        for (std::set<int> done{dead}; !open_.empty();) {
            const int state = open_.back();
            open_.pop_back();
            if (!done.insert(group_of(state)).second) continue;
            if (accepts(state)) edges_[{group_of(state), finish}] = {expression::sequence, place_};
            add_edges(group_of(state), state);
        }
        if (count_ > most_states)
            throw file_error{"this difference needs more than " + std::to_string(most_states) + " states", place_};
        for (int group = count_ - 1; group > dead; --group) eliminate(group);
        const auto found = edges_.find({start, finish});
        if (found == edges_.end() && !accepts(root)) throw file_error{"this difference leaves no text", place_};
        if (found == edges_.end()) return {expression::sequence, place_};
        return repeated(around(expression::token, found->second), accepts(root) ? 0 : 1, 1);
    }

private:
    static constexpr int dead = 0, start = -1, finish = -2, most_states = 200;

    [[nodiscard]] const detail::automaton& machine() const { return lexer_->machine; }
    [[nodiscard]] int group_of(int state) const { return groups_[static_cast<std::size_t>(state)]; }

    [[nodiscard]] bool accepts(int state) const {
        const detail::int_span ends = machine().dense.endings[state];
        return ends.size == 2 && ends[0] == 1;
    }

    /// Moore's algorithm. The state that rejects all is the first, and so is its group.
    void merge_states() {
        groups_.assign(static_cast<std::size_t>(machine().dense_states()), 0);
        for (int before = -1; std::exchange(before, count_) != count_;) {
            std::map<std::vector<int>, int> known;
            std::vector<int> refined;
            for (int state = 0; state < machine().dense_states(); ++state) {
                std::vector<int> behaviour{accepts(state) ? 1 : 0};
                for (int its_class = 1; its_class < machine().letters.classes; ++its_class)
                    behaviour.push_back(group_of(machine().next(state, its_class)));
                refined.push_back(known.emplace(behaviour, known.size()).first->second);
            }
            groups_ = std::move(refined);
            count_ = static_cast<int>(known.size());
        }
    }

    void add_edges(int from, int state) {
        const detail::alphabet& letters = machine().letters;
        for (int at = 0; at < letters.bounds.size; ++at) {
            const int next = machine().next(state, letters.class_of[at]);
            if (group_of(next) == dead) continue;
            const auto [edge, fresh] =
                edges_.emplace(std::pair(from, group_of(next)), expression{expression::characters, place_});
            std::vector<int>& bounds = edge->second.bounds;
            if (!fresh && bounds.back() == letters.bounds[at]) bounds.pop_back();
            else bounds.push_back(letters.bounds[at]);
            bounds.push_back(at + 1 < letters.bounds.size ? letters.bounds[at + 1] : detail::last_code_point + 1);
            if (fresh) open_.push_back(next);
        }
    }

    /// `one` or `other`.
    [[nodiscard]] expression either(expression one, expression other) const {
        if (one == expression{}) return repeated(std::move(other), 0, 1);
        if (other == expression{}) return repeated(std::move(one), 0, 1);
        return {expression::choice, place_, {}, {std::move(one), std::move(other)}};
    }

    void eliminate(int group) {
        std::map<int, expression> into;
        std::map<int, expression> out;
        expression loop;
        for (auto edge = edges_.begin(); edge != edges_.end();) {
            const auto [from, to] = edge->first;
            if (from == group && to == group) loop = repeated(edge->second, 0, -1);
            else if (to == group) into[from] = edge->second;
            else if (from == group) out[to] = edge->second;
            edge = from == group || to == group ? edges_.erase(edge) : std::next(edge);
        }
        for (const auto& [from, before] : into)
            for (const auto& [to, after] : out) {
                std::vector<expression> parts{before, loop, after};
                std::erase(parts, expression{});
                expression way = joined(expression::sequence, place_, std::move(parts));
                for_each_part(way, [&](const expression& /*part*/) {
                    if (--parts_left_ < 0) throw file_error{"the regex of this difference is too large", place_};
                });
                if (const auto [known, fresh] = edges_.emplace(std::pair(from, to), way); !fresh)
                    known->second = either(known->second, std::move(way));
            }
    }

    text_place place_;
    std::unique_ptr<detail::loaded_lexer> lexer_;
    std::vector<int> groups_; ///< for each state, the one that it is merged into
    int count_ = 0;
    int parts_left_ = 100'000;
    std::vector<int> open_;
    std::map<std::pair<int, int>, expression> edges_;
};

/// Replaces each difference that is more than one of two classes.
inline void resolve_differences(text_grammar& grammar) {
    std::set<const rule*> begun;
    const auto resolve = [&](const auto& self, expression& part, bool within) -> void {
        const bool differs = part.kind == expression::difference;
        if (part.kind == expression::name && within && grammar.indices.contains(part.text))
            if (rule& used = grammar.rules[grammar.index_of(part)]; begun.insert(&used).second)
                self(self, used.body, true);
        for (expression& child : part.children) self(self, child, within || differs);
        if (pattern_writer patterns(grammar); differs && !patterns.as_set(part))
            part = token_difference(part, patterns).as_token();
    };
    for (rule& each : grammar.rules) resolve(resolve, each.body, false);
}

} // namespace tool
