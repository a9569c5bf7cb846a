// Reads the EBNF of language manuals (ISO 14977, Go, Protocol Buffers), and pgen's, which differs in little but the
// `:`.
#pragma once

#include "../grammar/text_grammar.hpp"
#include "ebnf.hpp"

namespace tool::manual {

using namespace augur;

struct word : token<"[A-Za-z_][A-Za-z0-9_]*(-[A-Za-z0-9_]+)*"> {
    static constexpr auto display_name = "a name";
};

using defining_sign = alt<lit<"=">, lit<":">>;

struct reference : seq<unless_ahead<word, defining_sign>, word> {
    static expression action(text_place place, std::string_view text) {
        return {expression::name, place, std::string(text)};
    }
};

/// Takes an escape of C or Go off `text`, and gives its character; or -1 if there is none.
inline int take_escape(std::string_view& text) {
    constexpr std::string_view letters = "abfnrtv\\\"'";
    if (text.size() < 2 || text[0] != '\\') return -1;
    const bool octal = detail::is_digit(text[1]);
    const std::size_t start = octal ? 1 : 2;
    const std::size_t digits = octal ? 3 : text[1] == 'x' ? 2 : text[1] == 'u' ? 4 : text[1] == 'U' ? 8 : 0;
    int code = -1;
    if (digits == 0 && letters.find(text[1]) != std::string_view::npos)
        code = detail::byte_at(&"\a\b\f\n\r\t\v\\\"'"[letters.find(text[1])]);
    if (digits > 0 && text.size() >= start + digits && detail::hex_value(text[start]) >= 0)
        if (const auto value = ready::to_integer<int>(text.substr(start, digits), octal ? 8 : 16)) code = *value;
    if (code < 0 || code > detail::last_code_point) return -1;
    text.remove_prefix(start + digits);
    return code;
}

inline std::string unescaped(std::string_view text) {
    std::string plain;
    while (!text.empty()) {
        if (const int code = take_escape(text); code >= 0) {
            detail::encode(code, [&](char unit) { plain += unit; });
        } else {
            plain += text[0];
            text.remove_prefix(1);
        }
    }
    return plain;
}

/// Escapes count within double quotes; within single ones, only if one is the whole string.
struct quoted : token<R"re("([^"\\\r\n]|\\[^"\r\n])*\\?"|"\\""|'[^'\r\n]*'|`[^`\r\n]*`)re"> {
    static constexpr auto display_name = "a literal";
    static expression action(text_place place, std::string_view text) {
        const std::string_view inside = text.substr(1, text.size() - 2);
        std::string_view rest = inside;
        const bool escapes =
            text.starts_with('"') || (text.starts_with('\'') && take_escape(rest) >= 0 && rest.empty());
        return {inside.empty() ? expression::sequence : expression::literal, place,
                escapes ? unescaped(inside) : std::string(inside)};
    }
};

struct terminal : seq<quoted, opt<alt<lit<"\u2026">, lit<"...">, lit<"..">>, quoted>> {
    static expression action(text_place place, expression&& first, std::optional<expression>&& last) {
        if (!last) return std::move(first);
        const auto code = [&](const std::string& text) {
            if (const detail::character found =
                    text.empty() ? detail::character{} : detail::decode(text.data(), text.data() + text.size());
                found.size > 0 && static_cast<std::size_t>(found.size) == text.size())
                return found.code;
            throw file_error{"both ends of a range must be single characters", place};
        };
        if (code(last->text) < code(first.text))
            throw file_error{"a range must go from a character to a later one", place};
        return ebnf::characters_in({code(first.text), code(last->text) + 1}, place);
    }
};

struct pattern : token<R"(/[^/*) \r\n]([^/\\\r\n]|\\.)*/)"> {
    static constexpr auto display_name = "a /regex/";
    static expression action(text_place place, std::string_view text) {
        std::string inside(text.substr(1, text.size() - 2));
        for (std::size_t at = inside.find('\\'); at != std::string::npos; at = inside.find('\\', at + 2))
            if (inside[at + 1] == '0') inside.insert(at + 1, "x0");
        return {expression::regex, place, inside};
    }
};

struct special : token<R"(\?[^?\r\n]*\?)"> {
    static constexpr auto display_name = "a special sequence";
    static expression action(text_place place, std::string_view text) {
        return {expression::prose, place, std::string(text)};
    }
};

struct alternatives;

/// ISO 14977 has `(/` for `[`. Before other text, that is a parenthesis and a regex.
struct slashed_bracket : token<R"(\(/(?=[\s"']))"> {
    using value_type = void;
};

template <class Open, fixed_text Close, int Most>
struct bracketed : seq<Open, alternatives, lit<Close>> {
    static expression action(expression&& part) { return repeated(std::move(part), 0, Most); }
};

struct primary
    : alt<reference, terminal, pattern, special, bracketed<lit<"[">, "]", 1>, bracketed<lit<"{">, "}", -1>,
          bracketed<slashed_bracket, "/)", 1>, bracketed<lit<"(:">, ":)", -1>, seq<lit<"(">, alternatives, lit<")">>> {
};

