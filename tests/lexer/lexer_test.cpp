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

struct in_row;
struct in_cell;

TEST_CASE("a terminal can leave one mode and enter another") {
    using rows = grammar<seq<push_mode<in_row, lit<"<">>, in_mode<in_row, pop_mode<push_mode<in_cell, lit<"[">>>>,
                             in_mode<in_cell, pop_mode<lit<"]">>>, lit<",">>>;
    CHECK(validate<rows>("<[],"));
    using twice = grammar<seq<push_mode<in_cell, push_mode<in_row, lit<"<">>>, in_mode<in_cell, pop_mode<lit<"]">>>,
                              in_mode<in_row, pop_mode<lit<">">>>, lit<",">>>;
    CHECK(validate<twice>("<]>,"));
}

TEST_CASE("a message names the mode where it would expect what it calls unexpected") {
    using lost = grammar<seq<push_mode<in_row, lit<"<">>, lit<",">>>;
    CHECK(validate<lost>("<,").error().description() ==
          "unexpected ',' in mode in_row; expected ',' in the first mode");
    using both = grammar<seq<in_mode<in_row, lit<",">>, lit<",">>>;
    CHECK(validate<both>(",").error().description() == "unexpected ',' in the first mode; expected ',' in mode in_row");
    using numbers = grammar<seq<ready::integer<int, "[0-9]+">, ready::integer<int, "-[0-9]+">>>;
    CHECK(validate<numbers>("-1").error().description() ==
          "unexpected integer '-1'; expected an integer of the form /[0-9]+/");
}

namespace braces {
struct value;
struct hole : seq<in_mode<in_string, push_mode<void, lit<"${">>>, value, pop_mode<lit<"}">>> {};
struct text : seq<push_mode<in_string, lit<"\"">>, star<alt<letters, hole>>, in_mode<in_string, pop_mode<lit<"\"">>>> {
};
struct value : alt<name, text, seq<lit<"{">, value, lit<"}">>, seq<lit<"{">, lit<"}">>> {};
} // namespace braces

TEST_CASE("a use of a terminal changes the mode only if that use says so") {
    using nested = grammar<braces::value, lookahead<3>, skip<" +">>;
    static_assert(validate<nested>(R"("${{a}}")"));
    CHECK(validate<nested>(R"({"x${ {{} } } y${{"${b}"}}"})"));
    const auto error = validate<nested>(R"("${a)").error();
    CHECK(error.description() == "unexpected end of input; expected '}'");
    CHECK(error.expected.contains<lit<"}">>());
    const auto tree = parse_tree<nested>(R"("${{a}}")").value();
    CHECK(std::ranges::count_if(tree.leaves(), [](auto leaf) { return leaf.template is<lit<"}">>(); }) == 2);
}

TEST_CASE("an unclosed comment is no division") {
    using sums = grammar<operators<name, left<lit<"/">>, prefix<lit<"*">>>, ready::white_space, ready::block_comments>;
    CHECK(validate<sums>("a / * b /* c **/"));
    CHECK(outcome(validate<sums>("a /* b")) == "line 1, column 3: unterminated comment '/* b'");
    CHECK(validate<sums>("a /*/ b").error().kind == parse_error_kind::unterminated_token);
    CHECK(find_errors<sums>("a /* b\n/* c").size() == 1);
}

struct short_string : token<R"("([^"\\\n]|\\[nt"\\])*")"> {};
struct long_string : token<R"("""([^"\\]|"[^"]|""[^"]|\\[nt"\\])*""")"> {};

TEST_CASE("a flaw is found in a string whose opening begins another's") {
    using strings = grammar<alt<short_string, long_string>>;
    CHECK(outcome(validate<strings>(R"("\q")")) ==
          "line 1, column 1: invalid escape '\\q' in short_string at line 1, column 2");
    CHECK(outcome(validate<strings>(R"("""x)")) == R"(line 1, column 1: unterminated long_string '"""x')");
    CHECK(outcome(validate<strings>(R"("""\q""")")) ==
          "line 1, column 1: invalid escape '\\q' in long_string at line 1, column 4");
    CHECK(validate<strings>("\"").error().kind == parse_error_kind::unterminated_token);
    validating_stream<strings> pieces;
    for (const char* piece : {"\"", "\"", "\"", "x"}) pieces.feed(piece);
    CHECK(pieces.finish().error().offset == 0);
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
