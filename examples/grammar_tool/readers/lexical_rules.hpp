// Which rules are tokens, where a notation does not say so; and what pgen's grammars leave to Python's tokenizer.
#pragma once

#include "../grammar/options.hpp"
#include "../grammar/text_grammar.hpp"
#include "abnf.hpp"

namespace tool {

inline bool has_capitals_only(std::string_view name) {
    return std::ranges::none_of(name, [](char letter) { return letter >= 'a' && letter <= 'z'; });
}

/// Whether `part` is one character of several, among them a letter or a digit.
inline bool is_alphabet(const text_grammar& found, const expression& part, int depth = 0) {
    constexpr int deepest = 8;
    if (part.kind == expression::name)
        return depth < deepest && found.indices.contains(part.text) &&
               is_alphabet(found, found.rule_of(part).body, depth + 1);
    if (part.kind != expression::choice)
        return part.kind == expression::characters || part.kind == expression::regex ||
               part.kind == expression::difference;
    bool any = false;
    for (const expression& child : part.children) {
        const bool single = child.kind == expression::literal && child.text.size() == 1;
        if (!single && !is_alphabet(found, child, depth + 1)) return false;
        any = any || !single || detail::is_letter(child.text[0]) || detail::is_digit(child.text[0]);
    }
    return any;
}

/// Whether `part`, which is regular, only chooses among signs. Such classes overlap, as Go's `unary_op` and `add_op`
/// do.
inline bool lists_signs(const text_grammar& found, const expression& part, int depth = 0) {
    constexpr int deepest = 8;
    return part.kind == expression::choice && std::ranges::all_of(part.children, [&](const expression& child) {
               if (child.kind == expression::name)
                   return depth < deepest && lists_signs(found, found.rule_of(child).body, depth + 1);
               return child.kind == expression::literal && std::ranges::none_of(child.text, detail::is_word_byte);
           });
}

/// The rules that need no recursion, however deep one looks.
inline std::set<std::string> regular_rules(const text_grammar& found) {
    std::set<std::string> regular;
    for (bool changed = true; std::exchange(changed, false);)
        for (const rule& each : found.rules) {
            bool all = true;
            for_each_name(each.body, [&](const expression& use) { all = all && regular.contains(use.text); });
            if (all && regular.insert(each.name).second) changed = true;
        }
    return regular;
}

/// A rule of a manual is a token if it spells something out of an alphabet. Where names begin in both cases, as Go's
/// do, the small ones are tokens, but for lists of signs.
inline void find_manual_tokens(text_grammar& found, const options& chosen) {
    const auto is_small = [](const rule& each) { return each.name[0] >= 'a'; };
    const bool by_case = std::ranges::any_of(
        found.rules, [&](const rule& each) { return !is_small(each) && !has_capitals_only(each.name); });
    const std::set<std::string> regular = regular_rules(found);
    const emptiness empty(found);
    for (rule& each : found.rules) {
        bool spells = false;
        bool has_words = false;
        for_each_part(each.body, [&](const expression& part) {
            spells = spells || is_alphabet(found, part);
            if (part.kind == expression::name && found.indices.contains(part.text))
                has_words = has_words || (found.rule_of(part).is_token && !is_alphabet(found, part));
        });
        const bool starts = std::ranges::find(chosen.starts, each.name) != chosen.starts.end();
        each.is_token =
            each.is_token ||
            (regular.contains(each.name) && !empty.has(each.body) && !(starts && has_words) &&
             (by_case ? is_small(each) && !lists_signs(found, each.body) : spells || has_capitals_only(each.name)));
    }
}

/// Gives rules to the tokens in capitals that have none. It notes what it has assumed.
inline void add_python_tokens(text_grammar& found, options& chosen) {
    const std::map<std::string, std::string> patterns{
        {"NAME", R"([A-Za-z_\u00AA-\u{10FFFF}][A-Za-z0-9_\u00AA-\u{10FFFF}]*)"},
        {"NUMBER", R"(0[xXoObB][0-9A-Fa-f_]+|([0-9][0-9_]*(\.[0-9_]*)?|\.[0-9][0-9_]*)([eE][-+]?[0-9_]+)?[jJlL]?)"},
        {"STRING",
         R"re([rRbBuUfF]{0,2}('([^'\\\n]|\\[\s\S])*'|"([^"\\\n]|\\[\s\S])*"|'''('{0,2}([^'\\]|\\[\s\S]))*'''|"""("{0,2}([^"\\]|\\[\s\S]))*"""))re"}};
    std::vector<expression> missing;
    for (const rule& each : found.rules)
        for_each_name(each.body, [&](const expression& use) { missing.push_back(use); });
    for (const expression& use : missing) {
        if (found.indices.contains(use.text) || !has_capitals_only(use.text)) continue;
        rule made{use.text, use.place, {expression::sequence, use.place}, use.text != "ENDMARKER"};
        if (patterns.contains(use.text)) made.body = {expression::regex, use.place, patterns.at(use.text)};
        else if (made.is_token) made.body = {expression::literal, use.place, abnf::folded(use.text)};
        if (made.is_token)
            chosen.notes.push_back(use.text + " is " +
                                   (patterns.contains(use.text) ? "Python's" : "the word " + made.body.text) +
                                   "; --token " + use.text + "=REGEX gives another");
        found.add(std::move(made));
    }
    if (chosen.skips.empty()) chosen.skips = {R"([ \t\f]+)", R"(#[^\r\n]*)", R"(\\\r?\n)"};
}

/// Applies `--token` and `--layout`.
inline void add_given_tokens(text_grammar& found, options& chosen) {
    for (const std::string& given : chosen.tokens) {
        const std::size_t sign = given.find('=');
        const std::string name = given.substr(0, sign);
        if (name.empty() || (sign == std::string::npos && !found.indices.contains(name)))
            throw usage_error{"no rule is called " + name};
        rule& token = found.add({name, found.rules[0].place, {}}).first;
        token.is_token = true;
        if (sign != std::string::npos) token.body = {expression::regex, token.place, given.substr(sign + 1)};
    }
    if (chosen.layout.empty() && found.written_in == notation::pgen) chosen.layout = {"NEWLINE", "INDENT", "DEDENT"};
    for (rule& each : found.rules)
        for_each_part(each.body, [&](expression& part) {
            const bool symbol = part.kind == expression::name ||
                                (part.kind == expression::literal && found.written_in == notation::textbook);
            if (const auto at = std::ranges::find(chosen.layout, part.text); symbol && at != chosen.layout.end())
                part = {static_cast<expression::kind_type>(expression::newline + (at - chosen.layout.begin())),
                        part.place};
        });
}

} // namespace tool
