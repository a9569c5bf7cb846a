// Reads CSV as a stream, and prints each record as an array of JSON as soon as its line ends.
#include "../json_string.hpp"
#include "../report.hpp"
#include "grammar.hpp"

#include <fstream>

namespace {

/// Other separators would silently give one column, so a first line that seems to have them is refused.
bool has_other_separator(const csv::row& first) {
    return first.size() == 1 && first[0].find_first_of(";\t|") != std::string::npos;
}

} // namespace

int main(int argc, char** argv) {
    const bool one_column = argc == 3 && std::string_view(argv[1]) == "--one-column";
    if (argc != 2 && !one_column) return example::usage("csv [--one-column] FILE");
    const std::string_view path = argv[argc - 1];
    std::ios::sync_with_stdio(false); // so that std::cin hands over what a pipe has, without waiting for more
    std::ifstream file;
    if (path != "-") file.open(argv[argc - 1], std::ios::binary);
    std::istream& input = path == "-" ? std::cin : file;

    std::size_t columns = 0;
    std::size_t records = 0;
    bool refused = false;
    csv::reader rows{[&](const csv::row& fields) {
        if (columns == 0) refused = !one_column && has_other_separator(fields);
        if (++records > 1 && fields.size() != columns && !refused)
            std::cerr << "warning: record " << records << " has " << fields.size() << " fields, and the first has "
                      << columns << '\n';
        if (columns == 0) columns = fields.size();
        std::string line = "[";
        for (const std::string& text : fields) example::append_json_string(line += line.size() > 1 ? "," : "", text);
        if (!refused) std::cout << line << "]\n";
    }};
    augur::stream<csv::file, csv::reader> pieces(rows);
    const bool opened = input.good();
    pieces.feed_from(input);
    const auto result = pieces.finish();
    if (result && !rows.current.empty()) rows.end_line();

    std::string problem;
    if (!opened || input.bad()) problem = "cannot read it";
    else if (refused)
        problem = "the first record has no comma, but a semicolon, a tab or a bar; give --one-column if that is meant";
    else if (!result) problem = result.error().message();
    if (problem.empty()) return example::valid;
    std::cerr << augur::printable(path) << ": " << problem << '\n';
    return opened && !input.bad() ? example::invalid : example::unreadable;
}
