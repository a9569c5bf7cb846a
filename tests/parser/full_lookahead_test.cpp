// The option `full_lookahead`, with the other features.
#include "harness/testing.hpp"

#include <augur/inspect.hpp>

using namespace augur;
using namespace testing;

namespace {

using name = ready::identifier;

struct fields;
struct field : seq<name, opt<fields>> {
    static std::string action(std::string_view own, const std::optional<std::string>& inner) {
        return std::string(own) + inner.value_or("");
    }
};
struct spread : seq<lit<"...">, name> {
    static std::string action(std::string_view own) { return "spread " + std::string(own); }
};
struct fragment : seq<lit<"...">, opt<soft<"on">, name>, fields> {
    static std::string action(std::optional<std::string_view> type, const std::string& inner) {
        return "fragment " + std::string(type.value_or("")) + inner;
    }
};
struct selection : alt<field, spread, fragment> {};
struct fields : seq<lit<"{">, plus<selection>, lit<"}">> {
    using value_type = std::string;
    static std::string action(const std::vector<std::string>& all) {
        std::string text;
        for (const std::string& each : all) text += (text.empty() ? "(" : ", ") + each;
        return text + ')';
    }
};
struct query : grammar<fields, full_lookahead<selection>, ready::white_space> {};

struct statement;
struct statement : alt<seq<lit<"i">, statement, opt<lit<"e">, statement>>, lit<"x">,
                       seq<lit<"(">, statement, lit<")">, lit<"a">>, seq<lit<"(">, statement, lit<")">, lit<"b">>> {};
struct statements : grammar<star<statement>, full_lookahead<statement>> {};

struct length : seq<lit<"Length:">, ready::integer<int>> {};
struct other : seq<token<"[A-Za-z]+">, lit<":">, token<"[ -~]+">> {};
struct header : alt<length, other> {};
struct headers : grammar<star<header, lit<"\n">>, contextual, full_lookahead<header>> {};

struct pairs;
struct pairs : alt<seq<lit<"a">, pairs, pairs, lit<"b">>, seq<lit<"a">, pairs>, eps> {};

struct ab : seq<lit<"a">, lit<"b">> {};
struct suffix : alt<seq<ab, opt<lit<"c">>>, seq<ab, ab, lit<"d">>, eps> {};
struct suffixed;
struct suffixed : alt<seq<lit<"i">, suffixed, suffix>, lit<"x">> {};

struct half : alt<lit<"a">, seq<lit<"b">, lit<"b">>> {};
struct one_tail : alt<seq<half, half>, seq<half, lit<"b">, lit<"b">>, eps> {};
struct other_tail : alt<opt<lit<"b">>, seq<half, half, lit<"c">>> {};
struct tailed;
struct tailed : alt<seq<lit<"i">, tailed, one_tail, other_tail>, lit<"x">> {};

struct nothing_first : alt<eps, lit<"a">> {};

struct note;
struct note : seq<lit<"(">, star<alt<token<"[a-z ]+">, note>>, lit<")">> {
    using value_type = void;
    static constexpr void action(const auto&... /*parts*/) {}
};
struct atom : token<"[a-z]+"> {};
struct named_box : seq<plus<atom>, opt<note>, lit<"<">, atom, lit<">">> {
    static constexpr std::size_t action(const auto& words, const auto&... /*others*/) { return words.size(); }
};
struct bare_box : seq<atom, atom, lit<"@">, atom> {
    static constexpr std::size_t action(std::string_view first, auto... /*others*/) { return first.size(); }
};
template <class... Options>
using boxes = grammar<list<alt<named_box, bare_box>, lit<",">>, contextual, full_lookahead<>, Options...>;

} // namespace

TEST_CASE("a choice looks at what must follow its rule") {
    CHECK(*parse<query>("{... on U {a} ...b c{d}}") == "(fragment U(a), spread b, c(d))");
    CHECK(outcome(parse<query>("{... }")) == "line 1, column 6: unexpected '}'; expected '{', an identifier or 'on'");
    CHECK(names(completions<query>("{ ...")) == "'on' '{' an identifier");
    CHECK(find_errors<query>("{... } a {... on U {a").size() == 2);
    CHECK(parse_prefix<query>("{...a} more")->end == 6);
    static_assert(validate<query>("{... on U {a}}") && !validate<query>("{... on U}"));
}

TEST_CASE("an else goes to the nearest if, and the trace shows that") {
    CHECK(*left_parse<statements>("iixex") == std::vector{1, 1, 2, 2});
    CHECK(parse_tree<statements>("iixex")->to_text().ends_with("      'e'\n      statement\n        'x'\n"));
    CHECK(trace_parse<statements>("((x)a)b").rows.back()[2] == "accept");
    CHECK(validate<statements>(repeat("i", 3000) + "x" + repeat("ex", 3000) + repeat("(", 3000) + "x" +
                               repeat(")b", 3000)));
}

TEST_CASE("a rule that piles up on the stack can take tokens each time") {
    using piles = grammar<suffixed, full_lookahead<>>;
    CHECK(validate<piles>("iixabab"));
    CHECK(validate<piles>("iiixababab"));
}

TEST_CASE("an error lists what any of the rules in such a pile could take") {
    CHECK(outcome(validate<grammar<tailed, full_lookahead<>>>("iixbbb")) ==
          "line 1, column 7: unexpected end of input; expected 'b' or 'a'");
}

