#include "harness/testing.hpp"
#include "harness/toy_parser.hpp"

using namespace testing;

namespace {

/// Returns how many of the inputs were sentences.
int compare_with_earley(const toy_grammar& grammar, toy_parser& parser, dice& source, int inputs) {
    const bnf plain(grammar);
    parser.load();
    int accepted = 0;
    for (int turn = 0; turn < inputs; ++turn) {
        const std::string text = random_input(plain, source);
        const verdict right = earley(plain, text).run();
        const verdict found = parser.parse(text);
        accepted += right.accepted ? 1 : 0;
        if (found == right) continue;
        FAIL(show(grammar) << "on '" << text << "': offset " << found.offset << " for " << right.offset
                           << ", expected '" << std::string(found.expected.begin(), found.expected.end()) << "' for '"
                           << std::string(right.expected.begin(), right.expected.end()) << "'");
    }
    return accepted;
}

/// Spells parts of a grammar with left recursion and common prefixes. The language stays the same.
class respeller {
public:
    respeller(toy_grammar& grammar, dice& source) : grammar_(grammar), source_(source) {
        for (std::size_t rule = 0, count = grammar.rules.size(); rule < count; ++rule) {
            expression body = grammar.rules[rule];
            for (expression& alternative : body.children) alternative = respell(alternative);
            grammar.rules[rule] = body;
        }
    }

private:
    expression respell(expression part) {
        for (expression& child : part.children) child = respell(child);
        if (source_.roll(4) == 0) return part;
        if (part.kind == form::star) return left_recursive({}, series(part.children));
        if (part.kind == form::plus) return left_recursive(series(part.children), series(part.children));
        if (part.kind == form::list)
            return left_recursive(part.children[0], series({part.children[1], part.children[0]}));
        if (part.kind != form::sequence || part.children.size() < 2) return part;
        const expression last = part.children.back();
        part.children.pop_back();
        if (last.kind == form::option) return multiplied(part, {{}, series(last.children)});
        if (last.kind == form::choice) return multiplied(part, last.children);
        part.children.push_back(last);
        return part;
    }

    /// `seed step*`: direct, through another rule, or hidden behind an empty one.
    expression left_recursive(const expression& seed, const expression& step) {
        const int rule = grammar_.add({});
        const int style = source_.roll(3);
        const expression self = style == 0   ? use(rule)
                                : style == 1 ? use(grammar_.add(series({use(rule)})))
                                             : series({use(grammar_.add({})), use(rule)});
        grammar_.rules[static_cast<std::size_t>(rule)] = choice({series({self, step}), seed});
        return use(rule);
    }

    /// `front (a | b)` as `front a | front b`, where each front or whole may sit in a rule of its own.
    expression multiplied(const expression& front, const std::vector<expression>& tails) {
        expression whole = choice({});
        const auto maybe_named = [&](const expression& part) {
            return source_.roll(3) == 0 ? use(grammar_.add(series({part}))) : part;
        };
        for (const expression& tail : tails) whole.children.push_back(maybe_named(series({maybe_named(front), tail})));
        return whole;
    }

    toy_grammar& grammar_;
    dice& source_;
};

} // namespace

TEST_CASE("the sets of random grammars equal those of a naive computation") {
    for (std::uint64_t seed = 0; seed < 3000; ++seed) {
        dice source(seed);
        const toy_grammar grammar = random_grammar(source);
        bnf plain(grammar);
        const toy_parser parser(grammar);
        const auto& all = parser.all;
        INFO(show(grammar));
        for (int rule = 0; rule < static_cast<int>(grammar.rules.size()); ++rule) {
            REQUIRE((all.sets.shortest[rule] == 0) == plain.nullable.contains(bnf::first_rule + rule));
            REQUIRE(parser.letters(all.sets.first[rule]) == plain.first[bnf::first_rule + rule]);
            REQUIRE(parser.letters(all.sets.follow[rule]) == plain.follow[bnf::first_rule + rule]);
        }
        for (const auto& production : plain.productions)
            if (production.number != 0)
                REQUIRE(parser.letters(predict_set(all.rules, all.sets, production.number - 1)) ==
                        plain.first_of(production.body, 0, plain.follow[production.head]));
        if (find_defects(all.rules, all.sets).size() == 0)
            REQUIRE((all.conflicts.size() > 0) == plain.has_overlapping_predictions());
    }
}

TEST_CASE("random LL(1) grammars parse as Earley's parser does") {
    int accepted = 0;
    for (std::uint64_t seed = 0, grammars = 0; grammars < 2000; ++seed) {
        dice source(seed);
        const toy_grammar grammar = random_grammar(source);
        toy_parser parser(grammar);
        if (parser.all.conflicts.size() > 0) continue;
        ++grammars;
        accepted += compare_with_earley(grammar, parser, source, 6);
    }
    CHECK(accepted > 4000);
}

TEST_CASE("the example of a conflict is a shortest input that reaches it") {
    int checked = 0;
    for (std::uint64_t seed = 0; seed < 1500; ++seed) {
        dice source(seed);
        const toy_grammar grammar = random_grammar(source);
        const toy_parser parser(grammar);
        const auto& all = parser.all;
        if (all.conflicts.size() == 0 || all.conflicts[0].terminal < 0) continue;
        std::string text;
        for (const int terminal : shortest_input(all.rules, all.sets, all.conflicts[0]))
            text += parser.letter(terminal);
        const verdict reached = earley(bnf(grammar), text + '#').run();
        INFO(show(grammar), text);
        REQUIRE(reached.offset == text.size());
        REQUIRE(reached.expected.contains(parser.letter(all.conflicts[0].terminal)));
        ++checked;
    }
    CHECK(checked > 200);
}

TEST_CASE("what lookahead and rewrite accept, they parse as Earley's parser does") {
    for (const detail::settings options :
         {detail::settings{.lookahead = 2}, {.lookahead = 3}, {.rewrite = true}, {.rewrite = true, .lookahead = 2}}) {
        int settled = 0;
        for (std::uint64_t seed = 0; seed < 2500; ++seed) {
            dice source(seed);
            const toy_grammar grammar = random_grammar(source);
            if (toy_parser(grammar).all.conflicts.size() == 0) continue;
            toy_parser parser(grammar, options);
            if (parser.all.conflicts.size() > 0) continue;
            ++settled;
            compare_with_earley(grammar, parser, source, 8);
        }
        CHECK(settled > 100);
    }
}

TEST_CASE("rewrite accepts every respelling of an LL(1) grammar, and keeps its order of actions") {
    for (std::uint64_t seed = 0, respelled = 0; respelled < 1000; ++seed) {
        dice source(seed);
        toy_grammar grammar = random_grammar(source);
        if (toy_parser(grammar).all.conflicts.size() > 0) continue;
        const respeller once(grammar, source);
        toy_parser parser(grammar, {.rewrite = true});
        if (!parser.all.rewritten) continue;
        ++respelled;
        INFO(show(grammar));
        CHECK(parser.all.conflicts.size() == 0);
        if (parser.all.conflicts.size() == 0) compare_with_earley(grammar, parser, source, 6);
    }
}
