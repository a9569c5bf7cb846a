#include "harness/testing.hpp"

using namespace augur;
using namespace testing;

TEST_CASE("an integer that does not fit is rejected, at run time and at compile time") {
    using byte = grammar<ready::signed_integer<std::int8_t>>;
    static_assert(*parse<byte>("-128") == -128 && *parse<byte>("+127") == 127 && !parse<byte>("128") &&
                  !parse<byte>("-129"));
    CHECK(*parse<byte>("-128") == -128);
    CHECK(parse<byte>("128").error().text() == "integer out of range");
    CHECK(*parse<grammar<ready::hex_integer<>>>("0xFf") == 255);
}

TEST_CASE("a floating-point number is the nearest, too large is rejected, and too small is zero") {
    using real = grammar<ready::number<double>>;
    static_assert(*parse<real>("0.1") == 0.1 && *parse<real>("25e-1") == 2.5 && !parse<real>("1e400"));
    CHECK(*parse<real>("1.7976931348623157e308") == 1.7976931348623157e308);
    CHECK(*parse<real>("1e-999") == 0);
    CHECK(parse<real>("1e309").error().text() == "number out of range");
}

TEST_CASE("a quoted string has its escapes decoded") {
    using string = grammar<ready::quoted_string<>>;
    CHECK(*parse<string>(R"("a\n\"\x41\u00e9\uD83D\uDE00\uD800")") == "a\n\"A\xC3\xA9\xF0\x9F\x98\x80\xEF\xBF\xBD");
    CHECK(parse<string>(R"("\q")").error().kind == parse_error_kind::bad_escape);
    CHECK(*parse<grammar<ready::quoted_string<"'">>>(R"('it\'s "so"')") == "it's \"so\"");
}

TEST_CASE("comments are skipped, nested ones whole") {
    using words = grammar<star<ready::identifier>, ready::white_space, ready::line_comments<"//">,
                          ready::block_comments, skip_token<ready::nested_comment<"(*", "*)">>>;
    CHECK(*parse<words>("a // b\r c /* d **/ (* e (* f *) g *) _1") == std::vector<std::string_view>{"a", "c", "_1"});
    CHECK(outcome(validate<words>("a (* (* *)")) == "line 1, column 3: unterminated comment '(*'");
}

TEST_CASE("short decimals are the nearest double") {
    testing::dice source(9);
    for (int turn = 0; turn < 20'000; ++turn) {
        const std::string text =
            std::to_string(source.roll(10'000'000)) + "." + std::to_string(source.roll(10'000'000));
        if (*ready::to_floating<double>(text) != std::strtod(text.c_str(), nullptr)) FAIL(text);
    }
    CHECK_FALSE(ready::to_floating<double>("1.2.3"));
}

TEST_CASE("a quoted string has all of C's escapes") {
    using string = grammar<ready::quoted_string<>>;
    CHECK(*parse<string>(R"("\012\a\?\101\x4\U0001F600")") == "\n\a?A\x04\xF0\x9F\x98\x80");
    CHECK(*parse<string>(R"("\0\08\1011\x414\47\4\n\7")") == std::string("\0\0008A1A4'\4\n\7", 11));
    for (const char* text : {R"("\400")", R"("\8")", R"("\xg")", R"("\U00110000")", R"("\u12")"})
        CHECK(parse<string>(text).error().kind == parse_error_kind::bad_escape);
}

TEST_CASE("a pattern of the user's can have separators and a base") {
    using any_base = ready::integer<int, "-?[0-9_'][0-9a-z_',]*">;
    CHECK(*any_base::action("1_000'000") == 1'000'000);
    CHECK(*any_base::action("0b1_01") == 5);
    CHECK(*any_base::action("-0x80000000") == std::numeric_limits<int>::min());
    CHECK(*any_base::action("0o17") == 15);
    CHECK(*any_base::action("017") == 17);
    CHECK(any_base::action("0x80000000").error().message() == "integer out of range");
    CHECK(any_base::action("0b12").error().message() == "a number cannot have '2'");
    CHECK(any_base::action("_").error().message() == "a number needs a digit");
    CHECK(*ready::floating<double, "[0-9_.]+">::action("1_0.5") == 10.5);
    CHECK(ready::floating<double, "[0-9]+,[0-9]+">::action("1,5").error().message() == "a number cannot have ','");
}

TEST_CASE_TEMPLATE("to_integer agrees with from_chars around the ends of a type", T, std::int8_t, std::uint8_t, int,
                   std::int64_t, std::uint64_t) {
    testing::dice source(5);
    for (int turn = 0; turn < 4000; ++turn) {
        const int base = 2 + source.roll(35);
        char digits[80];
        const T near = turn % 2 == 0 ? std::numeric_limits<T>::max() : std::numeric_limits<T>::min();
        std::string text(digits, std::to_chars(digits, digits + sizeof digits, near, base).ptr);
        if (turn % 5 != 0) text = source.damage(text, "-019afzZ_");
        T right{};
        const auto [end, problem] = std::from_chars(text.data(), text.data() + text.size(), right, base);
        const auto found = ready::to_integer<T>(text, base);
        INFO(text, " in base ", base);
        REQUIRE(static_cast<bool>(found) == (problem == std::errc() && end == text.data() + text.size()));
        if (found) REQUIRE(*found == right);
    }
}
