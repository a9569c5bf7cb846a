#!/usr/bin/env bash
# Links the Cortex-M4 example, and reads from the binary that it has no heap and that its tables are in flash.
set -euo pipefail
source tests/shell.sh
need gcc-arm-none-eabi libstdc++-arm-none-eabi-newlib libnewlib-arm-none-eabi
need_toolchain

binary=build/firmware.elf
arm-none-eabi-g++ -std=c++20 -Os -mcpu=cortex-m4 -mthumb -fno-exceptions -fno-rtti -ffunction-sections -fdata-sections \
    -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror -Iinclude -isystem "$(portable_headers)" \
    examples/firmware/main.cpp -nostartfiles --specs=nano.specs -Wl,--gc-sections -T examples/firmware/cortex-m4.ld \
    -o $binary

symbols=$(arm-none-eabi-objdump --syms --demangle $binary)
if grep -E 'malloc|sbrk|operator new|operator delete|__cxa_|_GLOBAL__sub_I' <<<"$symbols"; then
    fail "the firmware uses the heap, exceptions or start-up code"
fi
objects=$(grep -E ' O .*augur::' <<<"$symbols")
for table in 'lexer_tables<.*>::rows' 'parser_tables<.*>::moves'; do
    grep -qE "$table" <<<"$objects" || fail "the firmware has no $table"
done
if grep -v ' O \.rodata' <<<"$objects"; then fail "these are not in read-only memory"; fi

arm-none-eabi-size $binary | awk 'NR == 2 { print "Cortex-M4 example: " $1 " bytes of flash, " $2 + $3 " of static RAM" }'
