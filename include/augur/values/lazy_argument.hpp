// An argument that turns into whatever type its place asks for, where no list of those types can be had: in the braces
// of a struct with bases, and in a call of overloaded functions.
#pragma once

#include <augur/values/type_shapes.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Fills braces with such arguments.
struct brace_filler {
#if defined(__GNUC__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmissing-braces"
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
#endif
    template <class T, class... Arguments>
    static auto fits(int) -> decltype(T{std::declval<Arguments>()...}, std::true_type());
    template <class T, class... Arguments>
    static std::false_type fits(long);

    template <class T, class... Arguments>
    AUGUR_DETAIL_INLINE static constexpr T fill(Arguments&&... arguments) {
        return T{static_cast<Arguments&&>(arguments)...};
    }
#if defined(__GNUC__)
#pragma GCC diagnostic pop
#endif
};

template <class T, class... Arguments>
inline constexpr bool fits_braces = decltype(brace_filler::fits<T, Arguments...>(0))::value;

/// The conversion is private. Otherwise a type such as `std::optional` would prefer its own constructor, and ask for
/// the type within it.
template <class Maker>
class taken_conversion {
public:
    AUGUR_DETAIL_INLINE constexpr explicit taken_conversion(Maker maker) : maker_(maker) {}

private:
    friend struct brace_filler;
    template <class>
    friend struct action_hook;

    template <class T>
        requires(Maker::template takes<std::remove_cv_t<T>>)
    AUGUR_DETAIL_INLINE constexpr operator T() const {
        return maker_.template make<std::remove_cv_t<T>>();
    }

    Maker maker_;
};

/// Nobody has access to it. Were it deleted instead, Clang would elide the braces of a struct.
template <class Maker>
class blocked_conversion {
    template <class T>
        requires(Maker::blocks && !Maker::template takes<std::remove_cv_t<T>>)
    operator T() const;
};

/// `Maker` has `takes<T>` and `make<T>()`. If it `blocks`, a type that it does not take is an error, so that braces are
/// not elided around it.
template <class Maker>
struct lazy_argument : taken_conversion<Maker>, blocked_conversion<Maker> {
    AUGUR_DETAIL_INLINE constexpr explicit lazy_argument(Maker maker) : taken_conversion<Maker>(maker) {}
    lazy_argument(const lazy_argument&) = delete; // nor can `std::any` hold it
    lazy_argument& operator=(const lazy_argument&) = delete;
};

/// Only asks whether `Test::holds` for the type.
template <class Test, bool Blocks = true>
struct asking {
    static constexpr bool blocks = Blocks;
    template <class T>
    static constexpr bool takes = Test::template holds<T>;

    template <class T>
    [[nodiscard]] T make() const {
        return static_cast<T (*)()>(nullptr)();
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
