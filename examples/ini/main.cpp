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
    const auto defaults = all.sections["DEFAULT"];
    for (auto& [section, values] : all.sections) {
        if (!section.empty()) values.insert(defaults.begin(), defaults.end());
        for (const auto& [name, value] : values)
            std::cout << augur::printable(section.empty() ? name : section + '.' + name) << " = "
                      << augur::printable(value) << '\n';
    }
}
