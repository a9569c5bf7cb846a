// Holds the unrolled machine against the plain one, which a stack of the caller's always gets.
#pragma once

#include "harness/testing.hpp"
#include "harness/toy_parser.hpp"

#include <array>

namespace testing {

/// A base of rules whose actions note that they ran, and where.
template <int Rule>
struct noted {
    static void action(std::string& log, augur::text_place place, auto&&... /*values*/) {
        log += std::to_string(Rule) + '@' + std::to_string(place.offset) + '+' + std::to_string(place.size) + ' ';
    }
};

template <class G>
inline constexpr bool is_unrolled =
    augur::detail::unrolls<typename augur::detail::valued_parse<G, std::string>::tables>();

/// Returns whether the text is accepted.
template <class G>
bool check_engines(std::string_view whole) {
    INFO(whole);
    const exact_text text(whole);
    static std::vector<augur::stack_symbol<G>> room(100'000);
    const augur::caller_stack<G> stack(room.data(), room.size());
    std::string log;
    std::string right_log;
    const auto result = augur::parse<G>(text, log);
    REQUIRE((result == augur::parse<G>(text, right_log, stack)));
    REQUIRE(log == right_log);
    REQUIRE((augur::validate<G>(text) == augur::validate<G>(text, stack)));
    return result.has_value();
}

/// `G` is the grammar that `seed` draws, with other tokens for its letters. Each example has choices between `|`.
template <class G>
void check_tuned(std::uint64_t seed, const std::array<std::string_view, letter_count + 1>& examples) {
    dice source(seed);
    const bnf plain(random_grammar(source));
    const auto pick = [&](std::string_view choices) {
        for (auto left = source.roll(std::ranges::count(choices, '|') + 1); left > 0; --left)
            choices.remove_prefix(choices.find('|') + 1);
        return choices.substr(0, choices.find('|'));
    };
    std::string letters;
    for (const std::string_view each : examples) letters += each;
    for (int turn = 0; turn < 1500; ++turn) {
        std::string text(turn % 50 == 0 ? "\xEF\xBB\xBF" : "");
        for (const char letter : random_input(plain, source))
            (text += pick(examples.back())) += pick(examples.at(static_cast<std::size_t>(letter - 'a')));
        text += pick(examples.back());
        check_engines<G>(turn % 3 == 0 ? source.damage(text, letters) : text);
    }
}

} // namespace testing
