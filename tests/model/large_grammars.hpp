// Grammars of any size, made by templates.
#pragma once

#include <augur/augur.hpp>

namespace large {
using namespace augur;

/// "k", then three letters.
template <int Number>
inline constexpr auto word_text = [] {
    fixed_text<5> text("kaaa");
    for (int at = 1, rest = Number; at < 4; ++at, rest /= 26) text.data[at] = static_cast<char>('a' + rest % 26);
    return text;
}();

template <int Number>
using word = lit<word_text<Number>>;

template <int... Number>
alt<word<Number>...> any_of(std::integer_sequence<int, Number...>);

template <int Count>
struct any_word : decltype(any_of(std::make_integer_sequence<int, Count>())){};

template <int... Number>
alt<seq<lit<"create">, word<Number>>...> any_created(std::integer_sequence<int, Number...>);

template <int... Number>
seq<opt<word<Number>>...> each_optional(std::integer_sequence<int, Number...>);

/// A rule with three alternatives, one of them with an option. It calls two later rules, or earlier ones at the end.
template <int Rules, int Terminals, int Number = 0>
struct rule
    : alt<seq<word<3 * Number % Terminals>, rule<Rules, Terminals, (Number + 1) % Rules>>,
          seq<word<(3 * Number + 1) % Terminals>, opt<rule<Rules, Terminals, (7 * Number + 3) % Rules>>, lit<";">>,
          word<(3 * Number + 2) % Terminals>> {};

} // namespace large
