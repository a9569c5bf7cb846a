// Prints the left parse of a program.
#include "../report.hpp"
#include "grammar.hpp"

int main(int argc, char** argv) {
    if (argc != 2) return example::usage("small_language FILE");
    const auto source = example::read(argv[1]);
    if (!source) return example::unreadable;
    const auto productions = augur::left_parse<small_language::program>(source.text);
    if (!productions) return example::check<small_language::program>(source);
    const char* separator = "";
    for (const int number : *productions) std::cout << std::exchange(separator, " ") << number;
    std::cout << '\n';
}
