#include "harness/testing.hpp"

#include <span>

using namespace augur;

namespace {
struct frame : grammar<seq<ready::big_endian<std::int16_t>, ready::little_endian<float>, ready::varint<std::uint16_t>>,
                       byte_mode, contextual> {};
constexpr unsigned char bytes[] = {0xFF, 0xFE, 0, 0, 0xC0, 0x3F, 0xFF, 0xFF, 0x03};
constexpr std::tuple<std::int16_t, float, std::uint16_t> numbers{-2, 1.5F, 65535};
} // namespace

TEST_CASE("binary numbers are read from bytes of any type") {
    static_assert(*parse<frame>(bytes) == numbers);
    CHECK(*parse<frame>(std::as_bytes(std::span(bytes))) == numbers);
    std::vector<unsigned char> larger(std::begin(bytes), std::end(bytes));
    larger.back() = 4;
    CHECK(parse<frame>(larger).error().text() == "integer out of range");
    CHECK(parse<frame>(larger).error().offset == 6);
    CHECK(validate<frame>(std::span(bytes).first(6)).error().kind == parse_error_kind::unexpected_end);
    stream<frame> pieces;
    for (const unsigned char& byte : bytes) pieces.feed(std::span(&byte, 1));
    CHECK(*pieces.finish() == numbers);
}

TEST_CASE("a UTF-8 literal is a text without its terminator") {
    using word = grammar<token<"[a-zé]+">>;
    static_assert(validate<word>(u8"café"));
    CHECK(*parse<word>(u8"café") == "café");
    CHECK(render_error(validate<word>(u8"é?").error(), u8"é?").find("é?\n") != std::string::npos);
}

TEST_CASE("a rendered error gives the offset only in a line that is not text") {
    CHECK(render_error(validate<grammar<lit<"a">, byte_mode>>("ab").error(), "ab")
              .starts_with("<input>:1:2: error: unexpected 'b'; expected end of input\n"));
    CHECK(render_error(validate<grammar<lit<"\x01">, byte_mode>>("\x01\xFF").error(), "\x01\xFF") ==
          "<input>:1:2: error: unexpected '\\xFF'; expected end of input (offset 1)\n"
          "    1 | \\x01\\xFF\n"
          "      |     ^~~~\n");
}
