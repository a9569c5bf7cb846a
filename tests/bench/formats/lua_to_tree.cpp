#include "formats.hpp"
#include "lua/building.hpp"

std::uint64_t bench::lua_to_tree(std::string_view text) {
    lua::syntax::arena nodes;
    const auto tree = augur::parse<lua::syntax::program>(text, nodes);
    std::uint64_t count = 0;
    if (tree) tree->statements.for_each([&](lua::syntax::statement /*each*/, bool /*first*/) { ++count; });
    return count;
}
