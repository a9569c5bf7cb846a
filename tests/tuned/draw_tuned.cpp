// usage: draw_tuned COUNT FILE [FIRST_SEED]
// Writes tests of random grammars over several sets of tokens that are hard to tell apart.
#include "harness/toy_parser.hpp"

#include <fstream>

using namespace testing;

namespace {

struct token_set {
    const char* types[letter_count];
    const char* options;
    const char* examples; ///< of each token, and of what stands between them
};

// clang-format off
constexpr token_set token_sets[] = {
    {{R"(lit<"x">)", R"(lit<"xy">)", R"(token<"x+z">)", "ready::integer<short>", R"(token<"'[^']*'">)", R"(token<"\u00E9+|y[0-9]{2}">)"},
     R"(contextual, ready::blanks, skip<"#[^\n]*\n">)",
     R"("x", "xy", "xz|xxxxxxxxxxxxxxxxxxxz", "7|123|40000", "''|'a \u00E9\u20AC and more than a vector'", "\u00E9\u00E9|y42", "||| |  \t |#c\n ")"},
    {{R"(no_skip<lit<"(">>)", R"(lit<"(">)", R"(lit<"if">)", R"(soft<"as">)", "ready::identifier", R"(ilit<"go">)"},
     "contextual, ready::blanks",
     R"("(", "(", "if", "as", "b|iffy|ask|gone|a_name_longer_than_sixteen", "go|GO", "| | ")"},
    {{R"(lit<"*">)", R"(lit<"**">)", R"x(token<"-?[0-9]+(\\.[0-9]+)?">)x", R"(ready::delimited<"<!", "->">)", R"(token<"[a-z]+">)", R"(lit<"if">)"},
     R"(skip<"\\s+">, skip_token<ready::delimited<"/*", "*/">>)",
     R"("*", "**", "1|-20.5|3.", "<!->|<!- -- \u00E9 -->", "i|iff|z", "if", "| | |\n                    |/* * */")"},
    {{R"(lit<"\n">)", R"(lit<"=">)", R"(token<"[^\n=]+">)", R"(lit<"\xFF\xFE">)", R"(lit<"[">)", R"(lit<"]]">)"},
     R"(contextual, byte_mode, skip<" ">, skip<"\n">)",
     R"("\n", "=", "v|a long line, with \x80\xFF in it", "\xFF\xFE", "[", "]]", "||| |\n|  ")"},
    {{R"(lit<"<">)", R"(lit<"-">)", R"(token<"<[<-]*>">)", R"x(token<"y+(?!x)">)x", R"(lit<"x">)", R"(token<"[0-9]{2,3}">)"},
     "max_depth<3>",
     R"("<", "-", "<>|<-<-<-<-<-<->", "y|yy", "x", "12|345", "")"},
    {{R"(lit<"a">)", R"(lit<"bb">)", "ready::integer<int>", R"x(token<"(\\+-)*\\+">)x", R"(token<"[!#%&(/]+">)", R"(token<"[A-Z][a-z]?:">)"},
     R"(max_depth<4>, skip<"[ _]+">)",
     R"("a", "bb", "0|0000000000000000000012|2147483648", "+|+-+-+", "!|#%&(/!#%&(", "A:|Bc:", "|| |_ _")"}};
// clang-format on

std::string as_type(const expression& part, const token_set& tokens) {
    if (part.kind == form::literal) return tokens.types[part.value];
    if (part.kind == form::named) return show(part);
    std::string text = show({part.kind});
    text.replace(text.size() - 2, 2, "<");
    for (const expression& child : part.children)
        text += (&child == part.children.data() ? "" : ", ") + as_type(child, tokens);
    return text + ">";
}

bool is_wanted(const toy_grammar& drawn) {
    const toy_parser parser(drawn);
    return drawn.rules.size() > 1 && show(drawn).size() > 90 && !parser.all.written_sets.reachable.view().has(0) &&
           parser.all.conflicts.size() == 0;
}

} // namespace

int main(int argc, char** argv) {
    if (argc < 3) return 2;
    std::ofstream out(argv[2]);
    out << "#include \"tuned/engines.hpp\"\nusing namespace augur;\n";
    std::uint64_t seed = argc > 3 ? std::stoull(argv[3]) : 0;
    for (std::size_t made = 0; made < std::stoul(argv[1]); ++seed) {
        dice source(seed);
        const toy_grammar drawn = random_grammar(source);
        if (!is_wanted(drawn)) continue;
        const token_set& tokens = token_sets[made++ % std::size(token_sets)];
        out << "namespace seed" << seed << " {\n";
        for (std::size_t rule = 0; rule < drawn.rules.size(); ++rule) out << "struct R" << rule << ";\n";
        for (std::size_t rule = 0; rule < drawn.rules.size(); ++rule)
            out << "struct R" << rule << " : " << as_type(drawn.rules[rule], tokens) << ", testing::noted<" << rule
                << "> {};\n";
        out << "struct language : grammar<R0, " << tokens.options << "> {};\n"
            << "TEST_CASE(\"grammar " << seed << "\") {\n    WARN(testing::is_unrolled<language>);\n"
            << "    testing::check_tuned<language>(" << seed << ", {" << tokens.examples << "});\n}\n}\n";
    }
    return out.flush() ? 0 : 1;
}
