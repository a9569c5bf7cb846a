#include "harness/testing.hpp"

using namespace augur;
using namespace testing;

namespace {

using name = ready::identifier;
struct statement;
struct block : seq<newline_token, indent_token, plus<statement>, dedent_token> {};
struct call : seq<name, lit<"(">, opt<list<name, lit<",">>>, lit<")">> {};
struct pass : seq<lit<"pass">, newline_token> {};
struct statement : alt<seq<lit<"if">, block, opt<lit<"else">, block>>, pass, seq<call, newline_token>> {};
struct script : grammar<star<statement>, ready::blanks, joins_lines<lit<"(">, lit<")">>> {};

/// The number of errors, and the depth of each `pass` that stands in the text.
std::string shape_of(std::string_view text) {
    const auto [tree, errors] = parse_tree_recovering<script>(text);
    REQUIRE(find_errors<script>(text).size() == errors.size());
    std::string shape = std::to_string(errors.size()) + ':';
    for (const auto node : tree.nodes<pass>()) {
        char depth = '0';
        for (auto above = node.parent(); above; above = above->parent())
            depth = static_cast<char>(depth + (above->is<block>() ? 1 : 0));
        if (node.text().starts_with("pass")) shape += depth;
    }
    return shape;
}

struct quoted;
struct letters : in_mode<quoted, token<R"([^"$]+)">> {};
struct hole : seq<in_mode<quoted, push_mode<void, lit<"${">>>, name, pop_mode<lit<"}">>> {};
struct text : seq<push_mode<quoted, lit<"\"">>, star<alt<letters, hole>>, in_mode<quoted, pop_mode<lit<"\"">>>> {};
struct texts : grammar<star<name, lit<"=">, text, lit<";">>, ready::blanks> {};

} // namespace

TEST_CASE("completion goes by the indentation of the cursor's line") {
    CHECK(names(word_completions<script>("if\n  pa").literals) == "'pass'");
    CHECK(names(word_completions<script>("if\n  pass\nel").literals) == "'else'");
    CHECK(word_completions<script>("if\n  pass\n  el").literals.empty());
    CHECK(names(completions<script>("if\n  ")) == "'if' 'pass' an identifier");
    CHECK(names(completions<script>("pass\n  ")) == "end of input");
}

TEST_CASE("one broken line is one error, and the other lines stay in their blocks") {
    CHECK(shape_of("f(a\npass\nif\n  pass\npass\nif\n  pass\n") == "1:0101");
    CHECK(shape_of("if\n  f(a,\npass\n") == "1:0");
    CHECK(shape_of("if\npass\npass\nif\n  pass\n") == "1:001");
    CHECK(shape_of("if\n  if\npass\n") == "1:0");
    CHECK(shape_of("if\n  f\n    a,\n    b)\n  pass\n") == "1:1");
    CHECK(shape_of("if\n  i\n        pass\n  pass\npass\n") == "1:110");
    CHECK(shape_of("f(a b c,\n  d)\npass\nf(\n") == "2:0");
}

TEST_CASE("a repair keeps the lexer's modes in step") {
    CHECK(find_errors<texts>(R"(a = "x ${ b y z"; c = "d";)").size() == 1);
    CHECK(find_errors<texts>(R"(a "= "x"; c = "d"; e = "f";)").size() == 1);
}

TEST_CASE("a tree leads from an offset to its leaf, and from there to its neighbours") {
    constexpr std::string_view source = "if\n  f(a, b)\n";
    const auto tree = parse_tree<script>(source).value();
    for (std::size_t at = 0; at < source.size(); ++at) {
        const auto leaf = tree.leaf_at(at).value();
        CHECK((leaf.children().empty() && leaf.offset() <= at && at < leaf.offset() + leaf.text().size()));
    }
    CHECK(!tree.leaf_at(source.size()));
    const auto first = tree.leaf_at(source.find('a')).value();
    CHECK(first.previous_sibling()->text() == "(");
    CHECK(first.next_sibling()->text() == ",");
    const auto whole = first.parent().value();
    CHECK((!whole.child<name>()->previous_sibling() && !whole.child<lit<")">>()->next_sibling() &&
           !whole.child<block>()));
    CHECK(std::ranges::distance(whole.children<name>()) == 3);
}
