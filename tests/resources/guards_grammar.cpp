// Guards that nest, and that fail late.
#include "calls.hpp"

using namespace augur;
using namespace testing;

namespace {

struct expression;
using arguments = seq<lit<"(">, list<expression, lit<",">>, lit<")">>;
struct operand : alt<ready::identifier, arguments>, acts {};
struct power : operators<operand, right<sign<"^">>> {};
struct expression : alt<seq<try_first<arguments, lit<"=>">>, expression>,
                        seq<unless_ahead<lit<"!">, lit<"!">>, lit<"!">, expression>, power>,
                    acts {};
struct language : grammar<expression, ready::blanks, any_depth> {};

const bool added = measure<language>("guards", {"x", "(", ")", "(x,", ",", "=>", "(x)=>", "x^", "!", "! x", " ", "?"},
                                     {"(a, (b)) => !c ^ (d)"});

} // namespace
