// The actions that build the syntax tree. A rule's alternatives are told apart by the types of their values.
#pragma once

#include "grammar.hpp"
#include "syntax.hpp"

namespace lua::syntax {

inline boxed box(expression&& inner) { return std::make_unique<expression>(std::move(inner)); }

/// The tree is printed and destroyed by recursion, so a chain such as `a + b + ...` has a limit.
inline action_result<expression> extended(text_place place, int chain, decltype(expression::content)&& content) {
    if (chain >= 2000) return rejection("an expression has more than 2000 operators or suffixes in a row");
    return expression{place, std::move(content), chain + 1};
}

template <class Item>
std::vector<Item> led_by(Item first, std::vector<Item>&& rest) {
    rest.insert(rest.begin(), std::move(first));
    return std::move(rest);
}

constexpr bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
    for (const std::string_view each : words)
        if (each == word) return true;
    return false;
}

// What `prefixexp` and `stat` must tell from an expression in parentheses.
// clang-format off
struct target { expression whole; };
struct invocation { expression whole; };

template <class Rule> struct building {};
template <> struct building<lua::name> { using value_type = name; };
template <> struct building<lua::label> { using value_type = label; };
template <> struct building<funcname> { using value_type = function_name; };
template <> struct building<funcbody> { using value_type = function; };
template <> struct building<retstat> { using value_type = return_list; };
template <> struct building<lua::block> { using value_type = block; };
template <> struct building<exp> { using value_type = expression; };
template <> struct building<lit<"break">> { static jump action() { return {}; } };
// clang-format on

template <class Rule>
    requires std::is_same_v<Rule, numeral> || std::is_same_v<Rule, literal_string>
struct building<Rule> {
    static expression action(text_place place, std::string_view text) { return {place, constant{text}}; }
};

template <fixed_text Word>
    requires(is_among(Word.view(), {"nil", "false", "true", "..."}))
struct building<lit<Word>> {
    static expression action(text_place place) { return {place, constant{Word.view()}}; }
};

template <fixed_text Sign>
    requires(is_among(Sign.view(), {"or", "and", "<", ">", "<=", ">=", "~=", "==", "|",   "~", "&", "<<",
                                    ">>", "..",  "+", "-", "*",  "/",  "//", "%",  "not", "#", "^"}))
struct building<lit<Sign>> {
    static expression action(text_place place, expression&& operand) {
        return {place, unary{Sign.view(), box(std::move(operand))}};
    }
    static action_result<expression> action(text_place place, expression&& left, expression&& right) {
        const int chain = left.chain;
        return extended(place, chain, binary{box(std::move(left)), Sign.view(), box(std::move(right))});
    }
};

template <>
struct building<lua::field> {
    using value_type = field;
    static field action(expression&& key, expression&& value) { return {box(std::move(key)), box(std::move(value))}; }
    static field action(name key, expression&& value) { return {key, box(std::move(value))}; }
    static field action(expression&& value) { return {{}, box(std::move(value))}; }
};

template <>
struct building<fieldlist> {
    static constructor action(field&& first, std::vector<field>&& rest) {
        return {led_by(std::move(first), std::move(rest))};
    }
};

template <>
struct building<tableconstructor> {
    static expression action(text_place place, std::optional<constructor>&& all) {
        return {place, std::move(all).value_or(constructor())};
    }
};

template <>
struct building<parlist> {
    static parameters action(names&& named, const std::optional<expression>& dots) {
        return {std::move(named), dots.has_value()};
    }
    static parameters action(const expression& /*dots*/) { return {{}, true}; }
};

template <>
struct building<functiondef> {
    static expression action(text_place place, function&& body) {
        return {place, std::make_unique<function>(std::move(body))};
    }
};

template <>
struct building<args> {
    using value_type = expressions;
    static expressions action(std::optional<expressions>&& all) { return std::move(all).value_or(expressions()); }
    static expressions action(expression&& only) { return led_by(std::move(only), {}); }
};

