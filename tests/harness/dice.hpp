// Seeded randomness for tests.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace testing {

/// Numbers that are the same on every platform.
class dice {
public:
    explicit dice(std::uint64_t seed) : state_(seed * 2654435761U + 1) {}

    /// From 0 to `count - 1`.
    template <class Number>
    Number roll(Number count) {
        state_ = state_ * 6364136223846793005U + 1442695040888963407U;
        return static_cast<Number>((state_ >> 33U) % static_cast<std::uint64_t>(count));
    }

    /// `text` with one byte removed, inserted, replaced, or with its end cut off.
    std::string damage(std::string text, std::string_view letters) {
        const std::size_t at = roll(text.size() + 1);
        const int kind = roll(7);
        if (kind == 0) return text.substr(0, at);
        return text.replace(at, kind <= 4 ? 1 : 0, kind <= 2 ? 0 : 1, letters[roll(letters.size())]);
    }

private:
    std::uint64_t state_;
};

} // namespace testing
