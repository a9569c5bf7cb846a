// The terminals that users write.
#pragma once

#include <augur/support/fixed_text.hpp>

#include <cstddef>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

enum class texted { lit, ilit, token, scanned_token, soft, isoft, word_token, skip, delimited, error_production };

/// The arguments of notation that has a text. EDG cannot deduce a `fixed_text` parameter, but it can deduce these.
template <texted Which, auto Text, class... Parts>
struct text_notation;

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

namespace augur {

// Every piece of notation names itself as `augur_form`. A user's struct inherits that, which tells
// both what it stands for and that it has a name of its own.

/// A literal terminal. It yields no value.
template <fixed_text Text>
struct lit {
    using augur_form = lit;
    using augur_texts = detail::text_notation<detail::texted::lit, Text>;
};

/// A literal terminal that ignores ASCII letter case.
template <fixed_text Text>
struct ilit {
    using augur_form = ilit;
    using augur_texts = detail::text_notation<detail::texted::ilit, Text>;
};

/// A word that is a keyword only where the grammar expects it, and elsewhere the token that matches it.
template <fixed_text Text>
struct soft {
    using augur_form = soft;
    using augur_texts = detail::text_notation<detail::texted::soft, Text>;
};

/// `soft`, in any ASCII letter case.
template <fixed_text Text>
struct isoft {
    using augur_form = isoft;
    using augur_texts = detail::text_notation<detail::texted::isoft, Text>;
};

/// A terminal given by a regular expression. It yields its text.
template <fixed_text Pattern>
struct token {
    using augur_form = token;
    using augur_texts = detail::text_notation<detail::texted::token, Pattern>;
};

/// A `token` for names. With `contextual`, the literals that it matches are its keywords: it is never a `lit` or an
/// `ilit` among them, and none of them is taken where it would match further.
template <fixed_text Pattern>
struct word_token : token<Pattern> {
    using augur_form = word_token;
    using augur_texts = detail::text_notation<detail::texted::word_token, Pattern>;
};

/// `Terminal`, with nothing skipped before it. It needs `contextual`.
template <class Terminal>
struct no_skip {
    using augur_form = no_skip;
};

/// A terminal that begins with `Opening` and ends where its `static std::size_t scan(std::string_view)` says.
/// `scan` gets the text from the token's first byte on, and returns the token's size or `no_token_end`.
/// It can take a reference to the context of the parse before the text.
template <fixed_text Opening>
struct scanned_token {
    using augur_form = scanned_token;
    using augur_texts = detail::text_notation<detail::texted::scanned_token, Opening>;
    using augur_scanned = void;
};

/// What `scan` returns when the token does not end within the text.
inline constexpr std::size_t no_token_end = static_cast<std::size_t>(-1);

/// What a `scan` that takes a context returns if the text is not its terminal. The other candidates then compete.
inline constexpr std::size_t no_token_here = no_token_end - 1;

/// A terminal from the user's own lexer, recognised by its `kind`. It yields its text.
template <auto Kind>
struct external_token {
    using augur_form = external_token;
};

/// The end of the input: in a guard, in `no_skip`, or as a member of terminal sets.
struct eof {
    using augur_form = eof;
};

/// The end of a line that holds a token. The last line has one even without a line break.
struct newline_token {
    using augur_form = newline_token;
};

/// Comes before a line that is indented further than the one before.
struct indent_token {
    using augur_form = indent_token;
};

/// Comes before a line, or the end of the input, once for each indented block that ends there.
struct dedent_token {
    using augur_form = dedent_token;
};

/// `Terminal`, recognised only while the lexer is in `Mode`. Any type names a mode; `void` is the first.
template <class Mode, class Terminal>
struct in_mode {
    using augur_form = in_mode;
};

/// `Terminal`, after which the lexer enters `Mode`.
template <class Mode, class Terminal>
struct push_mode {
    using augur_form = push_mode;
};

/// `Terminal`, after which the lexer returns to the mode that it was in before.
template <class Terminal>
struct pop_mode {
    using augur_form = pop_mode;
};

} // namespace augur

namespace augur::ready::inline AUGUR_DETAIL_BUILD {

/// From `Opening` to the first `Closing` after it. It yields the text between. An opening that is never closed is an
/// error, even if shorter tokens could be made of it.
template <fixed_text Opening, fixed_text Closing>
    requires(sizeof(Opening.data) > 1 && sizeof(Closing.data) > 1)
struct delimited {
    using augur_form = delimited;
    using augur_texts =
        detail::text_notation<detail::texted::delimited, Opening, detail::text_notation<detail::texted::lit, Closing>>;
};

/// Matches no text. It yields the comments before the next token, but for the `trailing_comments` of the one before.
struct leading_comments {
    using augur_form = leading_comments;
};

/// Matches no text. It yields the comments after the token before that begin on its line.
struct trailing_comments {
    using augur_form = trailing_comments;
};

} // namespace augur::ready::inline AUGUR_DETAIL_BUILD
