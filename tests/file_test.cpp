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

TEST_CASE("8-bit text with stray zeros stays as it is") {
    using namespace std::string_literals;
    for (const std::string& bytes : {"x=\"caf\xE9\0\"\n"s, "x=\"caf\xE9\"\n\0"s, "name = a\0b\0 and a long rest\n"s,
                                     "\xE9t\xE9 a\0b\0 and a long rest\n\n"s})
        CHECK(decode_text(bytes).text == bytes);
}

TEST_CASE("UTF-16 with no mark is decoded whatever its script") {
    const std::u32string texts[] = {
        U"{\"имя\":\"Александр Сергеевич\"}", U"\u4E00\u6708\u4E00\u65E5\n", U"\u03B1\u03B2\u03B3=\u03B4\u03B5",
        U"[\"\u3053\u3093\u306B\u3061\u306F\u4E16\u754C\"]", U"\u0E2A\u0E27\u0E31\u0E2A\u0E14\u0E35\n"};
    for (const std::u32string& text : texts)
        for (const bool big_endian : {false, true})
            CHECK(decode_text(encoded(text, 2, big_endian)).text ==
                  decode_text(encoded(U"\uFEFF" + text, 2, big_endian)).text);
}

TEST_CASE("a guess never gives a wrong text") {
    const std::u32string letters = U"\u4E00\u4E00\u3000\u6708\u65E5\u5200\u6700\u3042\uAC00\u0416\u00E9a1 \n\"";
    testing::dice source(4);
    int decoded = 0;
    for (int turn = 0; turn < 20'000; ++turn) {
        std::u32string text = U"\u6708"; // without it, a few texts are the same bytes as ASCII in the other order
        for (int count = source.roll(8); count > 0; --count)
            text.insert(source.roll(text.size() + 1), 1, letters[source.roll(turn % 2 == 0 ? 9U : letters.size())]);
        const bool big_endian = source.roll(2) == 0;
        const std::string bytes = encoded(text, 2, big_endian);
        const std::string found = decode_text(bytes).text;
        if (found == bytes) continue;
        REQUIRE(found == decode_text(encoded(U"\uFEFF" + text, 2, big_endian)).text);
        ++decoded;
    }
    CHECK(decoded > 3000);
}

TEST_CASE("a file can be read with no decoding, and a path with a NUL names no file") {
    const std::string bytes("\xFF\xFEx\0", 4);
    std::ofstream("binary_test.txt", std::ios::binary) << bytes;
    CHECK(read_binary_file("binary_test.txt").text == bytes);
    CHECK(read_text_file(std::string("binary_test.txt\0.bak", 20)).error ==
          "binary_test.txt\\x00.bak: cannot open it: the path holds a NUL character");
    std::filesystem::remove("binary_test.txt");
}

TEST_CASE("wide strings are decoded") {
    CHECK(decode_text(u"\uFEFFa\u00E9\U0001F600").text == "a\u00E9\U0001F600");
    CHECK(decode_text(std::u32string(U"\u4E2D")).text == "\u4E2D");
    CHECK(decode_text(L"a\U0001F600").text == "a\U0001F600");
    CHECK(decode_text(std::u16string(1, char16_t{0xD800})).error == "<input>: the text is not valid UTF-16 at byte 0");
}
