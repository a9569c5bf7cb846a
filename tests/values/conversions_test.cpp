#include "harness/allocations.hpp"
#include "harness/testing.hpp"

#include <deque>
#include <filesystem>
#include <forward_list>
#include <list>
#include <map>
#if __has_include(<memory_resource>)
#include <memory_resource>
#endif
#include <set>
#include <unordered_map>

using namespace augur;
using namespace testing;

namespace {

using number = ready::integer<int>;
struct word : token<"[a-z]+"> {};

template <class T, class... Parts>
struct making : seq<Parts...> {
    using value_type = T;
};
template <class T, class... Parts>
using maker = grammar<making<T, Parts...>, ready::blanks>;

struct entry {
    std::string name;
    int count;
    bool operator==(const entry&) const = default;
};
struct pair : seq<word, lit<"=">, number> {};
struct pairs : list<pair, lit<",">> {};

struct tree {
    std::string name;
    std::vector<tree> children;
    std::unique_ptr<tree> other;
};
struct branch : seq<word, opt<lit<"(">, list<branch, lit<",">>, lit<")">>, opt<lit<"|">, branch>, lit<".">> {
    using value_type = tree;
};

} // namespace

TEST_CASE("values become a plain struct, to any depth") {
    CHECK(*parse<maker<entry, word, number>>("a 1") == entry{"a", 1});
    struct shelf {
        std::filesystem::path path;
        std::vector<entry> entries;
        std::optional<std::pair<std::string, long>> last;
    };
    using shelves = maker<shelf, word, lit<"[">, opt<pairs>, lit<"]">, opt<word, number>>;
    const shelf full = *parse<shelves>("p [a=1, b=2] c 3");
    CHECK(full.path == "p");
    CHECK(full.entries == std::vector<entry>{{"a", 1}, {"b", 2}});
    CHECK(full.last->second == 3);
    CHECK(parse<shelves>("p []")->entries.empty());
    const tree root = *parse<grammar<branch>>("a(b.,c|d..)|e..");
    CHECK(root.children[1].other->name == "d");
    CHECK(root.other->other == nullptr);
}

TEST_CASE("a loop becomes any container") {
    CHECK(*parse<maker<std::deque<std::string>, star<word>>>("a b") == std::deque<std::string>{"a", "b"});
    CHECK(*parse<maker<std::list<long>, plus<number>>>("1 2") == std::list<long>{1, 2});
    CHECK(*parse<maker<std::forward_list<int>, star<number>>>("1 2") == std::forward_list<int>{1, 2});
    CHECK(*parse<maker<std::multiset<int>, star<number>>>("2 1 2") == std::multiset<int>{1, 2, 2});
    CHECK(parse<maker<std::unordered_map<std::string, int>, pairs>>("a=1, b=2")->at("b") == 2);
    using nested = std::map<std::string, std::set<int>>;
    CHECK(*parse<maker<nested, star<word, star<number>>>>("a 1 2 b") == nested{{"a", {1, 2}}, {"b", {}}});
    CHECK(*parse<maker<std::array<std::string, 2>, repeat_n<2, word>>>("a b") == std::array<std::string, 2>{"a", "b"});
    CHECK(*parse<maker<std::set<int>, repeat_n<2, number>>>("2 1") == std::set{1, 2});
}

TEST_CASE("a container is filled in place") {
    using numbers = maker<std::list<int>, lit<"[">, opt<list<number, lit<",">>>, lit<"]">>;
    CHECK(allocations_in([] { CHECK(parse<numbers>("[1, 2, 3, 4, 5]")->size() == 5); }) == 5);
}

TEST_CASE("a repeated key is an error at that item") {
    using settings = maker<std::map<std::string, int>, pairs>;
    CHECK(outcome(parse<settings>("a=1, b=2, a=3, c=4")) == "line 1, column 11: this key is repeated");
    CHECK(parse<settings>("a=1, a=3").error().size == 3);
    const auto recovered = parse_recovering<settings>("a=1, a=3, c=4");
    CHECK(recovered.errors.size() == 1);
    CHECK(recovered.value == std::map<std::string, int>{{"a", 1}, {"c", 4}});
    stream<settings> pieces;
    for (const char* piece : {"a=1,", " a", "=3"}) pieces.feed(piece);
    CHECK(pieces.finish().error().offset == 5);
}

TEST_CASE("a rule that is wanted as two containers becomes both") {
    using both = maker<std::pair<std::map<std::string, int>, std::vector<entry>>, pairs, lit<";">, pairs>;
    CHECK(parse<both>("a=1; b=2, b=3")->second.size() == 2);
    CHECK(parse<both>("a=1, a=2; b=2").error().text() == "this key is repeated");
}

