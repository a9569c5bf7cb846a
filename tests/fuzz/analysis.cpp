// Analysis and rewriting end on any grammar. What they accept parses as Earley's parser does, and the rest has a
// message.
#include "harness/toy_parser.hpp"
#include "input.hpp"
#include "properties/subject.hpp"

using namespace testing;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    loaded_dice drawing{as_text(data, size)};
    const detail::settings options{.rewrite = drawing.roll(4) != 0, .lookahead = 1 + drawing.roll(3)};
    const toy_grammar grammar = random_grammar(drawing);
    toy_parser parser(grammar, options);
    if (parser.all.conflicts.size() > 0) {
        constexpr detail::type_names names[] = {{"R0", ""}, {"R1", ""}, {"R2", ""}, {"R3", ""}};
        for (const augur::grammar_conflict& found : detail::list_conflicts(parser.all, names))
            insist(found.message.find("rule " + found.rule) != std::string::npos, "a message names its rule");
        return 0;
    }
    const bnf plain(grammar);
    parser.load();
    dice source(drawing.roll(256U));
    for (int turn = 0; turn < 4; ++turn) {
        const std::string text = random_input(plain, source);
        insist(parser.parse(text) == earley(plain, text).run(), (show(grammar) + "on " + text).c_str());
    }
    return 0;
}
