// Actions that build a document from the JSON grammar, and a printer for it.
#pragma once

#include "../json_string.hpp"
#include "grammar.hpp"

#include <cstdint>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace json::document {

struct node;
using items = std::vector<node>;
using members = std::vector<std::pair<std::string, node>>;

/// An integer beyond 64 bits, which a `double` would round.
struct long_integer {
    std::string digits;
};

struct node {
    std::variant<std::nullptr_t, bool, std::int64_t, long_integer, double, std::string, items, members> content;
};

template <class Rule>
struct building {};

template <>
struct building<string> {
    static std::string action(std::string_view quoted) {
        std::string decoded;
        ready::append_unescaped(decoded, quoted.substr(1, quoted.size() - 2));
        return decoded;
    }
};

template <>
struct building<number> {
    static action_result<node> action(std::string_view digits) {
        if (digits.find_first_of(".eE") == std::string_view::npos && digits != "-0") {
            if (auto whole = ready::to_integer<std::int64_t>(digits)) return node{*whole};
            return node{long_integer{std::string(digits)}};
        }
        auto real = ready::to_floating<double>(digits);
        if (!real) return real.error();
        return node{*real};
    }
};

// clang-format off
template <> struct building<lit<"true">> { static bool action() { return true; } };
template <> struct building<lit<"false">> { static bool action() { return false; } };
template <> struct building<lit<"null">> { static std::nullptr_t action() { return nullptr; } };
template <> struct building<object> { using value_type = members; };
template <> struct building<array> { using value_type = items; };
template <> struct building<value> { using value_type = node; };
// clang-format on

// Printing and destroying a node recurse, so this grammar allows less nesting than the parser could.
using text = with_actions<grammar<value, ready::white_space, max_depth<1000>>, building>;

inline void print(std::string& out, std::nullptr_t) { out += "null"; }
inline void print(std::string& out, bool truth) { out += truth ? "true" : "false"; }
inline void print(std::string& out, const long_integer& whole) { out += whole.digits; }
inline void print(std::string& out, const node& each);

template <class Number>
    requires std::is_arithmetic_v<Number>
void print(std::string& out, Number amount) {
    char digits[32];
    out.append(digits, std::to_chars(digits, digits + sizeof digits, amount).ptr);
}

inline void print(std::string& out, const std::string& characters) { example::append_json_string(out, characters); }

inline void print(std::string& out, const members::value_type& pair) {
    print(out, pair.first);
    print(out += ':', pair.second);
}

template <class Element>
void print(std::string& out, const std::vector<Element>& elements) {
    constexpr std::string_view brackets = std::is_same_v<Element, node> ? "[]" : "{}";
    out += brackets[0];
    for (const Element& element : elements) print(out += &element == elements.data() ? "" : ",", element);
    out += brackets[1];
}

inline void print(std::string& out, const node& each) {
    std::visit([&](const auto& content) { print(out, content); }, each.content);
}

} // namespace json::document
