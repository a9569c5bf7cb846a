// Grammars made at run time, in a notation of the tests' own.
#pragma once

#include "dice.hpp"

#include <augur/model/syntax.hpp>

#include <string>
#include <vector>

namespace testing {

using augur::detail::form;

/// A literal is the letter 'a' + value, and a named rule is the one at index `value`. A repeat has from `value` to
/// `most` rounds.
struct expression {
    int kind = form::sequence;
    int value = 0;
    std::vector<expression> children{};
    int most = 0;
};

inline constexpr int letter_count = 6;

/// Rule 0 is the start. Productions are numbered in the order of the rules.
struct toy_grammar {
    std::vector<expression> rules;
    bool full_lookahead = false;
    std::vector<std::string> patterns{}; ///< if there are any, the regexes that the letters stand for

    int add(expression body) {
        rules.push_back(std::move(body));
        return static_cast<int>(rules.size()) - 1;
    }
};

inline expression use(int rule) { return {form::named, rule}; }
inline expression series(std::vector<expression> parts) { return {form::sequence, 0, std::move(parts)}; }
inline expression choice(std::vector<expression> parts) { return {form::choice, 0, std::move(parts)}; }

/// `source` has `roll(count)`.
template <class Dice>
expression random_expression(Dice& source, int rules, int depth) {
    const int pick = source.roll(depth == 0 ? 9 : 16);
    if (pick < 6) return {form::literal, source.roll(letter_count)};
    if (pick < 9) return use(source.roll(rules));
    constexpr int kinds[] = {form::sequence, form::choice, form::option, form::star,
                             form::star,     form::plus,   form::list};
    expression made{kinds[pick - 9]};
    const int count = made.kind == form::list || made.kind == form::choice ? 2
                      : made.kind == form::sequence                        ? source.roll(3)
                                                                           : 1 + source.roll(2);
    for (int i = 0; i < count; ++i) made.children.push_back(random_expression(source, rules, depth - 1));
    return made;
}

template <class Dice>
toy_grammar random_grammar(Dice& source) {
    toy_grammar made;
    const int rules = 1 + source.roll(4);
    for (int rule = 0; rule < rules; ++rule) {
        expression body = choice({});
        for (int alternatives = 1 + source.roll(3); alternatives > 0; --alternatives) {
            expression alternative;
            if (source.roll(3) != 0) alternative.children.push_back({form::literal, source.roll(letter_count)});
            for (int parts = source.roll(4); parts > 0; --parts)
                alternative.children.push_back(random_expression(source, rules, source.roll(3)));
            body.children.push_back(alternative);
        }
        made.add(body);
    }
    return made;
}

/// With three letters, and no `list`. `greedy` and `try_first` are put in; with `any_guard`, all guards.
inline void add_marks(expression& part, dice& source, bool any_guard) {
    constexpr int letters = 3;
    if (part.kind == form::literal) part.value %= letters;
    if (part.kind == form::list) part.kind = form::plus;
    for (expression& child : part.children) {
        add_marks(child, source, any_guard);
        if (source.roll(part.kind == form::choice ? 3 : 7) != 0) continue;
        const int kind = any_guard ? source.roll(4) : 2;
        if (kind >= 2) child = {form::ahead, augur::detail::guard_kind::try_first, {child}};
        else
            child =
                series({{form::ahead,
                         kind,
                         {series({{form::literal, source.roll(letters)}, source.roll(2) == 0 ? child : series({})})}},
                        child});
    }
    if (part.kind >= form::option && source.roll(2) == 0) part = {form::greedy, 0, {part}};
}

inline std::string show(const expression& part) {
    if (part.kind == form::literal) return {static_cast<char>('a' + part.value)};
    if (part.kind == form::named) return "R" + std::to_string(part.value);
    std::string text = std::string(augur::detail::notation_name(part.kind)) + "(";
    if (part.kind == form::repeat) text += std::to_string(part.value) + " " + std::to_string(part.most) + " ";
    for (const expression& child : part.children) text += show(child) + (&child == &part.children.back() ? "" : " ");
    return text + ")";
}

inline std::string show(const toy_grammar& grammar) {
    std::string text;
    for (std::size_t rule = 0; rule < grammar.rules.size(); ++rule)
        text += "R" + std::to_string(rule) + " = " + show(grammar.rules[rule]) + "\n";
    return text;
}

/// The syntax items that the walk over types would give for the same grammar.
class toy_syntax {
public:
    toy_syntax(const toy_grammar& grammar, augur::detail::settings options)
        : options_(options), patterns_(grammar.patterns), items_(grammar.rules.size()) {
        const int rules = static_cast<int>(grammar.rules.size());
        roots_ = {{form::sequence, 2}, {form::start, 1}, {form::named, 0, 0}, {form::order, rules + letter_count}};
        for (int rule = 0; rule < rules; ++rule) {
            auto& items = items_[static_cast<std::size_t>(rule)];
            flatten(grammar.rules[static_cast<std::size_t>(rule)], items);
            named_.push_back({{items.data(), static_cast<int>(items.size())}});
            roots_.push_back({form::named, 0, rule});
        }
        for (int letter = 0; letter < letter_count; ++letter) flatten({form::literal, letter}, roots_);
        if (!grammar.full_lookahead) return;
        roots_.push_back({form::full_lookahead});
        ++roots_[0].children;
    }

    [[nodiscard]] augur::detail::syntax get() const {
        return {{named_.data(), static_cast<int>(named_.size())},
                {roots_.data(), static_cast<int>(roots_.size())},
                options_};
    }

private:
    void flatten(const expression& part, std::vector<augur::detail::syntax_item>& items) const {
        if (part.kind == form::literal && !patterns_.empty()) {
            const std::string& pattern = patterns_[static_cast<std::size_t>(part.value)];
            items.push_back({form::pattern, 0, 0, pattern.data(), static_cast<int>(pattern.size())});
        } else if (part.kind == form::literal) items.push_back({form::literal, 0, 0, &"abcdef"[part.value], 1});
        else items.push_back({part.kind, static_cast<int>(part.children.size()), part.value});
        if (part.kind == form::repeat) items.back().extra = part.most;
        for (const expression& child : part.children) flatten(child, items);
    }

    augur::detail::settings options_;
    std::vector<std::string> patterns_;
    std::vector<std::vector<augur::detail::syntax_item>> items_;
    std::vector<augur::detail::named_item> named_;
    std::vector<augur::detail::syntax_item> roots_;
};

} // namespace testing
