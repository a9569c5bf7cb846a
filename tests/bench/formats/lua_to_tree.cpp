#include "formats.hpp"
#include "lua/building.hpp"

std::uint64_t bench::lua_to_tree(std::string_view text) {
    const auto tree = augur::parse<lua::syntax::program>(text);
    return tree ? tree->statements.size() : 0;
}
