// Checks a JSON file, or builds its document and prints that.
#include "../report.hpp"
#include "document.hpp"

int main(int argc, char** argv) {
    const bool print = argc == 3 && std::string_view(argv[1]) == "--print";
    if (argc != 2 && !print) return example::usage("json [--print] FILE");
    const auto source = example::read(argv[argc - 1]);
    if (!source) return example::unreadable;
    if (example::check<json::text>(source) != example::valid) return example::invalid;
    std::string out = "valid JSON";
    if (print) {
        const auto document = augur::parse<json::document::text>(source.text);
        if (!document) return example::show(document.error(), source);
        out.clear();
        json::document::print(out, *document);
    }
    std::cout << out << '\n';
}
