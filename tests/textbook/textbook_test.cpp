#include "harness/testing.hpp"
#include "harness/textbook_grammars.hpp"

#include <augur/textbook.hpp>

using namespace augur;
using namespace testing;

namespace {

using numbers = std::vector<int>;

std::string column(const parse_trace& trace, std::size_t index) {
    std::string all;
    for (const auto& row : trace.rows) all += row[index] + "; ";
    return all;
}

struct A : alt<seq<lit<"a">, lit<"b">>, lit<"a">> {};
struct S : seq<lit<"c">, A, lit<"d">> {};

TEST_CASE("backtracking on cad tries a b, backs up, and accepts with a") {
    parse_trace trace;
    CHECK(*search_depth_first<unchecked<S>>("cad", {.trace = &trace}) == numbers{1, 3});
    CHECK(column(trace, 2) == "S → 'c' A 'd'; A → 'a' 'b'; A → 'a'; ");
    CHECK(column(trace, 3) == "go on; mismatch: back up; accept; ");
    CHECK(trace.steps == 3);
    CHECK(outcome(search_depth_first<unchecked<S>>("cac")) == "line 1, column 3: unexpected 'c'; expected 'd' or 'b'");
}

TEST_CASE("breadth first copes with left recursion, and depth first names it") {
    CHECK(*search_breadth_first<left_recursive::as_written>("i+i") == numbers{1, 2, 4, 6, 4, 6});
    CHECK(search_breadth_first<left_recursive::as_written>("i+").error().kind != parse_error_kind::too_long);
    CHECK(search_depth_first<left_recursive::as_written>("i").error().text() ==
          "depth-first search would never end: left recursion in E → E '+' T");
}

TEST_CASE("a search that explodes ends at its budget") {
    CHECK(search_breadth_first<ambiguous::language>(repeat("i+", 30), {.max_steps = 5000}).error().description() ==
          "the search went past the limit of 5000 steps");
    CHECK(correct<ambiguous::language>(repeat("i", 5000)).error().kind == parse_error_kind::too_long);
}

TEST_CASE("an ambiguous sentence has two trees") {
    const auto trees = search_trees<ambiguous::language>("i+i*i");
    REQUIRE(trees->size() == 2);
    CHECK((*trees)[0].leftmost_derivation() == numbers{1, 5, 2, 5, 5});
    CHECK((*trees)[1].leftmost_derivation() == numbers{2, 1, 5, 5, 5});
    CHECK(search_trees<ambiguous::language>("i+i")->size() == 1);
}

TEST_CASE("Leading and Trailing are the textbook's") {
    using namespace left_recursive;
    static_assert(is_operator_grammar<as_written> && !is_operator_grammar<expressions::language>);
    CHECK(names(leading<as_written, E>) == "'(' '*' '+' 'i'");
    CHECK(names(leading<as_written, T>) == "'(' '*' 'i'");
    CHECK(names(leading<as_written, F>) == "'(' 'i'");
    CHECK(names(trailing<as_written, E>) == "')' '*' '+' 'i'");
    CHECK(names(trailing<as_written, T>) == "')' '*' 'i'");
    CHECK(names(trailing<as_written, F>) == "')' 'i'");
}

TEST_CASE("operator precedence shifts and reduces by the grammar's relations") {
    using parser = operator_precedence<left_recursive::as_written>;
    static_assert(parser::relation<lit<"+">, lit<"*">> == precedence_relation::yields);
    static_assert(parser::relation<lit<"(">, lit<")">> == precedence_relation::equal);
    static_assert(parser::relation<lit<"*">, eof> == precedence_relation::takes);
    parse_trace trace;
    CHECK(*parser::parse("i+i*i", &trace) == numbers{6, 6, 6, 3, 1});
    CHECK(trace.rows[8][3] == "reduce F '*' F by 3: T → T '*' F");
    for (const char* const text : {"", "ii", "i+", "()", "(i", "i?"}) CHECK_FALSE(parser::parse(text));
}

TEST_CASE("stated levels settle an ambiguous grammar, with unary minus") {
    using parser = operator_precedence<ambiguous::language, left<lit<"+">, lit<"-">>, left<lit<"*">>, prefix<lit<"-">>>;
    CHECK(*parser::parse("-i*i-i-i") == numbers{5, 4, 5, 2, 5, 3, 5, 3});
    CHECK(parser::table().find("unary '-'  >    >    >    <          <    >\n") != std::string::npos);
}

TEST_CASE("global correction finds the fewest edits") {
    const auto found = correct<expressions::language>("(i+i");
    CHECK(found->cost == 1);
    CHECK(correct<expressions::language>("i*i")->cost == 0);
    CHECK(correct<expressions::language>("")->sentence == std::vector<std::string>{"'i'"});
    CHECK(correct<expressions::language>("i?i)")->cost == 2);
}

TEST_CASE("each of them takes a range of bytes") {
    const std::vector<unsigned char> bytes = {'c', 'a', 'd'};
    CHECK(*search_depth_first<unchecked<S>>(bytes) == numbers{1, 3});
    CHECK(*search_breadth_first<left_recursive::as_written>(u8"i") == numbers{2, 4, 6});
    CHECK(search_trees<ambiguous::language>(u8"i+i*i")->size() == 2);
    CHECK(correct<expressions::language>(u8"(i+i")->cost == 1);
    CHECK(*operator_precedence<left_recursive::as_written>::parse(u8"i+i") == numbers{6, 6, 1});
}

} // namespace
