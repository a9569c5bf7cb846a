// What people write when they have no lexer to think about.
#include "harness/testing.hpp"

using namespace augur;
using namespace testing;
using namespace std::string_view_literals;

namespace {

using name = ready::identifier;
struct key : token<"[a-z]+"> {};
struct rest : token<R"([^\n]+)"> {};

struct type : seq<name, opt<lit<"<">, list<type, lit<",">>, lit<">">>> {
    using value_type = void;
};
struct regex : token<R"(/[^/\n]+/)"> {
    using value_type = void;
};
struct operand : alt<name, regex> {
    static constexpr int action() { return 0; }
    static constexpr int action(std::string_view) { return 0; }
};
struct divide : lit<"/"> {
    static constexpr int action(int left, int right) { return left + right + 1; }
};
struct shift : lit<">>"> {
    static constexpr int action(int left, int right) { return left + right; }
};
struct formula : operators<operand, left<shift>, left<divide>> {};

} // namespace

TEST_CASE("generic types stand beside a shift, and regex literals beside division") {
    using binding = grammar<seq<lit<"let">, name, lit<":">, type, lit<"=">, formula>, contextual, ready::blanks>;
    static_assert(validate<binding>("let a: A<B<C>> = x >> y"));
    CHECK(validate<binding>("let a: A<B<C>> = x >> y"));
    using divisions = grammar<formula, contextual, ready::blanks>;
    CHECK(*parse<divisions>("a / b / c") == 2);
    CHECK(*parse<divisions>("/ b / / c") == 1);
}

TEST_CASE("tokens that overlap share a grammar") {
    using setting = grammar<seq<key, lit<"=">, rest>, contextual>;
    CHECK(*parse<setting>("a=b c") == std::tuple("a"sv, "b c"sv));
    using numbers =
        grammar<seq<ready::integer<unsigned>, lit<":">, ready::signed_integer<int>, lit<":">, ready::number<double>>,
                contextual>;
    CHECK(*parse<numbers>("1:2:3") == std::tuple(1U, 2, 3.0));
    CHECK(*parse<grammar<list<ready::signed_integer<>, lit<"-">>, contextual>>("3-1") == std::vector{3, 1});
    CHECK(validate<grammar<seq<token<"[0-9]{4}">, token<"[0-9]{2}">, token<"[0-9]{2}">>, contextual>>("20261221"));
    CHECK(*parse<grammar<seq<lit<"v">, lit<"1">, lit<" ">, ready::integer<>>, contextual>>("v1 1") == 1);
}

TEST_CASE("the longest candidate is never taken back") {
    CHECK(validate<grammar<seq<key, lit<"a">>, contextual>>("aa").error().kind == parse_error_kind::unexpected_end);
}

TEST_CASE("a word is no keyword, and a keyword is not the start of a word") {
    using binding = grammar<seq<alt<lit<"let">, isoft<"var">>, name>, contextual, ready::blanks>;
    CHECK(validate<binding>("letx").error().description() ==
          "unexpected identifier 'letx'; expected 'let' or 'var'; did you mean 'let'?");
    CHECK(validate<binding>("let let").error().description() ==
          "unexpected 'let'; expected an identifier; 'let' is a reserved word");
    CHECK(*parse<binding>("let letter") == "letter");
    CHECK(*parse<binding>("VAR vAr") == "vAr");
    CHECK(validate<grammar<seq<lit<"let">, key>, contextual>>("letlet"));
}

TEST_CASE("without contextual, a caseless soft keyword is a name only where the name matches") {
    using sorted = grammar<seq<key, opt<isoft<"by">, key>>, ready::blanks>;
    CHECK(validate<sorted>("by BY by"));
    CHECK(validate<sorted>("BY").error().offset == 0);
    CHECK(*parse<grammar<seq<name, opt<isoft<"by">>>, ready::blanks>>("By bY") == "By");
}

TEST_CASE("a regex can look at the character after it") {
    struct real : token<R"([0-9]+\.(?![.0-9])|[0-9]+\.[0-9]+)"> {};
    using bound = alt<real, token<"[0-9]+">>;
    using range = seq<bound, opt<lit<"..">, bound>>;
    CHECK(std::get<1>(*parse<grammar<range, contextual>>("1..2")) == "2");
    CHECK(std::get<1>(*parse<grammar<range>>("1..2.")) == "2.");
    CHECK(std::get<0>(*parse<grammar<range, compiled_rows>>("1.")) == "1.");
    using calls =
        grammar<seq<alt<token<R"([a-z]+(?=\())">, seq<token<R"([a-z]+(?![(a-z]))">, lit<"!">>>, opt<lit<"(">>>>;
    static_assert(validate<calls>("f(") && validate<calls>("f!") && !validate<calls>("f"));
    validating_stream<calls> pieces;
    CHECK(pieces.feed("f"));
    CHECK(pieces.feed("("));
    CHECK(pieces.finish());
}

