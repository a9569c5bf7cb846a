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
expect 1 'its tokens take more than 100000 bytes' tool cpp - --notation antlr < <(
    echo "grammar big; s: A B C D E F G H; fragment X: [$(printf '\\u%04X' $(seq 256 2 5256))];"
    for name in A B C D E F G H; do echo "$name: '$name' X;"; done
)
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
expect 0 r tool parse - aaaa <<<'r = "a" r "a" / ""'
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
for other in 'sum <- term ("+" term)*' $'%%\nsum : sum \'+\' term { $$ = 1; } ;'; do
    expect 1 'not a notation that the tool knows. The tool reads ABNF' tool check - <<<"$other"
done

# What a specification says is read as it is meant.
expect 0 a tool parse - x_ <<<$'a = 1*ALPHA\nALPHA =/ "_"'
expect 0 a tool parse - $'\xEF\xBB\xBFx' <<<'a = %xFEFF "x"'
expect 0 'Assumed: ' tool check - <<<'a = 1*(ALPHA / %xE0-FF)'
expect 0 a tool parse - José --code-points <<<'a = 1*(ALPHA / %xE0-FF)'
expect 1 error tool parse - José --bytes <<<'a = 1*(ALPHA / %xE0-FF)'
for rule in '[ "-" ] <d> <d>' '"-" <d>+' '"-" <d> { <d> }'; do expect 0 'is read as a literal' tool check - <<<"<n> ::= $rule"$'\n<d> ::= "1"'; done
expect 0 "'é'" tool parse - Aé <<<'Word = "\x41" "\u00e9" .'
expect 0 'Assumed: ' tool check - <<<'a = "x" | "y"'
expect 0 a tool parse - X --notation abnf <<<'a = "x" | "y"'
# shellcheck disable=SC2016 # these are the grammars' own dollars and backquotes
{
    expect 1 error tool parse - '/$COUNT' <<<"count = '/\$count' / DIGIT"
    expect 0 count tool parse - '/$count' <<<"count = '/\$count' / DIGIT"
    expect 0 a tool parse - 1 <<<$'Words.\n```abnf\na = DIGIT\n```'
}
expect 0 a tool parse - 1 <<<$'<CODE BEGINS>\na = DIGIT\n<CODE ENDS>'
expect 0 a tool parse - 1 <<<$'; first\ra = DIGIT\r'
expect 1 curly tool check - <<<'a = “x” / DIGIT'
expect 0 a tool parse - xyy <<<'(* a (* b *) *) a = (/ "x" /), (: "y" :) ;'
expect 1 'another definition' tool check - <<<$'a = "x", "y" ;\na = "z" ;'
expect 1 $'called b\n    1 | a = b c <d>\n      |     ^\n<stdin>:1:7: error: no rule is called c' tool check - <<<'a = b c <d>'
expect 1 error tool parse - '1 0' --no-skip <<<$'<a> ::= <d> <d>\n<d> ::= "0" | "1"'
echo 'pair = key "=" DIGIT' >"$work/pair.abnf"
echo 'key = 1*ALPHA' >"$work/key.abnf"
expect 0 pair tool parse "$work/pair.abnf" "$work/key.abnf" ab=1

