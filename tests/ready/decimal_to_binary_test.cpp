#include "harness/testing.hpp"

#include <cmath>
#include <cstdio>

using namespace augur;

namespace {

template <class T>
constexpr T converted(std::string_view text) {
    return *ready::to_floating<T>(text);
}

/// The C library is the judge.
template <class T>
void check_exact(const std::string& text, T right) {
    T found{};
    const bool fits = detail::read_floating_exactly(text, found);
    if (fits == std::isinf(right) || (fits && found != right)) FAIL(text);
}

} // namespace

TEST_CASE("a constant expression rounds once") {
    static_assert(converted<float>("0.00780412950553") == 0.00780412950553F);
    static_assert(converted<float>("3.40282347e38") == std::numeric_limits<float>::max());
    static_assert(converted<double>("4.9406564584124654e-324") == std::numeric_limits<double>::denorm_min());
    static_assert(converted<double>("9007199254740993") == 9007199254740992.0);
    static_assert(converted<double>("9007199254740993.000000000000000000000000000001") == 9007199254740994.0);
    static_assert(converted<double>("2.4703282292062327e-324") == 0 &&
                  converted<double>("2.4703282292062328e-324") > 0);
    static_assert(converted<long double>("1.1e-300") == 1.1e-300L);
    static_assert(!ready::to_floating<float>("3.4028236e38"));
    CHECK(converted<float>("0.00780412950553") == 0.00780412950553F);
}

TEST_CASE("signs and words mean the same at compile time and at run time") {
    static_assert(!ready::to_integer<int>("+-5") && !ready::to_floating<double>("+-5") &&
                  !ready::to_floating<double>("infin"));
    static_assert(converted<double>("-Inf") == -std::numeric_limits<double>::infinity() &&
                  ready::to_floating<double>("nan"));
    CHECK_FALSE(ready::to_integer<int>("+-5"));
    CHECK_FALSE(ready::to_floating<double>("+-5"));
    CHECK_FALSE(ready::to_floating<double>("infin"));
    CHECK(converted<double>("-Inf") == -std::numeric_limits<double>::infinity());
    CHECK(std::isnan(converted<double>("nan")));
}

TEST_CASE("any number of digits gives the nearest value") {
    testing::dice source(3);
    for (int turn = 0; turn < 3000; ++turn) {
        std::string text = "0.";
        for (int digits = 1 + source.roll(turn % 50 == 0 ? 900 : 25); digits > 0; --digits)
            text += static_cast<char>('0' + source.roll(10));
        std::swap(text[1], text[1 + source.roll(2U)]);
        text += "e" + std::to_string(turn % 2 == 0 ? source.roll(90) - 48 : source.roll(640) - 328);
        check_exact(text, std::strtof(text.c_str(), nullptr));
        check_exact(text, std::strtod(text.c_str(), nullptr));
    }
}

TEST_CASE("a number halfway between two goes to the even one, unless a far digit tips it") {
    testing::dice source(5);
    for (int turn = 0; turn < 500; ++turn) {
        const float low = std::ldexp(static_cast<float>(source.roll(1 << 24)), source.roll(250) - 149);
        const float high = std::nextafter(low, HUGE_VALF);
        char digits[400];
        REQUIRE(std::snprintf(digits, sizeof digits, "%.200f",
                              (static_cast<double>(low) + static_cast<double>(high)) / 2) > 200);
        check_exact(digits, (std::bit_cast<std::uint32_t>(low) & 1U) == 0 ? low : high);
        check_exact(digits + std::string(300, '0') + "1", high);
    }
}
