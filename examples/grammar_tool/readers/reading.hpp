// Tells which notation a file is in, and reads it.
#pragma once

#include "abnf.hpp"
#include "bnf.hpp"
#include "ebnf.hpp"
#include "lexical_rules.hpp"
#include "manual.hpp"

namespace tool {

/// Both notations can have `::=`. Then a file is EBNF if it quotes its terminals and has no sign of the textbooks.
inline bool is_textbook(std::string_view text) {
    const auto has = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
    if (!has("::=")) return true;
    if (augur::validate<ebnf::file>(text)) {
        return !has("'") && !has("\"") && !has("#x") && !has("@terminals") && !(has("[") && !has("[ "));
    }
    const std::string_view head = text.substr(0, text.find_last_not_of(" \t", text.find("::=") - 1) + 1);
    if (head.ends_with('>') || has("\u03B5") || has("' ::=") || has("'::=")) return true;
    return !has(" '") && !has("('") && !has("\"") && !has("#x") && !has("@terminals") &&
           augur::validate<bnf::file>(text);
}

inline constexpr std::string_view known_notations = "The tool reads ABNF, W3C EBNF, the EBNF of manuals (ISO 14977, "
                                                    "Go, Protocol Buffers), pgen's notation and textbook BNF";

/// The sign after the name of the first rule, as far as one can tell without knowing the notation.
inline std::string_view first_sign(std::string_view text) {
    using namespace augur;
    using head = grammar<
        seq<token<
                R"([ \t\xA0]*(\[[0-9a-z]+\][ \t\xA0]*)?<?[^\x00-@\[-^`{-\xBF]([^\x00-\x1F!-&(-,/:-@\[-^`{-\x7F\u2190-\u27FF]|[.])*>?\s*)">,
            token<R"(::=|=|:|-?->|>|\u2192|\u27F6|<-|\u2190)">>,
        contextual>;
    for (std::size_t at = 0; at < text.size(); at = std::min(text.size(), text.find('\n', at)) + 1) {
        at = std::min(text.size(), text.find_first_not_of(" \t\r\n", at));
        if (text.substr(at).starts_with("/*") || text.substr(at).starts_with("(*"))
            at = std::min(text.size() - 2, text.find(text[at] == '/' ? "*/" : "*)", at)) + 2;
        if (const auto found = parse_prefix<head>(text.substr(at, 300))) return std::get<1>(found->value);
    }
    return {};
}

/// Both ABNF and the manuals have `=`. The one that reads further is meant; if both read all, the manuals end their
/// rules.
inline text_grammar read_with_signs(std::string_view text, bool colon) {
    manual::reader state;
    std::optional<file_error> as_manual;
    try {
        if (const auto result = augur::parse<manual::file>(text, state); !result)
            as_manual = error_in_file(result.error());
    } catch (const file_error& found) {
        as_manual = found;
    }
    const std::string unknown = "this is not a notation that the tool knows. " + std::string(known_notations);
    if (colon &&
        (state.ended > 0 || text.find("%%") != std::string_view::npos || text.find(";\n") != std::string_view::npos))
        if (as_manual || state.ended > 0) throw file_error{unknown, {0, 1, 1, 0}};
    if (!colon && (as_manual || state.ended < state.found.rules.size())) {
        const auto as_abnf = augur::validate<abnf::file>(text);
        if (as_abnf) return abnf::read(text);
        if (as_manual && as_abnf.error().offset >= as_manual->place.offset)
            throw file_error{as_abnf.error().description() + ". It was read as ABNF. " + std::string(known_notations),
                             error_in_file(as_abnf.error()).place};
    }
    if (as_manual)
        throw file_error{as_manual->message +
                             (colon ? ". It was read as pgen's notation. " : ". It was read as a manual's EBNF. ") +
                             std::string(known_notations),
                         as_manual->place};
    manual::join_words(state.found);
    state.found.written_in = state.colons ? notation::pgen : notation::manual;
    return std::move(state.found);
}

inline text_grammar read_any(std::string_view text) {
    const std::string_view sign = first_sign(text);
    const bool has_arrows = sign.ends_with('>') || sign == "\u2192" || sign == "\u27F6";
    if (has_arrows || sign == "::=" || augur::validate<bnf::file>(text) || augur::validate<ebnf::file>(text))
        return is_textbook(text) ? bnf::read(text) : ebnf::read(text);
    if (sign == "=" || sign == ":") return read_with_signs(text, sign == ":");
    throw file_error{"this is not a notation that the tool knows. " + std::string(known_notations), {0, 1, 1, 0}};
}

/// Refuses what the starts need and do not have. Gives the last character that they use.
inline int check_needed(const text_grammar& found, const options& chosen) {
    std::set<std::string> seen;
    int last = 0;
    for (std::vector<std::string> open = chosen.starts; !open.empty();) {
        const rule& each = found.rules[found.indices.at(open.back())];
        open.pop_back();
        if (!seen.insert(each.name).second) continue;
        for_each_part(each.body, [&](const expression& part) {
            if (part.kind == expression::prose) throw prose_error(part);
            if (part.kind == expression::name) open.push_back(found.rule_of(part).name);
            if (part.kind == expression::characters && !part.bounds.empty())
                last = std::max(last, part.bounds.back() - 1);
        });
    }
    return last;
}

/// Reads a grammar, and completes the options with what its notation implies.
inline text_grammar read_grammar(std::string_view text, options& chosen) {
    text_grammar found = read_any(text);
    const notation kind = found.written_in;
    if (found.rules.empty()) throw file_error{"there is no rule", {}};
    if (chosen.starts.empty()) chosen.starts.push_back(found.rules[0].name);
    if (kind == notation::abnf)
        for (std::string& given : chosen.tokens)
            given.replace(0, given.find('='), abnf::spelling_of(found, given.substr(0, given.find('='))));
    add_given_tokens(found, chosen);
    if (kind == notation::pgen) add_python_tokens(found, chosen);
    if (kind == notation::manual) find_manual_tokens(found, chosen);
    for (auto* names : {&chosen.starts, &chosen.kept})
        for (std::string& name : *names) {
            if (kind == notation::abnf) name = abnf::spelling_of(found, name);
            if (!found.indices.contains(name)) throw usage_error{"no rule is called " + name};
        }
    if (kind <= notation::textbook)
        for (const rule& each : found.rules)
            for_each_name(each.body, [&](const expression& use) { static_cast<void>(found.index_of(use)); });
    const int last = check_needed(found, chosen);
    int id = 0;
    for (rule& each : found.rules) {
        for_each_part(each.body, [&](expression& part) { part.id = ++id; });
    }
    if (kind == notation::textbook && chosen.skips.empty())
        chosen.skips.emplace_back(chosen.layout.empty() ? R"([ \t\r\n]+)" : R"([ \t]+)");
    if (kind != notation::abnf) return found;
    chosen.settle = chosen.settings.contextual = true;
    chosen.settings.bytes = last >= 0x80 && last <= 0xFF; // then the values are octets
    return found;
}

} // namespace tool
