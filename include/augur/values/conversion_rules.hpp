// Which conversion makes a `To` of a `From`. These are the only rules by which a user's type is made.
#pragma once

#include <augur/values/initialisers.hpp>
#include <augur/values/layout_conversion.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The alternatives of the variant `To` that a value becomes most naturally. One of its own type rules out the others.
template <class To, class From, class Seen = mp::mp_list<>>
struct fitting_alternatives {
    template <fit Rank>
    struct has_rank {
        template <class Alternative>
        using fn = mp::mp_bool<conversion<Alternative, From, mp::mp_push_back<Seen, To>>::rank == Rank>;
    };

    template <fit Rank>
    static constexpr auto best() {
        using all = mp::mp_rename<To, mp::mp_list>;
        if constexpr (mp::mp_count<all, From>::value == 1) return mp::mp_list<From>();
        else if constexpr (Rank == fit::loose || mp::mp_any_of_q<all, has_rank<Rank>>::value)
            return mp::mp_copy_if_q<all, has_rank<Rank>>();
        else return best<Rank == fit::plain ? fit::checked : fit::loose>();
    }

    using type = decltype(best<fit::plain>());
};

template <class T>
concept is_text = std::is_convertible_v<T, std::string_view>;

/// By the shape of the value.
template <class To, class From, class Seen>
constexpr auto take_apart() {
    constexpr bool loop = is_made_by<From, std::vector> || is_std_array<From>;
    if constexpr (is_variant<From>::value) {
        return by_alternatives<To, From, mp::mp_take_c<outermost, std::is_same_v<Seen, outermost>>>();
    } else if constexpr (is_made_by<From, std::optional> && can_be_empty<To>) {
        using present = typename From::value_type;
        if constexpr (holds_one_or_none<To> || is_std_array<present> || (any_container<present> && !is_text<present>))
            return if_present<To, From>();
        else return loosely<if_present<To, From>>();
    } else if constexpr (is_several<From> && has_members<To>) {
        return by_members<To, From>();
    } else if constexpr (loop && any_container<To>) {
        return by_elements<To, From>();
    } else if constexpr (is_std_array<From> && is_std_array<To>) {
        if constexpr (std::tuple_size_v<From> == std::tuple_size_v<To>) return by_elements<To, From>();
        else return no_conversion();
    } else {
        return no_conversion();
    }
}

template <class To>
concept made_of_text = std::is_constructible_v<To, std::string_view> ||
                       std::is_constructible_v<To, std::string_view, typename To::allocator_type>;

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
    } else if constexpr (duration<To> && numeric<From>) {
        return loosely<wrapped<To, typename To::rep, From, Seen>>();
    } else if constexpr (text && std::is_class_v<To> && !std::is_aggregate_v<To> && !library_wrapper<To> &&
                         made_of_text<To>) {
        return std::conditional_t<would_dangle<To, From>, dangling_conversion, from_text<To, From>>();
    } else if constexpr (has_members<To>) {
        if constexpr (mp::mp_size<members_of<To>>::value == 1)
            return wrapped<To, mp::mp_first<members_of<To>>, From, Seen>();
        else return no_conversion();
    } else {
        return no_conversion();
    }
}

/// By what the type itself offers: a constructor, or braces. `Values` are the parts of `From`, or that alone.
template <class To, class From, class Seen, class Values>
constexpr auto initialise() {
    constexpr bool top = std::is_same_v<Seen, outermost>;
    constexpr bool alone = std::is_same_v<Values, mp::mp_list<From>>;
    constexpr bool implicit = alone && std::is_convertible_v<From, To>;
    if constexpr (alone && would_dangle<To, From> && (is_view<To> || library_wrapper<To>)) return dangling_conversion();
    else if constexpr (library_wrapper<To>)
        return std::conditional_t<implicit, loosely<by_cast<To, From>>, no_conversion>();
    else if constexpr (implicit && std::is_aggregate_v<To>) return by_cast<To, From>();
    else if constexpr (implicit && !std::is_class_v<To>)
        return std::conditional_t<top || requires(From from) { To{std::move(from)}; }, by_cast<To, From>,
                                  no_conversion>();
    else if constexpr (implicit) return by_initialiser<To, From, Values>();
    else if constexpr (list_like<To> && (numeric<From> || mp::mp_all_of<Values, std::is_arithmetic>::value) &&
                       !(is_text<To> && std::is_same_v<mp::mp_back<Values>, char> && !alone))
        return no_conversion();
    else if constexpr (top || (!alone && !std::is_aggregate_v<To>)) return by_initialiser<To, From, Values>();
    else if constexpr (std::is_class_v<To> && !std::is_aggregate_v<To>)
        return loosely<by_initialiser<To, From, Values>>();
    else return no_conversion();
}

