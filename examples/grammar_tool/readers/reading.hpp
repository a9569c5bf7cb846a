// Tells which notation a file is in, and reads it.
#pragma once

#include "../grammar/options.hpp"

namespace tool {

/// Reads a grammar, and completes the options with what its notation implies.
text_grammar read_grammar(std::string_view text, options& chosen);

} // namespace tool
