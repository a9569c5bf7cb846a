// Checks a SPARQL query (or an update, if the file ends in .ru), or lists what can be typed at a byte offset in it.
#include "../report.hpp"
#include "parser.hpp"

int main(int argc, char** argv) {
    const char* const usage = "sparql [--complete OFFSET] FILE";
    const bool completing = argc == 4 && std::string_view(argv[1]) == "--complete";
    if (argc != 2 && !completing) return example::usage(usage);
    const auto source = example::read(argv[argc - 1]);
    if (!source) return example::unreadable;
    const auto kind = source.name.ends_with(".ru") ? sparql::language::update : sparql::language::query;
    if (completing) {
        auto cursor = augur::ready::to_integer<std::size_t>(argv[2]);
        if (!cursor || *cursor > source.text.size()) return example::usage(usage);
        for (const std::string& name : sparql::complete(std::string_view(source.text).substr(0, *cursor), kind))
            std::cout << name << '\n';
        return example::valid;
    }
    const std::string errors = sparql::check(source.text, kind, source.name);
    std::cerr << errors;
    return errors.empty() ? example::valid : example::invalid;
}
