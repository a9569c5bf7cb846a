#!/usr/bin/env bash
# usage: check_lifetimes.sh CLANG [FLAG...]
set -euo pipefail
source=$(dirname "$0")/lifetimes.cpp
printed=$("$@" -fsyntax-only -Wall -Wextra "$source" 2>&1)
diff <(grep -n '// dangles$' "$source" | cut -d: -f1) <(grep ': warning:' <<<"$printed" | cut -d: -f2 | sort -nu)
