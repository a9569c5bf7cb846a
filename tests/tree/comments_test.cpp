#include "harness/testing.hpp"

using namespace augur;
using namespace testing;

namespace {

using id = ready::identifier;

using texts = std::vector<std::string>;
struct line : token<"//[^\n]*"> {};
using block = ready::nested_comment<"/*", "*/">;

struct item {
    texts before;
    std::string name;
    texts after;
    text_place place;
};
struct absent : eps {
    static constexpr std::size_t action(text_place place) { return place.offset; }
};
struct statement : seq<ready::leading_comments, id, lit<";">, ready::trailing_comments> {
    using value_type = item;
};
struct program : grammar<star<statement>, skip_comments<line, block>, ready::white_space> {};

constexpr std::string_view text = "// a\n/* b /* c */ */ x /* d */ ; /* e\n */ /* f */\n// g\ny; // h\n// i";

std::string joined(const auto& leaves) {
    std::string all;
    for (const auto leaf : leaves) (all += leaf.text()) += '|';
    return all;
}

std::string comments_among(const auto& pieces) {
    std::string all;
    for (const auto piece : pieces)
        if (piece.template is<line>() || piece.template is<block>()) all += piece.text()[3];
    return all;
}

struct inner;
struct in_strings : in_mode<inner, token<"%[a-z]*">> {};
struct moded : grammar<star<alt<id, seq<push_mode<inner, lit<"<">>, in_mode<inner, pop_mode<lit<">">>>>>>,
                       skip_comments<token<"%[^\n]*">, in_strings>, ready::white_space> {};

struct row : seq<ready::leading_comments, id, ready::trailing_comments, newline_token> {
    using value_type = item;
};
struct rows
    : grammar<seq<id, newline_token, indent_token, plus<row>, dedent_token>, skip_comments<line>, ready::blanks> {};

} // namespace

TEST_CASE("comments reach values, in a stream too") {
    stream<program> pieces;
    for (const char letter : text) pieces.feed({&letter, 1});
    for (const std::vector<item>& found : {*parse<program>(text), *pieces.finish()}) {
        CHECK(found[0].before == texts{"// a", "/* b /* c */ */"});
        CHECK(found[0].after == texts{"/* e\n */"});
        CHECK(found[0].place.line == 2);
        CHECK(found[1].before == texts{"/* f */", "// g"});
        CHECK(found[1].after == texts{"// h"});
    }
}

TEST_CASE("an empty match that ends a rule does not hide the comments after it") {
    using ended = grammar<seq<id, absent, ready::trailing_comments>, skip_comments<line>, ready::blanks>;
    CHECK(std::get<2>(*parse<ended>("x // a")).size() == 1);
#if defined(__cpp_lib_constexpr_vector)
    static_assert(std::get<2>(*parse<ended>("x // a")).size() == 1);
#endif
}

TEST_CASE("each comment is a leaf, a token and an event of its own") {
    const auto tree = parse_tree<program>(text);
    CHECK(comments_among(tree->leaves()) == "abdefghi");
    CHECK(comments_among(tokenize<program>(text)) == "abdefghi");
    struct {
        std::string heard;
        void enter(const parse_event<program>& /*rule*/) { heard += '('; }
        void leave(const parse_event<program>& /*rule*/) { heard += ')'; }
        void token(const parse_event<program>& leaf) {
            heard += leaf.text()[leaf.kind() == syntax_kind::skipped ? 3 : 0];
        }
    } handler;
    CHECK(parse_events<program>(text, handler));
    CHECK(handler.heard == "ab(xd;)efg(y;)hi");
    CHECK(comments_among(parse_tree_recovering<program>("// a\nx x // b\n ; ?// c").tree.leaves()) == "abc");
}

TEST_CASE("a node knows the comments around it") {
    const auto tree = parse_tree<program>(text);
    const auto first = *tree->root().child<statement>();
    const auto second = *std::next(tree->nodes<statement>().begin());
    CHECK(joined(first.leading_comments()) == "// a|/* b /* c */ */|");
    CHECK(joined(first.trailing_comments()) == "/* e\n */|");
    CHECK(joined(first.child<id>()->trailing_comments()) == "/* d */|");
    CHECK(joined(second.leading_comments()) == "/* f */|// g|");
    CHECK(joined(tree->root().trailing_comments()) == "// h|");
    CHECK(parse_tree<program>("// a")->root().leading_comments().empty());
}

TEST_CASE("comments are found in their mode, and across layout") {
    const auto tree = parse_tree<moded>("<%a%b>%c>");
    CHECK(joined(tree->nodes<in_strings>()) == "%a|%b|");
    const auto [head, body] = *parse<rows>("a // x\n  // y\n\n  b // z\n  c\n");
    CHECK(body[0].before == texts{"// y"});
    CHECK(body[0].after == texts{"// z"});
    CHECK(body[1].before.empty());
}
