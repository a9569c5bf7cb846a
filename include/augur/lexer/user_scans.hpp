// Reaches the `scan` functions of a grammar's tokens by their numbers.
#pragma once

#include <augur/automaton/lexer_tables.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Named>
using is_scanned = mp::mp_bool<has_scan<Named>>;

/// Calls the `scan` of the one of `Scanned` that is at `index` in `All`.
template <class All, class... Scanned>
AUGUR_DETAIL_INLINE constexpr std::size_t call_named_scan(mp::mp_list<Scanned...> /*scanned*/,
                                                          [[maybe_unused]] int index,
                                                          [[maybe_unused]] std::string_view text) {
    std::size_t size = no_token_end;
    [[maybe_unused]] const bool each[] = {// a fold nests too deeply for Clang
                                          false, (index == static_cast<int>(mp::mp_find<All, Scanned>::value) &&
                                                  ((size = Scanned::scan(text)), true))...};
    return size;
}

template <class Tables>
constexpr std::size_t call_scan([[maybe_unused]] const Tables& tables, int index, std::string_view text) {
    if constexpr (Tables::is_static) {
        using named = typename Tables::definition::named;
        return call_named_scan<named>(mp::mp_filter<is_scanned, named>(), index, text);
    } else {
        return tables.scans->scan(index, text);
    }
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
        return [&]<class... Named>(mp::mp_list<Named...> /*all*/) AUGUR_DETAIL_INLINE_LAMBDA {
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
