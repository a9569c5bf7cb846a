// Runs the library's machine on tables that are made at run time. The language must have no fault.
#pragma once

#include "checking.hpp"

#include <augur/inspect.hpp>

namespace tool {

/// A tree, whose nodes come after their descendants.
struct parsed_text {
    struct node {
        std::string label;
        std::size_t first; ///< of its descendants

        friend bool operator==(const node&, const node&) = default;
    };

    std::vector<node> nodes;
    std::optional<file_error> error;

    /// As `syntax_tree::to_text` shows it, but for the skipped text.
    [[nodiscard]] std::string tree() const;
};

parsed_text parse_text(const checked_language& checked, std::string_view text);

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
