// Writes a left-recursive rule as `operators`, with ANTLR's precedence: the earlier alternative binds tighter.
#pragma once

#include "antlr.hpp"

namespace tool::antlr {

/// The First sets of a grammar whose tokens are names and literals.
class first_tokens {
public:
    using set = std::set<std::string>;

    explicit first_tokens(const text_grammar& grammar) : empty_(grammar) {
        for (const rule& each : grammar.rules)
            if (each.is_token) tokens_[each.name] = each.body.kind == expression::literal ? each.body.text : each.name;
            else rules_[each.name] = each.body;
    }

    /// Whether a text could begin with a match of either.
    [[nodiscard]] bool may_compete(const expression& one, const expression& other) const {
        set first;
        set second;
        add(one, first);
        add(other, second);
        return empty_.has(one) || empty_.has(other) || std::ranges::any_of(first, [&](const std::string& token) {
                   return token[0] == '\'' && second.contains(token);
               });
    }

private:
    /// A token begins with a quote. The set also gets the names of the rules that have been looked at.
    void add(const expression& part, set& found) const {
        if (part.kind == expression::literal) found.insert('\'' + part.text);
        if (part.kind == expression::name && found.insert(part.text).second) {
            if (const auto token = tokens_.find(part.text); token != tokens_.end()) found.insert('\'' + token->second);
            else add(rules_.at(part.text), found);
        }
        for (const expression& child : part.children) {
            add(child, found);
            if (part.kind == expression::sequence && !empty_.has(child)) break;
        }
    }

    emptiness empty_;
    std::map<std::string, std::string> tokens_;
    std::map<std::string, expression> rules_;
};

/// The body of `recursive` is a choice of sequences, one of which does without it. The body stays as it is unless one
/// begins with the rule itself.
inline void write_as_operators(rule& recursive, const first_tokens& first) {
    using detail::form;
    const auto is_itself = [&](const expression& part) {
        return part.kind == expression::name && part.text == recursive.name;
    };
    const auto begins = [&](const expression& each) { return !each.children.empty() && is_itself(each.children[0]); };
    if (std::ranges::none_of(recursive.body.children, begins)) return;

    expression whole{expression::operators, recursive.place};
    expression atoms{expression::choice, recursive.place};
    expression overtaken{expression::choice}; // what an atom must not be moved before
    for (expression& each : recursive.body.children) {
        const bool has_left = begins(each);
        const bool has_right = each.children.size() > 1 && is_itself(each.children.back());
        if (!has_left && !has_right && (overtaken.children.empty() || !first.may_compete(each, overtaken))) {
            atoms.children.push_back(std::move(each));
            continue;
        }
        if (!has_left) overtaken.children.push_back(each);
        const int kind = !has_left           ? (has_right ? form::prefix : form::no_operand)
                         : !has_right        ? form::postfix
                         : each.groups_right ? form::right
                                             : form::left;
        expression level{expression::level, each.place, has_left ? each.children[0].label : "", {}, {kind}};
        if (has_right) level.label = each.children.back().label;
        if (has_right) each.children.pop_back();
        if (has_left) each.children.erase(each.children.begin());
        level.children.push_back(std::move(each));
        whole.children.insert(whole.children.begin(), std::move(level));
    }
    if (atoms.children.empty()) // then one of the later ones serves, in its place
        atoms.children.swap(
            std::ranges::find(whole.children, std::vector<int>{form::no_operand}, &expression::bounds)->children);
    whole.children.insert(whole.children.begin(), std::move(atoms));
    recursive.body = std::move(whole);
}

} // namespace tool::antlr
