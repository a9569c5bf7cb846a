// usage: draw_grammars COUNT FILE [FIRST_SEED]
// Writes tests of random grammars: a third that are LL(1), a third that need rewrite, and a third that need lookahead.
#include "harness/toy_parser.hpp"

#include <fstream>

using namespace testing;

namespace {

std::string as_type(const expression& part) {
    if (part.kind == form::literal) return "lit<\"" + show(part) + "\">";
    if (part.kind == form::named) return show(part);
    std::string text = show({part.kind});
    text.replace(text.size() - 2, 2, "<");
    for (const expression& child : part.children) text += (&child == part.children.data() ? "" : ", ") + as_type(child);
    return text + ">";
}

bool is_wanted(const toy_grammar& drawn, int kind) {
    const toy_parser parser(drawn, {.rewrite = kind == 1, .lookahead = kind == 2 ? 2 : 1});
    return drawn.rules.size() > 1 && !parser.all.written_sets.reachable.view().has(0) &&
           parser.all.conflicts.size() == 0 && (kind == 0 || toy_parser(drawn).all.conflicts.size() > 0);
}

} // namespace

int main(int argc, char** argv) {
    if (argc < 3) return 2;
    std::ofstream out(argv[2]);
    out << "#include \"properties/drawn.hpp\"\nusing namespace augur;\n";
    std::uint64_t seed = argc > 3 ? std::stoull(argv[3]) : 0;
    for (int made = 0; made < std::stoi(argv[1]); ++seed) {
        dice source(seed);
        const toy_grammar drawn = random_grammar(source);
        if (!is_wanted(drawn, made % 3)) continue;
        std::string names;
        out << "namespace seed" << seed << " {\n";
        for (std::size_t rule = 0; rule < drawn.rules.size(); ++rule) {
            out << "struct R" << rule << ";\n";
            names += "R" + std::to_string(rule) + ", ";
        }
        for (std::size_t rule = 0; rule < drawn.rules.size(); ++rule)
            out << "struct R" << rule << " : " << as_type(drawn.rules[rule]) << " {};\n";
        constexpr const char* options[] = {"", ", rewrite", ", lookahead<2>"};
        out << "struct language : grammar<R0, order<" << names << "lit<\"a\">>" << options[made++ % 3] << "> {};\n"
            << "TEST_CASE(\"grammar " << seed << "\") { testing::check_drawn<language>(" << seed << "); }\n}\n";
    }
    return out.flush() ? 0 : 1;
}
