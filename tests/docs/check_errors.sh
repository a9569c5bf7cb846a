#!/usr/bin/env bash
# usage: check_errors.sh EXTRACTED.cpp COMPILER [FLAG...]
# Each block that a page says will fail must fail, with the words that the page quotes.
set -euo pipefail
source=$1
shift
mapfile -t blocks < <(sed -n 's/^#ifdef FAIL_//p' "$source")
for block in "${blocks[@]}"; do
    quoted=$(sed -n "s|^// error $block ||p" "$source" | tr -s '\n ' ' ')
    quoted=${quoted% }
    if printed=$("$@" -fsyntax-only -DWITHOUT_TESTS "-DFAIL_$block" "$source" 2>&1); then
        echo "$block compiles"
        exit 1
    fi
    [[ $("$@" --version) == *"clang version 14"* ]] && continue # it prints no strings
    if [[ -z $quoted || ${printed//\\\"/\"} != *"$quoted"* ]]; then
        printf '%s does not say: %s\n%s\n' "$block" "$quoted" "$printed"
        exit 1
    fi
done
