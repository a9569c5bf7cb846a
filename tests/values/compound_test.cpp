// The notation that shapes values: text, flags, constants, counts, any order, and actions apart from their rules.
#include "harness/allocations.hpp"
#include "harness/testing.hpp"

#include <augur/inspect.hpp>

using namespace augur;
using namespace testing;
using namespace std::string_view_literals;

namespace {

using number = ready::integer<int>;
struct word : token<"[a-z]+"> {};
struct nest : alt<word, seq<lit<"(">, star<nest>, lit<")">>> {};
enum class colour : unsigned char { red, green };

} // namespace

TEST_CASE("as_text gives the text from its first token to its last") {
    using quoted = grammar<seq<as_text<nest>, lit<";">, as_text<opt<word>>>, ready::blanks>;
    static_assert(*parse<quoted>(" (a (b c)) ; ") == std::tuple("(a (b c))"sv, ""sv));
    CHECK(allocations_in([] { CHECK(parse<quoted>("(a b c d); e")); }) == 0);
    stream<quoted> pieces;
    for (const char letter : "  ( a  b ) ;  c "sv) pieces.feed({&letter, 1});
    CHECK(*pieces.finish() == std::tuple<std::string, std::string>("( a  b )", "c"));
    using factored =
        grammar<alt<seq<as_text<word, word>, lit<"!">>, seq<word, as_text<word, lit<"?">>>>, rewrite, ready::blanks>;
    CHECK(std::get<0>(*parse<factored>("a b !")) == "a b");
    CHECK(std::get<1>(*parse<factored>("a b ?")) == std::tuple("a"sv, "b ?"sv));
}

TEST_CASE("as_flag and as_value stand in for the values of their parts") {
    using paint = grammar<
        seq<as_flag<lit<"!">, word>, alt<as_value<colour::red, lit<"R">>, as_value<colour::green, lit<"G">, number>>>,
        compiled_rows>;
    static_assert(*parse<paint>("R") == std::tuple(false, colour::red));
    CHECK(*parse<paint>("!aG1") == std::tuple(true, colour::green));
}

namespace {
struct total : trailing_list<number, word> {
    static constexpr void fold(int& sum, std::string_view /*separator*/, int term) { sum += term; }
};
struct digits : repeat_n<3, token<"[0-9]">> {
    static constexpr int initial() { return 0; }
    static constexpr int fold(int sum, std::string_view digit) { return sum * 10 + digit[0] - '0'; }
};
} // namespace

TEST_CASE("a trailing list may end in its separator") {
    using row = grammar<seq<lit<"[">, trailing_list<number, lit<",">>, lit<"]">>>;
    CHECK(*parse<row>("[1,2,]") == std::vector{1, 2});
    CHECK(*parse<row>("[1]") == std::vector{1});
    CHECK(names(validate<row>("[1,,]").error().expected) == "']' an integer");
    static_assert(*parse<grammar<total>>("1a2b") == 3);
}

TEST_CASE("a count is exact") {
    static_assert(*parse<grammar<repeat_n<3, number>, ready::blanks>>("1 2 3") == std::array{1, 2, 3});
    static_assert(*parse<grammar<digits>>("123") == 123);
    const auto check = []<std::size_t Least, std::size_t Most>(repeat_between<Least, Most>) {
        using letters = grammar<seq<repeat_between<Least, Most, token<"a">>, lit<";">>>;
        for (std::size_t count = 0; count <= Most + 1; ++count) {
            const std::string text = repeat("a", count) + ";";
            const auto result = parse<letters>(text);
            REQUIRE(result.has_value() == (count >= Least && count <= Most));
            if (result) REQUIRE(result->size() == count);
            else REQUIRE(names(result.error().expected) == (count < Least ? "/a/" : "';'"));
        }
    };
    check(repeat_between<0, 3>());
    check(repeat_between<7, 150>());
    using thousand = grammar<repeat_n<1000, token<"a">>>;
    CHECK(parse<thousand>(repeat("a", 1000))->size() == 1000);
    CHECK(validate<thousand>(repeat("a", 999)).error().kind == parse_error_kind::unexpected_end);
    CHECK(validate<thousand>(repeat("a", 1001)).error().offset == 1000);
}

