#include "harness/encodings.hpp"
#include "harness/testing.hpp"

#include <augur/file.hpp>

#include <fstream>

using namespace augur;
using testing::encoded;

TEST_CASE("UTF-16 and UTF-32 give their UTF-8 twin, with a mark or without") {
    for (const std::size_t unit : {2U, 4U})
        for (const bool big_endian : {false, true}) {
            CHECK(decode_text(encoded(U"\uFEFF\u65E5", unit, big_endian)).text == "\xE6\x97\xA5");
            CHECK(decode_text(encoded(U"[\"\u00E9\U0001F600\"]", unit, big_endian)).text ==
                  "[\"\xC3\xA9\xF0\x9F\x98\x80\"]");
            CHECK(decode_text(encoded(U"1", unit, big_endian)).text == "1");
        }
}

TEST_CASE("other bytes stay as they are") {
    CHECK(decode_text("\xEF\xBB\xBFx").text == "x");
    CHECK(decode_text("caf\xE9").text == "caf\xE9");
    CHECK(decode_text(std::string("[1, 2\0 ]", 8)).text.size() == 8);
}

TEST_CASE("a lone surrogate or half a unit is an error with its place") {
    CHECK(decode_text(std::string("\xFF\xFEx\0\0\xD8", 6), "f").error == "f: the text is not valid UTF-16 at byte 4");
    CHECK_FALSE(decode_text(std::string("\xFF\xFEx\0y", 5)));
}

TEST_CASE("a file is read whole, and a missing one or a directory gets a clear message") {
    const std::string content = testing::repeat("line\r\n", 30'000);
    std::ofstream("file_test.txt", std::ios::binary) << content;
    CHECK(read_text_file("file_test.txt").text == content);
    std::filesystem::remove("file_test.txt");
    CHECK(read_text_file("file_test.txt").error.starts_with("file_test.txt: cannot open it: No such file"));
    CHECK(read_text_file(".").error == ".: it is a directory, not a file");
}
