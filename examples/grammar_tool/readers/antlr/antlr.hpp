// Reads an ANTLR 4 grammar in three steps: its files, its lexer rules and its parser rules.
#pragma once

#include "../../grammar/options.hpp"

namespace tool::antlr {

/// A rule as its file has it. Its body is a choice of sequences.
struct file_rule : rule {
    bool is_fragment = false;
    bool continues = false; ///< by `more`
    std::string type{};     ///< of the tokens that it makes
    bool ignores_case = false;
    std::optional<expression> deep_opening{}; ///< of a token that nests: the texts at which its opening is cut short
    int opening_depth = 0;                    ///< the deepest level at which that is
};

/// The rules of a grammar and of the files that it names.
struct file_rules {
    std::vector<file_rule> parser;
    std::vector<file_rule> lexer; ///< the earlier wins a tie
    bool is_combined = false;
    bool ignores_case = false;
};

/// A name that begins with a capital is that of a token.
inline bool is_token_name(const std::string& name) {
    const int first = name.empty() ? 0 : detail::decode(name.data(), name.data() + name.size()).code;
    return detail::holds({detail::bounds_of_lu, static_cast<int>(std::size(detail::bounds_of_lu))}, first);
}

/// Stands for what no text matches. No rule has this name.
inline expression impossible(text_place place) { return {expression::name, place}; }

/// A part without the choices and sequences that have only one child.
inline expression simplified(expression part) {
    for (expression& child : part.children) child = simplified(std::move(child));
    if (part.children.size() != 1 || (part.kind != expression::sequence && part.kind != expression::choice))
        return part;
    if (!part.label.empty()) part.children[0].label = part.label;
    return std::move(part.children[0]);
}

file_rules read_files(const std::string& text, options& chosen);

/// Adds the tokens to `made`, and gives those that the parser can see for each type.
std::map<std::string, std::vector<std::string>> add_tokens(text_grammar& made, const std::vector<file_rule>& rules,
                                                           options& chosen);

text_grammar read(const std::string& text, options& chosen);

} // namespace tool::antlr
