#!/usr/bin/env bash
# usage: extract.sh PAGE.md OUT.cpp
# Turns a page into a test file. The words after a fence say what its block is:
#   cpp         declarations, which later blocks can use; a main() in them is run
#   cpp header  the same, as the grammar tool writes them
#   cpp run     statements
#   text output all that the block before it prints
#   cpp fails   declarations that must stop the build, compiled only by check_errors.sh
#   text error  a part of what the compiler says then
# The first block of a page must be a whole program, and the page gets no header and no `using` that it does not show.
set -euo pipefail
mkdir -p "$(dirname "$2")"
awk -v page="$1" '
    function add(line) { body = body line "\n" }
    /^```/ && kind == "" {
        kind = substr($0, 4) " "
        if (kind ~ /^cpp/) block = "block_" NR
        if (kind == "cpp fails ") add("#ifdef FAIL_" block)
        if (kind ~ /^cpp/) add("#line " NR " \"" page "\"")
        if (kind ~ /^cpp/) add(kind == "cpp run " ? "void " block "() {" : "")
        if (kind == "cpp run ") runs[block] = 1
        if (kind == "text output ") runs[block] = 1
        next
    }
    /^```/ {
        if (kind == "cpp run ") add("}")
        if (kind == "cpp fails ") add("#endif")
        if (kind ~ /^cpp/ && kind != "cpp header " && ++blocks == 1 && !(has_main && includes ~ /<augur\// && includes ~ /<iostream>/))
            add("#error the first example is no whole program")
        kind = ""
        next
    }
    kind ~ /^cpp/ {
        if ($0 ~ /^#include/) { includes = includes $0 "\n"; $0 = "" }
        if (sub(/^int main\(\)/, "void " block "()")) runs[block] = has_main = 1
        add($0)
    }
    kind == "text output " { output[block] = output[block] $0 "\n" }
    kind == "text error " { errors = errors "// error " block " " $0 "\n" }
    END {
        if (body == "") exit
        name = page; sub(/.*\//, "", name); gsub(/[^A-Za-z]/, "_", name)
        printf "%s%s", errors, includes
        printf "namespace %s {\n%s}\n", name, body
        print "#ifndef WITHOUT_TESTS\n#include \"docs/printed.hpp\""
        for (each in runs)
            printf "TEST_CASE(\"%s %s\") { CHECK(printed_by(%s::%s) == R\"page(%s)page\"); }\n",
                name, each, name, each, output[each]
        print "#endif"
    }
' "$1" >"$2"
