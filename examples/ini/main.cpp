// Prints the settings of an INI file.
#include "../report.hpp"
#include "grammar.hpp"

int main(int argc, char** argv) {
    if (argc != 2) return example::usage("ini FILE");
    const auto source = example::read(argv[1]);
    if (!source) return example::unreadable;
    ini::settings all;
    const auto result = augur::parse_recovering<ini::file>(source.text, all);
    for (const auto& error : result.errors) example::show(error, source);
    if (!result.errors.empty()) return example::invalid;
    for (const auto& [name, values] : all.values)
        for (const std::string& value : values)
            std::cout << augur::printable(name) << " = " << augur::printable(value) << '\n';
}
