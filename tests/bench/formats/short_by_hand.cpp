// Recursive descent over std::from_chars.
#include "formats.hpp"

#include <charconv>

namespace {

struct reader {
    const char* at;
    const char* end;

    explicit reader(std::string_view text) : at(text.data()), end(at + text.size()) {}

    bool take(char wanted) {
        if (at == end || *at != wanted) return false;
        ++at;
        return true;
    }
    template <class T>
    bool number(T& value) {
        if (at == end || *at == '-') return false;
        const auto [after, error] = std::from_chars(at, end, value);
        at = after;
        return error == std::errc();
    }
    void blanks() {
        while (at != end && (*at == ' ' || *at == '\t')) ++at;
    }

    bool atom(std::uint64_t& value, int depth) {
        blanks();
        if (take('(') ? depth == 10'000 || !sum(value, depth + 1) || !take(')') : !number(value)) return false;
        blanks();
        return true;
    }
    bool product(std::uint64_t& value, int depth) {
        if (!atom(value, depth)) return false;
        for (std::uint64_t factor = 0; take('*'); value *= factor)
            if (!atom(factor, depth)) return false;
        return true;
    }
    bool sum(std::uint64_t& value, int depth) {
        if (!product(value, depth)) return false;
        for (std::uint64_t term = 0;;) {
            const bool adds = take('+');
            if (!adds && !take('-')) return true;
            if (!product(term, depth)) return false;
            value = adds ? value + term : value - term;
        }
    }
};

} // namespace

std::uint64_t bench::address_by_hand(std::string_view text) {
    reader in(text);
    std::uint64_t value = 0;
    for (int part = 0; part < 4; ++part) {
        std::uint8_t octet = 0;
        if ((part > 0 && !in.take('.')) || !in.number(octet)) return 0;
        value = value << 8U | octet;
    }
    return in.at == in.end ? 1 + value : 0;
}

std::uint64_t bench::stamp_by_hand(std::string_view text) {
    reader in(text);
    stamp read{};
    if (!in.number(read.year) || !in.take('-') || !in.number(read.month) || !in.take('-') || !in.number(read.day))
        return 0;
    if (in.take('T') && (!in.number(read.hour) || !in.take(':') || !in.number(read.minute) ||
                         (in.take(':') && !in.number(read.second))))
        return 0;
    return in.at == in.end ? read.number() : 0;
}

std::uint64_t bench::sum_by_hand(std::string_view text) {
    reader in(text);
    std::uint64_t value = 0;
    return in.sum(value, 0) && in.at == in.end ? value : 0;
}
