// The tuned machine, on the notation that random grammars lack.
#include "engines.hpp"
#include "harness/counted_values.hpp"
#include "harness/many_names.hpp"
#include "msgpack/grammar.hpp"

using namespace augur;
using namespace testing;

namespace {

/// Tries the samples, with up to two slips each. They themselves must be accepted.
template <class G>
void check_samples(std::initializer_list<std::string_view> samples) {
    static_assert(has_code<G> && has_code<G, std::string, false>);
    dice source(14);
    for (const std::string_view sample : samples) {
        CHECK(check_engines<G>(sample));
        for (int turn = 0; turn < 2000; ++turn) {
            const std::string once = source.damage(std::string(sample), sample);
            check_engines<G>(turn % 2 == 0 ? once : source.damage(once, sample));
            if constexpr (!detail::lexer_tables<detail::definition_of<G>>::shape.counts) check_recovery<G>(once);
        }
    }
}

struct size : seq<lit<"size">, ready::integer<int>>, noted<1> {};
struct label : as_text<lit<"label">, star<token<"[A-Z]+">>>, noted<2> {};
struct old_form : error_production<"write size", lit<"length">> {};
struct options : seq<any_order<size, opt<label>, as_flag<lit<"bold">>>, opt<old_form>, lit<";">>, noted<3> {};
struct few_options : seq<any_order<size, opt<lit<"bold">>>, alt<lit<";">, error_production<"write ;", token<":+">>>>,
                     noted<3> {};

struct quotation : token<"'[a-z]*'">, noted_nowhere<1> {};

struct shuffled : counted_list<seq<lit<"*">, counted::size>, any_order<lit<"p">, lit<"q">>, lit<".">>, noted<1> {};

struct chain;
struct chain : seq<lit<"a">, opt<chain>>, noted<1> {};

template <class Rule>
struct noting {};
template <>
struct noting<msgpack_format::object> : noted<1> {};

} // namespace

TEST_CASE("simple guards give the values of the plain machine") {
    using name = token<"([a-c]|%[0-9])+">;
    using server = seq<lit<"/">, opt<try_first<as_text<opt<token<"([a-c:]|%[0-9])+">>>, lit<"@">>>, name,
                       opt<lit<":">, token<"[0-9]+">>>;
    using language = grammar<seq<opt<try_first<token<"[a-c]+">, lit<":">>>, as_text<alt<server, name>>>, contextual>;
    static_assert(has_code<language, detail::no_context>);
    testing::dice source(1);
    detail::no_context none;
    int valid = 0;
    for (int turn = 0; turn < 20'000; ++turn) {
        const std::string text = source.damage(turn % 2 == 0 ? "ab:/a:%1@b:12" : "/a:1", "ab:/@%1");
        const auto tuned = parse<language>(text);
        INFO(text);
        REQUIRE((tuned == parse_plainly<language>(text, none)));
        valid += tuned ? 1 : 0;
    }
    CHECK(valid > 1000);
}

TEST_CASE("marks that can refuse see the same next token") {
    check_samples<grammar<star<few_options>, ready::blanks>>({"bold size 3; size 1 ; size 12 bold;"});
    check_samples<grammar<star<options>, ready::blanks>>({"bold size 3 label A B; size 1;"});
    check_samples<grammar<star<options>, ready::blanks, contextual>>({"label A size 12 bold ;"});
}

namespace {
struct term;
struct assignment : seq<try_first<ready::identifier, lit<"=">>, term>, noted<1> {};
struct term : alt<assignment, ready::identifier, ready::integer<int>, seq<lit<"(">, star<term>, lit<")">>>, noted<2> {};
struct ended : seq<term, opt<try_first<lit<"!">, lit<"!">>>, lit<"!">, lit<";">>, noted_nowhere<3> {};

struct group : seq<lit<"(">, star<alt<group, ready::identifier>>, lit<")">> {};

struct pair : try_first<alt<token<"[a-z]+">, token<"[A-Z]+">>, lit<"=">, token<"[0-9]+">>, noted<1> {};
struct pairs : seq<any_order<pair, opt<lit<"a">, lit<"!">>>, lit<";">>, noted<2> {};
} // namespace

