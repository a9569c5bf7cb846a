#!/usr/bin/env bash
# usage: run.sh [quick]
# Builds and runs a program outside the checkout, with augur got in every supported way. A quick run builds the
# grammar tool only once.
set -euo pipefail
source tests/shell.sh
need git pkg-config file gcc-arm-none-eabi libstdc++-arm-none-eabi-newlib libnewlib-arm-none-eabi
need_toolchain

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r tests/packaging/consumer "$work/consumer"

runs() {
    [[ $("$2") == 42 ]] || fail "$1: the program gives a wrong answer"
    echo "$1: ok"
}

# with_cmake NAME WAY FROM
with_cmake() {
    cmake -S "$work/consumer" -B "$work/$1" -G Ninja -DWAY="$2" -DFROM="$3" >/dev/null
    cmake --build "$work/$1" >/dev/null
    runs "$1" "$work/$1/consumer"
}

# with_flags NAME FLAG...
with_flags() {
    g++ "${@:2}" "$work/consumer/main.cpp" -o "$work/$1"
    runs "$1" "$work/$1"
}

cmake -S . -B "$work/augur" -G Ninja -DBUILD_TESTING=OFF >/dev/null
cmake --build "$work/augur" >/dev/null
if grep -qi doctest_include "$work/augur/CMakeCache.txt" || [[ -e $work/augur/bin ]]; then
    fail "BUILD_TESTING=OFF looks for doctest or builds an example"
fi

cmake --install "$work/augur" --prefix "$work/first place" >/dev/null
mv "$work/first place" "$work/prefix"
with_cmake installed find_package "$work/prefix"

cmake --build "$work/installed" --target report >/dev/null
grep -q 'First/First conflict in rule element' "$work/installed/report.html" || fail "the report lacks the conflict"
echo "report: ok"

cmake -S . -B "$work/tool" -G Ninja -DBUILD_TESTING=OFF -DAUGUR_GRAMMAR_TOOL=ON -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0 >/dev/null
cmake --build "$work/tool" >/dev/null
cmake --install "$work/tool" --prefix "$work/tool-prefix" >/dev/null
"$work/tool-prefix/bin/augur-grammar" check examples/grammar_tool/sums.bnf --rewrite >/dev/null ||
    fail "the installed grammar tool does not run"
(cd "$work/tool" && cpack -G DEB >/dev/null)
[[ $(dpkg-deb --field "$work"/tool/libaugur-dev_*.deb Architecture) == "$(dpkg --print-architecture)" ]] ||
    fail "the package with the tool is not for this machine"
echo "grammar tool: ok"

# with_grammar NAME FROM [CMAKE_FLAG...]: builds a project with augur_add_grammar.
with_grammar() {
    cmake -S "$work/generating" -B "$work/$1" -G Ninja -DFROM="$2" "${@:3}" >/dev/null
    cmake --build "$work/$1" >"$work/log" || fail "$(<"$work/log")"
    runs "$1" "$work/$1/generating"
}
cp -r tests/packaging/generating "$work/generating"
with_grammar grammar-by-installed-tool "$work/tool-prefix"
[[ ! -e $work/grammar-by-installed-tool/augur-host-tool ]] || fail "the installed tool is not used"
with_grammar grammar-in-subproject "$PWD" -DAUGUR_GRAMMAR_EXECUTABLE="$work/tool-prefix/bin/augur-grammar"
PATH=$work/tool-prefix/bin:$PATH with_grammar grammar-in-cross-build "$work/prefix" -DCMAKE_SYSTEM_NAME=Linux
[[ ${1:-} == quick ]] || with_grammar grammar-by-own-host-tool "$work/prefix" -DCMAKE_SYSTEM_NAME=Linux
sed -i 's/0-9//' "$work/generating/Tokens.g4"
cmake --build "$work/grammar-by-installed-tool" >/dev/null
[[ $("$work/grammar-by-installed-tool/generating") == rejected ]] || fail "a changed grammar makes no new header"

# parent NAME LINES [CMAKE_FLAG...]: configures a project that has these lines.
parent() {
    mkdir "$work/$1"
    echo 'int one() { return 1; }' >"$work/$1/one.cpp"
    printf 'cmake_minimum_required(VERSION 3.21)\nproject(parent LANGUAGES CXX)\n%s\n' "$2" >"$work/$1/CMakeLists.txt"
    cmake -S "$work/$1" -B "$work/$1/build" -G Ninja "${@:3}" >"$work/$1/log" 2>&1
}
with_library="add_subdirectory(\"$PWD\" augur)
add_library(one STATIC one.cpp)
target_link_libraries(one PUBLIC augur::augur)"

