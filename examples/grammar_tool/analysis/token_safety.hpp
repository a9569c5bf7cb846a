// Proves that the longest match loses no sentence of a grammar that skips nothing.
#pragma once

#include "checking.hpp"

namespace tool {

/// It holds if no other terminal that the lexer looks for matches the token that is meant, and none matches more of
/// it with a character that begins what follows it. The language must have no fault.
bool is_longest_match_safe(const checked_language& checked);

} // namespace tool
