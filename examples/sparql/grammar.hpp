// SPARQL 1.1 Query and Update: two start rules over one set of tables.
#pragma once

#include "rules.hpp"

namespace sparql {

struct query_language : grammar<query_unit, start_rules<update_unit>, ready::white_space, comments> {};
using update_language = starting_at<query_language, update_unit>;

} // namespace sparql
