// What a conversion has beside its value: the allocator of the context, the place, and a way to refuse the input.
#pragma once

#include <augur/notation/actions.hpp>
#include <augur/values/type_shapes.hpp>

#include <limits>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The allocator that a context offers. One that has none may be a memory resource itself.
template <class Context>
constexpr auto allocator_of(Context& context) {
    if constexpr (requires { context.get_allocator(); }) return context.get_allocator();
    else return &context;
}

template <class T, class Context>
concept allocates_from = requires(Context& context) {
    { allocator_of(context) } -> std::convertible_to<typename T::allocator_type>;
};

inline constexpr const char* repeated_key = "this key is repeated";

template <class Context, bool Placed = false>
struct making_site {
    Context& context;
    const char* refusal = nullptr; ///< why the value that was made last is wrong
    [[no_unique_address]] std::conditional_t<Placed, text_place, unused<>> place{}; ///< of the match

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr text_place place_of_match() const {
        if constexpr (Placed) return place;
        else return {};
    }

    template <class Container>
    AUGUR_DETAIL_INLINE constexpr void add(Container& all, element_of<Container>&& item) {
        if (!add_element(all, std::move(item)) && refusal == nullptr) refusal = repeated_key;
    }

    /// `T(arguments...)`, with the context's allocator if `T` can take it.
    template <class T, class... Arguments>
    AUGUR_DETAIL_INLINE constexpr T make(Arguments&&... arguments) {
        if constexpr (allocates_from<T, Context>) {
            using allocator = typename T::allocator_type;
            if constexpr (std::is_constructible_v<T, Arguments..., allocator>)
                return T(static_cast<Arguments&&>(arguments)..., allocator(allocator_of(context)));
            else if constexpr (std::is_constructible_v<T, std::allocator_arg_t, allocator, Arguments...>)
                return T(std::allocator_arg, allocator(allocator_of(context)), static_cast<Arguments&&>(arguments)...);
            else return T(static_cast<Arguments&&>(arguments)...);
        } else if constexpr (sizeof...(Arguments) == 0 && std::is_aggregate_v<T>) {
            return T{};
        } else if constexpr (takes_allocator<T> && !std::is_constructible_v<T, Arguments...>) {
            static_assert(allocates_from<T, Context>,
                          "augur: this type needs an allocator. Give the call a context with get_allocator().");
            return static_cast<T (*)()>(nullptr)();
        } else {
            return T(static_cast<Arguments&&>(arguments)...);
        }
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
