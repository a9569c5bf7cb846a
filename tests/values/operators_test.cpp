#include "harness/testing.hpp"

#include "calculator/grammar.hpp"

using namespace augur;
using namespace testing;

namespace by_recursion {

struct sum;
struct unary;
struct atom : alt<ready::number<double>, seq<lit<"(">, sum, lit<")">>> {};
struct raised : seq<atom, lit<"^">, unary> {
    static double action(double base, double exponent) { return std::pow(base, exponent); }
};
struct negated : seq<lit<"-">, unary> {
    static double action(double operand) { return -operand; }
};
struct unary : alt<negated, raised, atom> {};
struct term;
struct product : seq<term, lit<"*">, unary> {
    static double action(double one, double other) { return one * other; }
};
struct term : alt<product, unary> {};
struct difference : seq<sum, lit<"-">, term> {
    static double action(double one, double other) { return one - other; }
};
struct sum : alt<difference, term> {};
struct formula : grammar<sum, rewrite> {};

} // namespace by_recursion

TEST_CASE_TEMPLATE("operators and left recursion give the same values", G, calculator::formula, by_recursion::formula) {
    CHECK(*parse<G>("9-3-2") == 4);
    CHECK(*parse<G>("2^3^2") == 512);
    CHECK(*parse<G>("-2^2") == -4);
    CHECK(*parse<G>("2^-1*4--(1-2)") == 1);
    CHECK(*parse<G>("0" + repeat("-1", 50'000)) == -50'000);
}

TEST_CASE("an operator's action can reject its operands") {
    CHECK(outcome(parse<calculator::formula>("1 + 4 / 0")) == "line 1, column 5: division by zero");
}

namespace {

using text = std::string;

struct expression;
struct letter : token<"[a-z]"> {
    using value_type = text;
};
template <fixed_text Sign>
struct infix : lit<Sign> {
    static text action(const text& one, const text& other) { return "(" + one + Sign.data + other + ")"; }
};
struct negation : lit<"!"> {
    static text action(const text& operand) { return "(!" + operand + ")"; }
};
struct conditional : seq<lit<"?">, expression, lit<":">> {
    static text action(const text& test, const text& then, const text& otherwise) {
        return "if(" + test + "," + then + "," + otherwise + ")";
    }
};
struct subscript : seq<lit<"[">, expression, lit<"]">> {
    static text action(const text& array, const text& at) { return "at(" + array + "," + at + ")"; }
};
struct expression : operators<letter, right<conditional>, prefix<negation>, nonassoc<infix<"<">>, left<infix<"+">>,
                              postfix<subscript>> {};
struct language : grammar<expression> {};

TEST_CASE("an operator may be a whole rule") {
    CHECK(*parse<language>("a?b?c:d:e?f:g") == "if(a,if(b,c,d),if(e,f,g))");
    CHECK(*parse<language>("a+b[c+d][e]") == "(a+at(at(b,(c+d)),e))");
    CHECK(*parse<language>("!a<b?c:d") == "if((!(a<b)),c,d)");
}

TEST_CASE("a non-associative operator cannot be chained") {
    CHECK(*parse<language>("a+b<c+d") == "((a+b)<(c+d))");
    CHECK(validate<language>("a<b<c").error().offset == 3);
    CHECK(validate<language>("a<b+c<d").error().offset == 5);
}

TEST_CASE("an operand is one production, however many levels there are") {
    CHECK(left_parse<language>("a")->size() == 1);
}

} // namespace
