#include "bench/contestants.hpp"
#include "json/grammar.hpp"

using namespace augur;

bool bench::augur_contextual(std::string_view text) {
    return validate<grammar<json::value, ready::white_space, contextual>>(text).has_value();
}
