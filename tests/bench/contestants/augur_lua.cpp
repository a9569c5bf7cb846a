#include "bench/contestants.hpp"

#include "lua/grammar.hpp"

bool bench::augur_lua(std::string_view text) { return augur::validate<lua::chunk>(text).has_value(); }

bool bench::augur_compiled_lua(std::string_view text) {
    return augur::validate<lua::chunk_with<augur::compiled_rows>>(text).has_value();
}
