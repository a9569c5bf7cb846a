#include "harness/testing.hpp"

using namespace augur;

TEST_CASE("patterns are put together from named pieces") {
    static constexpr fixed_text digits = "[0-9]+";
    using decimal = grammar<token<digits + "\\." + digits>>;
    CHECK(validate<decimal>("3.14"));
    CHECK_FALSE(validate<decimal>("3."));
    static_assert(std::is_same_v<lit<u8"\u00E9">, lit<"\xC3\xA9">>);
    static_assert(std::is_same_v<lit<'+'>, lit<"+">>);
}

TEST_CASE("a rejection keeps a copy of its message, up to a limit") {
    const action_result<int> refused = rejection(std::string(200, 'x'));
    CHECK_FALSE(refused);
    CHECK(refused.error().message() == std::string(157, 'x').append(3, '.'));
}
