// A list of names, with and without Unicode.
#ifdef ANY_SCRIPT
#include <augur/unicode.hpp>
using name = augur::ready::unicode_identifier;
#else
#include <augur/augur.hpp>
using name = augur::ready::identifier;
#endif

bool is_list(std::string_view text) {
    using namespace augur;
    return validate<grammar<list<name, lit<",">>, ready::blanks>>(text).has_value();
}
