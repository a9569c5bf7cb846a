// Reads JSON Lines from a pipe, and prints one member of each object that has it, as soon as the object ends.
#include "../report.hpp"
#include "document.hpp"

int main(int argc, char** argv) {
    namespace document = json::document;
    if (argc != 2) return example::usage("json_lines KEY < FILE");
    const auto filter = [key = std::string_view(argv[1])](const document::node& record) {
        const auto* const members = std::get_if<document::members>(&record.content);
        if (members == nullptr) return;
        for (const auto& [name, content] : *members) {
            if (name != key) continue;
            std::string line;
            document::print(line, content);
            std::cout << line << '\n';
        }
    };
    std::ios::sync_with_stdio(false); // so that std::cin hands over what the pipe has, without waiting for more
    augur::document_stream<document::text> records;
    records.feed_from(std::cin, filter);
    const auto result = records.finish(filter);
    if (!result) std::cerr << result.error().message() << '\n';
    return std::cin.bad() ? example::unreadable : result ? example::valid : example::invalid;
}
