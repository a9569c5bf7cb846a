// What the command line says about a grammar, and what the tool has chosen.
#pragma once

#include "text_grammar.hpp"

#include <augur/unicode.hpp>

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace tool {

struct options {
    std::vector<std::string> starts;
    std::vector<std::string> skips;
    std::vector<std::string> kept;
    std::vector<std::string> dropped;
    std::vector<std::string> tokens; ///< `RULE` or `NAME=REGEX`
    std::vector<std::string> layout; ///< the names for a line break, an indent and a dedent
    std::optional<std::string> any_case;
    std::string name_space = "my_grammar";
    std::optional<notation> written_in;
    std::optional<bool> bytes;            ///< whether the values of ABNF are bytes
    std::vector<std::size_t> file_starts; ///< where the second and later files begin in the text
    /// Gives the text of another file in the folder of the first, and the offset by which its places are known.
    std::function<std::pair<std::string, std::size_t>(const std::string& name, const text_place& asked_at)> open_beside;
    std::string made_by; ///< the command, for the header
    bool writes_structs = false;
    bool shows_end = false; ///< whether `EOF` gets a node
    bool skips_nothing = false;
    bool settle = false;
    bool searches_all = false;      ///< whether all rules have `full_lookahead`
    std::set<std::string> searched; ///< or else, those that have it
    detail::settings settings{.unicode = &detail::all_of_unicode};
    std::vector<std::string> notes; ///< what the tool has assumed
    std::vector<file_error> warnings;
};

/// A mistake on the command line.
struct usage_error {
    std::string message;
};

} // namespace tool
