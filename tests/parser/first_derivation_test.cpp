// `full_lookahead` on random ambiguous grammars, against parsers that share no code with the library.
#include "harness/backtracking.hpp"
#include "harness/testing.hpp"
#include "harness/toy_parser.hpp"

using namespace testing;

namespace {

void use_three_letters(expression& part) {
    if (part.kind == form::literal) part.value %= 3;
    for (expression& child : part.children) use_three_letters(child);
}

/// Few optional rounds become nested options, and many a row of them.
void bound_some_loops(expression& part, dice& source) {
    constexpr int bounds[] = {2, 3, 4, 20, 260};
    if (part.kind == form::star && source.roll(2) == 0) {
        part.kind = form::repeat;
        part.value = source.roll(3);
        part.most = bounds[source.roll(5)];
    }
    for (expression& child : part.children) bound_some_loops(child, source);
}

toy_grammar ambiguous_grammar(dice& source) {
    toy_grammar drawn = random_grammar(source);
    for (expression& rule : drawn.rules) {
        use_three_letters(rule);
        bound_some_loops(rule, source);
    }
    drawn.full_lookahead = true;
    return drawn;
}

/// Puts `trailing_list` and `operators` in the place of some lists. Gives the same language in plainer notation.
expression enrich_lists(expression& part, dice& source) {
    expression plain = part;
    for (std::size_t at = 0; at < part.children.size(); ++at)
        plain.children[at] = enrich_lists(part.children[at], source);
    if (part.kind != form::list) return plain;
    if (source.roll(3) == 0) {
        part.kind = form::trailing;
        return series({plain, {form::option, 0, {plain.children[1]}}});
    }
    const expression before{form::literal, source.roll(3)};
    const expression after{form::literal, source.roll(3)};
    const expression between{form::literal, source.roll(3)};
    const int groupings[] = {form::left, form::right};
    std::vector<expression> levels{{groupings[source.roll(2)], 0, {part.children[1]}},
                                   {groupings[source.roll(2)], 0, {between}},
                                   {form::prefix, 0, {before}},
                                   {form::postfix, 0, {after}}};
    std::rotate(levels.begin(), levels.begin() + source.roll(4), levels.end());
    levels.insert(levels.begin(), part.children[0]);
    part = {form::operators, 0, levels};
    return {form::list,
            0,
            {series({{form::star, 0, {before}}, plain.children[0], {form::star, 0, {after}}}),
             choice({plain.children[1], between})}};
}

/// Each `c` or `d` at the start of a text leaves one or two tails on the stack. A tail is made of calls, and can be
/// empty.
toy_grammar piling_grammar(dice& source) {
    const auto letter = [&] { return expression{form::literal, source.roll(2)}; };
    const auto part = [&] {
        const expression core = source.roll(3) == 0 ? letter() : use(3 + source.roll(2));
        return source.roll(3) == 0 ? expression{form::option, 0, {core}} : core;
    };
    const auto tail = [&] { return choice({series({part(), part()}), series({part(), part(), part()}), series({})}); };
    toy_grammar drawn{.rules = {}, .full_lookahead = true};
    drawn.add(choice({series({{form::literal, 3}, use(0), use(1)}),
                      series({{form::literal, 2}, use(0), use(1), use(2)}), series({{form::literal, 4}})}));
    drawn.add(tail());
    drawn.add(tail());
    drawn.add(choice({series({letter(), letter()})}));
    drawn.add(choice({series({letter()}), series({letter(), letter()})}));
    return drawn;
}

int grammar_count(int usual) {
    const char* const more = std::getenv("AUGUR_GRAMMARS");
    return more != nullptr ? std::stoi(more) : usual;
}

std::vector<std::size_t> one_letter(int terminal, std::string_view text) {
    return std::vector<std::size_t>(text.starts_with(static_cast<char>('a' + terminal)) ? 1 : 0, 1);
}

/// Returns how many sentences it has compared in which the grammar needs the search.
int compare_derivations(const toy_grammar& drawn, dice& source, std::size_t longest) {
    toy_parser parser(drawn);
    if (parser.all.conflicts.size() > 0) {
        CHECK(parser.all.conflicts[0].terminal < 0); // left recursion, or a rule that never finishes
        return 0;
    }
    parser.load();
    const bnf plain(drawn);
    int compared = 0;
    for (int round = 0; round < 8; ++round) {
        const std::string text = random_input(plain, source, longest);
        INFO(show(drawn), text);
        verdict right = earley(plain, text).run_without_order();
        backtracking_parser judge(drawn, text, one_letter);
        if (right.accepted && !judge.accepts()) continue;
        right.order = judge.order;
        REQUIRE(parser.parse(text) == right);
        compared += right.accepted && parser.all.conflicts.decisions.size() > 0 ? 1 : 0;
    }
    return compared;
}

const std::vector<std::string> patterns{"[xy]+", "xy?", "y+z?", "z", "zz", "zzz"};

std::vector<std::size_t> pattern_lengths(int terminal, std::string_view text) {
    const std::size_t run = std::min(text.size(), text.find_first_not_of(terminal == 0 ? "xy" : "y"));
    std::size_t longest = run;
    if (terminal == 1) longest = text.starts_with("xy") ? 2 : text.starts_with('x') ? 1 : 0;
    if (terminal == 2 && run > 0 && text.substr(run).starts_with('z')) ++longest;
    std::vector<std::size_t> lengths;
    while (longest > 0) lengths.push_back(longest--);
    return lengths;
}

/// The same events as `backtracking_parser` notes.
struct token_recorder : toy_parser::recorder {
    bool shift(const detail::lexeme& token) {
        order.push_back(-static_cast<int>(token.offset + token.size));
        return true;
    }
};

int settled_at_once = 0;

std::pair<bool, std::vector<int>> parse_ways(toy_parser& parser, const detail::loaded_lexer& lexer,
                                             const detail::loaded_parser<>& loaded, std::string_view text,
                                             bool backtracks) {
    detail::own_stack<detail::loaded_tables<>> stack;
    detail::machine machine(stack.room(), loaded.tables());
    detail::basic_lexer<detail::loaded_lexer_tables> tokens(text, lexer.tables());
    const int start = parser.all.rules.starts[0];
    const bool has_verdict = backtracks && machine.start_on<true>(start, tokens);
    if (backtracks) machine.start_on(start, tokens);
    else machine.start(start);
    settled_at_once += machine.has_read_ahead() ? 1 : 0;
    token_recorder sink{{{}, &parser, {}}};
    detail::first_refusal listener;
    detail::event_ordering events(sink, listener, loaded.tables());
    const bool accepted = machine.run(tokens, events) == detail::halt::accepted;
    CHECK((accepted || !has_verdict));
    return {accepted, sink.order};
}

std::string random_letters(dice& source) {
    std::string text;
    for (int size = source.roll(8); size > 0; --size) text += "xxyyz"[source.roll(5)];
    return text;
}

} // namespace