TEST_CASE("streams and recovery leave guards to the plain machine") {
    check_samples<grammar<star<ended>, ready::blanks, ready::block_comments>>(
        {"(1 2 k = j (3 /**/ a /**/ = 4) 5) ! ; 6 !!!; x = (7 8 9 y) /**/ !;"});
}

TEST_CASE("a guard can look further ahead than the tape holds in place") {
    using language = grammar<star<alt<try_first<group, lit<"!">>, seq<group, lit<";">>>>, ready::blanks>;
    std::vector<stack_symbol<language>> room(stack_size<language>);
    dice source(3);
    std::string text;
    for (std::size_t size = 0; size < 700; size += 1 + size / 8) {
        text += "(" + repeat("a (b) ", size) + (source.roll(2) == 0 ? ")!" : ");");
        REQUIRE(validate<language>(text));
        const std::string damaged = source.damage(text, "()!;a");
        REQUIRE((validate<language>(damaged) == validate<language>(damaged, {room.data(), room.size()})));
    }
}

TEST_CASE("damaged text that the tuned machine has met is repaired alike") {
    using server = seq<lit<"/">, opt<try_first<token<"[a-z:]+">, lit<"@">>>, token<"[a-z]+">, lit<"?">>;
    check_samples<grammar<star<as_text<server>>, contextual>>({"/a:b@c?/abc?"});
}

TEST_CASE("a guard chooses the candidates of a token that a mark measures") {
    check_samples<grammar<star<pairs, lit<"/">>, contextual>>({"abc=1;/a!B=22;/a=333a!;/"});
}

TEST_CASE("a skip at the end of a piece or of a count parts only the next token from the one before") {
    using call = as_text<lit<"if">, no_skip<lit<"(">>>;
    check_samples<grammar<star<call>, contextual, ready::blanks>>({"if( if(  if( if(if( if( if(  if( if( if("});
    using sized = within_bytes<seq<ready::integer<int>, lit<":">>, lit<"+">>;
    CHECK(check_engines<grammar<seq<sized, call>, contextual, ready::blanks>>("2:+ if("));
}

TEST_CASE("a flawed token that the lexer has met after a comment is not taken") {
    check_samples<grammar<star<lit<"=">, quotation>, ready::block_comments>>({"=/**/'a'=/**/'b'"});
}

TEST_CASE("counts steer both machines alike") {
    static_assert(has_code<counted::language, detail::no_context>);
    dice source(15);
    const std::string sample = "*3:x(12:$2:abx*2:xx*0:";
    CHECK(counted::check("*2:x(5:$2:ab", 1));
    for (int turn = 0; turn < 3000; ++turn) counted::check(exact_text(source.damage(sample, "x$*(:0129")), 3);
    CHECK(counted::check(repeat("*1:", 150) + "x", 100));

    check_samples<counted::language>({"*4:x(15:$2:abx*2:xx$0:x*0:*2:$11:a long text*1:x"});
    check_samples<grammar<star<shuffled>, contextual>>({"*2:pq.qp.*0:*3:qp.qp.pq."});

    using namespace std::string_view_literals;
    check_samples<with_actions<msgpack_format::message, noting>>(
        {"\x93\xCD\x01\x02\xA3xyz\x82\xC0\xD4\x01\x02\xC3\xDC\x00\x01\xC4\x00"sv});
}

TEST_CASE("without the heap, both machines refuse the same depth of counts") {
    using language = grammar<counted::value, contextual, max_depth<40>, no_heap<20>>;
    static_assert(detail::can_have_code<detail::validation_tables<language>, true>());
    stack_symbol<language> room[1000];
    for (std::size_t depth = 15; depth < 25; ++depth) {
        const std::string text = repeat("*1:", depth) + "x";
        CHECK(validate<language>(text).has_value() == (depth <= 20));
        CHECK((validate<language>(text) == validate<language>(text, room)));
    }
}

