// Fills a struct that has bases or a `text_place`, each member by a conversion of its own.
#pragma once

#include <augur/values/conversions.hpp>
#include <augur/values/struct_layout.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <plain_struct T>
constexpr T with_place(T made, const auto& site) {
    const auto set = [&]<class Member>([[maybe_unused]] const Member& member) {
        if constexpr (std::is_same_v<Member, text_place>) const_cast<text_place&>(member) = site.place_of_match();
    };
    with_members(made, [&](const auto&... members) { (set(members), ...); });
    return made;
}

// Each of these has a `fill`, which makes one element. It takes a tuple of all the values.

struct from_place : conversion_of<fit::plain, void> {
    static constexpr bool takes_place = true;
    AUGUR_DETAIL_INLINE static constexpr text_place fill(auto& /*values*/, auto& site) { return site.place_of_match(); }
};

template <class T>
struct from_nothing : conversion_of<fit::plain, void> {
    static constexpr T fill(auto& /*values*/, auto& /*site*/) { return T(); }
};

template <class T, class Value, std::size_t Index, class Seen, class Into = conversion<T, Value, Seen>>
struct from_value : conversion_of<fit::plain, void, Into> {
    AUGUR_DETAIL_INLINE static constexpr T fill(auto& values, auto& site) {
        return Into::run(std::move(std::get<Index>(values)), site);
    }
};

/// Makes a `To` of those of `Values` from `First` on. A member that is left without one gets its default.
template <class To, class Values, std::size_t First, bool Placed, class Seen>
class struct_filling {
    using layout = struct_layout<To, Placed>;
    static constexpr std::size_t count = mp::mp_size<Values>::value;
    static constexpr std::size_t filled = layout::filled_by(count - smaller(count, First));
    using indices = std::make_index_sequence<filled>;

    template <std::size_t At, class T>
    static constexpr auto choose() {
        constexpr std::size_t index = First + layout::arity_before(At);
        if constexpr (layout::roles.at[At] == element_role::place) return from_place();
        else if constexpr (layout::roles.at[At] == element_role::member)
            return from_value<T, mp::mp_at_c<Values, index>, index, Seen>();
        else if constexpr (std::is_empty_v<T>) return from_nothing<T>();
        else return struct_filling<T, Values, index, Placed, Seen>();
    }

    template <std::size_t At, class T>
    using element = decltype(choose<At, T>());

    /// Whether the conversion of an element is no worse than `Rank`, and whether it may `Refuse` and `Place`.
    template <std::size_t At, fit Rank, bool Refuse, bool Place>
    struct within {
        template <class T>
        static constexpr bool holds = element<At, T>::rank <= Rank && (Refuse || !element<At, T>::can_refuse) &&
                                      (Place || !element<At, T>::takes_place);
    };

    template <fit Rank, bool Refuse = true, bool Place = true, std::size_t... At>
    static constexpr bool all_within(std::index_sequence<At...> /*all*/) {
        return fits_braces<To, lazy_argument<asking<within<At, Rank, Refuse, Place>>>...>;
    }

    /// Braces cannot pass over a member, so a place that comes after one without a value is set afterwards.
    static constexpr bool has_late_place = int_span{layout::roles.at, static_cast<int>(layout::count)}
                                               .from(static_cast<int>(filled))
                                               .has(element_role::place);

    static constexpr fit find_rank() {
        if constexpr (has_late_place && !plain_struct<To>) return fit::none;
        else if constexpr (all_within<fit::plain>(indices())) return fit::plain;
        else if constexpr (all_within<fit::checked>(indices())) return fit::checked;
        else return all_within<fit::loose>(indices()) ? fit::loose : fit::none;
    }

    template <std::size_t At, class References, class Site>
    struct maker {
        References& values;
        Site& site;

        static constexpr bool blocks = false;
        template <class T>
        static constexpr bool takes = element<At, T>::rank != fit::none; // Clang also makes what it only considers
        template <class T>
        [[nodiscard]] AUGUR_DETAIL_INLINE constexpr T make() const {
            return element<At, T>::fill(values, site);
        }
    };

    template <class References, class Site, std::size_t... At>
    AUGUR_DETAIL_INLINE static constexpr To braces([[maybe_unused]] References& values, [[maybe_unused]] Site& site,
                                                   std::index_sequence<At...> /*all*/) {
        return brace_filler::fill<To>(lazy_argument<maker<At, References, Site>>({values, site})...);
    }

public:
    static constexpr fit rank = find_rank();
    static constexpr bool possible = rank != fit::none;
    static constexpr bool can_refuse = possible && !all_within<fit::loose, false>(indices());
    static constexpr bool takes_place = possible && (has_late_place || !all_within<fit::loose, true, false>(indices()));
    static constexpr bool dangles = false;
    using destination = void;

    /// The first value that does not fit its member, or their count.
    template <std::size_t At = 0>
    static constexpr std::size_t first_misfit() {
        if constexpr (At == filled) return count;
        else if constexpr (holds_for_elements<To, within<At, fit::loose, true, true>, At, At + 1>)
            return first_misfit<At + 1>();
        else return First + layout::arity_before(At);
    }

    AUGUR_DETAIL_INLINE static constexpr To fill(auto& values, auto& site) {
        if constexpr (has_late_place) return with_place(braces(values, site, indices()), site);
        else return braces(values, site, indices());
    }
};

/// `Values` are the parts of `From`, or that alone, or none.
template <class To, class From, class Values, bool Placed, class Seen>
struct by_layout : struct_filling<To, Values, 0, Placed, Seen> {
    AUGUR_DETAIL_INLINE static constexpr To run([[maybe_unused]] From&& from, auto& site) {
        if constexpr (std::is_same_v<Values, mp::mp_list<From>> || mp::mp_empty<Values>::value) {
            const std::tuple<From&> values(from);
            return by_layout::fill(values, site);
        } else {
            return by_layout::fill(from, site);
        }
    }
};

/// A conversion that knows nothing of places, and then the place.
template <class To, class From, class Conversion>
struct then_placed : conversion_of<fit::loose, void, Conversion> {
    static constexpr bool takes_place = true;
    static constexpr To run(From&& from, auto& site) {
        return with_place(Conversion::run(std::move(from), site), site);
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
