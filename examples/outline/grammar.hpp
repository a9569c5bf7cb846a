// A list of tasks, grouped by indentation. Its value is the hours of all tasks.
#pragma once

#include <augur/augur.hpp>

namespace outline {
using namespace augur;

struct entries;
struct title : token<"[A-Z][A-Za-z -]*"> {
    using value_type = void;
};
struct task : seq<ready::integer<int>, lit<"h">, newline_token> {};
struct group : seq<newline_token, indent_token, entries, dedent_token> {};
struct entry : seq<title, lit<":">, alt<task, group>> {
    using value_type = long long;
};
struct entries : plus<entry> {
    static constexpr void fold(long long& total, long long hours) { total += hours; }
};

struct plan : grammar<entries, ready::blanks, ready::line_comments<"#">> {};

} // namespace outline
