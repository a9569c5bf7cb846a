#!/usr/bin/env bash
# usage: run.sh DATA
# Holds the examples, built with ASan and UBSan, against outside verdicts. DATA has the folders that
# docs/testing.md lists.
set -euo pipefail
source tests/shell.sh
data=$1
need clang-19 libclang-rt-19-dev lua5.4 lua-penlight luarocks jq python3 python3-lib2to3 ieee-data unicode-data curl netcat-openbsd
command -v npm >/dev/null || need nodejs npm # a Node.js from elsewhere has its own, and conflicts with Debian's
build conformance 'json sparql lua toml csv ini msgpack http jsonpath python uri graphql augur-grammar' -DBUILD_TESTING=OFF -DAUGUR_EXAMPLES=ON -DCMAKE_CXX_COMPILER=clang++-19 \
    -DCMAKE_CXX_FLAGS='-O1 -DAUGUR_DETAIL_CHECKED  -fsanitize=address,undefined -fno-sanitize-recover=all'
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99
bin=build/conformance/bin
wrong=0

status_of() { "$@" >/dev/null 2>&1 && echo 0 || echo $?; }

# expect LABEL STATUS_PATTERN 'PROGRAM [FLAG]' FILE...
expect() {
    local file right=0 command
    read -ra command <<<"$3"
    for file in "${@:4}"; do
        if [[ $(status_of "${command[@]}" "$file") =~ ^($2)$ ]]; then ((++right)); else ((++wrong)) && echo "wrong: $file"; fi
    done
    echo "$1: $right of $(($# - 3))"
}

