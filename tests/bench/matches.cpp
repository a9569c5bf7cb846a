// find_matches beside RE2, on the IPv4 addresses of a made-up log.
#include "harness/dice.hpp"

#include <augur/augur.hpp>
#include <re2/re2.h>

#include <chrono>
#include <cstdio>

namespace {

using namespace augur;

using octet = ready::integer<unsigned char>;
using dot = lit<".">;
struct address : grammar<seq<octet, dot, octet, dot, octet, dot, octet>> {};

/// One line in `rarity` has an address.
std::string log_with(int rarity) {
    testing::dice source(1);
    const auto number = [&](int count) { return std::to_string(source.roll(count)); };
    std::string text;
    for (int line = 0; line < 20'000; ++line) {
        text += "2026-03-1" + number(10) + "T08:4" + number(10) + ":17." + number(1000) + "Z host-" + number(50) +
                " server[" + number(30'000) + "]: request " + number(1'000'000) + " for /api/v2/items took " +
                number(900) + " ms";
        if (line % rarity == 0) text += " from 10." + number(256) + '.' + number(256) + '.' + number(256);
        text += '\n';
    }
    return text;
}

std::size_t by_augur(std::string_view text) {
    std::size_t sum = 0;
    for (const auto& match : find_matches<address>(text)) sum += match.offset + match.text.size();
    return sum;
}

/// It only finds the places, and converts nothing.
std::size_t by_re2(std::string_view text) {
    static const RE2 pattern(R"([0-9]+\.[0-9]+\.[0-9]+\.[0-9]+)");
    std::size_t sum = 0;
    re2::StringPiece match;
    for (std::size_t at = 0; pattern.Match({text.data(), text.size()}, at, text.size(), RE2::UNANCHORED, &match, 1);
         sum += at)
        at = static_cast<std::size_t>(match.end() - text.data());
    return sum;
}

} // namespace

int main() {
    for (const int rarity : {1, 100}) {
        const std::string text = log_with(rarity);
        double best[] = {1e9, 1e9};
        std::size_t sums[2]{};
        for (int run = 0; run < 60; ++run) {
            const auto start = std::chrono::steady_clock::now();
            sums[run % 2] = run % 2 == 0 ? by_augur(text) : by_re2(text);
            best[run % 2] = std::min(best[run % 2],
                                     std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
        }
        if (sums[0] != sums[1]) return 1;
        std::printf("An address on one line in %d: find_matches has %.2f of RE2's speed\n", rarity, best[1] / best[0]);
    }
}