# Choices lose no sentence.
header=$'h = (cl / name ":" value) ";"\ncl = "Content-Length:" num\nnum = 1*DIGIT\nname = 1*(ALPHA / "-")\nvalue = 1*(ALPHA / DIGIT)'
expect 0 "value 'x'" tool parse - 'Content-Length:x;' --keep num --keep name --keep value <<<"$header"
expect 0 "num '1'" tool parse - 'Content-Length:1;' --keep num --keep name --keep value <<<"$header"
cookie=$'all = *(item ";")\nitem = "Expires=" 2DIGIT SP 3ALPHA SP 4DIGIT / name "=" *(word / SP)\nname = 1*ALPHA\nword = 1*(ALPHA / DIGIT)'
expect 0 "word 'GMT'" tool parse - 'Expires=01 Jan 2020 GMT;' --keep name --keep word <<<"$cookie"
expect 0 'is ambiguous. It gets this tree' tool check - --settle <<<"e ::= e '*' e | e '+' e | 'x'"
expect 0 'Looks ahead: in s' tool check - --settle --skip ' ' <<<$'s ::= "if" e s | "if" e s "else" s | e ";"\ne ::= e "+" "x" | "x"'
expect 0 body tool parse - beginxxend --settle <<<$'s ::= "begin" body? "end"\nbody ::= "x"*'
expect 0 warning tool check - --settle <<<$'s ::= "x" | t\nt ::= "y" t'
expect 0 comp tool parse - 'a (b c) d' <<<'comp = ALPHA / comp *(SP comp) / "(" comp ")"'
expect 0 $'s\n' tool parse - cc <<<'s = "c" s / s / ["b"]'
expect 0 $'s\n' tool parse - cbc <<<'s = s "cb" s "c" / [s s]'
expect 0 $'s\n' tool parse - b <<<$'s = nothing "b"\nnothing = *nothing'
expect 0 letter tool parse - abc --keep letter <<<$'label = letter [*61(letter / "-") letter]\nletter = ALPHA'
expect 0 part tool parse - "$(printf 'a%.0s' {1..1023})@" --keep part <<<$'s = part "@"\npart = *1023ALPHA'
expect 1 ':1:1024: error' tool parse - "$(printf 'a%.0s' {1..1024})@" --keep part <<<$'s = part "@"\npart = *1023ALPHA'
expect 1 'a repeat can be up to 10000' tool check - <<<'s = *10001ALPHA'
expect 0 'is ambiguous' tool check - --settle --skip ' ' <<<$'s ::= (OP ARG?)*\nOP ::= "mov" | "ret"\nARG ::= [a-z]+'
text=$'s ::= "<" CharData "<"\nCharData ::= [^<&]* - ([^<&]* "]]>" [^<&]*)'
expect 0 s tool parse - '<a]]b<' --settle <<<"$text"
expect 1 error tool parse - '<a]]>b<' --settle <<<"$text"

expect 0 'token<"[A-Qz]">' tool cpp - --settle <<<"s ::= $(printf '[%sz] | ' {A..P}) [Qz]"

# ANTLR. lisp TREE TEXT RULES: the text has that tree.
lisp() { expect "$([[ $1 == error ]] && echo 1 || echo 0)" "$1" tool parse - "$2" --format lisp <<<"grammar G; $3"; }
expect 0 $'(recipe recipe "Tea" (step pour (amount (amount 1) + (amount (amount 2) * (amount 3 ml))) thé ;) <EOF>)' \
    tool parse Recipe.g4 --format lisp 'recipe "Tea" /* a /* b */ */ pour 1+2*3ml thé;'
expect 1 $'<EOF>)\n' tool parse Recipe.g4 --format lisp 'recipe ""' 'recipe'
lisp '(e (e a) ^ (e (e a) ^ (e a)))' 'a^a^a' "e : <assoc=right> e '^' e | 'a' ;"
lisp '(e - (e 1))' '-1' "e : '-' e | '-' '1' | e '+' e | '1' ;"
lisp '(e - 1)' '-1' "e : '-' '1' | '-' e | e '+' e | '1' ;"
lisp '(s (o ret) (o ret))' 'ret ret' "s : (o ARG?)* ; o : OP ; OP : 'mov' | 'ret' ; ARG : [a-z]+ ; WS : ' ' -> channel(HIDDEN) ;"
lisp '(s b)' b "s : 'b' | e ; e : e 'a' | e '+' e ;"
long="s : (C | LINE)* ; C : '#[' BODY ']' ; fragment BODY : '=' BODY '=' | '[' .*? ']' ; LINE : '#[' '='* ;"
lisp '(s #[====[a]====] #[===)' '#[====[a]====]#[===' "$long"
expect 0 'nests 8 levels deep, LINE can match too' tool check - <<<"grammar G; $long"
lisp '(s /** /* /* a */ */ */)' '/** /* /* a */ */ */' "s : C | DOC ; C : '/*' (C | .)*? '*/' ; DOC : '/**' .*? '*/' ;"
lisp error if "s : 'i' | IF ; ID : [a-z]+ ; IF : 'if' ;"
lisp '(s SeLect [)' 'SeLect[' "options { caseInsensitive = true; } s : 'select' ~'select' ; B : '[' ; C : '{' .*? '}' -> skip ;"
lisp '(s ( a b ) (t c )) <EOF>)' '(ab)c)' "s : '(' .*? ')' t? EOF? ; t : L ')' ; L : [a-z] ;"
lisp '(s 1 2)' 12 "tokens { N } s : N N ; A : '1' -> type(N) ; B : '2' -> type(N) ;"
printf '%s\n' "lexer grammar L; import Base; OPEN : '\"' -> more, pushMode(IN) ;" \
    "mode IN; TEXT : '\"' -> popMode ; ANY : . -> more ;" >"$work/L.g4"
