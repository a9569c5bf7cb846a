// Operators that pile up on the stack, with lexing by context and comments that may never close.
#include "calls.hpp"

using namespace augur;
using namespace testing;

namespace {

struct sum;
struct atom : alt<ready::identifier, seq<lit<"(">, sum, lit<")">>, seq<lit<"[">, opt<list<sum, lit<",">>>, lit<"]">>,
                  token<"<[<a]*>">>,
              acts {};
struct sum : operators<atom, left<sign<"+">, sign<"<">>, right<sign<"^">>, prefix<sign<"-">>> {};
struct language : grammar<list<sum, lit<";">>, contextual, ready::white_space, ready::block_comments,
                          skip_token<ready::nested_comment<"{-", "-}">>, any_depth> {};

const bool added = measure<language>("operators", {"x", "^", "x^",  "+",  "-",     "(",  ")",     "[",  "]", ",",
                                                   ";", " ", "/* ", "*/", "a /* ", "{-", "a {- ", "-}", "<", "?"},
                                     {"a + b ^ -(c) /* d */; [e, <a>]"});

} // namespace
