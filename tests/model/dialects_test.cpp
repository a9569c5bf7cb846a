#include "harness/testing.hpp"

using namespace augur;
using namespace testing;

namespace {

using id = ready::identifier;
using number = ready::integer<int>;

struct expression;
struct atom : alt<number, seq<lit<"(">, expression, lit<")">>> {};
struct add : lit<"+"> {
    static constexpr int action(int one, int other) { return one + other; }
};
struct times : lit<"*"> {
    static constexpr int action(int one, int other) { return one * other; }
};
struct expression : operators<atom, left<add>, left<times>> {
    using value_type = int;
};
struct plain : grammar<expression, start_rules<atom>, ready::blanks> {};

struct subtract : lit<"-"> {
    static constexpr int action(int one, int other) { return one - other; }
};
struct doubled : seq<lit<"[">, atom, lit<"]">> {
    static constexpr int action(int inner) { return 2 * inner; }
};
struct richer : with_rules<plain, replace_rule<atom, atom, doubled>, replace_rule<add, add, subtract>> {};

struct digit : token<"#[0-9]"> {
    static constexpr int action(std::string_view text) { return text[1] - '0'; }
};
struct stricter
    : with_rules<richer, replace_rule<number, digit>, replace_rule<lit<"(">, lit<"<">>, ready::line_comments<";">> {};

template <class>
struct as_maximum {};
template <>
struct as_maximum<add> {
    static constexpr int action(int one, int other) { return one < other ? other : one; }
};

struct note : token<"#[^\n]*"> {};
struct words
    : grammar<seq<repeat_n<2, id>, error_production<"no", lit<"!">, id>>, skip_token<note>, ready::white_space> {};

} // namespace

TEST_CASE("a new rule stands wherever the old one did, and a new operator shares its level") {
    static_assert(*parse<richer>("10 - [3] + 2 * ([1])") == 8);
    CHECK(!validate<plain>("[3]"));
    CHECK(*parse<starting_at<richer, doubled>>("[4]") == 8);
}

TEST_CASE("in the definition of a new rule, the old one is the original") {
    CHECK(!validate<richer>("[[1]]"));
    CHECK(*parse<richer>("[([1])]") == 4);
}

TEST_CASE("a dialect can be changed again, also in its terminals, and takes options and actions") {
    CHECK(*parse<stricter>("[#3] - <#1) ; a comment") == 5);
    CHECK(outcome(validate<stricter>("3")) == "line 1, column 1: unexpected '3'; expected '<', digit or '['");
    CHECK(*parse<with_actions<richer, as_maximum>>("1 + [3] - 1") == 5);
    CHECK(*parse<with_rules<with_actions<plain, as_maximum>, replace_rule<atom, atom, doubled>>>("[3] + 1") == 6);
}

TEST_CASE("a replacement reaches into counts, error productions and options") {
    using other = with_rules<words, replace_rule<id, number>, replace_rule<note, note, token<"%[^\n]*">>>;
    CHECK(validate<other>("1 % a\n2 # b\n! 3").error().kind == parse_error_kind::known_mistake);
    CHECK(!validate<other>("a b").error().expected.contains<id>());
}
