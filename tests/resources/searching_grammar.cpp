// Choices that only `full_lookahead` decides: nested, in lists, and by an `else`.
#include "calls.hpp"

using namespace augur;
using namespace testing;

namespace {

struct statement;
struct statement : alt<seq<lit<"i">, statement, opt<lit<"e">, statement>>, seq<token<"x+">, opt<lit<"x;">>>,
                       seq<lit<"(">, statement, lit<")">, lit<"a">>, seq<lit<"(">, statement, lit<")">, lit<"b">>>,
                   acts {};
struct language : grammar<list<statement, lit<",">>, contextual, full_lookahead<>, any_depth> {};

const bool added =
    measure<language, search>("searching", {"i", "x", "ex", "(", ")a", ")b", "(x)b,", "ix,", "x;,", "?"}, {});

} // namespace
