#!/usr/bin/env bash
# usage: check_fault.sh FAULT COMPILER [FLAG...]
# Compiles one namespace of faults.cpp as a checked grammar that is then used. The compiler must print one error, in
# at most 25 lines, with each "says:" of that namespace. Clang 14 prints no strings, so it must show each "names:".
set -euo pipefail
fault=$1
shift
source=$(dirname "$0")/faults.cpp

fail() {
    printf '%s\n\n%s: %s\n' "$printed" "$fault" "$1"
    exit 1
}
wanted() { sed -n "/^namespace $fault {/,/^} \/\/ namespace/s|^// $1: ||p" "$source"; }

if printed=$("$@" -fsyntax-only "-DFAULT=$fault" "$source" 2>&1); then fail "it compiles"; fi
[[ $(grep -c 'error:' <<<"$printed") == 1 ]] || fail "not exactly one error"
(($(wc -l <<<"$printed") <= 25)) || fail "more than 25 lines"

if [[ $("$@" --version) == *"clang version 14"* ]]; then label=names; else label=says; fi
mapfile -t phrases < <(wanted "$label")
((${#phrases[@]} > 0)) || fail "nothing to look for"
for phrase in "${phrases[@]}"; do
    [[ ${printed//\\\"/\"} == *"$phrase"* ]] || fail "it does not say: $phrase"
done
