// Arithmetic, with a table of operators.
#pragma once

#include <augur/augur.hpp>

#include <cmath>

namespace calculator {
using namespace augur;

struct add : lit<"+"> {
    static constexpr double action(double one, double other) { return one + other; }
};

struct minus : lit<"-"> {
    static constexpr double action(double operand) { return -operand; }
    static constexpr double action(double one, double other) { return one - other; }
};

struct times : lit<"*"> {
    static constexpr double action(double one, double other) { return one * other; }
};

struct divide : lit<"/"> {
    static constexpr action_result<double> action(double dividend, double divisor) {
        if (divisor == 0) return rejection("division by zero");
        return dividend / divisor;
    }
};

struct power : lit<"^"> {
    static double action(double base, double exponent) { return std::pow(base, exponent); }
};

struct expression;
struct atom : alt<ready::number<double>, seq<lit<"(">, expression, lit<")">>> {};
struct expression : operators<atom, left<add, minus>, left<times, divide>, prefix<minus>, right<power>> {
    static constexpr auto display_name = "an expression";
};

struct formula : grammar<expression, ready::white_space> {};

} // namespace calculator
