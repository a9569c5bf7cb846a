// Whether a value can refer to the text that it was parsed from, or to another value.
#pragma once

#include <augur/values/type_shapes.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Such as `std::string_view` and `std::span`.
template <class T>
concept is_view = std::is_same_v<T, const char*> ||
                  (std::is_class_v<T> && std::ranges::enable_borrowed_range<T> && requires(T& all) { all.data(); });

/// An aggregate whose members cannot be listed, but only asked about.
template <class T>
concept unlisted_aggregate =
    std::is_class_v<T> && std::is_aggregate_v<T> && !(plain_struct<T> && !has_member_that<T, union_type>);

template <template <class...> class Holder, class... Held>
mp::mp_list<std::remove_cv_t<Held>...> arguments_of(const Holder<Held...>* type);

/// The members of an aggregate. Private members cannot be seen, so for another class it gives the template arguments.
template <class T>
constexpr auto types_within() {
    if constexpr (unlisted_aggregate<T>) return mp::mp_list<>();
    else if constexpr (std::is_aggregate_v<T>) return mp::mp_transform<std::remove_all_extents_t, member_types<T>>();
    else if constexpr (requires(const T* type) { arguments_of(type); })
        return decltype(arguments_of(static_cast<const T*>(nullptr)))();
    else return mp::mp_list<>();
}

template <class T>
using is_complete_class = mp::mp_bool<std::is_class_v<T>&& requires { sizeof(T); }>;

template <int Depth, class Seen, class... Level>
constexpr bool finds_view(mp::mp_list<Level...> level);

template <int Depth, class Seen>
struct viewing_type {
    template <class T>
    static constexpr bool holds =
        finds_view<Depth, Seen>(mp::mp_set_difference<mp::mp_list<std::remove_cv_t<T>>, Seen>());
};

template <int Depth, class Seen, class T>
constexpr bool hides_view() {
    if constexpr (unlisted_aggregate<T>) return has_member_that<T, viewing_type<Depth, Seen>>;
    else return false;
}

/// It goes breadth first and looks at each type once, since the types of a syntax tree hold one another.
template <int Depth, class Seen, class... Level>
constexpr bool finds_view(mp::mp_list<Level...> /*level*/) {
    constexpr int deepest = 32;
    if constexpr (sizeof...(Level) == 0 || Depth > deepest) {
        return false;
    } else if constexpr ((... || is_view<Level>)) {
        return true;
    } else {
        using seen = mp::mp_push_back<Seen, Level...>;
        return []<class... Class>(mp::mp_list<Class...> /*classes*/) {
            using within = mp::mp_unique<mp::mp_append<mp::mp_list<>, decltype(types_within<Class>())...>>;
            return (... || hides_view<Depth + 1, seen, Class>()) ||
                   finds_view<Depth + 1, seen>(mp::mp_set_difference<within, seen>());
        }(mp::mp_copy_if<mp::mp_list<Level...>, is_complete_class>());
    }
}

template <class T>
constexpr bool holds_view() {
    return finds_view<0, mp::mp_list<>>(mp::mp_list<std::remove_cv_t<T>>());
}

/// A value whose characters or elements go when it does.
template <class T>
concept owner = std::is_class_v<T> && !is_view<T> && (!std::is_trivially_destructible_v<T> || is_std_array<T>);

/// Whether a `To` that is made of a `From` would refer into it. That is a temporary.
template <class To, class From>
concept would_dangle = owner<From> && !std::is_same_v<To, From> && holds_view<To>() && !holds_view<From>();

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
