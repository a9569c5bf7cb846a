// A grammar that does not compile, except for its report. Its terminals would be markup.
#pragma once

#include <augur/augur.hpp>

namespace conflicting {
using namespace augur;

struct name : token<"[a-z]+"> {};
struct text : seq<lit<"\"">, name, lit<"\"">> {};
struct element;
struct element : alt<seq<lit<"<script>">, star<element>, lit<"</script>">>, text, name, seq<name, lit<"=">, text>> {};
struct language : grammar<element, ready::white_space> {};

} // namespace conflicting