TEST_CASE("a specific form wins wherever it fits") {
    const auto all = *parse<headers>("Length:12\nLength:x\nLength:1x\n");
    REQUIRE(all.size() == 3);
    CHECK(std::get<int>(all[0]) == 12);
    CHECK(all[1].index() == 1);
    CHECK(all[2].index() == 1);
    static_assert(validate<grammar<seq<token<"[a-z]+">, lit<"ab">>, contextual, full_lookahead<>>>("abab"));
}

TEST_CASE("a stream gives the values and the errors of the whole text") {
    stream<query> pieces;
    for (const char letter : std::string_view("{... on U {a} ...on2}")) pieces.feed({&letter, 1});
    CHECK(*pieces.finish() == "(fragment U(a), spread on2)");

    std::vector<std::size_t> kinds;
    document_stream<grammar<seq<header, lit<"\n">>, contextual, full_lookahead<>>> lines;
    for (const char letter : std::string_view("Length:1\nLength:x\nLength:2\n"))
        lines.feed({&letter, 1}, [&](const auto& value) { kinds.push_back(value.index()); });
    CHECK(kinds == std::vector<std::size_t>{0, 1, 0});
}

TEST_CASE("a round that would match nothing is not taken") {
    using blanks = grammar<star<opt<ready::integer<int>>, as_flag<lit<",">>>, full_lookahead<>>;
    CHECK(parse<blanks>("")->empty());
    CHECK(parse<blanks>("1,,2")->size() == 3);
    CHECK(left_parse<grammar<star<opt<nothing_first>, opt<lit<"b">>>, full_lookahead<>>>("b")->empty());
    CHECK(left_parse<grammar<repeat_between<0, 3, nothing_first>, full_lookahead<>>>("a")->size() == 1);
}

TEST_CASE("a long repeat gives back what must follow it") {
    using letter = alt<lit<"a">, lit<"-">>;
    using label = grammar<seq<lit<"a">, opt<repeat_between<0, 61, letter>, lit<"a">>>, full_lookahead<>>;
    CHECK(validate<label>("a-a"));
    CHECK(validate<label>(repeat("a", 63)));
    CHECK(validate<label>(repeat("a", 64)).error().offset == 63);
    using longer = grammar<seq<opt<repeat_between<0, 300, letter>>, lit<"a">>, full_lookahead<>>;
    CHECK(validate<longer>("a"));
    CHECK(validate<longer>("a-aa"));
}

struct chain;
struct chain : operators<opt<lit<"b">, lit<"c">>, prefix<lit<"c">>, postfix<lit<"c">>, right<chain>, right<lit<"a">>> {
};

TEST_CASE("an operator that can be empty gives back what must follow it, when it is rewritten") {
    using ended = grammar<seq<chain, lit<"a">, lit<"b">, lit<"b">>, rewrite, full_lookahead<>>;
    CHECK(validate<ended>("abb"));
    CHECK(validate<ended>("bcaabb"));
}

TEST_CASE("guards and greedy keep their meaning") {
    using tail =
        alt<seq<try_first<lit<"a">, lit<"b">>, lit<"c">>, seq<lit<"a">, lit<"b">, lit<"d">>, seq<lit<"a">, lit<"d">>>;
    using guarded = grammar<alt<seq<lit<"x">, tail, lit<"1">>, seq<lit<"x">, tail, lit<"2">>>, full_lookahead<>>;
    CHECK(validate<guarded>("xabc2"));
    CHECK(validate<guarded>("xad2"));
    CHECK_FALSE(validate<guarded>("xabd2"));
    using taking =
        grammar<seq<greedy<opt<lit<"a">>>, opt<lit<"b">>, lit<"b">, opt<lit<"c">>, lit<"a">>, full_lookahead<>>;
    CHECK(validate<taking>("aba"));
    CHECK_FALSE(validate<grammar<seq<greedy<opt<lit<"a">>>, lit<"a">>, full_lookahead<>>>("a"));
}

TEST_CASE("a text that is too ambiguous is refused") {
    using hard = grammar<pairs, full_lookahead<>>;
    CHECK(validate<hard>("aaaabb"));
    const auto refused = validate<hard>(repeat("a", 4000) + repeat("b", 2000));
    CHECK(refused.error().kind == parse_error_kind::too_long);
    CHECK(refused.error().description() ==
          "the text is too ambiguous: full_lookahead has gone past the limit of 4096 steps for each byte");
}

TEST_CASE("a short text, which is tried by backtracking, gets the values and the limits of a long one") {
    static_assert(validate<boxes<>>("ann@home,bo(x)<b>") && !validate<boxes<>>("a@home"));
    const std::string two = "ann@home,bo(x)<b>";
    CHECK(*parse<boxes<>>(two) == std::vector<std::size_t>{2, 1});
    const auto many = parse<boxes<>>(repeat(two + ",", 4000) + two).value();
    CHECK(std::vector(many.end() - 2, many.end()) == std::vector<std::size_t>{2, 1});
    CHECK(validate<boxes<>>(repeat("a", 140) + "@home")); // backtracking gives up, and the graph finds it
    CHECK(validate<boxes<>>("ann@home,a@").error().offset == 10);

    const std::string deep = "a" + repeat("(", 40) + repeat(")", 40) + "<b>";
    CHECK(validate<boxes<>>(deep));
    CHECK(validate<boxes<max_depth<4>>>(deep).error().kind == parse_error_kind::too_deep);
    stack_symbol<boxes<>> little[16];
    CHECK(validate<boxes<>>(deep, little).error().kind == parse_error_kind::too_deep);
}
