// Checks a JSON file, or builds its document and prints that.
#include "../report.hpp"
#include "document.hpp"

namespace {

const char* hint(std::string_view before, std::string_view after) {
    if (after.starts_with("//") || after.starts_with("/*") || after.starts_with('#')) return "JSON has no comments";
    const bool closes = after.starts_with(']') || after.starts_with('}');
    if (closes && before.substr(0, before.find_last_not_of(" \t\r\n") + 1).ends_with(','))
        return "JSON allows no trailing comma";
    return nullptr;
}

} // namespace

int main(int argc, char** argv) {
    const bool print = argc == 3 && std::string_view(argv[1]) == "--print";
    if (argc != 2 && !print) return example::usage("json [--print] FILE");
    const auto source = example::read(argv[argc - 1]);
    if (!source) return example::unreadable;
    if (example::check<json::text>(source, hint) != example::valid) return example::invalid;
    std::string out = "valid JSON";
    if (print) {
        const auto document = augur::parse<json::document::text>(source.text);
        if (!document) return example::show(document.error(), source);
        out.clear();
        json::document::print(out, *document);
    }
    std::cout << out << '\n';
}
