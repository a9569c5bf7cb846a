// SPARQL, with a conflict if CONFLICT is defined. It is timed until the compiler stops.
#include "sparql/rules.hpp"

#if defined(CONFLICT)
struct clash : augur::grammar<augur::alt<sparql::query_unit, augur::seq<augur::ilit<"ASK">, augur::lit<"!">>>> {};
#endif
