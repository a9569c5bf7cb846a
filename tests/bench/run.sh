#!/usr/bin/env bash
# usage: run.sh DATA [COMPILER...]
# Prints the figures of docs/performance.md. DATA has json-bench/, with the three files of nativejson-benchmark.
set -euo pipefail
source tests/shell.sh
data=$1
shift
(($# > 0)) || set -- g++ clang++-19
need clang-19 libbenchmark-dev rapidjson-dev tao-pegtl-dev libsimdjson-dev flex bison lua5.4 lua-penlight luarocks time \
    libtomlplusplus-dev libhttp-parser-dev libmsgpack-cxx-dev
need_toolchain
mkdir -p build/bench

# One Lua chunk, with each file as the body of a function.
lua_text=build/bench/all.lua
for file in $(real_lua_files); do
    printf '_ = function(...)\n%s\nend\n' "$(sed '1{/^#/d}' "$file")"
done >$lua_text

declare -A best memory
# race ROUNDS NAME COMMAND [NAME COMMAND]...: runs the commands in turn, and keeps the best microseconds of each.
race() {
    local round at start took command all=("${@:2}")
    best=()
    for ((round = 0; round < $1; ++round)); do
        for ((at = 0; at < ${#all[@]}; at += 2)); do
            read -ra command <<<"${all[at + 1]}"
            start=${EPOCHREALTIME/[.,]/}
            /usr/bin/time -f %M -o build/bench/memory "${command[@]}"
            took=$((${EPOCHREALTIME/[.,]/} - start))
            ((took < ${best[${all[at]}]:-took + 1})) && best[${all[at]}]=$took
            memory[${all[at]}]=$(<build/bench/memory)
        done
    done
}
quotient() { awk "BEGIN { printf \"%.2f\", $1 / $2 }"; }

compile_times() {
    local compile="$1 -std=c++20 -O2 -w -Iinclude -Iexamples -Itests -c -o build/bench/timed.o" name rules names=() all=()
    enter() { names+=("$1") && all+=("$1" "$compile $2"); }
    enter "PEGTL's JSON validator" tests/bench/contestants/pegtl.cpp
    enter 'The header alone' '-x c++ include/augur/augur.hpp'
    enter 'JSON validator' tests/bench/contestants/augur_table.cpp
    enter 'SPARQL Query validator' tests/bench/compiled/sparql_query.cpp
    enter 'Lua to a syntax tree' tests/bench/formats/lua_to_tree.cpp
    enter 'ASCII names' tests/bench/compiled/names.cpp
    enter 'Unicode names' '-DANY_SCRIPT tests/bench/compiled/names.cpp'
    enter 'IPv4 parser' tests/bench/formats/address_by_table.cpp
    for rules in 50 100 250 500; do enter "$rules rules" "-DRULES=$rules tests/bench/compiled/many_rules.cpp"; done
    race 2 "${all[@]}"
    printf '\n| Compiling | Seconds | Ratio | Peak MB |\n|---|---|---|---|\n'
    for name in "${names[@]}"; do
        echo "| $name | $(quotient "${best[$name]}" 1000000) | $(quotient "${best[$name]}" "${best[${names[0]}]}") |" \
            "$((memory[$name] / 1024)) |"
    done
}

# sizes COMPILER NAME SOURCE
sizes() {
    "$1" -std=c++20 -Os -Iinclude -Iexamples -Itests -c "$3" -o build/bench/sized.o
    size -A build/bench/sized.o | awk -v name="$2" '
        /^\.text/ { code += $2 }
        /^\.(rodata|data|bss)/ { tables += $2 }
        END { print name " at -Os: " code " bytes of code, " tables " of tables" }'
}

for compiler in "$@"; do
    bin=build/bench/$compiler/bin
    build "bench/$compiler" 'speed formats long_stream lua lua_tree' -DBUILD_TESTING=OFF -DAUGUR_BENCHMARKS=ON -DAUGUR_EXAMPLES=ON \
        -DCMAKE_CXX_COMPILER="$compiler" -DCMAKE_CXX_FLAGS='-O2 -DNDEBUG'
    printf '\n## %s\n\n' "$("$compiler" --version | sed -n 1p)"
    "$bin/speed" "$data/json-bench" $lua_text
    echo
    "$bin/formats" /usr/share/doc/libtomlplusplus-dev/examples/benchmark_data.toml
    echo
    "$bin/long_stream"
    race 40 augur "$bin/lua $lua_text" tree "$bin/lua_tree $lua_text" luac "luac5.4 -p $lua_text"
    echo "As a whole process, the Lua example is $(quotient "${best[luac]}" "${best[augur]}") times as fast as luac5.4 -p."
    echo "Building its syntax tree is $(quotient "${best[luac]}" "${best[tree]}") times as fast."
    sizes "$compiler" 'IPv4 parser' tests/bench/formats/address_by_table.cpp
    sizes "$compiler" 'JSON validator' tests/bench/contestants/augur_table.cpp
    sizes "$compiler" 'SPARQL Query validator' tests/bench/compiled/sparql_query.cpp
    compile_times "$compiler"
done
