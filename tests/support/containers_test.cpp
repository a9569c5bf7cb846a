#include "harness/testing.hpp"

#include <memory>

using namespace augur::detail;

TEST_CASE("equal lists get one number, however many there are") {
    list_set all;
    for (int round = 0; round < 2; ++round)
        for (int number = 0; number < 500; ++number) REQUIRE(all.intern({number % 7, number / 7}) == number);
    CHECK(all.find(ints::of({7, 0})) == -1);
}

TEST_CASE("sets flow around a cycle and along its exits") {
    const lists edges = group_pairs(4, ints::of({0, 1, 1, 2, 2, 1, 2, 3}));
    const components parts = find_components(edges);
    CHECK(parts.cyclic.view().equals(ints::of({0, 1, 1, 0})));
    bit_rows sets = bit_rows::empty(4, 40);
    for (int vertex = 0; vertex < 4; ++vertex) sets.add(vertex, 11 * vertex);
    include_reached(sets, edges, parts);
    CHECK(members(sets[2]).view().equals(ints::of({11, 22, 33})));
    CHECK(members(sets[3]).view().equals(ints::of({33})));
}

TEST_CASE("a value stack moves to the heap only if it may") {
    value_stack<std::unique_ptr<int>, 2, true> growing;
    for (int number = 0; number < 100; ++number) REQUIRE(growing.push(std::make_unique<int>(number)));
    CHECK(*growing.peek(99) == 0);

    value_stack<int, 1, false> bounded;
    CHECK(bounded.push(1));
    CHECK_FALSE(bounded.push(2));
}

namespace {
struct squares {
    ints result;
    constexpr void fields(auto& visit) { visit(result); }
    constexpr bool advance(effort& budget) {
        for (; result.size < 10; budget.spend(slice_budget / 3)) {
            if (budget.exhausted()) return false;
            result.push(result.size * result.size);
        }
        return true;
    }
};
} // namespace

TEST_CASE("a long computation goes on from one constant expression to the next") {
    constexpr int slices = last_slice<stage<squares>>() + 1;
    constexpr int last = stage<squares>::get()[9];
    CHECK(slices == 4);
    CHECK(last == 81);
}
