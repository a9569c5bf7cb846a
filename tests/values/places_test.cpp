#include "harness/testing.hpp"

using namespace augur;
using namespace testing;

namespace {

using id = ready::identifier;
using number = ready::integer<int>;

template <class T, class... Parts>
struct as : seq<Parts...> {
    using value_type = T;
};
template <class T, class... Parts>
using filling = grammar<as<T, Parts...>, ready::white_space>;

struct located {
    text_place place;
};
struct word : located {
    std::string text;
};
struct tagged {
    int tag;
};
struct call : located, tagged {
    word callee;
    std::optional<std::string> argument;
    std::vector<short> numbers;
};
struct flagged {
    std::string name;
    int flags = 3;
    text_place place;
};
struct amount {
    int value;
    text_place place;
};
struct marked {
    text_place place;
    int value;
};
struct mark_rule : seq<lit<"!">> {
    static constexpr text_place action(text_place place) { return place; }
};
struct derived : tagged {
    std::string name;
    tagged other;
};

struct term;
struct sum_of {
    std::unique_ptr<term> left, right;
};
struct term : located {
    std::variant<int, sum_of> form;
};
struct add : lit<"+"> {
    static sum_of action(term one, term other) {
        return {std::make_unique<term>(std::move(one)), std::make_unique<term>(std::move(other))};
    }
};
struct sum : operators<number, left<add>> {
    using value_type = term;
};

struct entry : seq<id, opt<lit<":">, id, number>, star<number>> {
    static std::string action(const std::string& name, std::optional<std::string> kind, std::optional<long> size,
                              const std::vector<signed char>& rest) {
        return name + ' ' + kind.value_or("-") + ' ' + std::to_string(size.value_or(0) + std::ssize(rest));
    }
};
struct either : seq<alt<id, number>, id> {
    static std::string action(const std::string& name, auto unit) { return name + '/' + std::string(unit); }
    static std::string action(int count, const word& unit) { return std::to_string(count) + unit.text; }
};
struct counted : seq<star<number>> {
    static void action(int& calls, const std::vector<unsigned char>& /*all*/) { ++calls; }
};

} // namespace

TEST_CASE("a text_place member gets the place of the match, wherever it stands") {
    static_assert(parse<filling<amount, number>>("\n 12 ")->place == text_place{2, 2, 2, 2});
    CHECK(parse<filling<marked, lit<"(">, number, lit<")">>>(" ( 7 )")->place == text_place{1, 1, 2, 5});
    CHECK(parse<filling<located, lit<"x">>>("  x")->place.column == 3);
    const auto partly = parse<filling<flagged, id>>(" a");
    CHECK(partly->flags == 3);
    CHECK(partly->place.offset == 1);
}

TEST_CASE("a text_place among the values goes to the member") {
    CHECK(parse<filling<marked, lit<"(">, mark_rule, number>>("( ! 7")->place == text_place{2, 1, 3, 1});
}

TEST_CASE("bases are filled first, and each member by its own conversion") {
    using calls = filling<call, number, as<word, id>, opt<lit<":">, id>, star<number>>;
    const auto found = parse<calls>("4\n  f 1 2");
    CHECK(found->tag == 4);
    CHECK(found->place == text_place{0, 1, 1, 9});
    CHECK(found->callee.text == "f");
    CHECK(found->callee.place == text_place{4, 2, 3, 1});
    CHECK(!found->argument);
    CHECK(found->numbers == std::vector<short>{1, 2});
    CHECK(parse<calls>("4 f : x")->argument == "x");
    CHECK(parse<calls>("4 f 70000").error().kind == parse_error_kind::rejected);
    CHECK(parse<filling<derived, number, id, number>>("1 a 2")->other.tag == 2);

    stream<calls> pieces;
    for (const char letter : std::string_view("4\n  f 1 2")) pieces.feed({&letter, 1});
    CHECK(pieces.finish()->callee.place == found->callee.place);
}

TEST_CASE("each application of an operator has its place") {
    const auto whole = parse<grammar<sum, ready::blanks>>(" 1 + 2 + 3");
    CHECK(whole->place == text_place{1, 1, 2, 9});
    CHECK(std::get<sum_of>(whole->form).left->place.size == 5);
    CHECK(std::get<sum_of>(whole->form).right->place.offset == 9);
}

TEST_CASE("the parameters of an action are made like members") {
    using entries = grammar<entry, ready::blanks>;
    CHECK(*parse<entries>("a") == "a - 0");
    CHECK(*parse<entries>("a : b 10 1 2") == "a b 12");
    CHECK(*parse<grammar<either, ready::blanks>>("a b") == "a/b");
    CHECK(*parse<grammar<either, ready::blanks>>("3 kg") == "3kg");
}

TEST_CASE("an action does not run if a parameter cannot hold its value") {
    int calls = 0;
    CHECK(parse<grammar<counted, ready::blanks>>("1 2", calls));
    CHECK(parse<grammar<counted, ready::blanks>>("1 256", calls).error().kind == parse_error_kind::rejected);
    CHECK(calls == 1);
}
