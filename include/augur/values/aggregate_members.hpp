// The types and names of the members of a plain struct.
#pragma once

#include <augur/model/walk.hpp>
#include <augur/support/type_name.hpp>

#include <tuple>
#include <type_traits>
#include <utility>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

inline constexpr std::size_t most_members = 24;

// These conversions are never called, but Clang wants them defined for a type without linkage.

struct any_member {
    template <class T>
    operator T() const {
        return static_cast<T (*)()>(nullptr)();
    }
};

/// Stands in an initialiser for a value of each type for which `Test::holds`.
template <class Test>
struct member_probe {
    template <class T>
        requires(Test::template holds<T>)
    operator T() const {
        return static_cast<T (*)()>(nullptr)();
    }
};

struct no_type {
    template <class T>
    static constexpr bool holds = false;
};

template <class Derived>
struct any_base {
    template <class T>
        requires(std::is_base_of_v<T, Derived> && !std::is_same_v<T, Derived>)
    operator T() const {
        return static_cast<T (*)()>(nullptr)();
    }
    template <class T>
        requires(!std::is_base_of_v<T, Derived>)
    operator T() const = delete;
};

template <class T, std::size_t... Index>
constexpr bool takes_members(std::index_sequence<Index...> /*count*/) {
    return requires { T{(static_cast<void>(Index), any_member())...}; };
}

/// Braces are elided around an array, so it counts as many members. One that does takes a pair of braces too.
template <class T, std::size_t... Before, std::size_t... After>
constexpr bool is_one_member(std::index_sequence<Before...> /*before*/, std::index_sequence<After...> /*after*/) {
    if constexpr (!requires { T{(static_cast<void>(Before), any_member())..., {}}; }) return true;
    else
        return requires {
            T{(static_cast<void>(Before), any_member())..., {}, (static_cast<void>(After), any_member())...};
        };
}

/// The counts that will do lie in one stretch, and most structs are small, so it counts up.
template <class T, std::size_t Count = 0, bool Seen = false>
constexpr std::size_t count_members() {
    if constexpr (Count > most_members + 1) return Seen ? most_members + 1 : 0;
    else if constexpr (takes_members<T>(std::make_index_sequence<Count>())) return count_members<T, Count + 1, true>();
    else if constexpr (Seen) return Count - 1;
    else return count_members<T, Count + 1>();
}

template <class T, std::size_t... Index>
constexpr bool has_simple_members(std::index_sequence<Index...> /*count*/) {
    constexpr std::size_t count = sizeof...(Index);
    if constexpr (count == 0 || count > most_members) return false;
    else if constexpr (
        requires { T{std::declval<std::conditional_t<Index == 0, any_base<T>, any_member>>()...}; } &&
        !requires { T{std::declval<std::conditional_t<Index == 0, any_base<void>, any_member>>()...}; })
        return false;
    else
        return (... &&
                is_one_member<T>(std::make_index_sequence<Index>(), std::make_index_sequence<count - Index - 1>()));
}

template <class T, class Probe, std::size_t At, std::size_t... Index>
constexpr bool takes_at(std::index_sequence<Index...> /*count*/) {
    return requires { T{std::declval<std::conditional_t<Index == At, Probe, any_member>>()...}; };
}

/// Whether `Test` holds for one of the first bases and members of an aggregate. It needs no `plain_struct`.
template <class T, class Test, std::size_t Count = count_members<T>()>
inline constexpr bool has_member_that = []<std::size_t... At>(std::index_sequence<At...> all) {
    return (... || (takes_at<T, member_probe<Test>, At>(decltype(all)()) &&
                    !takes_at<T, member_probe<no_type>, At>(decltype(all)())));
}(std::make_index_sequence<Count>());

/// A struct whose members a structured binding can list: it has no base, no array, and not too many.
template <class T>
concept plain_struct = std::is_class_v<T> && std::is_aggregate_v<T> && !requires { std::tuple_size<T>::value; } &&
                       has_simple_members<T>(std::make_index_sequence<count_members<T>()>());

template <class... Members>
void refer_to(Members&... members);

struct listing_types {
    template <class... Members>
    constexpr mp::mp_list<Members...> operator()(const Members&... /*members*/) const {
        return {};
    }
};

#if defined(__clang__) && __clang_major__ < 16 // it cannot name a binding there, so any integer may be a bit-field
#define AUGUR_DETAIL_ADDRESSED(...)                                                                                    \
    (!std::is_copy_assignable_v<T> || !mp::mp_all_of<decltype(listing_types()(__VA_ARGS__)), std::is_arithmetic>::value)
