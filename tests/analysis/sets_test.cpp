#include "harness/testing.hpp"
#include "harness/textbook_grammars.hpp"

using namespace augur;
using namespace testing;

TEST_CASE("the sets of the expression grammar are the textbook's") {
    using namespace expressions;
    static_assert(is_ll1<language> && !nullable<language, E> && nullable<language, E2> && nullable<language, T2>);
    CHECK(names(first<language, E>) == "'(' 'i'");
    CHECK(names(first<language, E2>) == "'+'");
    CHECK(names(first<language, T2>) == "'*'");
    CHECK(names(follow<language, E>) == "')' end of input");
    CHECK(names(follow<language, T>) == "')' '+' end of input");
    CHECK(names(follow<language, F>) == "')' '*' '+' end of input");
    CHECK(names(predict<language, T2, 0>) == "'*'");
    static_assert(predict<language, T2, 1> == follow<language, T> && follow<language, E2>.contains<eof>());
}

TEST_CASE("First of a string passes through its nullable front") {
    using namespace expressions;
    CHECK(names(first<language, seq<T2, E2, lit<")">, F>>) == "')' '*' '+'");
    CHECK(names(first<language, list<opt<F>, lit<"+">>>) == "'(' '+' 'i'");
    static_assert(nullable<language, seq<T2, E2>> && !nullable<language, plus<F>>);
}

namespace {

struct flag : alt<lit<"on">, eps> {};
struct top : seq<flag> {};

TEST_CASE("Predict of a nullable body has Follow") {
    CHECK(names(predict<grammar<top>, top, 0>) == "'on' end of input");
    CHECK(validate<grammar<top>>(""));
}

struct q;
struct p : alt<seq<lit<"id">, q>, eps> {};
struct q : alt<seq<lit<".">, p>, eps> {};

TEST_CASE("Follow sets that depend on each other are equal") {
    using language = grammar<seq<p, lit<";">>>;
    CHECK(names(follow<language, p>) == "';'");
    CHECK(names(follow<language, q>) == "';'");
}

struct stmt : alt<seq<alt<lit<"for">, lit<"while">>, opt<lit<"label">>, stmt>, lit<"pass">> {};

TEST_CASE("recursion behind a choice of terminals is not left recursion") { CHECK(is_ll1<unchecked<stmt>>); }

} // namespace
