// Whether a value can refer to the text that it was parsed from.
#pragma once

#include <array>
#include <augur/support/build_tag.hpp>
#include <string_view>
#include <type_traits>
#include <utility>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class T, int Depth = 0>
constexpr bool holds_view();

/// Initialises any member of an aggregate; if `OnlyOwners`, only one that holds no view.
template <bool OnlyOwners, int Depth>
struct member_probe {
    template <class T>
        requires(!OnlyOwners || !holds_view<T, Depth>())
    operator T() const;

    template <class T>
        requires(OnlyOwners && holds_view<T, Depth>())
    operator T() const = delete;
};

template <class T, class Probe, std::size_t... Index>
constexpr bool initialises(std::index_sequence<Index...> /*members*/) {
    return requires { T{(static_cast<void>(Index), std::declval<Probe>())...}; };
}

template <class T, int Depth, std::size_t... Count>
constexpr bool has_view_member(std::index_sequence<Count...> /*counts*/) {
    return (... || (initialises<T, member_probe<false, Depth>>(std::make_index_sequence<Count + 1>()) &&
                    !initialises<T, member_probe<true, Depth>>(std::make_index_sequence<Count + 1>())));
}

template <int Depth, template <class...> class Holder, class... Held>
constexpr bool holds_view_argument(const Holder<Held...>* /*type*/) {
    return (... || holds_view<Held, Depth>());
}

template <int Depth, class Held, std::size_t Size>
constexpr bool holds_view_argument(const std::array<Held, Size>* /*type*/) {
    return holds_view<Held, Depth>();
}

/// Looks through template arguments and the members of aggregates, a few levels deep. The private members
/// of a class cannot be seen.
template <class T, int Depth>
constexpr bool holds_view() {
    using plain = std::remove_cv_t<T>;
    if constexpr (std::is_same_v<plain, std::string_view> || std::is_same_v<plain, const char*>) return true;
    else if constexpr (Depth > 4 || !std::is_class_v<plain> || !requires { sizeof(plain); }) return false;
    else if constexpr (requires(const plain* type) { holds_view_argument<Depth + 1>(type); })
        return holds_view_argument<Depth + 1>(static_cast<const plain*>(nullptr));
    else if constexpr (std::is_aggregate_v<plain>)
        return has_view_member<plain, Depth + 1>(std::make_index_sequence<12>());
    else return false;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
