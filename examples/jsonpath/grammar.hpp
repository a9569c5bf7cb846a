// JSONPath of RFC 9535, rule for rule. Guards make the choices that come after blanks, or after a whole operand.
#pragma once

#include "tree.hpp"

#include <augur/augur.hpp>

namespace jsonpath {
using namespace augur;

// clang-format off
namespace pattern {
inline constexpr fixed_text HEXDIG         = "[0-9A-Fa-f]";
inline constexpr fixed_text non_surrogate  = "[0-9A-CEFa-cef]" + HEXDIG + "{3}|[Dd][0-7]" + HEXDIG + "{2}";
inline constexpr fixed_text high_surrogate = "[Dd][89ABab]" + HEXDIG + "{2}";
inline constexpr fixed_text low_surrogate  = "[Dd][C-Fc-f]" + HEXDIG + "{2}";
inline constexpr fixed_text hexchar        = "(" + non_surrogate + "|" + high_surrogate + R"(\\u)" + low_surrogate + ")";
inline constexpr fixed_text escapable      = R"(([bfnrt/\\]|u)" + hexchar + ")";
inline constexpr fixed_text unescaped      = R"([^\x00-\x1F"'\\])";
inline constexpr fixed_text double_quoted  = "(" + unescaped + R"(|'|\\"|\\)" + escapable + ")";
inline constexpr fixed_text single_quoted  = "(" + unescaped + R"(|"|\\'|\\)" + escapable + ")";
inline constexpr fixed_text integer        = "0|-?[1-9][0-9]*";
inline constexpr fixed_text name_first     = R"(A-Za-z_\x80-\u{10FFFF})";
} // namespace pattern
// clang-format on

struct blanks : token<"[ \t\n\r]+"> {
    using value_type = void;
};
struct S : greedy<opt<blanks>> {};

/// Blanks, if `Next` comes after them.
template <class... Next>
using S_before = seq<if_ahead<S, alt<Next...>>, S>;

/// `Item`s with a sign and blanks between them.
template <class Item, fixed_text Sign>
using joined_by = list<Item, seq<try_first<S, lit<Sign>>, S>>;

struct string_literal : token<"\"" + pattern::double_quoted + "*\"|'" + pattern::single_quoted + "*'"> {
    static constexpr auto display_name = "a string";
    static std::string action(std::string_view text) {
        std::string decoded;
        ready::append_unescaped(decoded, text.substr(1, text.size() - 2));
        return decoded;
    }
};

struct integer : token<pattern::integer> {
    static constexpr auto display_name = "an integer";
    static action_result<std::int64_t> action(std::string_view text) {
        constexpr std::int64_t most = (std::int64_t{1} << 53) - 1;
        const auto value = ready::to_integer<std::int64_t>(text);
        if (!value || *value > most || *value < -most) return rejection("an integer must lie within 2^53 - 1 of zero");
        return *value;
    }
};

struct member_name_shorthand : token<"[" + pattern::name_first + "][0-9" + pattern::name_first + "]*"> {
    static constexpr auto display_name = "a name";
    static selection action(std::string_view text) { return std::string(text); }
};

template <class... Parts>
struct selects : seq<Parts...> {
    static selection action(auto&& value) { return std::forward<decltype(value)>(value); }
};

struct logical_expr;
struct function_expr;

struct name_selector : selects<string_literal> {};
struct index_selector : selects<integer> {};

struct wildcard_selector : lit<"*"> {
    static selection action() { return wildcard(); }
};

struct slice_selector
    : seq<try_first<opt<integer, S>, lit<":">>, S, opt<integer, S>, opt<lit<":">, opt<try_first<S, integer>>>> {
    using bound = std::optional<std::int64_t>;
    static selection action(bound start, bound end, std::optional<bound> step) {
        return slice{start, end, step.value_or(bound())};
    }
};

struct filter_selector : seq<lit<"?">, S, logical_expr> {
    static selection action(expression&& condition) {
        filter made;
        made.condition.push_back(std::move(condition));
        return made;
    }
};

struct selector : alt<name_selector, wildcard_selector, slice_selector, index_selector, filter_selector> {};
struct bracketed_selection : seq<lit<"[">, S, joined_by<selector, ",">, S, lit<"]">> {};

template <bool Descends, class... Alternatives>
struct steps_by : alt<Alternatives...> {
    static path_step action(std::vector<selection>&& all) { return {Descends, std::move(all)}; }
    static path_step action(selection&& one) { return {Descends, {std::move(one)}}; }
};

struct child_segment
    : steps_by<false, bracketed_selection, seq<lit<".">, alt<wildcard_selector, member_name_shorthand>>> {};
struct descendant_segment
    : seq<lit<"..">, steps_by<true, bracketed_selection, wildcard_selector, member_name_shorthand>> {};
