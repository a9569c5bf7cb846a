// SPARQL behind plain functions. Only parser.cpp includes augur, so the grammar is compiled once.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sparql {

enum class language { query, update };

/// The errors in `text`, ready to print; empty if it is valid.
std::string check(std::string_view text, language kind, std::string_view file);

/// What can be typed after `prefix`: the keywords that finish a word begun there, or else the terminals that can
/// follow.
std::vector<std::string> complete(std::string_view prefix, language kind);

} // namespace sparql
