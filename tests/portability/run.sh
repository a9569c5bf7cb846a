#!/usr/bin/env bash
# usage: run.sh [NAME...]
# Runs the tests in the named configurations. With quick- before a name, only the part that fits the time of CI is
# tried: the lexer, the parsers and the compile errors, or less where a configuration says so.
set -euo pipefail
source tests/shell.sh
need doctest-dev
need_toolchain

# The package conflicts with that of Boost 1.74, so it is only unpacked.
boost_1_81() {
    [[ -d build/boost-1.81 ]] ||
        (mkdir -p build && cd build && apt-get -qq download libboost1.81-dev && dpkg-deb -x libboost1.81-dev_*.deb boost-1.81)
    echo "$PWD/build/boost-1.81/usr/include"
}

# emulated TRIPLE PROCESSOR: sets the compiler and the options of `try` for a target that runs under qemu-user.
emulated() {
    need "g++-$1" qemu-user
    compiler=$1-g++
    options=(-DCMAKE_SYSTEM_NAME=Linux -DCMAKE_CROSSCOMPILING_EMULATOR="qemu-$2;-L;/usr/$1")
}

try() {
    local name=${1#quick-} compiler flags='' options=() suites='' headers
    local quick_suites='automaton lexer parser values tree stream calls' quick_faults=yes
    case $name in
    gcc11) need g++-11 && compiler=g++-11 ;;
    gcc12-optimised)
        need g++-12 && compiler=g++-12 flags='-O2 -funsigned-char'
        grep -q avx2 /proc/cpuinfo && flags+=' -mavx2'
        options=(-DCMAKE_CXX_STANDARD=23 -DAUGUR_TUNED_GRAMMARS=18 -DAUGUR_MP11_INCLUDE_DIR="$(boost_1_81)")
        ;;
    clang14) need clang-14 && compiler=clang++-14 quick_suites=calls ;;
    clang19-sanitized)
        need clang-19 libclang-rt-19-dev && compiler=clang++-19
        flags='-fsanitize=address,undefined -fno-sanitize-recover=all'
        ;;
    clang19-libc++)
        need clang-19 libc++-19-dev libc++abi-19-dev && compiler=clang++-19 flags=-stdlib=libc++
        options=(-DCMAKE_CXX_STANDARD=23)
        ;;
    clang22) need clang-22 && compiler=clang++-22 ;;
    threads) need clang-19 libclang-rt-19-dev && compiler=clang++-19 flags=-fsanitize=thread suites=sharing ;;
    tuned)
        need clang-19 libclang-rt-19-dev && compiler=clang++-19 suites=tuned options=(-DAUGUR_TUNED_GRAMMARS=6)
        flags='-O1 -fsanitize=address -fno-sanitize-recover=all' quick_suites=tuned quick_faults=''
        [[ $1 == quick-* ]] || flags+=' -fsanitize=undefined'
        ;;
    no-vectors) compiler=g++ flags=-U__SSE2__ suites=lexer ;;
    aarch64) emulated aarch64-linux-gnu aarch64 ;;
    arm32) emulated arm-linux-gnueabihf arm && flags=-Wno-psabi ;;
    big-endian) emulated s390x-linux-gnu s390x ;;
    mingw)
        need g++-mingw-w64-x86-64-posix wine wine64 && compiler=x86_64-w64-mingw32-g++-posix flags=-Wa,-mbig-obj
        options=(-DCMAKE_SYSTEM_NAME=Windows -DCMAKE_CROSSCOMPILING_EMULATOR=wine -DCMAKE_EXE_LINKER_FLAGS=-static)
        export WINEPREFIX=$PWD/build/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree=;mshtml='
        mkdir -p build && wineboot --init
        ;;
    *) fail "no configuration is called $name" ;;
    esac
    if [[ ${options[*]} == *CMAKE_SYSTEM_NAME* ]]; then
        headers=$(portable_headers)
        options+=(-DAUGUR_MP11_INCLUDE_DIR="$headers" -DAUGUR_DOCTEST_INCLUDE_DIR="$headers")
    fi

    echo "== $1"
    local programs=all pattern=.
    [[ $1 == quick-* ]] && suites=$quick_suites
    [[ $suites ]] && programs="${suites// /_tests }_tests" pattern="^(${suites// /|})$"
    [[ $1 == quick-* && $quick_faults ]] && programs+=' compiled_header' pattern+='|^fault'
    build "$name" "$programs" -DAUGUR_WERROR=ON -DCMAKE_CXX_COMPILER="$compiler" -DCMAKE_CXX_FLAGS="$flags" "${options[@]}"
    ctest --test-dir "build/$name" --parallel "$(nproc)" --output-on-failure --no-tests=error -R "$pattern"
}

(($# > 0)) || set -- gcc11 gcc12-optimised clang14 clang19-sanitized clang19-libc++ clang22 threads tuned no-vectors \
    aarch64 arm32 big-endian mingw
for name in "$@"; do try "$name"; done
