// augur: LL(1) parsers that are made and checked at compile time.
#pragma once

// First, because compilers print the chain of includes above each error that it raises.
#include <augur/diagnostics/compile_error.hpp>

// These raise a few more.
#include <augur/calls/grammar.hpp>
#include <augur/calls/parse.hpp>

#include <augur/calls/byte_texts.hpp>
#include <augur/calls/completions.hpp>
#include <augur/calls/conflicts.hpp>
#include <augur/calls/dead_parts.hpp>
#include <augur/calls/find_errors.hpp>
#include <augur/calls/find_matches.hpp>
#include <augur/calls/first_follow.hpp>
#include <augur/calls/left_parse.hpp>
#include <augur/calls/parse_events.hpp>
#include <augur/calls/parse_tree.hpp>
#include <augur/calls/render_error.hpp>
#include <augur/calls/stream.hpp>
#include <augur/calls/temporary_texts.hpp>
#include <augur/calls/tokenize.hpp>
#include <augur/calls/validate.hpp>

#include <augur/ready/binary.hpp>
#include <augur/ready/numbers.hpp>
#include <augur/ready/text.hpp>
#include <augur/version.hpp>
