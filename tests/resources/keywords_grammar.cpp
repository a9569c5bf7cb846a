// Soft keywords, `lookahead` and `rewrite`, over lists that recurse to the right.
#include "calls.hpp"

using namespace augur;
using namespace testing;

namespace {

using name = ready::identifier;
struct statement;
struct chain;
struct chain : seq<name, greedy<opt<chain>>>, acts {};
struct path : alt<seq<path, lit<".">, name>, lit<"@">>, acts {};
struct branch : seq<lit<"if">, statement, greedy<opt<lit<"else">, statement>>>, acts {};
struct statement : alt<branch, seq<lit<"!">, chain>, path, seq<lit<"{">, star<statement>, soft<"done">, lit<"}">>,
                       seq<lit<"<">, lit<"<">, lit<">">>, error_production<"write !", lit<"~">>>,
                   acts {};
struct language : grammar<plus<statement>, rewrite, lookahead<2>, ready::white_space, any_depth> {};

const bool added = measure<language>(
    "keywords", {"a ", "done ", "! ", "if ", "else ", "if @ else ", "@", ".a", "{", "}", "<", ">", "~", "?"},
    {"if ! a done b else { @.c.d done } <<>"});

} // namespace
