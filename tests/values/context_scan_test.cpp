#include "firmware/protocol.hpp"
#include "harness/testing.hpp"

using namespace augur;
using namespace testing;

namespace {

// "<<END text END": the name that closes a text stood earlier in the input.
struct opening : seq<lit<"<<">, token<"[A-Z]+">> {
    static void action(std::string& closer, std::string_view name) { closer = name; }
};
struct body : scanned_token<" "> {
    static std::size_t scan(std::string& closer, std::string_view text) {
        if (closer == "NONE") return no_token_here;
        const std::size_t end = text.find(closer);
        return end == std::string_view::npos ? no_token_end : end + closer.size();
    }
};
struct here_text : grammar<seq<opening, alt<body, as_text<lit<" ">, lit<"!">>>>> {};

} // namespace

TEST_CASE("a scan sees what the actions before it found, and can decline") {
    std::string closer;
    CHECK(*parse<here_text>("<<END a ! END", closer) == " a ! END");
    CHECK(*parse<here_text>("<<NONE !", closer) == " !");
    const auto error = parse<here_text>("<<END a", closer).error();
    CHECK(render_error(error, "<<END a").starts_with("<input>:1:6: error: unterminated"));
}

TEST_CASE("a stream can stop after one document, and tell how much it used") {
    std::string closer;
    std::vector<std::string> seen;
    const auto keep = [&](std::string text) { seen.push_back(std::move(text)); };
    document_stream<here_text, std::string> input(closer);
    CHECK_FALSE(input.feed_one("<<X " + repeat("a", 3000), keep).complete);
    const stream_progress done = input.feed_one("bX another protocol", keep);
    CHECK((done.complete && !done.failed && done.used == 2));
    CHECK(seen == std::vector{" " + repeat("a", 3000) + "bX"});
    CHECK(input.feed_one("???????? ", keep).failed);
}

TEST_CASE("the firmware's frame has a length and a checksum") {
    protocol::device board;
    unsigned char frame[] = {2, 4, 1, 2, 0, 200, 203};
    CHECK(parse<protocol::frame>(frame, board));
    CHECK((board.levels[0] == 258 && board.levels[1] == 200));
    ++frame[6];
    CHECK(parse<protocol::frame>(frame, board).error().message() == "line 1, column 1 (offset 0): wrong checksum");
}
