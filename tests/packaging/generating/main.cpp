// Prints the value of a pair. The build makes the header.
#if __has_include("pairs.hpp")
#include "pairs.hpp"

#include <iostream>

int main() {
    const auto pair = augur::parse<pairs::language>("answer=42");
    std::cout << (pair ? pair->value : "rejected");
}
#endif
