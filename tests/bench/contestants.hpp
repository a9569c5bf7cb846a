// The parsers that the benchmark times. Each returns whether it accepted its text.
#pragma once

#include <cstddef>
#include <string_view>

namespace bench {

/// What the parsers that convert values have seen, so that their work can be compared.
struct totals {
    double numbers = 0;
    std::size_t string_bytes = 0;

    friend bool operator==(const totals&, const totals&) = default;
};

// JSON. The text is followed by zero bytes, as RapidJSON, simdjson and flex need.
bool augur_table(std::string_view text);
bool augur_compiled(std::string_view text);
bool augur_contextual(std::string_view text);
bool rapidjson_sax(std::string_view text);
bool pegtl(std::string_view text);

bool simdjson_dom(std::string_view text);

bool augur_values(std::string_view text, totals& seen);
bool augur_compiled_values(std::string_view text, totals& seen);
bool rapidjson_values(std::string_view text, totals& seen);

bool augur_tree(std::string_view text);
double bytes_for_each_node(std::string_view text);
bool augur_stream(std::string_view text, std::size_t piece_size);

// Lua.
bool augur_lua(std::string_view text);
bool augur_compiled_lua(std::string_view text);
bool flex_and_bison(std::string_view text);

// What makes other parsers quadratic.
bool far_failing_tokens(std::string_view text);
bool far_failing_words(std::string_view text);
bool far_failing_beside_counts(std::string_view text);
bool piled_actions(std::string_view text);
bool one_long_line(std::string_view text);
bool right_recursive_list(std::string_view text);
bool all_errors(std::string_view text);
bool nested_arrows(std::string_view text);
bool late_failing_guards(std::string_view text);
bool guarded_run(std::string_view text);
bool matches_in_open_brackets(std::string_view text);
bool matches_in_long_word(std::string_view text);

} // namespace bench
