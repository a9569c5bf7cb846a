#include "harness/dice.hpp"
#include "harness/testing.hpp"

using namespace augur;
using namespace testing;

namespace {

using a = lit<"a">;
using b = lit<"b">;
using c = lit<"c">;

template <class G>
std::string found_in(std::string_view text) {
    std::string all;
    for (const auto& match : find_matches<G>(text))
        all += std::to_string(match.offset) + ':' + std::string(match.text) + ' ';
    return all;
}

/// Tries every part of the text. The tokens of `G` have one letter.
template <class G>
std::string found_slowly(std::string_view text) {
    std::string all;
    for (std::size_t at = 0; at < text.size();) {
        std::size_t size = text.size() - at;
        while (size > 0 && (text[at] == ' ' || text[at + size - 1] == ' ' || !validate<G>(text.substr(at, size))))
            --size;
        if (size > 0) all += std::to_string(at) + ':' + std::string(text.substr(at, size)) + ' ';
        at += std::max<std::size_t>(size, 1);
    }
    return all;
}

struct nest : seq<a, star<alt<nest, c>>, b> {};
struct chain : seq<a, opt<chain, b>> {};
using nests = grammar<seq<nest, opt<c, c>>, ready::blanks>;
using chains = grammar<seq<chain, c>>;
using decided = grammar<plus<alt<seq<a, b, c>, a, seq<b, b>>>, lookahead<3>>;

struct octet : ready::integer<unsigned char> {};
struct counted : list<octet, lit<".">> {
    static void action(int& calls, const std::vector<unsigned char>& /*parts*/) { ++calls; }
};

} // namespace

TEST_CASE("matches are leftmost and longest") {
    dice source(1);
    for (int round = 0; round < 150; ++round) {
        std::string text;
        for (int runs = source.roll(8); runs > 0; --runs)
            text.append(source.roll(round % 2 == 0 ? std::size_t{3} : 22) + 1, "aabbc "[source.roll(6)]);
        INFO(text);
        REQUIRE(found_in<nests>(text) == found_slowly<nests>(text));
        REQUIRE(found_in<chains>(text) == found_slowly<chains>(text));
        REQUIRE(found_in<decided>(text) == found_slowly<decided>(text));
    }
}

TEST_CASE("a match has its value, and actions run for matches alone") {
    using pair = grammar<seq<ready::identifier, lit<"=">, ready::integer<int>>, ready::blanks>;
    static_assert(std::get<1>((*find_matches<pair>("? a = b = 12 ").begin()).value) == 12);
    static_assert(std::ranges::input_range<decltype(find_matches<pair>(""))>);
    CHECK(found_in<pair>("é x=1, the y = 2 z=") == "3:x=1 12:y = 2 ");
    int calls = 0;
    CHECK(std::ranges::distance(find_matches<grammar<seq<counted, lit<"!">>>>("1.2 3.4! 5.999! 6", calls)) == 1);
    CHECK(calls == 1);
}

TEST_CASE("guards see the text around a match") {
    using bounded = grammar<list<seq<token<"[0-9]+">, unless_ahead<token<"[a-z]">>>, lit<",">>>;
    CHECK(found_in<bounded>("1,2,3x 4, 5") == "0:1,2 7:4 10:5 ");
}

TEST_CASE("brackets that never close and long tokens are not read again and again") {
    CHECK(found_in<nests>(repeat("a", 100'000) + "b") == "99999:ab ");
    using mail = grammar<seq<token<"[a-z]+">, lit<"@">, token<"[a-z]+">>>;
    CHECK(found_in<mail>(repeat("x", 100'000) + " a@b " + repeat("y", 99) + "@c").size() == 120);
    CHECK(found_in<grammar<alt<token<"<[<-]*>">, lit<"<-">>>>(repeat("<", 100'000) + "-") == "99999:<- ");
}
