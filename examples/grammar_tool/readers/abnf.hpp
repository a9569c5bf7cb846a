// Reads ABNF by RFC 5234 and 7405, with the lists of RFC 9110, as it is pasted from an RFC.
#pragma once

#include "../grammar/options.hpp"
#include "../grammar/text_grammar.hpp"
#include "ebnf.hpp"

namespace tool::abnf {

using namespace augur;

inline constexpr int most_repeats = 10'000;
inline constexpr int largest_list_element = 1000;

inline constexpr std::string_view core_rules = R"(
    ALPHA = %x41-5A / %x61-7A    BIT = "0" / "1"     CHAR = %x01-7F           CR = %x0D
    CRLF = CR LF                 DIGIT = %x30-39     CTL = %x00-1F / %x7F     DQUOTE = %x22
    HEXDIG = DIGIT / "A" / "B" / "C" / "D" / "E" / "F"                        HTAB = %x09
    LF = %x0A                    OCTET = %x00-FF     LWSP = *(WSP / CRLF WSP) SP = %x20
    VCHAR = %x21-7E              WSP = SP / HTAB)";

inline constexpr fixed_text name_pattern = "[A-Za-z][A-Za-z0-9_-]*";

/// As one token, it tells where the rule before it ends, however the lines are indented.
struct head : token<name_pattern + R"([\s\xA0]*=/?)"> {
    static constexpr auto display_name = "the start of a rule";
    static std::pair<rule, bool> action(text_place place, std::string_view text) {
        return {{std::string(text.substr(0, text.find_first_of("= \t\r\n\f\v\xC2"))), place, {}}, text.ends_with('/')};
    }
};

struct reference : token<name_pattern> {
    static constexpr auto display_name = "a name";
    static expression action(text_place place, std::string_view text) {
        return {expression::name, place, std::string(text)};
    }
};

/// In single quotes, as OData writes them, case matters.
struct quoted : token<R"((%[sSiI])?"[ !#-~]*"|'[ -&(-~]*')"> {
    static constexpr auto display_name = "a string";
    static expression action(text_place place, std::string_view text) {
        const std::size_t open = text.starts_with('%') ? 2 : 0;
        const std::string inside(text.substr(open + 1, text.size() - open - 2));
        const bool exact = text.starts_with('\'') || (open > 0 && detail::to_lower(text[1]) == 's');
        if (inside.empty()) return {expression::sequence, place};
        return {expression::literal, place, inside, {}, {}, !exact && std::ranges::any_of(inside, detail::is_letter)};
    }
};

struct numbers : token<R"(%[xXdDbB][0-9A-Fa-f]+(-[0-9A-Fa-f]+|(\.[0-9A-Fa-f]+)*))"> {
    static constexpr auto display_name = "a value";
    static expression action(text_place place, std::string_view text) {
        const int base = detail::to_lower(text[1]) == 'x' ? 16 : detail::to_lower(text[1]) == 'd' ? 10 : 2;
        std::vector<int> codes;
        for (std::size_t at = 2, end = 0; at < text.size(); at = end + 1) {
            end = std::min(text.size(), text.find_first_of(".-", at));
            const auto code = ready::to_integer<int>(text.substr(at, end - at), base);
            if (!code || *code > detail::last_code_point)
                throw file_error{"a value has only the digits of its base, and is at most %x10FFFF", place};
            codes.push_back(*code);
        }
        if (text.find('-') != std::string_view::npos) {
            if (codes[1] < codes[0]) throw file_error{"a range must go from a character to a later one", place};
            return ebnf::characters_in({codes[0], codes[1] + 1}, place);
        }
        std::vector<expression> parts;
        for (const int code : codes) {
            expression next = ebnf::characters_in({code, code + 1}, place);
            if (!parts.empty() && parts.back().kind == expression::literal && next.kind == expression::literal)
                parts.back().text += next.text;
            else parts.push_back(std::move(next));
        }
        return joined(expression::sequence, place, std::move(parts));
    }
};

struct prose : token<"<[^>]*>"> {
    static constexpr auto display_name = "a prose value";
    static expression action(text_place place, std::string_view text) {
        return {expression::prose, place, std::string(text)};
    }
};

struct times : token<"[0-9]*[*#][0-9]*|[0-9]+"> {
    static constexpr auto display_name = "a repeat";
};

/// A list as RFC 9110, 5.6.1.2 has a recipient read it: empty elements are allowed, and do not count.
inline expression list_of(const expression& item, int least, int most) {
    const text_place& place = item.place;
    const auto in_turn = [&](std::vector<expression> parts) {
        return joined(expression::sequence, place, std::move(parts));
    };
    const expression blanks = repeated({expression::characters, place, {}, {}, {'\t', '\t' + 1, ' ', ' ' + 1}}, 0, -1);
    const expression comma = in_turn({blanks, {expression::literal, place, ","}, blanks});
    if (least == 0 && most < 0)
        return in_turn({repeated(item, 0, 1), repeated(in_turn({comma, repeated(item, 0, 1)}), 0, -1)});
    if (most == 0) return repeated(comma, 0, -1);
    const expression more =
        repeated(in_turn({repeated(comma, 1, -1), item}), std::max(least - 1, 0), most < 0 ? -1 : most - 1);
    return in_turn(
        {repeated(comma, 0, -1), repeated(in_turn({item, more, repeated(comma, 0, -1)}), std::min(least, 1), 1)});
}

struct alternation;

struct optional_part : seq<lit<"[">, alternation, lit<"]">> {
    static expression action(expression&& part) { return repeated(std::move(part), 0, 1); }
};

