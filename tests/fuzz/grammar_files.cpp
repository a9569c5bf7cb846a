// The grammar tool takes any file: it finds an error at a place in it, or checks the grammar, writes its header and
// parses with it.
#include "grammar_tool/analysis/parsing.hpp"
#include "grammar_tool/analysis/settling.hpp"
#include "grammar_tool/readers/reading.hpp"
#include "grammar_tool/writers/cpp_header.hpp"
#include "input.hpp"
#include "properties/subject.hpp"

using testing::insist;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string_view text = testing::as_text(data, size);
    tool::options chosen;
    chosen.settings.rewrite = size % 2 == 0;
    chosen.settings.contextual = size % 3 == 0;
    try {
        chosen.settle = size % 5 < 2;
        chosen.writes_structs = size % 7 < 3;
        tool::text_grammar grammar = tool::read_grammar(text, chosen);
        const auto made = tool::settle(grammar, chosen);
        const tool::language& source = made->source;
        const tool::checked_language& checked = made->checked;
        for (const char letter : tool::header_writer(source).write())
            insist(letter == '\n' || (letter >= ' ' && letter <= '~'), "a header is plain text");
        if (!checked.faults().empty()) return 0;
        const std::string_view input = text.substr(size - size / 8);
        const tool::parsed_text run = tool::parser_for(checked)(input);
        insist(run.error ? run.error->place.offset <= input.size() : !run.tree().empty(),
               "a parse gives a tree or a place");
    } catch (const tool::file_error& found) {
        insist(found.place.offset <= size && !found.message.empty(), "an error has a place and words");
    } catch (const tool::usage_error& wrong) {
        insist(!wrong.message.empty(), "an error has words");
    }
    return 0;
}
