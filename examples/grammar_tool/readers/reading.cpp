#include "reading.hpp"
#include "abnf.hpp"
#include "antlr/antlr.hpp"
#include "bnf.hpp"
#include "ebnf.hpp"
#include "lexical_rules.hpp"
#include "manual.hpp"
#include "pasted_text.hpp"
#include "utf8_bytes.hpp"

namespace tool {

namespace {

/// Both notations can have `::=`. Then a file is EBNF if it quotes its terminals and has no sign of the textbooks.
bool is_textbook(std::string_view text) {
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

constexpr std::string_view known_notations = "The tool reads ABNF, ANTLR 4, W3C EBNF, the EBNF of manuals (ISO 14977, "
                                             "Go, Protocol Buffers), pgen's notation and textbook BNF";

/// The sign after the name of the first rule, as far as one can tell without knowing the notation.
std::string_view first_sign(std::string_view text) {
    using namespace augur;
    using head = grammar<
        seq<token<
                R"([ \t\xA0]*(\[[0-9a-z]+\][ \t\xA0]*)?<?[^\x00-@\[-^`{-\xBF]([^\x00-\x1F!-&(-,/:-@\[-^`{-\x7F\u2190-\u27FF]|[.])*>?\s*)">,
            token<R"(::=|=|:|-?->|>|\u2192|\u27F6|<-|\u2190)">>,
        contextual>;
    using comment = grammar<alt<ready::nested_comment<"(*", "*)">, token<R"(/\*([^*]|\*+[^*/])*\*+/)">>>;
    for (std::size_t at = 0; at < text.size(); at = std::min(text.size(), text.find_first_of("\r\n", at)) + 1) {
        at = std::min(text.size(), text.find_first_not_of(" \t\r\n", at));
        if (const auto found = parse_prefix<comment>(text.substr(at))) at += found->end;
        if (const auto found = parse_prefix<head>(text.substr(at, 300))) return std::get<1>(found->value);
    }
    return {};
}

file_error unknown_notation() {
    return {"this is not a notation that the tool knows. " + std::string(known_notations), {0, 1, 1, 0}};
}

file_error read_as(notation kind, const file_error& found) {
    return {found.message + ". It was read as " + std::string(notation_names[static_cast<int>(kind)][1]) +
                "; --notation chooses another. " + std::string(known_notations),
            found.place};
}

/// Gives the error, if there is one.
std::optional<file_error> try_manual(std::string_view text, manual::reader& state) try {
    const auto result = augur::parse<manual::file>(text, state);
    return result ? std::nullopt : std::optional(error_in_file(result.error()));
} catch (const file_error& found) {
    return found;
}

/// Both ABNF and the manuals have `=`. The one that reads further is meant. If both read all, the manuals end their
/// rules, or have `|`.
notation notation_with_signs(std::string_view text, bool colon) {
    manual::reader state;
    const std::optional<file_error> as_manual = try_manual(text, state);
    if (colon) {
        const bool has_actions =
            text.find("%%") != std::string_view::npos || text.find(";\n") != std::string_view::npos;
        if (state.ended > 0 || (as_manual && has_actions)) throw unknown_notation();
        return notation::pgen;
    }
    const std::optional<file_error> as_abnf = abnf::first_error(text);
    if (as_manual)
        return !as_abnf || as_abnf->place.offset >= as_manual->place.offset ? notation::abnf : notation::manual;
    const bool has_bar = text.find('|') != std::string_view::npos && text.find("\"|\"") == std::string_view::npos;
    return as_abnf || has_bar || state.ended >= state.found.rules.size() ? notation::manual : notation::abnf;
}

notation notation_of(std::string_view text) {
    const std::string_view sign = first_sign(text);
    const bool has_arrows = sign.ends_with('>') || sign == "\u2192" || sign == "\u27F6";
    if (has_arrows || sign == "::=" || augur::validate<bnf::file>(text) || augur::validate<ebnf::file>(text))
        return is_textbook(text) ? notation::textbook : notation::w3c;
    if (sign == "=" || sign == ":") return notation_with_signs(text, sign == ":");
    throw unknown_notation();
}

text_grammar read_rules(std::string_view text, options& chosen) try {
    const notation kind = chosen.written_in            ? *chosen.written_in
                          : chosen.file_starts.empty() ? notation_of(text)
                                                       : notation::abnf;
    if (kind == notation::w3c) return ebnf::read(text);
    if (kind == notation::textbook) return bnf::read(text);
    manual::reader state;
    if (const auto error = kind == notation::abnf ? abnf::first_error(text) : try_manual(text, state))
        throw read_as(kind, *error);
    if (kind == notation::abnf) return abnf::read(text, chosen);
    if (state.repeated) throw file_error(*state.repeated);
    manual::join_words(state.found);
    state.found.written_in = state.colons ? notation::pgen : kind;
    return std::move(state.found);
} catch (const file_error& found) {
    throw curly_quote_near(text, found.place).value_or(found);
}

/// The rules that the starts need. It refuses all at once what they need and do not have.
std::vector<const rule*> needed_rules(const text_grammar& found, std::vector<std::string> open) {
    std::vector<const rule*> needed;
    std::vector<file_error> lacking;
    for (std::set<std::string> seen(open.begin(), open.end()); !open.empty();) {
        needed.push_back(&found.rules[found.indices.at(open.back())]);
        open.pop_back();
        for_each_part(needed.back()->body, [&](const expression& part) {
            if (part.kind == expression::prose) lacking.push_back(prose_error(part));
            if (part.kind != expression::name || !seen.insert(part.text).second) return;
            if (found.indices.contains(part.text)) open.push_back(part.text);
            else lacking.push_back({"no rule is called " + augur::printable(part.text), part.place});
        });
    }
    if (lacking.empty()) return needed;
    std::ranges::sort(lacking, {}, [](const file_error& each) { return each.place.offset; });
    throw file_error{lacking[0].message, lacking[0].place, {lacking.begin() + 1, lacking.end()}};
}

/// The values of ABNF are bytes if those past ASCII all fit one. A parser of text passes over a byte order mark, so
/// a grammar that names one is spelled in bytes too.
void choose_values(text_grammar& found, options& chosen) {
    constexpr int order_mark = 0xFEFF;
    int last = 0;
    bool names_mark = false;
    for (const rule* each : needed_rules(found, chosen.starts))
        for_each_part(each->body, [&](const expression& part) {
            if (part.kind != expression::characters || part.bounds.empty()) return;
            last = std::max(last, part.bounds.back() - 1);
            names_mark = names_mark || part.bounds == std::vector{order_mark, order_mark + 1};
        });
    const bool fits_bytes = last >= 0x80 && last <= 0xFF;
    if (!chosen.bytes && last >= 0x80)
        chosen.notes.emplace_back(fits_bytes ? "values are bytes; --code-points reads them as characters"
                                             : "values are code points; --bytes reads those up to %xFF as bytes");
    const bool bytes = chosen.bytes.value_or(fits_bytes);
    chosen.settings.bytes = bytes || names_mark;
    if (chosen.settings.bytes)
        for (rule& each : found.rules) spell_as_bytes(each.body, bytes ? 0x100 : 0x80);
}

/// In the BNF of manuals, brackets and signs are often meant as options and loops.
void warn_of_signs(const text_grammar& found, std::string_view text, options& chosen) {
    const bool looks_extended = text.find("::=") != std::string_view::npos;
    std::set<std::string> seen;
    for (const rule& each : found.rules)
        for_each_part(each.body, [&](const expression& part) {
            const std::string written(text.substr(std::min(part.place.offset, text.size()), part.place.size));
            const bool is_sign =
                part.kind == expression::literal && looks_extended &&
                (written == "[" || written == "{" || written == "+" || written == "*" || written == "?");
            const bool is_option =
                part.kind == expression::characters && written.starts_with("[ ") && written.ends_with(" ]");
            if (is_sign && seen.insert(written).second)
                chosen.warnings.push_back(
                    {"this " + written + " is read as a literal. For options and loops, write the rules as W3C EBNF",
                     part.place});
            if (is_option)
                chosen.warnings.push_back(
                    {"this is read as a class of characters. For an option, write ( ... )?", part.place});
        });
}

bool looks_like_antlr(std::string_view text) {
    using namespace augur;
    using head = grammar<token<R"((\s|//[^\n]*\n|/\*([^*]|\*+[^*/])*\*+/)*((lexer|parser)\s+)?grammar\s+\w+\s*;)">>;
    return parse_prefix<head>(text).has_value();
}

text_grammar read_antlr(std::string_view text, options& chosen) {
    if (!chosen.skips.empty() || !chosen.tokens.empty() || !chosen.layout.empty() || chosen.any_case ||
        chosen.settings.contextual)
        throw usage_error{"an ANTLR grammar has its own lexer, so no option can change that"};
    if (!chosen.written_in) chosen.notes.emplace_back("the notation is ANTLR 4; --notation chooses another");
    text_grammar found = antlr::read(std::string(text), chosen);
    for (const std::string& name : chosen.dropped)
        if (!found.indices.contains(name)) throw usage_error{"no rule is called " + name};
    return found;
}

} // namespace

text_grammar read_grammar(std::string_view text, options& chosen) {
    if (chosen.written_in ? chosen.written_in == notation::antlr : looks_like_antlr(text))
        return read_antlr(text, chosen);
    text_grammar found = read_rules(text, chosen);
    const notation kind = found.written_in;
    if (found.rules.empty()) throw file_error{"there is no rule", {}};
    if (!chosen.written_in)
        chosen.notes.push_back("the notation is " + std::string(notation_names[static_cast<int>(kind)][1]) +
                               "; --notation chooses another");
    if (kind <= notation::textbook) warn_of_signs(found, text, chosen);
    if (chosen.starts.empty()) chosen.starts.push_back(found.rules[0].name);
    if (kind == notation::abnf)
        for (std::string& given : chosen.tokens)
            given.replace(0, given.find('='), abnf::spelling_of(found, given.substr(0, given.find('='))));
    add_given_tokens(found, chosen);
    if (kind == notation::pgen) add_python_tokens(found, chosen);
    if (kind == notation::manual) find_manual_tokens(found, chosen);
    for (auto* names : {&chosen.starts, &chosen.kept, &chosen.dropped})
        for (std::string& name : *names) {
            if (kind == notation::abnf) name = abnf::spelling_of(found, name);
            if (!found.indices.contains(name)) throw usage_error{"no rule is called " + name};
        }
    std::vector<std::string> checked = chosen.starts; // the header of these notations has all rules
    for (const rule& each : found.rules)
        if (kind <= notation::textbook) checked.push_back(each.name);
    std::ranges::sort(checked);
    checked.erase(std::ranges::unique(checked).begin(), checked.end());
    needed_rules(found, checked);
    if (kind == notation::textbook && chosen.skips.empty())
        chosen.skips.emplace_back(chosen.layout.empty() ? R"([ \t\r\n]+)" : R"([ \t]+)");
    if (chosen.skips_nothing) chosen.skips.clear();
    if (kind != notation::abnf) return found;
    chosen.settle = chosen.settings.contextual = true;
    choose_values(found, chosen);
    return found;
}

} // namespace tool
