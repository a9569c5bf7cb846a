#include "harness/testing.hpp"

using namespace testing;
using augur::detail::text_cursor;

TEST_CASE("LF, CRLF and CR each end a line, and columns count code points") {
    text_cursor cursor;
    cursor.pass("a\nb\r\nc\r\xC3\xA9\xF0\x9F\x98\x80", false);
    CHECK(cursor.line == 4);
    CHECK(cursor.column == 3);
}

TEST_CASE("counting by vectors equals counting by bytes") {
    dice source(5);
    for (int turn = 0; turn < 300; ++turn) {
        text_cursor whole;
        text_cursor single;
        for (int piece = 0; piece < 3; ++piece) {
            std::string text(source.roll(turn % 50 == 0 ? 9000U : 700U), turn % 2 == 0 ? '\x80' : 'x');
            for (int marks = source.roll(8); marks > 0 && !text.empty(); --marks)
                text[marks < 3 ? (text.size() - 1) * source.roll(2U) : source.roll(text.size())] =
                    "\r\n\xC3"[source.roll(3)];
            whole.pass(text, false);
            for (const char& letter : text) single.pass({&letter, 1}, false);
        }
        REQUIRE(whole.line == single.line);
        REQUIRE(whole.column == single.column);
    }
}
