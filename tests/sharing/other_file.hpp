// The same grammar, used from a second source file.
#pragma once

#include "json/grammar.hpp"

#include <string_view>

const void* lexer_rows_in_other_file();
bool is_valid_in_other_file(std::string_view text);
