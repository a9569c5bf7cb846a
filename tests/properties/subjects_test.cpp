#include "harness/testing.hpp"
#include "subject.hpp"

using namespace testing;

TEST_CASE("the properties hold for the sentences of the examples, whole and damaged") {
    std::vector all{json_subject, script_subject, layout_subject};
#if defined(ALL_SUBJECTS)
    all.insert(all.end(), {contextual_subject, lua_subject, searching_subject, dialect_subject});
#endif
    for (const subject& tried : all) {
        dice source(1);
        for (std::string text : tried.sentences(120)) {
            const std::string letters = text + "\"\\\r\n\t ([{/*-e1.\x1B\xC3\xA9\xEF";
            for (int slips = 0; slips < 4; ++slips, text = source.damage(text, letters)) {
                INFO(std::string(tried.name), ": ", augur::printable(text));
                for (const auto check : {tried.engines, tried.recovery, tried.trees, tried.streams, tried.renderer})
                    REQUIRE_NOTHROW(check(exact_text(text)));
            }
        }
    }
}

TEST_CASE("the properties hold around the nesting limit") {
    for (const std::size_t depth : {100U, 127U, 128U, 129U, 10'000U, 19'990U, 20'010U, 70'000U}) {
        const std::string text = repeat("[", depth) + repeat("]", depth);
        INFO(depth);
        for (const auto check : {json_subject.engines, json_subject.recovery, json_subject.streams})
            CHECK_NOTHROW(check(text));
    }
}

#if defined(ALL_SUBJECTS)
TEST_CASE("a stream waits for the flaw in a token that is no candidate") {
    for (std::size_t blanks = 0; blanks < 20; ++blanks) // each length is cut in other places
        CHECK_NOTHROW(contextual_subject.streams(repeat(" ", blanks) + "\x10'\xFF"));
}
#endif
