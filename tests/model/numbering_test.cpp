#include "harness/testing.hpp"
#include "harness/textbook_grammars.hpp"

#include "small_language/grammar.hpp"

using namespace augur;
using numbers = std::vector<int>;

TEST_CASE("productions are numbered by order") {
    CHECK(*left_parse<expressions::language>("i*i") == numbers{1, 4, 8, 5, 8, 6, 3});
    CHECK(*left_parse<small_language::program>("begin write 25; end") == numbers{1, 2, 5, 9, 3});
}

TEST_CASE("without order, rules are numbered depth first") {
    // E is 1, T is 2, F is 3 and 4, T2 is 5 and 6, E2 is 7 and 8.
    CHECK(*left_parse<grammar<expressions::E>>("i*i") == numbers{1, 2, 4, 5, 4, 6, 8});
}

TEST_CASE("types that spell one literal are one terminal") {
    struct minus : lit<"-"> {};
    struct negation : lit<"-"> {};
    using clash = unchecked<alt<seq<minus, lit<"a">>, seq<negation, lit<"b">>>>;
    CHECK_FALSE(is_ll1<clash>);
    CHECK(first<clash, minus>.contains<negation>());
    CHECK(first<clash, minus>.contains<lit<"-">>());
}

TEST_CASE("start rules share one set of tables") {
    using both = grammar<expressions::E, start_rules<expressions::F>>;
    using factor = starting_at<both, expressions::F>;
    CHECK(validate<factor>("(i+i)"));
    CHECK(validate<factor>("i+i").error().offset == 1);
    static_assert(std::is_same_v<parse_error<both>, parse_error<factor>>);
}
