// A small language with every kind of count, and a parser by hand to hold it against.
#pragma once

#include "properties/subject.hpp"

namespace testing::counted {
using namespace augur;

// A value is a number, bytes, a list, or values within a length. Each is worth what it holds.
struct value;
using size = seq<ready::integer<unsigned>, lit<":">>;
struct bytes : seq<lit<"$">, counted_bytes<size>> {
    static constexpr std::size_t action(std::string_view text) { return text.size(); }
};
struct adding {
    static constexpr std::size_t initial() { return 0; }
    static constexpr void fold(std::size_t& total, std::size_t next) { total += next; }
};
struct row : counted_list<seq<lit<"*">, size>, value>, adding {};
struct values : star<value>, adding {};
struct value : alt<bytes, row, within_bytes<seq<lit<"(">, size>, values>, as_value<std::size_t{100}, lit<"x">>> {
    using value_type = std::size_t;
};
struct language : grammar<value, contextual, max_depth<200>> {};

/// Reads the same by recursive descent. It gives the worth, or moves `at` to the error.
inline std::optional<std::size_t> by_hand(std::string_view text, std::size_t& at) {
    if (at == text.size() || std::string_view("x$*(").find(text[at]) == std::string_view::npos) return std::nullopt;
    const char sign = text[at++];
    if (sign == 'x') return 100;
    const std::size_t start = at;
    std::size_t count = 0;
    for (; at < text.size() && text[at] >= '0' && text[at] <= '9'; ++at)
        count = std::min<std::size_t>(10 * count + static_cast<std::size_t>(text[at] - '0'), 1'000'000);
    if (at == start || at == text.size() || text[at] != ':') return std::nullopt;
    if (count > text.size() - ++at) {
        at = start;
        return std::nullopt;
    }
    if (sign == '$') at += count;
    if (sign == '(') text = text.substr(0, at + count);
    std::size_t total = sign == '$' ? count : 0;
    while (sign == '*' ? count-- > 0 : sign == '(' && at < text.size()) {
        const auto next = by_hand(text, at);
        if (!next) return std::nullopt;
        total += *next;
    }
    return total;
}

/// Returns whether the text is accepted. It must be too short to nest past the limit.
inline bool check(std::string_view text, std::size_t step) {
    std::size_t at = 0;
    const auto worth = by_hand(text, at);
    const auto result = parse<language>(text);
    insist(result.has_value() == (worth && at == text.size()), "the verdict is that by hand");
    insist(validate<language>(text).has_value() == result.has_value(), "validate follows the counts");
    if (!result && result.error().kind == parse_error_kind::rejected) return false; // a count does not fit its type
    insist(result ? *result == worth : result.error().offset == at, "the value or the place is that by hand");
    stream<language> pieces({.max_token_size = ~0U});
    for (std::size_t from = 0; from < text.size(); from += step) pieces.feed(text.substr(from, step));
    insist(pieces.finish() == result, "a stream gives the same");
    return result.has_value();
}

} // namespace testing::counted
