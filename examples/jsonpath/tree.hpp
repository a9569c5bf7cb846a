// A JSONPath query as a tree, and the rules of RFC 9535, 2.4.3 for the types in it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace jsonpath {

struct expression;

struct wildcard {};

struct slice {
    std::optional<std::int64_t> start, end, step;
};

struct filter {
    std::vector<expression> condition; ///< exactly one
};

using selection = std::variant<std::string, wildcard, slice, std::int64_t, filter>;

struct path_step {
    bool descends = false;
    std::vector<selection> selectors;
};

struct query {
    bool relative = false;
    std::vector<path_step> steps;
};

enum class type : unsigned char { value, logical, nodes };

struct call {
    std::string name;
    type result = type::value;
    std::vector<expression> arguments;
};

/// A comparison, `&&`, `||`, `!`, or `(` for parentheses.
struct operation {
    std::string sign;
    std::vector<expression> operands;
};

using constant = std::variant<std::nullptr_t, bool, double, std::string>;

struct expression {
    std::variant<constant, query, call, operation> form;
};

/// Whether a query gives at most one node.
inline bool is_singular(const query& path) {
    return std::ranges::all_of(path.steps, [](const path_step& step) {
        return !step.descends && step.selectors.size() == 1 &&
               (std::holds_alternative<std::string>(step.selectors[0]) ||
                std::holds_alternative<std::int64_t>(step.selectors[0]));
    });
}

/// Whether an expression can stand where that type is declared.
inline bool fits(const expression& given, type wanted) {
    if (const auto* const path = std::get_if<query>(&given.form)) return wanted != type::value || is_singular(*path);
    if (const auto* const called = std::get_if<call>(&given.form))
        return called->result == wanted || (called->result == type::nodes && wanted == type::logical);
    return wanted == (std::holds_alternative<constant>(given.form) ? type::value : type::logical);
}

struct signature {
    std::string_view name;
    type result;
    std::vector<type> parameters;
};

inline const signature* signature_of(std::string_view name) {
    static const signature all[] = {{"length", type::value, {type::value}},
                                    {"count", type::value, {type::nodes}},
                                    {"match", type::logical, {type::value, type::value}},
                                    {"search", type::logical, {type::value, type::value}},
                                    {"value", type::value, {type::nodes}}};
    const auto* const found = std::ranges::find(all, name, &signature::name);
    return found == std::end(all) ? nullptr : found;
}

} // namespace jsonpath
