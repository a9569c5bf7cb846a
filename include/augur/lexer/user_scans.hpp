// Reaches the `scan` functions of a grammar's tokens by their numbers.
#pragma once

#include <augur/automaton/lexer_tables.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Calls the `scan` of the named type at `index`.
template <class... Named>
constexpr std::size_t call_named_scan(mp::mp_list<Named...> /*all*/, int index, std::string_view text) {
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

template <class Tables>
constexpr std::size_t call_scan([[maybe_unused]] const Tables& tables, int index, std::string_view text) {
    if constexpr (Tables::is_static) return call_named_scan(typename Tables::definition::named(), index, text);
    else return tables.scans->scan(index, text);
}

/// A ready `scan` adds this to a size if more text could change that.
inline constexpr std::size_t provisional_size = ~(~std::size_t{0} >> 1U) >> 1U;

constexpr bool is_provisional(std::size_t size) { return size / provisional_size == 1; }

template <class Named>
concept is_ready_scan = requires { typename Named::augur_text; };

/// Whether a `scan` takes any bytes, though its token must be well-formed text.
template <class Tables>
constexpr bool is_text_scan([[maybe_unused]] int index) {
    if constexpr (!Tables::is_static) return false;
    else
        return [&]<class... Named>(mp::mp_list<Named...> /*all*/) {
            constexpr bool each[] = {is_ready_scan<Named>...};
            return each[index];
        }(typename Tables::definition::named());
}

template <class Tables>
constexpr bool can_decline() {
    return []<class... Named>(mp::mp_list<Named...> /*all*/) {
        constexpr bool each[] = {(has_scan<Named> && !is_ready_scan<Named>)...};
        return slice<bool>{each, sizeof...(Named)}.has(true);
    }(typename Tables::definition::named());
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
