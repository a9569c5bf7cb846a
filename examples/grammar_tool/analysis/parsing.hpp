// Runs the library's machine on tables that are made at run time. The language must have no fault.
#pragma once

#include "checking.hpp"

#include <augur/inspect.hpp>

namespace tool {

/// A tree, whose nodes come after their descendants.
struct parsed_text {
    struct node {
        std::string label;
        std::size_t first;       ///< of its descendants
        std::string_view text{}; ///< of a token

        friend bool operator==(const node& one, const node& other) {
            return one.label == other.label && one.first == other.first;
        }
    };

    std::vector<node> nodes;
    std::optional<file_error> error;

    /// As `syntax_tree::to_text` shows it, but for the skipped text.
    [[nodiscard]] std::string tree() const;
    /// As ANTLR's `toStringTree` writes it.
    [[nodiscard]] std::string lisp() const;
};

/// It makes its tables once. A tree refers to its text.
std::function<parsed_text(std::string_view text)> parser_for(const checked_language& checked);

/// Throws if the table is past its limit.
void check_table(const checked_language& checked);

/// A text with the tree that it gets, and another.
struct ambiguity {
    std::string text;
    parsed_text taken;
    parsed_text other;
};

/// A few short ones, as far as a search finds them.
std::vector<ambiguity> find_ambiguities(const checked_language& checked);

/// From each start.
std::vector<detail::found_loss> find_losses(const checked_language& checked);

/// The tokens for a trace: those that the parser takes, if there is one, and then the rest among all terminals.
detail::token_list list_tokens(const checked_language& checked, std::string_view text);

} // namespace tool
