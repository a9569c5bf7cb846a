#include "harness/regex_judge.hpp"
#include "harness/testing.hpp"

using namespace testing;
using augur::detail::pattern_error;

TEST_CASE("random regexes match what an independent matcher says") {
    for (std::uint64_t seed = 0; seed < 1500; ++seed) {
        dice source(seed);
        REQUIRE(judge_random_regex(source) == "");
    }
}

TEST_CASE("syntax from Perl is refused at its place, and never read as something else") {
    struct refusal {
        const char* pattern;
        int error;
        int offset;
    };
    for (const auto& each : {refusal{"a*?", pattern_error::lazy, 2},
                             {"a++", pattern_error::repeated_twice, 2},
                             {"^a", pattern_error::anchor, 0},
                             {"a$", pattern_error::anchor, 1},
                             {"a\\b", pattern_error::boundary, 1},
                             {"a(?<=b)", pattern_error::group_kind, 1},
                             {"a(?=b)c", pattern_error::misplaced_guard, 1},
                             {"(a(?!b))", pattern_error::misplaced_guard, 2},
                             {"a(?!bc)", pattern_error::misplaced_guard, 1},
                             {"a(?!", pattern_error::misplaced_guard, 1},
                             {"(?i)a", pattern_error::group_kind, 0},
                             {"(a)\\1", pattern_error::back_reference, 3},
                             {"\\p{L}", pattern_error::property, 0},
                             {"[[:alpha:]]", pattern_error::posix_class, 1},
                             {"[[:^alpha:]]", pattern_error::posix_class, 1},
                             {"[[=a=]]", pattern_error::posix_class, 1},
                             {"[[.a.]b]", pattern_error::posix_class, 1},
                             {"[:digit:]+", pattern_error::posix_class, 0},
                             {"[a-z--[aeiou]]", pattern_error::posix_class, 4},
                             {"[\\w--x]", pattern_error::posix_class, 3},
                             {"[a-z-[aeiou]]", pattern_error::posix_class, 4},
                             {"[[a-z][0-9]]", pattern_error::posix_class, 1},
                             {"[a-z~~[b]]", pattern_error::posix_class, 6},
                             {"a\\Q", pattern_error::unknown_escape, 1},
                             {"a\\", pattern_error::unknown_escape, 1},
                             {"x(a", pattern_error::unclosed_group, 1},
                             {"a)", pattern_error::unopened_group, 1},
                             {"[a", pattern_error::unclosed_class, 0},
                             {"+a", pattern_error::nothing_to_repeat, 0},
                             {"a{3,2}", pattern_error::bad_count, 1},
                             {"a{,2}", pattern_error::bad_count, 1},
                             {"[z-a]", pattern_error::backwards_range, 1},
                             {"\\uD800", pattern_error::bad_number, 0},
                             {"\\x4", pattern_error::bad_number, 0},
                             {"a\xE9", pattern_error::not_utf8, 1}}) {
        INFO(std::string(each.pattern));
        const compiled_regex compiled(each.pattern);
        CHECK(compiled.problem().kind == augur::detail::fault::malformed_pattern);
        CHECK(compiled.problem().detail == each.error);
        CHECK(compiled.problem().other == each.offset);
    }
}

TEST_CASE("a class takes a leading bracket and an outer dash as characters") {
    CHECK(compiled_regex("[]a-]+").matches("]-a"));
    CHECK_FALSE(compiled_regex("[^]]").matches("]"));
    CHECK(compiled_regex(R"(\[[^[\n]*])").matches("[a]"));
    CHECK(compiled_regex(R"([[(:=]+[+--][[\]])").matches("[=,]"));
}

TEST_CASE("a huge repetition is refused quickly") {
    CHECK(compiled_regex("((a{1000}){1000}){1000}").problem().detail == pattern_error::too_large);
}
