// usage: unicode < LINES
// Each line is a regex, then a tab, then the code points that it must match, as ranges such as "41 5A". The library's
// automaton for the regex is asked about every code point.
#include <augur/unicode.hpp>

#include <iostream>
#include <sstream>

int main() {
    using namespace augur::detail;
    int right = 0;
    int all = 0;
    for (std::string pattern, ranges; std::getline(std::getline(std::cin, pattern, '\t'), ranges); ++all) {
        std::vector<char> wanted(last_code_point + 1);
        std::istringstream numbers(ranges);
        for (std::ptrdiff_t low = 0, high = 0; numbers >> std::hex >> low >> high;)
            std::fill(wanted.begin() + low, wanted.begin() + high + 1, 1);
        const syntax_item roots[] = {{form::sequence, 1},
                                     {form::start, 1},
                                     {form::pattern, 0, 0, pattern.data(), static_cast<int>(pattern.size())}};
        const automaton machine =
            build_automaton(run_whole<reading>(syntax{{}, {roots, 3}, {}}).terminals, {.unicode = &all_of_unicode});
        bool same = machine.sparse.problem.kind == fault::none;
        for (int code = 0; same && code <= last_code_point;
             code = code + 1 == first_surrogate ? last_surrogate + 1 : code + 1)
            same = (machine.next(machine.sparse.roots[0], machine.class_of(code)) != 0) ==
                   (wanted[static_cast<std::size_t>(code)] != 0);
        if (same) ++right;
        else std::cout << "wrong: " << pattern << '\n';
    }
    std::cout << "Unicode properties and cases on every code point: " << right << " of " << all << '\n';
    return right == all && all > 0 ? 0 : 1;
}
