// How a value becomes one of the user's types, member by member and by moves. Each conversion is a class with
// `possible`, `can_repeat` and `run`; `run` sets its flag if a key of a set or a map comes twice.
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
/// A sequence, a set or a map that can be filled in the order of the text.
template <class T>
concept fillable =
    requires { typename T::value_type; } && std::is_default_constructible_v<T> && (grows_at_back<T> || keyed<T>);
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

/// `Seen` are the types that this same value is already on its way into, which ends the search in a recursive type.
template <class To, class From, class Seen>
constexpr auto choose_conversion();
template <class To, class From, class Seen = mp::mp_list<>>
struct conversion : decltype(choose_conversion<To, From, Seen>()) {};

struct no_conversion {
    static constexpr bool possible = false;
    static constexpr bool can_repeat = false;
    using destination = void;
};

/// What a conversion is made of. `Destination` is the type that the value itself becomes, inside any wrappers.
template <class Destination, class... Parts>
struct conversion_of {
    static constexpr bool possible = (... && Parts::possible);
    static constexpr bool can_repeat = (... || Parts::can_repeat);
    using destination = Destination;
};

template <class To, class From>
struct directly : conversion_of<To> {
    static constexpr To run(From&& from, bool& /*repeated*/) {
        if constexpr (std::is_same_v<From, std::string> && !std::is_constructible_v<To, From>)
            return To(std::string_view(from));
        else return static_cast<To>(std::move(from));
    }
};

template <class To, class From, class Members = members_of<To>, class Parts = typename unpacking<From>::type>
struct by_members : no_conversion {};
template <class To, class From, class... Members, class... Parts>
    requires(sizeof...(Members) == sizeof...(Parts))
struct by_members<To, From, mp::mp_list<Members...>, mp::mp_list<Parts...>>
    : conversion_of<To, conversion<Members, Parts>...> {
    static constexpr To run(From&& from, bool& repeated) {
        return std::apply(
            [&](Parts&... parts) { return To{conversion<Members, Parts>::run(std::move(parts), repeated)...}; }, from);
    }
};

template <class To, class From>
struct by_constructor : conversion_of<void> {
    static constexpr To run(From&& from, bool& /*repeated*/) { return std::make_from_tuple<To>(std::move(from)); }
};

template <class To, class From, class Each = conversion<element_of<To>, typename From::value_type>>
struct by_elements : conversion_of<To, Each> {
    static constexpr bool can_repeat = has_unique_keys<To> || Each::can_repeat;

    static constexpr To run(From&& from, bool& repeated) {
        if constexpr (is_std_array<To>) {
            array_builder<element_of<To>, std::tuple_size_v<To>> all;
            for (auto& item : from) all.emplace_back(Each::run(std::move(item), repeated));
            return all.finish();
        } else {
            To all{};
            for (std::size_t at = 0; at < from.size(); ++at) {
                typename From::value_type item = std::move(from[fillable<To> ? at : from.size() - 1 - at]);
                if (!add_element(all, Each::run(std::move(item), repeated))) repeated = true;
            }
            return all;
        }
    }
};

/// Into an optional, a pointer, an alternative of a variant, or the one member of a struct.
template <class To, class Inner, class From, class Seen,
          class Into = conversion<Inner, From, mp::mp_push_back<Seen, To>>>
struct wrapped : conversion_of<typename Into::destination, Into> {
    static constexpr To run(From&& from, bool& repeated) {
        if constexpr (owning_pointer<To>) return To(new Inner(Into::run(std::move(from), repeated)));
        else if constexpr (is_variant<To>::value)
            return To(std::in_place_type<Inner>, Into::run(std::move(from), repeated));
        else if constexpr (is_made_by<To, std::optional>)
            return To(std::in_place, Into::run(std::move(from), repeated));
        else return To{Into::run(std::move(from), repeated)};
    }
};

/// An absent option is an empty `To`.
template <class To, class From, class Present = conversion<To, typename From::value_type>>
struct if_present : conversion_of<To, Present> {
    static constexpr To run(From&& from, bool& repeated) {
        if (!from) return To();
        return Present::run(std::move(*from), repeated);
    }
};

template <class To>
struct as_empty : conversion_of<To> {
    static constexpr To run(std::monostate&& /*nothing*/, bool& /*repeated*/) { return To(); }
};

/// An alternative that yields nothing is an empty optional, pointer or container, as an absent option is.
template <class To, class Alternative>
using alternative_conversion =
    std::conditional_t<std::is_same_v<Alternative, std::monostate> && !conversion<To, Alternative>::possible &&
                           (holds_one_or_none<To> ||
                            (any_container<To> && !std::is_convertible_v<To, std::string_view>)),
                       as_empty<To>, conversion<To, Alternative>>;

