// What holds the values of `repeat_n` and `any_order` while they are being matched.
#pragma once

#include <augur/values/action_calls.hpp>

#include <array>
#include <optional>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The items of a `std::array` that have come so far.
template <class T, std::size_t Size>
struct array_builder {
    using value_type = T;
    using result = std::array<T, Size>;
    static constexpr bool in_place = std::is_default_constructible_v<T> && std::is_move_assignable_v<T>;

    std::array<std::conditional_t<in_place, T, std::optional<T>>, Size> items{};
    std::size_t size = 0;

    template <class... Values>
    constexpr void emplace_back(Values&&... values) {
        if constexpr (!in_place) {
            items[size++].emplace(static_cast<Values&&>(values)...);
        } else if constexpr (std::is_trivially_copyable_v<T> || !std::is_nothrow_move_constructible_v<T>) {
            items[size++] = T(static_cast<Values&&>(values)...);
        } else { // an assignment would keep the allocator of the empty item
            T item(static_cast<Values&&>(values)...);
            std::destroy_at(&items[size]);
            std::construct_at(&items[size++], std::move(item));
        }
    }

    constexpr result finish() {
        if constexpr (in_place) return std::move(items);
        else
            return [&]<std::size_t... Index>(std::index_sequence<Index...>) {
                return result{{std::move(*items[Index])...}};
            }(std::make_index_sequence<Size>());
    }
};

template <class T>
inline constexpr bool is_array_builder = false;
template <class T, std::size_t Size>
inline constexpr bool is_array_builder<array_builder<T, Size>> = true;

/// Each of `Parts` is the list of the values of a part.
template <class... Parts>
struct part_slots {
    using values = mp::mp_append<mp::mp_list<>, Parts...>;

    std::tuple<std::optional<mp::mp_rename<Parts, std::tuple>>...> parts;

    /// Whether every part that has values has come.
    [[nodiscard]] constexpr bool complete() const {
        return std::apply([](const auto&... each) { return (... && (each.has_value() || mp::mp_empty<Parts>::value)); },
                          parts);
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
