// A grammar as its file gives it.
#pragma once

#include <augur/unicode.hpp>

#include <algorithm>
#include <map>
#include <memory>
#include <set>

namespace tool {

namespace detail = augur::detail;
using augur::text_place;

/// A mistake in the file, or a limit that it passes.
struct file_error {
    std::string message;
    text_place place;
    std::vector<file_error> others{}; ///< of the same kind
};

struct expression {
    enum kind_type {
        literal,
        characters,
        regex,
        name,
        sequence,
        choice,
        option,
        star,
        plus,
        difference,
        repeat, ///< its `bounds` are the least and the most times, or -1
        prose,  ///< words for a reader
        // What the tool puts in.
        token, ///< its child as one regex
        as_text,
        newline,
        indent,
        dedent,
        operators, ///< an atom, and then levels
        level,     ///< its `bounds` are its `form`, and its `text` and `label` the labels of its two operands
        text_end,
        complement, ///< any character or token but its child, if it has one
    };

    kind_type kind = sequence;
    text_place place{};
    std::string text{};
    std::vector<expression> children{};
    std::vector<int>
        bounds{}; ///< of `characters`: the first member, the first that is not, and so on; a `text` spells them
    bool any_case = false; ///< of a literal
    int id = 0;            ///< tells it from all others, and stays with its copies
    // Only ANTLR has these.
    bool is_lazy = false;      ///< of an option or a loop
    bool groups_right = false; ///< of an alternative
    bool is_alias = false;     ///< of the name of a token that the file writes as its literal
    std::string label{};       ///< it ends in `+` if it collects a list

    /// Whether both say the same, wherever they stand.
    friend bool operator==(const expression& one, const expression& other) {
        return one.kind == other.kind && one.text == other.text && one.bounds == other.bounds &&
               one.any_case == other.any_case && one.is_lazy == other.is_lazy && one.children == other.children;
    }
};

/// A sequence or a choice; of one part, that part.
inline expression joined(expression::kind_type kind, text_place place, std::vector<expression>&& parts) {
    if (parts.size() == 1) return std::move(parts[0]);
    return {kind, place, {}, std::move(parts)};
}

inline expression around(expression::kind_type kind, expression part) {
    expression whole{kind, part.place};
    whole.children.push_back(std::move(part));

    return whole;
}

/// `part` from `least` to `most` times; without end if that is -1.
inline expression repeated(expression part, int least, int most) {
    if (most == 0) return {expression::sequence, part.place};
    if (least == 1 && most == 1) return part;
    if (least == 0 && most == 1) return around(expression::option, std::move(part));
    if (least <= 1 && most < 0) return around(least == 0 ? expression::star : expression::plus, std::move(part));
    expression whole = around(expression::repeat, std::move(part));
    whole.bounds = {least, most};
    return whole;
}

inline bool is_loop(const expression& part) {
    return part.kind == expression::star || part.kind == expression::plus || part.kind == expression::repeat;
}

/// What the notation of `part` holds: `opt<A, B>` is `(A B)?`.
inline const std::vector<expression>& parts_of(const expression& part) {
    const bool spreads = part.kind == expression::option || is_loop(part) || part.kind == expression::as_text;
    return spreads && part.children[0].kind == expression::sequence && !part.children[0].children.empty()
               ? part.children[0].children
               : part.children;
}

/// Visits `part` and all within it. It looks into a token only if `deeply`.
void for_each_part(auto& part, auto&& visit, bool deeply = true) {
    visit(part);
    if (!deeply && (part.kind == expression::token || part.kind == expression::difference)) return;
    for (auto& child : part.children) for_each_part(child, visit, deeply);
}

void for_each_name(const expression& part, auto&& visit) {
    for_each_part(part, [&](const expression& each) {
        if (each.kind == expression::name) visit(each);
    });
}

/// In which mode the lexer looks for a token, and what it does after it. The first mode has no name.
struct lexer_commands {
    std::string mode;
    int modes_left = 0;
    std::vector<std::string> modes_entered{};
    bool is_skipped = false;

