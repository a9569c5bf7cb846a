// These must compile within every compiler's default limits.
#include "harness/testing.hpp"
#include "large_grammars.hpp"

using namespace augur;

TEST_CASE("one rule has 500 literal alternatives") {
    using words = grammar<large::any_word<500>>;
    CHECK(*left_parse<words>(large::word_text<499>.view()) == std::vector{500});
    CHECK(validate<words>(large::word_text<500>.view()).error().expected.size() == 500);
}

TEST_CASE("a grammar has 500 rules and 300 terminals") {
    using language = grammar<large::rule<500, 300>, ready::white_space>;
    CHECK(validate<language>("kaaa kdaa khaa ;"));
    CHECK(validate<language>("kaaa kdaa kdaa").error().offset == 10);
}

namespace {
template <fixed_text... Signs>
using level = left<lit<Signs>...>;

struct forty
    : operators<lit<"x">, level<"=", "+=", "-=", "<<=", ">>=">, level<"??", "?:">, level<"||", "or">,
                level<"&&", "and">, level<"|", "|>">, level<"^", "^^">, level<"&", "&^">, level<"==", "!=", "===">,
                level<"<", "<=", ">", ">=">, level<"<=>", "..">, level<"<<", ">>", ">>>">, level<"+", "-", "++">,
                level<"*", "/", "%", "//">, level<"**", "@">, level<"->", "::">> {};
} // namespace

TEST_CASE("40 binary operators stand on 15 levels") {
    // The atom is production 1, and the operators follow in their order.
    CHECK(*left_parse<grammar<forty>>("x<<=x<x<<x<=x") == std::vector{5, 1, 23, 22, 1, 28, 1, 1, 1});
}

TEST_CASE("lookahead tells apart 100 alternatives that begin alike") {
    using commands = grammar<decltype(large::any_created(std::make_integer_sequence<int, 100>())), lookahead<2>>;
    CHECK(validate<commands>("createkzba"));
    CHECK(validate<commands>("create").error().expected.size() == 100);
}

TEST_CASE("150 options stand in a row") {
    using flags = grammar<decltype(large::each_optional(std::make_integer_sequence<int, 150>()))>;
    CHECK(validate<flags>("kbaakaba"));
    CHECK(validate<flags>("kabakbaa").error().offset == 4);
}
