// usage: validating FILE
// Prints the MB/s at which `LANGUAGE` validates the texts in a file, each of which ends in a zero byte.
#include <augur/augur.hpp>
#include <augur/file.hpp>

#include <chrono>
#include <cstdio>

#if !defined(LANGUAGE)
#include "lua/grammar.hpp"
#define LANGUAGE lua::chunk
#endif

int main(int argc, char** argv) {
    if (argc != 2) return 2;
    const std::string all = augur::read_binary_file(argv[1]).text;
    std::vector<std::string_view> texts;
    for (std::size_t at = 0; at < all.size(); at += texts.back().size() + 1) texts.emplace_back(all.c_str() + at);
    double best = 0;
    for (int run = 0; run < 40; ++run) {
        const auto start = std::chrono::steady_clock::now();
        std::size_t bytes = 0;
        for (; bytes < 100'000; bytes += all.size() - texts.size())
            for (const std::string_view text : texts)
                if (!augur::validate<LANGUAGE>(text)) return std::fprintf(stderr, "rejected: %s\n", text.data()), 1;
        const std::chrono::duration<double, std::micro> time = std::chrono::steady_clock::now() - start;
        best = std::max(best, static_cast<double>(bytes) / time.count());
    }
    std::printf("%.1f\n", best);
}
