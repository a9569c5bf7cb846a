// Which elements of a struct take values: its bases' members first, and no `text_place`.
//
// No structured binding can list members that lie in several classes, so each fact is asked of the struct's braces.
#pragma once

#include <augur/notation/actions.hpp>
#include <augur/support/stage.hpp>
#include <augur/values/lazy_argument.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class T>
concept braced_struct = std::is_class_v<T> && std::is_aggregate_v<T> && !requires { std::tuple_size<T>::value; } &&
                        !std::is_same_v<T, text_place>;

struct any_type {
    template <class T>
    static constexpr bool holds = true;
};

/// Whether `Test` holds for the elements from `Begin` to `End`, which are its bases and then its members.
template <class T, class Test, std::size_t Begin = 0, std::size_t End = most_members + 1>
inline constexpr bool holds_for_elements = []<std::size_t... At>(std::index_sequence<At...> /*all*/) {
    return fits_braces<T, lazy_argument<asking<std::conditional_t<(At >= Begin && At < End), Test, any_type>>>...>;
}(std::make_index_sequence<count_members<T>()>());

template <class T, class Test, std::size_t Begin = 0>
constexpr bool fails_for_an_element() {
    if constexpr (holds_for_elements<T, Test, Begin>) return false;
    else return holds_for_elements<T, any_type>;
}

template <class T>
constexpr bool has_place_within();

struct without_place_within {
    template <class T>
    static constexpr bool holds = !std::is_same_v<T, text_place> && !has_place_within<T>();
};

/// Whether a struct has a `text_place` in it, or in a struct that it has. Most have none, and this is all that is
/// asked.
template <class T>
constexpr bool has_place_within() {
    if constexpr (braced_struct<T>) return fails_for_an_element<T, without_place_within>();
    else return false;
}

template <class Whole, class Base>
struct other_base {
    template <class T>
    static constexpr bool holds = std::is_base_of_v<T, Whole> && !std::is_base_of_v<Base, T>;
};

/// Whether the element `At`, whose type is `T`, is a base. A member may have the type of one too.
template <class Whole, std::size_t At, class T>
constexpr bool is_base_at() {
    if constexpr (std::is_base_of_v<T, Whole>) return At == 0 || holds_for_elements<Whole, other_base<Whole, T>, 0, At>;
    else return false;
}

/// What an element is. For a base, it is the number of values that it takes.
struct element_role {
    static constexpr int place = -2;
    static constexpr int member = -1;
};

/// Unless it is `Placed`, a `text_place` is a member like any other.
template <class T, bool Placed>
struct struct_layout {
    static constexpr std::size_t count = count_members<T>();

    template <std::size_t At, class Element>
    static constexpr int role_of() {
        if constexpr (Placed && std::is_same_v<Element, text_place>) return element_role::place;
        else if constexpr (!is_base_at<T, At, Element>()) return element_role::member;
        else if constexpr (std::is_empty_v<Element>) return 0;
        else if constexpr (braced_struct<Element>) return static_cast<int>(struct_layout<Element, Placed>::arity);
        else return element_role::member;
    }

    template <std::size_t At, int Role>
    struct has_role {
        template <class Element>
        static constexpr bool holds = role_of<At, Element>() == Role;
    };

    template <std::size_t At, int Role = element_role::member>
    static constexpr int find_role() {
        if constexpr (holds_for_elements<T, has_role<At, Role>, At, At + 1>) return Role;
        else if constexpr (Role == element_role::member) return find_role<At, element_role::place>();
        else if constexpr (Role > static_cast<int>(2 * most_members)) return element_role::member;
        else return find_role<At, Role == element_role::place ? 0 : Role + 1>();
    }

    static constexpr auto roles = []<std::size_t... At>(std::index_sequence<At...> /*all*/) {
        return fixed_array<int, static_cast<int>(count)>{{find_role<At>()...}};
    }(std::make_index_sequence<count>());

    /// How many values the elements before `end` take.
    static constexpr std::size_t arity_before(std::size_t end) {
        int sum = 0;
        for (std::size_t at = 0; at < end; ++at)
            sum += roles.at[at] == element_role::member ? 1 : larger(roles.at[at], 0);
        return static_cast<std::size_t>(sum);
    }
    static constexpr std::size_t arity = arity_before(count);

    /// The elements before the first member that is left without one of so many values.
    static constexpr std::size_t filled_by(std::size_t values) {
        std::size_t at = 0;
        while (at < count && (roles.at[at] != element_role::member || arity_before(at) < values)) ++at;
        return at;
    }
};

template <class T>
constexpr bool has_place();

template <class Whole>
struct without_own_place {
    template <class T>
    static constexpr bool test() {
        if constexpr (std::is_base_of_v<T, Whole>) return !std::is_same_v<T, text_place> && !has_place<T>();
        else return !std::is_same_v<T, text_place>;
    }
    template <class T>
    static constexpr bool holds = test<T>();
};

/// Whether a struct or one of its bases has a member that is a `text_place`.
template <class T>
constexpr bool has_place() {
    if constexpr (has_place_within<T>()) return fails_for_an_element<T, without_own_place<T>>();
    else return false;
}

template <class Whole>
struct base_type {
    template <class T>
    static constexpr bool holds = std::is_base_of_v<T, Whole>;
};

template <class T>
concept has_base = braced_struct<T> && count_members<T>() > 0 && holds_for_elements<T, base_type<T>, 0, 1>;

/// Whether there is a `text_place` among some packed values.
template <class T>
inline constexpr bool holds_place = std::is_same_v<T, text_place>;
template <template <class...> class Wrapper, class... Held>
    requires library_wrapper<Wrapper<Held...>>
inline constexpr bool holds_place<Wrapper<Held...>> = (... || holds_place<Held>);

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
