// What a source of tokens gives the parser.
#pragma once

#include <cstddef>
#include <string_view>

namespace augur::detail {

struct lexeme {
    int terminal = 0;
    std::size_t offset = 0;
    const char* data = nullptr;
    std::size_t size = 0;
    bool missing = false; ///< put in by recovery

    [[nodiscard]] constexpr std::string_view text() const { return {data, size}; }
};

/// Why a lexer gave no terminal.
enum class lexical_trouble : unsigned char { no_match, unterminated, indentation, nesting, too_long };

} // namespace augur::detail