struct element : alt<reference, quoted, numbers, prose, optional_part, seq<lit<"(">, alternation, lit<")">>> {};

struct repetition : seq<opt<times>, element> {
    static expression action(text_place place, std::optional<std::string_view> repeat, expression&& part) {
        if (!repeat) return std::move(part);
        const auto number = [&](std::string_view digits, int otherwise) {
            if (digits.empty()) return otherwise;
            const auto value = ready::to_integer<int>(digits);
            if (!value || *value > most_repeats)
                throw file_error{"a repeat can be up to " + std::to_string(most_repeats), place};
            return *value;
        };
        const std::size_t sign = repeat->find_first_of("*#");
        const int least = number(repeat->substr(0, sign), 0);
        const int most = sign == std::string_view::npos ? least : number(repeat->substr(sign + 1), -1);
        if (most >= 0 && most < least)
            throw file_error{"the most times of a repeat cannot be fewer than the least", place};
        if (repeat->find('#') == std::string_view::npos) return repeated(std::move(part), least, most);
        int size = 0;
        for_each_part(part, [&](const expression& /*each*/) { ++size; });
        if (size > largest_list_element)
            throw file_error{"the element of this list is too large; give it a rule", place};
        return list_of(part, least, most);
    }
};

struct concatenation : plus<repetition> {
    static expression action(text_place place, std::vector<expression>&& all) {
        std::erase(all, expression{});
        return joined(expression::sequence, place, std::move(all));
    }
};

/// RFC 2616 has `|`.
struct alternation : list<concatenation, alt<lit<"/">, lit<"|">>> {
    static expression action(text_place place, std::vector<expression>&& all) {
        return joined(expression::choice, place, std::move(all));
    }
};

inline std::string folded(std::string name) {
    for (char& letter : name) letter = static_cast<char>(detail::to_lower(letter));
    return name;
}

/// The name of a rule as its definition spells it; or `name`, if there is none.
inline std::string spelling_of(const text_grammar& found, const std::string& name) {
    for (const rule& each : found.rules)
        if (each.name.size() == name.size() && folded(each.name) == folded(name)) return each.name;
    return name;
}

struct reader {
    text_grammar found;
    const text_grammar& core;
    options& chosen;

    [[nodiscard]] bool are_in_one_file(const text_place& one, const text_place& other) const {
        return std::ranges::upper_bound(chosen.file_starts, one.offset) ==
               std::ranges::upper_bound(chosen.file_starts, other.offset);
    }

    /// A core rule, as if it stood at `place`.
    [[nodiscard]] static expression core_body(const rule& each, const text_place& place) {
        expression body = each.body;
        for_each_part(body, [&](expression& part) { part.place = place; });
        return body;
    }
};

struct definition : seq<head, alternation> {
    static void action(reader& state, std::pair<rule, bool>&& start, expression&& body) {
        auto& [defined, extends] = start;
        const text_place place = defined.place;
        defined.name = spelling_of(state.found, defined.name);
        const auto core = state.core.indices.find(spelling_of(state.core, defined.name));
        const bool extends_core = extends && core != state.core.indices.end();
        defined.body = extends_core ? reader::core_body(state.core.rules[core->second], place) : body;
        const auto [known, fresh] = state.found.add(std::move(defined));
        if (fresh ? !extends_core : !extends && known.body == body) return;
        if (extends) {
            if (known.body.kind != expression::choice) known.body = around(expression::choice, std::move(known.body));
            if (body.kind != expression::choice) body = around(expression::choice, std::move(body));
            std::ranges::move(body.children, std::back_inserter(known.body.children));
        } else if (state.are_in_one_file(known.place, place)) {
            throw file_error{known.name + " has another definition on line " + std::to_string(known.place.line) +
                                 "; =/ adds to it",
                             place};
        } else if (known.body.kind == expression::prose) { // as in: host = <host, see RFC 3986>
            known.body = std::move(body);
            known.place = place;
        } else if (body.kind != expression::prose) {
            state.chosen.warnings.push_back(
                {"an earlier file defines " + known.name + " otherwise, and that is taken", place});
        }
    }
};

/// It also skips the lines at the foot and the head of a page.
struct file : grammar<plus<definition>, skip<R"([\s\xA0]+)">, skip<R"(;[^\r\n]*)">,
                      skip<R"([A-Z][^\r\n;="]*  \[Page [0-9]+\]|RFC [0-9]+  [^\r\n]*)">, max_depth<100>> {};

/// Whether ABNF can read a text, and how far.
inline std::optional<file_error> first_error(std::string_view text) {
    const auto result = validate<file>(text);
    return result ? std::nullopt : std::optional(error_in_file(result.error()));
}

inline text_grammar read(std::string_view text, options& chosen) {
    const text_grammar none;
    options unused;
    reader core{{}, none, unused};
    static_cast<void>(parse<file>(core_rules, core));
    reader state{{}, core.found, chosen};
    if (const auto result = parse<file>(text, state); !result) throw error_in_file(result.error());
    text_grammar found = std::move(state.found);
    found.written_in = notation::abnf;
    for (const rule& each : core.found.rules) {
        // A rule may send the reader there, as in: DIGIT = <see RFC 5234>.
        const auto [own, fresh] = found.add({spelling_of(found, each.name), found.rules[0].place, {}});
        if (fresh || own.body.kind == expression::prose) own.body = reader::core_body(each, own.place);
    }
    for (rule& each : found.rules)
        for_each_part(each.body, [&](expression& part) {
            if (part.kind == expression::name) part.text = spelling_of(found, part.text);
        });
    return found;
}

} // namespace tool::abnf
