#include "bench/contestants.hpp"

#include "lua/grammar.hpp"
#include "properties/subject.hpp"

bool bench::augur_lua(std::string_view text) { return augur::validate<lua::chunk>(text).has_value(); }

bool bench::augur_compiled_lua(std::string_view text) {
    return augur::validate<decltype(testing::with_compiled_rows(lua::chunk()))>(text).has_value();
}
