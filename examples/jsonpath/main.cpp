// Checks a JSONPath query, and lists its segments.
#include "../report.hpp"
#include "grammar.hpp"

int main(int argc, char** argv) {
    if (argc != 2) return example::usage("jsonpath QUERY, or jsonpath - for standard input");
    const augur::source_text source = example::read_argument(argv[1]);
    if (!source) return example::unreadable;
    if (source.text.starts_with("\xEF\xBB\xBF")) { // augur would pass over it
        std::cerr << "a query cannot begin with a byte order mark\n";
        return example::invalid;
    }
    const auto parsed = augur::parse<jsonpath::language>(source.text);
    if (!parsed) return example::show(parsed.error(), source);
    constexpr const char* kinds[] = {" name", " wildcard", " slice", " index", " filter"};
    for (const jsonpath::path_step& step : std::get<jsonpath::query>(parsed->form).steps) {
        std::cout << (step.descends ? "descendant:" : "child:");
        for (const jsonpath::selection& each : step.selectors) std::cout << kinds[each.index()];
        std::cout << '\n';
    }
    return example::valid;
}
