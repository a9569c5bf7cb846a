// Tells which notation a file is in, and reads it.
#pragma once

#include "bnf.hpp"
#include "ebnf.hpp"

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

inline text_grammar read_grammar(std::string_view text) {
    text_grammar found = is_textbook(text) ? bnf::read(text) : ebnf::read(text);
    if (found.rules.empty()) throw slip{"there is no rule", {}};
    for (const rule& each : found.rules)
        for_each_name(each.body, [&](const expression& use) { static_cast<void>(found.index_of(use)); });
    return found;
}

} // namespace tool
