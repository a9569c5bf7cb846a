#!/usr/bin/env bash
# Builds the examples and the manual's code of each released commit against today's headers. They must print what they
# printed then.
set -euo pipefail
source tests/shell.sh
need git doctest-dev
need_toolchain

released=(dade1cd)

# examples FOLDER HEADERS NAME: builds the examples of FOLDER, and writes what its own checks make them print.
examples() {
    local folder=$1 headers=$2 out=$1/$3
    mkdir -p "$out-tree"
    cp -r "$folder"/{CMakeLists.txt,cmake,examples} "$out-tree"
    ln -sfn "$(realpath "$headers")" "$out-tree/include"
    cmake -S "$out-tree" -B "$out" -G Ninja --log-level=WARNING -DAUGUR_INSTALL=OFF -DBUILD_TESTING=OFF -DAUGUR_EXAMPLES=ON >/dev/null
    cmake --build "$out" --parallel "$(nproc)" >"$out.log" || fail "$(<"$out.log")"
    # shellcheck disable=SC2016 # the variables are those of the script
    sed '/^ *printed=/a printf "%s: %s\\n" "$status" "$printed"' "$folder/tests/examples/check.sh" >"$folder/tests/examples/print.sh"
    bash "$folder/tests/examples/print.sh" "$out/bin" >"$out.txt" || fail "$(<"$out.txt")"
}

# manual FOLDER: the pages quote their output, so their own tests compare it.
manual() {
    local folder=$1 page source compile=(g++ -std=c++20 -Iinclude "-I$1/tests" "-I$1/examples")
    for page in "$folder"/README.md "$folder"/docs/*.md; do
        source=$folder/manual/$(basename "$page" .md).cpp
        "$folder/tests/docs/extract.sh" "$page" "$source"
        if [[ -s $source ]]; then echo "$source"; fi
    done >"$folder/pages"
    echo "$folder/tests/harness/main.cpp" | cat - "$folder/pages" | xargs -P "$(nproc)" -I{} "${compile[@]}" -c {} -o {}.o
    g++ "$folder"/manual/*.o "$folder/tests/harness/main.cpp.o" -o "$folder/manual/run"
    (cd "$folder" && manual/run --minimal)
    xargs -P "$(nproc)" -I{} "$folder/tests/docs/check_errors.sh" {} "${compile[@]}" <"$folder/pages"
}

for commit in "${released[@]}"; do
    git cat-file -e "$commit^{commit}" 2>/dev/null || git fetch --quiet --unshallow || fail "the history lacks $commit"
    folder=build/released/$commit
    rm -rf "$folder" && mkdir -p "$folder"
    git archive "$commit" | tar -x -C "$folder"
    examples "$folder" "$folder/include" before
    examples "$folder" include now
    (($(wc -l <"$folder/before.txt") > 20)) || fail "the examples of $commit printed too little"
    diff "$folder/before.txt" "$folder/now.txt" || fail "the examples of $commit print something else"
    manual "$folder"
    echo "$commit: ok"
done
