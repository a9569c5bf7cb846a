#include "harness/testing.hpp"

using namespace augur;
using namespace testing;

namespace {

template <class G>
std::string tokens(std::string_view text) {
    std::string all;
    for (const auto token : tokenize<G>(text))
        if (token.kind() != syntax_kind::skipped) (all += all.empty() ? "" : " ") += token.name();
    return all;
}

struct name : token<"[_a-z][_a-z0-9]*"> {};

TEST_CASE("the longest match wins, and at equal length a literal") {
    struct call : token<R"([_a-z][_a-z0-9]*\()"> {};
    struct language : grammar<star<alt<lit<"in">, ilit<"Select">, name, call>>, skip<" +">, skip<"#.*">> {};
    CHECK(tokens<language>("index in f( f SELECT selects # in") == "name 'in' call name 'Select' name");
    static_assert(validate<language>("index in f("));
}

TEST_CASE("order settles a tie between regexes") {
    struct hex : token<"[0-9a-f]+"> {};
    CHECK(tokens<grammar<star<alt<name, hex>>, order<hex, name>, skip<" ">>>("face faces") == "hex name");
}

TEST_CASE("ill-formed UTF-8 matches nothing") {
    using anything = grammar<token<R"([\s\S]+)">>;
    CHECK(validate<anything>("\x7F\xC2\x80\xED\x9F\xBF\xF4\x8F\xBF\xBF"));
    for (const char* const bad : {"a\x80", "a\xC0\xAF", "a\xED\xA0\x80", "a\xF4\x90\x80\x80", "a\xE2\x82"})
        CHECK(validate<anything>(exact_text(bad)).error().offset == 1);
}

TEST_CASE("a byte order mark is skipped, and is no column") {
    const auto error = validate<grammar<name>>("\xEF\xBB\xBFxy?").error();
    CHECK(error.offset == 5);
    CHECK(error.column == 3);
}

struct counted : scanned_token<R"(\x02)"> {
    static constexpr std::size_t scan(std::string_view text) {
        return text.size() < 2 ? no_token_end : std::size_t{2} + static_cast<unsigned char>(text[1]);
    }
};

TEST_CASE("byte mode and a scanning function read a binary protocol") {
    using frames = grammar<star<counted, lit<"\xFF">>, byte_mode>;
    using namespace std::string_view_literals;
    CHECK(*parse<frames>("\x02\x02\xFF\x00\xFF\x02\x00\xFF"sv) == std::vector{"\x02\x02\xFF\x00"sv, "\x02\x00"sv});
    CHECK(validate<frames>("\x02\x09\xFF").error().kind == parse_error_kind::unterminated_token);
}

struct in_string;
struct text;
struct hole : seq<in_mode<in_string, push_mode<void, lit<"${">>>, alt<name, text>, pop_mode<lit<"}">>> {};
struct letters : in_mode<in_string, token<R"([^"$]+)">> {};
struct text : seq<push_mode<in_string, lit<"\"">>, star<alt<letters, hole>>, in_mode<in_string, pop_mode<lit<"\"">>>> {
};

TEST_CASE("modes nest, and each has its own skips") {
    using interpolation = grammar<text, skip<" +">>;
    CHECK(tokens<interpolation>(R"("a b${ "${c} " }")") == R"('"' letters '${' '"' '${' name '}' letters '"' '}' '"')");
    CHECK(validate<interpolation>(R"( "a b${ "${c} " }" )"));
    CHECK(validate<interpolation>("\"${}a\xFF").error().description() == "unexpected '}'; expected '\"' or name");
    CHECK(outcome(validate<interpolation>(repeat("\"${", 150))) ==
          "line 1, column 301: nesting is deeper than the limit of 200 indented blocks or lexer modes");
}

struct line
    : seq<name, opt<lit<"(">, star<name>, lit<")">>, newline_token, opt<indent_token, plus<line>, dedent_token>> {};

TEST_CASE("indentation gives tokens, but not on blank lines or between brackets") {
    using blocks = grammar<star<line>, ready::blanks, ready::line_comments<"#">, joins_lines<lit<"(">, lit<")">>>;
    CHECK(tokens<blocks>("a\n  b\n\n # c\n    c\nd") ==
          "name end of line indent name end of line indent name end of line dedent dedent name end of line");
    CHECK(tokens<grammar<star<line>, skip<"[ \f]+">>>("a\n \f  b\n  c\n\fd") == tokens<blocks>("a\n  b\n  c\nd"));
    CHECK(validate<blocks>("a(\n    b\n c)\r\n\td\r        e\n"));
    CHECK(outcome(validate<blocks>("a\n    b\n  c\n")) ==
          "line 3, column 3: this indentation matches no enclosing block");
}

TEST_CASE("the tokens of another lexer are known by their kind or their text") {
    enum class sort : unsigned char { number, other };
    struct lexed {
        sort kind;
        std::string_view text;
    };
    using numbers = grammar<list<external_token<sort::number>, lit<",">>>;
    const std::vector<lexed> good{{sort::number, "1"}, {sort::other, ","}, {sort::number, "two"}};
    CHECK(*parse_tokens<numbers>(good) == std::vector<std::string_view>{"1", "two"});
    CHECK(validate_tokens<numbers>(std::vector{good[0], good[1], good[1]}).error().offset == 2);
}

} // namespace