struct factor : seq<opt<ready::integer<int>, lit<"*">>, primary, opt<as_text<alt<lit<"*">, lit<"+">>>>> {
    static expression action(text_place place, std::optional<int> times, expression&& part,
                             std::optional<std::string_view> sign) {
        constexpr int most = 1000;
        if (times > most) throw file_error{"a repeat can be up to " + std::to_string(most), place};
        if (sign) part = repeated(std::move(part), sign == "+" ? 1 : 0, -1);
        return repeated(std::move(part), times.value_or(1), times.value_or(1));
    }
};

/// `{ x } -` is `x` once or more.
struct term : seq<factor, opt<as_text<lit<"-">>, greedy<opt<factor>>>> {
    static expression action(text_place place, expression&& kept,
                             std::optional<std::tuple<std::string_view, std::optional<expression>>>&& rest) {
        if (!rest) return std::move(kept);
        if (auto& removed = std::get<1>(*rest))
            return {expression::difference, place, {}, {std::move(kept), std::move(*removed)}};
        if (kept.kind != expression::star) throw file_error{"something must come after this -", place};
        kept.kind = expression::plus;
        return std::move(kept);
    }
};

struct reader {
    text_grammar found;
    std::size_t ended = 0; ///< the rules that end in `;` or `.`
    bool colons = false;
    std::optional<file_error> repeated; ///< the first rule that is defined twice
};

inline expression sequence_of(text_place place, std::vector<expression>&& all) {
    std::erase(all, expression{});
    return joined(expression::sequence, place, std::move(all));
}

/// The text of a sequence with no comma in it, until the words of each name are put together.
inline constexpr std::string_view no_commas = " ";

struct terms : star<term> {
    static expression action(text_place place, std::vector<expression>&& all) {
        const bool several = all.size() > 1;
        expression whole = sequence_of(place, std::move(all));
        if (several && whole.kind == expression::sequence && !whole.children.empty()) whole.text = no_commas;
        return whole;
    }
};

struct concatenation : list<terms, lit<",">> {
    static expression action(text_place place, std::vector<expression>&& all) {
        return sequence_of(place, std::move(all));
    }
};

struct alternatives : list<concatenation, lit<"|">> {
    static expression action(text_place place, std::vector<expression>&& all) {
        return joined(expression::choice, place, std::move(all));
    }
};

struct definition : seq<plus<word>, as_text<defining_sign>, alternatives, as_flag<alt<lit<";">, lit<".">>>> {
    static void action(reader& state, text_place place, std::vector<std::string_view>&& words, std::string_view sign,
                       expression&& body, bool ended) {
        std::string name;
        for (const std::string_view each : words) (name += name.empty() ? "" : " ") += each;
        // Where Go's manual describes a rule in words, it has only a comment.
        const bool described =
            !ended || std::string_view(words[0].data(), place.size).find('/') != std::string_view::npos;
        place.size = words[0].size();
        if (body == expression{} && described) body = {expression::prose, place};
        if (const rule& known = state.found.add({name, place, body}).first; known.body != body && !state.repeated)
            state.repeated = {known.name + " has another definition on line " + std::to_string(known.place.line) +
                                  "; join the two with |",
                              place};
        state.ended += ended ? 1 : 0;
        state.colons = state.colons || sign == ":";
    }
};

struct file : grammar<plus<definition>, skip<R"([\s\xA0]+)">, ready::block_comments,
                      skip_token<ready::nested_comment<"(*", "*)">>, skip<R"((//|#)[^\r\n]*)">, max_depth<100>> {};

/// The name with which a term begins or ends, if any.
inline expression* outer_name(expression& part, bool at_end) {
    if (part.kind == expression::difference || (at_end && part.kind == expression::repeat))
        return outer_name(at_end ? part.children.back() : part.children.front(), at_end);
    return part.kind == expression::name ? &part : nullptr;
}

/// Makes one name of the words at which two terms meet, if some rule's name begins with them.
inline bool join_terms(const text_grammar& found, expression& left, expression& right) {
    expression* const first = outer_name(left, true);
    expression* const second = outer_name(right, false);
    if (first == nullptr || second == nullptr || (first != &left && second != &right)) return false;
    const std::string both = first->text + ' ' + second->text;
    const auto longer = found.indices.lower_bound(both + ' ');
    if (!found.indices.contains(both) && (longer == found.indices.end() || !longer->first.starts_with(both + ' ')))
        return false;
    first->text = both;
    *second = *first;
    if (first == &left) left = std::move(right);
    return true;
}

/// Puts together the words of each name that has several.
inline void join_words(text_grammar& found) {
    for (rule& each : found.rules)
        for_each_part(each.body, [&](expression& part) {
            while (part.kind == expression::sequence && part.text == no_commas) {
                std::vector<expression> made;
                for (expression& child : part.children)
                    if (made.empty() || !join_terms(found, made.back(), child)) made.push_back(std::move(child));
                part = joined(expression::sequence, part.place, std::move(made));
            }
        });
}

} // namespace tool::manual
