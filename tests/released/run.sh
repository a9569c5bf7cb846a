#!/usr/bin/env bash
# usage: run.sh [COMMIT...]
# Builds the examples and the manual's code of each released commit against today's headers. They must print what they
# printed then, which is in the file named for the commit, with any corrections. corrected.txt has the checks that
# expected a wrong message, or a refusal of what now works.
set -euo pipefail
source tests/shell.sh
need git doctest-dev
need_toolchain

released=(dade1cd 0fbdaa3 8522386)
(($# == 0)) || released=("$@")
rare_collection=--param=ggc-min-heapsize=1048576 # saves time, and moves no limit

# corrected SCRIPT: the script without those checks.
corrected() { awk 'NR == FNR { wrong[$0]; next } { for (each in wrong) if (index($0, each)) $0 = ":" } 1' tests/released/corrected.txt "$1"; }

# tool FOLDER: its grammar tool is made of augur::detail, so today's must pass its checks, with all their flags.
tool() {
    local checks=$1/tests/examples/check_grammar_tool.sh
    [[ -f $checks ]] || return 0
    corrected "$checks" >"$checks.corrected"
    bash "$checks.corrected" build/tests/bin g++ -std=c++20 "-I$PWD/include" >"$1/log" 2>&1 || fail "$(<"$1/log")"
}

# examples FOLDER: builds its other examples, and prints what its own checks make them print.
examples() {
    local folder=$1
    rm -r "$folder/include" && ln -s "$PWD/include" "$folder/include"
    [[ ! -d $folder/examples/grammar_tool ]] || : >"$folder/examples/grammar_tool/CMakeLists.txt"
    cmake -S "$folder" -B "$folder/build" -G Ninja --log-level=WARNING -DAUGUR_INSTALL=OFF -DBUILD_TESTING=OFF -DAUGUR_EXAMPLES=ON >/dev/null
    cmake --build "$folder/build" --parallel "$(nproc)" >"$folder/log" || fail "$(<"$folder/log")"
    # shellcheck disable=SC2016 # the variables are those of the script
    sed -i '/^ *printed=/a printf "%s: %s\\n" "$status" "$printed"' "$folder"/tests/examples/*.sh
    corrected "$folder/tests/examples/check.sh" >"$folder/tests/examples/print.sh"
    bash "$folder/tests/examples/print.sh" "$folder/build/bin"
}

# manual FOLDER: the pages quote their output, so their own tests compare it.
manual() {
    local folder=$1 page source compile=(g++ -std=c++20 "$rare_collection" -Ibuild/tests/tests/compiled -Iinclude "-I$1/tests" "-I$1/examples")
    for page in "$folder"/README.md "$folder"/docs/*.md; do
        source=$folder/manual/$(basename "$page" .md).cpp
        "$folder/tests/docs/extract.sh" "$page" "$source"
        # The advice in a compile error may change, but not the fault that it names.
        awk '/^\/\/ error / { if (seen[$3]++) next; sub(/ Fix: .*/, " augur: "); $0 = substr($0, 1, 60) } 1' "$source" >"$source.cut"
        mv "$source.cut" "$source"
        if [[ -s $source ]]; then echo "$source"; fi
    done >"$folder/pages"
    echo "$folder/tests/harness/main.cpp" | cat - "$folder/pages" | xargs -P "$(nproc)" -I{} "${compile[@]}" -c {} -o {}.o
    g++ "$folder"/manual/*.o "$folder/tests/harness/main.cpp.o" -o "$folder/manual/run"
    (cd "$folder" && manual/run --minimal)
    xargs -P "$(nproc)" -I{} "$folder/tests/docs/check_errors.sh" {} "${compile[@]}" <"$folder/pages"
}

build tests 'augur-grammar compiled_header' -DAUGUR_WERROR=ON
for commit in "${released[@]}"; do
    git cat-file -e "$commit^{commit}" 2>/dev/null || git fetch --quiet --unshallow || fail "the history lacks $commit"
    folder=build/released/$commit
    rm -rf "$folder" && mkdir -p "$folder"
    git archive "$commit" | tar -x -C "$folder"
    tool "$folder"
    examples "$folder" | diff "tests/released/$commit.txt" - || fail "the examples of $commit print something else"
    manual "$folder"
    echo "$commit: ok"
done
