// check_flags.sh builds this several times with different flags, each with a name of its own, into one program.
#include "json/document.hpp"

#include <augur/file.hpp>

#ifndef NAME
#define NAME plain
#endif

inline augur::stream<json::document::text> shared_stream;

bool NAME(std::string_view text) {
    shared_stream.feed(text);
    augur::stream<json::text> pieces;
    pieces.feed(augur::decode_text(std::string(text)).text);
    if (const auto tree = augur::parse_tree<json::text>(text); !tree)
        return augur::render_error(tree.error(), text).empty() && pieces.finish();
    return augur::parse<json::document::text>(text).has_value();
}

#ifdef MAIN
int main() {
    try {
        augur::validate<json::text>("[").value();
    } catch (const augur::bad_parse_result&) {
        return NAME("[1]") ? 0 : 1;
    }
    return 1;
}
#else
// Without exceptions, this `value()` aborts.
[[maybe_unused]] static void (*volatile kept)() = [] { augur::validate<json::text>("[").value(); };
#endif
