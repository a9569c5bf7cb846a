// A bare Cortex-M4 program: no heap, no exceptions, no start-up code but its own.
#include "protocol.hpp"

namespace {

/// Stands for a serial port: a debugger or a host writes a line here, and reads the answer.
struct mailbox {
    char line[80];
    volatile std::uint32_t size;         ///< set by the host; cleared when the line has been handled
    volatile std::uint32_t error_column; ///< 0 for success
    protocol::device board;
};

mailbox port;

template <class Grammar>
std::uint32_t handle(std::string_view input) {
    const auto result = augur::parse<Grammar>(input, port.board);
    return result ? 0 : static_cast<std::uint32_t>(result.error().column);
}

} // namespace

extern "C" {

extern std::uint32_t zeroed_begin[], zeroed_end[], stack_end[]; // from the linker script

[[noreturn]] void reset() {
    for (std::uint32_t* word = zeroed_begin; word != zeroed_end; ++word) *word = 0;
    for (;;) {
        asm volatile("" : : "r"(&port) : "memory"); // the host may have written to it
        const std::size_t size = port.size;
        if (size == 0 || size > sizeof port.line) continue;
        const std::string_view input(port.line, size);
        port.error_column = input[0] == '\x02' ? handle<protocol::frame>(input) : handle<protocol::line>(input);
        port.size = 0;
    }
}

struct vector_table {
    std::uint32_t* stack;
    void (*start)();
};

[[gnu::used, gnu::section(".vectors")]] const vector_table vectors{stack_end, reset};
}
