#!/usr/bin/env bash
# usage: antlr.sh BIN FOLDER [COMPILED]
# Holds the grammar tool against ANTLR's own trees. FOLDER has a folder for each grammar, with its cases.json. Of every
# fourth grammar, or of every COMPILED-th, the header is compiled too, and must give the same trees.
set -euo pipefail
source tests/shell.sh
need jq time
export tool=$1/augur-grammar out=build/conformance/antlr
every=${3:-4}
# This lexer has a lazy loop within several loops. Its automaton is past the tool's limit, and the tool says so.
refused=yini

# judge FOLDER COMPILED: prints the name, the seconds, and a verdict for the tool and for the header.
judge() {
    local name start grammar own verdict=wrong header=untried
    name=$(basename "$1") start=$(jq -r .start "$1/cases.json") grammar=$1/$(jq -r .grammar "$1/cases.json")
    own=$out/$name
    antlr_texts "$1" "$own/texts"
    jq -r '.cases[] | .tree // "error"' "$1/cases.json" >"$own/wanted"
    /usr/bin/time -q -f %e -o "$own/seconds" "$tool" parse "$grammar" --start "$start" --format lisp "$own"/texts/* >"$own/got" 2>"$own/said"
    cmp -s "$own/wanted" "$own/got" && verdict=right
    if [[ $2 == 0 && $verdict == right ]]; then
        header=wrong
        "$tool" cpp "$grammar" --start "$start" --format lisp >"$own/made.hpp" 2>"$own/said"
        if grep -q 'will not compile, since the grammar is too large' "$own/said"; then header=large; else
            g++ -std=c++20 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror -Iinclude -include "$own/made.hpp" \
                -DAUGUR_TRIED=my_grammar::language tests/conformance/lisp_tree.cpp -o "$own/parser" 2>"$own/said" &&
            "$own/parser" "$own"/texts/* | cmp -s "$own/wanted" && header=right
        fi
    fi
    echo "$name $(<"$own/seconds") $verdict $header"
}
export -f judge antlr_texts

count=0
for cases in "$2"/*/cases.json; do printf '%s\n%s\n' "$(dirname "$cases")" $((count++ % every)); done |
    xargs -d '\n' -n 2 -P "$(nproc)" bash -c 'judge "$@"' - | sort -k 2 -n | awk -v refused="$refused" '
    { seconds[NR] = $2; right += $3 == "right"; tried += $4 != "untried"; same += $4 == "right"; large += $4 == "large" }
    $3 == "wrong" || $4 == "wrong" { print ($3 == "wrong" ? "wrong: " : "wrong header: ") $1; failed += $1 != refused }
    END {
        print "ANTLR grammars with every tree and rejection: " right " of " NR
        print "Their headers with the same: " same " of " tried "; past the limits of compilers: " large
        print "Seconds for a grammar and its texts: " seconds[int((NR + 1) / 2)] " at the median, " seconds[NR] " at most"
        exit failed > 0 || tried == 0
    }'
