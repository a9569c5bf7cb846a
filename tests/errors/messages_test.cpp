#include "harness/testing.hpp"

#include "json/grammar.hpp"

using namespace augur;
using namespace testing;
using namespace std::string_view_literals;

namespace {

std::string said(std::string_view text) { return outcome(validate<json::text>(exact_text(text))); }

std::string shown(std::string_view text, render_options options = {.file = "f"}) {
    return render_error(validate<json::text>(text).error(), text, options);
}

TEST_CASE("a display name stands for the terminals that begin its rule") {
    CHECK(said("[1,]") == "line 1, column 4: unexpected ']'; expected a value");
    CHECK(said("[:") == "line 1, column 2: unexpected ':'; expected a value or ']'");
    CHECK(names(validate<json::text>("[1,]").error().expected) == "'[' 'false' 'null' 'true' '{' number string");
}

TEST_CASE("a flaw inside a token is named, at its place") {
    CHECK(said("[\"abc") == "line 1, column 2: unterminated string '\"abc'");
    CHECK(said("\"a\\qb\"") == "line 1, column 1: invalid escape '\\q' in string at line 1, column 3");
    CHECK(said("\"a\tb\"") == "line 1, column 1: unexpected character '\\t' in string at line 1, column 3");

    CHECK(outcome(validate<grammar<lit<"a">, ready::block_comments>>("/* x")) ==
          "line 1, column 1: unterminated comment '/* x'");
}

TEST_CASE("a near miss of a keyword gets a suggestion") {
    CHECK(said("flase") == "line 1, column 1: unexpected 'flase'; expected a value; did you mean 'false'?");
    CHECK(said("True").ends_with("did you mean 'true'?"));
    CHECK(said("maybe") == "line 1, column 1: unexpected 'maybe'; expected a value");
}

TEST_CASE("another encoding is named as the cause") {
    CHECK(said("\xFF\xFE[\0]\0"sv) == "line 1, column 1: the text looks like UTF-16; convert it to UTF-8");
    CHECK(said("[\0]\0"sv).find("UTF-16") != std::string::npos);
    CHECK(said("\0\0\0[\0\0\0]"sv).find("UTF-32") != std::string::npos);
    CHECK(said("\n\"caf\xE9\"").find("not valid UTF-8: byte 0xE9 at line 2, column 5") != std::string::npos);
}

TEST_CASE("a byte order mark, CRLF or CR changes no line or column") {
    for (const char* const text : {"\xEF\xBB\xBF[\n1,\n ?", "[\r\n1,\r\n ?", "[\r1,\r ?"})
        CHECK(said(text) == said("[\n1,\n ?"));
}

TEST_CASE("value() of an error throws its message") {
    CHECK_THROWS_WITH_AS(validate<json::text>("").value(),
                         "line 1, column 1: unexpected end of input; expected a value", bad_parse_result);
}

TEST_CASE("the caret stands under the token, after tabs and wide characters") {
    CHECK(shown("\t\"\xE6\x97\xA5\" null") == "f:1:6: error: unexpected 'null'; expected end of input\n"
                                              "    1 |     \"\xE6\x97\xA5\" null\n"
                                              "      |          ^~~~\n");
}

TEST_CASE("an unclosed bracket points to its opener") {
    CHECK(shown("[{},\n 1") == "f:2:3: error: unexpected end of input; expected ',' or ']'\n"
                               "    2 |  1\n"
                               "      |   ^\n"
                               "f:1:1: note: to match this '['\n"
                               "    1 | [{},\n"
                               "      | ^\n");
}

TEST_CASE("of a long line only the part around the error is shown") {
    const std::string report = shown("[" + repeat("1,", 500'000) + "?" + repeat(",1", 100) + "]");
    CHECK(report.starts_with("f:1:1000002: error"));
    CHECK(report.size() < 300);
    CHECK(report.find("1,?,1") != std::string::npos);
}

TEST_CASE("only colour puts an escape character into a report") {
    CHECK(shown("\x1B[31m", {.file = "\x1B"}).find('\x1B') == std::string::npos);
    CHECK(shown("?", {.colour = true}).find("\x1B[1;31merror") != std::string::npos);
}

} // namespace

TEST_CASE("a word that begins like some token is unknown, and not unterminated") {
    using language = grammar<alt<lit<"select">, token<"[a-z]+:">, token<R"(b"[a-z]*")">>, ready::white_space>;
    for (const char* const text : {"selct", "selct x", "selct\n"})
        CHECK(validate<language>(text).error().description().ends_with("did you mean 'select'?"));
    CHECK(validate<language>("b\"abc").error().kind == parse_error_kind::unterminated_token);
}

TEST_CASE("a message shows a space that is not one") {
    CHECK(validate<grammar<lit<"a">>>("\xC2\xA0").error().description() == "unexpected '\\u00A0'; expected 'a'");
}

TEST_CASE("the caret allows for wide characters and combining marks") {
    const auto caret = [](const std::string& inner) {
        const std::string text = '"' + inner + "\"x";
        const std::string shown = render_error(validate<json::text>(text).error(), text);
        return shown.rfind('^') - shown.rfind("| ") - 4;
    };
    CHECK(caret("\u2705\u274C\u2B50") == 6);
    CHECK(caret("\u0E2A\u0E27\u0E31\u0E2A\u0E14\u0E35") == 4);
    CHECK(caret("\u0928\u092E\u0938\u094D\u0924\u0947") == 4);
    CHECK(caret("\u1112\u1161\u11AB\uFF71") == 3);
}

namespace {

template <std::size_t Number>
constexpr fixed_text<5> keyword = [] {
    fixed_text<5> word("kaaa");
    for (std::size_t at = 3, rest = Number; at > 0; --at, rest /= 10)
        word.data[at] = static_cast<char>('a' + rest % 10);
    return word;
}();
template <std::size_t... Number>
grammar<alt<lit<keyword<Number>>...>> keywords(std::index_sequence<Number...>);

struct formula : greedy<operators<token<"[0-9]+">, left<lit<"+">>>> {
    static constexpr auto display_name = "a formula";
};

} // namespace

TEST_CASE("of very many expected terminals, a message has the nearest few") {
    const auto wrong = validate<decltype(keywords(std::make_index_sequence<60>()))>("kxfj").error();
    CHECK(wrong.description() == "unexpected 'kxfj'; expected 'kafj', 'kaaj', 'kabj', 'kacj', 'kadj', 'kaej', 'kafa', "
                                 "'kafb', 'kafc', 'kafd' or 50 more; did you mean 'kafj'?");
    CHECK(wrong.expected.size() == 60);
}

TEST_CASE("greedy operators keep their display name") {
    CHECK(validate<grammar<formula>>("1+").error().description() == "unexpected end of input; expected a formula");
}

namespace {

struct adding : alt<lit<"+">, lit<"-">> {
    static constexpr auto display_name = "an operator";
};
struct scaling : alt<lit<"*">, lit<"/">> {
    static constexpr auto display_name = "an operator";
};
struct marks : star<alt<lit<"!">, lit<"?">>> {
    static constexpr auto display_name = "a mark";
};
template <fixed_text Word>
struct reserved : word_token<"(?i:" + Word + ")"> {};

} // namespace

TEST_CASE("what is expected has the author's names, each once") {
    using language = grammar<seq<alt<adding, scaling>, marks, alt<reserved<"select">, reserved<"ask">>>>;
    CHECK(validate<language>("").error().description() == "unexpected end of input; expected an operator");
    CHECK(validate<language>("+!").error().description() ==
          "unexpected end of input; expected a mark, 'select' or 'ask'");
}

TEST_CASE("a token that matches nearly anything names nothing outside its place") {
    using text = seq<lit<"'">, no_skip<token<"[^']+">>, no_skip<lit<"'">>>;
    using names = grammar<plus<alt<ready::identifier, text>, lit<";">>, contextual, ready::blanks>;
    CHECK(validate<names>("a b; c; d;").error().description() == "unexpected identifier 'b'; expected ';'");
}

TEST_CASE("a nested comment is text") {
    using language = grammar<star<lit<"a">>, skip_token<ready::nested_comment<"/*", "*/">>>;
    CHECK(validate<language>("a/*\xFF*/").error().kind == parse_error_kind::bad_encoding);
    CHECK(find_errors<language>("a/*\xFF*/a/*\xFE*/").size() == 2);
    CHECK(validate<grammar<star<lit<"a">>, skip_token<ready::nested_comment<"/*", "*/">>, byte_mode>>("a/*\xFF*/"));
}
