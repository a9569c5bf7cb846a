// A real language, with the default limit on nesting.
#include "calls.hpp"
#include "lua/grammar.hpp"

using namespace augur;
using namespace testing;

namespace {

const bool added = measure<lua::chunk, values>(
    "lua", {"x", "=", "x=", "(", ")", "{", "}", "..x", "do ", "end ", "--[[", "[==[", "'", "-", "function ", ","},
    {"x=1", "for i = 1, #t do print(t[i] .. 'a') end"});

} // namespace
