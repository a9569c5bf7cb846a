// An independent judge: plain BNF, sets by iteration to a fixed point, and Earley's parser. It shares no
// code with the library.
#pragma once

#include "random_grammar.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

namespace testing {

/// A terminal is its letter, the end of input '$', and rule n is 256 + n.
class bnf {
public:
    struct production {
        int head;
        std::vector<int> body;
        int number; ///< 0 unless it is a top-level alternative of a named rule
    };

    static constexpr int first_rule = 256;

    std::vector<production> productions;
    std::set<int> nullable;
    std::set<int> reachable{first_rule};
    std::map<int, std::set<char>> first;
    std::map<int, std::set<char>> follow;

    explicit bnf(const toy_grammar& grammar) : next_(first_rule + static_cast<int>(grammar.rules.size())) {
        int head = first_rule;
        int number = 0;
        for (const expression& rule : grammar.rules) {
            for (const expression& alternative : rule.kind == form::choice ? rule.children : std::vector{rule})
                add(head, symbols(alternative), ++number);
            ++head;
        }
        follow[first_rule].insert('$');
        while (grow()) {}
    }

    /// First of `body` from `at` on; with `after` too, if all of that can be empty.
    std::set<char> first_of(const std::vector<int>& body, std::size_t at, const std::set<char>& after = {}) {
        std::set<char> found;
        for (; at < body.size(); ++at) {
            if (body[at] < first_rule) found.insert(static_cast<char>(body[at]));
            else found.insert(first[body[at]].begin(), first[body[at]].end());
            if (!nullable.contains(body[at])) return found;
        }
        found.insert(after.begin(), after.end());
        return found;
    }

    bool has_overlapping_predictions() {
        std::set<std::pair<int, char>> cells;
        for (const production& each : productions)
            for (const char terminal : first_of(each.body, 0, follow[each.head]))
                if (reachable.contains(each.head) && !cells.emplace(each.head, terminal).second) return true;
        return false;
    }

private:
    void add(int head, std::vector<int> body, int number = 0) {
        productions.push_back({head, std::move(body), number});
    }

    static std::vector<int> joined(std::vector<int> front, const std::vector<int>& back) {
        front.insert(front.end(), back.begin(), back.end());
        return front;
    }

    std::vector<int> symbols(const expression& part) {
        if (part.kind == form::literal) return {'a' + part.value};
        if (part.kind == form::named) return {first_rule + part.value};
        const int helper = part.kind == form::sequence ? 0 : next_++;
        std::vector<std::vector<int>> each;
        std::vector<int> all;
        for (const expression& child : part.children) all = joined(all, each.emplace_back(symbols(child)));
        if (part.kind == form::sequence) return all;
        if (part.kind == form::choice) {
            for (const auto& alternative : each) add(helper, alternative);
            return {helper};
        }
        if (part.kind == form::repeat) {
            for (int round = 0, rest = helper; round <= part.most; ++round, rest = next_++) {
                if (round >= part.value) add(rest, {});
                if (round < part.most) add(rest, joined(all, {next_}));
            }
            return {helper};
        }
        add(helper, {});
        add(helper, part.kind == form::option
                        ? all
                        : joined(part.kind == form::list ? joined(each[1], each[0]) : all, {helper}));
        return joined(part.kind == form::plus ? all : part.kind == form::list ? each[0] : std::vector<int>(), {helper});
    }

    bool grow() {
        const auto before = std::tuple(nullable, reachable, first, follow);
        for (const production& each : productions) {
            if (std::all_of(each.body.begin(), each.body.end(), [&](int symbol) { return nullable.contains(symbol); }))
                nullable.insert(each.head);
            first[each.head].merge(first_of(each.body, 0));
            for (std::size_t at = 0; at < each.body.size() && reachable.contains(each.head); ++at) {
                if (each.body[at] < first_rule) continue;
                reachable.insert(each.body[at]);
                auto after = first_of(each.body, at + 1, follow[each.head]);
                follow[each.body[at]].merge(after);
            }
        }
        return before != std::tie(nullable, reachable, first, follow);
    }

    int next_;
};

/// What any correct parser says about an input.
struct verdict {
    bool accepted = false;
    std::size_t offset = 0;    ///< of the first token that cannot continue a sentence
    std::set<char> expected{}; ///< there
    std::vector<int> order{};  ///< the numbered productions, in the order in which they are complete

    bool operator==(const verdict&) const = default;
};

/// The grammar's reachable rules must all have a sentence. `order` is right if it is unambiguous.
class earley {
public:
    earley(const bnf& grammar, std::string_view input) : grammar_(grammar), input_(input), chart_(input.size() + 1) {}

