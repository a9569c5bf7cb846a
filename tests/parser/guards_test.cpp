#include "harness/allocations.hpp"
#include "harness/testing.hpp"

#include <augur/inspect.hpp>

using namespace augur;
using namespace testing;

namespace {

using a = lit<"a">;
using b = lit<"b">;
using c = lit<"c">;
using name = ready::identifier;

struct user : token<"[a-z0-9:]+"> {};
struct host : token<"[a-z0-9]+"> {};
struct authority : grammar<seq<opt<try_first<user, lit<"@">>>, host, opt<lit<":">, ready::integer<int>>>, contextual> {
};

struct expression;
struct noted_name : seq<name> {
    static void action(std::string& log, std::string_view text) { log += text; }
};
struct parameter : seq<noted_name, opt<lit<"=">, expression>> {};
struct arrow : seq<try_first<lit<"(">, opt<list<parameter, lit<",">>>, lit<")">, lit<"=>">>, expression> {
    static void action(std::string& log) { log += '>'; }
};
struct operand : alt<arrow, noted_name, seq<lit<"(">, expression, lit<")">>> {};
struct expression : seq<operand, greedy<opt<lit<"=">, expression>>> {
    using value_type = void;
};
struct statement_end : alt<lit<";">, if_ahead<lit<"}">>, if_ahead<eof>> {};
struct statement;
struct statement : alt<seq<expression, statement_end>, seq<lit<"{">, star<statement>, lit<"}">>> {
    using value_type = void;
};
struct script : grammar<star<statement>, ready::white_space> {};

/// The steps that guards take for each byte of a text, which must be valid.
template <class G>
std::size_t steps_per_byte(std::string_view text) {
    using tables = detail::validation_tables<detail::definition_of<G>>;
    detail::own_stack<tables> stack;
    detail::machine<tables> parser(stack.room());
    detail::text_lexer<detail::definition_of<G>> source(text);
    detail::silent_sink sink;
    parser.start(detail::start_of<G>);
    REQUIRE(parser.run(source, sink) == detail::halt::accepted);
    return parser.guards.steps / text.size();
}

} // namespace

TEST_CASE("a guarded way comes first, even if another token would be longer") {
    static_assert(*parse<authority>("u:p@h:80") ==
                  std::tuple(std::optional<std::string_view>("u:p"), "h", std::optional(80)));
    static_assert(std::get<2>(*parse<authority>("h:80")) == 80);
    CHECK(allocations_in([] { REQUIRE(parse<authority>("u:p@h:80").has_value()); }) == 0);
    using help = grammar<seq<lit<"#">, alt<try_first<lit<"HELP">, name>, token<"[^ ].*">>>, contextual, ready::blanks>;
    CHECK(*parse<help>("# HELP x") == "x");
    CHECK(*parse<help>("# HELP ?") == "HELP ?");
    using unguarded = grammar<seq<lit<"#">, alt<seq<lit<"HELP">, name>, token<"[^ ].*">>>, contextual, ready::blanks>;
    CHECK(dead_parts<unguarded>().at(0).find("'HELP' in the start expression is dead") != std::string::npos);
}

TEST_CASE("a way is taken for good, and only if it can begin with what stands there") {
    static_assert(!validate<grammar<alt<seq<if_ahead<a>, a, b>, seq<a, c>>>>("ac"));
    static_assert(validate<grammar<alt<seq<unless_ahead<a>, b>, c>>>("c"));
    using shared = if_ahead<alt<a, b>>;
    static_assert(validate<grammar<alt<seq<shared, a>, seq<shared, b>>>>("b"));
    using both = grammar<alt<seq<if_ahead<a, a>, unless_ahead<a, a, a>, plus<a>, b>, seq<plus<a>, c>>>;
    CHECK((validate<both>("aab") && validate<both>("aaac") && !validate<both>("aac")));
}

TEST_CASE("looking ahead runs no action") {
    std::string log;
    CHECK(parse<script>("(a, b = (c)) => (d); { (e) }", log));
    CHECK(log == "abcd>e");
}

TEST_CASE("the error that lies further on is reported") {
    CHECK(outcome(validate<script>("(a, b c) => d")) ==
          "line 1, column 7: unexpected identifier 'c'; expected '=', ')' or ','");
    CHECK(outcome(validate<script>("(a) = ;")) == "line 1, column 7: unexpected ';'; expected '(' or an identifier");
    CHECK(outcome(validate<script>("{a b}")) ==
          "line 1, column 4: unexpected identifier 'b'; expected '}', '=' or ';'");
    CHECK(outcome(validate<grammar<seq<unless_ahead<a, b>, alt<a, c>, b>>>("ab")) ==
          "line 1, column 1: unexpected 'a'; expected 'c'");
    CHECK(find_errors<script>("(a, b c) => d; x; y z; (p) => q").size() == 2);
}

TEST_CASE("recovery reports a failed guard, also if its way would match") {
    using looking = grammar<star<alt<seq<if_ahead<a, b, b>, a, b>, c>>>;
    REQUIRE(find_errors<looking>("abc").size() == 1);
    CHECK(find_errors<looking>("abc")[0] == validate<looking>("abc").error());
    CHECK(find_errors<looking>("abccccc?").size() == 2);
    using outgrown = grammar<seq<try_first<a, opt<b, c>>, lit<"bb">>, contextual>;
    CHECK(find_errors<outgrown>("abb").at(0) == validate<outgrown>("abb").error());
}

