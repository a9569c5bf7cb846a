#!/usr/bin/env bash
# usage: check.sh BIN
# Runs the example programs in the folder BIN as a user would.
set -euo pipefail
# shellcheck source=tests/examples/expect.sh
source "$(dirname "$0")/expect.sh"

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
expect 0 $'my server.home = http://example.org/?a=b\nmy server.motto = \nmy server.name = café one' ini ini/sample.ini
expect 0 $'network.hosts = alpha\\nbeta\nnetwork.port = 8080' ini ini/sample.ini
expect 0 $'a.colour = #fff\na.size = 1 ; wide' ini - <<<$'[a]\n  colour = #fff  \n  size = 1 ; wide'
expect 1 '<stdin>:2:1: error: a is set twice' ini - <<<$'a = 1\nA = 2'
expect 1 "needs '=' or ':'" ini - <<<$'a =\n1'
expect 0 $'s.x = 1\ns.y = 2\ns.z = 3' ini - <<<$'[s] x\n    x=1\n  y=2\n\tz=3'
expect 0 'a = 1\n2\n\n[b] = 3' ini - <<<$'a = 1\n    2\n\n # no\n  [b] = 3\n'
expect 1 'give --one-column' csv - <<<$'Name;Preis, netto\nTee;1,50'
expect 1 'give --one-column' csv - <<<$'Title\na;b'
expect 1 'give --one-column' csv - <<<'"a";"b"'
expect 0 '["a;b","c"]' csv - <<<'"a;b",c'
expect 0 $'[]\n["a","b"]' bash -c 'csv - 2>&1 | head -2' <<<$'\na,b'
expect 1 'column 2: a quote within a field' csv - <<<'5" disk,2'
expect 0 '[12345678901234567890]' json --print - <<<'[12345678901234567890]'
expect 1 'no trailing comma' json - <<<'{"a": 1, }'
expect 1 'no comments' json - <<<'[1] // one'
expect 1 'carriage return (CR) alone' toml - <<<$'a = 1\rb = 2'
expect 1 'nanoseconds' msgpack - < <(printf '\xD7\xFF\xEE\x6B\x28\0\0\0\0\0')
expect 0 '{"map":[[1,{"float":"nan"}]]}' msgpack - < <(printf '\x81\x01\xCA\x7F\xC0\0\0')
expect 0 '"true":{"type":"bool","value":"true"},"started":{"type":"datetime","value":"1979-05-27T07:32:00Z"}' \
    toml --tagged toml/sample.toml
expect 1 "<stdin>:3:1: error: 'b' is already defined" toml --tagged - <<<$'[a]\nb.c = 1\n[a.b]'
expect 1 '<stdin>:1:5: error: there is no such date' toml - <<<'a = 2023-02-29'
expect 1 '<stdin>:1:5: error: unterminated multi-line string' toml - <<<'a = """x'
expect 0 $'["Zürich","a \\"little\\" big city, by a lake","443037"]\n["Bern","","146348"]' csv csv/sample.csv
expect 0 $'["",""]\n["a\\nb",""]' csv - < <(printf ',\n"a\nb",')
expect 0 'record 2 has 0 fields' csv - <<<$'a\n\nb' 
expect 1 'line 1, column 4: unexpected' csv - <<<'"a"b'
expect 1 'give --one-column' csv - <<<'a;b'
expect 0 $'local a <const> = - (1 + 2);\nif a then\n    f("x");\nend;' lua --print - <<<'local a<const> =-(1+2) if a then f"x" end'
request() { printf '%b' "POST /a HTTP/1.1\r\nHost: h\r\n$1"; }
expect 0 $'3 bytes: a\\r\\n\nPOST /a HTTP/1.1\n  host: h\n  0 bytes' http < <(request 'Content-Length: 3, 3\r\n\r\na\r\n' && request '\r\n')
expect 0 '11 bytes: ab012345678' http --pieces 1 < <(request 'Transfer-Encoding: Chunked\r\n\r\n1;x="y"\r\na\r\nA\r\nb012345678\r\n0\r\nT: v\r\n\r\n')
expect 1 'two different lengths' http < <(request 'Content-Length: 1\r\nContent-Length: 2\r\n\r\nab')
expect 1 'both a length and a coding' http < <(request 'Content-Length: 1\r\nTransfer-Encoding: chunked\r\n\r\n')
expect 1 'only be coded as chunked' http < <(request 'Transfer-Encoding: gzip\r\n\r\n')
expect 1 'this is no length' http < <(request 'Content-Length: +1\r\n\r\na')
expect 1 'more than one Host' http < <(request 'host: i\r\n\r\n')
expect 1 'there is no Host' http < <(printf 'GET / HTTP/1.1\r\n\r\n')
expect 1 'line 3, column 2 (offset 28)' http < <(request 'A : b\r\n\r\n')
expect 1 'line 4, column 1' http < <(request 'A: b\r\n c\r\n\r\n')
for codings in ,chunked gzip,,chunked 'foo;a=1, chunked'; do
    expect 0 '1 bytes: a' http < <(request "Transfer-Encoding: $codings\r\n\r\n1\r\na\r\n0\r\n\r\n\r\n")
