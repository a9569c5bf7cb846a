// Reaches the `scan` functions of a grammar's tokens by their numbers.
#pragma once

#include <augur/automaton/lexer_tables.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Calls the `scan` of the named type at `index`.
template <class... Named>
constexpr std::size_t call_scan(mp::mp_list<Named...> /*all*/, int index, std::string_view text) {
    std::size_t size = no_token_end;
    int at = 0;
    const auto attempt = [&]<class One>(One* /*type*/) {
        if constexpr (has_scan<One>)
            if (at == index) size = One::scan(text);
        ++at;
    };
    const int each[] = {(attempt(static_cast<Named*>(nullptr)), 0)...}; // a fold nests too deeply for Clang
    static_cast<void>(each);
    return size;
}

template <class Named>
concept is_ready_scan = requires { typename Named::augur_text; };

template <class... Named>
constexpr bool is_text_scan(mp::mp_list<Named...> /*all*/, int index) {
    constexpr bool each[] = {is_ready_scan<Named>...};
    return each[index];
}

template <class... Named>
constexpr bool can_decline(mp::mp_list<Named...> /*all*/) {
    constexpr bool each[] = {(has_scan<Named> && !is_ready_scan<Named>)...};
    return slice<bool>{each, sizeof...(Named)}.has(true);
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
