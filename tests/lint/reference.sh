#!/usr/bin/env bash
# usage: reference.sh PAGE MODULE HEADER...
# Every name that the headers declare outside augur::detail must be on the page, and be exported by the module.
set -euo pipefail
page=$1 module=$2
shift 2
mapfile -t names < <(awk '
    /^namespace augur(::ready)?(::inline AUGUR_DETAIL_BUILD)? \{/ { public = 1 }
    /^\} \/\/ namespace/ { public = 0 }
    !public || /^(namespace|template|\/\/| |\}|#|$)/ || /^(public|private|protected):/ { next }
    {
        sub(/^(struct|class|enum class|using|concept) /, "")
        gsub(/<[^()=]*>/, "")
        sub(/ *(\(| = |=$| : |\{|;).*/, "")
        if ($NF ~ /^[a-z_0-9]+$/) print $NF
    }' "$@" | sort -u)
((${#names[@]} > 100)) || { echo "only ${#names[@]} public names were found" && exit 1; }
status=0
for name in "${names[@]}"; do
    grep -qE "\`[^\`]*\b$name\b[^\`]*\`" "$page" || { echo "$page lacks $name" && status=1; }
    grep -qE "^using augur::(ready::)?$name;" "$module" || { echo "$module lacks $name" && status=1; }
done
exit $status
