// Sends 5 GB of JSON with an error at its end through a stream, and prints where that is found and the memory used.
#include "json/grammar.hpp"

#include <sys/resource.h>

#include <iostream>

namespace {
long peak_kilobytes() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss;
}
} // namespace

int main() {
    constexpr std::size_t lines = 1000;
    std::string piece;
    for (std::size_t line = 0; line < lines; ++line)
        piece += "{\"name\": \"a line of an endless array\", \"values\": [1, 2.5, null]},\n";
    const std::size_t pieces = 5'000'000'000 / piece.size() + 1;

    augur::validating_stream<json::text> input;
    input.feed("[");
    long early_peak = 0;
    for (std::size_t sent = 0; sent < pieces; ++sent) {
        input.feed(piece);
        if (sent == 10) early_peak = peak_kilobytes();
    }
    input.feed("  ]");

    const auto result = input.finish();
    const bool right = !result && result.error().offset == 3 + pieces * piece.size() &&
                       result.error().line == 1 + pieces * lines && result.error().column == 3;
    if (!right) return (std::cerr << "the error is not where it should be\n", 1);
    std::cout << "A stream finds the error at offset " << result.error().offset << ", line " << result.error().line
              << ". Peak memory: " << early_peak << " KB after 1 MB, " << peak_kilobytes() << " KB at the end.\n";
}
