// Prints the value of each argument.
#include "../report.hpp"
#include "grammar.hpp"

int main(int argc, char** argv) {
    if (argc < 2) return example::usage("calculator EXPRESSION...");
    std::cout.precision(15);
    for (int i = 1; i < argc; ++i) {
        const auto value = augur::parse<calculator::formula>(argv[i]);
        if (!value) return example::show(value.error(), {"<argument>", argv[i], {}});
        std::cout << *value << '\n';
    }
}