echo 'lexer grammar Base; WORD : [a-z]+ ;' >"$work/Base.g4"
echo 'parser grammar P; options { tokenVocab = L; } s : WORD TEXT { act(); } WORD { more(); } ;' >"$work/P.g4"
expect 0 $'P.g4:1:61: warning: this and all other actions and arguments are passed over\n(s a "b c" d)' tool parse "$work/P.g4" 'a"b c"d' --format lisp
expect 1 '<stdin>:2:5: error: a predicate' tool check - <<<$'grammar G;\ns : {ok()}? A ;'
expect 1 '<stdin>:2:9: error: unexpected' tool check - <<<$'grammar G;\ns : ( A ;'
expect 1 'there is no file Other.g4' tool check - <<<"grammar G; import Other; s : 'x' ;"

# quoted_in PAGE HEADER: each line of the header is on that page of the manual.
quoted_in() {
    expect 0 'struct language' cat "$2"
    expect 1 '' grep -vxFf "../../docs/$1" -e '#pragma once' -e '' <(grep -v '^//' "$2")
}
# shellcheck disable=SC2016 # the backquotes are Markdown's
sed -n '/^```abnf/,/^```$/{/```/d;p}' ../../docs/from-a-specification.md >"$work/pages.abnf"
tool cpp "$work/pages.abnf" --keep unit --keep pages --keep number --structs --namespace printing >"$work/pages.txt" 2>/dev/null
quoted_in from-a-specification.md "$work/pages.txt"

# The headers compile, and their types give the tables and the trace that the tool shows.
tool cpp sums.bnf --rewrite --namespace sums >"$work/sums.hpp"
tool cpp "${settings[@]}" --namespace my::settings >"$work/settings.hpp"
tool cpp mailbox.abnf --keep domain --namespace mail >"$work/mail.hpp" 2>/dev/null
tool cpp - --namespace odd >"$work/odd.hpp" <<<$'class ::= seq (action | EOF)\nseq ::= \')"\\\' "??/"\naction ::= "é"\nEOF ::= [0-9]'
tool cpp - --keep SEEK-SET --keep st-mtime --namespace system_names >"$work/macros.hpp" 2>/dev/null <<<$'a = SEEK-SET st-mtime\nSEEK-SET = 1*DIGIT\nst-mtime = 1*ALPHA'
tool cpp Recipe.g4 --structs --drop UNIT --namespace cooking --output "$work/cooking.hpp" 2>/dev/null
expect 0 '// Made by: augur-grammar cpp Recipe.g4 --structs --drop UNIT --namespace cooking' head -n 1 "$work/cooking.hpp"
"${@:2}" -Wall -Wextra -Werror "-I$work" -x c++ - -o "$work/typed" <<'END'
#include <augur/inspect.hpp>
#include <sys/stat.h>
#include "cooking.hpp"
#include "macros.hpp"
#include "mail.hpp"
#include "odd.hpp"
#include "settings.hpp"
#include "sums.hpp"
#include <iostream>
static_assert(augur::validate<odd::language>(")\"\\?\?/é"));
static_assert(augur::validate<my::settings::language>("SET à1 = [-1 \"é\"]; default"));
static_assert(augur::validate<mail::language>("A (b (c)) d <e.f @g>") && !augur::validate<mail::language>("a b@c"));
int main(int count, char**) {
    if (count > 2) {
        const cooking::ast::recipe tea = augur::parse<cooking::language>("recipe \"Tea\" /* a /* b */ */\n pour 1 - 2*3ml, (4) milk;").value();
        const cooking::ast::step& step = tea.step.at(0);
        const cooking::ast::amount& sum = step.amounts.at(0);
        std::cout << tea.title << step.place.line << step.verb << step.NAME << *sum.op << *sum.right->op << *sum.right->right->NUMBER
                  << *step.amounts.at(1).amount->NUMBER << augur::validate<system_names::language>("1").error().message();
    } else if (count > 1) std::cout << augur::trace_parse<sums::language>("9-3*2").to_string();
    else std::cout << augur::predict_table<sums::language>() << "\nLL table\n\n" << augur::ll_table<sums::language>();
}
END
expect 0 "E' → '-' T E'" "$work/typed"
expect 0 '"Tea"2pourmilk-*34line 1, column 2: unexpected end of input; expected st_mtime' "$work/typed" the structs
expect 0 "$("$work/typed")" tool table sums.bnf --rewrite
expect 0 "$("$work/typed" trace)" tool parse sums.bnf 9-3*2 --rewrite --trace

((failures == 0))
