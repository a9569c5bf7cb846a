// usage: python_tree FILE...
// Prints the seconds that the Python example takes to build and free the trees of all files: the best of five runs.
#include "python/grammar.hpp"

#include <augur/file.hpp>

#include <algorithm>
#include <chrono>
#include <iostream>

int main(int argc, char** argv) {
    std::vector<std::string> texts;
    for (int at = 1; at < argc; ++at) texts.push_back(augur::read_text_file(argv[at]).text);
    double best = 1e9;
    for (int run = 0; run < 5; ++run) {
        const auto start = std::chrono::steady_clock::now();
        for (const std::string& text : texts)
            if (!augur::parse_tree<python::source_file, python::helpers>(text)) return 1;
        best = std::min(best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
    std::cout << best << '\n';
}
