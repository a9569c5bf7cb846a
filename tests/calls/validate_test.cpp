#include "harness/allocations.hpp"
#include "harness/testing.hpp"

#include "firmware/protocol.hpp"
#include "json/grammar.hpp"

using namespace augur;
using namespace testing;

namespace {

std::string nested(std::size_t depth) { return repeat("[", depth) + repeat("]", depth); }

struct E;
struct E : alt<lit<"int">, seq<lit<"(">, E, alt<lit<"+">, lit<"*">>, E, lit<")">>> {};
struct sums : grammar<E, ready::white_space> {};

TEST_CASE("an error has its place and exactly the terminals that could come") {
    constexpr auto early = validate<sums>("int + int").error();
    static_assert(early.offset == 4 && early.expected.size() == 1 && early.expected.contains<eof>());
    const auto inner = validate<sums>("(int (int))").error();
    CHECK(inner.offset == 5);
    CHECK(names(inner.expected) == "'*' '+'");
    CHECK(validate<sums>("(int ").error().offset == 5);
}

TEST_CASE("the expected set is exact after empty productions") {
    using tail = seq<opt<lit<"a">>, opt<lit<"b">>>;
    using language = grammar<alt<seq<lit<"(">, tail, lit<")">>, seq<lit<"[">, tail, lit<"]">>>>;
    CHECK(names(validate<language>("(]").error().expected) == "')' 'a' 'b'");
}

TEST_CASE("validate allocates nothing for a thousand levels, valid or not") {
    const std::string deep = nested(1000);
    CHECK(allocations_in([&] {
              static_cast<void>(validate<json::text>(deep).has_value() && validate<json::text>("[1 2").has_value());
          }) == 0);
    CHECK(validate<json::text>(nested(10'000)));
    CHECK(validate<json::text>(repeat("{\"a\":", 10'000) + "1" + repeat("}", 10'000)));
}

TEST_CASE("nesting past the limit is an error that names it") {
    const auto error = validate<json::text>(nested(1'000'000)).error();
    CHECK(error.kind == parse_error_kind::too_deep);
    CHECK(error.description() == "nesting is deeper than the limit of 10000 levels (max_depth)");
    using shallow = grammar<json::value, max_depth<8>>;
    CHECK(validate<shallow>(nested(8)));
    CHECK(validate<shallow>(nested(20)).error().kind == parse_error_kind::too_deep);
    CHECK(validate<grammar<json::value, max_depth<200'000>>>(nested(200'000)));
}

struct items : alt<seq<lit<"x">, items>, eps> {};

TEST_CASE("a flat or right-recursive list needs no more stack than a short one") {
    CHECK(validate<grammar<json::value, max_depth<2>>>("[" + repeat("1,", 100'000) + "1]"));
    CHECK(validate<grammar<items, max_depth<1>>>(repeat("x", 100'000)));
}

TEST_CASE("the stack can be the caller's") {
    using flat = grammar<list<seq<lit<"k">, lit<"=">, opt<lit<"v">>>, lit<";">>>;
    static_assert(stack_size<flat> == 5); // the end, the loop, the option, '=' and 'k'
    stack_symbol<flat> exact[stack_size<flat>];
    CHECK(validate<flat>("k=v;k=;k=v", exact));
    CHECK(validate<flat>("k=v;k=;k=v", {exact, stack_size<flat> - 1}).error().kind == parse_error_kind::too_deep);

    constexpr std::size_t with_actions = parse_stack_size<protocol::line, protocol::device>;
    stack_symbol<protocol::line> room[with_actions];
    protocol::device board;
    const char* const commands = "led on; set 3 1200; wait 5; led off";
    CHECK(parse<protocol::line>(commands, board, room));
    CHECK(board.levels[3] == 1200);
    CHECK_FALSE(parse<protocol::line>(commands, board, {room, with_actions - 1}));

    stack_symbol<json::text> few[16];
    CHECK(validate<json::text>(nested(4), few));
    CHECK(validate<json::text>(nested(40), few).error().description() ==
          "nesting is deeper than the limit of the stack, which holds 16 symbols");
}

TEST_CASE("a prefix ends after its last token") {
    CHECK(parse_prefix<sums>("(int+int)  int ?")->end == 9);
    CHECK(parse_prefix<sums>("int?")->end == 3);
    CHECK(parse_prefix<sums>("(int?").error().offset == 4);
}

TEST_CASE("no prefix of a text is read past its end") {
    const std::string text = "{\"k\\u00e9\xE2\x82\xAC" + std::string(40, 'y') + "\": [-1.5e+3, true,       null]}";
    for (std::size_t size = 0; size < text.size(); ++size)
        CHECK_FALSE(validate<json::text>(exact_text(text.substr(0, size))));
    CHECK_FALSE(validate<json::text>(std::string_view()));
}

} // namespace