parent exporting "$with_library
install(TARGETS one EXPORT ones)
install(EXPORT ones DESTINATION share/one)" -DCMAKE_INSTALL_PREFIX=/usr -DAUGUR_INSTALL=ON || fail "$(<"$work/exporting/log")"
cmake --build "$work/exporting/build" >/dev/null
DESTDIR=$work/exporting cmake --install "$work/exporting/build" >/dev/null
[[ -f $work/exporting/usr/lib/libone.a ]] || fail "augur moves the library of its parent"

parent tooled "$with_library
get_target_property(kind augur-grammar TYPE)" -DAUGUR_GRAMMAR_TOOL=ON || fail "a subproject has no tool"

parent components 'find_package(augur REQUIRED COMPONENTS augur OPTIONAL_COMPONENTS nonsense)' "-DCMAKE_PREFIX_PATH=$work/prefix" ||
    fail "$(<"$work/components/log")"
parent nonsense 'find_package(augur REQUIRED COMPONENTS nonsense)' "-DCMAKE_PREFIX_PATH=$work/prefix" &&
    fail "a component that does not exist is found"

parent bare-metal "$with_library" -DCMAKE_SYSTEM_NAME=Generic -DCMAKE_CXX_COMPILER=arm-none-eabi-g++ \
    -DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY -DAUGUR_MP11_INCLUDE_DIR=/usr/include || fail "$(<"$work/bare-metal/log")"
echo '#include <augur/core.hpp>' >"$work/bare-metal/one.cpp"
cmake --build "$work/bare-metal/build" >"$work/bare-metal/log" || fail "$(<"$work/bare-metal/log")"
echo "parent projects: ok"

read -ra flags < <(PKG_CONFIG_PATH=$work/prefix/share/pkgconfig pkg-config --cflags augur)
with_flags pkg-config "${flags[@]}"

mkdir "$work/own mp11"
ln -s /usr/include/boost "$work/own mp11/boost"
cmake -S . -B "$work/custom" -G Ninja -DBUILD_TESTING=OFF -DAUGUR_MP11_INCLUDE_DIR="$work/own mp11" >/dev/null
cmake --install "$work/custom" --prefix "$work/custom-prefix" >/dev/null
[[ $(PKG_CONFIG_PATH=$work/custom-prefix/share/pkgconfig pkg-config --cflags augur) == *"-I$work/own\\ mp11"* ]] ||
    fail "pkg-config lacks the folder of Mp11"
with_cmake own-mp11 find_package "$work/custom-prefix"
grep -q 'AUGUR_MP11_INCLUDE_DIR.*own mp11' "$work/own-mp11/CMakeCache.txt" || fail "the package forgets the folder of Mp11"
echo 'static_assert(__cplusplus > 202002L);' | g++ "${flags[@]}" -std=c++23 -fsyntax-only -xc++ -

said=$(cmake -S "$work/consumer" -B "$work/cross" -G Ninja -DWAY=add_subdirectory -DFROM="$PWD" -DCMAKE_SYSTEM_NAME=Linux 2>&1)
[[ $(tr -s '\n ' ' ' <<<"$said") == *'cannot do when cross-compiling'* ]] || fail "a cross build does not say that it makes no report"
echo "cross: ok"

with_flags plain-include -std=c++20 -Iinclude

mkdir -p "$work/single/augur"
./run single-header "$work/single/augur/augur.hpp"
cmp "$work/single/augur/augur.hpp" "$work/prefix/share/augur/augur.hpp"
with_flags single-header -std=c++20 -fno-char8_t -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror "-I$work/single"

(cd "$work/augur" && cpack >/dev/null)
tar -xf "$work"/augur/augur-*.tar.gz -C "$work" --one-top-level=unpacked --strip-components=1
with_cmake archive find_package "$work/unpacked"
dpkg-deb --extract "$work"/augur/libaugur-dev_*.deb "$work/root"
with_cmake deb find_package "$work/root/usr"

mkdir "$work/repository"
cp -r CMakeLists.txt cmake include "$work/repository"
git -C "$work/repository" init -q -b main
git -C "$work/repository" add .
git -C "$work/repository" -c user.name=test -c user.email=test@example.org commit -q -m 'Copy the library'
with_cmake fetched FetchContent "file://$work/repository"
with_cmake subdirectory add_subdirectory "$PWD"

tests/sharing/check_flags.sh g++ -std=c++20 -Iinclude
echo "files with different flags: ok"
