// Stops the build with one error that shows a computed text.
//
// Compilers differ in what they print. Where static_assert takes computed text, the text is the message.
// GCC prints a template argument whole. Clang does so only where it explains a failed concept, and
// before version 15 only as numbers, so the user's types are arguments too.
#pragma once

#include <augur/model/flat_grammar.hpp>
#include <augur/support/fixed_text.hpp>
#include <augur/support/writer.hpp>

#include <type_traits>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A message with room to spare, which can be the value of a constant.
struct message_draft {
    static constexpr std::size_t room = 4000;

    int kind = fault::none;
    int named[3]{-1, -1, -1}; ///< the named types that it is about
    std::size_t size = 0;
    char chars[room]{};

    constexpr void write(const writer& text) {
        for (size = 0; size < smaller(room, text.view().size()); ++size) chars[size] = text.chars.data[size];
        for (std::size_t dot = 1; dot <= 3 && text.view().size() > room; ++dot) chars[room - dot] = '.';
    }
};

template <const message_draft& Draft>
inline constexpr auto finished_text = [] {
    fixed_text<Draft.size + 1> text;
    for (std::size_t i = 0; i < Draft.size; ++i) text.data[i] = Draft.chars[i];
    text.data[Draft.size] = '\0'; // or Clang prints a text of 256 characters as numbers
    return text;
}();

/// Whether the compiler shows the texts among the arguments of each template on the way to an error.
#if defined(__GNUC__) && !defined(__clang__) && !defined(AUGUR_DETAIL_EDG) && __cpp_static_assert < 202306L
inline constexpr bool shows_notes = true;
#else
inline constexpr bool shows_notes = false;
#endif

#if defined(__clang__)
template <fixed_text Message>
concept sound = std::is_void_v<decltype(Message)>;
// A failed assertion spoils its function for Clang, so nothing may depend on the function's body.
#define AUGUR_DETAIL_STOP constexpr void stop()
#else
template <fixed_text Message>
inline constexpr bool sound = false;
// GCC would otherwise put off the error to the end of the file.
#define AUGUR_DETAIL_STOP auto stop()
#endif

/// Naming this stops the build, once. Clang prints three lines for each template on the way here, so a user's own
/// line should be few of them away.
template <int Kind, fixed_text Message, class About>
AUGUR_DETAIL_STOP {
#if defined(__cpp_static_assert) && __cpp_static_assert >= 202306L
#if defined(__clang__)
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wc++26-extensions"
#endif
    static_assert(Kind == fault::none, Message.view());
#if defined(__clang__)
#pragma clang diagnostic pop
#endif
#else
    if constexpr (Kind == fault::first_first) static_assert(sound<Message>, "augur: First/First conflict");
    else if constexpr (Kind == fault::first_follow) static_assert(sound<Message>, "augur: First/Follow conflict");
    else if constexpr (Kind == fault::left_recursion) static_assert(sound<Message>, "augur: left recursion");
    else if constexpr (Kind == fault::empty_body)
        static_assert(sound<Message>, "augur: the body of a loop or option can be empty");
    else if constexpr (Kind == fault::never_finishes) static_assert(sound<Message>, "augur: a rule can never finish");
    else if constexpr (Kind == fault::undefined)
        static_assert(sound<Message>, "augur: a rule is declared but not defined");
    else if constexpr (Kind == fault::foreign)
        static_assert(sound<Message>, "augur: a type is not a grammar expression");
    else if constexpr (Kind == fault::misplaced) static_assert(sound<Message>, "augur: misplaced notation");
    else if constexpr (Kind == fault::malformed_pattern) static_assert(sound<Message>, "augur: malformed regex");
    else if constexpr (Kind == fault::matches_nothing) static_assert(sound<Message>, "augur: a token matches nothing");
    else if constexpr (Kind == fault::matches_empty)
        static_assert(sound<Message>, "augur: a token matches the empty string");
    else if constexpr (Kind == fault::tie) static_assert(sound<Message>, "augur: two tokens tie");
    else if constexpr (Kind == fault::no_scan_function)
        static_assert(sound<Message>, "augur: a scanned_token has no scan function");
    else if constexpr (Kind == fault::action_mismatch)
        static_assert(sound<Message>, "augur: an action cannot take its values");
    else if constexpr (Kind == fault::undeducible)
        static_assert(sound<Message>, "augur: a value type cannot be deduced");
    else if constexpr (Kind == fault::misfit)
        static_assert(sound<Message>, "augur: the values do not fit the value_type");
    else if constexpr (Kind == fault::dead_part) static_assert(sound<Message>, "augur: a part of the grammar is dead");
    else if constexpr (Kind == fault::dangling)
        static_assert(sound<Message>, "augur: a value would dangle in a stream");
    else if constexpr (Kind == fault::no_context) static_assert(sound<Message>, "augur: a scan lacks its context");
    else if constexpr (Kind == fault::precedence) static_assert(sound<Message>, "augur: no operator precedence table");
    else static_assert(sound<Message>, "augur: the grammar is too large");
#endif
}

#undef AUGUR_DETAIL_STOP

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