TEST_CASE("a value goes into an optional, a pointer or the one alternative that fits") {
    using choice = std::variant<std::string, long, entry>;
    using choices = maker<std::vector<choice>, star<alt<word, number, seq<lit<"(">, pair, lit<")">>>>>;
    CHECK(*parse<choices>("a 1 (b=2)") == std::vector<choice>{"a", 1L, entry{"b", 2}});
    CHECK((*parse<maker<std::shared_ptr<entry>, pair>>("a=1"))->count == 1);
    CHECK(*parse<maker<std::optional<std::string>, word>>("a") == "a");
    static_assert(!detail::conversion<std::variant<long, long long>, int>::possible);
}

namespace {
struct point {
    int x;
    std::optional<long> y;
};
struct figure {
    std::string_view name;
    point corner;
};
} // namespace

TEST_CASE("conversions work in constant expressions") {
    using figures = maker<std::optional<figure>, word, making<point, number, opt<number>>>;
    static_assert((*parse<figures>("a 1 2"))->corner.y == 2);
    CHECK_FALSE((*parse<figures>("a 1"))->corner.y);
}

namespace {

/// It cannot be copied, and counts what happens to it.
struct counted {
    static inline int made = 0, alive = 0, moves = 0, throw_at = -1;
    int number;

    explicit counted(int its_number) : number(its_number) {
        if (++made == throw_at) throw std::runtime_error("thrown");
        ++alive;
    }
    counted(counted&& other) noexcept : number(other.number) {
        ++alive;
        ++moves;
    }
    ~counted() { --alive; }
    bool operator<(const counted& other) const { return number < other.number; }
};
struct item : token<"[0-9]"> {
    static counted action(std::string_view digit) { return counted(digit[0] - '0'); }
};
struct record {
    std::unique_ptr<counted> head;
    std::map<counted, std::optional<counted>> table;
    std::array<counted, 2> couple;
    std::optional<counted> extra;
    std::vector<std::variant<std::string, counted>> rest;
};
struct records : star<making<record, item, lit<"{">, opt<trailing_list<seq<item, opt<lit<":">, item>>, lit<",">>>,
                             lit<"}">, any_order<seq<lit<"#">, repeat_n<2, item>>, opt<lit<"+">, item>>, lit<"[">,
                             star<alt<word, item>>, lit<"]">>> {
    using value_type = std::list<record>;
};

} // namespace

TEST_CASE("each value is made once, moved a few times and destroyed once, whatever happens") {
    dice source(2);
    int valid = 0;
    for (int turn = 0; turn < 1500; ++turn) {
        std::string text = repeat(source.roll(2) == 0 ? "1{2:3,4,}+5#67[a8]" : "1{}#23[]", 1 + source.roll(3U));
        for (int slips = source.roll(3); slips > 0; --slips) text = source.damage(text, "1234{}[]:,#+a");
        counted::made = counted::moves = 0;
        counted::throw_at = source.roll(3) == 0 ? source.roll(12) : -1;
        INFO(text);
        try {
            if (turn % 3 == 0) {
                CHECK(parse_recovering<grammar<records>>(text).errors.size() >=
                      (validate<grammar<records>>(text) ? 0U : 1U));
            } else if (const auto result = parse<grammar<records>>(text)) {
                ++valid;
                CHECK(counted::made == std::ranges::count_if(text, detail::is_digit));
                CHECK(counted::alive == counted::made);
                CHECK(counted::moves <= 30 * counted::made);
            }
        } catch (const std::runtime_error&) {
            CHECK(counted::made == counted::throw_at);
        }
        REQUIRE(counted::alive == 0);
    }
    CHECK(valid > 200);
}

namespace {
struct schedule {
    std::optional<std::pair<int, int>> hours;
    std::vector<int> days;
};
struct timing : seq<alt<lit<'*'>, seq<ready::integer<int>, lit<'-'>, ready::integer<int>>>,
                    alt<lit<';'>, seq<lit<'@'>, list<ready::integer<int>, lit<','>>>>> {
    using value_type = schedule;
};
} // namespace

TEST_CASE("an alternative that yields nothing is an empty member") {
    const schedule never = *parse<grammar<timing>>("*;");
    CHECK((!never.hours && never.days.empty()));
    const schedule some = *parse<grammar<timing>>("9-17@1,5");
    CHECK((some.hours == std::pair(9, 17) && some.days == std::vector{1, 5}));
    CHECK(parse<maker<std::pair<int, std::string>, number, alt<word, lit<"-">>>>("1-")->second.empty());
}

