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

# make_header FUNCTION PATH
make_header() {
    local made
    made=$("$1" | clang-format-19 --assume-filename="$2")
    if [[ $mode == --check ]]; then [[ $made == "$(<"$2")" ]] || fail "$2 is not what the data gives"; else echo "$made" >"$2"; fi
}

mode=${1:-}
make_header width_data include/augur/support/width_data.hpp
make_header unicode_data include/augur/model/unicode_data.hpp
