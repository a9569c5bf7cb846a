#!/usr/bin/env bash
# usage: abnf.sh BIN DATA
# Holds the URI example, and the headers that the grammar tool makes of ABNF, against a recogniser of that ABNF.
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
    printf '%s, from %s: ' "$2" "$4"
    $out/judge "$3" "$4" 10000 | $out/parser
}

# made FILE RULE [OPTION...]
made() {
    "$bin/augur-grammar" cpp "$1" --start "$2" "${@:3}" >$out/made.hpp 2>$out/said.txt || { cat $out/said.txt && false; }
    agree $out/made.hpp my_grammar::language "$1" "$2"
}

agree examples/uri/grammar.hpp uri::URI_reference "$data/abnf/uri.abnf" URI-reference -O1
made "$data/abnf/json.abnf" JSON-text
made "$data/abnf/jsonpath.abnf" jsonpath-query
made "$data/abnf/uri.abnf" URI-reference
kept=()
for rule in scheme userinfo host port path-abempty path-absolute path-rootless path-noscheme query fragment; do kept+=(--keep "$rule"); done
made "$data/abnf/uri.abnf" URI-reference "${kept[@]}"
made "$data/abnf/uri.abnf" URI-reference "${kept[@]}" --keep IPv4address --keep reg-name --keep segment
made examples/grammar_tool/mailbox.abnf mailbox
