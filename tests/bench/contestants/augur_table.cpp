#include "bench/contestants.hpp"

#include "json/grammar.hpp"

bool bench::augur_table(std::string_view text) { return augur::validate<json::text>(text).has_value(); }
