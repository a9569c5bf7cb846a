// What most tests use.
#pragma once

#include "dice.hpp"

#include <augur/augur.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <memory>
#include <ostream>
#include <string>
#include <vector>

namespace testing {

/// The names in a terminal set, sorted and joined by spaces.
template <class Set>
std::string names(const Set& set) {
    std::vector<std::string> all(set.begin(), set.end());
    std::sort(all.begin(), all.end());
    std::string joined;
    for (const std::string& name : all) (joined += joined.empty() ? "" : " ") += name;
    return joined;
}

inline std::string repeat(std::string_view text, std::size_t count) {
    std::string whole;
    while (count-- > 0) whole += text;
    return whole;
}

/// "ok", or the error's message.
template <class Result>
std::string outcome(const Result& result) {
    return result ? "ok" : result.error().message();
}

/// A source for which the tuned engine never runs, though its errors are those of a text.
template <class G>
struct untuned_lexer : augur::detail::lexer_for<G> {
    static constexpr bool allows_code = false;

    using augur::detail::lexer_for<G>::lexer_for;
};

/// `parse` by the plain machine alone, on a stack of `size` symbols.
template <class G, class Context>
auto parse_plainly(std::string_view text, Context& context, std::size_t size = 100'000) {
    static std::vector<augur::stack_symbol<G>> room;
    room.resize(std::max(room.size(), size));
    return augur::detail::parse_values<G>(text, context, untuned_lexer<G>(text),
                                          augur::detail::stack_room<augur::stack_symbol<G>>{room.data(), size, size});
}

/// Whether `parse` runs the tuned engine for a whole text, or in a stream.
template <class G, class Context = std::string, bool Whole = true>
inline constexpr bool has_code =
    augur::detail::can_have_code<augur::detail::value_tables<augur::detail::values_of_grammar<G, Context, !Whole>>,
                                 Whole>();

/// The same text on the heap with nothing after it, so that a sanitizer sees any read past its end.
struct exact_text {
    std::vector<char> bytes;

    explicit exact_text(std::string_view text) : bytes(text.begin(), text.end()) {}
    operator std::string_view() const { return {bytes.data(), bytes.size()}; }
};

} // namespace testing
