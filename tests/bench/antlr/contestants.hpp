// The two parsers of one ANTLR grammar. Each builds its own tree of a text, frees it, and tells whether the text is
// valid.
#pragma once

#include <string>

bool tree_by_antlr(const std::string& text);
bool tree_by_augur(const std::string& text);
