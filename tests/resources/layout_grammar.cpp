// Indentation, brackets that join lines, modes and `any_order`.
#include "calls.hpp"

using namespace augur;
using namespace testing;

namespace {

struct quoted;
struct value;
struct text : seq<push_mode<quoted, lit<"'">>,
                  star<alt<in_mode<quoted, token<"[^'{]+">>,
                           seq<in_mode<quoted, push_mode<void, lit<"{">>>, value, pop_mode<lit<"}">>>>>,
                  in_mode<quoted, pop_mode<lit<"'">>>>,
              acts {};
struct operand : alt<ready::identifier, text, seq<lit<"(">, star<value>, lit<")">>>, acts {};
struct value : operators<operand, right<sign<"^">>> {};
struct line;
struct line
    : seq<any_order<opt<lit<"+">>, opt<lit<"*">>, value>, newline_token, opt<indent_token, plus<line>, dedent_token>>,
      acts {};
struct language : grammar<star<line>, ready::blanks, joins_lines<lit<"(">, lit<")">>, any_depth> {};

const bool added = measure<language, search>(
    "layout", {"a", "a\n", "\n", " ", "\n a", "a^", "(", ")", "'", "{", "}", "'{", "+", "*", "?"},
    {"+ a\n  'b{(c\nd)}' *\n"});

} // namespace
