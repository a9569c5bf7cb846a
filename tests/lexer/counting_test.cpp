#include "harness/dice.hpp"
#include "harness/testing.hpp"

#include <augur/inspect.hpp>

using namespace augur;
using namespace testing;

namespace {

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
std::optional<std::size_t> by_hand(std::string_view text, std::size_t& at) {
    if (at == text.size() || std::string_view("x$*(").find(text[at]) == std::string_view::npos) return std::nullopt;
    const char sign = text[at++];
    if (sign == 'x') return 100;
    const std::size_t start = at;
    std::size_t count = 0;
    for (; at < text.size() && text[at] >= '0' && text[at] <= '9'; ++at)
        count = 10 * count + static_cast<std::size_t>(text[at] - '0');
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

std::string draw(dice& source, int depth) {
    const int kind = source.roll(depth == 0 ? 2 : 4);
    const int count = source.roll(4);
    std::string body;
    for (int item = 0; item < count; ++item)
        body += kind == 1 ? std::string(1, "x*1\xFF"[source.roll(4)]) : kind > 1 ? draw(source, depth - 1) : "";
    return kind == 0
               ? "x"
               : "?$*("[kind] + std::to_string(kind == 2 ? static_cast<std::size_t>(count) : body.size()) + ':' + body;
}

} // namespace

TEST_CASE("counts agree with a parser by hand, whole and in pieces") {
    static_assert(*parse<language>("*2:$2:*x(2:xx") == 202);
    int accepted = 0;
    for (std::uint64_t seed = 0; seed < 4000; ++seed) {
        dice source(seed);
        std::string text = draw(source, 3);
        if (seed % 2 == 0)
            text[static_cast<std::size_t>(source.roll(static_cast<int>(text.size())))] = "x$*(:0129"[source.roll(9)];
        INFO(text);
        std::size_t at = 0;
        const auto worth = by_hand(text, at);
        const auto result = parse<language>(text);
        REQUIRE(result.has_value() == (worth && at == text.size()));
        REQUIRE((result ? *result == worth : result.error().offset == at));
        REQUIRE(validate<language>(text).has_value() == result.has_value());
        stream<language> pieces;
        for (std::size_t from = 0, step = 1 + seed % 3; from < text.size(); from += step)
            pieces.feed(text.substr(from, step));
        REQUIRE(outcome(pieces.finish()) == outcome(result));
        accepted += result ? 1 : 0;
    }
    CHECK((accepted > 2000 && accepted < 3500));
}

TEST_CASE("a count is never trusted") {
    CHECK(outcome(validate<language>("*9:xx")) ==
          "line 1, column 2: the count '9' is out of range, or more than the 2 bytes that are left");
    CHECK(validate<language>("$99999999999999999999999:").error().kind == parse_error_kind::bad_count);
    CHECK(validate<language>("*2:(3:$1:x").error().offset == 7);
    CHECK(outcome(validate<language>("(2:x?")).find("the end of the counted bytes") != std::string::npos);
    CHECK(validate<language>(repeat("*1:", 150) + "x"));
    CHECK(validate<language>(repeat("*1:", 5000) + "x").error().kind == parse_error_kind::too_deep);
    stream<language> small({.max_token_size = 10});
    CHECK_FALSE(small.feed("$11:"));
    CHECK(small.finish().error().offset == 1);
}

TEST_CASE("a stream gives a document as soon as its last byte has come") {
    document_stream<language> input;
    std::vector<std::size_t> seen;
    for (const std::string& text : {std::string("x"), std::string("*2:x$0:"), "$3000:" + repeat("a", 3000),
                                    std::string("(1:x"), std::string("*0:")}) {
        const std::size_t before = seen.size();
        for (const char& letter : text) {
            REQUIRE(seen.size() == before);
            input.feed({&letter, 1}, [&](std::size_t worth) { seen.push_back(worth); });
        }
        REQUIRE(seen.size() == before + 1);
    }
    CHECK(seen == std::vector<std::size_t>{100, 100, 3000, 100, 0});
}

TEST_CASE("trees and traces show what a count steers") {
    CHECK(parse_tree<language>("$1:*")->to_text() ==
          "value\n  bytes\n    '$'\n    integer '1'\n    ':'\n    <bytes> '*'\n");
    CHECK(parse_tree<language>("*1:x")->to_text() ==
          "value\n  row\n    '*'\n    integer '1'\n    ':'\n    value\n      'x'\n");
    CHECK(trace_parse<language>("*1:x").rows.back()[2] == "accept");
}

TEST_CASE("an item can end in something optional, and each count reads in its own way") {
    using names =
        grammar<seq<counted_list<ready::integer<>, ready::identifier, as_flag<lit<"!">>>, lit<";">>, ready::blanks>;
    CHECK(*parse<names>("2 a! b;") == std::vector<std::tuple<std::string_view, bool>>{{"a", true}, {"b", false}});
    CHECK(outcome(validate<names>("1 a b;")) == "line 1, column 5: unexpected identifier 'b'; expected '!' or ';'");
    using both =
        seq<counted_bytes<ready::big_endian<std::uint16_t>>, counted_bytes<ready::little_endian<std::uint16_t>>>;
    static_assert(validate<grammar<both, byte_mode>>(std::string_view("\0\1a\2\0bc", 7)));
}
