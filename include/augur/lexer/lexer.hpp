// The lexer of a grammar.
#pragma once

#include <augur/lexer/counting_lexer.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Definition, bool Partial = false>
using text_lexer = std::conditional_t<lexer_tables<Definition>::shape.counts, counting_lexer<Definition, Partial>,
                                      scanning_lexer<Definition, Partial>>;

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