TEST_CASE("a group can ignore case") {
    using words = grammar<token<"(?i:a[b-c][^d])e">>;
    static_assert(validate<words>("ACxe") && !validate<words>("abDe") && !validate<words>("abxE"));
    CHECK(validate<words>("aBxe"));
}

TEST_CASE("nothing is skipped before a no_skip") {
    struct call : seq<no_skip<lit<"(">>, lit<")">> {
        static constexpr char action() { return 'c'; }
    };
    struct group : seq<lit<"(">, lit<")">> {
        static constexpr char action() { return 'g'; }
    };
    using calls = grammar<seq<lit<"f">, alt<call, group>>, contextual, ready::blanks>;
    CHECK(*parse<calls>("f( )") == 'c');
    CHECK(*parse<calls>("f ()") == 'g');
    using tight = grammar<seq<lit<"f">, opt<call>, lit<";">>, contextual, ready::blanks>;
    CHECK(outcome(validate<tight>("f ();")) ==
          "line 1, column 3: unexpected '('; expected '(' with nothing skipped before it or ';'");
    using quoted = grammar<seq<lit<"'">, opt<no_skip<token<"[a ]">>>, no_skip<lit<"'">>>, contextual, ready::blanks>;
    CHECK(*parse<quoted>(" ' ' ") == " ");
    CHECK(outcome(validate<quoted>("'a '")).starts_with("line 1, column 3: unexpected"));
    using gap = grammar<seq<key, opt<no_skip<lit<" ">>, lit<"!">>>, contextual, ready::blanks>;
    CHECK(validate<gap>("a   !"));
}

TEST_CASE("a line break counts only where the grammar can take it") {
    using lines = grammar<list<seq<key, lit<"=">, key>, lit<"\n">>, contextual, skip<"[ \n]">>;
    CHECK(parse<lines>("a =\n b\n\n c\n= d")->size() == 2);
}

TEST_CASE("delimited text ends at the first closing") {
    using comment = grammar<ready::delimited<"<!--", "-->">>;
    static_assert(*parse<comment>("<!-- a -- b --->") == " a -- b -" && *parse<comment>("<!---->") == "");
    CHECK(validate<comment>("<!-->").error().kind == parse_error_kind::unterminated_token);
    CHECK(validate<comment>("<!-- --> -->").error().offset == 8);
    CHECK(*parse<grammar<ready::delimited<"[", "abac">>>("[ababac") == "ab");
    stream<comment> pieces;
    for (const char* piece : {"<!", "--x-", "-", ">"}) pieces.feed(piece);
    CHECK(*pieces.finish() == "x");
    CHECK(validate<grammar<plus<key>, contextual, skip_token<ready::delimited<"(*", "*)">>>>("a(* (* *)b"));
}

TEST_CASE("where no candidate matches, the error names what stands there") {
    using setting = grammar<seq<key, lit<"=">, ready::integer<>, lit<";">, rest>, contextual>;
    const auto error = validate<setting>("a=b c").error();
    CHECK(error.message() == "line 1, column 3: unexpected key 'b'; expected an integer");
    CHECK(error.kind == parse_error_kind::unexpected_token);
    CHECK(error.size == 1);
    CHECK(parse_prefix<grammar<list<key, lit<",">>, contextual, order<key, rest>>>("a,b;c")->end == 3);
    CHECK(names(completions<setting>("a=1")) == "';'");
}

TEST_CASE("lookahead reads each further token among the candidates of all open productions") {
    using lines = grammar<alt<seq<key, lit<"=">, rest>, seq<key, lit<"=">, lit<"\n">>, seq<key, lit<"==">, key>>,
                          contextual, lookahead<3>>;
    CHECK(validate<lines>("a=b c"));
    CHECK(validate<lines>("a=\n"));
    CHECK(validate<lines>("a==b c").error().offset == 4);
}

namespace {
struct entry : seq<key, lit<":">, opt<rest>, newline_token, opt<indent_token, plus<entry>, dedent_token>> {
    using value_type = void;
};
struct note : seq<rest, newline_token> {};
struct fenced : scanned_token<"~"> {
    static constexpr std::size_t scan(std::string_view text) {
        return text.find('~', 1) == std::string_view::npos ? no_token_end : text.find('~', 1) + 1;
    }
};
} // namespace

