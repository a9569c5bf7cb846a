// Every way to parse, in a constant expression.
#include "harness/testing.hpp"

using namespace augur;

namespace {

struct sum;
struct atom : alt<ready::integer<int>, seq<lit<"(">, sum, lit<")">>> {
    static constexpr int placeholder() { return 100; }
};
struct sum : alt<seq<sum, lit<"plus">, atom>, atom> {
    static constexpr int action(int one, int other = 0) { return one + other; }
};
struct adder : grammar<sum, rewrite, compiled_rows, ready::white_space> {};

struct nested;
struct nested : alt<seq<lit<"(">, nested, lit<")">, lit<"a">>, seq<lit<"(">, nested, lit<")">, lit<"b">>, lit<"x">> {};

TEST_CASE("what needs no standard container is a constant with every library") {
    static_assert(*parse<adder>("1 plus (2 plus 3)") == 6);
    static_assert(parse<adder>("1 plus\n 99999999999").error().line == 2);
    static_assert(parse_prefix<adder>("1 plus 2 3")->end == 8);
    static_assert(completions<adder>("(1").size() == 2);
    static_assert(word_completions<adder>("1 pl").offset == 2);
    static_assert((*tokenize<adder>("12 ?").begin()).text() == "12");
    static_assert(validate<grammar<nested, full_lookahead<>>>("((x)b)a"));
}

#if defined(__cpp_lib_constexpr_vector)
struct counter {
    int rules = 0;
    constexpr void enter(const parse_event<adder>& /*rule*/) { ++rules; }
};

constexpr int rules_in(std::string_view text) {
    counter seen;
    return parse_events<adder>(text, seen) ? seen.rules : -1;
}

TEST_CASE("so is the rest, where std::vector is") {
    static_assert(left_parse<adder>("1 plus 2")->size() == 4);
    static_assert(find_errors<adder>("1 plus plus 2 plus 3 4").size() == 2);
    static_assert(*parse_recovering<adder>("1 plus 99999999999").value == 101);
    static_assert(parse_tree<adder>("1 plus 2")->size() == 9);
    static_assert(parse_tree_recovering<adder>("(1").errors.size() == 1);
    static_assert(rules_in("1 plus 2") == 4);
}
#endif

} // namespace
