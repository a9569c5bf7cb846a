#!/usr/bin/env bash
# usage: run.sh [SECONDS]
# Runs each fuzzer. Its corpus, its log and any input that fails it stay in build/fuzz.
set -euo pipefail
source tests/shell.sh
need clang-19 libclang-rt-19-dev
build fuzz all -DBUILD_TESTING=OFF -DAUGUR_FUZZERS=ON -DCMAKE_CXX_COMPILER=clang++-19

mkdir -p build/fuzz/corpus/grammar_files
cp examples/grammar_tool/*{bnf,.g4} build/fuzz/corpus/grammar_files
cd build/fuzz
for fuzzer in fuzz/fuzz_*; do
    name=${fuzzer#fuzz/fuzz_}
    mkdir -p "corpus/$name"
    "$fuzzer" -max_total_time="${1:-600}" -max_len=700 -timeout=25 -malloc_limit_mb=64 "corpus/$name" 2>"$name.log" ||
        fail "$(tail -n 40 "$name.log")"
    echo "$name: $(tail -n 1 "$name.log")"
done
