# Reads PropertyValueAliases.txt, then files with lines such as "0041..005A ; Lu", sorted by code point, then
# CaseFolding.txt. Prints the tables of <augur/unicode.hpp>.
function number(digits, value, i) {
    for (i = 1; i <= length(digits); ++i) value = value * 16 + index("0123456789ABCDEF", substr(digits, i, 1)) - 1
    return value + 0
}
function declare(name, kind, spellings) {
    order[++count] = name
    kinds[name] = kind
    names[name] = spellings
}
function add(name, low, beyond) {
    if (!(name in kinds)) return
    if (size[name] == 0 || bound[name, size[name]] != low) bound[name, ++size[name]] = low
    else --size[name]
    bound[name, ++size[name]] = beyond
}
function print_array(name, label, line, i) {
    line = "inline constexpr int " label "[] = {"
    for (i = 1; i <= size[name]; ++i) {
        if (length(line) > 110) { print line; line = "    " }
        line = line sprintf("0x%X", bound[name, i]) (i < size[name] ? "," : "};")
    }
    print line
}
BEGIN {
    declare("XID_Start", " ", " XIDS XID_Start ")
    declare("XID_Continue", " ", " XIDC XID_Continue ")
    declare("White_Space", " ", " WSpace White_Space ")
}
part == "names" && $1 == "gc" { declare($2, " gc General_Category ", " " $2 " " $3 " ") }
part == "names" && $1 == "sc" { declare($3, " sc Script ", " " $2 " " $3 " ") }
part == "ranges" {
    parts = split($1, ends, /\.\./)
    low = number(ends[1])
    beyond = number(ends[parts]) + 1
    add($2, low, beyond)
    if ($2 in kinds && kinds[$2] ~ /gc/) add(substr($2, 1, 1), low, beyond)
    if ($2 ~ /^L[ult]$/) add("LC", low, beyond)
}
part == "cases" && ($2 == "C" || $2 == "S") {
    folded[number($1)] = folded[number($3)] = number($3)
    alike[number($3)] = alike[number($3)] " " number($1)
}
END {
    for (code = 0; code < 131072; ++code) {
        if (!(code in folded)) continue
        for (i = split(folded[code] alike[folded[code]], others, " "); i > 0; --i)
            if (others[i] != code) { bound["", ++size[""]] = code; bound["", ++size[""]] = others[i] }
    }
    print_array("", "other_cases")
    for (i = 1; i <= count; ++i) if (size[order[i]] > 0) print_array(order[i], "bounds_of_" tolower(order[i]))
    print "\ninline constexpr unicode_property unicode_properties[] = {"
    for (i = 1; i <= count; ++i) {
        name = order[i]
        if (size[name] == 0) continue
        ++listed
        printf "    {\"%s\", \"%s\", {bounds_of_%s, %d}},\n", kinds[name], names[name], tolower(name), size[name]
    }
    printf "};\ninline constexpr unicode_tables all_of_unicode{{unicode_properties, %d}, {other_cases, %d}};\n", listed, size[""]
}
