#include "harness/overlap_judge.hpp"
#include "harness/testing.hpp"

TEST_CASE("random grammars whose tokens overlap parse as Earley's parser does") {
    int grammars = 0;
    int accepted = 0;
    for (std::uint64_t seed = 0; grammars < 2000; ++seed) {
        testing::dice source(seed);
        REQUIRE(testing::judge_overlaps(source, grammars, accepted) == "");
    }
    CHECK(accepted > 1500);
}
