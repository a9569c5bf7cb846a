// Checks a Python file, lists its classes and functions, or says what can come at a place. The file may be broken.
#include "../report.hpp"
#include "grammar.hpp"
#include "source.hpp"

namespace {

using namespace augur;

void print_outline(const syntax_tree<python::source_file>& tree, std::string_view text) {
    std::vector<std::size_t> open; // where the definitions end that hold the node
    std::size_t line = 1;
    std::size_t counted = 0;
    for (const auto node : tree.nodes()) {
        if (!node.is<python::funcdef>() && !node.is<python::classdef>()) continue;
        const auto keyword = *node.children().begin();
        if (keyword.kind() == syntax_kind::missing) continue;
        while (!open.empty() && open.back() <= node.offset()) open.pop_back();
        for (; counted < node.offset(); ++counted) line += text[counted] == '\n' ? 1U : 0U;
        if (const auto name = node.child<python::identifier>(); name && !name->text().empty())
            std::cout << std::string(2 * open.size(), ' ') << keyword.text() << ' ' << printable(name->text()) << ' '
                      << line << '\n';
        open.push_back(node.offset() + node.text().size());
    }
}

/// The text before a line and a column, both from 1.
std::string_view before_place(std::string_view text, std::size_t line, std::size_t column) {
    std::size_t at = 0;
    for (; line > 1 && at < text.size(); ++at) line -= text[at] == '\n' ? 1U : 0U;
    for (; column > 1 && at < text.size() && text[at] != '\n' && text[at] != '\r'; --column)
        for (++at; at < text.size() && (text[at] & 0xC0) == 0x80;) ++at;
    return text.substr(0, at);
}

bool print_completions(std::string_view prefix) {
    terminal_set<python::source_file> found = word_completions<python::source_file>(prefix).literals;
    if (found.empty()) found = completions<python::source_file>(prefix);
    for (const std::string_view name : found) std::cout << name << '\n';
    return !found.empty();
}

/// An error further up must not take the completions away. So it starts again at the last definition, and then
/// with only the indentation of the lines that hold the cursor's.
bool complete(std::string_view prefix) {
    if (print_completions(prefix)) return true;
    for (const std::string_view opening : {"\ndef ", "\nclass "})
        if (const std::size_t start = prefix.rfind(opening);
            start != std::string_view::npos && print_completions(prefix.substr(start)))
            return true;
    std::string holders;
    for (std::size_t end = prefix.size() + 1, inner = prefix.size() + 1; end > 0 && inner > 0;) {
        const std::size_t start = end == 1 ? 0 : prefix.rfind('\n', end - 2) + 1;
        const std::string_view line = prefix.substr(start, end - 1 - start);
        const std::size_t margin = std::min(line.find_first_not_of(" \t\r"), line.size());
        if (end > prefix.size()) holders = line;
        else if (margin < inner && margin < line.size() && line[margin] != '#')
            holders.insert(0, std::string(line.substr(0, margin)) + "if 1:\n");
        if (end > prefix.size() || (margin < line.size() && line[margin] != '#')) inner = std::min(inner, margin);
        end = start;
    }
    return print_completions(holders);
}

} // namespace

int main(int argc, char** argv) {
    using place = grammar<seq<ready::integer<std::size_t>, lit<":">, ready::integer<std::size_t>>>;
    bool outline = false;
    std::optional<std::tuple<std::size_t, std::size_t>> cursor;
    std::vector<const char*> others;
    for (int at = 1; at < argc; ++at) {
        const std::string_view argument = argv[at];
        if (argument == "--outline") outline = true;
        else if (const auto given = parse<place>(argument == "--complete" && at + 1 < argc ? argv[++at] : ""); given)
            cursor = *given;
        else others.push_back(argv[at]);
    }
    if (others.size() != 1) return example::usage("python [--outline | --complete LINE:COLUMN] FILE");
    source_text source = example::read(others[0]);
    if (!source) return example::unreadable;
    if (const std::string problem = python::decode(source.text); !problem.empty()) {
        std::cerr << printable(source.name) << ": " << problem << '\n';
        return example::unreadable;
    }
    if (cursor)
        return complete(before_place(source.text, std::get<0>(*cursor), std::get<1>(*cursor))) ? example::valid
                                                                                               : example::invalid;

    const auto [tree, errors] = parse_tree_recovering<python::source_file, python::helpers>(source.text);
    if (outline) print_outline(tree, source.text);
    for (const auto& error : errors) example::show(error, source);
    const std::size_t mixed = errors.empty() ? python::line_with_mixed_margin(tree, source.text) : 0;
    if (mixed != 0)
        std::cerr << printable(source.name) << ':' << mixed
                  << ":1: error: this indentation depends on the width of a tab\n";
    return errors.empty() && mixed == 0 ? example::valid : example::invalid;
}
