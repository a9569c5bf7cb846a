# Reads lines such as "0041..005A ; Lu", and prints the bounds of the code points whose value is `wanted`.
function number(digits, value, i) {
    for (i = 1; i <= length(digits); ++i) value = value * 16 + index("0123456789ABCDEF", substr(digits, i, 1)) - 1
    return value + 0
}
/^[0-9A-F]/ && $2 ~ "^(" substr(wanted, wanted ~ /^-/ ? 2 : 1) ")$" {
    count = split($1, ends, /\.\./)
    for (code = number(ends[1]); code <= number(ends[count]); ++code) member[code] = wanted !~ /^-/
}
END {
    for (code = 0; code <= 1114112; ++code) {
        now = (code in member) && member[code]
        if (now != before) printf "%s0x%X", (printed++ ? ", " : ""), code
        before = now
    }
}