TEST_CASE("completion gives what any open way could take") {
    CHECK(names(completions<script>("(a")) == "')' ',' '='");
    CHECK(names(completions<script>("(a, b)")) == "'=>'");
    CHECK(names(completions<script>("{a")) == "';' '=' '}'");
    CHECK(names(completions<grammar<alt<seq<unless_ahead<a, b>, a, c>, seq<a, b>>>>("a")) == "'b' 'c'");
}

TEST_CASE("a guard sees the end of the text, and no_skip<eof> one with nothing skipped") {
    using tight = grammar<seq<plus<a>, no_skip<eof>>, contextual, ready::blanks>;
    static_assert(validate<tight>("a a") && !validate<tight>("a a "));
    CHECK(parse_tree<tight>("a").value().size() == 2);
    static_assert(parse_prefix<grammar<seq<a, if_ahead<b>>>>("ab")->end == 1);
}

TEST_CASE("a guard minds known mistakes and parts") {
    using language = grammar<alt<try_first<any_order<a, b>>, try_first<c, error_production<"no", c>>, plus<alt<a, c>>>>;
    CHECK((validate<language>("ba") && validate<language>("aa") && validate<language>("cc")));
}

TEST_CASE("guards take no more steps for each byte of a longer text") {

    using run = grammar<star<alt<try_first<star<a>, b>, a>>>;
    const auto arrows = [](std::size_t depth) { return repeat("(a=", depth) + "a" + repeat(")", depth); };
    CHECK(steps_per_byte<script>(arrows(3000)) < 2 * steps_per_byte<script>(arrows(100)));
    CHECK(steps_per_byte<run>(repeat("a", 100'000)) < 2 * steps_per_byte<run>(repeat("a", 1000)));

    const std::string text = repeat("a", 100'000);
    CHECK(allocations_in([&] { REQUIRE(validate<run>(text).has_value()); }) == 0);
}

TEST_CASE("what cannot be linear is refused") {
    using language = grammar<star<alt<try_first<token<"a+">, b>, a>>, contextual>;
    CHECK(validate<language>(repeat("a", 1000)));
    CHECK(validate<language>(repeat("a", 100'000)).error().description() ==
          "guards have looked ahead for more than the limit of 272 steps for each byte");
    CHECK(validate<script>(repeat("(a=", 100'000)).error().kind == parse_error_kind::too_deep);
}

TEST_CASE("the terminals of a guard that has failed are no candidates") {
    using digits = token<"[0-9]+">;
    using word = token<"[0-9a-z]+">;
    using share = alt<try_first<digits, lit<"%">>, seq<word, lit<";">>>;
    CHECK(find_errors<grammar<share, contextual>>("7;").empty());
    using price = alt<try_first<lit<"$">, digits, lit<";">, a>, seq<lit<"$">, share>>;
    CHECK(find_errors<grammar<price, contextual>>("$7;").empty());

    using decided = alt<try_first<a, token<"[b-z]+">, lit<"!">>, seq<a, c>, seq<a, b, c>>;
    CHECK(validate<grammar<decided, contextual, lookahead<2>>>("abc"));
    CHECK(validate<grammar<decided, contextual, lookahead<2>>>("ac"));
}

TEST_CASE("a guarded part of an any_order is expected until it has come") {
    using language = grammar<seq<any_order<try_first<a, lit<"!">>, opt<a>, try_first<b, b>, c>, lit<";">>>;
    CHECK(names(completions<language>("c")) == "'a' 'b'");
    CHECK(names(completions<language>("cbb")) == "'a'");
    CHECK(names(completions<language>("ca!")) == "'a' 'b'");
    CHECK(names(validate<language>("ca!bb?").error().expected) == "';' 'a'");
}

TEST_CASE("documents can begin with a guard") {
    std::string log;
    document_stream<grammar<statement, ready::white_space>, std::string> pieces(log);
    const auto note = [&] { log += '.'; };
    for (const char letter : std::string_view("(a) => b; (c); {d} (e)")) pieces.feed({&letter, 1}, note);
    CHECK(pieces.finish(note));
    CHECK(log == "ab>.c.d.e.");
}

TEST_CASE("a document can end where no guard is tried") {
    using language = grammar<seq<opt<try_first<a, b>>, a, lit<";">>>;
    document_stream<language> pieces;
    int documents = 0;
    const auto count = [&](auto&&... /*value*/) { REQUIRE(++documents <= 3); };
    CHECK(pieces.feed("aba;a;aba;", count));
    CHECK(pieces.finish(count));
    CHECK(documents == 3);
}

TEST_CASE("sets, traces and diagrams show guards") {
    CHECK(names(first<script, operand>) == "'(' an identifier");
    CHECK(trace_parse<authority>("u@h").to_string().find("pass if_ahead(user '@')") != std::string::npos);
    CHECK(html_report<script>().find("try_first") != std::string::npos);
}
