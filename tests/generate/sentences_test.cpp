#include "harness/testing.hpp"

#include "json/grammar.hpp"

#include <augur/sentences.hpp>

#include <set>

using namespace augur;

TEST_CASE("a seed gives the same varied texts, within the bound") {
    sentence_generator<json::text> one(4);
    sentence_generator<json::text> same(4);
    std::set<std::string> distinct;
    for (int turn = 0; turn < 100; ++turn) {
        const std::string text = one.next(20).value_or("");
        CHECK(text == same.next(20));
        const auto tokens = tokenize<json::text>(text);
        CHECK(std::count_if(tokens.begin(), tokens.end(),
                            [](auto each) { return each.kind() == syntax_kind::token; }) <= 20);
        CHECK(validate<json::text>(text));
        distinct.insert(text);
    }
    CHECK(distinct.size() > 50);
}

TEST_CASE("a few sentences cover every production") {
    std::set<int> covered;
    const auto texts = covering_sentences<json::text>();
    for (const std::string& text : texts)
        for (const int number : *left_parse<json::text>(text)) covered.insert(number);
    CHECK(covered.size() == 10);
    CHECK(texts.size() <= 12);
}

TEST_CASE("tokens that would run together are kept apart, or there is no text") {
    using pair = seq<token<"[a-z]+">, token<"[a-z]+">>;
    CHECK(covering_sentences<grammar<pair, skip<"_">>>() == std::vector<std::string>{"a_a"});
    CHECK_FALSE(sentence_generator<grammar<pair>>(1).next());
}
