#!/usr/bin/env bash
# usage: check_grammar_tool.sh BIN COMPILER [FLAG...]
# Runs the grammar tool as a user would, and compiles the headers that it writes.
set -euo pipefail
# shellcheck source=tests/examples/expect.sh
source "$(dirname "$0")/expect.sh"
cd grammar_tool
tool() { augur-grammar "$@"; }
settings=(settings.ebnf --skip '\s+' --any-case 'set')

expect 1 'sums.bnf:2:1: error: left recursion in rule T' tool check sums.bnf
expect 1 'with --rewrite' tool check sums.bnf
expect 1 'with --lookahead 3' tool check - <<<'S -> a b c | a b d'
expect 0 'no conflict' tool check - --lookahead 3 <<<'S → a b c | a b d'
expect 0 'no conflict' tool check - < <(iconv -t UTF-16 settings.ebnf)
expect 1 'with --contextual' tool check - <<<$'pair ::= KEY "=" REST\nKEY ::= [a-z]+\nREST ::= [^#xA]+'
expect 1 '<stdin>:1:1: error: token Y (/[0-9][0-9]/) in rule date is dead' tool check - <<<$'date ::= Y Y M\nY ::= [0-9] [0-9]\nM ::= [0-9] [0-9] [0-9]'
expect 0 $'2  E\' → \'+\' T E\'\n3  E\' → ε\n4  T → \'a\' T \'b\'' tool table - <<<$'E ::= TE\'\nE\' ::= + T E\'\n  | epsilon\nT ::= aTb | id'
expect 0 $'1  list → item \':=\' list\n2  list → ε' tool table - <<<$'<list> ::= <item> := <list> |\n<item> ::= "|"'
expect 0 $'E\n  E\n    T\n      number \'9\'\n  \'-\'\n  T' tool parse sums.bnf --rewrite '9 - 3'
expect 0 $'S\n  \'a\'\n  \'b\'\n  \'d\'' tool parse - 'a b d' --lookahead 3 <<<'S -> a b c | a b d'
expect 0 "REST 'b c'" tool parse - 'a=b c' --contextual <<<$'pair ::= KEY "=" REST\nKEY ::= [a-z]+\nREST ::= [^#xA]+'
expect 0 "STRING '\"é\"'" tool parse "${settings[@]}" - <<<'SET à1 = [-1 "é"]; default'
expect 1 "<stdin>:2:3: error: unexpected NUMBER '1'; expected '='" tool parse "${settings[@]}" - <<<$'set\na 1'
expect 0 "'Go  on'" tool parse - 'Go  on' --skip ' ' --any-case '.+' <<<"a ::= 'GO ON'"
expect 1 ":1:1: error: unterminated LONG" tool parse - "'''abc' ." --skip ' ' <<'END'
s ::= (SHORT | LONG) "."
SHORT ::= "'" [^']* "'"
LONG ::= "'''" (("'" | "''")? [^'])* "'''"
END
expect 1 'give --skip' tool parse settings.ebnf 'set a=1'
expect 0 '&lt;b&gt;' tool report - <<<"a ::= '<b>' | '<b>' 'c'"
expect 1 "'\\x1B[2J'" tool check - <<<$'a ::= "\e[2J" | "\e[2J"'
expect 1 '<stdin>:2:11: error: no rule is called c' tool check - <<<$'a ::= b\nb ::= "x" c'
expect 1 '<stdin>:2:1: error: unexpected' tool check - <<<$'a ::= ("x"\nb ::= "y"'
expect 1 'has another definition on line 1' tool check - <<<$'a ::= "x"\na ::= "y"'
expect 1 'cannot contain itself' tool check - <<<$'a ::= B\n@terminals\nB ::= "x" B?'
expect 1 'must be single characters' tool check - <<<'a ::= [a-z]+ - "if"'
expect 1 'limit of 100' tool check - <<<"a ::= $(printf '(%.0s' {1..999})'x'"
expect 1 'longer than' tool check - < <(echo 'a ::= T40 @terminals T0 ::= "xy"' && for n in {1..40}; do echo "T$n ::= T$((n - 1)) T$((n - 1))"; done)
expect 2 'malformed at offset 0' tool check sums.bnf --skip '('
expect 2 'no rule is called X' tool check sums.bnf --start X
expect 2 'cannot open it' tool check none.bnf
expect 0 'usage:' tool --help

# Lost sentences, and remedies that the tool chooses.
expect 0 "'a'" tool parse - aa <<<"r ::= 'a' #x61"
expect 0 "warning: 'ab' is lost: in rule r, the longest match is 'ab'" tool check - <<<"r ::= 'a' 'b' | 'ab' 'c'"
expect 0 "'\"=\"=' is lost" tool check - <<<"r ::= '\"' [^\"]* '\"' '='"
expect 0 "'b'" tool parse - ab --settle <<<"r ::= 'a' 'b' | 'ab' 'c'"
expect 0 'Chosen: the option rewrite' tool check sums.bnf --settle
expect 1 "error: 'aaaa' is lost" tool check - <<<'r = "a" r "a" / ""'
# The cause lies within another guard, and the remedy must not make a long list a deep one.
array=$'line = ws "k=" val / ws\nval = DIGIT / "[" [vals] ws "]"\nvals = ws val ws "," vals / ws val ws [","]\nws = *SP'
expect 0 'no lost sentence' tool check - <<<"$array"
printf 'k=[%s1 , ]' "$(printf '1, %.0s' {1..20000})" >"$work/long.txt"
expect 0 line tool parse - "$work/long.txt" --keep ws <<<"$array"
# A kept token that runs too far is opened, and still yields its text.
expect 0 'struct body : as_text<' tool cpp - --keep body <<<$'s = 3"-" body 3"-"\nbody = *"a" *(1*2"-" 1*"a") [1*2"-"]'
expect 0 'no lost sentence' tool check - <<<$'e = "x" / "(" e ")" / both\nboth = e "&" e'
expect 0 'no lost sentence' tool check - --settle --start r --start s <<<$'r ::= "x"\ns ::= "a" "b" | "ab" "c"'
expect 0 'item not empty' tool parse - '(()(x))' <<<'item = "(" *item ")" / ["x"]'
expect 0 body tool parse - $'a\r\n\r\nb' <<<'body = *(*998VCHAR CRLF) *998VCHAR'

# Other notations.
abnf=$'  List = 1#Item 0<none>\r\n  item = %s"a" 2*3%d48-57\r\n    / "(" list ")" ; nested\r\n  ITEM =/ "B" %b1000011.1000100\r\n  unused = <words> missing'
expect 0 List tool parse - 'a12 , ,(bCD),' --start list <<<"$abnf"
expect 0 List tool parse - 'bCD,a123' <<<"$abnf"
expect 1 '1:1: error' tool parse - A12 <<<"$abnf"
expect 1 '<stdin>:5:12: error: the start needs this' tool check - --start unused <<<"$abnf"
expect 1 '<stdin>:1:9: error: no rule is called b' tool check - <<<'a = "x" b'
expect 0 "whole number '12'" tool parse - '12+3' <<<$'sum = whole number, { "+", whole number } ; (* ISO *)\nwhole number = digit, { digit } ;\ndigit = "1" | "2" | "3" ;'
expect 0 "'<bab'" tool parse - '<bab' <<<$'s = "<", any small letter - first letter, 2 * any small letter ;\nany small letter = "a" | "b" ;\nfirst letter = "a" ;'
expect 0 "name 'go'" tool parse - 'f ( go )' --skip ' ' <<<$'Call = name "(" [ name ] `)` .\nname = "a" … "z" { "a" … "z" } .'
expect 0 'no conflict' tool check - <<<$'Sum = [ sign ] "1" { op "1" } .\nsign = "-" | "!" .\nop = "*" | sign .'
expect 0 Empty tool parse - ';' <<<$'Line = ( "x" | Empty ) ";" .\nEmpty = .'
expect 1 'only described in words' tool check - <<<$'Line = Any ";" .\nAny = /* any character */ .'
expect 0 "NAME 'y'" tool parse - $'if x:\n  y\n' --settle --layout EOL,IN,OUT <<<$'top: line*\nline: NAME EOL | \'if\' NAME \':\' EOL IN line+ OUT'
for other in 'sum <- term ("+" term)*' $'%%\nsum : sum \'+\' term { $$ = 1; } ;' $'grammar Sum;\nsum : TERM ;'; do
    expect 1 'not a notation that the tool knows. The tool reads ABNF' tool check - <<<"$other"
done

# The manual quotes what the tool makes of its ABNF.
page=../../docs/from-a-specification.md
# shellcheck disable=SC2016 # the backquotes are Markdown's
sed -n '/^```abnf/,/^```$/{/```/d;p}' $page >"$work/pages.abnf"
tool cpp "$work/pages.abnf" --keep unit --keep pages --keep number --namespace printing >"$work/pages.txt" 2>&1
expect 0 'struct language' cat "$work/pages.txt"
expect 1 '' grep -vxFf $page -e '#pragma once' "$work/pages.txt"

# The headers compile, and their types give the tables and the trace that the tool shows.
tool cpp sums.bnf --rewrite --namespace sums >"$work/sums.hpp"
tool cpp "${settings[@]}" --namespace my::settings >"$work/settings.hpp"
tool cpp mailbox.abnf --keep domain --namespace mail >"$work/mail.hpp" 2>/dev/null
tool cpp - --namespace odd >"$work/odd.hpp" <<<$'class ::= seq (action | EOF)\nseq ::= \')"\\\' "??/"\naction ::= "é"\nEOF ::= [0-9]'
"${@:2}" -Wall -Wextra -Werror "-I$work" -x c++ - -o "$work/typed" <<'END'
#include <augur/inspect.hpp>
#include "mail.hpp"
#include "odd.hpp"
#include "settings.hpp"
#include "sums.hpp"
#include <iostream>
static_assert(augur::validate<odd::language>(")\"\\?\?/é"));
static_assert(augur::validate<my::settings::language>("SET à1 = [-1 \"é\"]; default"));
static_assert(augur::validate<mail::language>("A (b (c)) d <e.f @g>") && !augur::validate<mail::language>("a b@c"));
int main(int count, char**) {
    if (count > 1) std::cout << augur::trace_parse<sums::language>("9-3*2").to_string();
    else std::cout << augur::predict_table<sums::language>() << "\nLL table\n\n" << augur::ll_table<sums::language>();
}
END
expect 0 "E' → '-' T E'" "$work/typed"
expect 0 "$("$work/typed")" tool table sums.bnf --rewrite
expect 0 "$("$work/typed" trace)" tool parse sums.bnf 9-3*2 --rewrite --trace

((failures == 0))
