#!/usr/bin/env bash
# Checks the form of all code.
set -euo pipefail
source tests/shell.sh
need clang-19 clang-format-19 clang-tidy-19 shellcheck doctest-dev libbenchmark-dev rapidjson-dev tao-pegtl-dev \
    libsimdjson-dev libtomlplusplus-dev libhttp-parser-dev libmsgpack-cxx-dev liburiparser-dev libre2-dev flake8
need_toolchain

mapfile -t headers < <(find include -name '*.hpp' | sort)
mapfile -t sources < <(find examples tests -name '*.cpp' | sort)
flags=(-std=c++20 -Iinclude -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror)

echo "Format"
find include examples tests -name '*.[ch]pp' -exec clang-format-19 --dry-run --Werror {} +
find run .ci/run tests -type f \( -name run -o -name '*.sh' \) -exec shellcheck --external-sources {} +
flake8 --max-line-length=120 tests

echo "Includes and names"
if LC_ALL=C grep -nP '[^\x00-\x7F]' "${headers[@]}"; then fail "a header is not ASCII"; fi
tests/unicode/run.sh --check
tests/lint/includes.sh "${headers[@]}"
tests/lint/reference.sh docs/reference.md include/augur/augur.cppm "${headers[@]}"

echo "Each header alone"
mkdir -p build/lint
for header in "${headers[@]}"; do
    echo "#include <${header#include/}>" >"build/lint/${header//\//_}.cpp"
    echo "build/lint/${header//\//_}.cpp"
done | xargs -P "$(nproc)" -n 1 g++ "${flags[@]}" -fsyntax-only

echo "clang-tidy"
flags+=(-Iexamples -Itests -DDOCTEST_CONFIG_SUPER_FAST_ASSERTS -fno-caret-diagnostics)
tidy() { xargs -P "$(nproc)" -I{} clang-tidy-19 --quiet {} -- "${flags[@]}" "$@"; }
# The main header is parsed once. The examples and the files that define macros read it themselves, so that the checks
# on the preprocessor see it too.
clang++-19 "${flags[@]}" -fpch-instantiate-templates -x c++-header include/augur/augur.hpp -o build/lint/augur.pch
plain=$({ grep -l '^#define' "${sources[@]}" && find examples -name '*.cpp'; } | sort -u)
tidy <<<"$plain"
others=$(printf '%s\n' "${sources[@]}" | grep -vxF "$plain")
grep -v '_test\.cpp$' <<<"$others" | tidy -include-pch build/lint/augur.pch
clang++-19 "${flags[@]}" -fpch-instantiate-templates -x c++-header tests/harness/testing.hpp -o build/lint/testing.pch
grep '_test\.cpp$' <<<"$others" | tidy -include-pch build/lint/testing.pch
