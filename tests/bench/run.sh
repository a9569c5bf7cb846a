#!/usr/bin/env bash
# usage: run.sh DATA [COMPILER...], or run.sh DATA --beside COMMIT [COMPILER]
# Prints the figures of docs/performance.md. DATA has json-bench/, with the three files of nativejson-benchmark.
set -euo pipefail
source tests/shell.sh
data=$1
shift
[[ ${1:-} != --beside ]] || exec tests/bench/beside.sh "$data" "${@:2}"
(($# > 0)) || set -- g++ clang++-19
source tests/bench/common.sh

compile_times() {
    local compile="$1 -std=c++20 -O2 -w -Iinclude -Iexamples -Itests -c -o build/bench/timed.o" name rules names=() all=()
    enter() { names+=("$1") && all+=("$1" "$compile $2"); }
    enter "PEGTL's JSON validator" tests/bench/contestants/pegtl.cpp
    enter 'The header alone' '-x c++ include/augur/augur.hpp'
    enter 'The lean header alone' '-x c++ include/augur/core.hpp'
    enter "The README's program" build/bench/readme.cpp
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

# python_trees BIN LABEL FILE...
python_trees() {
    local ours theirs
    ours=$("$1/python_tree" "${@:3}")
    theirs=$(/usr/bin/python3 -c 'import ast, sys, timeit
texts = [open(name, "rb").read() for name in sys.argv[1:]]
print(min(timeit.repeat(lambda: [bool(ast.parse(text)) for text in texts], "gc.enable()", repeat=5, number=1, globals={"gc": __import__("gc")})))' "${@:3}")
    echo "Python trees of $2: $(quotient "$ours" 0.001) ms, $(quotient "$theirs" "$ours") times as fast as ast.parse"
}

# sizes COMPILER NAME SOURCE [LEVEL]
sizes() {
    "$1" -std=c++20 "${4:--Os}" -Iinclude -Iexamples -Itests -c "$3" -o build/bench/sized.o
    size -A build/bench/sized.o | awk -v name="$2 at ${4:--Os}" '
        /^\.text/ { code += $2 }
        /^\.(rodata|data|bss)/ { tables += $2 }
        END { print name ": " code " bytes of code, " tables " of tables" }'
}

for compiler in "$@"; do
    bin=build/bench/$compiler/bin
    build "bench/$compiler" 'speed formats long_stream uri_speed matches places python_tree lua lua_tree' -DBUILD_TESTING=OFF -DAUGUR_BENCHMARKS=ON \
        -DAUGUR_EXAMPLES=ON -DAUGUR_BOOST_URL_DIR="$(boost_1_81)" \
        -DCMAKE_CXX_COMPILER="$compiler" -DCMAKE_CXX_FLAGS='-O2 -DNDEBUG'
    printf '\n## %s\n\n' "$("$compiler" --version | sed -n 1p)"
    "$bin/speed" "$data/json-bench" $lua_text
    echo
    "$bin/formats" "$toml_text"
    echo
    "$bin/uri_speed"
    "$bin/matches"
    "$bin/places"
    python_trees "$bin" 'the top folder of the library' /usr/lib/python3.11/*.py
    python_trees "$bin" _pydecimal.py /usr/lib/python3.11/_pydecimal.py
    "$bin/long_stream"
    race 40 augur "$bin/lua $lua_text" tree "$bin/lua_tree $lua_text" luac "luac5.4 -p $lua_text"
    echo "As a whole process, the Lua example is $(quotient "${best[luac]}" "${best[augur]}") times as fast as luac5.4 -p."
    echo "Building its syntax tree is $(quotient "${best[luac]}" "${best[tree]}") times as fast."
    readme_program >build/bench/readme.cpp
    sizes "$compiler" "The README's program" build/bench/readme.cpp -O2
    sizes "$compiler" 'IPv4 parser' tests/bench/formats/address_by_table.cpp
    sizes "$compiler" 'JSON validator' tests/bench/contestants/augur_table.cpp
    sizes "$compiler" 'SPARQL Query validator' tests/bench/compiled/sparql_query.cpp
    compile_times "$compiler"
done
printf '\n## The headers of the grammar tool\n\n'
tests/bench/specifications.sh "$data"
echo
tests/bench/antlr.sh "$data"
