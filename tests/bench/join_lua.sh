#!/usr/bin/env bash
# usage: join_lua.sh FILE...
# Prints one Lua chunk that has each file as the body of a function.
set -euo pipefail
for file in "$@"; do
    echo '_ = function(...)'
    sed '1{/^#/d}' "$file"
    printf '\nend\n'
done