template <class To, class From>
struct by_alternatives;
template <class To, class... Alternatives>
struct by_alternatives<To, std::variant<Alternatives...>>
    : conversion_of<To, alternative_conversion<To, Alternatives>...> {
    static constexpr To run(std::variant<Alternatives...>&& from, bool& repeated) {
        return std::visit(
            [&]<class Chosen>(Chosen& chosen) {
                return alternative_conversion<To, Chosen>::run(std::move(chosen), repeated);
            },
            from);
    }
};

/// The alternatives of the variant `To` that a value could become. One of its own type rules out the others.
template <class To, class From, class Seen = mp::mp_list<>>
struct fitting_alternatives {
    template <class Alternative>
    using fits = mp::mp_bool<conversion<Alternative, From, mp::mp_push_back<Seen, To>>::possible>;
    using all = mp::mp_rename<To, mp::mp_list>;
    using type = mp::mp_eval_if_q<mp::mp_bool<mp::mp_count<all, From>::value == 1>, mp::mp_list<From>,
                                  mp::mp_quote<mp::mp_copy_if_q>, all, mp::mp_quote<fits>>;
};

template <class Member>
struct one_member {
    Member member;
};
/// As a member is initialised: not explicitly, and with no narrowing.
template <class To, class From>
concept converts_plainly =
    std::is_convertible_v<From, To> && requires(From&& from) { one_member<To>{std::move(from)}; };

/// By the shape of the value.
template <class To, class From>
constexpr auto take_apart() {
    constexpr bool loop = is_made_by<From, std::vector> || is_std_array<From>;
    if constexpr (is_variant<From>::value) {
        return by_alternatives<To, From>();
    } else if constexpr (is_made_by<From, std::optional>) {
        using present = typename From::value_type;
        if constexpr (holds_one_or_none<To> ||
                      (any_container<To> &&
                       (is_made_by<present, std::vector> || is_std_array<present> ||
                        (any_container<present> && !std::is_convertible_v<present, std::string_view>))))
            return if_present<To, From>();
        else return no_conversion();
    } else if constexpr (is_made_by<From, std::tuple> && has_members<To>) {
        return by_members<To, From>();
    } else if constexpr (is_made_by<From, std::tuple> && !holds_one_or_none<To> && !is_variant<To>::value &&
                         !any_container<To> && !std::is_aggregate_v<To>) {
        if constexpr (mp::mp_apply<std::is_constructible, mp::mp_push_front<From, To>>::value)
            return by_constructor<To, From>();
        else return no_conversion();
    } else if constexpr (loop && any_container<To>) {
        return by_elements<To, From>();
    } else if constexpr (is_std_array<From> && is_std_array<To>) {
        if constexpr (std::tuple_size_v<From> == std::tuple_size_v<To>) return by_elements<To, From>();
        else return no_conversion();
    } else {
        return no_conversion();
    }
}

/// By the shape of the user's type.
template <class To, class From, class Seen>
constexpr auto put_inside() {
    constexpr bool text = std::is_same_v<From, std::string_view> || std::is_same_v<From, std::string>;
    if constexpr (is_variant<To>::value) {
        using fitting = typename fitting_alternatives<To, From, Seen>::type;
        if constexpr (mp::mp_size<fitting>::value == 1) return wrapped<To, mp::mp_first<fitting>, From, Seen>();
        else return no_conversion();
    } else if constexpr (holds_one_or_none<To> && !(owning_pointer<From> && std::is_convertible_v<From, To>)) {
        return wrapped<To, held_by<To>, From, Seen>();
    } else if constexpr (converts_plainly<To, From> ||
                         (text && !std::is_aggregate_v<To> && std::is_constructible_v<To, std::string_view>)) {
        return directly<To, From>();
    } else if constexpr (plain_struct<To>) {
        if constexpr (mp::mp_size<members_of<To>>::value == 1)
            return wrapped<To, mp::mp_first<members_of<To>>, From, Seen>();
        else return no_conversion();
    } else {
        return no_conversion();
    }
}

template <class To, class From, class Seen>
constexpr auto choose_conversion() {
    if constexpr (std::is_same_v<To, From>) return directly<To, From>();
    else if constexpr (mp::mp_contains<Seen, To>::value) return no_conversion();
    else if constexpr (decltype(take_apart<To, From>())::possible) return take_apart<To, From>();
    else return put_inside<To, From, Seen>();
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
