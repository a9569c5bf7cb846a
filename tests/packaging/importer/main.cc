// Uses something of each header through the module. It prints 42.
#include <cstdio>
#include <ranges>
#include <string>
#include <vector>

import augur;

using namespace augur;

struct entry {
    std::string name;
    int count;
};
constexpr fixed_text greek = R"(\p{Greek})";
struct item : seq<token<greek + "+">, lit<"=">, ready::integer<int>> {
    using value_type = entry;
};
struct stock : grammar<list<item, lit<",">>, ready::white_space> {};

static_assert(validate<stock>("α = 3") && !validate<stock>("a = 3"));
static_assert(std::ranges::view<decltype(find_matches<stock>(""))>);

int main() {
    const std::string text = decode_text("α = 3, βγ = 42").text;
    const bool others = parse_tree<stock>(text)->size() > 5 && find_errors<stock>("α 3").size() == 1 &&
                        lost_sentences<stock>().empty() && !ll_table<stock>().empty() &&
                        search_depth_first<stock>(text).has_value() &&
                        parse<stock>("α =").error().message().ends_with("expected an integer");
    std::printf("%d\n", others ? parse<stock>(text).value()[1].count : 0);
}
