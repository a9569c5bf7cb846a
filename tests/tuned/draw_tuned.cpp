// usage: draw_tuned COUNT FILE [FIRST_SEED]
// Writes tests of random grammars over several sets of tokens that are hard to tell apart.
#include "harness/guard_judge.hpp"
#include "harness/toy_parser.hpp"

#include <fstream>

using namespace testing;

namespace {

struct token_set {
    const char* types[letter_count];
    const char* options;
    const char* examples; ///< of each token, and of what stands between them
    bool rewritten = false;
    const char* twin = nullptr; ///< other options, which leave the sentences as they are
    bool guarded = false;       ///< whether guards are put anywhere; it then has three tokens, and their examples twice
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
     R"("a", "bb", "0|0000000000000000000012|2147483648", "+|+-+-+", "!|#%&(/!#%&(", "A:|Bc:", "|| |_ _")"},
    {{R"(counted_bytes<seq<ready::hex_integer<>, lit<",">, token<"[0-9]+">, lit<":">>>)", R"(seq<lit<";">, ready::integer<int>>)",
      R"x(seq<lit<"w">, within_bytes<seq<ready::hex_integer<>, lit<"(">, lit<")">>, token<"y(y*z)?">>>)x", R"(lit<"+">)", R"(lit<"-">)", R"(with_text<lit<"<">, ready::integer<int>, lit<">">>)"},
     "contextual, max_depth<2>",
     R"("0x3,1:abc|0x0,77:|0x1,0:;", ";5", "w0x1()y|w0x3()yyz", "+", "-", "<12>", "")"},
    {{R"(as_text<counted_list<seq<ready::integer<int>, lit<":">>, lit<"x">, opt<lit<"!">>>>)", R"(lit<";">)",
      R"(lit<"$">)", R"(lit<"a">)", R"(lit<"b">)", R"(with_text<lit<"c">, opt<lit<"d">>>)"},
     "ready::blanks, ready::block_comments",
     R"("1:x|2:x! x|0:", ";", "$", "a", "b", "c|c d", "| | /*c*/ ")"},
    {{R"(seq<lit<"let">, ready::identifier>)", R"x(seq<word_token<"(?i:in)">, ready::identifier>)x", R"(lit<"=">)", R"(ready::number<>)", R"(lit<";">)", R"(lit<",">)"},
     R"x(contextual, order<word_token<"(?i:in)">, ready::identifier>, ready::blanks, skip_token<ready::nested_comment<"{", "}">>)x",
     R"("let x|let lets|let a|let let|letx", "in x|IN inx|in y|in In|inx", "=", "1|2.5e3", ";", ",", " | | | | | | | | | | |{{}}|{{}}|{\xFF}")", false,
     R"x(order<word_token<"(?i:in)">, ready::identifier>, ready::blanks, skip_token<ready::nested_comment<"{", "}">>)x"},
    {{R"(lit<"x">)", "newline_token", R"(seq<lit<":">, newline_token, indent_token, as_text<plus<lit<"y">>>, newline_token, dedent_token>)",
      "ready::integer<int>", R"x(seq<lit<"(">, lit<")">>)x", R"(lit<"z">)"},
     R"x(ready::blanks, ready::line_comments<"#">, joins_lines<lit<"(">, lit<")">>)x",
     R"x("x", "\n|\r\n| #c\n\n", ":\n  y y\n", "7 ", "()|(\n )", "z", "")x"},
    {{R"(lit<"a">)", R"(as_text<lit<"b">, opt<lit<"!">>>)", "ready::integer<int>", R"(lit<"d">)", R"(token<"e+">)", R"(lit<"f">)"},
     "rewrite, ready::white_space",
     R"("a", "b|b !", "1 |22 ", "d", "e ", "f", "| |\n ")", true},
    {{R"(lit<"a">)", R"(lit<"b">)", "ready::integer<int>", R"(lit<"d">)", R"(lit<"e">)", R"(lit<"f">)"},
     "max_depth<1>, ready::blanks",
     R"("a", "b", "1 ", "d", "e", "f", "| ")"},
    {{R"(counted_list<ready::integer<int>, lit<"x">>)", R"(seq<lit<"$">, counted_bytes<seq<ready::hex_integer<>, lit<",">, token<"[0-9]+">, lit<"=">>>>)",
      R"(lit<"c">)", R"(lit<"d">)", R"(lit<"e">)", R"(lit<"f">)"},
     "max_depth<9>",
     R"("1x|2xx", "$0x2,9=ab", "c", "d", "e", "f", "")"},
    {{R"(seq<lit<"{">, soft<"as">, ready::identifier, lit<"}">>)", R"(seq<push_mode<int, lit<"'">>, star<in_mode<int, token<"[a-z ]+">>>, in_mode<int, pop_mode<lit<"'">>>>)",
      R"(seq<lit<"<">, push_mode<void, lit<"=">>, ready::identifier, pop_mode<lit<"}">>>)", "ready::integer<int>", R"(lit<"=">)", R"(lit<";">)"},
     "ready::blanks",
     R"("{as as}|{as b}", "'a b'|''", "<=as}|< = x }", "1 ", "=", ";", "| ")"},
    {{R"(seq<lit<"(">, opt<try_first<ready::identifier, lit<"=">>>, opt<ready::identifier>, lit<"?">, ready::integer<int>>)", R"(seq<lit<"[">, star<try_first<lit<"+">, lit<"-">>>, lit<"+">>)",
      R"(lit<"c">)", R"(lit<"=">)", R"(lit<"!">)", R"(lit<";">)"},
     "ready::blanks, ready::block_comments",
     R"("(k = j?1|(k?2|(?3", "[+|[+ - /**/+-+", "c ", "=", "!", ";", "| |/* */")"},
    {{R"(seq<lit<"{">, any_order<lit<"p">, opt<lit<"q">, ready::integer<int>>, as_flag<lit<"rr">>>, lit<"}">>)",
      R"(seq<lit<"=">, opt<error_production<"write =", token<":+">>>, lit<".">>)", R"(alt<try_first<lit<"x">, lit<"x">, lit<"y">>, seq<lit<"x">, lit<"z">>>)", R"(lit<"d">)", R"(lit<"e">)", R"(lit<"f">)"},
     "ready::blanks, ready::block_comments",
     R"("{p}|{ rr q 12 p }|{q1 p/**/rr}|{p p}|{rr}", "=.|= .|=.|= :: .", "x x y|x/**/z|xz", "d", "e", "f", "| |/* */")"},
    {{R"(soft<"as">)", "ready::identifier", "newline_token"},
     R"(ready::blanks, ready::line_comments<"#">)",
     R"("as ", "b |as ", "\n| #c\n\n", "as ", "b ", "\n", "|  ")", false, nullptr, true},
    {{R"(seq<lit<"(">, any_order<try_first<alt<token<"[a-z]+">, token<"[A-Z]+">>, lit<"=">, token<"[0-9]+">>, opt<seq<lit<"a">, lit<"!">>>>, lit<"?">>)",
      R"(seq<lit<"[">, alt<try_first<token<"[a-z]+">, lit<":">>, token<"[a-c]+">>, lit<"]">>)", R"(lit<"+">)", R"(lit<"-">)", R"(lit<"*">)", R"(lit<";">)"},
     "contextual",
     R"("(abc=1?|(a!B=22?|(a=1a!?", "[abz:]|[abc]", "+", "-", "*", ";", "")"},
    {{R"(counted_list<seq<lit<"*">, ready::integer<int>, lit<":">>, any_order<lit<"p">, lit<"q">>, lit<".">>)",
      R"(within_bytes<seq<lit<"w">, ready::integer<int>, lit<":">>, star<counted_bytes<seq<lit<"$">, ready::integer<int>, lit<":">>>>>)",
      R"(counted_list<seq<lit<"#">, ready::integer<int>>, counted_list<seq<lit<"%">, ready::integer<int>>, lit<"x">>>)", R"(lit<"d">)", R"(lit<"e">)", R"(lit<"f">)"},
     "contextual",
     R"("*2:pq.qp.|*0:|*1:pp.", "w12:$2:ab$1:c$0:|w0:", "#2%3xxx%0|#1%1x", "d", "e", "f", "")"},
    {{R"(seq<if_ahead<ready::integer<int>, lit<"!">>, as_text<opt<lit<"-">>>, ready::integer<int>, lit<"!">>)", R"(seq<unless_ahead<lit<"x">, lit<"y">>, lit<"x">>)",
      R"(seq<lit<"{">, opt<try_first<soft<"as">, ready::identifier>>, opt<ready::identifier>, alt<lit<";">, if_ahead<lit<"}">>>, lit<"}">>)", "ready::integer<int>",
      R"(seq<lit<"x">, lit<"y">>)", R"(seq<lit<"y">, alt<lit<";">, if_ahead<eof>>>)"},
     "ready::blanks, ready::block_comments",
     R"("1!|22 /**/ !", "x ", "{as b}|{as;}|{ as as c }|{}", "3 ", "x y ", "y;|y;|y ", "| |/* */")"},
    {{R"(seq<if_ahead<lit<"x">, newline_token, indent_token>, lit<"x">, newline_token, indent_token, plus<unless_ahead<dedent_token>, lit<"y">, newline_token>, dedent_token>)",
      R"(seq<push_mode<int, lit<"'">>, opt<try_first<in_mode<int, token<"[a-z]+">>, in_mode<int, lit<"=">>>>, opt<in_mode<int, token<"[a-z]+">>>, in_mode<int, pop_mode<lit<"'">>>>)",
      R"(lit<"x">)", "newline_token", R"x(seq<lit<"(">, star<try_first<lit<"+">, lit<"+">>>, lit<"+">, lit<")">>)x", "ready::integer<int>"},
     R"x(ready::blanks, ready::line_comments<"#">, joins_lines<lit<"(">, lit<")">>)x",
     R"x("x\n  y\n  y #c\n|x #c\n\n y\n", "'k=v'|'v'|''", "x ", "\n| #c\n\n", "(+)|(+\n + +)", "7 ", "")x"},
    {{R"(seq<if_ahead<lit<" =">>, as_text<opt<lit<"~">>>, lit<" =">>)", R"(seq<unless_ahead<token<"[a-z]+">, lit<":">>, token<"[a-c]+">>)",
      R"(seq<lit<".">, alt<no_skip<eof>, lit<";">>>)", R"(seq<token<"[a-z]+">, lit<":">>)", R"(lit<"=">)", "ready::integer<int>"},
     "contextual, ready::blanks",
     R"(" =", "abc |a ", ".;|. ;|.;|.", "az:|b :", "=", "1 ", "|| ")"},
    {{R"(alt<seq<unless_ahead<lit<"x">, lit<"!">>, lit<"x">>, seq<unless_ahead<lit<"x">, lit<"!">>, ready::integer<int>>>)", R"(seq<lit<"x">, lit<"!">>)",
      R"(seq<if_ahead<token<" ?y">>, token<" ?[yz]">>)", R"(lit<"d">)", R"(lit<"e">)", R"(lit<"f">)"},
     "contextual, ready::blanks",
     R"("x|12 ", "x!|x !", "y| y", "d", "e", "f", "|| |  ")"},
    {{"testing::fickle_word", R"(seq<lit<"(">, as_text<opt<token<"[a-z]+">>>, opt<error_production<"no colons", token<":+">>>, lit<"?">>)",
      R"(token<"[a-z]+">)", "ready::integer<int>", R"(lit<"+">)", R"(lit<";">)"},
     R"(order<testing::fickle_word, token<"[a-z]+">>, ready::blanks, ready::block_comments)",
     R"("ab |abc ", "(?|( z ?|(z::?", "z |abcd ", "1 ", "+", ";", "| |/* */")"},
    {{R"(counted_list<seq<lit<"*">, ready::integer<int>>, as_text<lit<"x">>>)", R"(counted_bytes<seq<lit<"{">, ready::integer<int>, lit<"}">>>)",
      R"(within_bytes<seq<lit<"w">, ready::integer<int>, lit<":">>, star<lit<"y">>>)", R"(lit<"d">)", R"(lit<"e">)", R"(lit<"f">)"},
     "ready::blanks, ready::block_comments",
     R"("*2 x /**/x|*0|* 1x", "{3} ab|{ 4 }/**/|{0}", "w4: y y|w2:y |w0:", "d", "e", "f", "| |/* */")"},
    {{R"(lit<"a">)", R"(seq<lit<"{">, any_order<lit<"p">, opt<lit<"qq">>>, lit<"}">>)",
      R"(alt<seq<lit<"=">, lit<"+">>, seq<error_production<"write +", lit<"=">>, lit<"-">>>)", R"(lit<"d">)", R"(lit<"e">)", R"(lit<"f">)"},
     "rewrite, ready::blanks",
     R"("a", "{p}|{qq p}|{p}|{p p}", "=+|= +|=+|= -", "d", "e", "f", "| ")", true},
    {{R"(lit<"a">)", R"(lit<"bb">)", "ready::integer<int>"},
     "ready::blanks, ready::block_comments",
     R"("a", "bb", "1 |23 ", "a", "bb", "4 ", "|| |/* */")", false, nullptr, true},
    {{R"(lit<"x">)", R"(lit<"xy">)", R"(token<"x*z+">)"},
     "contextual",
     R"("x", "xy", "z|xxzz", "x", "xy", "xz", "")", false, nullptr, true}};
// clang-format on

std::string as_type(const expression& part, const token_set& tokens) {
    if (part.kind == form::literal) return tokens.types[part.value];
    if (part.kind == form::named) return show(part);
    std::string text = show({part.kind});
    text.replace(text.size() - 2, 2, "<");
    using kinds = augur::detail::guard_kind;
    if (part.kind == form::ahead)
        text = part.value == kinds::try_first  ? "try_first<"
               : part.value == kinds::if_ahead ? "if_ahead<"
                                               : "unless_ahead<";
    for (const expression& child : part.children)
        text += (&child == part.children.data() ? "" : ", ") + as_type(child, tokens);
    return text + ">";
}

bool uses(const expression& part, int letter) {
    return (part.kind == form::literal && part.value == letter) ||
           std::ranges::any_of(part.children, [&](const expression& child) { return uses(child, letter); });
}

/// The first tokens of a set are those that it is about.
bool uses_first_letters(const toy_grammar& drawn) {
    const expression all = series(drawn.rules);
    return uses(all, 0) && uses(all, 1) && uses(all, 2);
}

bool is_wanted(const toy_grammar& drawn, const token_set& tokens) {
    const toy_parser parser(drawn, {.rewrite = tokens.rewritten});
    const bool nests = augur::detail::measure_stack(parser.all.rules, 0).per_level > 0;
    return drawn.rules.size() > 1 && show(drawn).size() > 90 && !parser.all.written_sets.reachable.view().has(0) &&
           parser.all.conflicts.size() == 0 && parser.all.rewritten == tokens.rewritten &&
           (nests || std::string_view(tokens.options).find("max_depth") == std::string_view::npos) &&
           uses_first_letters(drawn);
}

/// Whether a grammar with guards has a parser, a guard that nests, and many of the sentences of the `plain` one.
bool is_wanted_with_guards(const toy_grammar& drawn, const toy_grammar& plain, dice& source) {
    const detail::analysed_grammar all = toy_parser(drawn).all;
    if (drawn.rules.size() < 2 || !uses_first_letters(drawn) || all.conflicts.size() > 0 ||
        all.sets.reachable.view().has(0) || all.rules.guards.size == 0 ||
        detail::plan_guards(all.as_written, all.rules, all.sets).nests == 0 ||
        detail::run_whole<detail::dead_use_search>(all.rules, all.sets).any())
        return false;
    const bnf productions(plain);
    int accepted = 0;
    for (int turn = 0; turn < 40; ++turn) {
        std::string text = random_input(productions, source, 5);
        for (char& letter : text) letter = static_cast<char>('a' + (letter - 'a') % 3);
        accepted += text.size() > 3 && text.size() < 7 && guard_judge(drawn, text).accepts() ? 1 : 0;
    }
    return accepted >= 4;
}

} // namespace

int main(int argc, char** argv) {
    if (argc < 3) return 2;
    std::ofstream out(argv[2]);
    out << "#include \"tuned/engines.hpp\"\nusing namespace augur;\n";
    const std::uint64_t first = argc > 3 ? std::stoull(argv[3]) : 0;
    std::uint64_t seed = first;
    for (std::size_t made = 0; made < std::stoul(argv[1]); ++seed) {
        dice source(seed);
        const toy_grammar plain = random_grammar(source);
        toy_grammar drawn = plain;
        const token_set& tokens = token_sets[(first + made) % std::size(token_sets)];
        if (tokens.guarded)
            for (expression& rule : drawn.rules) add_marks(rule, source, true);
        if (!(tokens.guarded ? is_wanted_with_guards(drawn, plain, source) : is_wanted(drawn, tokens))) continue;
        const bool recovers =
            made % 2 == 0 && std::string_view(tokens.types[0]).find("counted") == std::string_view::npos;
        ++made;
        out << "namespace seed" << seed << " {\n";
        for (std::size_t rule = 0; rule < drawn.rules.size(); ++rule) out << "struct R" << rule << ";\n";
        for (std::size_t rule = 0; rule < drawn.rules.size(); ++rule)
            out << "struct R" << rule << " : " << as_type(drawn.rules[rule], tokens)
                << ((seed + rule) % 3 == 0 && !tokens.rewritten ? ", testing::noted_nowhere<" : ", testing::noted<")
                << rule << "> {};\n";
        out << "struct language : grammar<R0, " << tokens.options << (made % 4 == 2 ? ", compiled_rows" : "")
            << "> {};\n"
            << "TEST_CASE(\"grammar " << seed << "\") {\n"
            << "    testing::check_tuned<language, " << (recovers ? "true" : "false")
            << (tokens.twin == nullptr ? "" : ", grammar<R0, " + std::string(tokens.twin) + ">") << ">(" << seed
            << ", {" << tokens.examples << "});\n}\n}\n";
    }
    return out.flush() ? 0 : 1;
}
