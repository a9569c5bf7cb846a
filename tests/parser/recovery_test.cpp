#include "harness/testing.hpp"

#include "json/grammar.hpp"

using namespace augur;
using namespace testing;

namespace {

using strings = std::vector<std::string>;

template <class Errors>
strings descriptions(const Errors& errors) {
    strings all;
    for (const auto& error : errors) all.push_back(error.description());
    return all;
}

strings found_in(std::string_view text, const recovery_options& options = {}) {
    return descriptions(find_errors<json::text>(text, options));
}

TEST_CASE("a repair says what it did") {
    CHECK(found_in("[1, 2]").empty());
    CHECK(found_in("[1 2, 3]") == strings{"missing ',' before number '2'; expected ',' or ']'"});
    CHECK(found_in("{\"a\":: 1}") == strings{"unexpected ':' (skipped); expected a value"});
    CHECK(found_in("{\"a\"; 1}") == strings{"unexpected ';' in place of ':'; expected ':'"});
}

TEST_CASE("an unknown word is one error, even if a token could begin inside it") {
    CHECK(found_in("[1, exported 2]") == strings{"unexpected 'exported' (skipped); expected a value"});
}

TEST_CASE("panic mode resumes at Follow, or also at First") {
    const auto skipped = [](resume_at resume) {
        std::string text;
        const auto result =
            parse_tree_recovering<json::text>("{\"a\": :: 1, \"b\": 2}", {.repair = false, .resume = resume});
        CHECK(result.errors.size() == 1);
        for (const auto leaf : result.tree.leaves()) text += leaf.kind() == syntax_kind::error ? leaf.text() : "";
        return text;
    };
    CHECK(skipped(resume_at::first_or_follow) == "::");
    CHECK(skipped(resume_at::follow) == "::1");
}

TEST_CASE("the errors are capped, and a text full of them takes linear time") {
    const std::string text = "[" + repeat("1 2, 3, 4, ", 20'000) + "5]";
    CHECK(find_errors<json::text>(text).size() == 100);
    CHECK(find_errors<json::text>(text, {.max_errors = 1'000'000}).size() == 20'000);
}

std::string random_document(dice& source, int depth) {
    const int kind = depth == 0 ? 2 + source.roll(4) : source.roll(depth > 2 ? 2 : 5);
    if (kind >= 2) return strings{"\"text\"", "12", "-0.5", "true"}[static_cast<std::size_t>(kind - 2)];
    std::string text = kind == 0 ? "{" : "[";
    for (int left = 1 + source.roll(4); left >= 0; --left)
        text += (kind == 0 ? "\"key\": " : "") + random_document(source, depth - 1) + (left > 0 ? ", " : "");
    return text + (kind == 0 ? "}" : "]");
}

TEST_CASE("three separate slips give exactly three errors in 90% of trials") {
    constexpr int trials = 1000;
    int exact = 0;
    dice source(11);
    for (int trial = 0; trial < trials; ++trial) {
        std::string text = random_document(source, 4);
        std::vector<std::size_t> separators;
        for (std::size_t at = 0; at < text.size(); ++at)
            if (text[at] == ',' || text[at] == ':') separators.push_back(at);
        const std::size_t third = separators.size() / 3;
        for (std::size_t file_error = 3; file_error-- > 0;) {
            const std::size_t at = separators[file_error * third + source.roll(third)];
            const char sign = text[at];
            const strings slips{"", {sign, sign}, sign == ',' ? ":" : ",", ";", {sign, "@#x=)"[source.roll(5)]}};
            text.replace(at, 1, slips[source.roll(slips.size())]);
        }
        exact += find_errors<json::text>(text).size() == 3 ? 1 : 0;
    }
    MESSAGE(exact, " of ", trials, " trials give three errors");
    CHECK(exact >= trials * 9 / 10);
}

struct amount : seq<ready::integer<int>, lit<"m">> {
    static int placeholder() { return -1; }
};
struct entry : alt<amount, error_production<"feet are not allowed", lit<"ft">, amount>> {};
struct amounts : grammar<list<entry, lit<",">>, ready::white_space> {};

TEST_CASE("an error production reports the author's message, and is never expected") {
    CHECK(outcome(validate<amounts>("1m, ft 2m")) == "line 1, column 5: feet are not allowed");
    CHECK(names(validate<amounts>("1m,").error().expected) == "an integer");
    const auto result = parse_recovering<amounts>("1m, ft 2m, 3m");
    CHECK(descriptions(result.errors) == strings{"feet are not allowed"});
    CHECK(result.value == std::vector{1, 2, 3});
}

TEST_CASE("a placeholder lets the rest of the result survive") {
    const auto result = parse_recovering<amounts>("1m, m, 3m, 99999999999m, 5m");
    CHECK(result.errors.size() == 2);
    CHECK(result.value == std::vector{1, -1, 3, -1, 5});
}

} // namespace
