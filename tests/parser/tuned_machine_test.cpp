// The tuned engines are held against the plain machine.
#include "harness/testing.hpp"

using namespace augur;
using namespace testing;

namespace {

/// Every action notes that it ran.
struct sum;
struct word : token<R"("[a-z]*"|-?[a-z]+(\.[a-z])?)"> {
    static int action(std::string& log, std::string_view text) { return static_cast<int>((log += text).size()); }
};
struct atom : alt<ready::integer<std::int16_t>, word, seq<lit<"(">, sum, lit<")">>> {
    static action_result<int> action(std::string& log, int value) {
        log += std::to_string(value) + ' ';
        if (value == 13) return rejection("unlucky");
        return value;
    }
};
struct add : lit<"+"> {
    static int action(int one, int other) { return (one + other) % 1000; }
};
struct power : lit<"**"> {
    static int action(int one, int other) { return one * 3 % 1000 + other; }
};
struct sum : operators<atom, left<add>, right<power>> {};
struct line : seq<sum, opt<lit<"!">, ready::integer<std::uint64_t>>> {
    static std::uint64_t action(int value, std::optional<std::uint64_t> more) {
        return static_cast<std::uint64_t>(value) + more.value_or(0);
    }
};

template <class G, bool Plainly = false>
std::string run(std::string_view text) {
    std::string log;
    const auto result = [&] {
        if constexpr (Plainly) return parse_plainly<G>(text, log);
        else return parse<G>(text, log);
    }();
    return log + (result ? std::to_string(*result) : result.error().message());
}

using plain = grammar<line, ready::blanks, max_depth<40>>;
using compiled = grammar<line, ready::blanks, max_depth<40>, compiled_rows>;
static_assert(has_code<plain>);

} // namespace

TEST_CASE("the engines run the same actions, and give the same value or error") {
    const char* const samples[] = {"1 + (ab.c ** \"x\"+32767)**-q ! 18446744073709551615", "\uFEFF007+13",
                                   "((1))!0000000000000000000012"};
    dice source(6);
    for (int turn = 0; turn < 3000; ++turn) {
        std::string text = samples[turn % 3];
        if (turn < 200)
            text = repeat(turn % 2 == 0 ? "(" : "2**", static_cast<std::size_t>(turn / 2)) + "1" +
                   repeat(turn % 2 == 0 ? ")" : "", static_cast<std::size_t>(turn / 2));
        for (int slips = turn < 200 ? 0 : source.roll(3); slips > 0; --slips)
            text = source.damage(text, "139a.\"-+*()! ");
        const std::string right = run<plain, true>(exact_text(text));
        REQUIRE(run<plain>(exact_text(text)) == right);
        REQUIRE(run<compiled>(exact_text(text)) == right);
    }
}

TEST_CASE("the tuned machine's stack grows") {
    using deep = grammar<sum>;
    std::string log;
    CHECK(*parse<deep>(repeat("(", 5000) + "7" + repeat(")", 5000), log) == 7);
}
