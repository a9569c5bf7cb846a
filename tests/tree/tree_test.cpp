// Trees, events and completions.
#include "harness/allocations.hpp"
#include "harness/testing.hpp"
#include "harness/textbook_grammars.hpp"

#include "json/grammar.hpp"

using namespace augur;
using namespace testing;

namespace {

TEST_CASE("a tree has the user's rules as written, also under rewrite") {
    const auto tree = parse_tree<left_recursive::language>("i+i");
    CHECK(tree->to_text() == "E\n  E\n    T\n      F\n        'i'\n  '+'\n  T\n    F\n      'i'\n");
    CHECK(tree->leftmost_derivation() == std::vector{1, 2, 4, 6, 4, 6});
    CHECK(tree->rightmost_derivation() == std::vector{1, 4, 6, 2, 4, 6});
}

TEST_CASE("a node knows its rule, text, place and parent, and rules can be left out") {
    const auto tree = parse_tree<json::text, leave_out<json::value>>(" {\n \"a\": [1] } ");
    static_assert(std::forward_iterator<decltype(tree->nodes().begin())>);
    const auto all = tree->nodes();
    const auto array = *std::find_if(all.begin(), all.end(), [](auto node) { return node.template is<json::array>(); });
    CHECK(array.text() == "[1]");
    CHECK(array.place() == text_place{9, 2, 7, 3});
    CHECK(array.parent().value_or(array).is<json::member>());
    CHECK((*++array.children().begin()).is<json::number>());
    CHECK_FALSE(tree->root().parent());
}

TEST_CASE("a deep tree is built, walked, printed and destroyed without recursion") {
    const std::string text = repeat("[", 60'000) + repeat("]", 60'000);
    const auto tree = parse_tree<grammar<json::value, max_depth<60'000>>>(text);
    CHECK(std::distance(tree->nodes().begin(), tree->nodes().end()) == 240'000);
    CHECK(tree->to_text().size() < 100 * tree->size());
    CHECK(tree->memory() <= 24 * tree->size());
}

TEST_CASE("text in DOT stays text") {
    CHECK(parse_tree<json::text>(R"("\n&lt;")")->to_dot().find(R"([label="string '\"\\n&amp;lt;\"'", shape=box])") !=
          std::string::npos);
}

TEST_CASE("a recovered tree has error nodes and missing tokens") {
    CHECK(parse_tree_recovering<json::text, leave_out<json::value>>("[@1").tree.to_text() ==
          "value\n  array\n    '['\n    error '@'\n    number '1'\n    missing ']'\n");
}

struct recorder {
    std::string log;
    void enter(const auto& rule) { (log += rule.name()) += '<'; }
    void leave(const auto& /*rule*/) { log += '>'; }
    void token(const auto& token) { log += token.text(); }
};

TEST_CASE("a handler hears of rules and tokens, with nothing stored") {
    recorder heard;
    heard.log.reserve(100);
    CHECK(allocations_in([&] { static_cast<void>(parse_events<json::text>("[1, {}]", heard)); }) == 0);
    CHECK(heard.log == "value<array<[value<1>,value<object<{}>>]>>");

    heard.log.clear();
    CHECK(parse_events<left_recursive::language>("i*i", heard));
    CHECK(heard.log == "E<T<T<F<i>>*F<i>>>");
}

TEST_CASE("completions are the terminals that can follow, or the literals that finish a word") {
    CHECK(names(completions<json::text>("{\"a\": 1")) == "',' '}'");
    CHECK(names(completions<json::text>("[] ")) == "end of input");
    CHECK(names(completions<json::text>("[1, t")) == "'true'");
    CHECK(completions<json::text>("]").empty());
    CHECK(word_completions<json::text>("[nu").offset == 1);
}

} // namespace

TEST_CASE("the ranges are borrowed views, whose iterators claim what they meet") {
    const auto tree = parse_tree<json::text>("[1, 2]").value();
    const auto is_number = [](const auto& each) { return each.template is<json::number>(); };
    CHECK((*std::ranges::find_if(tree.nodes(), is_number)).text() == "1");
    CHECK((*std::ranges::find_if(tokenize<json::text>("[3]"), is_number)).text() == "3");
    CHECK(*std::ranges::find(completions<json::text>("[1"), std::string_view("','")) == "','");
    const auto check = []<class Range>(const Range&) {
        static_assert(std::ranges::forward_range<Range> && std::ranges::borrowed_range<Range>);
        static_assert(std::is_same_v<typename std::iterator_traits<std::ranges::iterator_t<Range>>::iterator_category,
                                     std::input_iterator_tag>);
    };
    check(tree.leaves());
    check(tokenize<json::text>(""));
    check(completions<json::text>(""));
    static_assert(std::ranges::view<decltype(tree.nodes())> && std::ranges::view<decltype(tokenize<json::text>(""))>);
}

TEST_CASE("a label in DOT is short, and has nothing that XML refuses") {
    const std::string text = "\"\xEF\xBF\xBF" + std::string(17'000, 'a') + '"';
    const std::string dot = parse_tree<json::text>(text)->to_dot();
    CHECK(dot.size() < 500);
    CHECK(dot.find(R"(\\uFFFFaaa)") != std::string::npos);
    CHECK(dot.find("aaa...\"") != std::string::npos);
}

namespace {

struct placed {
    static void action(std::string& log, text_place place) {
        log += std::to_string(place.offset) + '+' + std::to_string(place.size) + ' ';
    }
};
struct modifier : opt<lit<"!">>, placed {};
struct phrase : seq<modifier, lit<"it">, modifier>, placed {};

struct exits {
    std::string log;
    std::vector<std::size_t> starts;
    void enter(const auto& event) { starts.push_back(event.offset()); }
    void leave(const auto& event) {
        if (starts.size() > 1) placed::action(log, {starts.back(), 0, 0, event.offset() - starts.back()});
        starts.pop_back();
    }
};

} // namespace

TEST_CASE("an empty match lies inside its parent, for actions, events and trees alike") {
    using language = grammar<seq<lit<"(">, phrase, lit<",">, modifier, lit<")">>, ready::blanks>;
    const std::string_view text = "(   it   , )";
    std::string log;
    REQUIRE(parse<language>(text, log));
    CHECK(log == "4+0 6+0 4+2 11+0 ");

    const auto tree = parse_tree<language>(text);
    std::string nodes;
    for (const auto node : tree->nodes()) {
        if (node.is<modifier>() || node.is<phrase>()) placed::action(nodes, node.place());
        std::string spelled;
        for (const auto leaf : node.leaves()) spelled += leaf.text();
        CHECK(spelled == node.text());
    }
    CHECK(nodes == "4+2 4+0 6+0 11+0 ");

    exits events;
    events.starts.push_back(0);
    REQUIRE(parse_events<language>(text, events));
    CHECK(events.log == log);
}

TEST_CASE("a tree keeps its links and little spare room, wherever its text is dense") {
    const std::string dense = repeat("[1,2],", 20'000);
    const std::string sparse = repeat('"' + std::string(200, 'x') + "\", ", 2000);
    for (const std::string& text : {'[' + dense + sparse + "0]", '[' + sparse + dense + "0]"}) {
        const auto tree = parse_tree<json::text>(text).value();
        CHECK(tree.memory() <= 24 * tree.size());
        std::size_t children = 0;
        for (const auto node : tree.nodes())
            for (const auto child : node.children()) children += child.parent() == node ? 1U : 0U;
        CHECK(children == tree.size() - 1);
        CHECK_FALSE(tree.root().parent());
    }
}
