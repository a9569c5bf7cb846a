#!/usr/bin/env bash
# usage: beside.sh DATA COMMIT [COMPILER]
# Prints today's speeds and compile times as ratios of those of a commit. Each side has its own benchmarks and examples,
# and they take turns.
set -euo pipefail
source tests/shell.sh
source tests/bench/common.sh
data=$1 compiler=${3:-g++} old=build/bench/$(git rev-parse --short "$2^{commit}")
mkdir -p "$old"
git archive "$2" | tar -x -C "$old"

out=build/bench/beside-$compiler
for side in "$old" .; do
    folder=$out/$(basename "${side/#./today}")
    cmake -S "$side" -B "$folder" -G Ninja --log-level=WARNING -DBUILD_TESTING=OFF -DAUGUR_BENCHMARKS=ON \
        -DCMAKE_CXX_COMPILER="$compiler" -DCMAKE_CXX_FLAGS='-O2 -DNDEBUG -w' >/dev/null
    cmake --build "$folder" --parallel "$(nproc)" --target speed formats >&2
done

# speeds FOLDER: a name and a speed on each line.
speeds() {
    "$1/bin/formats" "$toml_text" | awk -F ' *[|] *' '$4 + 0 > 0 { print $2 ", " $3 "\t" 1 / $4 }'
    "$1/bin/speed" "$data/json-bench" "$lua_text" | awk -F ' *[|] *' '
        $2 ~ /^(JSON, MB.s|Lua|Input)$/ { table = $2 }
        table ~ /^JSON/ && $3 + 0 > 0 { print "JSON, " $2 "\t" ($3 * $4 * $5) ^ (1 / 3); print "100 bytes, " $2 "\t" 1 / $7 }
        table == "Lua" && $3 + 0 > 0 { print "Lua, " $2 "\t" $3 }'
}
rm -f "$out"/{old,today}.txt
for _ in 1 2 3; do # the best of each, since a machine's speed drifts
    speeds "$out/$(basename "$old")" >>"$out/old.txt"
    speeds "$out/today" >>"$out/today.txt"
done
printf '| Speed | Today over %s |\n|---|---|\n' "$2"
awk -F '\t' '
    NR == FNR { if ($2 > old[$1]) old[$1] = $2; next }
    !($1 in today) { names[++count] = $1 }
    $2 > today[$1] { today[$1] = $2 }
    END { for (at = 1; at <= count; ++at) if (names[at] in old) printf "| %s | %.2f |\n", names[at], today[names[at]] / old[names[at]] }
' "$out"/{old,today}.txt

readme_program >"$out/readme.cpp"
printf '\n| Compiling | Seconds | Today over %s | Peak MB | Over %s |\n|---|---|---|---|---|\n' "$2" "$2"
for source in "$PWD/$out/readme.cpp" examples/{json,uri,toml,lua}/main.cpp examples/sparql/parser.cpp \
    "$PWD"/tests/bench/compiled/{ipv6,conflict}.cpp; do
    compile="$compiler -std=c++20 ${LEVEL:--O2} -DCONFLICT -w -c -o $out/timed.o"
    theirs=$old/$source
    [[ $source != /* ]] || theirs=$source
    race 2 old "$compile -I$old/include -I$old/examples $theirs" today "$compile -Iinclude -Iexamples $source"
    echo "| $(basename "$(dirname "$source")")/$(basename "$source") | $(quotient "${best[today]}" 1000000) |" \
        "$(quotient "${best[today]}" "${best[old]}") | $((memory[today] / 1024)) | $(quotient "${memory[today]}" "${memory[old]}") |"
done

printf '\n| Compiling at -O0 -g | Seconds | Today over %s | Object in KB | Over %s |\n|---|---|---|---|---|\n' "$2" "$2"
for source in "$PWD/$out/readme.cpp" examples/{json,uri,toml,lua}/main.cpp examples/sparql/parser.cpp; do
    compile="$compiler -std=c++20 -O0 -g -w -c"
    theirs=$old/$source
    [[ $source != /* ]] || theirs=$source
    race 2 old "$compile -I$old/include $theirs -o $out/old.o" today "$compile -Iinclude $source -o $out/today.o"
    size=$(wc -c <"$out/today.o")
    echo "| $(basename "$(dirname "$source")")/$(basename "$source") | $(quotient "${best[today]}" 1000000) |" \
        "$(quotient "${best[today]}" "${best[old]}") | $((size / 1024)) | $(quotient "$size" "$(wc -c <"$out/old.o")") |"
done
echo
tests/bench/specifications.sh "$data" "$old"
