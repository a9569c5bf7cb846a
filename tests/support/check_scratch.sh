#!/usr/bin/env bash
# usage: check_scratch.sh COMPILER...
# What the compiler needs only to make the tables stays out of an unoptimised object, wherever the grammar is declared.
set -euo pipefail
object=$(mktemp)
trap 'rm -f "$object"' EXIT

for space in '' named; do
    "$@" -DSPACE="$space" -c "$(dirname "$0")/private_grammar.cpp" -o "$object"
    size=$(wc -c <"$object")
    if ((size >= 1000000)); then # the size of one slice's image
        echo "the object for a grammar in namespace '$space' takes $size bytes" >&2
        exit 1
    fi
done
