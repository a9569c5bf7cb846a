// A small language of reads, writes and sums, with its productions numbered as on the right.
#pragma once

#include <augur/augur.hpp>

namespace small_language {
using namespace augur;

struct id : token<"[a-z][a-z0-9]*"> {};
struct integer : token<"[0-9]+"> {};

// clang-format off
struct stats;
struct items;
struct item  : alt<integer, id> {};                                             // 9, 10
struct stat  : alt<seq<lit<"read">, id>,                                        // 4
                   seq<lit<"write">, item>,                                     // 5
                   seq<id, lit<":=">, lit<"add">, lit<"(">, item, items>> {};   // 6
struct items : alt<seq<lit<",">, item, items>, lit<")">> {};                    // 7, 8
struct stats : alt<seq<stat, lit<";">, stats>, lit<"end">> {};                  // 2, 3
struct prog  : seq<lit<"begin">, stats> {};                                     // 1
// clang-format on

struct program : grammar<prog, order<prog, stats, stat, items, item>, ready::white_space> {};

} // namespace small_language
