#include "other_file.hpp"

const void* lexer_rows_in_other_file() { return &augur::detail::lexer_tables<json::text::augur_definition>::rows; }

bool is_valid_in_other_file(std::string_view text) { return augur::validate<json::text>(text).has_value(); }
