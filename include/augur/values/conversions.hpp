// The ways in which a value becomes one of the user's types, by moves. conversion_rules.hpp chooses among them.
//
// Each is a class with a `run`, which notes at its site if the input must be refused.
#pragma once

#include <augur/values/making_site.hpp>
#include <augur/values/number_fit.hpp>
#include <augur/values/view_detection.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// How natural a conversion is. Of the alternatives of a variant, only the most natural compete.
enum class fit : unsigned char { plain, checked, loose, none };

/// `Seen` are the types that this same value is already on its way into, which ends the search in a recursive type.
template <class To, class From, class Seen>
constexpr auto choose_conversion();

template <class To, class From, class Seen = mp::mp_list<>>
struct conversion : decltype(choose_conversion<To, From, Seen>()) {};

/// In place of `Seen`: the type is the `value_type` itself, and not a part of it.
using outermost = mp::mp_list<void>;

/// What a conversion is made of. `Destination` is the type that the value itself becomes, inside any wrappers; or
/// `void` if the user's own code sees it first.
template <fit Own, class Destination, class... Parts>
struct conversion_of {
    static constexpr fit rank = [] {
        fit worst = Own;
        for (const fit part : {Own, Parts::rank...}) worst = larger(worst, part);
        return worst;
    }();
    static constexpr bool possible = rank != fit::none;
    static constexpr bool can_refuse = ((Own == fit::checked) || ... || Parts::can_refuse);
    static constexpr bool takes_place = (... || Parts::takes_place);
    static constexpr bool dangles = (... || Parts::dangles); ///< whether that is why it is not possible
    using destination = Destination;
};

struct no_conversion : conversion_of<fit::none, void> {};

struct dangling_conversion : no_conversion {
    static constexpr bool dangles = true;
};

/// A conversion that is tried only after the others.
template <class Conversion>
struct loosely : Conversion {
    static constexpr fit rank = larger(Conversion::rank, fit::loose);
};

template <class T>
struct as_it_is : conversion_of<fit::plain, T> {
    AUGUR_DETAIL_INLINE static constexpr T run(T&& from, auto& /*site*/) { return std::move(from); }
};

template <class To, class From, bool Narrows = narrows<To, as_number<From>>()>
struct as_other_number : conversion_of<Narrows ? fit::checked : fit::plain, To> {
    // The language calls some of the exact ones narrowing, and so does not choose them for a variant.
    static constexpr fit rank = requires(From from) { To{from}; } ? fit::plain : fit::checked;

    AUGUR_DETAIL_INLINE static constexpr To run(From&& from, [[maybe_unused]] auto& site) {
        if constexpr (Narrows) {
            if (const char* const why = why_no<To>(static_cast<as_number<From>>(from))) [[unlikely]] {
                site.refusal = why;
                return To();
            }
        }
        return static_cast<To>(from);
    }
};

template <class To, class From>
struct by_cast : conversion_of<fit::plain, void> {
    static constexpr To run(From&& from, auto& /*site*/) { return static_cast<To>(std::move(from)); }
};

template <class To, class From>
struct from_text : conversion_of<fit::plain, To> {
    AUGUR_DETAIL_INLINE static constexpr To run(From&& from, auto& site) {
        if constexpr (std::is_constructible_v<To, From>) return site.template make<To>(std::move(from));
        else return site.template make<To>(std::string_view(from));
    }
};

template <class To, class From, class Members = members_of<To>, class Parts = parts_of<From>>
struct by_members : no_conversion {};

template <class To, class From, class... Members, class... Parts>
    requires(sizeof...(Members) == sizeof...(Parts))
struct by_members<To, From, mp::mp_list<Members...>, mp::mp_list<Parts...>>
    : conversion_of<fit::plain, To, conversion<Members, Parts>...> {
    AUGUR_DETAIL_INLINE static constexpr To run(From&& from, auto& site) {
        return make(from, site, std::index_sequence_for<Parts...>());
    }

private:
    template <std::size_t... Index>
    AUGUR_DETAIL_INLINE static constexpr To make(From& from, auto& site, std::index_sequence<Index...> /*all*/) {
        return To{conversion<Members, Parts>::run(static_cast<Parts&&>(part_of<Index>(from)), site)...};
    }
};

/// Fewer values than members, each by a conversion of its own. The other members get their defaults.
template <class To, class From, class Members = mp::mp_take<members_of<To>, mp::mp_size<parts_of<From>>>,
          class Parts = parts_of<From>>
struct by_first_members : no_conversion {};

template <class To, class From, class... Members, class... Parts>
    requires requires { braced<To>(std::declval<Members>()...); }
struct by_first_members<To, From, mp::mp_list<Members...>, mp::mp_list<Parts...>>
    : conversion_of<fit::loose, void, conversion<Members, Parts>...> {
    static constexpr To run(From&& from, auto& site) {
        return [&]<std::size_t... Index>(std::index_sequence<Index...> /*all*/) {
            return braced<To>(conversion<Members, Parts>::run(static_cast<Parts&&>(part_of<Index>(from)), site)...);
        }(std::index_sequence_for<Parts...>());
    }
};

/// A bit-field is narrower than its type says, so what it holds is compared with what it was given.
template <class To, class From,
          class Given = mp::mp_rename<mp::mp_take<members_of<To>, mp::mp_size<parts_of<From>>>, std::tuple>>
