#include "sparql/rules.hpp"

using namespace augur;

bool is_query(std::string_view text) {
    return validate<grammar<sparql::query_unit, ready::white_space, sparql::comments>>(text).has_value();
}
