// usage: lua_tree FILE
// Builds the syntax tree of a Lua file, to be timed as a whole process beside luac.
#include "formats/formats.hpp"

#include <augur/file.hpp>

int main(int argc, char** argv) {
    return argc == 2 && bench::lua_to_tree(augur::read_binary_file(argv[1]).text) > 0 ? 0 : 1;
}
