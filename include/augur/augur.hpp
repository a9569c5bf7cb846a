// augur: LL(1) parsers that are made and checked at compile time.
#pragma once

// First, because compilers print the chain of includes above each error that it raises.
#include <augur/report/compile_error.hpp>

#include <augur/engine/completions.hpp>
#include <augur/engine/conflicts.hpp>
#include <augur/engine/events.hpp>
#include <augur/engine/find_errors.hpp>
#include <augur/engine/left_parse.hpp>
#include <augur/engine/parse.hpp>
#include <augur/engine/parse_tree.hpp>
#include <augur/engine/queries.hpp>
#include <augur/engine/stream.hpp>
#include <augur/engine/tokenize.hpp>
#include <augur/engine/validate.hpp>
#include <augur/ready/numbers.hpp>
#include <augur/ready/text.hpp>
#include <augur/report/render.hpp>
#include <augur/version.hpp>
