// JSON again, with actions that build a document.
#pragma once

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

struct node {
    std::variant<std::nullptr_t, bool, std::int64_t, double, std::string, items, members> content;
};

struct value;

struct string : token<string_pattern> {
    static std::string action(std::string_view quoted) {
        std::string decoded;
        ready::append_unescaped(decoded, quoted.substr(1, quoted.size() - 2));
        return decoded;
    }
};

struct number : token<number_pattern> {
    static action_result<node> action(std::string_view digits) {
        if (digits.find_first_of(".eE") == std::string_view::npos && digits != "-0")
            if (auto whole = ready::to_integer<std::int64_t>(digits)) return node{*whole};
        auto real = ready::to_floating<double>(digits);
        if (!real) return real.error();
        return node{*real};
    }
};

template <fixed_text Word, auto Value>
struct constant : lit<Word> {
    static node action() { return {Value}; }
};

struct member : seq<string, lit<":">, value> {
    using value_type = members::value_type;
};

struct object : seq<lit<"{">, opt<list<member, lit<",">>>, lit<"}">> {
    static node action(std::optional<members> all) { return {std::move(all).value_or(members())}; }
};

struct array : seq<lit<"[">, opt<list<value, lit<",">>>, lit<"]">> {
    static node action(std::optional<items> all) { return {std::move(all).value_or(items())}; }
};

struct value
    : alt<object, array, string, number, constant<"true", true>, constant<"false", false>, constant<"null", nullptr>> {
    using value_type = node;
    static constexpr auto display_name = "a value";
};

// Printing and destroying a node recurse, so this grammar allows less nesting than the parser could.
struct text : grammar<value, ready::white_space, max_depth<1000>> {};

inline void print(std::string& out, std::nullptr_t) { out += "null"; }
inline void print(std::string& out, bool truth) { out += truth ? "true" : "false"; }
inline void print(std::string& out, const node& each);

template <class Number>
    requires std::is_arithmetic_v<Number>
void print(std::string& out, Number amount) {
    char digits[32];
    out.append(digits, std::to_chars(digits, digits + sizeof digits, amount).ptr);
}

inline void print(std::string& out, const std::string& characters) {
    out += '"';
    for (const char letter : characters) {
        const auto byte = static_cast<unsigned char>(letter);
        if (letter == '"' || letter == '\\') (out += '\\') += letter;
        else if (letter == '\n') out += "\\n";
        else if (byte < 0x20 || byte == 0x7F)
            ((out += "\\u00") += "01234567"[byte >> 4U]) += "0123456789abcdef"[byte & 15U];
        else out += letter;
    }
    out += '"';
}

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
