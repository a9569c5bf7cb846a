// The part of augur that most programs need: grammars, `validate`, `parse` and the ready tokens. It compiles sooner
// than <augur/augur.hpp>.
#pragma once

// First, because compilers print the chain of includes above each error that it raises.
#include <augur/diagnostics/compile_error.hpp>

#include <augur/calls/parse.hpp>
#include <augur/ready/numbers.hpp>
#include <augur/ready/text.hpp>
#include <augur/version.hpp>
