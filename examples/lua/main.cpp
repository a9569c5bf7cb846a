// Checks the syntax of Lua files, or builds the syntax tree of one and prints the program back.
#include "../report.hpp"
#include "building.hpp"
#include "printer.hpp"

#include <algorithm>

namespace {

example::status print(const augur::source_text& source) {
    lua::syntax::arena nodes;
    const auto tree = augur::parse<lua::syntax::program>(source.text, nodes);
    if (!tree) return example::show(tree.error(), source);
    lua::syntax::printer printer;
    printer.write(*tree);
    std::cout << printer.out;
    return example::valid;
}

} // namespace

int main(int argc, char** argv) {
    const bool printing = argc > 1 && std::string_view(argv[1]) == "--print";
    if (printing ? argc != 3 : argc < 2) return example::usage("lua FILE... | lua --print FILE");
    example::status worst = example::valid;
    for (int i = printing ? 2 : 1; i < argc; ++i) {
        auto source = example::read(argv[i], false); // Lua's strings hold any bytes
        if (source.text.starts_with("\xEF\xBB\xBF")) source.text.erase(0, 3);
        source.text = std::string(lua::without_first_line_comment(source.text));
        worst = std::max(worst, !source    ? example::unreadable
                                : printing ? print(source)
                                           : example::check<lua::chunk>(source));
    }
    return worst;
}
