#include "bench/contestants.hpp"

#include "json/grammar.hpp"

using namespace augur;

bool bench::augur_compiled(std::string_view text) {
    return validate<grammar<json::value, ready::white_space, compiled_rows>>(text).has_value();
}
