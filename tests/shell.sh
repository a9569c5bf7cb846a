# shellcheck shell=bash
# What the scripts behind ./run share. They all run in the top folder.

fail() {
    printf '%s\n' "$*" >&2
    exit 1
}

# need PACKAGE...: installs the Debian packages that are missing. On other systems, they must be there already.
need() {
    command -v apt-get >/dev/null || return 0
    local package missing=() as_root=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    ((EUID == 0)) || as_root=(sudo)
    echo "Installing ${missing[*]}" >&2
    "${as_root[@]}" apt-get -qq update
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq install --no-install-recommends "${missing[@]}" >/dev/null
}

need_toolchain() {
    need g++ cmake ninja-build
    [[ -f /usr/include/boost/mp11.hpp ]] || need libboost-dev
}

# from_conda_forge FOLDER PACKAGE...: installs programs that Debian lacks into build/FOLDER, and prints where they are.
from_conda_forge() {
    local prefix=$PWD/build/conda/$1
    command -v micromamba >/dev/null || fail "$2 comes from conda-forge, which needs micromamba"
    [[ -d $prefix/bin ]] || micromamba create --quiet --yes --prefix "$prefix" --override-channels --channel conda-forge "${@:2}" >&2
    echo "$prefix/bin"
}

# configure FOLDER [CMAKE_FLAG...]
configure() {
    need_toolchain
    cmake -S . -B "build/$1" -G Ninja --log-level=WARNING "${@:2}" >&2
}

# build FOLDER 'TARGET...' [CMAKE_FLAG...]
build() {
    local targets
    read -ra targets <<<"$2"
    configure "$1" "${@:3}"
    cmake --build "build/$1" --parallel "$(nproc)" --target "${targets[@]}" >&2
}

# A folder with only the header libraries, for cross compilers, which must not see the rest of /usr/include.
portable_headers() {
    mkdir -p build/headers
    ln -sfn /usr/include/boost /usr/include/doctest build/headers/
    echo "$PWD/build/headers"
}

# The package conflicts with that of Boost 1.74, so it is only unpacked.
boost_1_81() {
    [[ -d build/boost-1.81 ]] ||
        (mkdir -p build && cd build && apt-get -qq download libboost1.81-dev && dpkg-deb -x libboost1.81-dev_*.deb boost-1.81)
    echo "$PWD/build/boost-1.81/usr/include"
}

# fenced LANGUAGE PAGE: the first block of code in that language.
fenced() { awk -v fence="\`\`\`$1" '/^```/ { if (inside) exit; inside = $0 == fence; next } inside' "$2"; }

readme_program() { fenced cpp README.md; }

# The Lua files of two Debian packages, one on each line.
real_lua_files() {
    dpkg -L lua-penlight luarocks | grep '\.lua$' | xargs realpath | sort -u
}

# antlr_texts FOLDER OUT [CONDITION]: writes the texts of a grammar's cases.json into OUT, in their order.
antlr_texts() {
    local coded count=100
    rm -rf "$2" && mkdir -p "$2"
    while read -r coded; do
        ((++count))
        base64 --decode <<<"$coded" >"$2/$count"
    done < <(jq -r ".cases[] | select(${3:-true}) | .text | @base64" "$1/cases.json")
}
