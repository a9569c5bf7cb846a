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

TEST_CASE("compiled rows accept by themselves, without the table's second opinion") {
    using tables = detail::validation_tables<language::augur_definition>;
    for (const std::string& text :
         {std::string("\xEF\xBB\xBF 1..2 z #c\n iff <= 'é' nil xxy "), repeat("(", 150) + repeat(")1.5 ) <", 75)}) {
        detail::own_stack<tables> stack;
        detail::silent_sink sink;
        detail::first_refusal listener;
        detail::event_ordering<tables, detail::silent_sink, detail::first_refusal> events(sink, listener);
        detail::compiled_parser<tables, detail::on_demand_reader<tables, decltype(events)>> parser(
            {text, events}, stack.symbols, tables::in_place);
        CHECK(parser.run<detail::start_of<language>>());
    }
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

TEST_CASE("small rules are inlined, and each cycle keeps a call") {
    using tables = detail::validation_tables<language::augur_definition>;
    using compiled = detail::stage<detail::grammar_compiling, tables::rule_source,
                                   detail::final_sets<tables::definition>, tables::selection>;
    using plan = detail::stage<detail::call_planning, tables::rule_source, compiled>;
    constexpr auto inlined = detail::narrowed<bool, 2>(plan::get().inlined.view().until(2));
    CHECK_FALSE(inlined.at[0]); // items
    CHECK(inlined.at[1]);       // item
}

} // namespace
