// Checks the syntax of Lua files.
#include "../report.hpp"
#include "grammar.hpp"

#include <algorithm>

int main(int argc, char** argv) {
    if (argc < 2) return example::usage("lua FILE...");
    example::status worst = example::valid;
    for (int i = 1; i < argc; ++i) {
        auto source = example::read(argv[i], false); // Lua's strings hold any bytes
        if (source.text.starts_with("\xEF\xBB\xBF")) source.text.erase(0, 3);
        source.text = std::string(lua::without_first_line_comment(source.text));
        worst = std::max(worst, source ? example::check<lua::chunk>(source) : example::unreadable);
    }
    return worst;
}
