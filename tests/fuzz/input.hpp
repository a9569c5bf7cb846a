// A fuzzer's input as the tests want it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace testing {

inline std::string_view as_text(const std::uint8_t* data, std::size_t size) {
    return {reinterpret_cast<const char*>(data), size};
}

/// Stands in for `dice`: each roll takes one byte, and gives 0 once they are used up.
struct loaded_dice {
    std::string_view bytes;

    template <class Number>
    Number roll(Number count) {
        if (bytes.empty()) return 0;
        const Number byte = static_cast<unsigned char>(bytes.front());
        bytes.remove_prefix(1);
        return byte % count;
    }
};

} // namespace testing
