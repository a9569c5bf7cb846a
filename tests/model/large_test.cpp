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
