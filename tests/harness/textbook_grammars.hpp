// The grammars that every textbook has.
#pragma once

#include <augur/augur.hpp>

namespace expressions {
using namespace augur;

struct E;
struct F : alt<seq<lit<"(">, E, lit<")">>, lit<"i">> {};
struct T2 : alt<seq<lit<"*">, F, T2>, eps> {};
struct T : seq<F, T2> {};
struct E2 : alt<seq<lit<"+">, T, E2>, eps> {};
struct E : seq<T, E2> {};
struct language : grammar<E, order<E, E2, T, T2, F>> {};
} // namespace expressions

namespace left_recursive {
using namespace augur;

struct E;
struct F : alt<seq<lit<"(">, E, lit<")">>, lit<"i">> {};
struct T : alt<seq<T, lit<"*">, F>, F> {};
struct E : alt<seq<E, lit<"+">, T>, T> {};
using as_written = unchecked<E>;
struct language : grammar<E, rewrite> {};
} // namespace left_recursive

namespace ambiguous {
using namespace augur;

struct E : alt<seq<E, lit<"+">, E>, seq<E, lit<"*">, E>, seq<E, lit<"-">, E>, seq<lit<"-">, E>, lit<"i">> {};
using language = unchecked<E>;
} // namespace ambiguous
