# shellcheck shell=bash disable=SC2034
# What the benchmark scripts share.
need clang-19 libbenchmark-dev rapidjson-dev tao-pegtl-dev libsimdjson-dev flex bison lua5.4 lua-penlight luarocks time \
    libtomlplusplus-dev libhttp-parser-dev libmsgpack-cxx-dev liburiparser-dev libre2-dev python3
need_toolchain
mkdir -p build/bench

toml_text=/usr/share/doc/libtomlplusplus-dev/examples/benchmark_data.toml

# One Lua chunk, with each file as the body of a function.
lua_text=build/bench/all.lua
for file in $(real_lua_files); do
    printf '_ = function(...)\n%s\nend\n' "$(sed '1{/^#/d}' "$file")"
done >$lua_text

declare -A best memory
# race ROUNDS NAME COMMAND [NAME COMMAND]...: runs the commands in turn, and keeps the best microseconds of each.
race() {
    local round at start took command all=("${@:2}")
    best=()
    for ((round = 0; round < $1; ++round)); do
        for ((at = 0; at < ${#all[@]}; at += 2)); do
            read -ra command <<<"${all[at + 1]}"
            start=${EPOCHREALTIME/[.,]/}
            /usr/bin/time -f %M -o build/bench/memory "${command[@]}" 2>build/bench/said ||
                [[ ${command[*]} == *conflict* ]] || fail "$(<build/bench/said)"
            took=$((${EPOCHREALTIME/[.,]/} - start))
            ((took < ${best[${all[at]}]:-took + 1})) && best[${all[at]}]=$took
            memory[${all[at]}]=$(tail -n 1 build/bench/memory)
        done
    done
}
quotient() { awk "BEGIN { printf \"%.2f\", $1 / $2 }"; }
