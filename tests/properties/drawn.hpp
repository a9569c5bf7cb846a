// Random grammars that are compiled as types, so that the whole library is held against Earley's parser.
#pragma once

#include "harness/testing.hpp"
#include "harness/toy_parser.hpp"
#include "subject.hpp"

namespace testing {

/// `G` is the grammar that `seed` draws.
template <class G>
void check_drawn(std::uint64_t seed) {
    using checks = properties<G>;
    dice source(seed);
    const toy_grammar drawn = random_grammar(source);
    const bnf plain(drawn);
    const auto letters = [](const auto& set) {
        std::set<char> found;
        for (const std::string_view name : set) found.insert(name == "end of input" ? '$' : name[1]);
        return found;
    };

    std::vector<std::string> texts = checks::sentences(10);
    for (const std::string& text : texts) CHECK(earley(plain, text).run().accepted);
    while (texts.size() < 150) texts.push_back(random_input(plain, source));

    for (const std::string& text : texts) {
        INFO(show(drawn), text);
        const verdict right = earley(plain, text).run();
        const auto tree = augur::parse_tree<G>(text);
        REQUIRE(tree.has_value() == right.accepted);
        if (tree) {
            const std::vector<int> rightmost = tree->rightmost_derivation();
            REQUIRE(std::vector<int>(rightmost.rbegin(), rightmost.rend()) == right.order);
        } else {
            REQUIRE(tree.error().offset == right.offset);
            REQUIRE(letters(tree.error().expected) == right.expected);
        }
        const std::string prefix = text.substr(0, source.roll(right.offset + 1));
        REQUIRE(letters(augur::completions<G>(prefix)) == earley(plain, prefix + '#').run().expected);
        for (const auto check : {checks::engines, checks::recovery, checks::trees, checks::streams})
            REQUIRE_NOTHROW(check(text));
    }
}

} // namespace testing
