#!/usr/bin/env bash
# usage: antlr.sh DATA [GRAMMAR...]
# Times parse_tree beside ANTLR's C++ runtime, on the valid texts of grammars in DATA/antlr.
set -euo pipefail
source tests/shell.sh
need jq time
data=$1
shift
(($# > 0)) || set -- pascal java_java8 sql_trino css3 verilog_verilog thrift
antlr=$(dirname "$(from_conda_forge antlr antlr=4.13.1 antlr-cpp-runtime=4.13.1)")
build example augur-grammar -DBUILD_TESTING=OFF -DAUGUR_EXAMPLES=ON -DCMAKE_BUILD_TYPE=Release
compile=(g++ -std=c++20 -O2 -DNDEBUG -w)

# peer FOLDER OUT START: ANTLR's parser, which is kept from run to run.
peer() {
    [[ ! -f $2/peer.a ]] || return 0
    local source lexer parser
    cp "$1"/*.g4 "$2"
    sed -i -E "s/(^|[^'])\bexception\b/\1exception_/" "$2"/*.g4 # its classes have a member of that name
    (cd "$2" && PATH=$antlr/bin:$PATH antlr4 -Dlanguage=Cpp -no-listener ./*.g4 >&2)
    lexer=$(basename "$2"/*Lexer.h .h) parser=$(basename "$2"/*Parser.h .h)
    for source in "$2"/*.cpp tests/bench/antlr/by_antlr.cpp; do
        "${compile[@]}" -I"$antlr/include/antlr4-runtime" -include "$2/$lexer.h" -include "$2/$parser.h" "-DLEXER=$lexer" \
            "-DPARSER=$parser" "-DSTART=$3" -c "$source" -o "$2/$(basename "$source" .cpp).o"
    done
    ar rcs "$2/peer.a" "$2"/*.o
}

# first WHO: the microseconds and the KB of the best of five new processes.
first() {
    for _ in {1..5}; do /usr/bin/time -f %M "$out/race" "$1" "$out"/texts/* 2>&1 | paste -s; done | sort -n | sed -n 1p
}

mkdir -p build/bench/antlr
"${compile[@]}" -c tests/bench/antlr/main.cpp -o build/bench/antlr/main.o
printf '| Grammar | MB/s, ANTLR | augur | Ratio | First pass in ms, ANTLR | augur | Peak MB, ANTLR | augur | Compiling: s | MB |\n'
printf '|---|---|---|---|---|---|---|---|---|---|\n'
for name in "$@"; do
    folder=$data/antlr/$name out=build/bench/antlr/$name
    antlr_texts "$folder" "$out/texts" '.tree != null'
    start=$(jq -r .start "$folder/cases.json")
    peer "$folder" "$out" "$start"
    build/example/bin/augur-grammar cpp "$folder/$(jq -r .grammar "$folder/cases.json")" --start "$start" >"$out/made.hpp" 2>/dev/null
    /usr/bin/time -f '%e %M' -o "$out/cost" "${compile[@]}" -Iinclude -include "$out/made.hpp" -DAUGUR_TRIED=my_grammar::language \
        -c tests/bench/antlr/by_augur.cpp -o "$out/augur.obj"
    g++ build/bench/antlr/main.o "$out/augur.obj" "$out/peer.a" "$antlr/lib/libantlr4-runtime.a" -o "$out/race"
    echo "$name $("$out/race" warm "$out"/texts/*) $(first antlr) $(first augur) $(<"$out/cost")"
done | awk '{
    printf "| `%s` | %.2f | %.1f | %.1f | %.1f | %.2f | %.1f | %.1f | %.0f | %.0f |\n", $1, $2, $3, $3 / $2, $4 / 1000, $6 / 1000,
        $5 / 1024, $7 / 1024, $8, $9 / 1024
    fflush()
    sum += log($3 / $2)
} END { printf "\nThe geometric mean of the ratios is %.1f.\n", exp(sum / NR) }'
