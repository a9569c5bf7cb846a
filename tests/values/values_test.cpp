#include "harness/allocations.hpp"
#include "harness/testing.hpp"

#include <memory>

using namespace augur;
using namespace testing;

namespace {

using number = ready::integer<int>;
struct name : token<"[a-z]+"> {};

TEST_CASE("expressions yield views, tuples, optionals, vectors and variants") {
    using pairs = grammar<list<seq<name, opt<lit<"=">, alt<number, name>>>, lit<",">>>;
    using pair = std::tuple<std::string_view, std::optional<std::variant<int, std::string_view>>>;
    CHECK(*parse<pairs>("a=1,b,c=d") == std::vector<pair>{{"a", 1}, {"b", {}}, {"c", "d"}});
    static_assert(std::is_void_v<parse_value<grammar<star<lit<"x">>>>>);
}

struct sum;
struct atom : alt<number, seq<lit<"(">, sum, lit<")">>> {};
struct sum : list<atom, lit<"+">> {
    static constexpr void fold(int& total, int term) { total += term; }
};

TEST_CASE("a fold allocates nothing, and works in a constant expression") {
    static_assert(*parse<grammar<sum>>("1+(2+3)") == 6);
    const std::string text = repeat("(1+1)+", 5000) + "0";
    int total = 0;
    CHECK(allocations_in([&] { total = *parse<grammar<sum>>(text); }) == 0);
    CHECK(total == 10'000);
    CHECK(*parse<grammar<sum, compiled_rows>>(repeat("(1+", 3000) + "0" + repeat(")", 3000)) == 3000);
}

struct letters : star<name> {
    static std::size_t initial() { return 100; }
    static std::size_t fold(std::size_t total, std::string_view word) { return total + word.size(); }
};

TEST_CASE("a fold can begin with a value of its own") {
    CHECK(*parse<grammar<letters, skip<" ">>>("ab cde") == 105);
    CHECK(*parse<grammar<letters, skip<" ">>>("") == 100);
}

struct slash : lit<"/"> {
    static void action(int& count) { ++count; }
};

TEST_CASE("an action runs exactly once for each match, and validate runs none") {
    using path = grammar<seq<name, star<slash, opt<name>>>>;
    int count = 0;
    CHECK(parse<path>("a/b/", count));
    CHECK(count == 2);
}

struct located : seq<name, lit<"=">, number> {
    static text_place action(text_place place, std::string_view /*key*/, int /*value*/) { return place; }
};

TEST_CASE("an action can learn its place, and can reject its input there") {
    using settings = grammar<star<located>, ready::white_space>;
    CHECK(*parse<settings>("a=1\n  bc = 22 ") == std::vector<text_place>{{0, 1, 1, 3}, {6, 2, 3, 7}});
    const auto error = parse<settings>("a=1\nb=99999999999 ?").error();
    CHECK(error.kind == parse_error_kind::rejected);
    CHECK(error.message() == "line 2, column 3: integer out of range");
    CHECK(outcome(parse<grammar<star<located>, ready::white_space, compiled_rows>>("a=1\nb=99999999999 ?")) ==
          error.message());
}

int alive = 0;

struct counted {
    counted() { ++alive; }
    counted(const counted&) = delete;
    counted& operator=(const counted&) = delete;
    ~counted() { --alive; }
};
using owner = std::unique_ptr<counted>;

struct tree;
struct leaf : token<"[a-z]"> {
    static action_result<owner> action(std::string_view text) {
        if (text == "t") throw std::runtime_error("thrown");
        if (text == "r") return rejection("rejected");
        return std::make_unique<counted>();
    }
};
struct branch : seq<lit<"(">, leaf, star<tree>, lit<")">> {
    static owner action(owner head, const std::vector<owner>& /*rest*/) { return head; }
};
struct tree : alt<leaf, branch> {};

TEST_CASE_TEMPLATE("move-only values are destroyed once, however a parse ends", G, grammar<tree>,
                   grammar<tree, compiled_rows>) {
    const std::string front = repeat("(ab", 200);
    {
        const auto result = parse<G>(front + repeat(")", 200));
        CHECK(alive == 1);
    }
    CHECK_FALSE(parse<G>(front + "?"));
    CHECK_FALSE(parse<G>(front + "r"));
    CHECK_THROWS_WITH(static_cast<void>(parse<G>(front + "t")), "thrown");
    CHECK(alive == 0);
}

TEST_CASE("recovery destroys the values that it loses") {
    CHECK(parse_recovering<grammar<tree>>("(ab(cr)(d?e").errors.size() == 3);
    CHECK(alive == 0);
}

struct point : seq<number, lit<",">, number> {
    struct value_type {
        int x;
        int y;
    };
};
struct size : alt<number, name, lit<"-">> {
    static int action(int value) { return value; }
    static int action(std::string_view word) { return static_cast<int>(word.size()); }
    static int action() { return -1; }
};

TEST_CASE("a stated type is made from the values, and overloads serve the alternatives") {
    CHECK(parse<grammar<point>>("3,4")->y == 4);
    CHECK(*parse<grammar<list<size, lit<",">>>>("7,abc,-") == std::vector{7, 3, -1});
}

TEST_CASE("with no_heap, too many waiting values are an error") {
    using bounded = grammar<sum, no_heap<4>, max_depth<50>>;
    CHECK(*parse<bounded>("1+(1+(1+1))") == 4);
    CHECK(parse<bounded>(repeat("(1+", 6)).error().description() ==
          "nesting is deeper than the limit of 4 waiting values (no_heap)");
}

} // namespace

namespace {
struct measured : star<name> {
    static constexpr std::size_t action(text_place place, const auto& /*names*/) { return place.size; }
};
} // namespace

TEST_CASE("a match of nothing has size 0, whatever the source") {
    using sized = grammar<measured, ready::blanks>;
    CHECK(*parse<sized>("") == 0);
    CHECK(*parse<sized>("\xEF\xBB\xBF") == 0);
    CHECK(*stream<sized>().finish() == 0);
    CHECK(parse_recovering<sized>("").value == 0U);
    struct word {
        std::string_view text;
    };
    CHECK(*parse_tokens<sized>(std::vector<word>()) == 0);
    CHECK(*parse_tokens<sized>(std::vector<word>{{"abc"}, {"de"}}) == 2);
    stream<sized> pieces;
    pieces.feed("abc de ");
    CHECK(*pieces.finish() == 6);
}

namespace {

using pair_ahead = try_first<seq<lit<"a">, lit<"b">>>;
struct dropped : alt<seq<pair_ahead, token<"[0-9]">>, lit<"a">> {};
struct kept : alt<seq<pair_ahead, token<"[0-9]">>, lit<"a">> {};

template <class Rule>
struct dropping {};
template <>
struct dropping<dropped> {
    using value_type = void;
};

template <class... Options>
void check_guards_with_other_actions() {
    using language = with_actions<grammar<seq<dropped, lit<";">, kept>, Options...>, dropping>;
    CHECK(std::get<std::string_view>(parse<language>("ab1;ab2").value()) == "2");
    CHECK(testing::outcome(parse<language>("a;?")) == "line 1, column 3: unexpected '?'; expected 'a'");
}

} // namespace

TEST_CASE("other actions can tell apart two guards that are written alike") {
    check_guards_with_other_actions<>();
    check_guards_with_other_actions<contextual>();
}