struct by_bit_fields : conversion_of<fit::checked, void, by_members<Given, From>> {
    static constexpr To run(From&& from, auto& site) {
        const Given given = by_members<Given, From>::run(std::move(from), site);
        To made{};
        [&]<std::size_t... Index>(std::index_sequence<Index...> /*all*/) {
            made = braced<To>(std::get<Index>(given)...);
            const auto kept =
                with_members(std::as_const(made), [](const auto&... members) { return std::tuple(members...); });
            if (!(... && is_kept(std::get<Index>(kept), std::get<Index>(given)))) site.refusal = "number out of range";
        }(std::make_index_sequence<std::tuple_size_v<Given>>());
        return made;
    }

private:
    template <class T>
    static constexpr bool is_kept([[maybe_unused]] const T& kept, [[maybe_unused]] const T& given) {
        if constexpr (std::is_integral_v<T> || std::is_enum_v<T>) return kept == given;
        else return true;
    }
};

template <class To, class From, class Each = conversion<element_of<To>, typename From::value_type>>
struct by_elements : conversion_of<fit::plain, To, Each> {
    static constexpr bool can_refuse = has_unique_keys<To> || Each::can_refuse;

    static constexpr To run(From&& from, auto& site) {
        if constexpr (is_std_array<To>) {
            array_builder<element_of<To>, std::tuple_size_v<To>> all;
            for (auto& item : from) all.emplace_back(Each::run(std::move(item), site));
            return all.finish();
        } else {
            To all = site.template make<To>();
            for (std::size_t at = 0; at < from.size(); ++at) {
                typename From::value_type item = std::move(from[fillable<To> ? at : from.size() - 1 - at]);
                site.add(all, Each::run(std::move(item), site));
            }
            return all;
        }
    }
};

/// Each of `Parts` is an element: the values that `From` is made of, or that alone.
template <class To, class From, class Seen, class Parts = parts_of<From>>
struct as_elements;

template <class To, class From, class Seen, class... Parts>
struct as_elements<To, From, Seen, mp::mp_list<Parts...>>
    : conversion_of<fit::plain, void, conversion<element_of<To>, Parts, Seen>...> {
    static constexpr bool can_refuse =
        ((has_unique_keys<To> && sizeof...(Parts) > 1) || ... || conversion<element_of<To>, Parts, Seen>::can_refuse);

    static constexpr To run(From&& from, auto& site) {
        const auto make = [&](Parts&... parts) {
            if constexpr (fillable<To>) {
                To all = site.template make<To>();
                (site.add(all, conversion<element_of<To>, Parts, Seen>::run(std::move(parts), site)), ...);
                return all;
            } else {
                return site.template make<To>(std::initializer_list<element_of<To>>{
                    conversion<element_of<To>, Parts, Seen>::run(std::move(parts), site)...});
            }
        };
        if constexpr (sizeof...(Parts) == 1) return make(from);
        else return std::apply(make, from);
    }
};

/// Into an optional, a pointer, an alternative of a variant, a duration, or the one member of a struct.
template <class To, class Inner, class From, class Seen,
          class Into = conversion<Inner, From, mp::mp_push_back<Seen, To>>>
struct wrapped : conversion_of<fit::plain, typename Into::destination, Into> {
    AUGUR_DETAIL_INLINE static constexpr To run(From&& from, auto& site) {
        if constexpr (owning_pointer<To>) return To(new Inner(Into::run(std::move(from), site)));
        else if constexpr (is_variant<To>::value)
            return To(std::in_place_type<Inner>, Into::run(std::move(from), site));
        else if constexpr (is_made_by<To, std::optional>) return To(std::in_place, Into::run(std::move(from), site));
        else return To{Into::run(std::move(from), site)};
    }
};

/// An absent option is an empty `To`.
template <class To, class From, class Present = conversion<To, typename From::value_type>>
struct if_present : conversion_of<fit::plain, To, Present> {
    AUGUR_DETAIL_INLINE static constexpr To run(From&& from, auto& site) {
        if (!from) return site.template make<To>();
        return Present::run(std::move(*from), site);
    }
};

template <class To>
struct as_empty : conversion_of<fit::plain, To> {
    static constexpr To run(std::monostate&& /*nothing*/, auto& site) { return site.template make<To>(); }
};

/// What an absent option, or an alternative that yields nothing, can become.
template <class T>
concept can_be_empty = holds_one_or_none<T> || any_container<T> || std::is_same_v<T, std::string_view>;

template <class To, class Alternative, class Seen = mp::mp_list<>>
using alternative_conversion = std::conditional_t<std::is_same_v<Alternative, std::monostate> && can_be_empty<To> &&
                                                      conversion<To, Alternative, Seen>::rank >= fit::loose,
                                                  as_empty<To>, conversion<To, Alternative, Seen>>;

template <class To, class From, class Seen>
struct by_alternatives;

template <class To, class... Alternatives, class Seen>
struct by_alternatives<To, std::variant<Alternatives...>, Seen>
    : conversion_of<fit::plain, To, alternative_conversion<To, Alternatives, Seen>...> {
    static constexpr To run(std::variant<Alternatives...>&& from, auto& site) {
        return std::visit(
            [&]<class Chosen>(Chosen& chosen) {
                return alternative_conversion<To, Chosen, Seen>::run(std::move(chosen), site);
            },
            from);
    }
};

/// Turns the value into the one that `Step` gives, and converts that.
template <class To, class From, class Seen, class Step, class Next = decltype(Step::from(std::declval<From&>()))>
struct by_way_of : conversion_of<fit::loose, void, conversion<To, Next, Seen>> {
    static constexpr To run(From&& from, auto& site) { return conversion<To, Next, Seen>::run(Step::from(from), site); }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
