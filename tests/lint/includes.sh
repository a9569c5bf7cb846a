#!/usr/bin/env bash
# usage: includes.sh HEADER...
# A folder of include/augur may include only itself, the folders before it, the standard library and Boost.Mp11.
set -euo pipefail
awk '
    BEGIN {
        count = split("support notation model analysis automaton table diagnostics lexer errors parser values tree " \
                      "stream calls ready generate inspect textbook", names)
        for (i = 1; i <= count; ++i) rank[names[i]] = i
    }
    function rank_of(path, parts) {
        if (split(path, parts, "/") == 1) return count + 1
        if (!(parts[1] in rank)) complain("unknown folder " parts[1])
        return rank[parts[1]]
    }
    function complain(words) { print FILENAME ":" FNR ": " words; failed = 1 }
    /^#include/ {
        path = substr($2, 2, length($2) - 2)
        own = FILENAME
        sub(/.*include\/augur\//, "", own)
        if (sub(/^augur\//, "", path)) {
            if (rank_of(path) > rank_of(own)) complain("includes a later folder")
        } else if (path ~ /\// && path !~ /^boost\/mp11\//) {
            complain("includes another library")
        }
    }
    END { exit failed }
' "$@"
