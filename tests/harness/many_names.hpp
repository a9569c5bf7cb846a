// A choice among very many keywords.
#pragma once

#include <augur/augur.hpp>

namespace testing {

/// `faa`, `fab` and so on.
template <std::size_t Number>
inline constexpr augur::fixed_text<4> function_name = [] {
    augur::fixed_text<4> name("faa");
    name.data[1] = static_cast<char>('a' + Number / 26);
    name.data[2] = static_cast<char>('a' + Number % 26);
    return name;
}();

template <std::size_t... Number>
augur::alt<augur::lit<function_name<Number>>...> names_of(std::index_sequence<Number...> all);

template <std::size_t Count>
using function_names = decltype(names_of(std::make_index_sequence<Count>()));

} // namespace testing
