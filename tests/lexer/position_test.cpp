#include "harness/testing.hpp"

using namespace testing;

TEST_CASE("places that are asked for in a row are those of a count from the start") {
    const char* const pieces[] = {
        "a", " ", "\t", "\n", "\r", "\r\n", "\xC3\xA9", "\f", "a longer stretch of plain text"};
    for (std::uint64_t seed = 0; seed < 400; ++seed) {
        dice source(seed);
        std::string text;
        for (int count = source.roll(60); count > 0; --count)
            text += repeat(pieces[source.roll(std::size(pieces))], source.roll(40) == 0 ? 20 : 1);
        const exact_text exact(text);
        augur::detail::text_window window(exact, false);
        for (std::size_t at = 0; at <= text.size(); at += source.roll(std::size_t{2} << seed % 7)) {
            augur::detail::text_cursor counted;
            for (std::size_t each = 0; each < at; ++each) counted.pass({&text[each], 1}, false);
            const augur::text_place found = window.next_place(at);
            INFO(augur::printable(text), " at ", at);
            REQUIRE(std::pair(found.line, found.column) == std::pair(counted.line, counted.column));
        }
    }
}
