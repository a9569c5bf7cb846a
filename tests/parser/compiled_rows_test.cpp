// Compiled rows against the table, on tokens that their first byte tells, and on some that it does not.
#include "harness/testing.hpp"
#include "properties/subject.hpp"

using namespace augur;
using namespace testing;

namespace {

struct item;
struct items : star<item> {};
struct item : alt<seq<lit<"(">, items, lit<")">>, token<R"([0-9]+(\.[0-9]+)?)">, lit<"..">, lit<"if">, token<"[a-j]+">,
                  token<"x+y|z">, lit<"nil">, lit<"<">, lit<"<=">, token<R"('[^']*')">> {};
using language = grammar<items, ready::white_space, ready::line_comments<"#">, max_depth<300>>;

TEST_CASE("compiled rows give the verdicts and derivations of the table, at any depth") {
    const std::vector<std::string> pieces{"()", "12",  "1.5", "1..2", "if",   "iff", "b",   "xxy", "z",  "nil", "<",
                                          "<=", "'é'", " ",   "\n  ", "#c\n", "(1)", "( )", "x",   "ni", "1.",  "'"};
    dice source(5);
    int accepted = 0;
    for (int turn = 0; turn < 3000; ++turn) {
        const std::size_t depth = turn % 10 == 0 ? source.roll(200U) : 0;
        std::string text = repeat("(", depth);
        for (int count = source.roll(12); count > 0; --count) text += pieces[source.roll(pieces.size())];
        for (std::size_t open = depth; open > 0; --open) text += ")" + pieces[source.roll(18U)];
        INFO(text);
        REQUIRE_NOTHROW(properties<language>::engines(exact_text(text)));
        accepted += validate<language>(text) ? 1 : 0;
    }
    CHECK(accepted > 1000);
}

TEST_CASE("the tuned engine accepts a valid text in one turn") {
    using tables = detail::validation_tables<language>;
    for (const std::string& text :
         {std::string("\xEF\xBB\xBF 1..2 z #c\n iff <= 'é' nil xxy "), repeat("(", 150) + repeat(")1.5 ) <", 75)}) {
        detail::own_stack<tables> stack;
        detail::machine<tables> parser(stack.room());
        detail::lexer_for<language> source(text);
        detail::silent_sink sink;
        detail::first_refusal listener;
        detail::event_ordering<tables, detail::silent_sink> events(sink, listener);
        parser.start(detail::start_of<language>);
        using code = detail::planned_code<tables, true>;
        CHECK(detail::take_tuned_turn<code, false>(parser, source, events, detail::hand_over<code>(parser, source)) ==
              detail::halt::accepted);
    }
}

TEST_CASE("a lexer with lines reads nothing of an empty text") {
    const std::string_view before_a_letter = std::string_view("a").substr(0, 0);
    CHECK(parse<grammar<as_flag<lit<"a">, newline_token>, compiled_rows>>(before_a_letter) == false);
}

struct measure;
struct tens : seq<ready::integer<int>, lit<"x">> {
    static long action(int count) { return 10L * count; }
};
struct ones : seq<ready::integer<long>, opt<lit<"+">, measure>> {
    static long action(long count, std::optional<long> rest) { return count + rest.value_or(0); }
};
struct measure : alt<tens, ones, seq<lit<"(">, measure, lit<")">>> {
    using value_type = long;
};

TEST_CASE("a number keeps its value where the table takes over, also if rewriting has moved its action") {
    for (std::size_t depth = 0; depth < 140; ++depth)
        CHECK(parse<grammar<measure, rewrite, compiled_rows>>(repeat("(", depth) + "3+4x" + repeat(")", depth)) == 43);
}

TEST_CASE("small rules are inlined, but one on each cycle") {
    using tables = detail::validation_tables<language::augur_definition>;
    using code = detail::planned_code<tables, true>;
    CHECK_FALSE(code::rules.at[0].inlined); // items
    CHECK(code::rules.at[1].inlined);       // item
}

} // namespace