/// As the elements of a container: each of several values, or one value.
template <class To, class From, class Seen>
constexpr auto list() {
    if constexpr (!list_like<To> || std::is_same_v<From, std::monostate>) {
        return no_conversion();
    } else if constexpr (is_text<To> &&
                         !mp::mp_apply<mp::mp_same, mp::mp_push_back<parts_of<From>, element_of<To>>>::value) {
        return no_conversion();
    } else {
        using each =
            as_elements<To, From, mp::mp_eval_if_c<is_several<From>, mp::mp_list<>, mp::mp_push_back, Seen, To>>;
        using whole = as_elements<To, From, mp::mp_push_back<Seen, To>, mp::mp_list<From>>;
        if constexpr (each::rank < fit::loose || each::dangles) return loosely<each>();
        else return std::conditional_t < whole::rank<fit::loose || whole::dangles, loosely<whole>, no_conversion>();
    }
}

/// An option of several values is as many options.
struct spreading {

    template <class T>
    static constexpr auto of(T& value) {
        return std::tuple<T>(std::move(value));
    }

    template <class... Parts>
    static constexpr auto of(std::optional<std::tuple<Parts...>>& value) {
        using options =
            std::tuple<std::conditional_t<is_made_by<Parts, std::optional>, Parts, std::optional<Parts>>...>;
        options spread = value ? std::make_from_tuple<options>(std::move(*value)) : options();
        return from(spread);
    }

    template <class T>
    static constexpr auto from(T& whole) {
        if constexpr (is_made_by<T, std::tuple>)
            return std::apply([](auto&... parts) { return std::tuple_cat(of(parts)...); }, whole);
        else return of(whole);
    }
};

template <class T>
using is_option_of_several =
    mp::mp_bool<requires { requires is_made_by<T, std::optional> && is_made_by<typename T::value_type, std::tuple>; }>;

/// The values of an alternative take its place among the others, as they do for an action.
template <class Values, std::size_t At = mp::mp_find_if<Values, is_variant>::value>
struct choosing {
    template <class Alternative>
    using with = packed<
        mp::mp_append<mp::mp_take_c<Values, At>, typename unpacking<Alternative>::type, mp::mp_drop_c<Values, At + 1>>>;
    using result = mp::mp_unique<mp::mp_transform<with, mp::mp_at_c<Values, At>>>;

    template <class From>
    static constexpr result from(From& whole) {
        const auto pack = [&]<class Chosen, std::size_t... Before, std::size_t... After>(
                              Chosen& chosen, std::index_sequence<Before...>, std::index_sequence<After...>) {
            return unpacking<Chosen>::into(
                [&](auto&&... parts) {
                    return result(std::in_place_type<with<Chosen>>, std::move(std::get<Before>(whole))...,
                                  std::move(parts)..., std::move(std::get<At + 1 + After>(whole))...);
                },
                chosen);
        };
        return std::visit(
            [&](auto& chosen) {
                return pack(chosen, std::make_index_sequence<At>(),
                            std::make_index_sequence<mp::mp_size<Values>::value - At - 1>());
            },
            std::get<At>(whole));
    }
};

/// With the values in another arrangement.
template <class To, class From, class Seen>
constexpr auto rearrange() {
    if constexpr (is_made_by<From, std::tuple> && std::is_same_v<Seen, outermost> &&
                  mp::mp_any_of<parts_of<From>, is_variant>::value)
        return by_way_of<To, From, Seen, choosing<parts_of<From>>, typename choosing<parts_of<From>>::result>();
    else if constexpr (!any_container<To> && !holds_one_or_none<To> &&
                       mp::mp_any_of<parts_of<From>, is_option_of_several>::value)
        return by_way_of<To, From, Seen, spreading>();
    else return no_conversion();
}

/// Into the first members of a `value_type`, where its braces do not take the values as they are.
template <class To, class From, class Seen>
constexpr auto fill_first_members() {
    if constexpr (!std::is_same_v<Seen, outermost> || !plain_struct<To>) return no_conversion();
    else if constexpr (mp::mp_size<parts_of<From>>::value >= mp::mp_size<members_of<To>>::value) return no_conversion();
    else return by_first_members<To, From>();
}

/// The rules, in the order in which they are tried. A `value_type` has the first word on how it is made, unless its
/// braces could hand a value to the place of a member.
struct common_rules {
    static constexpr int count = 8;

    template <class To, class From, class Seen, int Rule>
    static constexpr auto apply() {
        constexpr bool first = std::is_same_v<Seen, outermost> && !library_wrapper<To> && !owning_pointer<To> &&
                               !list_like<To> && !duration<To> && (!has_place_within<To>() || has_place<To>());
        if constexpr (Rule == 1) return take_apart<To, From, Seen>();
        else if constexpr (Rule == 2) return put_inside<To, From, Seen>();
        else if constexpr (Rule == 3 && is_several<From>) return initialise<To, From, Seen, mp::mp_list<From>>();
        else if constexpr (Rule == (first ? 0 : 4)) return initialise<To, From, Seen, parts_of<From>>();
        else if constexpr (Rule == 5) return list<To, From, Seen>();
        else if constexpr (Rule == 6) return rearrange<To, From, Seen>();
        else if constexpr (Rule == 7) return fill_first_members<To, From, Seen>();
        else return no_conversion();
    }
};

