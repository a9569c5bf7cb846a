#include "harness/regex_judge.hpp"
#include "harness/testing.hpp"

#include <augur/unicode.hpp>

using namespace augur;
using namespace testing;

namespace {
compiled_regex with_tables(std::string_view pattern) { return compiled_regex(pattern, false, &detail::all_of_unicode); }
} // namespace

TEST_CASE("a name can be in any script") {
    using binding = grammar<seq<lit<"let">, ready::unicode_identifier>, contextual, ready::blanks>;
    static_assert(*parse<binding>("let _größe1") == "_größe1");
    CHECK(*parse<binding>("let 変数") == "変数");
    CHECK(validate<binding>("letя").error().offset == 0);
    CHECK(validate<binding>("let ٣a").error().offset == 4);
}

TEST_CASE("properties and cases match what they should, and no more") {
    const char* const rows[][3] = {{R"(\p{Lu}\pL\P{L})", "Éж1", "éж1"},
                                   {R"(\p{Greek}\p{sc=Cyrl}\p{General_Category=Decimal_Number})", "λж٣", "жλ٣"},
                                   {R"([^\p{White_Space}\p{P}]{2,30})", "a€", "a\u2003"},
                                   {R"([\P{L}a]+)", "1a", "1b"},
                                   {"(?i:σσσß)", "Σςσẞ", "Σςσss"},
                                   {"(?i:[^а-я])", "z", "Я"},
                                   {R"((?i:\p{Lu}))", "é", "1"},
                                   {R"((?i:\P{Lu}))", "1", "é"},
                                   {R"((?i:\W))", "é", "k"},
                                   {R"((?i:\u212A))", "K", "x"},
                                   {"(?i:k)", "K", "\u212A"}};
    for (const auto& [pattern, good, bad] : rows) {
        const std::string_view shown = pattern;
        INFO(shown);
        const compiled_regex regex = with_tables(pattern);
        REQUIRE(regex.problem().kind == detail::fault::none);
        CHECK(regex.matches(good));
        CHECK_FALSE(regex.matches(bad));
    }
}

TEST_CASE("what needs the tables or bytes says so") {
    using detail::pattern_error;
    CHECK(compiled_regex("(?i:é)").problem().detail == pattern_error::case_needs_unicode);
    CHECK(compiled_regex(R"(\C)").problem().detail == pattern_error::needs_bytes);
    CHECK(compiled_regex(R"(\pL)", true, &detail::all_of_unicode).problem().detail == pattern_error::property_of_bytes);
    for (const char* pattern : {R"(\p{Elvish})", R"(\p{sc=Lu})", R"(\p{Lu)", R"(\p{})", R"(\p)", R"(\p{L Letter})"})
        CHECK(with_tables(pattern).problem().detail == pattern_error::unknown_property);
}
