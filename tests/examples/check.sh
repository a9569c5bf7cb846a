#!/usr/bin/env bash
# usage: check.sh BIN
# Runs the example programs in the folder BIN as a user would.
set -euo pipefail
PATH=$(realpath "$1"):$PATH
cd "$(dirname "$0")/../../examples"
failures=0
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# expect STATUS TEXT COMMAND...: the command exits with STATUS, and prints TEXT among other things.
expect() {
    local status=0 printed
    printed=$("${@:3}" 2>&1) || status=$?
    [[ $status == "$1" && $printed == *"$2"* ]] && return
    printf '%s: status %s, expected %s with: %s\n%s\n' "${*:3}" "$status" "$1" "$2" "$printed"
    failures=$((failures + 1))
}

expect 0 'valid JSON' json json/sample.json
expect 0 '{"name":"Zürich","population":443037,"position":[47.3769,8.5417],' json --print json/sample.json
expect 0 '"Zürich"' json --print - < <(iconv -t UTF-16 json/sample.json)
expect 1 "<stdin>:1:4: error: missing ','" json - <<<'[1 2, 3]'
expect 2 'no.json: cannot open it' json no.json
expect 2 'it is a directory' json json
expect 0 $'1\n[2]' json_lines a <<<$'{"a": 1}\n{"b": 0}\n{"a": [2]}'
expect 1 'line 2, column 2' json_lines a <<<$'{"a": 1}\n{]'
expect 0 $'4\n512\n-4' calculator 9-3-2 2^3^2 -2^2
expect 1 'expected an expression' calculator '1 +'
expect 0 'example.org:8080' config
expect 0 '1 2 5 9 3' small_language small_language/sample.txt
expect 0 'network.hosts = beta' ini ini/sample.ini
expect 1 '<stdin>:2:1: error: a is set twice' ini - <<<$'a = 1\na = 2'
expect 1 'unexpected end of line' ini - <<<$'a =\n1'
expect 0 '14 hours' outline outline/sample.txt
expect 0 '' lua lua/sample.lua
expect 1 "did you mean 'then'?" lua - <<<'if x thne y() end'
expect 0 '' sparql sparql/sample.rq
expect 0 '' sparql - <<<'\u0041SK { ?caf\u00E9 <a\u00E9> "\u00E9\u0022\U0001F600" }'
expect 1 'invalid escape' sparql - <<<'ASK { ?s ?p "\uD800" }'
expect 0 '' sparql - <<<$'ASK { [ # none\n ] ?p ( # none\n ) }'
printf 'INSERT # what\n DATA { <a> <b> <c> }' >"$work/comment.ru"
expect 0 '' sparql "$work/comment.ru"
expect 0 '' lua - < <(printf 'x="caf\xE9\0"\n')
expect 1 'unexpected' lua - < <(iconv -t UTF-16LE <<<'x = 1')
expect 0 "'DISTINCT'" sparql --complete 10 - <<<'SELECT DIS'
expect 1 "to match this '{'" sparql - <<<'ASK { ?a ?b ?c'

((failures == 0))
