#include "harness/testing.hpp"
#include "harness/toy_parser.hpp"

#include <augur/textbook.hpp>

using namespace testing;

namespace {

const detail::type_names any_names[4] = {{"R0", {}}, {"R1", {}}, {"R2", {}}, {"R3", {}}};

detail::token_list tokens_of(const toy_parser& parser, const std::string& text) {
    detail::token_list list;
    for (const char letter : text + '$') {
        list.tokens.push({parser.terminal(letter), 0});
        list.terminals.push(parser.terminal(letter));
    }
    list.others = list.terminals;
    return list;
}

/// Whether at most `edits` edits make `text` a sentence.
bool is_within(const bnf& grammar, const std::string& text, std::size_t edits) {
    const verdict found = earley(grammar, text).run();
    if (found.accepted || edits == 0) return found.accepted;
    for (std::size_t at = 0; at <= found.offset; ++at) { // the first edit cannot come after the error
        if (at < text.size() && is_within(grammar, std::string(text).erase(at, 1), edits - 1)) return true;
        for (const char letter : std::string_view("abcdef"))
            for (const std::size_t removed : {0U, 1U})
                if (is_within(grammar, std::string(text).replace(at, removed, 1, letter), edits - 1)) return true;
    }
    return false;
}

} // namespace

TEST_CASE("on random LL(1) grammars both searches find the predictive parser's derivation") {
    for (std::uint64_t seed = 0, grammars = 0; grammars < 300; ++seed) {
        dice source(seed);
        const toy_grammar grammar = random_grammar(source);
        toy_parser parser(grammar);
        if (parser.all.conflicts.size() > 0) continue;
        ++grammars;
        parser.load();
        const detail::grammar_view view(parser.all, any_names, 1, true);
        const std::string text = random_input(bnf(grammar), source);
        const verdict right = parser.parse(text);
        const detail::token_list input = tokens_of(parser, text);
        INFO(show(grammar), text);
        for (const bool depth_first : {false, true}) {
            const augur::search_options options;
            detail::top_down_search search(view, input, options);
            const detail::search_outcome found = search.run(0, depth_first, 2);
            REQUIRE(found.derivations.size() == (right.accepted ? 1 : 0));
            if (!right.accepted) continue;
            toy_parser::recorder sink{{}, &parser, {}};
            replay_derivation(augur::detail::plan_structure(parser.all.as_written, {}).selected, search.grammar(),
                              found.derivations[0], input, sink);
            REQUIRE(sink.order == right.order);
        }
    }
}

TEST_CASE("global correction equals brute force") {
    int costly = 0;
    for (std::uint64_t seed = 0; seed < 250; ++seed) {
        dice source(seed);
        const toy_grammar grammar = random_grammar(source);
        const toy_parser parser(grammar);
        if (parser.all.written_sets.shortest.view().has(detail::endless)) continue;
        std::string text;
        for (int length = source.roll(4); length > 0; --length) text += "abcdef"[source.roll(6)];

        const detail::grammar_view view(parser.all, any_names, 1, true);
        const detail::token_list input = tokens_of(parser, text);
        const augur::search_options options;
        detail::corrector search(view, input, options);
        REQUIRE(search.solve());
        const std::size_t cost = search.correction(0).value_or(augur::token_correction()).cost;
        INFO(show(grammar), text);
        const bnf plain(grammar);
        if (cost <= 2) REQUIRE(is_within(plain, text, cost));
        if (cost > 0) REQUIRE_FALSE(is_within(plain, text, std::min<std::size_t>(cost - 1, 2)));
        costly += cost > 1 ? 1 : 0;
    }
    CHECK(costly > 20);
}