#else
#define AUGUR_DETAIL_ADDRESSED(...) requires { refer_to(__VA_ARGS__); }
#endif

/// Calls `use` with the members; or if `Addressed`, tells whether they all have an address, as a bit-field has not.
template <bool Addressed = false, class T, class Use>
constexpr auto with_members(T& whole, [[maybe_unused]] Use use) {
    constexpr std::size_t count = count_members<std::remove_const_t<T>>();
#define AUGUR_DETAIL_BIND(size, ...)                                                                                   \
    if constexpr (count == (size)) {                                                                                   \
        auto& [__VA_ARGS__] = whole;                                                                                   \
        if constexpr (Addressed) return mp::mp_bool<AUGUR_DETAIL_ADDRESSED(__VA_ARGS__)>();                            \
        else return use(__VA_ARGS__);                                                                                  \
    }
    // clang-format off
    AUGUR_DETAIL_BIND(1, a)
    AUGUR_DETAIL_BIND(2, a, b)
    AUGUR_DETAIL_BIND(3, a, b, c)
    AUGUR_DETAIL_BIND(4, a, b, c, d)
    AUGUR_DETAIL_BIND(5, a, b, c, d, e)
    AUGUR_DETAIL_BIND(6, a, b, c, d, e, f)
    AUGUR_DETAIL_BIND(7, a, b, c, d, e, f, g)
    AUGUR_DETAIL_BIND(8, a, b, c, d, e, f, g, h)
    AUGUR_DETAIL_BIND(9, a, b, c, d, e, f, g, h, i)
    AUGUR_DETAIL_BIND(10, a, b, c, d, e, f, g, h, i, j)
    AUGUR_DETAIL_BIND(11, a, b, c, d, e, f, g, h, i, j, k)
    AUGUR_DETAIL_BIND(12, a, b, c, d, e, f, g, h, i, j, k, l)
    AUGUR_DETAIL_BIND(13, a, b, c, d, e, f, g, h, i, j, k, l, m)
    AUGUR_DETAIL_BIND(14, a, b, c, d, e, f, g, h, i, j, k, l, m, n)
    AUGUR_DETAIL_BIND(15, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)
    AUGUR_DETAIL_BIND(16, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p)
    AUGUR_DETAIL_BIND(17, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q)
    AUGUR_DETAIL_BIND(18, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r)
    AUGUR_DETAIL_BIND(19, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s)
    AUGUR_DETAIL_BIND(20, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t)
    AUGUR_DETAIL_BIND(21, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u)
    AUGUR_DETAIL_BIND(22, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v)
    AUGUR_DETAIL_BIND(23, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w)
    AUGUR_DETAIL_BIND(24, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x)
    // clang-format on
#undef AUGUR_DETAIL_BIND
#undef AUGUR_DETAIL_ADDRESSED
}

template <plain_struct T>
using member_types = decltype(with_members(std::declval<T&>(), listing_types()));

struct union_type {
    template <class T>
    static constexpr bool holds = std::is_union_v<T>;
};

/// No binding can name the members of a union without a name.
template <class T>
concept has_bit_fields =
    std::is_class_v<T> && std::is_aggregate_v<T> && std::is_trivially_copyable_v<T> && plain_struct<T> &&
    !has_member_that<T, union_type> && !decltype(with_members<true>(std::declval<T&>(), 0))::value;

/// Room for a `T` that is never made, so that its members have addresses.
template <class T>
union unmade {
    char nothing = 0;
    T whole;
    constexpr unmade() {}  // NOLINT(modernize-use-equals-default)
    constexpr ~unmade() {} // NOLINT(modernize-use-equals-default)
};
template <class T>
inline constexpr unmade<T> unmade_of;

template <auto Address>
struct pointing {};

/// The name of a member, where the compiler shows it in a pointer that is a template argument; otherwise nothing.
template <plain_struct T, std::size_t Index>
constexpr std::string_view member_name() {
#if defined(__GNUC__) && (!defined(__clang__) || __clang_major__ >= 18)
    constexpr auto address = with_members(
        unmade_of<T>.whole, [](const auto&... members) { return std::get<Index>(std::tuple(&members...)); });
    std::string_view name = full_type_name<pointing<address>>();
    name = name.substr(0, name.find_last_not_of(") >") + 1);
    return name.substr(name.find_last_of(".:") + 1);
#else
    return {};
#endif
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