expect 'JSON accepted' 0 "$bin/json --print" "$data"/json-suite/y_*
expect 'JSON rejected' 1 "$bin/json" "$data"/json-suite/n_*
expect 'JSON either way, without a crash' '0|1|2' "$bin/json --print" "$data"/json-suite/i_*
expect 'SPARQL accepted' 0 "$bin/sparql" "$data"/sparql/valid/*
expect 'SPARQL rejected' 1 "$bin/sparql" "$data"/sparql/invalid/*

# The same suite, by the header that the grammar tool makes of the specification's grammar.
$bin/augur-grammar cpp "$data/sparql/grammar.ebnf" --start QueryUnit --start UpdateUnit --skip '[ \t\r\n]+' \
    --skip '#[^\r\n]*' --any-case '[^a].*|a.+' --namespace made >build/conformance/made.hpp
clang++-19 -std=c++20 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror -Iinclude -Iexamples -Ibuild/conformance -x c++ - -o $bin/made <<'END'
#include "made.hpp"
#include "report.hpp"
int main(int, char** argv) {
    const augur::source_text source = example::read(argv[1]);
    if (source.name.ends_with(".ru")) return !augur::validate<augur::starting_at<made::language, made::UpdateUnit>>(source.text);
    return !augur::validate<made::language>(source.text);
}
END
expect 'SPARQL accepted by the generated header' 0 $bin/made "$data"/sparql/valid/*
expect 'SPARQL rejected by the generated header' 1 $bin/made "$data"/sparql/invalid/*

tests/conformance/abnf.sh $bin "$data" || ((++wrong))
tests/conformance/antlr.sh $bin "$data/antlr" || ((++wrong))
tests/conformance/pgen.sh $bin || ((++wrong))

judge=build/conformance/graphql
npm install --silent --ignore-scripts --no-audit --no-fund --prefix $judge graphql@16.8.1
NODE_PATH=$judge/node_modules node tests/conformance/graphql.js $bin/graphql $judge 6000 || ((++wrong))

queries=build/conformance/queries
rm -rf $queries && mkdir -p $queries/{true,null}
count=0
while read -r invalid coded; do
    ((++count))
    base64 --decode <<<"$coded" >"$queries/$invalid/$count"
done < <(jq -r '.tests[] | "\(.invalid_selector) \(.selector | @base64)"' "$data/jsonpath-suite/cts.json")
jsonpath_of() { $bin/jsonpath - <"$1"; }
expect 'JSONPath accepted' 0 jsonpath_of $queries/null/*
expect 'JSONPath rejected' 1 jsonpath_of $queries/true/*

# Each of these succeeds if the example and a judge say the same about a file.
same_toml() {
    local normal='walk(if type == "object" and .type == "float" and (.value | test("[0-9]")) then .value |= tonumber else . end)'
    cmp <($bin/toml --tagged "$1" | jq -S "$normal") <(jq -S "$normal" "${1%.toml}.json")
}
same_csv() {
    cmp <($bin/csv "$1" | jq -c .) <(python3 -c 'import csv, json, sys
for row in csv.reader(open(sys.argv[1], newline="", encoding="utf-8")): print(json.dumps(row))' "$1" | jq -c .)
}
same_ini() {
    cmp <($bin/ini "$1" | sort) <(python3 -c 'import configparser, sys
read = configparser.ConfigParser(interpolation=None)
read.read(sys.argv[1], "utf-8")
for name in read:
    for key, value in read[name].items(): print(f"{name}.{key} = " + value.replace("\n", "\\n").replace("\t", "\\t"))' "$1" | sort)
}
instructions() { luac5.4 -l -p "$1" | sed -E '/^(main|function) </s/<.*> / /; s/\t\[[0-9]+\]\t/\t/; s/0x[0-9a-f]+//g'; }
same_lua() {
    $bin/lua --print "$1" >build/conformance/printed.lua
    [[ $(instructions "$1") == *RETURN* ]] && cmp <(instructions "$1") <(instructions build/conformance/printed.lua)
}

expect 'TOML with the right value' 0 same_toml "$data"/toml-suite/valid/*.toml
expect 'TOML rejected' 1 "$bin/toml --tagged" "$data"/toml-suite/invalid/*.toml
expect "CSV as Python's csv reads it" 0 same_csv /usr/share/ieee-data/*.csv
uneven=build/conformance/uneven
rm -rf $uneven && mkdir $uneven
for seed in {1..200}; do
    awk -v seed="$seed" 'function pick(choices, all) { return all[1 + int(rand() * split(choices, all, "|"))] }
    BEGIN {
        srand(seed)
        print pick("| |\t") "[first]"
        for (line = 0; line < 12; ++line)
            print pick("||| |  |    |\t|\t\t| \t") pick("Key" line "=1|k" line " : a b |k" line " =||# note|[s" line "]|[s" line "] x|[" line "=2")
    }' >"$uneven/$seed.ini"
done
expect "INI as Python's configparser reads it" 0 same_ini examples/ini/sample.ini $uneven/*.ini

# Each encoding goes into a file, beside the text of its value.
packed=build/conformance/packed
rm -rf $packed && mkdir $packed
count=0
while read -r hex value; do
    ((++count))
    printf '%b' "\\x${hex//-/\\x}" >$packed/$count.bin
    printf '%s\n' "$value" >$packed/$count.json
done < <(jq -r '.[][] | .msgpack[] + " " + (.bignum // (del(.msgpack) | if has("binary") or has("ext") or has("timestamp") then . else .[] end | tojson))' \
    "$data/msgpack-suite/msgpack-test-suite.json")
same_msgpack() {
    local printed wanted
    printed=$($bin/msgpack "$1") wanted=$(<"${1%.bin}.json")
    [[ $printed == "$wanted" ]] || { [[ ! $wanted =~ ^-?[0-9]+$ ]] && [[ $(jq -c . <<<"$printed") == "$wanted" ]]; }
}
no_prefix() {
    local size
    for ((size = $(wc -c <"$1") - 1; size >= 0; --size)); do
        [[ $(head -c $size "$1" | status_of $bin/msgpack -) == 1 ]] || return 1
    done
}
expect 'MessagePack with the right value' 0 same_msgpack $packed/*.bin
expect 'MessagePack with every prefix rejected' 0 no_prefix $packed/*.bin

# capture NAME CURL_FLAG...: what curl sends to a port that this opens on the loopback interface.
capture() {
    local port=''
    : >$packed/port
    timeout 10 nc -lvn 127.0.0.1 0 </dev/null >"$packed/$1.http" 2>$packed/port &
    while [[ ! $port ]] && kill -0 $!; do port=$(awk '/^Listening/ { print $NF }' $packed/port); done
    curl --silent --noproxy '*' --max-time 1 --header 'Expect:' "${@:2}" "http://127.0.0.1:$port/$1" || true
    wait $!
}
capture get
capture form --data 'a=1&b=two'
capture chunked --upload-file - < <(seq 30000)
cat $packed/{get,chunked,form}.http >$packed/pipelined.http
same_wherever_cut() {
    local whole size
    local -A body=([get]='0 bytes: ' [form]='9 bytes: a=1&b=two' [chunked]="$(seq 30000 | wc -c) bytes: 1\\n2\\n" [pipelined]='9 bytes: a=1')
    whole=$($bin/http <"$1") && [[ $whole == *"${body[$(basename "$1" .http)]}"* ]] || return 1
    for size in 1 2 3 7 100 4096; do [[ $($bin/http --pieces $size <"$1") == "$whole" ]] || return 1; done
}
expect "HTTP from curl, wherever it is cut" 0 same_wherever_cut $packed/*.http

/usr/bin/python3 tests/conformance/python_files.py $bin/python 300 || ((++wrong))
tests/conformance/unicode.sh || ((++wrong))

mapfile -t files < <(real_lua_files)
expect 'Lua accepted' 0 "$bin/lua" "${files[@]}"
expect 'Lua printed back with the same instructions' 0 same_lua "${files[@]}"

damaged=build/conformance/damaged
rm -rf $damaged && mkdir $damaged
lua5.4 tests/conformance/damage.lua $damaged 20 "${files[@]}"
not_syntax='no visible label|already defined|jumps into the scope|break outside a loop|unknown attribute'
not_syntax+='|assign to const|multiple to-be-closed|outside a vararg function|too many|overflow|C levels'
valid=() invalid=()
for file in "$damaged"/*; do
    if said=$(luac5.4 -p "$file" 2>&1); then valid+=("$file"); elif [[ ! $said =~ $not_syntax ]]; then invalid+=("$file"); fi
done
expect 'Damaged Lua that luac accepts' 0 "$bin/lua" "${valid[@]}"
expect 'Damaged Lua that luac rejects for its syntax' 1 "$bin/lua" "${invalid[@]}"
((wrong == 0))
