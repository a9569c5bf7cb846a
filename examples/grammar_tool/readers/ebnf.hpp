// Reads the EBNF of the W3C's specifications.
#pragma once

#include "../grammar/text_grammar.hpp"

#include <algorithm>

namespace tool::ebnf {
using namespace augur;

/// Takes a character, or `#x` and its number, off `text`.
inline int take_character(std::string_view& text, const text_place& place) {
    if (text.size() < 3 || !text.starts_with("#x") || detail::hex_value(text[2]) < 0) {
        const detail::character next = detail::decode(text.data(), text.data() + text.size());
        text.remove_prefix(static_cast<std::size_t>(next.size));
        return next.code;
    }
    const std::size_t end = std::min(text.size(), text.find_first_not_of("0123456789abcdefABCDEF", 2));
    const auto code = ready::to_integer<int>(text.substr(2, end - 2), 16);
    if (!code || *code > detail::last_code_point) throw file_error{"the last character is #x10FFFF", place};
    text.remove_prefix(end);
    return *code;
}

/// Characters between `bounds`. One that is ASCII is a literal, so that it is the same token as in quotes.
inline expression characters_in(std::vector<int> bounds, const text_place& place) {
    if (bounds.size() == 2 && bounds[1] == bounds[0] + 1 && bounds[0] > 0 && bounds[0] < 0x80)
        return {expression::literal, place, std::string(1, static_cast<char>(bounds[0]))};
    return {expression::characters, place, {}, {}, std::move(bounds)};
}

inline expression read_class(std::string_view text, const text_place& place) {
    const bool negated = text.size() > 1 && text.starts_with('^');
    text.remove_prefix(negated ? 1 : 0);
    detail::ints bounds;
    while (!text.empty()) {
        const int low = take_character(text, place);
        int high = low;
        if (text.size() > 1 && text[0] == '-') {
            text.remove_prefix(1);
            high = take_character(text, place);
        }
        if (high < low) throw file_error{"a range must go from a character to a later one", place};
        detail::add_range(bounds, low, high);
    }
    if (negated) bounds = detail::complement(bounds, detail::last_code_point);
    return characters_in({bounds.begin(), bounds.end()}, place);
}

inline constexpr fixed_text name_pattern = "[A-Za-z_][A-Za-z0-9_]*([.-][A-Za-z0-9_]+)*";

/// A rule's number, its name and `::=`. As one token, it tells where the rule before it ends.
struct head : token<R"((\[[0-9]+[a-z]*\][ \t\xA0]*)?)" + name_pattern + R"([\s\xA0]*::=)"> {
    static constexpr auto display_name = "the start of a rule";
    static rule action(text_place place, std::string_view text) {
        const std::size_t start = text.find_first_not_of("] \t\xC2\xA0", text[0] == '[' ? text.find(']') : 0);
        return {std::string(text.substr(start, text.find_first_of(": \t\r\n\f\v\xC2", start) - start)), place, {}};
    }
};

struct reference : token<name_pattern> {
    static constexpr auto display_name = "a name";
    static expression action(text_place place, std::string_view text) {
        return {expression::name, place, std::string(text)};
    }
};

struct quoted : token<R"('[^'\r\n]*'|"[^"\r\n]*")"> {
    static constexpr auto display_name = "a literal";
    static expression action(text_place place, std::string_view text) {
        return {text.size() == 2 ? expression::sequence : expression::literal, place,
                std::string(text.substr(1, text.size() - 2))};
    }
};

struct numbered : token<"#x[0-9A-Fa-f]+"> {
    static constexpr auto display_name = "a character";
    static expression action(text_place place, std::string_view text) { return read_class(text, place); }
};

struct character_class : token<R"(\[[^\]\r\n]+\])"> {
    static constexpr auto display_name = "a class";
    static expression action(text_place place, std::string_view text) {
        // Such as [WFC: Element Type Match], which is a remark.
        if (validate<grammar<token<R"(\[ *(?i:wfc|vc|nsc|ws|xgc|gn): [^\]]*\])">>>(text))
            return {expression::sequence, place};
        return read_class(text.substr(1, text.size() - 2), place);
    }
};

struct alternatives;
struct primary : alt<reference, quoted, numbered, character_class, seq<lit<"(">, alternatives, lit<")">>> {};

struct repetition : seq<primary, opt<alt<as_value<expression::option, lit<"?">>, as_value<expression::star, lit<"*">>,
                                         as_value<expression::plus, lit<"+">>>>> {
    static expression action(text_place place, expression&& part, std::optional<expression::kind_type> sign) {
        if (!sign) return std::move(part);
        expression whole = around(*sign, std::move(part));
        whole.place = place;
        return whole;
    }
};

struct item : seq<repetition, star<lit<"-">, repetition>> {
    static expression action(text_place place, expression&& kept, std::vector<expression>&& removed) {
        removed.insert(removed.begin(), std::move(kept));
        return joined(expression::difference, place, std::move(removed));
    }
};

struct items : star<item> {
    static expression action(text_place place, std::vector<expression>&& all) {
        std::erase(all, expression{});
        return joined(expression::sequence, place, std::move(all));
    }
};

struct alternatives : list<items, lit<"|">> {
    static expression action(text_place place, std::vector<expression>&& all) {
        return joined(expression::choice, place, std::move(all));
    }
};

struct reader {
    text_grammar found;
    bool in_terminals = false;
};

struct definition : seq<head, alternatives> {
    static void action(reader& state, rule&& defined, expression&& body) {
        const text_place place = defined.place;
        defined.body = body;
        defined.is_token = state.in_terminals;
        if (const rule& known = state.found.add(std::move(defined)).first; known.body != body)
            throw file_error{known.name + " has another definition on line " + std::to_string(known.place.line), place};
    }
};

struct terminals_begin : lit<"@terminals"> {
    static void action(reader& state) { state.in_terminals = true; }
};

struct file : grammar<plus<alt<definition, terminals_begin>>, skip<R"([\s\xA0]+)">, ready::block_comments,
                      ready::line_comments<"//">, skip<R"(#([^x\r\n][^\r\n]*)?)">, max_depth<100>> {};

/// A rule in capitals is a token, unless it is the first, or needs a rule that is none, or itself.
inline void find_tokens(text_grammar& found) {
    for (bool changed = true; std::exchange(changed, false);)
        for (rule& each : found.rules) {
            if (each.is_token || &each == found.rules.data() ||
                std::ranges::any_of(each.name, [](char letter) { return letter >= 'a' && letter <= 'z'; }))
                continue;
            bool regular = true;
            for_each_name(each.body, [&](const expression& use) {
                regular = regular && found.indices.contains(use.text) && found.rule_of(use).is_token;
            });
            each.is_token = regular;
            changed = changed || regular;
        }
}

inline text_grammar read(std::string_view text) {
    reader state;
    if (const auto result = parse<file>(text, state); !result) throw error_in_file(result.error());
    find_tokens(state.found);
    return std::move(state.found);
}

} // namespace tool::ebnf
