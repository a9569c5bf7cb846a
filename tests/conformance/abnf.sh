#!/usr/bin/env bash
# usage: abnf.sh BIN DATA
# Holds the URI example, and the headers that the grammar tool makes of ABNF and EBNF, against a plain recogniser.
set -euo pipefail
bin=$1 data=$2 out=build/conformance/abnf
mkdir -p $out
compile=(g++ -std=c++20 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror -DAUGUR_DETAIL_CHECKED -Iinclude -Iexamples -Itests)
"${compile[@]}" -O1 tests/conformance/abnf_judge.cpp -o $out/judge

# agree HEADER GRAMMAR FILE RULE [FLAG...]
agree() {
    "${compile[@]}" "${@:5}" -include "$1" "-DLANGUAGE=$2" -x c++ - -o $out/parser <<'END'
#include <iostream>
int main() {
    int right = 0, all = 0, valid = 0;
    for (std::string verdict, hex; std::cin >> verdict >> hex; ++all) {
        std::string text;
        for (std::size_t at = 1; at < hex.size(); at += 2) text += static_cast<char>(std::stoi(hex.substr(at, 2), nullptr, 16));
        valid += verdict == "1";
        if (augur::validate<LANGUAGE>(text).has_value() == (verdict == "1")) ++right;
        else if (all - right < 5) std::cout << "wrong: " << augur::printable(text) << '\n';
    }
    std::cout << right << " of " << all << ", of which " << valid << " are valid\n";
    return right != all || valid == 0 || valid == all;
}
END
    printf '%s, from %s%s: ' "$(basename "$3")" "$4" "${how:-}"
    $out/judge "$3" "$4" "${TEXTS:-2000}" "$(grep -q byte_mode "$1" && echo bytes || echo characters)" | $out/parser
}

# made FILE RULE [OPTION...]
made() {
    "$bin/augur-grammar" cpp "$1" --start "$2" "${@:3}" >$out/made.hpp 2>$out/said.txt || { cat $out/said.txt && false; }
    agree $out/made.hpp my_grammar::language "$1" "$2"
}

# keeping FILE RULE STEP: the same, with one in STEP of its rules kept.
keeping() {
    local kept how=", with one rule in $3 kept"
    mapfile -t kept < <(grep -oP '^\s*\K[A-Za-z][\w-]*(?=\s*=[^/])' "$1" | awk -v step="$3" 'NR % step == 0 { print "--keep\n" $0 }')
    made "$1" "$2" "${kept[@]}"
}

how=', by the example' agree examples/uri/grammar.hpp uri::URI_reference "$data/abnf/uri.abnf" URI-reference -O1
for each in json:JSON-text jsonpath:jsonpath-query uri:URI-reference mail:address-list mail:date-time sip:SIP-message cddl:cddl \
    syslog:SYSLOG-MSG imap:command imap:response; do
    made "$data/abnf/${each%:*}.abnf" "${each#*:}"
    keeping "$data/abnf/${each%:*}.abnf" "${each#*:}" 3
done
TEXTS=60 made "$data/abnf/dhall.abnf" complete-dhall-file # its comments are so ambiguous that they take cubic time
made examples/grammar_tool/mailbox.abnf mailbox
made "$data/ebnf/xml.ebnf" document --settle
made "$data/ebnf/semver.bnf" 'valid semver' --settle --no-skip
