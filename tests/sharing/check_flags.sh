#!/usr/bin/env bash
# usage: check_flags.sh COMPILER [FLAG...]
# Files that are built with different flags share no code of augur's, so the order of linking decides nothing.
set -euo pipefail
here=$(dirname "$0")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
compile=("$@" "-I$here/../../examples" -c "$here/flagged.cpp")

"${compile[@]}" -DMAIN -o "$work/plain.o" &
"${compile[@]}" -DNAME=aborts -fno-exceptions -o "$work/aborts.o"
wait $!
others=(aborts)
if [[ $(uname -m) == x86_64 ]]; then "${compile[@]}" -DNAME=wide -mavx2 -o "$work/wide.o" && others+=(wide); fi

# The functions that an object file may share, without the ones that compilers write for plain data.
functions() {
    nm --demangle "$work/$1.o" | sed -nE 's/^[0-9a-f]+ W (([^ (<]* )*augur::)/\1/p' |
        grep -vE '^augur::[a-z_]+(<[^ ]*>)?( const)?&* std::|^augur::(\w+)(<.*>)?::(~?\3\(\)|operator bool\(\) const|what\(\) const|\3\(augur::\3.*)$' | sort -u
}
(($(functions plain | wc -l) > 100)) || { echo "too few functions were found" && exit 1; }
for other in "${others[@]}"; do
    if comm -12 <(functions plain) <(functions "$other") | grep .; then echo "these are shared with $other" && exit 1; fi
done
"$1" "$work/aborts.o" "$work/plain.o" -o "$work/program"
"$work/program"

# Files that are optimised differently share their types, and must agree on them.
"${compile[@]}" -DMAIN -flto -o "$work/debug.o" &
"${compile[@]}" -DNAME=quick -O2 -flto -o "$work/quick.o"
wait $!
"$1" -flto -flto-partition=none -Werror=odr -Werror=lto-type-mismatch "$work/quick.o" "$work/debug.o" -o "$work/program"
"$work/program"