    void leave_mode() {
        if (modes_entered.empty()) ++modes_left;
        else modes_entered.pop_back();
    }
    [[nodiscard]] bool changes_mode() const { return modes_left > 0 || !modes_entered.empty(); }
    [[nodiscard]] bool is_plain() const { return mode.empty() && !changes_mode() && !is_skipped; }
};

struct rule {
    std::string name;
    text_place place;
    expression body;
    bool is_token = false;
    bool is_nameless = false; ///< a token that the tool has made, whose name is its notation
    int parentheses = 0; ///< empty groups before its regex, which keep it apart from other tokens with the same one
    bool has_node = true;
    bool is_dropped = false; ///< whether it yields nothing
    std::string part_of{};   ///< for the atom or an operator of an `operators`, the rule whose struct it makes
    lexer_commands commands{};
    std::string nesting_pattern{}; ///< of a `recursive_token`, whose body is its opening
};

/// The rules that stand for ANTLR's `EOF`: at the end of the grammar, and elsewhere.
inline constexpr std::string_view end_names[] = {"end of text", "end ahead"};

enum class notation : unsigned char { w3c, textbook, abnf, manual, pgen, antlr };

/// For each notation, its name for `--notation`, and in a message.
inline constexpr std::string_view notation_names[][2] = {
    {"w3c", "W3C EBNF"},           {"bnf", "textbook BNF"},     {"abnf", "ABNF"},
    {"manual", "a manual's EBNF"}, {"pgen", "pgen's notation"}, {"antlr", "ANTLR 4"}};

struct text_grammar {
    std::vector<rule> rules;
    std::map<std::string, std::size_t> indices;
    notation written_in = notation::w3c;
    /// If the tokens are made of other rules than these, those.
    std::shared_ptr<const text_grammar> lexical{};
    /// The tokens and literals that the lexer has even if no rule uses them. The earlier wins a tie.
    std::vector<expression> ranked{};

    /// Gives the rule of that name, and whether it is the new one.
    std::pair<rule&, bool> add(rule&& added) {
        if (const int scale = written_in == notation::antlr ? detail::grammar_limits::loaded_scale : 1;
            std::ssize(rules) >= detail::grammar_limits::named_types * scale)
            throw file_error{"a grammar can have up to " + std::to_string(rules.size()) + " rules", added.place};
        const auto [known, fresh] = indices.emplace(added.name, rules.size());
        if (fresh) rules.push_back(std::move(added));
        return {rules[known->second], fresh};
    }

    [[nodiscard]] std::size_t index_of(const expression& use) const {
        const auto found = indices.find(use.text);
        if (found == indices.end()) throw file_error{"no rule is called " + augur::printable(use.text), use.place};
        return found->second;
    }

    [[nodiscard]] const rule& rule_of(const expression& use) const { return rules[index_of(use)]; }
};

/// The bounds of the characters that are in `kept` and not in `removed`.
inline detail::ints without(detail::int_span kept, detail::int_span removed) {
    return detail::complement(detail::unite_ranges(detail::complement(kept, detail::last_code_point), removed),
                              detail::last_code_point);
}

inline detail::ints surrogates() { return detail::ints::of({detail::first_surrogate, detail::last_surrogate + 1}); }

inline detail::int_span span_of(const std::vector<int>& numbers) {
    return {numbers.data(), static_cast<int>(numbers.size())};
}

file_error error_in_file(const auto& error) {
    return {error.description(), {error.offset, error.line, error.column, error.size}};
}

inline file_error prose_error(const expression& part) {
    return {"the start needs this, but it is only described in words. Write it as rules, or give it with --token "
            "NAME=REGEX",
            part.place};
}

/// Tells which parts of a grammar can match the empty string. A name without a rule cannot.
class emptiness {
public:
    explicit emptiness(const text_grammar& grammar) : emptiness(grammar, [](const rule& /*each*/) { return true; }) {}

    /// Only a rule that `counts` is taken to be empty.
    emptiness(const text_grammar& grammar, const std::predicate<const rule&> auto& counts) {
        for (bool changed = true; std::exchange(changed, false);)
            for (const rule& each : grammar.rules)
                if (has(each.body) && !rules_.contains(each.name) && counts(each))
                    changed = rules_.insert(each.name).second;
    }

    [[nodiscard]] bool has(const expression& part) const {
        const auto inner = [&](const expression& child) { return has(child); };
        switch (part.kind) {
        case expression::name: return rules_.contains(part.text);
        case expression::choice: return std::ranges::any_of(part.children, inner);
        case expression::option:
        case expression::star: return true;
        case expression::repeat: return part.bounds[0] == 0 || has(part.children[0]);
        case expression::sequence:
        case expression::plus:
        case expression::as_text: return std::ranges::all_of(part.children, inner);
        default: return false;
        }
    }

private:
    std::set<std::string> rules_;
};

} // namespace tool
