// Everyday formats, each parsed to its value by augur and by peers. A parser gives 0 for a text that it rejects.
#pragma once

#include <cstdint>
#include <string_view>

namespace bench {

using value_parser = std::uint64_t(std::string_view text);

// An IPv4 address, as 1 + its number.
value_parser address_by_table, address_by_rows, address_by_own_token, address_by_hand, address_by_spirit;

// A date, perhaps with hours and minutes, and then perhaps with seconds.
struct stamp {
    int year, month, day, hour, minute, second;

    [[nodiscard]] constexpr std::uint64_t number() const {
        return static_cast<std::uint64_t>((((year * 13LL + month) * 32 + day) * 24 + hour) * 3600 + minute * 60LL +
                                          second);
    }
};
value_parser stamp_by_table, stamp_by_rows, stamp_by_hand;

// Whole numbers with + - * and parentheses, which wrap around.
value_parser sum_by_table, sum_by_rows, sum_by_hand;
// The same by a grammar with one more feature, which the text mostly does not use; or by another call.
value_parser sum_with_few_functions, sum_with_mode_and_action, sum_with_functions, sum_with_rewrite, sum_with_lookahead,
    sum_with_soft_keyword, sum_with_mode, sum_with_lines, sum_with_guard, sum_with_looks, sum_with_arrows,
    sum_on_own_stack, sum_as_prefix, sum_as_stream, sum_as_guarded_stream, sum_recovering, sum_of_lines_recovering;

// A date on each line, as their sum. No rule of it is recursive.
value_parser dates_by_table, dates_as_stream;

// The head of an HTTP request, as the total size of its target and of its fields' names and values.
value_parser request_by_table, request_by_http_parser;

// A TOML document, as the count of its top-level keys.
value_parser toml_by_table, toml_by_tomlplusplus;

// MessagePack, as the sum of its integers and of the sizes of its strings.
value_parser packed_by_table, packed_by_msgpack_cxx;

// Names with commas between them, as their total size.
value_parser ascii_names, unicode_names;

// A Lua chunk, as the count of the statements of its syntax tree's top block.
value_parser lua_to_tree;

} // namespace bench
