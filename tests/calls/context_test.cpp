#include "harness/testing.hpp"

#include <algorithm>

using namespace augur;
using namespace testing;

namespace {

struct scopes {
    std::vector<std::vector<std::string>> types{1};
    std::string log;

    [[nodiscard]] bool has(std::string_view name) const {
        return std::ranges::any_of(types, [&](const auto& scope) { return std::ranges::count(scope, name) > 0; });
    }
};

int idle_calls = 0;

struct type_name : scanned_token<"[a-z]+"> {
    static std::size_t scan(scopes& known, std::string_view text) {
        const std::string_view word = text.substr(0, text.find_first_not_of("abcdefghijklmnopqrstuvwxyz"));
        return known.has(word) ? word.size() : no_token_here;
    }
};
struct name : token<"[a-z]+"> {};
struct new_type : seq<name> {
    static action_result<void> action(scopes& known, std::string_view text) {
        if (text == "no") return rejection("not that name");
        known.types.back().emplace_back(text);
        known.log += text;
        return {};
    }
};
struct opening : lit<"{"> {
    static void action(scopes& known) { known.types.emplace_back(); }
};
struct item;
struct block : seq<opening, star<item>, lit<"}">> {
    static void action(scopes& known) { known.types.pop_back(); }
};
struct sum : operators<alt<name, seq<lit<"(">, sum, lit<")">>>, left<lit<"*">>> {};
struct product : seq<sum, lit<";">> {};
struct declaration : seq<type_name, opt<lit<"*">>, name, lit<";">> {
    static void action(std::string_view /*type*/, std::string_view /*name*/) { ++idle_calls; }
};
struct item : alt<seq<lit<"type">, new_type, lit<";">>, declaration, product, block> {
    using value_type = void;
};
struct unit : grammar<star<item>, ready::white_space> {};

struct rule_counter {
    int declarations = 0;
    void enter(const parse_event<unit>& event) { declarations += event.is<declaration>() ? 1 : 0; }
};

constexpr std::string_view sample = "t * a; { type t; t * b; } t * c;";

} // namespace

TEST_CASE("every call runs the actions that take its context, once, and no others") {
    scopes known[4];
    CHECK(validate<unit>(sample, known[0]));
    CHECK(find_errors<unit>(sample, known[1]).empty());
    const auto tree = parse_tree<unit>(sample, known[2]).value();
    CHECK((*tree.nodes<declaration>().begin()).text() == "t * b;");
    CHECK(std::ranges::distance(tree.nodes<product>()) == 2);
    rule_counter counter;
    CHECK(parse_events<unit>(sample, known[3], counter));
    CHECK(counter.declarations == 1);
    for (const scopes& each : known) CHECK((each.log == "t" && each.types.size() == 1));
    CHECK(idle_calls == 0);
    CHECK(outcome(validate<unit>("type no;", scopes())) == "line 1, column 6: not that name");
}

TEST_CASE("recovery serves a scan that takes the context") {
    scopes known;
    const auto [tree, errors] = parse_tree_recovering<unit>("{ type t; t a b; a * ; t * c; } type no; t * d;", known);
    CHECK(errors.size() == 3);
    CHECK(std::ranges::distance(tree.nodes<declaration>()) == 2);
    CHECK(known.types.size() == 1);
}

TEST_CASE("completion serves it too, and leaves the context as it is at the cursor") {
    scopes known;
    CHECK(names(completions<unit>("{ type t; t ", known)) == "'*' name");
    CHECK((known.log == "t" && known.has("t")));
    CHECK(names(completions<unit>("{ type t; } t ", scopes())) == "'*' ';'");
    known = {};
    CHECK(names(word_completions<unit>("type t; t a; ty", known).literals) == "'type'");
    CHECK(known.log == "t");
}

namespace {

struct even_run : scanned_token<"x"> {
    static constexpr std::size_t scan(std::string_view text) {
        const std::size_t size = std::min(text.find_first_not_of('x'), text.size());
        return size % 2 == 0 || size == text.size() ? size : no_token_here;
    }
};
struct one_letter : token<"[a-z]"> {};

} // namespace

TEST_CASE("a scan with no context can decline") {
    using runs = grammar<star<alt<seq<even_run, lit<"!">>, one_letter>>, order<even_run, one_letter>>;
    static_assert(validate<runs>("xxx!") && validate<runs>("xa") && !validate<runs>("x!"));
    CHECK(validate<runs>("xxx!xa"));
    validating_stream<runs> pieces;
    for (const char letter : std::string_view("xxx!xa")) pieces.feed({&letter, 1});
    CHECK(pieces.finish());
}
