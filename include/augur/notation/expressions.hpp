// The combinators that users write. Their arguments may be rules that are not defined yet, so they are
// checked when the grammar is declared.
#pragma once

#include <augur/notation/terminals.hpp>
#include <augur/support/fixed_text.hpp>
#include <cstddef>

namespace augur {

/// The parts one after another. It yields their values side by side.
template <class... Parts>
struct seq {
    using augur_form = seq;
};

/// One of the alternatives. Their order does not matter.
template <class... Alternatives>
struct alt {
    using augur_form = alt;
};

/// The empty string.
struct eps {
    using augur_form = eps;
};

/// The base of a rule that gets no node in a tree, and no events. Its children take its place.
template <class Expression>
struct without_node : Expression {
    using augur_no_node = void;
};

/// `seq<Parts...>` or nothing. It yields a `std::optional`.
template <class... Parts>
struct opt {
    using augur_form = opt;
};

/// `seq<Parts...>` any number of times. It yields a `std::vector`, or a fold.
template <class... Parts>
struct star {
    using augur_form = star;
};

/// `seq<Parts...>` once or more.
template <class... Parts>
struct plus {
    using augur_form = plus;
};

/// `Item (Separator Item)*`.
template <class Item, class Separator>
struct list {
    using augur_form = list;
};

/// `Item (Separator Item)* Separator?`.
template <class Item, class Separator>
struct trailing_list {
    using augur_form = trailing_list;
};

/// `seq<Parts...>` exactly `Count` times. It yields a `std::array`, or a fold.
template <std::size_t Count, class... Parts>
    requires(Count >= 1 && Count <= 1'000'000)
struct repeat_n {
    using augur_form = repeat_n;
};

/// `seq<Parts...>` from `Least` to `Most` times. It yields a `std::vector`, or a fold.
template <std::size_t Least, std::size_t Most, class... Parts>
    requires(Least <= Most && Most >= 1 && Most <= 1'000'000)
struct repeat_between {
    using augur_form = repeat_between;
};

/// Each part once, in any order. One that is an `opt` or an `as_flag` may be absent. It yields their values in the
/// order written.
template <class... Parts>
    requires(sizeof...(Parts) >= 1 && sizeof...(Parts) <= 64)
struct any_order {
    using augur_form = any_order;
};

/// `seq<Parts...>`. It yields the text from its first token to its last.
template <class... Parts>
struct as_text {
    using augur_form = as_text;
};

/// `seq<Parts...>`. It yields its text, as `as_text` would, and then its values.
template <class... Parts>
struct with_text {
    using augur_form = with_text;
};

/// `opt<Parts...>`. It yields whether they were there.
template <class... Parts>
struct as_flag {
    using augur_form = as_flag;
};

/// `seq<Parts...>`. It yields `Value`.
template <auto Value, class... Parts>
struct as_value {
    using augur_form = as_value;
};

// `Count` holds exactly one terminal with a `static std::size_t count(std::string_view)`, and yields nothing.

/// `Count`, then `seq<Parts...>` that many times. It yields a `std::vector`, or a fold.
template <class Count, class... Parts>
struct counted_list {
    using augur_form = counted_list;
};

/// `Count`, then that many bytes of any value, which it yields.
template <class Count>
struct counted_bytes {
    using augur_form = counted_bytes;
};

/// `Count`, then `seq<Parts...>`, for which the input ends after that many bytes, and which must use them all.
template <class Count, class... Parts>
struct within_bytes {
    using augur_form = within_bytes;
};

/// Settles a First/Follow conflict at this place by taking the token.
template <class Expression>
struct greedy {
    using augur_form = greedy;
};

/// A guard: it matches no text, and holds where `seq<Parts...>` matches. That may be `eof`, or end in it.
template <class... Parts>
struct if_ahead {
    using augur_form = if_ahead;
};

/// A guard that holds where `seq<Parts...>` does not match.
template <class... Parts>
struct unless_ahead {
    using augur_form = unless_ahead;
};

/// `seq<if_ahead<Parts...>, Parts...>`: it is taken where all of it matches, before what has no guard.
template <class... Parts>
struct try_first {
    using augur_form = try_first;
};

/// A known mistake: matches `seq<Parts...>`, and reports `Message` where it begins.
template <fixed_text Message, class... Parts>
struct error_production {
    using augur_form = error_production;
    using augur_texts = detail::text_notation<detail::texted::error_production, Message, Parts...>;
};

/// `Atom`s joined by operators, on `Levels` from the loosest to the tightest.
template <class Atom, class... Levels>
struct operators {
    using augur_form = operators;
};

/// A level of infix operators that group to the left.
template <class... Operators>
struct left {};

/// A level of infix operators that group to the right.
template <class... Operators>
struct right {};

/// A level of infix operators that cannot be chained.
template <class... Operators>
struct nonassoc {};

/// A level of operators that come before their operand.
template <class... Operators>
struct prefix {};

/// A level of operators that come after their operand.
template <class... Operators>
struct postfix {};

/// A level of further atoms, which `full_lookahead` tries after the prefix operators of tighter levels. Without any,
/// it is the place where the `Atom` itself is tried.
template <class... Atoms>
struct no_operand {};

} // namespace augur
