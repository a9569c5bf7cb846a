// What a block of the docs prints.
#pragma once

#include <doctest/doctest.h>

#include <iostream>
#include <sstream>
#include <string>

inline std::string printed_by(void (*block)()) {
    const std::ostringstream out;
    std::streambuf* const before = std::cout.rdbuf(out.rdbuf());
    block();
    std::cout.rdbuf(before);
    return out.str();
}
