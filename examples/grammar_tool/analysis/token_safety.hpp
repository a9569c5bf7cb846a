// Proves that the longest match loses no sentence of a grammar that skips nothing.
#pragma once

#include "checking.hpp"

namespace tool {

/// It holds if no token that is meant can go on with a character that begins what follows it, and no other terminal
/// that the lexer looks for there matches it or more. The language must have no fault.
bool is_longest_match_safe(const checked_language& checked);

} // namespace tool
