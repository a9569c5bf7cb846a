// Reads the BNF of textbooks and slides. A symbol that has no rule is a terminal.
#pragma once

#include "../grammar/text_grammar.hpp"

namespace tool::bnf {
using namespace augur;

inline constexpr fixed_text word_pattern =
    R"([A-Za-z0-9_\u00C0-\u03B4\u03B6-\u03F4\u03F6-\u1FFF\u2080-\u2089\u3040-\uD7FF]+['\u2019\u2032]*)";
inline constexpr fixed_text bracketed_pattern = R"(<[A-Za-z]([A-Za-z0-9_' -]*[A-Za-z0-9_'])?>)";

inline std::string name_in(std::string_view text) {
    std::string name(text.starts_with('<') ? text.substr(1, text.size() - 2) : text);
    for (const std::string_view prime : {"\u2019", "\u2032"})
        for (std::size_t at = name.find(prime); at != std::string::npos; at = name.find(prime, at))
            name.erase(at + 1, prime.size() - 1)[at] = '\'';
    return name;
}

struct head : token<"(" + word_pattern + "|" + bracketed_pattern + R"()[ \t\xA0]*(-?->|\u2192|\u27F6|::=))"> {
    static constexpr auto display_name = "the start of a rule";
    static rule action(text_place place, std::string_view text) {
        const std::size_t arrow = text.size() - (text.ends_with("->") && !text.ends_with("-->") ? 2 : 3);
        text = text.substr(0, arrow);
        while (text.ends_with(' ') || text.ends_with('\t') || text.ends_with("\u00A0"))
            text.remove_suffix(text.back() == '\xA0' ? 2 : 1);
        return {name_in(text), place, {}};
    }
};

struct word : word_token<word_pattern> {
    static constexpr auto display_name = "a symbol";
    static expression action(text_place place, std::string_view text) {
        return {expression::name, place, name_in(text)};
    }
};

/// Its place is longer than its name, which tells that it must have a rule.
struct bracketed : token<bracketed_pattern> {
    static constexpr auto display_name = "a symbol";
    static expression action(text_place place, std::string_view text) {
        return {expression::name, place, name_in(text)};
    }
};

struct quoted : token<R"('[^'\r\n]+'|"[^"\r\n]+")"> {
    static constexpr auto display_name = "a symbol";
    static expression action(text_place place, std::string_view text) {
        return {expression::literal, place, std::string(text.substr(1, text.size() - 2))};
    }
};

/// A bracket or a separator by itself, and other signs in a run, as `:=` is.
struct sign : token<R"([()\[\]{},;\xA1-\xBF\u2000-\u2018\u2020-\u2031\u2190-\u2BFF]|[!#$%&*+\-./:<=>?@\\^`~]+)"> {
    static constexpr auto display_name = "a symbol";
    static expression action(text_place place, std::string_view text) {
        return {expression::literal, place, std::string(text)};
    }
};

struct nothing : alt<lit<"epsilon">, lit<"\u03B5">, lit<"\u03F5">> {
    static expression action() { return {}; }
};

struct symbols : star<alt<word, bracketed, quoted, sign, nothing>> {
    static expression action(text_place place, std::vector<expression>&& all) {
        std::erase(all, expression{});
        return {expression::sequence, place, {}, std::move(all)};
    }
};

/// As in `number -> /[0-9]+/`. It fills the rest of its line, and has no blank at either end.
struct pattern : token<R"(/[^ \r\n]([^\r\n]*[^ \r\n])?/[ \t]*(?![^\r\n]))"> {
    static constexpr auto display_name = "a /regex/";
    static expression action(text_place place, std::string_view text) {
        return {expression::regex, place, std::string(text.substr(1, text.rfind('/') - 1))};
    }
};

struct first_line : seq<head, alt<pattern, list<symbols, lit<"|">>>, newline_token> {};
struct further_line : seq<plus<lit<"|">, symbols>, newline_token> {};

struct definition : seq<first_line, star<further_line>> {
    using lines = std::vector<std::vector<expression>>;

    static void action(text_grammar& found, rule&& defined, expression&& regex, lines&& more) {
        const text_place place = defined.place;
        defined.body = std::move(regex);
        defined.is_token = true;
        if (!found.add(std::move(defined)).second || !more.empty())
            throw file_error{"a token can have only one definition", place};
    }

    static void action(text_grammar& found, rule&& defined, std::vector<expression>&& first, lines&& more) {
        const text_place place = defined.place;
        defined.body = {expression::choice, place};
        rule& known = found.add(std::move(defined)).first;
        if (known.is_token) throw file_error{"a token can have only one definition", place};
        more.insert(more.begin(), std::move(first));
        for (auto& line : more) known.body.children.insert(known.body.children.end(), line.begin(), line.end());
    }
};

struct file
    : grammar<plus<definition>, contextual, order<pattern, sign>, skip<R"([ \t\xA0]+)">, skip<R"((//|#) [^\r\n]*)">> {};

/// `TE'` and `aSb` are several symbols, because each of their capitals has a rule. Otherwise it gives none.
inline std::vector<expression> split(const text_grammar& found, const expression& run) {
    std::vector<expression> parts;
    bool any_rule = false;
    for (std::size_t at = 0, end = 0; at < run.text.size(); at = end) {
        end = std::min(run.text.size(), run.text.find_first_not_of('\'', at + 1));
        const std::string letter = run.text.substr(at, end - at);
        const bool capital = letter[0] >= 'A' && letter[0] <= 'Z';
        if (capital ? !found.indices.contains(letter)
                    : letter.size() > 1 || !detail::is_word_byte(letter[0]) || letter[0] == '_' ||
                          detail::byte_at(letter.data()) >= 0x80)
            return {};
        parts.push_back({capital ? expression::name : expression::literal, run.place, letter});
        any_rule = any_rule || capital;
    }
    if (!any_rule) parts.clear();
    return parts;
}

/// Tells rules from terminals, now that all rules are known.
inline expression resolved(const text_grammar& found, const expression& alternative) {
    std::vector<expression> all;
    for (const expression& symbol : alternative.children) {
        if (symbol.kind != expression::name || found.indices.contains(symbol.text)) {
            all.push_back(symbol);
        } else if (symbol.place.size > symbol.text.size() && !symbol.text.ends_with('\'')) {
            all.push_back(symbol); // it stood in <>, so its missing rule is an error
        } else if (const auto parts = split(found, symbol); !parts.empty()) {
            all.insert(all.end(), parts.begin(), parts.end());
        } else {
            all.push_back(
                {symbol.text.ends_with('\'') ? expression::name : expression::literal, symbol.place, symbol.text});
        }
    }
    return joined(expression::sequence, alternative.place, std::move(all));
}

inline text_grammar read(std::string_view text) {
    text_grammar found;
    found.written_in = notation::textbook;
    if (const auto result = parse<file>(text, found); !result) throw error_in_file(result.error());
    for (rule& each : found.rules) {
        if (each.is_token) continue;
        std::vector<expression> alternatives = std::move(each.body.children);
        for (expression& alternative : alternatives) alternative = resolved(found, alternative);
        each.body = joined(expression::choice, each.place, std::move(alternatives));
    }
    return found;
}

} // namespace tool::bnf
