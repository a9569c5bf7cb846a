#include "harness/allocations.hpp"
#include "harness/testing.hpp"

#include "json/document.hpp"

#include <sstream>

using namespace augur;
using namespace testing;

namespace {

using document = json::document::text;

std::string printed(const parse_result<document, json::document::node>& result) {
    std::string text = outcome(result);
    if (result) print(text, *result);
    return text;
}

TEST_CASE("a stream cut anywhere gives the value or the error of the whole text") {
    for (const std::string text :
         {"\xEF\xBB\xBF{\"\xE2\x82\xAC\\n\": [12.5e3, true,\r\n null]}", "[1,\r\n 1e999]", "[\n\"\xE2\x82\"]", "123"})
        for (std::size_t cut = 0; cut <= text.size(); ++cut) {
            stream<document> pieces;
            pieces.feed(exact_text(text.substr(0, cut)));
            pieces.feed(exact_text(text.substr(cut)));
            CHECK(printed(pieces.finish()) == printed(parse<document>(text)));
        }
}

struct word : token<"[a-z]+"> {};
struct assignment : seq<word, lit<"=">, word> {
    static std::string action(text_place place, std::string_view key, std::string_view value) {
        return std::string(key) + std::to_string(place.column) + std::string(value);
    }
};
struct mention : seq<word> {
    using value_type = std::string;
};

TEST_CASE("values own their text, also where a rewritten rule holds tokens back") {
    stream<grammar<list<alt<assignment, mention>, lit<";">>, rewrite>> pieces;
    for (const char letter : std::string_view("one;two=three;four")) pieces.feed(exact_text({&letter, 1}));
    CHECK(*pieces.finish() == std::vector<std::string>{"one", "two5three", "four"});
    CHECK_FALSE(pieces.finish());
}

TEST_CASE("a plain recursive grammar streams without values") {
    stream<json::text> pieces;
    std::istringstream input("[" + repeat("[1],", 40'000) + "?]");
    CHECK_FALSE(pieces.feed_from(input));
    CHECK(pieces.finish().error().offset == 160'001);
}

TEST_CASE("memory does not grow with the input") {
    validating_stream<json::text> pieces;
    const std::string piece = repeat("{\"a\": 1},\n", 1000);
    const auto feed_many = [&] {
        for (int turn = 0; turn < 20; ++turn) pieces.feed(piece);
    };
    pieces.feed("[");
    feed_many();
    CHECK(allocations_in(feed_many) == 0);
    CHECK(pieces.finish().error().line == 40'001);
}

TEST_CASE("a long token in one-byte pieces takes linear time, up to its limit") {
    const std::string text = "\"" + std::string(300'000, 'x') + "\"";
    validating_stream<json::text> pieces;
    for (const char letter : text) pieces.feed({&letter, 1});
    CHECK(pieces.finish());

    validating_stream<json::text> limited({.max_token_size = 1000});
    CHECK_FALSE(limited.feed(" " + text));
    CHECK(outcome(limited.finish()) == "line 1, column 2: a token is longer than the limit of 1000 bytes");
}

TEST_CASE("documents come one after another, each as soon as it ends") {
    document_stream<document> lines;
    std::string all;
    const auto collect = [&](const json::document::node& value) { print(all += '|', value); };
    lines.feed("{\"a\": 1}\n[2]", collect);
    CHECK(all == "|{\"a\":1}|[2]");
    lines.feed("\n3\n4", collect);
    CHECK(lines.finish(collect));
    CHECK(all == "|{\"a\":1}|[2]|3|4");

    document_stream<document> broken;
    CHECK_FALSE(broken.feed("1\n]\n", collect));
    CHECK(broken.finish(collect).error().line == 2);
}

} // namespace

namespace {

/// The count of the documents in a text that is fed in pieces of `step` bytes, or -1 for an error.
template <class G>
int count_documents(std::string_view text, std::size_t step) {
    int count = 0;
    const auto note = [&](auto&&... /*value*/) { ++count; };
    document_stream<G> pieces;
    for (std::size_t at = 0; at < text.size(); at += step) pieces.feed(text.substr(at, step), note);
    return pieces.finish(note) ? count : -1;
}

} // namespace

TEST_CASE("a document's first token is read for that document, wherever the text is cut") {
    using keyed = grammar<seq<soft<"set">, ready::identifier, lit<";">>, ready::blanks>;
    using twins = grammar<seq<lit<"=">, push_mode<void, lit<"=">>, pop_mode<lit<";">>>>;
    using lines = grammar<alt<lit<"a">, lit<"\n">>, contextual, skip<"\n">>;
    for (const std::size_t step : {1U, 2U, 50U}) {
        CHECK(count_documents<keyed>("set a; set set;set b;", step) == 3);
        CHECK(count_documents<twins>("==;==;==;", step) == 3);
        CHECK(count_documents<lines>("a\n\na\n", step) == 2);
    }
}
