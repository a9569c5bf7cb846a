#!/usr/bin/env bash
# Holds each property against Debian's unicode-data. The categories come from UnicodeData.txt, which the tables are not
# made from.
set -euo pipefail
ucd=/usr/share/unicode
g++ -std=c++20 -O2 -Iinclude tests/conformance/unicode.cpp -o build/conformance/unicode
{
    awk -F';' '
        $2 ~ /First>$/ { first = $1; next }
        {
            range = " " ($2 ~ /Last>$/ ? first : $1) " " $1
            all["\\P{Cn}"] = all["\\P{Cn}"] range
            if ($3 != "Cs") all["\\p{" $3 "}"] = all["\\p{" $3 "}"] range
            if ($3 !~ /^C/) { all["\\p{" substr($3, 1, 1) "}"] = all["\\p{" substr($3, 1, 1) "}"] range }
        }
        END { for (name in all) print name "\t" all[name] }' $ucd/UnicodeData.txt
    awk -F' *[;#] *' '
        /^[0-9A-F]/ && (FILENAME ~ /Scripts/ || $2 ~ /^(XID_Start|XID_Continue|White_Space)$/) {
            count = split($1, ends, /\.\./)
            all[$2] = all[$2] " " ends[1] " " ends[count]
        }
        END { for (name in all) print "\\p{" name "}\t" all[name] }' $ucd/{Scripts,DerivedCoreProperties,PropList}.txt
    awk -F'; ' '
        /^[0-9A-F]/ && $2 ~ /[CS]/ { all[$3] = all[$3] " " $1 " " $1; if ($1 !~ /^00[0-7]/) named[$3] = $1 }
        END { for (folded in named) print "(?i:\\u{" named[folded] "})\t" folded " " folded all[folded] }' $ucd/CaseFolding.txt
} | build/conformance/unicode