TEST_CASE("full_lookahead takes the first derivation, and fails where no way goes on") {
    int compared = 0;
    for (int seed = 0; seed < grammar_count(400); ++seed) {
        INFO(seed);
        dice source(static_cast<std::uint64_t>(seed));
        compared += compare_derivations(ambiguous_grammar(source), source, 6);
    }
    CHECK(compared > 300);
}

TEST_CASE("so it does where rules that can be empty pile up on the stack") {
    int compared = 0;
    for (int seed = 0; seed < grammar_count(600); ++seed) {
        INFO(seed);
        dice source(static_cast<std::uint64_t>(seed));
        compared += compare_derivations(piling_grammar(source), source, 8);
    }
    CHECK(compared > 300);
}

TEST_CASE("with rewrite, it takes any grammar whose rules finish") {
    int recursive = 0;
    for (int seed = 0; seed < grammar_count(400); ++seed) {
        dice source(static_cast<std::uint64_t>(seed));
        const toy_grammar drawn = ambiguous_grammar(source);
        toy_parser parser(drawn, {.rewrite = true});
        if (parser.all.defective || toy_parser(drawn).all.conflicts.size() == 0) continue;
        INFO(seed, "\n", show(drawn));
        REQUIRE(parser.all.conflicts.size() == 0);
        ++recursive;
        parser.load();
        const bnf plain(drawn);
        for (int round = 0; round < 6; ++round) {
            const std::string text = random_input(plain, source, 4);
            INFO(text);
            verdict found = parser.parse(text);
            CHECK(found.accepted != found.order.empty());
            found.order.clear();
            REQUIRE(found == earley(plain, text).run_without_order());
        }
    }
    CHECK(recursive > 30);
}

