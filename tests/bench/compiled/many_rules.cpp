// A grammar of RULES rules, and three terminals for every five of them.
#include "model/large_grammars.hpp"

#ifndef RULES
#define RULES 50
#endif

using namespace augur;

bool is_sentence(std::string_view text) {
    return validate<grammar<large::rule<RULES, RULES * 3 / 5>, ready::white_space>>(text).has_value();
}
