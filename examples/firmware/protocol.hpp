// The commands of a small controller, such as "set 3 1200; led on; wait 50".
#pragma once

#include <augur/augur.hpp>

#include <cstdint>

namespace protocol {
using namespace augur;

inline constexpr std::uint8_t channels = 8;

struct device {
    std::uint16_t levels[channels]{};
    std::uint32_t waited = 0;
    bool led = false;
};

using level = ready::integer<std::uint16_t>;

struct channel : seq<ready::integer<std::uint8_t>> {
    static constexpr action_result<std::uint8_t> action(std::uint8_t number) {
        if (number >= channels) return rejection("no such channel");
        return number;
    }
};

struct set : seq<ilit<"set">, channel, level> {
    static constexpr void action(device& board, std::uint8_t number, std::uint16_t value) {
        board.levels[number] = value;
    }
};

struct led : seq<ilit<"led">, alt<as_value<true, ilit<"on">>, as_value<false, ilit<"off">>>> {
    static constexpr void action(device& board, bool lit_up) { board.led = lit_up; }
};

struct wait : seq<ilit<"wait">, level> {
    static constexpr void action(device& board, std::uint16_t milliseconds) { board.waited += milliseconds; }
};

struct line : grammar<list<alt<set, led, wait>, lit<";">>, ready::white_space, no_heap<2>> {};

} // namespace protocol
