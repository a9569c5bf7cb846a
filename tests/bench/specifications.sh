#!/usr/bin/env bash
# usage: specifications.sh DATA [CHECKOUT]
# Times the validators that the grammar tool makes of RFCs, beside the Lua example, and beside those of another checkout.
set -euo pipefail
source tests/shell.sh
source tests/bench/common.sh
need jq
data=$1 other=${2:-} out=build/bench/specifications
mkdir -p $out
compile=(g++ -std=c++20 -O2 -DNDEBUG -w -Iexamples tests/bench/validating.cpp)

grep -ohP 'https?://[\w./?=&#:~-]+[\w/]' /var/lib/dpkg/status | sort -u | tr '\n' '\0' >$out/uri.texts
jq -j '.tests[] | select(.invalid_selector | not) | .selector + "\u0000"' "$data/jsonpath-suite/cts.json" >$out/jsonpath.texts
LC_ALL=C grep -ohP '^Maintainer: \K[ -~]+<[^:@]+@[^@]+>$' /var/lib/dpkg/status | sort -u | tr '\n' '\0' >$out/mail.texts
sed -z 's/.*<//; s/>//' $out/mail.texts >$out/mail.bare.texts
sed 's/$/\r/; s/^--\r$/\x00/' tests/bench/call.sip | sed -z 's/^\n//' >$out/sip.texts
printf '\0' | cat $lua_text - >$out/lua.texts

# validator CHECKOUT NAME START PROGRAM
validator() {
    (cd "$1" && ./run grammar cpp "$data/abnf/$2.abnf" --start "$3") >$out/made.hpp 2>/dev/null
    "${compile[@]}" "-I$1/include" -include $out/made.hpp -DLANGUAGE=my_grammar::language -o "$out/$4"
}
"${compile[@]}" -Iinclude -o $out/lua
programs=(lua)
for each in uri:URI-reference jsonpath:jsonpath-query mail:address-list sip:SIP-message; do
    name=${each%:*}
    validator . "$name" "${each#*:}" "$name" && programs+=("$name")
    [[ $other && $name =~ uri|jsonpath ]] && validator "$other" "$name" "${each#*:}" "$name.other" && programs+=("$name.other")
    [[ $name == mail ]] && cp $out/mail $out/mail.bare && programs+=(mail.bare)
done

for _ in 1 2 3; do
    for program in "${programs[@]}"; do echo "$program $("$out/$program" "$out/${program%.other}.texts")"; done
done | awk -v names="${programs[*]}" '
    NF < 2 { exit 1 }
    $2 > best[$1] { best[$1] = $2 }
    END {
        print "| Validating | MB/s | Over Lua |\n|---|---|---|"
        for (at = 1; at <= split(names, all); ++at) printf "| %s | %.1f | %.3f |\n", all[at], best[all[at]], best[all[at]] / best["lua"]
    }'
