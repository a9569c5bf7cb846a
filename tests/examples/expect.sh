# shellcheck shell=bash
# What the checks of the examples share. Their first argument is the folder of the programs.
PATH=$(realpath "$1"):$PATH
cd "$(dirname "$0")/../../examples" || exit
failures=0
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# expect STATUS TEXT COMMAND...: the command exits with STATUS, and prints TEXT among other things.
expect() {
    local status=0 printed
    printed=$("${@:3}" 2>&1) || status=$?
    [[ $status == "$1" && $printed == *"$2"* ]] && return
    printf '%s: status %s, expected %s with: %s\n%s\n' "${*:3}" "$status" "$1" "$2" "$printed"
    failures=$((failures + 1))
}
