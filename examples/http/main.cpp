// Reads pipelined HTTP/1.1 requests from standard input, and prints each as soon as it is complete.
#include "../report.hpp"
#include "grammar.hpp"

namespace {

void print(const std::optional<http::request>& arrived) {
    if (!arrived) return;
    const http::request& request = *arrived;
    std::cout << request.method << ' ' << request.target << ' ' << request.version << '\n';
    for (const auto& [name, value] : request.fields)
        std::cout << "  " << name << ": " << augur::printable(value) << '\n';
    std::cout << "  " << request.body.size() << " bytes: " << augur::printable(request.body) << std::endl;
}

} // namespace

int main(int argc, char** argv) {
    const auto size = augur::ready::to_integer<std::size_t>(argc == 3 ? argv[2] : "0");
    if (argc != 1 && (argc != 3 || std::string_view(argv[1]) != "--pieces" || !size || *size == 0 || *size > 1'000'000))
        return example::usage("http [--pieces SIZE] < REQUESTS");

    std::ios::sync_with_stdio(false);
    http::framing head;
    augur::document_stream<http::requests, http::framing> input(head);
    if (argc == 1) input.feed_from(std::cin, print);
    for (std::string piece(*size, '\0'); argc == 3 && std::cin;) {
        std::cin.read(piece.data(), static_cast<std::streamsize>(piece.size()));
        if (!input.feed({piece.data(), static_cast<std::size_t>(std::cin.gcount())}, print)) break;
    }
    const auto result = input.finish(print);
    if (!result) std::cerr << result.error().message() << '\n';
    return result ? example::valid : example::invalid;
}
