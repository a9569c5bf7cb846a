// Hints to the compiler. Each macro is empty on one that does not know it.
#pragma once

#include <augur/support/build_tag.hpp>

#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)
#define AUGUR_DETAIL_INLINE [[gnu::always_inline]] inline
#else
#define AUGUR_DETAIL_INLINE inline
#endif

// In every optimised build.
#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define AUGUR_DETAIL_ALWAYS [[gnu::always_inline]] inline
#else
#define AUGUR_DETAIL_ALWAYS
#endif

// For the few lines around a call, which are inlined even where code is to be small; FLAT ones with all that they call.
// The compiler then sees if a result's error is never read, and leaves out the code that makes it.
#if defined(__GNUC__) && defined(__OPTIMIZE_SIZE__)
#define AUGUR_DETAIL_SHELL [[gnu::always_inline]] inline
#define AUGUR_DETAIL_FLAT [[gnu::always_inline, gnu::flatten]] inline
#else
#define AUGUR_DETAIL_SHELL
#define AUGUR_DETAIL_FLAT
#endif

#if defined(__GNUC__)
#define AUGUR_DETAIL_APART [[gnu::noinline]]
#define AUGUR_DETAIL_COLD [[gnu::noinline, gnu::cold]]
#define AUGUR_DETAIL_PURE [[gnu::pure]] // a call whose result is not used can be left out
#else
#define AUGUR_DETAIL_APART
#define AUGUR_DETAIL_COLD
#define AUGUR_DETAIL_PURE
#endif

// On a parameter, or after a member function: the result refers to that object.
#if defined(__has_cpp_attribute) && __has_cpp_attribute(clang::lifetimebound)
#define AUGUR_DETAIL_BORROWED [[clang::lifetimebound]]
#else
#define AUGUR_DETAIL_BORROWED
#endif

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

#if defined(__OPTIMIZE_SIZE__)
inline constexpr bool optimise_for_size = true;
#else
inline constexpr bool optimise_for_size = false;
#endif

#if defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)
inline constexpr bool optimise_for_speed = true;
#else
inline constexpr bool optimise_for_speed = false;
#endif

/// Stands in for a member that a class does not need. Those with different numbers can all take no space.
template <int = 0>
struct unused {};

template <class T, class Parameter>
struct deferring {
    using type = T;
};

/// `T`, made to depend on a template parameter. What a template does with it is then compiled only by the programs
/// that use the template, and not by all that include it.
template <class T, class Parameter>
using deferred = typename deferring<T, Parameter>::type;

/// Naming a function here instantiates it, so that an assertion in it stops the build.
constexpr bool stopped_by(void (* /*stop*/)()) { return true; }

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
