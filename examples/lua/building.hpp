// The actions that build the syntax tree. A rule's alternatives are told apart by the types of their values.
#pragma once

#include "grammar.hpp"
#include "syntax.hpp"

namespace lua::syntax {

inline source_range range_of(const text_place& place) {
    return {static_cast<std::uint32_t>(place.offset), static_cast<std::uint32_t>(place.size)};
}

inline expression made(arena& nodes, const text_place& place, const auto& content, int chain = 0) {
    return nodes.keep(expression_node{range_of(place), content, chain});
}

/// The tree is printed by recursion, so a chain such as `a + b + ...` has a limit.
inline action_result<expression> extended(arena& nodes, const text_place& place, expression left, const auto& content) {
    if (left->chain >= 2000) return rejection("an expression has more than 2000 operators or suffixes in a row");
    return made(nodes, place, content, left->chain + 1);
}

template <class Item>
sequence<Item> listed(arena& nodes, const Item& first, const std::vector<Item>& rest = {}) {
    sequence<Item> all;
    all.add(nodes, first);
    for (const Item& item : rest) all.add(nodes, item);
    return all;
}

constexpr bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
    for (const std::string_view each : words)
        if (each == word) return true;
    return false;
}

template <class Item>
struct listing {
    static sequence<Item> initial() { return {}; }
    static void fold(arena& nodes, sequence<Item>& all, Item next) { all.add(nodes, next); }
};

// What `prefixexp` and `stat` must tell from an expression in parentheses.
// clang-format off
struct target { expression whole; };
struct invocation { expression whole; };

template <class Rule> struct building {};
template <> struct building<lua::name> { using value_type = name; };
template <> struct building<lua::label> { using value_type = label; };
template <> struct building<exp> { using value_type = expression; };
template <> struct building<namelist> : listing<name> {};
template <> struct building<explist> : listing<expression> {};
template <> struct building<lit<"break">> { static jump action() { return {}; } };
// clang-format on

template <class Rule>
    requires std::is_same_v<Rule, numeral> || std::is_same_v<Rule, literal_string>
struct building<Rule> {
    static expression action(arena& nodes, text_place place, std::string_view text) {
        return made(nodes, place, constant{text});
    }
};

template <fixed_text Word>
    requires(is_among(Word.view(), {"nil", "false", "true", "..."}))
struct building<lit<Word>> {
    static expression action(arena& nodes, text_place place) { return made(nodes, place, constant{Word.view()}); }
};

template <fixed_text Sign>
    requires(is_among(Sign.view(), {"or", "and", "<", ">", "<=", ">=", "~=", "==", "|",   "~", "&", "<<",
                                    ">>", "..",  "+", "-", "*",  "/",  "//", "%",  "not", "#", "^"}))
struct building<lit<Sign>> {
    static expression action(arena& nodes, text_place place, expression operand) {
        return made(nodes, place, unary{Sign.data, operand});
    }
    static action_result<expression> action(arena& nodes, text_place place, expression left, expression right) {
        return extended(nodes, place, left, binary{left, Sign.data, right});
    }
};

template <>
struct building<lua::field> {
    using value_type = field;
    static field action(expression key, expression value) { return {key, value}; }
    static field action(name key, expression value) { return {key, value}; }
    static field action(expression value) { return {{}, value}; }
};

template <>
struct building<fieldlist> {
    static constructor action(arena& nodes, const field& first, const std::vector<field>& rest) {
        return {listed(nodes, first, rest)};
    }
};

template <>
struct building<tableconstructor> {
    static expression action(arena& nodes, text_place place, std::optional<constructor> all) {
        return made(nodes, place, all.value_or(constructor()));
    }
};

template <>
struct building<parlist> {
    static parameters action(names named, std::optional<expression> dots) { return {named, dots.has_value()}; }
    static parameters action(expression /*dots*/) { return {{}, true}; }
};

template <>
struct building<funcbody> {
    using value_type = const function*;
    static const function* action(arena& nodes, std::optional<parameters> takes, block body) {
        return nodes.keep(function{takes.value_or(parameters()), body});
    }
};

template <>
struct building<functiondef> {
    static expression action(arena& nodes, text_place place, const function* body) { return made(nodes, place, body); }
};

template <>
struct building<args> {
    using value_type = expressions;
    static expressions action(std::optional<expressions> all) { return all.value_or(expressions()); }
    static expressions action(arena& nodes, expression only) { return listed(nodes, only); }
};

template <>
struct building<functioncall> {
    using value_type = invocation;
    static action_result<expression> action(arena& nodes, text_place place, expression callee, expressions all) {
        return extended(nodes, place, callee, call{callee, all});
    }
    static action_result<expression> action(arena& nodes, text_place place, expression object, name key,
                                            expressions all) {
        return extended(nodes, place, object, call{made(nodes, place, method{object, key}), all});
    }
};