namespace {
struct host : seq<lit<"host">, word> {};
struct port : seq<lit<"port">, number> {};
struct verbose : as_flag<lit<"-v">> {};
struct server {
    std::string host;
    std::optional<int> port;
    bool verbose;
    std::vector<std::string> tags;
};
struct options : seq<any_order<host, opt<port>, verbose, opt<lit<"[">, star<word>, lit<"]">>>, lit<";">> {
    using value_type = server;
};
using command = grammar<options, ready::blanks>;

template <char Letter>
constexpr char spelled[] = {Letter, 0};
template <std::size_t... Index>
grammar<any_order<as_value<Index, lit<spelled<'a' + Index>>>...>> letters_once(std::index_sequence<Index...>);
} // namespace

TEST_CASE("any_order gives its values in the order written") {
    const server all = *parse<command>("[a b] -v port 80 host x;");
    CHECK((all.host == "x" && all.port == 80 && all.verbose && all.tags.size() == 2));
    const server least = *parse<command>("host y;");
    CHECK((least.host == "y" && !least.port && !least.verbose && least.tags.empty()));
    using twenty = decltype(letters_once(std::make_index_sequence<20>()));
    static_assert(std::get<19>(*parse<twenty>("tsrqponmlkjihgfedcba")) == 19);
    CHECK(outcome(validate<twenty>("tsrqponmlkihgfedcba")) == "line 1, column 20: 'j' is missing");
}

TEST_CASE("a part that comes twice or is missing is named at its place") {
    CHECK(outcome(validate<command>("port 1 host a port 2;")) == "line 1, column 15: port comes twice");
    CHECK(outcome(parse<command>("port 1;")) == "line 1, column 7: host is missing");
    CHECK(outcome(validate<grammar<options, ready::blanks, compiled_rows>>("-v -v")) ==
          "line 1, column 4: verbose comes twice");
    CHECK(find_errors<grammar<star<options>, ready::blanks>>("-v; host a; host a host b;").size() == 2);
    CHECK_FALSE(parse_recovering<command>("-v;").value);
    CHECK(names(completions<command>("port 1 ")) == "'-v' '[' 'host'");
    CHECK(names(completions<command>("-v host a ")) == "';' '[' 'port'");
    CHECK(names(validate<command>("-v host a ]").error().expected) == "';' '[' 'port'");
}

TEST_CASE("the new notation shows as itself") {
    CHECK(parse_tree<command>("host a;")->to_text() ==
          "options\n  host\n    'host'\n    skipped ' '\n    word 'a'\n  verbose\n  ';'\n");
    CHECK(parse_tree<grammar<digits>>("123")->size() == 4);
    CHECK(conflicts<unchecked<alt<as_text<repeat_n<2, word>>, any_order<word, number>>>>()[0].alternatives ==
          std::vector<std::string>{"start.3 \xE2\x86\x92 as_text(repeat_n(2, word))",
                                   "start.3 \xE2\x86\x92 any_order(word, integer)"});
    CHECK(html_report<command>().find(">any_order</text>") != std::string::npos);
    for (sentence_generator<command> sentences(1); const int turn : {1, 2, 3, 4, 5})
        CHECK_MESSAGE(sentences.next(), turn);
    CHECK(sentence_generator<decltype(letters_once(std::make_index_sequence<20>()))>(1).next()->size() == 20);
}

namespace {

struct numeral : token<"[0-9]+"> {};
struct term : alt<numeral, lit<"ten">> {};
struct terms : list<term, lit<"+">> {};
struct sums : grammar<terms> {};

template <class Rule>
struct to_sum {};
template <>
struct to_sum<numeral> {
    static constexpr action_result<int> action(text_place place, std::string_view text) {
        if (text.size() > 1) return rejection("one digit", {place.offset + 1, place.line, place.column + 1, 1});
        return text[0] - '0';
    }
};
template <>
struct to_sum<lit<"ten">> {
    static constexpr int action() { return 10; }
};
template <>
struct to_sum<terms> {
    static constexpr void fold(int& sum, int next) { sum += next; }
};

template <class Rule>
struct to_product;
template <>
struct to_product<terms> {
    static constexpr void fold(int& product, int next) { product *= next; }
};

} // namespace

TEST_CASE("actions can stand apart from their rules") {
    using adding = with_actions<sums, to_sum>;
    static_assert(*parse<adding>("1+ten+2") == 13);
    CHECK(*parse<with_actions<adding, to_product>>("3+ten") == 30);
    CHECK(parse<sums>("1+2")->size() == 2);
    CHECK(outcome(parse<adding>("1+23")) == "line 1, column 4: one digit");
}
