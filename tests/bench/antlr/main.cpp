// usage: main (warm | antlr | augur) FILE...
// `warm` prints the MB/s of both parsers, at the best of many turns. The others print the microseconds of the first
// pass.
#include "contestants.hpp"

#include <algorithm>
#include <chrono>
#include <fstream>
#include <iostream>
#include <sstream>
#include <vector>

namespace {

double microseconds(bool (*parse)(const std::string&), const std::vector<std::string>& texts) {
    const auto start = std::chrono::steady_clock::now();
    if (!std::ranges::all_of(texts, parse)) throw std::runtime_error("a text is rejected");
    return std::chrono::duration<double, std::micro>(std::chrono::steady_clock::now() - start).count();
}

} // namespace

int main(int argc, char** argv) try {
    const std::vector<std::string> arguments(argv + 1, argv + argc);
    std::vector<std::string> texts;
    double bytes = 0;
    for (std::size_t at = 1; at < arguments.size(); ++at) {
        std::ostringstream whole;
        whole << std::ifstream(arguments[at], std::ios::binary).rdbuf();
        bytes += static_cast<double>(texts.emplace_back(whole.str()).size());
    }
    if (arguments.at(0) != "warm") {
        std::cout << microseconds(arguments[0] == "antlr" ? tree_by_antlr : tree_by_augur, texts) << '\n';
        return 0;
    }
    double theirs = 1e18;
    double ours = 1e18;
    for (int turn = 0; turn < 10; ++turn) {
        for (double spent = 0; spent < 30'000;) {
            const double took = microseconds(tree_by_antlr, texts);
            theirs = std::min(theirs, took);
            spent += took;
        }
        for (double spent = 0; spent < 30'000;) {
            const double took = microseconds(tree_by_augur, texts);
            ours = std::min(ours, took);
            spent += took;
        }
    }
    std::cout << bytes / theirs << ' ' << bytes / ours << '\n';
} catch (const std::exception& failure) {
    std::cerr << failure.what() << '\n';
    return 1;
}
