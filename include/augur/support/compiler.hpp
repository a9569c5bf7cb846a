// Hints to the compiler. Each macro is empty on one that does not know it.
#pragma once

#include <augur/support/build_tag.hpp>
#include <type_traits>

// A sanitizer's checks make a large function very slow to compile.
#if defined(__SANITIZE_ADDRESS__)
#define AUGUR_DETAIL_SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(undefined_behavior_sanitizer)
#define AUGUR_DETAIL_SANITIZED
#endif
#endif

// GCC inlines no ordinary function into such a one until all are in their last caller. An object whose address goes to
// one, even to `std::exchange`, may then stay out of registers. An unoptimised build inlines them too, which saves it
// a section and a long name for each.
#if defined(__GNUC__) && !defined(__OPTIMIZE_SIZE__) && !defined(AUGUR_DETAIL_SANITIZED)
#define AUGUR_DETAIL_INLINE [[gnu::always_inline]] inline
#define AUGUR_DETAIL_INLINE_LAMBDA __attribute__((always_inline))
#else
#define AUGUR_DETAIL_INLINE inline
#define AUGUR_DETAIL_INLINE_LAMBDA
#endif

// In every build.
#if defined(__GNUC__)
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

// For code that seldom runs. GCC is asked to spend less time on it; before version 12 that would undo other flags.
#if defined(__GNUC__) && __GNUC__ >= 12 && !defined(__clang__) && !defined(AUGUR_DETAIL_EDG) &&                        \
    defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)
#define AUGUR_DETAIL_COLD [[gnu::noinline, gnu::cold, gnu::optimize("O1")]]
#elif defined(__GNUC__)
#define AUGUR_DETAIL_COLD [[gnu::noinline, gnu::cold]]
#else
#define AUGUR_DETAIL_COLD
#endif

// A debug build inlines a function that has few callers and a very long name. Others take the hint.
#if defined(__GNUC__) && !defined(__OPTIMIZE__)
#define AUGUR_DETAIL_UNLESS_DEBUG(hint) [[gnu::always_inline]] inline
#else
#define AUGUR_DETAIL_UNLESS_DEBUG(hint) hint
#endif

#if defined(__GNUC__)
#define AUGUR_DETAIL_APART [[gnu::noinline]]
#define AUGUR_DETAIL_PURE [[gnu::pure]] // a call whose result is not used can be left out
#else
#define AUGUR_DETAIL_APART
#define AUGUR_DETAIL_PURE
#endif

// `std::is_constant_evaluated()`. GCC does not inline that into the functions above until late, and by then it has
// optimised the code for both answers.
#if defined(AUGUR_DETAIL_EDG) // it warns of a direct call where a template's values cannot be constants
#define AUGUR_DETAIL_CONSTANT [] { return std::is_constant_evaluated(); }()
#elif defined(__GNUC__)
#define AUGUR_DETAIL_CONSTANT __builtin_is_constant_evaluated()
#else
#define AUGUR_DETAIL_CONSTANT std::is_constant_evaluated()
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

#if defined(__clang__)
inline constexpr bool compiled_by_clang = true;
#else
inline constexpr bool compiled_by_clang = false;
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
