#!/usr/bin/env bash
# usage: pgen.sh BIN
# Holds the header that the grammar tool settles from lib2to3's Grammar.txt against the parser of lib2to3.
set -euo pipefail
library=/usr/lib/python3.11 out=build/conformance/pgen
mkdir -p $out
"$1/augur-grammar" cpp $library/lib2to3/Grammar.txt --settle >$out/made.hpp 2>$out/said.txt || { cat $out/said.txt && false; }
g++ -std=c++20 -O1 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror -DAUGUR_DETAIL_CHECKED -Iinclude \
    -include $out/made.hpp -x c++ - -o $out/parser <<'END'
#include <augur/file.hpp>
#include <iostream>
int main(int argc, char** argv) {
    for (int at = 1; at < argc; ++at)
        std::cout << augur::validate<my_grammar::language>(augur::read_text_file(argv[at]).text).has_value() << ' ' << argv[at] << '\n';
}
END
$out/parser $library/*.py >$out/ours.txt
/usr/bin/python3 -W ignore - $library/*.py >$out/theirs.txt <<'END'
import sys
from lib2to3 import pygram, pytree
from lib2to3.pgen2 import driver, parse
for name in sys.argv[1:]:
    try:
        driver.Driver(pygram.python_grammar, pytree.convert).parse_file(name, "utf-8")
        print(1, name)
    except parse.ParseError:
        print(0, name)
END
echo "Python with the verdict of lib2to3, by its Grammar.txt: $(grep -cxFf $out/theirs.txt $out/ours.txt) of" \
    "$(wc -l <$out/theirs.txt), of which $(grep -c '^1' $out/theirs.txt) are valid"
diff $out/theirs.txt $out/ours.txt