struct segment : alt<child_segment, descendant_segment> {};
struct segments : star<S_before<lit<"[">, lit<".">, lit<"..">>, segment> {};

struct name_segment
    : steps_by<false, seq<try_first<lit<"[">, name_selector>, lit<"]">>, seq<lit<".">, member_name_shorthand>> {};
struct index_segment : steps_by<false, seq<lit<"[">, index_selector, lit<"]">>> {};
struct singular_query_segments : star<S_before<lit<"[">, lit<".">>, alt<name_segment, index_segment>> {};

template <fixed_text Identifier, class Segments>
struct query_from : seq<lit<Identifier>, Segments> {
    static expression action(std::vector<path_step>&& steps) {
        return {query{Identifier.view() == "@", std::move(steps)}};
    }
};

using jsonpath_query = query_from<"$", segments>;
using rel_query = query_from<"@", segments>;
using abs_singular_query = query_from<"$", singular_query_segments>;
using rel_singular_query = query_from<"@", singular_query_segments>;

struct filter_query : alt<rel_query, jsonpath_query> {};
struct singular_query : alt<rel_singular_query, abs_singular_query> {};

struct number : token<"(" + pattern::integer + R"(|-0)(\.[0-9]+)?([eE][-+]?[0-9]+)?)"> {
    static constexpr auto display_name = "a number";
    static double action(std::string_view text) { return std::strtod(std::string(text).c_str(), nullptr); }
};

struct literal : alt<number, string_literal, as_value<true, lit<"true">>, as_value<false, lit<"false">>, lit<"null">> {
    static expression action(auto&&... value) { return {constant(std::forward<decltype(value)>(value)...)}; }
};

struct comparable : alt<literal, singular_query, function_expr> {
    static action_result<expression> action(expression&& side) {
        if (!fits(side, type::value)) return rejection("this function gives no value to compare");
        return std::move(side);
    }
};

struct comparison_op : as_text<alt<lit<"==">, lit<"!=">, lit<"<=">, lit<">=">, lit<"<">, lit<">">>> {};

inline expression applied(std::string_view sign, auto&&... operands) {
    operation made{std::string(sign), {}};
    (made.operands.push_back(std::forward<decltype(operands)>(operands)), ...);
    return {std::move(made)};
}

struct comparison_expr : seq<try_first<comparable, S, comparison_op>, S, comparable> {
    static expression action(expression&& left, std::string_view sign, expression&& right) {
        return applied(sign, std::move(left), std::move(right));
    }
};

struct logical_not_op : as_flag<lit<"!">, S> {};

struct paren_expr : seq<try_first<logical_not_op, lit<"(">>, S, logical_expr, S, lit<")">> {
    static expression action(bool negated, expression&& inner) {
        return applied(negated ? "!" : "(", std::move(inner));
    }
};

struct test_expr : seq<logical_not_op, alt<filter_query, function_expr>> {
    static action_result<expression> action(bool negated, expression&& tested) {
        if (!fits(tested, type::logical)) return rejection("this function gives a value, which must be compared");
        return negated ? applied("!", std::move(tested)) : std::move(tested);
    }
};

struct basic_expr : alt<paren_expr, comparison_expr, test_expr> {};

template <class Operand, fixed_text Sign>
struct chain : joined_by<Operand, Sign> {
    static expression action(std::vector<expression>&& all) {
        if (all.size() == 1) return std::move(all[0]);
        return {operation{std::string(Sign.view()), std::move(all)}};
    }
};

using logical_and_expr = chain<basic_expr, "&&">;
using logical_or_expr = chain<logical_and_expr, "||">;

struct logical_expr : seq<logical_or_expr> {
    using value_type = expression;
};

/// A query or a call is a logical expression too. The narrower reading is meant if it is the whole argument.
template <class Part>
using alone = seq<if_ahead<Part, S, alt<lit<",">, lit<")">>>, Part>;

struct function_argument : alt<alone<literal>, alone<filter_query>, logical_expr, alone<function_expr>> {};
struct function_name : token<"[a-z][a-z0-9_]*"> {
    static constexpr auto display_name = "a function";
};

struct function_expr : seq<function_name, lit<"(">, S, opt<joined_by<function_argument, ",">>, S, lit<")">> {
    static action_result<expression> action(std::string_view name, std::optional<std::vector<expression>>&& given) {
        const signature* const known = signature_of(name);
        if (known == nullptr) return rejection("there is no function " + std::string(name));
        if (!given || !std::ranges::equal(*given, known->parameters, fits))
            return rejection("these arguments do not fit " + std::string(name));
        return expression{call{std::string(name), known->result, std::move(*given)}};
    }
};

/// The tree's destructor recurses, so its depth is kept within what any call stack takes.
struct language : grammar<jsonpath_query, contextual, max_depth<500>> {};

} // namespace jsonpath
