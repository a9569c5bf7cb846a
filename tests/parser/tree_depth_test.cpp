#include "harness/testing.hpp"

using namespace augur;
using namespace testing;

namespace {

using number = ready::integer<int>;

struct sum;
struct add : lit<"+"> {
    static constexpr int action(int& deepest, int one, int other) { return deepest = std::max(one, other) + 1; }
};
struct sum : operators<alt<as_value<1, number>, seq<lit<"(">, sum, lit<")">>>, left<add>, right<lit<"^">>> {};
struct only_sums : operators<as_value<1, number>, left<add>> {};

struct chain;
struct leaf : seq<lit<"x">> {};
struct chain : alt<seq<chain, lit<",">, leaf>, seq<any_order<opt<lit<"a">>, lit<"b">>, star<leaf>>> {};

template <class Start, std::size_t Levels>
using limited = grammar<Start, rewrite, max_tree_depth<Levels>>;

std::size_t height_of(const auto& tree) {
    std::size_t height = 0;
    const auto all = tree.nodes();
    for (auto at = all.begin(); at != all.end(); ++at)
        if ((*at).kind() == syntax_kind::rule) height = std::max(height, at.depth() + 1);
    return height;
}

template <class Start>
void hold_against_trees(std::string_view letters) {
    dice source(1);
    int verdicts[2]{};
    for (int round = 0; round < 30'000; ++round) {
        std::string text;
        for (int size = source.roll(14); size > 0; --size) text += letters[source.roll(letters.size())];
        const auto tree = parse_tree<grammar<Start, rewrite>>(text);
        if (!tree) continue;
        INFO(text);
        REQUIRE(validate<limited<Start, 3>>(text).has_value() == (height_of(*tree) <= 3));
        ++verdicts[height_of(*tree) <= 3 ? 1 : 0];
    }
    CHECK(std::min(verdicts[0], verdicts[1]) > 0);
}

} // namespace

TEST_CASE("max_tree_depth is the height of the syntax tree") {
    hold_against_trees<sum>("111++^()");
    hold_against_trees<chain>("bxx,,a");
}

TEST_CASE("no value is made that is deeper than the limit") {
    int deepest = 0;
    const std::string text = "1" + repeat("+1", 1'000'000);
    CHECK(outcome(parse<limited<only_sums, 100>>(text, deepest)) ==
          "line 1, column 202: the tree is deeper than the limit of 100 levels (max_tree_depth)");
    CHECK(deepest == 100);
    CHECK(find_errors<limited<only_sums, 100>>(text).at(0).kind == parse_error_kind::too_deep);
    static_assert(validate<limited<only_sums, 3>>("1+1+1") && !validate<limited<only_sums, 3>>("1+1+1+1"));
}
