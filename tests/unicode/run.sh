#!/usr/bin/env bash
# usage: run.sh [--check]
# Makes the headers that hold facts from the Unicode Character Database. With --check, it only compares them.
set -euo pipefail
source tests/shell.sh
need unicode-data clang-format-19
ucd=/usr/share/unicode

# bounds FILE PATTERN [FILE PATTERN]...: the code points whose value in a file matches its pattern, as the first
# member, the first that is not, and so on. After a pattern that begins with "-", they are taken out again.
bounds() {
    local arguments=()
    for (( ; $# > 0; )); do arguments+=("wanted=$2" "$ucd/$1") && shift 2; done
    awk -F' *[;#] *' -f tests/unicode/bounds.awk "${arguments[@]}"
}

credit() {
    echo "// Made by tests/unicode/run.sh from the Unicode Character Database $(sed -n '1s/.*-\(.*\)\.txt/\1/p' $ucd/Scripts.txt),"
    echo "// which is copyright Unicode, Inc., under the Unicode License (https://www.unicode.org/license.txt)."
}

width_data() {
    echo "// The characters that take no cell in a terminal, and those that take two."
    credit
    printf '#pragma once\n\n#include <augur/support/build_tag.hpp>\n\nnamespace augur::detail::inline AUGUR_DETAIL_BUILD {\n\n'
    echo "inline constexpr int zero_width_bounds[] = {$(bounds extracted/DerivedGeneralCategory.txt 'Mn|Me|Cf' \
        HangulSyllableType.txt 'V|T' PropList.txt -Prepended_Concatenation_Mark)};"
    echo "inline constexpr int wide_bounds[] = {$(bounds EastAsianWidth.txt 'W|F')};"
    printf '\n} // namespace augur::detail::inline AUGUR_DETAIL_BUILD\n'
}

unicode_data() {
    echo "// The general categories, the scripts, three binary properties and simple case folding."
    credit
    printf '#pragma once\n\n#include <augur/model/unicode_tables.hpp>\n\nnamespace augur::detail::inline AUGUR_DETAIL_BUILD {\n\n'
    echo "// clang-format off"
    awk -F' *[;#] *' -f tests/unicode/properties.awk part=names $ucd/PropertyValueAliases.txt part=ranges <(
        grep -h '^[0-9A-F]' $ucd/{extracted/DerivedGeneralCategory,Scripts,DerivedCoreProperties,PropList}.txt |
            awk -F'[. ;]' '{ printf "%06d %s\n", length($1), $0 }' | LC_ALL=C sort | cut -c8-
    ) part=cases $ucd/CaseFolding.txt
    printf '// clang-format on\n\n} // namespace augur::detail::inline AUGUR_DETAIL_BUILD\n'
}

more_properties() {
    echo "// The Unicode properties that ANTLR's grammars use beyond those of regexes."
    credit
    printf '#pragma once\n\n#include <augur/model/unicode_tables.hpp>\n\nnamespace tool::antlr {\n\n// clang-format off\n'
    local rows=() value
    # property KINDS NAMES FILE PATTERN...
    property() {
        local name=${2##* } list
        list=$(bounds "${@:3}" | tr -d ' \n')
        echo "inline constexpr int bounds_of_${name,,}[] = {$list};" | sed 's/,/, /g' | fold -sw 240 | sed 's/, \?/,/g; s/^0x/    0x/'
        rows+=("    {\" $1 \", \" $2 \", {bounds_of_${name,,}, static_cast<int>(std::size(bounds_of_${name,,}))}},")
    }
    for value in 'Alpha Alphabetic' 'IDS ID_Start' 'IDC ID_Continue' 'Lower Lowercase' 'Upper Uppercase'; do
        property '' "$value" DerivedCoreProperties.txt "${value##* }"
    done
    for value in 'Hex Hex_Digit' 'Pat_WS Pattern_White_Space' 'Pat_Syn Pattern_Syntax'; do
        property '' "$value" PropList.txt "${value##* }"
    done
    for value in Emoji 'EPres Emoji_Presentation' 'ExtPict Extended_Pictographic'; do
        property '' "$value" emoji/emoji-data.txt "${value##* }"
    done
    property EmojiPresentation EmojiDefault emoji/emoji-data.txt Emoji_Presentation
    property EmojiPresentation TextDefault emoji/emoji-data.txt Emoji emoji/emoji-data.txt -Emoji_Presentation
    for value in CR LF Control Extend Prepend SpacingMark Regional_Indicator ZWJ L V T LV LVT; do
        property 'GCB Grapheme_Cluster_Break' $value auxiliary/GraphemeBreakProperty.txt $value
    done
    printf '\ninline constexpr augur::detail::unicode_property more_properties[] = {\n'
    printf '%s\n' "${rows[@]}" '};' '// clang-format on' '' '} // namespace tool::antlr'
}

# make_header FUNCTION PATH
make_header() {
    local made
    made=$("$1" | clang-format-19 --assume-filename="$2")
    if [[ $mode == --check ]]; then [[ $made == "$(<"$2")" ]] || fail "$2 is not what the data gives"; else echo "$made" >"$2"; fi
}

mode=${1:-}
make_header width_data include/augur/support/width_data.hpp
make_header unicode_data include/augur/model/unicode_data.hpp
make_header more_properties examples/grammar_tool/readers/antlr/more_properties.hpp
