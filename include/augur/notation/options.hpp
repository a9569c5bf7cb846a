// The options of a grammar.
#pragma once

#include <augur/notation/terminals.hpp>
#include <augur/support/fixed_text.hpp>

#include <cstddef>

namespace augur {

/// Text that is skipped between tokens, any number of times.
template <fixed_text Pattern>
struct skip {
    using augur_form = skip;
    using augur_texts = detail::text_notation<detail::texted::skip, Pattern>;
};

/// Skips what a terminal matches: for ready-made and scanned comments, and for skips in another mode.
template <class Terminal>
struct skip_token {
    using augur_form = skip_token;
};

/// Skips these terminals, and keeps them apart: each is a leaf of its own, and values can take their texts.
template <class... Terminals>
struct skip_comments {};

/// Recovery never deletes or replaces these terminals, and goes on at one wherever it can.
template <class... Terminals>
struct recover_at {};

/// In `with_rules`: the alternatives `New` stand wherever the grammar has the rule or terminal `Old`.
template <class Old, class... New>
    requires(sizeof...(New) >= 1)
struct replace_rule {};

/// Numbers these rules' productions in this order. Between these tokens, the earlier wins a tie.
template <class... Symbols>
struct order {};

/// Further rules that a parse can start from, through `starting_at`.
template <class... Rules>
struct start_rules {};

/// Line breaks and indentation do not count between these two terminals.
template <class Open, class Close>
struct joins_lines {};

/// Removes left recursion and factors common prefixes before the check.
struct rewrite {};

/// Allows up to `Tokens` tokens of lookahead where one is not enough.
template <int Tokens>
    requires(Tokens >= 1 && Tokens <= 8)
struct lookahead {};

/// In these rules, or without any in all, a choice that one token does not decide is no conflict: the parser looks
/// ahead as far as it must. No sentence is lost, and the first derivation wins.
template <class... Rules>
struct full_lookahead {};

/// Input nested up to `Levels` deep parses. It sizes the parser's stack.
template <std::size_t Levels>
    requires(Levels >= 1 && Levels <= 1'000'000'000)
struct max_depth {};

/// A text whose tree of named rules is more than `Levels` deep is `too_deep`. Each operator and each left-recursive
/// step is a level.
template <std::size_t Levels>
    requires(Levels >= 1 && Levels <= 1'000'000'000)
struct max_tree_depth {};

/// At each place, the lexer chooses only among the skips and the terminals that the parser can take there.
struct contextual {};

/// Patterns and literals range over bytes instead of UTF-8 characters.
struct byte_mode {};

/// Compiles the rows of the table to code: a predictive parser that is faster and larger.
struct compiled_rows {};

/// `parse` never uses the heap for its own stacks, and has room for `Values` waiting values of each type.
template <std::size_t Values = 16>
    requires(Values >= 1)
struct no_heap {};

} // namespace augur
