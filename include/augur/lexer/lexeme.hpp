// What a source of tokens gives the parser.
#pragma once

#include <augur/support/compiler.hpp>

#include <cstddef>
#include <string_view>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct lexeme {
    int terminal = 0;
    bool missing = false; ///< put in by recovery
    std::size_t offset = 0;
    const char* data = nullptr;
    std::size_t size = 0;

    AUGUR_DETAIL_INLINE constexpr lexeme() = default;
    AUGUR_DETAIL_INLINE constexpr lexeme(int its_terminal, std::size_t its_offset, const char* its_data = nullptr,
                                         std::size_t its_size = 0, bool is_missing = false)
        : terminal(its_terminal), missing(is_missing), offset(its_offset), data(its_data), size(its_size) {}

    // Copied member by member: a trivial copy makes GCC keep the parser's token in memory, at half the speed.
    // NOLINTBEGIN(modernize-use-equals-default,bugprone-unhandled-self-assignment)
    AUGUR_DETAIL_INLINE constexpr lexeme(const lexeme& other)
        : lexeme(other.terminal, other.offset, other.data, other.size, other.missing) {}

    AUGUR_DETAIL_INLINE constexpr lexeme& operator=(const lexeme& other) {
        terminal = other.terminal;
        missing = other.missing;
        offset = other.offset;
        data = other.data;
        size = other.size;
        return *this;
    }
    // NOLINTEND(modernize-use-equals-default,bugprone-unhandled-self-assignment)

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr std::string_view text() const { return {data, size}; }
};

/// Stands for what a lexer does not have.
template <int>
struct no_place {
    static constexpr int depth = 0;
    friend constexpr bool operator==(no_place, no_place) = default;
};

/// Where a source of tokens stands, in few enough bytes to be kept for many places.
template <class Layout = no_place<0>, class Modes = no_place<1>>
struct source_place {
    std::size_t offset = 0;
    bool after_skip = false;
    [[no_unique_address]] Layout layout{};
    [[no_unique_address]] Modes modes{};

    friend constexpr bool operator==(const source_place&, const source_place&) = default;

    /// Whether all blocks and modes that were open at `outer` still are.
    [[nodiscard]] constexpr bool lies_within(const source_place& outer) const {
        return layout.depth >= outer.layout.depth && modes.depth >= outer.modes.depth;
    }
};

/// Calls a `scan` with the context, whose type the lexer does not know.
struct scan_caller {
    /// `named` is the index of the type that has the function.
    [[nodiscard]] constexpr virtual std::size_t scan(int named, std::string_view text) const = 0;

protected:
    ~scan_caller() = default;
};

/// Why a lexer gave no terminal.
enum class lexical_trouble : unsigned char {
    no_match,
    unterminated,
    ill_formed, ///< within a scanned token
    indentation,
    nesting,
    too_long,
    short_of_count,
    count_out_of_range,
    deep_counts
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