/// The same for a struct with bases, or one that is `Placed`.
template <bool Placed>
struct layout_rules {
    static constexpr int count = 5;

    template <class To, class From, class Seen, int Rule>
    static constexpr auto apply() {
        using parts = std::conditional_t<std::is_same_v<From, std::monostate>, mp::mp_list<>, parts_of<From>>;
        constexpr std::size_t values = mp::mp_size<parts>::value;
        constexpr std::size_t arity = struct_layout<To, Placed>::arity;
        if constexpr (Rule == 0 && is_variant<From>::value) return take_apart<To, From, Seen>();
        else if constexpr (Rule == 1 && values == arity && arity != 1)
            return by_layout<To, From, parts, Placed, mp::mp_list<>>();
        else if constexpr (Rule == 2 && arity == 1)
            return by_layout<To, From, mp::mp_list<From>, Placed, mp::mp_push_back<Seen, To>>();
        else if constexpr (Rule == 3) return rearrange<To, From, Seen>();
        else if constexpr (Rule == 4 && values < arity && std::is_same_v<Seen, outermost>)
            return loosely<by_layout<To, From, parts, Placed, mp::mp_list<>>>();
        else return no_conversion();
    }
};

/// The first rule that fits well, or else the first that fits at all.
template <class Rules, class To, class From, class Seen, int Rule = 0, class Found = no_conversion>
constexpr auto first_conversion() {
    using tried = decltype(Rules::template apply<To, From, Seen, Rule>());
    using kept = std::conditional_t<Found::possible || (Found::dangles && !tried::possible), Found, tried>;
    if constexpr (tried::rank < fit::loose) return tried();
    else if constexpr (Rule + 1 == Rules::count) return kept();
    else return first_conversion<Rules, To, From, Seen, Rule + 1, kept>();
}

/// Whether a `text_place` of `To` gets the place of the match.
template <class To, class From>
concept gets_place = has_place<To>() && !holds_place<From> && !std::is_convertible_v<From, To>;

template <class To, class... Values>
using leaves_place = mp::mp_bool<initialised_by<To, Values..., text_place>>;

/// Its braces may still take what its members do not: a whole base, or the members of a member.
template <class To, class From, class Seen>
constexpr auto placed_conversion() {
    using own = decltype(first_conversion<layout_rules<true>, To, From, Seen>());
    if constexpr (own::possible || !std::is_same_v<Seen, outermost>) {
        return own();
    } else if constexpr (!plain_struct<To>) {
        if constexpr (std::is_base_of_v<mp::mp_first<parts_of<From>>, To>)
            return initialise<To, From, Seen, parts_of<From>>();
        else return own();
    } else if constexpr (mp::mp_apply<leaves_place, mp::mp_push_front<parts_of<From>, To>>::value) {
        return then_placed<To, From, decltype(initialise<To, From, Seen, parts_of<From>>())>();
    } else {
        return own();
    }
}

template <class To, class From, class Seen>
constexpr auto common_conversion() {
    using found = decltype(first_conversion<common_rules, To, From, Seen>());
    if constexpr (found::possible || found::dangles) return found();
    else if constexpr (has_base<To>) return first_conversion<layout_rules<false>, To, From, Seen>();
    else return found();
}

template <class To, class From>
constexpr bool fills_bit_fields() {
    if constexpr (!mp::mp_any_of<parts_of<From>, std::is_arithmetic>::value) return false;
    else if constexpr (!has_bit_fields<To>) return false;
    else return mp::mp_size<parts_of<From>>::value <= mp::mp_size<members_of<To>>::value;
}

template <class To, class From, class Seen>
constexpr auto choose_conversion() {
    if constexpr (std::is_same_v<To, From>) return as_it_is<To>();
    else if constexpr (mp::mp_contains<Seen, To>::value) return no_conversion();
    else if constexpr (std::is_arithmetic_v<To> && numeric<From>) return as_other_number<To, From>();
    else if constexpr (gets_place<To, From>) return placed_conversion<To, From, Seen>();
    else if constexpr (std::is_same_v<From, std::monostate> && std::is_same_v<Seen, outermost> &&
                       !is_variant<To>::value && std::is_default_constructible_v<To>)
        return as_empty<To>();
    else if constexpr (fills_bit_fields<To, From>()) return by_bit_fields<To, From>();
    else return common_conversion<To, From, Seen>();
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
