#include "harness/counted_values.hpp"
#include "harness/dice.hpp"
#include "harness/testing.hpp"

#include <augur/inspect.hpp>

using namespace augur;
using namespace testing;
using counted::language;

namespace {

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
        accepted += counted::check(text, 1 + static_cast<std::size_t>(seed % 3)) ? 1 : 0;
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

TEST_CASE("a count that overflows its type has one message, in a stream too") {
    using sized = grammar<counted_bytes<seq<lit<"$">, ready::integer<int>, lit<";">>>>;
    const std::string message = "line 1, column 2: the count '99999999999' is out of range";
    CHECK(testing::outcome(validate<sized>("$99999999999;x;*")) == message);
    validating_stream<sized> pieces;
    for (const char letter : std::string_view("$99999999999;x;*")) pieces.feed({&letter, 1});
    CHECK(testing::outcome(pieces.finish()) == message);
}
