// What the library finds wrong with a language, each at its place in the file.
#pragma once

#include "language.hpp"

#include <augur/automaton/ordered_pattern.hpp>

namespace tool {

/// Runs the tokens that contain themselves.
class nesting_tokens final : public detail::loaded_scans {
public:
    explicit nesting_tokens(const language& source);
    [[nodiscard]] std::size_t scan(int named, std::string_view text) const override;

private:
    std::map<int, detail::ordered_pattern> patterns_;
};

class checked_language {
public:
    const language& source;
    const detail::analysed_grammar all;
    const detail::namer name{all.as_written, all.rules, source.names.data()};
    const nesting_tokens scans{source};
    const std::unique_ptr<const detail::loaded_lexer> tokens;

    checked_language(const language& given, const detail::settings& settings);

    [[nodiscard]] int start() const { return all.rules.starts[0]; }
    [[nodiscard]] bool can_scan() const { return tokens->problem().kind == detail::fault::none; }
    [[nodiscard]] std::vector<augur::grammar_conflict> conflicts() const;
    /// There must be no conflict.
    [[nodiscard]] detail::token_tie first_tie() const;
    /// Whether a terminal always loses to another where it is written.
    [[nodiscard]] bool has_dead_terminal() const;
    /// What keeps it from giving a parser.
    [[nodiscard]] std::vector<file_error> faults() const;
    [[nodiscard]] std::vector<file_error> dead_parts() const;
    /// Whether it would have no conflict with other settings.
    [[nodiscard]] bool is_settled_by(const detail::settings& other) const;
    /// The least lookahead that would settle all conflicts, or 0.
    [[nodiscard]] int needed_lookahead() const;
    /// The options of the command line that would each settle all conflicts, or all faults.
    [[nodiscard]] std::vector<std::string> remedies() const;
};

} // namespace tool
