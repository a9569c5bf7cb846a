// A grammar as its file gives it.
#pragma once

#include <augur/unicode.hpp>

#include <map>

namespace tool {

namespace detail = augur::detail;
using augur::text_place;

/// A mistake in the file, or a limit that it passes.
struct slip {
    std::string message;
    text_place place;
};

struct expression {
    enum kind_type { literal, characters, regex, name, sequence, choice, option, star, plus, difference };

    kind_type kind = sequence;
    text_place place{};
    std::string text{};
    std::vector<expression> children{};
    std::vector<int> bounds{}; ///< of `characters`: the first member, the first that is not, and so on

    /// Whether both say the same, wherever they stand.
    friend bool operator==(const expression& one, const expression& other) {
        return one.kind == other.kind && one.text == other.text && one.bounds == other.bounds &&
               one.children == other.children;
    }
};

/// A sequence or a choice; of one part, that part.
inline expression joined(expression::kind_type kind, text_place place, std::vector<expression>&& parts) {
    if (parts.size() == 1) return std::move(parts[0]);
    return {kind, place, {}, std::move(parts)};
}

/// What the notation of `part` holds: `opt<A, B>` is `(A B)?`.
inline const std::vector<expression>& parts_of(const expression& part) {
    const bool repeats = part.kind >= expression::option && part.kind <= expression::plus;
    return repeats && part.children[0].kind == expression::sequence && !part.children[0].children.empty()
               ? part.children[0].children
               : part.children;
}

void for_each_name(const expression& part, auto&& visit) {
    if (part.kind == expression::name) visit(part);
    for (const expression& child : part.children) for_each_name(child, visit);
}

struct rule {
    std::string name;
    text_place place;
    expression body;
    bool is_token = false;
};

struct text_grammar {
    std::vector<rule> rules;
    std::map<std::string, std::size_t> indices;
    bool textbook = false;

    /// Gives the rule of that name, and whether it is the new one.
    std::pair<rule&, bool> add(rule&& added) {
        if (rules.size() >= detail::grammar_limits::named_types)
            throw slip{"a grammar can have up to " + std::to_string(rules.size()) + " rules", added.place};
        const auto [known, fresh] = indices.emplace(added.name, rules.size());
        if (fresh) rules.push_back(std::move(added));
        return {rules[known->second], fresh};
    }

    [[nodiscard]] std::size_t index_of(const expression& use) const {
        const auto found = indices.find(use.text);
        if (found == indices.end()) throw slip{"no rule is called " + augur::printable(use.text), use.place};
        return found->second;
    }
};

slip slip_of(const auto& error) { return {error.description(), {error.offset, error.line, error.column, error.size}}; }

} // namespace tool