TEST_CASE("marks that pile up take the heap, or fill the stack as on the plain machine") {
    static_assert(has_code<grammar<chain>>);
    CHECK(check_engines<grammar<chain>>(repeat("a", 20'000)));
    using softened = grammar<seq<chain, opt<soft<"end">, lit<"!">, token<"[b-z]+">>>>;
    static_assert(has_code<softened>);
    CHECK(check_engines<softened>(repeat("a", 20'000) + "end!end"));
    check_small_stacks<softened>(repeat("a", 50) + "end!end");
    using cramped = grammar<chain, max_depth<10>, no_heap<8>>;
    static_assert(has_code<cramped>);
    std::string log;
    CHECK(parse<cramped>("aaaaa", log));
    CHECK(parse<cramped>(repeat("a", 500), log).error().kind == parse_error_kind::too_deep);
}

namespace {
struct nested_sum;
struct nested_sum : list<alt<ready::integer<int>, seq<lit<"(">, nested_sum, lit<")">>>, lit<"+">> {
    static void fold(int& total, int next) { total += next; }
};
} // namespace

TEST_CASE("both machines reach the nesting limit at the same place") {
    for (std::size_t depth = 0; depth < 12; ++depth)
        for (const char* inner : {"1", "1+1", "1+(1)"})
            check_engines<grammar<nested_sum, max_depth<2>>, true>(repeat("(", depth) + inner + repeat(")", depth));
    for (std::size_t depth = 0; depth < 30; ++depth)
        check_small_stacks<grammar<nested_sum>>(repeat("1+(", depth) + "1+1" + repeat(")", depth));
}

namespace {
struct formula;
struct call : seq<function_names<101>, lit<"(">, formula, lit<")">>, noted<1> {};
struct setting : seq<ready::identifier, lit<"=">, soft<"to">, formula, lit<";">>, noted_nowhere<2> {};
struct operand : alt<ready::integer<short>, call, setting, ready::identifier, seq<lit<"(">, formula, lit<")">>>,
                 noted_nowhere<3> {};
struct formula : list<list<operand, lit<"*">>, lit<"+">>, noted_nowhere<4> {};
} // namespace

TEST_CASE("the machines take turns at a decision, at a keyword among very many, and near the nesting limit") {
    check_samples<grammar<formula, lookahead<2>, max_depth<8>, ready::blanks>>(
        {"1 + fab(2 * (to + 30000)) * k = to x * (((3))); + fdw(4)", "(((((((1))) + a * b))))"});
}

namespace {
struct blank_first : seq<if_ahead<token<" ?y">>, token<" ?[yz]">>, noted<1> {};
struct lacking : seq<lit<"d">, lit<"d">, lit<"f">, lit<"e">, alt<lit<"e">, blank_first>, lit<"x">, lit<"d">>,
                 noted<2> {};
} // namespace

TEST_CASE("after a repair, a guard sees the blanks that the code had passed") {
    check_recovery<grammar<lacking, contextual, ready::blanks>>("d d f y x d");
}

namespace {
struct spot {
    text_place place;
};
struct remark : spot {
    std::vector<std::string> before;
    short number;
    std::vector<std::string> after;
};
struct filled : seq<ready::leading_comments, ready::integer<int>, ready::trailing_comments> {
    using value_type = remark;
};
struct logged : seq<filled> {
    static void action(std::string& log, const remark& found) {
        log += std::to_string(found.place.line) + ':' + std::to_string(found.place.column);
        for (const std::string& each : found.before) log += '<' + each;
        for (const std::string& each : found.after) log += '>' + each;
    }
};
struct join : lit<"+"> {};
struct chained;
struct chained : operators<alt<logged, seq<lit<"(">, chained, lit<")">>>, left<join>> {};
using plain_chains = grammar<star<chained, lit<";">>, ready::white_space>;
struct chains : with_rules<plain_chains, replace_rule<join, join, lit<"-">>, max_tree_depth<8>, recover_at<lit<";">>,
                           skip_comments<ready::block_comments, ready::line_comments<"#">>> {};
} // namespace

TEST_CASE("the engines agree on comments, places and the depth of the tree, in a dialect") {
    check_samples<chains>({"# a\n1 /* b\n*/ /* c */ + (/*d*/ 30000 # e\n - 2); 3 #f\n;", "1+2+3-(4+5)+6;"});
}
