// What a type is to a conversion: a wrapper, a container, or something with members.
#pragma once

#include <augur/values/accumulators.hpp>
#include <augur/values/aggregate_members.hpp>

#include <string>
#include <vector>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class T, template <class...> class Template>
inline constexpr bool is_made_by = false;
template <template <class...> class Template, class... Arguments>
inline constexpr bool is_made_by<Template<Arguments...>, Template> = true;

template <class T>
inline constexpr bool is_std_array = false;
template <class T, std::size_t Size>
inline constexpr bool is_std_array<std::array<T, Size>> = true;

/// `std::unique_ptr` or `std::shared_ptr`, known without their header.
template <class T>
concept owning_pointer = requires(T& pointer) {
    typename T::element_type;
    *pointer;
} && (requires { typename T::deleter_type; } || requires { typename T::weak_type; });
template <class T>
concept holds_one_or_none = owning_pointer<T> || is_made_by<T, std::optional>;
template <holds_one_or_none T>
using held_by = std::remove_cvref_t<decltype(*std::declval<T&>())>;

template <class Container>
struct element_in {
    using type = typename Container::value_type;
};
template <class Container>
    requires requires { typename Container::mapped_type; }
struct element_in<Container> {
    using type = std::pair<typename Container::key_type, typename Container::mapped_type>;
};
template <class Container>
using element_of = typename element_in<Container>::type;

template <class T>
concept grows_at_back = requires(T& all, element_of<T>&& item) { all.push_back(std::move(item)); };
template <class T>
concept keyed = requires(T& all, element_of<T>&& item) {
    typename T::key_type;
    all.insert(std::move(item));
};
template <class T>
concept takes_allocator = std::is_constructible_v<T, const typename T::allocator_type&>;

/// A sequence, a set or a map that can be filled in the order of the text.
template <class T>
concept fillable = requires { typename T::value_type; } && (std::is_default_constructible_v<T> || takes_allocator<T>) &&
                   (grows_at_back<T> || keyed<T>);
template <class T>
concept any_container =
    fillable<T> ||
    (requires { typename T::value_type; } && requires(T& all, element_of<T>&& item) { all.push_front(std::move(item)); });
template <class T>
concept has_unique_keys = keyed<T> && requires(T& all, element_of<T>&& item) { all.insert(std::move(item)).second; };

/// Returns false if the key was there already.
template <class Container>
constexpr bool add_element(Container& all, element_of<Container>&& item) {
    if constexpr (has_unique_keys<Container>) return all.insert(std::move(item)).second;
    else if constexpr (keyed<Container>) all.insert(std::move(item));
    else if constexpr (grows_at_back<Container>) all.push_back(std::move(item));
    else all.push_front(std::move(item));
    return true;
}

template <class T>
concept has_members = is_made_by<T, std::pair> || is_made_by<T, std::tuple> || plain_struct<T>;
template <class T>
struct members_in {
    using type = member_types<T>;
};
template <class T>
    requires is_made_by<T, std::pair> || is_made_by<T, std::tuple>
struct members_in<T> {
    using type = mp::mp_transform<std::remove_const_t, mp::mp_rename<T, mp::mp_list>>;
};
template <class T>
using members_of = typename members_in<T>::type;

template <class T>
concept is_several = is_made_by<T, std::tuple> || is_made_by<T, std::pair>;

/// The values that a packed value stands for.
template <class T>
using parts_of = mp::mp_eval_if_not<mp::mp_bool<is_several<T>>, mp::mp_list<T>, members_of, T>;

template <std::size_t Index, class T>
AUGUR_DETAIL_INLINE constexpr auto& part_of(T& whole) {
    if constexpr (is_several<T>) return std::get<Index>(whole);
    else return whole;
}

// The values fill the first members, at any depth. Bit-fields are checked afterwards.
#if defined(__GNUC__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmissing-braces"
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
#pragma GCC diagnostic ignored "-Wconversion"
#endif
template <class T, class... Values>
    requires requires { T{std::declval<Values>()...}; }
AUGUR_DETAIL_INLINE constexpr T braced(Values&&... values) {
    return T{static_cast<Values&&>(values)...};
}
#if defined(__GNUC__)
#pragma GCC diagnostic pop
#endif

/// A type whose braces hold its elements. Its other constructors take sizes, which no input may choose.
template <class T>
concept list_like =
    requires { typename T::value_type; } && !std::is_same_v<typename T::value_type, T> && !std::is_aggregate_v<T> &&
    std::is_constructible_v<T, std::initializer_list<typename T::value_type>>;

template <class T>
concept library_wrapper = is_made_by<T, std::optional> || is_made_by<T, std::variant> || is_made_by<T, std::pair> ||
                          is_made_by<T, std::tuple>;

/// A `std::chrono::duration`, known without its header.
template <class T>
concept duration = requires(const T& length) {
    typename T::period;
    { length.count() } -> std::same_as<typename T::rep>;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