TEST_CASE("it works beside layout, scanning functions and bytes") {
    CHECK(validate<grammar<plus<entry>, contextual, ready::blanks>>("a: b: c\n\n  d:\n    e: f\ng:"));
    using notes = grammar<seq<key, newline_token, indent_token, plus<note>, dedent_token>, contextual, ready::blanks>;
    CHECK(std::get<1>(*parse<notes>("a\n  b c\n  d\n")) == std::vector{"b c"sv, "d"sv});
    CHECK(std::get<0>(*parse<grammar<seq<fenced, rest>, contextual>>("~a~~b")) == "~a~");
    CHECK(validate<grammar<seq<token<R"([\x00-\xFF]{2})">, token<R"([\x00-\xFF])">>, contextual, byte_mode>>(
        "\xFF\xFE\x80"));
}

TEST_CASE("a series of documents begins each with the candidates of the start") {
    using setting = grammar<seq<key, lit<"=">, token<"[^;]+">, lit<";">>, contextual>;
    std::vector<std::string> values;
    document_stream<setting> documents;
    for (const char letter : "a=b=c;d=e;"sv)
        documents.feed({&letter, 1}, [&](auto pair) { values.push_back(std::get<1>(pair)); });
    CHECK(values == std::vector<std::string>{"b=c", "e"});
}

TEST_CASE("recovery lexes what follows a repair as the parser then expects") {
    using settings = grammar<star<key, lit<"=">, token<"[^;=]+">, lit<";">>, contextual>;
    const auto errors = find_errors<settings>("a=1 2;b=;c=x y;;d=z;");
    REQUIRE(errors.size() == 2);
    CHECK(errors[0].offset == 8);
    CHECK(errors[1].offset == 15);
}

TEST_CASE("dead parts are listed") {
    struct a : token<"[a-z0-9]+"> {};
    struct b : token<"[0-9]+"> {};
    struct either : alt<a, b> {};
    const std::vector<std::string> dead{
        "token b (/[0-9]+/) in rule either is dead: there, a (/[a-z0-9]+/) or another token always matches the same "
        "text and wins. Make them differ, or rank it higher with order<...>."};
    CHECK(dead_parts<unchecked<either, contextual, order<a, b>>>() == dead);
    CHECK(dead_parts<grammar<either, order<a, b>>>() == dead);
    CHECK(dead_parts<grammar<either, contextual, order<b, a>>>().empty());
    CHECK(dead_parts<grammar<seq<opt<a>, lit<"-">, b>, contextual, order<a, b>>>().empty());
    CHECK(dead_parts<grammar<seq<opt<a>, b>, contextual, order<a, b>, ready::blanks>>().empty());
    CHECK(dead_parts<unchecked<seq<star<a>, b>, contextual, order<a, b>, ready::blanks>>().size() == 1);
    CHECK(dead_parts<grammar<seq<token<"[0-9]{4}">, token<"[0-9]{2}">, token<"[0-9]{2}">>>>().size() == 1);
    CHECK(dead_parts<grammar<seq<greedy<list<key, lit<",">>>, opt<lit<",">>>>>() ==
          std::vector<std::string>{"','? in the start expression is dead: after key (',' key)*, a greedy always takes "
                                   "the token that it would begin with first."});
}

namespace {
struct condition;
struct between : seq<lit<"between">, condition, lit<"and">> {};
struct condition : greedy<operators<lit<"x">, left<lit<"and">>, nonassoc<between>>> {};
} // namespace

TEST_CASE("the and of between is dead after a greedy expression") {
    CHECK(
        dead_parts<unchecked<condition, contextual>>() ==
        std::vector<std::string>{
            "token 'and' in rule between is dead: after 'between' condition, a greedy always takes that token first."});
}

TEST_CASE("a word that is ranked before another is a keyword of it") {
    using let = word_token<"(?i:let)">;
    using binding = grammar<seq<let, ready::identifier>, order<let, ready::identifier>, ready::blanks, contextual>;
    static_assert(validate<binding>("LET x") && validate<binding>("let lets"));
    CHECK(outcome(validate<binding>("letx")) == "line 1, column 1: unexpected identifier 'letx'; expected /(?i:let)/");
    CHECK(validate<binding>("let Let").error().offset == 4);
}

TEST_CASE("a keyword at the end of a stream is no name") {
    validating_stream<grammar<seq<lit<"let">, ready::identifier>, ready::blanks, contextual>> pieces;
    pieces.feed("let let");
    CHECK(pieces.finish().error().offset == 4);
}