template <>
struct building<functioncall> {
    using value_type = invocation;
    static action_result<expression> action(text_place place, expression&& callee, std::optional<name> method,
                                            expressions&& all) {
        const int chain = callee.chain;
        return extended(place, chain, call{box(std::move(callee)), method, std::move(all)});
    }
    static action_result<expression> action(text_place place, expression&& callee, expressions&& all) {
        return action(place, std::move(callee), std::nullopt, std::move(all));
    }
};

template <>
struct building<var> {
    using value_type = target;
    static expression action(text_place place, name alone) { return {place, alone}; }
    static action_result<expression> action(text_place place, expression&& table, decltype(index::key)&& key) {
        const int chain = table.chain;
        return extended(place, chain, index{box(std::move(table)), std::move(key)});
    }
    static action_result<expression> action(text_place place, expression&& table, expression&& key) {
        return action(place, std::move(table), box(std::move(key)));
    }
};

template <>
struct building<varlist> {
    static expressions initial() { return {}; }
    static void fold(expressions& all, target&& next) { all.push_back(std::move(next.whole)); }
};

template <>
struct building<prefixexp> {
    using value_type = expression;
    static expression action(target&& place) { return std::move(place.whole); }
    static expression action(invocation&& made) { return std::move(made.whole); }
    static expression action(text_place place, expression&& inner) {
        return {place, parenthesised{box(std::move(inner))}};
    }
};

template <>
struct building<attnamelist> {
    static declaration action(name first, std::optional<name> attribute,
                              const std::vector<std::tuple<name, std::optional<name>>>& rest) {
        declaration all{{{first, attribute}}, {}};
        for (const auto& [title, its_attribute] : rest) all.variables.push_back({title, its_attribute});
        return all;
    }
};

template <>
struct building<stat> {
    using value_type = statement;
    static statement action(text_place place) { return {place, {}}; }
    static statement action(text_place place, expressions&& targets, expressions&& values) {
        return {place, assignment{std::move(targets), std::move(values)}};
    }
    static statement action(text_place place, invocation&& made) { return {place, std::move(made.whole)}; }
    static statement action(text_place place, label here) { return {place, here}; }
    static statement action(text_place place, jump out) { return {place, out}; }
    static statement action(text_place place, name to) { return {place, jump{to}}; }
    static statement action(text_place place, block&& body) { return {place, do_block{std::move(body)}}; }
    static statement action(text_place place, expression&& condition, block&& body) {
        return {place, while_loop{std::move(condition), std::move(body)}};
    }
    static statement action(text_place place, block&& body, expression&& condition) {
        return {place, repeat_loop{std::move(body), std::move(condition)}};
    }
    static statement action(text_place place, expression&& condition, block&& body,
                            std::vector<std::tuple<expression, block>>&& others, std::optional<block>&& otherwise) {
        conditional whole{{}, std::move(otherwise)};
        whole.branches.push_back({std::move(condition), std::move(body)});
        for (auto& [its_condition, its_body] : others)
            whole.branches.push_back({std::move(its_condition), std::move(its_body)});
        return {place, std::move(whole)};
    }
    static statement action(text_place place, name counter, expression&& from, expression&& to,
                            std::optional<expression>&& step, block&& body) {
        expressions range = led_by(std::move(from), led_by(std::move(to), {}));
        if (step) range.push_back(std::move(*step));
        return {place, numeric_loop{counter, std::move(range), std::move(body)}};
    }
    static statement action(text_place place, names&& variables, expressions&& sources, block&& body) {
        return {place, generic_loop{std::move(variables), std::move(sources), std::move(body)}};
    }
    static statement action(text_place place, function_name&& title, function&& body) {
        return {place, definition{std::move(title), std::move(body)}};
    }
    static statement action(text_place place, name title, function&& body) {
        return {place, definition{{title, {}, {}}, std::move(body), true}};
    }
    static statement action(text_place place, declaration&& all, std::optional<expressions>&& values) {
        if (values) all.values = std::move(*values);
        return {place, std::move(all)};
    }
};

/// The default limit on nesting is more than the recursion of the tree's destructor can bear.
using program = with_actions<chunk_with<max_depth<200>>, building>;

} // namespace lua::syntax
