#include <augur/augur.hpp>

#include <cstdio>

using namespace augur;

static_assert(AUGUR_VERSION >= 100);

struct sum : list<ready::integer<int>, lit<"+">> {
    static constexpr void fold(int& total, int term) { total += term; }
};

int main() { std::printf("%d\n", parse<grammar<sum, ready::white_space>>("1 + 2 + 39").value()); }
