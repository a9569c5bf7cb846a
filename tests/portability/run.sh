#!/usr/bin/env bash
# usage: run.sh [NAME...]
# Runs the tests in the named configurations. With quick- before a name, only the part that fits the time of CI is
# tried: the lexer, the parsers and the compile errors, or less where a configuration says so.
set -euo pipefail
source tests/shell.sh
need doctest-dev
need_toolchain

# emulated TRIPLE PROCESSOR: sets the compiler and the options of `try` for a target that runs under qemu-user.
emulated() {
    need "g++-$1" qemu-user
    compiler=$1-g++
    options=(-DCMAKE_SYSTEM_NAME=Linux -DCMAKE_CROSSCOMPILING_EMULATOR="qemu-$2;-L;/usr/$1")
}

newer_gcc() {
    local folder
    folder=$(from_conda_forge "gcc$1" "gxx_linux-64=$1")
    echo "$folder/x86_64-conda-linux-gnu-g++"
}

# The README's program and the JSON example, as host code.
try_nvcc() {
    command -v nvcc >/dev/null || { echo "There is no nvcc, so this is skipped." && return; }
    mkdir -p build/nvcc
    readme_program >build/nvcc/readme.cu
    nvcc -std=c++20 -Iinclude build/nvcc/readme.cu -o build/nvcc/readme
    [[ $(build/nvcc/readme) == '12 eggs'*"unexpected identifier 'eggs'"* ]] || fail "the README's program is wrong"
    nvcc -std=c++20 -O2 -Iinclude -x cu examples/json/main.cpp -o build/nvcc/json
    build/nvcc/json examples/json/sample.json
}

try() {
    local PATH=$PATH name=${1#quick-} compiler flags='' options=() suites='' headers
    local quick_suites='automaton lexer parser values tree stream calls' quick_faults=yes
    case $name in
    gcc11) need g++-11 && compiler=g++-11 ;;
    gcc1[3-6])
        compiler=$(newer_gcc "${name#gcc}") headers=$(portable_headers) quick_suites=calls quick_faults=''
        options=(-DAUGUR_MP11_INCLUDE_DIR="$headers" -DAUGUR_DOCTEST_INCLUDE_DIR="$headers")
        if [[ $name == gcc16 ]]; then # Debian's CMake does not know C++26
            PATH=$(from_conda_forge cmake cmake ninja):$PATH
            options+=(-DCMAKE_CXX_STANDARD=26)
        fi
        ;;
    modules-gcc16)
        tests/portability/modules.sh "$(newer_gcc 16)"
        return
        ;;
    modules-clang19)
        need clang-19 clang-tools-19
        tests/portability/modules.sh clang++-19
        return
        ;;
    nvcc)
        try_nvcc
        return
        ;;
    gcc12-optimised)
        need g++-12 && compiler=g++-12 flags='-O2 -funsigned-char'
        grep -q avx2 /proc/cpuinfo && flags+=' -mavx2'
        options=(-DCMAKE_CXX_STANDARD=23 -DAUGUR_TUNED_GRAMMARS=28 -DAUGUR_MP11_INCLUDE_DIR="$(boost_1_81)")
        ;;
    clang14) need clang-14 && compiler=clang++-14 quick_suites=calls ;;
    clang19-sanitized)
        need clang-19 libclang-rt-19-dev && compiler=clang++-19
        flags='-fsanitize=address,undefined -fno-sanitize-recover=all' quick_suites='tree stream calls' quick_faults=''
        ;;
    clang19-libc++)
        need clang-19 libc++-19-dev libc++abi-19-dev && compiler=clang++-19 flags=-stdlib=libc++
        options=(-DCMAKE_CXX_STANDARD=23)
        ;;
    clang22) need clang-22 && compiler=clang++-22 ;;
    threads) need clang-19 libclang-rt-19-dev && compiler=clang++-19 flags=-fsanitize=thread suites=sharing ;;
    tuned)
        need clang-19 libclang-rt-19-dev && compiler=clang++-19 suites='tuned tuned_features'
        options=(-DAUGUR_TUNED_GRAMMARS=17)
        # Checks by calls compile sooner than those that are inlined.
        flags='-O1 -fsanitize=address -fsanitize-address-outline-instrumentation -fno-sanitize-recover=all'
        quick_suites=tuned quick_faults=''
        if [[ $1 == quick-* ]]; then options=(-DAUGUR_TUNED_GRAMMARS=8); else flags+=' -fsanitize=undefined'; fi
        ;;
    for-speed | for-size) # a sanitizer turns forced inlining off, so these have none
        compiler=g++ flags=-O2 suites='tuned tuned_features resources' quick_suites='tuned resources' quick_faults=''
        options=(-DAUGUR_TUNED_GRAMMARS=6 '-DAUGUR_MEASURED_GRAMMARS=*')
        [[ $1 != quick-* ]] || options=(-DAUGUR_TUNED_GRAMMARS=3 '-DAUGUR_MEASURED_GRAMMARS=operators;searching')
        [[ $name == for-speed ]] || flags=-Os quick_suites=tuned
        ;;
    resources) compiler=g++ suites=resources options=('-DAUGUR_MEASURED_GRAMMARS=*') ;;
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
        headers=$(portable_headers) quick_faults=''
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

(($# > 0)) || set -- gcc11 gcc12-optimised gcc13 gcc14 gcc15 gcc16 clang14 clang19-sanitized clang19-libc++ clang22 \
    modules-gcc16 modules-clang19 nvcc threads tuned for-speed for-size resources no-vectors aarch64 arm32 big-endian mingw
for name in "$@"; do try "$name"; done