TEST_CASE("a number that does not fit is an error at its match") {
    using bytes = maker<std::map<std::uint8_t, std::uint8_t>, star<number, lit<"=">, number>>;
    CHECK(parse<bytes>("1=2 3=255")->at(3) == 255);
    CHECK(outcome(parse<bytes>("1=2 3=300")) == "line 1, column 5: number out of range");
    const auto recovered = parse_recovering<bytes>("1=2 3=300 4=5");
    CHECK((!recovered.value && recovered.errors.size() == 1));

    using whole = maker<std::pair<int, int>, ready::signed_number<>, lit<",">, ready::signed_number<>>;
    static_assert(*parse<whole>("-1.0, +2e1") == std::pair(-1, 20));
    CHECK(outcome(parse<whole>(" 1.9,2.9")) == "line 1, column 2: this must be a whole number");
}

TEST_CASE("options within options") {
    using names = maker<std::vector<std::string>, opt<lit<"{">, opt<list<word, lit<",">>>, lit<"}">>>;
    CHECK(parse<names>("{}")->empty());
    CHECK(*parse<names>("{a,b}") == std::vector<std::string>{"a", "b"});
    CHECK(parse<maker<std::string, lit<":">, opt<word>, lit<":">>>("::")->empty());

    struct corner {
        int vertex;
        std::optional<int> texture, normal;
    };
    using face = maker<corner, number, opt<lit<"/">, opt<number>, opt<lit<"/">, number>>>;
    CHECK((!parse<face>("1//3")->texture && parse<face>("1//3")->normal == 3));
    CHECK((parse<face>("1/2")->texture == 2 && !parse<face>("1")->normal));
}

#if __has_include(<memory_resource>)
TEST_CASE("strings and containers get the context's allocator") {
    struct arena {
        char room[4000]{};
        std::pmr::monotonic_buffer_resource memory{room, sizeof room, std::pmr::null_memory_resource()};
        std::pmr::polymorphic_allocator<> get_allocator() { return &memory; }
    } context;
    struct record {
        std::array<std::pmr::string, 2> pair;
        std::pmr::vector<std::pmr::string> rest;
        std::pmr::string absent;
    };
    using records = maker<record, repeat_n<2, word>, star<word>, opt<lit<"=">, word>>;
    const auto result = parse<records>("one two averyveryverylongwordindeed", context);
    CHECK(result->rest.at(0) == "averyveryverylongwordindeed");
    for (const auto allocator :
         {result->pair[1].get_allocator(), result->rest[0].get_allocator(), result->absent.get_allocator()})
        CHECK(allocator.resource() == &context.memory);
    CHECK(result->rest.get_allocator().resource() == &context.memory);
}
#endif

namespace {

struct boxed : number {
    static std::unique_ptr<int> action(std::string_view text) { return std::make_unique<int>(text[0] - '0'); }
};
struct boxed_sum : list<boxed, lit<"+">> {
    static std::unique_ptr<int> fold(std::unique_ptr<int> total, std::unique_ptr<int> next) {
        *total += *next;
        return total;
    }
};
struct fixed_sum {
    const int value;
};
struct fixed_sums : plus<number> {
    static constexpr fixed_sum initial() { return {0}; }
    static constexpr fixed_sum fold(fixed_sum total, int next) { return {total.value + next}; }
};

} // namespace

TEST_CASE("a fold's total is moved, and never assigned") {
    CHECK(**parse<grammar<boxed_sum>>("1+2+4") == 7);
    CHECK(parse<grammar<fixed_sums, ready::blanks>>("1 2 4")->value == 7);
}

TEST_CASE("with_text gives the text before the values") {
    using both = grammar<seq<word, with_text<word, lit<"=">, opt<number>, word>>, ready::blanks>;
    using view = std::string_view;
    static_assert(*parse<both>("a b = 1 c ") ==
                  std::tuple<view, view, view, std::optional<int>, view>("a", "b = 1 c", "b", 1, "c"));
    stream<both> pieces;
    for (const char letter : view("a b = c ")) pieces.feed({&letter, 1});
    CHECK(std::get<1>(pieces.finish().value()) == "b = c");
}

namespace {

struct declaration {
    std::string name;
    int line = 7;
};
struct declared_name : seq<ready::identifier> {
    using value_type = declaration;
};
struct listing {
    std::string name;
    std::vector<long> sizes;
    bool seen;
};
struct listed : seq<ready::identifier, star<lit<",">, ready::integer<int>>> {
    using value_type = listing;
};

} // namespace

TEST_CASE("fewer values than members are converted for the first members") {
    const declaration named = parse<grammar<declared_name>>("abc").value();
    CHECK(named.name == "abc");
    CHECK(named.line == 7);
    const listing sizes = parse<grammar<listed>>("a,1,2").value();
    CHECK(sizes.sizes == std::vector<long>{1, 2});
    CHECK_FALSE(sizes.seen);
}
