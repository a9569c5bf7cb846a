// Adds up the hours in an indented plan.
#include "../report.hpp"
#include "grammar.hpp"

int main(int argc, char** argv) {
    if (argc != 2) return example::usage("outline FILE");
    const auto source = example::read(argv[1]);
    if (!source) return example::unreadable;
    const auto hours = augur::parse<outline::plan>(source.text);
    if (!hours) return example::show(hours.error(), source);
    std::cout << *hours << " hours\n";
}