    verdict run() {
        verdict found = run_without_order();
        if (found.accepted) derive(bnf::first_rule, 0, found.offset, found.order);
        return found;
    }

    verdict run_without_order() {
        predict(bnf::first_rule, 0);
        std::size_t at = 0;
        for (;; ++at) {
            close(at);
            if (at == input_.size() || chart_[at + 1].empty()) break;
        }
        verdict found{at == input_.size() && spans(bnf::first_rule, 0, at), at};
        if (found.accepted) return found;
        if (spans(bnf::first_rule, 0, at)) found.expected.insert('$');
        for (const item& each : chart_[at])
            if (next_of(each) > 0 && next_of(each) < bnf::first_rule)
                found.expected.insert(static_cast<char>(next_of(each)));
        return found;
    }

private:
    using item = std::tuple<std::size_t, std::size_t, std::size_t>; // production, dot, origin

    [[nodiscard]] int next_of(const item& each) const {
        const auto& body = grammar_.productions[std::get<0>(each)].body;
        return std::get<1>(each) < body.size() ? body[std::get<1>(each)] : 0;
    }

    static item advanced(item each) {
        ++std::get<1>(each);
        return each;
    }

    void predict(int rule, std::size_t at) {
        for (std::size_t index = 0; index < grammar_.productions.size(); ++index)
            if (grammar_.productions[index].head == rule) add(at, {index, 0, at});
    }

    void add(std::size_t at, const item& each) {
        if (std::find(chart_[at].begin(), chart_[at].end(), each) == chart_[at].end()) chart_[at].push_back(each);
    }

    void close(std::size_t at) {
        for (std::size_t index = 0; index < chart_[at].size(); ++index) {
            const item each = chart_[at][index];
            const int next = next_of(each);
            if (next >= bnf::first_rule) predict(next, at);
            if (grammar_.nullable.contains(next)) add(at, advanced(each));
            if (at < input_.size() && next == input_[at]) add(at + 1, advanced(each));
            for (std::size_t parent = 0; next == 0 && parent < chart_[std::get<2>(each)].size(); ++parent)
                if (next_of(chart_[std::get<2>(each)][parent]) == grammar_.productions[std::get<0>(each)].head)
                    add(at, advanced(chart_[std::get<2>(each)][parent]));
        }
    }

    [[nodiscard]] const item* completed(int rule, std::size_t from, std::size_t to) const {
        for (const item& each : chart_[to])
            if (next_of(each) == 0 && std::get<2>(each) == from && grammar_.productions[std::get<0>(each)].head == rule)
                return &each;
        return nullptr;
    }

    [[nodiscard]] bool spans(int symbol, std::size_t from, std::size_t to) const {
        return symbol < bnf::first_rule ? to == from + 1 && input_[from] == symbol
                                        : completed(symbol, from, to) != nullptr;
    }

    void derive(int rule, std::size_t from, std::size_t to, std::vector<int>& order) const {
        const std::size_t index = std::get<0>(*completed(rule, from, to));
        const bnf::production& used = grammar_.productions[index];
        std::vector<std::size_t> bounds(used.body.size() + 1, to);
        for (std::size_t dot = used.body.size(); dot-- > 0;) {
            std::size_t& split = bounds[dot] = from;
            while (std::find(chart_[split].begin(), chart_[split].end(), item{index, dot, from}) ==
                       chart_[split].end() ||
                   !spans(used.body[dot], split, bounds[dot + 1]))
                ++split;
        }
        for (std::size_t dot = 0; dot < used.body.size(); ++dot)
            if (used.body[dot] >= bnf::first_rule) derive(used.body[dot], bounds[dot], bounds[dot + 1], order);
        if (used.number != 0) order.push_back(used.number);
    }

    const bnf& grammar_;
    std::string_view input_;
    std::vector<std::vector<item>> chart_;
};

/// An input that follows the grammar for a while, and may then go wrong.
template <class Dice>
std::string random_input(const bnf& grammar, Dice& source, std::size_t longest = 10) {
    std::string text;
    for (std::size_t length = source.roll(longest + 1); text.size() < 2 * longest;) {
        const std::set<char> next = earley(grammar, text + '#').run().expected;
        const char letter = *std::next(
            next.begin(), text.size() >= length && next.contains('$') ? 0 : source.roll(static_cast<int>(next.size())));
        if (letter == '$') break;
        text += letter;
    }
    return source.roll(2) == 0 ? text : dice(source.roll(std::uint64_t{1000})).damage(text, "abcdef");
}

} // namespace testing