TEST_CASE("operators and trailing lists lose no sentence either") {
    int compared = 0;
    for (int seed = 0; seed < grammar_count(300); ++seed) {
        dice source(static_cast<std::uint64_t>(seed));
        toy_grammar drawn = ambiguous_grammar(source);
        toy_grammar same = drawn;
        for (std::size_t rule = 0; rule < drawn.rules.size(); ++rule)
            same.rules[rule] = enrich_lists(drawn.rules[rule], source);
        toy_parser parser(drawn, {.rewrite = seed % 2 == 0});
        if (show(same) == show(drawn) || parser.all.as_written.problem.kind != detail::fault::none ||
            parser.all.conflicts.size() > 0)
            continue;
        parser.load();
        const bnf plain(same);
        for (int round = 0; round < 6; ++round, ++compared) {
            const std::string text = random_input(plain, source, 4);
            INFO(seed, "\n", show(drawn), text);
            verdict found = parser.parse(text);
            found.order.clear();
            REQUIRE(found == earley(plain, text).run_without_order());
        }
    }
    CHECK(compared > 200);
}

TEST_CASE("with contextual, every match of every token is a way, for the graph and for backtracking") {
    int accepted = 0;
    for (int seed = 0; seed < grammar_count(200); ++seed) {
        dice source(static_cast<std::uint64_t>(seed));
        toy_grammar drawn = ambiguous_grammar(source);
        drawn.patterns = patterns;
        toy_parser parser(drawn, {.contextual = true});
        if (parser.all.conflicts.size() > 0) continue;
        parser.load();
        const detail::loaded_lexer lexer(parser.all.as_written.terminals, parser.all.options);
        const detail::loaded_parser<> loaded(parser.all, detail::plan_structure(parser.all.as_written, {}).selected,
                                             lexer.tables());
        for (int round = 0; round < 16; ++round) {
            const std::string text = random_letters(source);
            backtracking_parser judge(drawn, text, pattern_lengths);
            judge.notes_tokens = true;
            const std::optional<bool> right = judge.accepts();
            if (!right) continue;

            INFO(seed, "\n", show(drawn), text);
            for (const bool backtracks : {false, true}) {
                const auto [is_sentence, order] = parse_ways(parser, lexer, loaded, text, backtracks);
                REQUIRE(is_sentence == *right);
                if (*right) REQUIRE(order == judge.order);
            }
            accepted += *right ? 1 : 0;
        }
    }
    CHECK(accepted > 300);
    CHECK(settled_at_once > 200);
}

TEST_CASE("backtracking gives the derivation of the graph in a rewritten grammar too") {
    settled_at_once = 0;
    for (int seed = 0; seed < grammar_count(150); ++seed) {
        dice source(static_cast<std::uint64_t>(seed));
        toy_grammar drawn = ambiguous_grammar(source);
        drawn.patterns = patterns;
        toy_parser parser(drawn, {.rewrite = true, .contextual = true});
        if (parser.all.conflicts.size() > 0) continue;
        parser.load();
        const detail::loaded_lexer lexer(parser.all.as_written.terminals, parser.all.options);
        const detail::loaded_parser<> loaded(parser.all, detail::plan_structure(parser.all.as_written, {}).selected,
                                             lexer.tables());
        for (int round = 0; round < 16; ++round) {
            const std::string text = random_letters(source);
            INFO(seed, "\n", show(drawn), text);
            REQUIRE(parse_ways(parser, lexer, loaded, text, true) == parse_ways(parser, lexer, loaded, text, false));
        }
    }
    CHECK(settled_at_once > 200);
}
