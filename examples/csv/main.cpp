// Reads CSV as a stream, and prints each record as an array of JSON as soon as its line ends.
#include "../json_string.hpp"
#include "../report.hpp"
#include "grammar.hpp"

#include <fstream>

namespace {

constexpr const char* separator_hint = "the fields seem to be separated by a semicolon, a tab or a bar, and not by "
                                       "commas; give --one-column if it is meant as text";

/// Other separators would silently give wrong columns. They show in the first record, or under a title.
bool seems_misread(std::size_t number, std::size_t fields, std::size_t columns) {
    constexpr std::size_t longest_title = 10;
    return columns == 0 || (number <= longest_title && (fields == 1 || fields != columns));
}

std::string explain(const augur::parse_error<csv::file>& error) {
    const char found = error.text().empty() ? '\0' : error.text()[0];
    if (csv::other_separators.find(found) != std::string_view::npos) return error.message() + "; " + separator_hint;
    if (found != '"' || error.expected.contains<csv::escaped>()) return error.message();
    return "line " + std::to_string(error.line) + ", column " + std::to_string(error.column) +
           ": a quote within a field; put the field in quotes, and write the quote twice";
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
    csv::reader rows;
    rows.on_row = [&](const csv::row& fields) {
        ++records;
        refused =
            refused || (!one_column && rows.has_other_separator && seems_misread(records, fields.size(), columns));
        if (columns != 0 && fields.size() != columns && !refused)
            std::cerr << "warning: record " << records << " has " << fields.size() << " fields, and the first has "
                      << columns << '\n';
        if (columns == 0) columns = fields.size();
        std::string line = "[";
        for (const std::string& text : fields) example::append_json_string(line += line.size() > 1 ? "," : "", text);
        if (!refused) std::cout << line << "]\n";
    };
    augur::stream<csv::file, csv::reader> pieces(rows);
    const bool opened = input.good();
    pieces.feed_from(input);
    const auto result = pieces.finish();
    if (result && !rows.current.empty()) rows.end_line();

    std::string problem;
    if (!opened || input.bad()) problem = "cannot read it";
    else if (refused) problem = separator_hint;
    else if (!result) problem = explain(result.error());
    if (problem.empty()) return example::valid;
    std::cerr << augur::printable(path) << ": " << problem << '\n';
    return opened && !input.bad() ? example::invalid : example::unreadable;
}
