// rewrite, greedy, lookahead and soft keywords, on grammars that are types.
#include "harness/testing.hpp"
#include "harness/textbook_grammars.hpp"

#include <set>

using namespace augur;
using namespace testing;

namespace {

using numbers = std::vector<int>;
using strings = std::vector<std::string>;

struct A : alt<seq<A, lit<"b">>, lit<"c">> {};

TEST_CASE("rewrite removes left recursion, and the left parse stays that of the grammar as written") {
    CHECK(conflicts<unchecked<A>>().at(0).kind == conflict_kind::left_recursion);
    CHECK(*left_parse<grammar<A, rewrite>>("cbb") == numbers{1, 1, 2});
    CHECK(*left_parse<left_recursive::language>("i+i*i") == numbers{1, 2, 4, 6, 3, 4, 6, 6});
}

struct E;
struct T : alt<lit<"int">, seq<lit<"(">, E, lit<")">>> {};
struct E : alt<T, seq<T, lit<"+">, E>> {};

TEST_CASE("all conflicts are data, and rewrite factors a common prefix") {
    const auto all = conflicts<unchecked<E>>();
    REQUIRE(all.size() == 2);
    CHECK(all[0].kind == conflict_kind::first_first);
    CHECK(all[0].rule == "E");
    CHECK(strings{all[0].token, all[1].token} == strings{"'int'", "'('"});
    CHECK(all[0].alternatives == strings{"E → T", "E → T '+' E"});
    CHECK(*left_parse<grammar<E, rewrite>>("int+int") == numbers{2, 3, 1, 3});
}

struct nothing : eps {};
struct runs : seq<lit<"c">, star<star<nothing, lit<"a">>, lit<"a">>, lit<"a">> {};

TEST_CASE("advice speaks of the productions as written, also if rewrite has only changed their order") {
    const auto as_written = conflicts<unchecked<runs>>();
    const auto rewritten = conflicts<unchecked<runs, rewrite>>();
    const auto advice = [](const grammar_conflict& each) {
        return each.message.substr(each.message.find("The option"));
    };
    REQUIRE(rewritten.size() == 2);
    CHECK(std::set{advice(rewritten[0]), advice(rewritten[1])} ==
          std::set{advice(as_written[0]), advice(as_written[1])});
}

struct name : token<"[a-z]+"> {};
struct opening : eps {
    static void action(std::string& log) { log += "opening "; }
};
struct target : seq<name> {
    static void action(std::string& log, std::string_view text) { (log += text) += ' '; }
};
struct assignment : seq<opening, target, lit<"=">, target> {};
struct call : seq<name, lit<"(">, lit<")">> {
    static void action(std::string& log, std::string_view text) { (log += "call ") += text; }
};

TEST_CASE("a prefix inside other rules is factored, and only the actions of the match run, in order") {
    using statement = grammar<alt<assignment, call>, rewrite>;
    std::string log;
    CHECK(parse<statement>("a=b", log));
    CHECK(parse<statement>("f()", log));
    CHECK(log == "opening a b call f");
    CHECK(names(validate<statement>("a").error().expected) == "'(' '='");
}

template <template <class> class Wrap>
struct S : alt<seq<lit<"i">, lit<"b">, lit<"t">, S<Wrap>, Wrap<opt<lit<"e">, S<Wrap>>>>, lit<"a">> {
    using value_type = std::string;
    static std::string action() { return "a"; }
    static std::string action(const std::string& then, const std::optional<std::string>& otherwise) {
        return "(" + then + (otherwise ? " else " + *otherwise : "") + ")";
    }
};

TEST_CASE("greedy binds an else to the nearest if, and settles nothing elsewhere") {
    const auto found = conflicts<unchecked<S<std::type_identity_t>>>().at(0);
    CHECK(found.kind == conflict_kind::first_follow);
    CHECK(found.token == "'e'");
    CHECK(found.input == strings{"'i'", "'b'", "'t'", "'i'", "'b'", "'t'", "'a'"});
    CHECK(*parse<grammar<S<greedy>>>("ibtibtaea") == "((a else a))");
    CHECK_FALSE(is_ll1<unchecked<seq<greedy<opt<lit<"x">, opt<lit<"e">>>>, lit<"e">>>>);
}

struct label : seq<name, lit<":">> {};

TEST_CASE("lookahead decides only where one token is not enough") {
    using two = grammar<star<alt<label, call>>, lookahead<2>>;
    CHECK(*left_parse<two>("a:f()") == numbers{1, 2});
    CHECK(outcome(validate<two>("a:f)")) == "line 1, column 4: unexpected ')'; expected ':' or '('");
    using three = alt<seq<name, lit<".">, lit<"1">>, seq<name, lit<".">, lit<"2">>>;
    static_assert(!is_ll1<unchecked<three, lookahead<2>>> && is_ll1<unchecked<three, lookahead<3>>>);
}

struct names_then;
struct group : seq<lit<"(">, names_then, name, lit<")">> {};
struct names_then : alt<seq<alt<name, group>, names_then>, eps> {};

TEST_CASE("lookahead and soft keywords stay linear in a right-recursive list with marks") {
    // A probe that walked the whole stack at each token would take about 10^11 steps here.
    using ahead = grammar<seq<names_then, name, lit<";">, opt<soft<"as">>>, lookahead<2>, skip<" ">>;
    const std::string items = repeat("as b ", 100'000);
    CHECK(left_parse<ahead>(items + "(" + items + ")" + items + "; as")->size() == 600'002);
    CHECK(names(left_parse<ahead>(items + "(" + items + ";").error().expected) == "'(' ')' name");
}

TEST_CASE("a soft keyword stays usable as a name") {
    using imports = grammar<seq<lit<"use">, name, opt<soft<"as">, name>>, ready::white_space>;
    CHECK(*parse<imports>("use as as as") == std::tuple<std::string_view, std::optional<std::string_view>>("as", "as"));
    CHECK_FALSE(validate<imports>("use use"));
}

} // namespace
