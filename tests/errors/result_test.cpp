#include "harness/testing.hpp"

using namespace augur;

namespace {

struct boxed : token<"[0-9]"> {
    static std::unique_ptr<int> action(std::string_view digit) { return std::make_unique<int>(digit[0] - '0'); }
};
using boxes = grammar<boxed>;
using numbers = grammar<ready::integer<int>>;

} // namespace

TEST_CASE("a temporary result moves its value out") {
    CHECK(*parse<boxes>("7").value_or(nullptr) == 7);
    CHECK(parse<boxes>("x").value_or(nullptr) == nullptr);
    CHECK(parse<boxes>("7").transform([](std::unique_ptr<int> box) { return *box + 1; }) == 8);
    CHECK(**parse<boxes>("7").or_else([](const auto&) { return parse<boxes>("1"); }) == 7);
}

TEST_CASE("results compare as std::expected does") {
    static_assert(parse<numbers>("12") == 12 && 13 != parse<numbers>("12") && parse<numbers>("x") != 0);
    CHECK((parse<numbers>("12") == parse<numbers>("012")));
    CHECK((parse<numbers>("x") == parse<numbers>("x")));
    CHECK((parse<numbers>("x") != parse<numbers>("1x")));
    CHECK((validate<numbers>("1") == validate<numbers>("2")));
    CHECK((validate<numbers>("1") != validate<numbers>("")));
}

TEST_CASE("a chain passes values on, and stops at an error") {
    constexpr auto half = [](int whole) -> parse_result<numbers, int> { return whole / 2; };
    static_assert(parse<numbers>("12").and_then(half) == 6);
    const auto wrong = parse<numbers>("1x");
    CHECK(wrong.and_then(half).transform([](int) {}).error().offset == 1);
    CHECK((wrong.or_else([](const auto&) { return parse<numbers>("5"); }) == 5));
    CHECK(wrong.value_or({}) == 0);
    CHECK(parse<numbers>("1").error_or(wrong.error()).offset == 1);
    CHECK(parse<numbers>("").error_or(wrong.error()).offset == 0);
    CHECK((validate<numbers>("1").transform([] { return 3; }) == 3));
    CHECK((parse<grammar<token<"a+">>>("aa").transform([](std::string_view all) { return all.size(); }) == 2U));
}

TEST_CASE("transform_error gives a result with an error of another type") {
    constexpr auto offset_of = [](const auto& error) { return static_cast<int>(error.offset); };
    static_assert(parse<numbers>("12x").transform_error(offset_of).error() == 2);
    static_assert(parse<numbers>("12").transform_error(offset_of) == 12);
    static_assert(validate<numbers>("1").transform_error(offset_of).has_value());

    const auto worded = parse<numbers>("").transform_error(&parse_error<numbers>::message);
    static_assert(std::is_same_v<decltype(worded)::error_type, std::string>);
    CHECK(worded.error() == "line 1, column 1: unexpected end of input; expected an integer");
    CHECK(worded.transform([](int whole) { return whole / 2; }).error() == worded.error());
    CHECK(worded.transform_error([](const std::string& words) { return words.size(); }).error() == 62);
    CHECK_THROWS_WITH_AS(static_cast<void>(worded.value()), worded.error().c_str(), bad_parse_result);

    const auto boxed_error = [](const auto& error) { return std::make_unique<std::size_t>(error.column); };
    CHECK(**parse<boxes>("7").transform_error(boxed_error) == 7);
    CHECK(*parse<boxes>("7x").transform_error(boxed_error).transform([](auto) {}).error() == 2);
}
