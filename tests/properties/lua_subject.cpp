#include "subject.hpp"

#include "lua/grammar.hpp"

constinit const testing::subject testing::lua_subject = properties<lua::chunk>::named("Lua");