template <>
struct building<var> {
    using value_type = target;
    static expression action(arena& nodes, text_place place, name alone) { return made(nodes, place, alone); }
    static action_result<expression> action(arena& nodes, text_place place, expression table, name key) {
        return extended(nodes, place, table, member{table, key});
    }
    static action_result<expression> action(arena& nodes, text_place place, expression table, expression key) {
        return extended(nodes, place, table, index{table, key});
    }
};

template <>
struct building<varlist> {
    static expressions initial() { return {}; }
    static void fold(arena& nodes, expressions& all, target next) { all.add(nodes, next.whole); }
};

template <>
struct building<prefixexp> {
    using value_type = expression;
    static expression action(target place) { return place.whole; }
    static expression action(invocation called) { return called.whole; }
    static expression action(arena& nodes, text_place place, expression inner) {
        return made(nodes, place, parenthesised{inner});
    }
};

template <>
struct building<attnamelist> {
    static declaration action(arena& nodes, name first, std::optional<name> attribute,
                              const std::vector<std::tuple<name, std::optional<name>>>& rest) {
        declaration all{listed(nodes, variable{first, attribute.value_or(name())}), {}};
        for (const auto& [title, its_attribute] : rest)
            all.variables.add(nodes, {title, its_attribute.value_or(name())});
        return all;
    }
};

template <>
struct building<funcname> {
    static function_name action(arena& nodes, name first, const std::vector<name>& rest, std::optional<name> last) {
        return {listed(nodes, first, rest), last.value_or(name())};
    }
};

template <>
struct building<retstat> {
    static return_list action(std::optional<expressions> values) { return {values.value_or(expressions())}; }
};

template <>
struct building<lua::block> {
    using value_type = block;
    static block action(arena& nodes, const std::vector<statement>& all, std::optional<return_list> result) {
        block whole{{}, result ? nodes.keep(*result) : nullptr};
        for (const statement each : all) whole.statements.add(nodes, each);
        return whole;
    }
};

template <>
struct building<stat> {
    using value_type = statement;

    static statement said(arena& nodes, const text_place& place, const auto& content) {
        return nodes.keep(statement_node{range_of(place), content});
    }

    static statement action(arena& nodes, text_place place) { return said(nodes, place, std::monostate()); }
    static statement action(arena& nodes, text_place place, expressions targets, expressions values) {
        return said(nodes, place, assignment{targets, values});
    }
    static statement action(arena& nodes, text_place place, invocation called) {
        return said(nodes, place, called.whole);
    }
    static statement action(arena& nodes, text_place place, label here) { return said(nodes, place, here); }
    static statement action(arena& nodes, text_place place, jump out) { return said(nodes, place, out); }
    static statement action(arena& nodes, text_place place, name to) { return said(nodes, place, jump{to}); }
    static statement action(arena& nodes, text_place place, block body) { return said(nodes, place, do_block{body}); }
    static statement action(arena& nodes, text_place place, expression condition, block body) {
        return said(nodes, place, while_loop{condition, body});
    }
    static statement action(arena& nodes, text_place place, block body, expression condition) {
        return said(nodes, place, repeat_loop{body, condition});
    }
    static statement action(arena& nodes, text_place place, expression condition, block body,
                            const std::vector<std::tuple<expression, block>>& others, std::optional<block> otherwise) {
        conditional whole{listed(nodes, branch{condition, body})};
        for (const auto& [its_condition, its_body] : others) whole.branches.add(nodes, {its_condition, its_body});
        if (otherwise) whole.branches.add(nodes, {nullptr, *otherwise});
        return said(nodes, place, whole);
    }
    static statement action(arena& nodes, text_place place, name counter, expression from, expression to,
                            std::optional<expression> step, block body) {
        expressions range = listed(nodes, from);
        range.add(nodes, to);
        if (step) range.add(nodes, *step);
        return said(nodes, place, for_loop{listed(nodes, counter), range, nodes.keep(body), true});
    }
    static statement action(arena& nodes, text_place place, names variables, expressions sources, block body) {
        return said(nodes, place, for_loop{variables, sources, nodes.keep(body), false});
    }
    static statement action(arena& nodes, text_place place, const function_name& title, const function* body) {
        return said(nodes, place, definition{nodes.keep(title), body, false});
    }
    static statement action(arena& nodes, text_place place, name title, const function* body) {
        return said(nodes, place, definition{nodes.keep(function_name{listed(nodes, title), {}}), body, true});
    }
    static statement action(arena& nodes, text_place place, declaration all, std::optional<expressions> values) {
        return said(nodes, place, declaration{all.variables, values.value_or(expressions())});
    }
};

/// The default limit on nesting is more than the recursion of the printer can bear.
using program = with_actions<chunk_with<max_depth<200>>, building>;

} // namespace lua::syntax
