// The commands of a small controller, such as "set 3 1200; led on; wait 50", and its binary frame.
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

/// The levels of the first channels at once: STX, a length, that many bytes, and their sum.
struct levels : seq<lit<"\x02">, counted_bytes<ready::big_endian<std::uint8_t>>, ready::big_endian<std::uint8_t>> {
    static constexpr action_result<> action(device& board, std::string_view bytes, std::uint8_t checksum) {
        for (const char byte : bytes) checksum = static_cast<std::uint8_t>(checksum - static_cast<std::uint8_t>(byte));
        if (checksum != 0) return rejection("wrong checksum");
        if (bytes.size() % 2 != 0 || bytes.size() / 2 > channels) return rejection("wrong length");
        for (std::size_t number = 0; number < bytes.size() / 2; ++number)
            board.levels[number] = ready::big_endian<std::uint16_t>::action({bytes.data() + 2 * number, 2});
        return {};
    }
};

struct frame : grammar<levels, contextual, byte_mode, no_heap<2>> {};

} // namespace protocol