done
expect 1 'this is no host' http < <(printf 'GET / HTTP/1.1\r\nHost: a b/c@d\r\n\r\n')
expect 1 'line 1, column 5' http < <(printf 'GET foo#"<> HTTP/1.1\r\nHost: a\r\n\r\n')
expect 0 'GET http://[::1]:80/a?b' http < <(printf 'GET http://[::1]:80/a?b HTTP/1.1\r\nHost: [::1]:80\r\n\r\n')
expect 1 '1 byte is missing' http < <(request 'Content-Length: 3\r\n\r\nab')
expect 1 'longer than the limit' http < <(request 'Transfer-Encoding: chunked\r\n\r\nFFFFFFF\r\n')
expect 0 '{"a":[-1,300,1.5,null],"b":{"binary":"00-ff"}}' msgpack - < <(printf '\x82\xA1a\x94\xFF\xCD\x01\x2C\xCA\x3F\xC0\0\0\xC0\xA1b\xC4\x02\0\xFF')
expect 1 '(offset 1): the count' msgpack - < <(printf '\xDD\xFF\xFF\xFF\xFF\xC0')
expect 1 'deeper than the limit' msgpack - < <(printf '\x91%.0s' {1..9999} && printf '\xC0')
expect 0 $'4:1 Book  A book that can be lent.\n15:1 Item\n16:1 cached\n19:1 Shelf  # What' graphql --outline graphql/sample.graphql
expect 0 $'  title: String! # as on the cover\n  # In the order of the title page.\n  authors(\n' graphql --format graphql/sample.graphql
expect 0 $'{\n  a(x: [1, 2], y: # b\n  $c) # d\n  ... on E {\n    f\n  }\n}\n# g' graphql --format - <<<$'{a(x:[1 2] y:# b\n$c)# d\n...on E{f}}\n# g'
expect 1 '<stdin>:2:13: error' graphql - <<<$'{ a(x: ) }\ntype T { x: }'
expect 1 "expected '{', '@' or 'implements'" graphql - <<<'extend type T'
expect 1 '1:10: error' graphql - <<<'fragment on on T { a }'
expect 1 '0x1F' graphql - <<<'{ a(x: 0x1F) }'
expect 0 '' graphql --dialect - <<<'{ a(x: 0x1F) } // b'
expect 0 '14 hours' outline outline/sample.txt
expect 0 '' lua lua/sample.lua
expect 1 "did you mean 'then'?" lua - <<<'if x thne y() end'
expect 0 '' sparql sparql/sample.rq
expect 0 '' sparql - <<<'\u0041SK { ?caf\u00E9 <a\u00E9> "\u00E9\u0022\U0001F600" }'
expect 1 'invalid escape' sparql - <<<'ASK { ?s ?p "\uD800" }'
expect 1 "unexpected '.'" sparql - <<<'ASK FROM :a.'
expect 0 '' sparql - <<<$'ASK { [ # none\n ] ?p ( # none\n ) }'
printf 'INSERT # what\n DATA { <a> <b> <c> }' >"$work/comment.ru"
expect 0 '' sparql "$work/comment.ru"
expect 0 '' lua - < <(printf 'x="caf\xE9\0"\n')
expect 1 'unexpected' lua - < <(iconv -t UTF-16LE <<<'x = 1')
expect 0 "'DISTINCT'" sparql --complete 10 - <<<'SELECT DIS'
expect 1 "to match this '{'" sparql - <<<'ASK { ?a ?b ?c'

expect 0 $'host: example.com\nport: 80\npath: /' uri http://example.com:80/
expect 0 $'user: me:80\nhost: [::1]\npath: \nquery: a' uri 'x://me:80@[::1]?a'
expect 0 'path: a/b:c' uri - < <(printf a/b:c)
expect 1 "1:12: error: unexpected path '/'; expected '@'" uri http://h:8x/
expect 0 $'child: name\ndescendant: slice index filter' jsonpath '$.a ..[1 :2, 3 ,?count(@.*) > 1 && !@.b]'
expect 1 'must be compared' jsonpath '$[?length(@)]'
expect 1 error jsonpath '$.a '

expect 0 '' python - <<<$'match = 1\nmatch (match):\n    case [a, *_] if a: (b, c.d), e[0] = f(g, h=1)'
expect 1 '1:5: error' python - <<<'f() = 1'
expect 1 '1:3: error' python - <<<"x='''a'"
expect 1 'malformed number' python - <<<'0or 1'
expect 1 'malformed number' python - <<<'with 1as a: pass'
expect 0 '' python - <<<'00or 1if 0o1else 0xfor a'
expect 1 '3:1: error: this indentation depends' python - <<<$'if a:\n\tb\n        c'
expect 1 '3:1: error: this indentation depends' python - <<<$'if a:\n        if b:\n\t\tc'
expect 0 '' python - <<<$'if a:\n\tif b:\n\t    c\n  # d\n\te\nf'
expect 0 '' python - <<<$'if a:\n\\\n  x=1\nwith a as *b: pass'
expect 0 '' python - <<<$'# coding: latin-1, or coding: utf-8\n# coding: utf-8\n\xE9 = 1'
expect 0 '' python - <<<$'# coding: Utf-8\nж = 1'
expect 2 'cannot decode cp1251' python - <<<$'# coding: cp1251\n\xE6 = 1'
expect 0 $'def f 1\ndef g 3' python --outline - <<<$'def f():\r  pass\rdef g(): pass\r\n\r'
expect 1 $'class A 1\n  def f 2\n  def g 4\ndef h 6' python --outline - <<<$'class A:\n  def f(a:\n    x = [1,\n  def g():\n    if x:\ndef h(): pass'
expect 0 "'elif'" python --complete 5:5 - <<<$'f(\ndef g():\n  if a:\n    b\n  el'

((failures == 0))
