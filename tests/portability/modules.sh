#!/usr/bin/env bash
# usage: modules.sh COMPILER
# Builds a program that imports augur, from the checkout and from an installed package.
set -euo pipefail
source tests/shell.sh
tools=$(from_conda_forge cmake cmake ninja)
PATH=$tools:$PATH
out=$PWD/build/modules/$(basename "$1")
rm -rf "$out"
common=(-G Ninja --log-level=WARNING "-DCMAKE_CXX_COMPILER=$1" "-DAUGUR_MP11_INCLUDE_DIR=$(portable_headers)")

cmake -S . -B "$out/package" "${common[@]}" -DBUILD_TESTING=OFF >/dev/null
cmake --install "$out/package" --prefix "$out/prefix" >/dev/null
for from in "$PWD" "$out/prefix"; do
    folder=$out/from-$(basename "$from")
    cmake -S tests/packaging/importer -B "$folder" "${common[@]}" "-DFROM=$from" >/dev/null
    cmake --build "$folder" >"$folder/log" || fail "$(<"$folder/log")"
    [[ $("$folder/importer") == 42 ]] || fail "the program that imports augur gives a wrong answer"
done
# The project file of the manual, with the other target.
mkdir "$out/manual"
ln -s "$PWD" "$out/manual/augur"
cp tests/packaging/importer/main.cc "$out/manual/main.cpp"
fenced cmake docs/getting-started.md | sed s/augur::augur/augur::module/ >"$out/manual/CMakeLists.txt"
cmake -S "$out/manual" -B "$out/manual/build" "${common[@]}" >/dev/null
cmake --build "$out/manual/build" >"$out/manual/log" || fail "$(<"$out/manual/log")"
rm "$out/manual/augur"
[[ $("$out/manual/build/shopping") == 42 ]] || fail "the project of the manual gives a wrong answer"
echo "import augur: ok"
