// The lexer of a grammar.
#pragma once

#include <augur/lexer/counting_lexer.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Definition, bool Partial = false>
using text_lexer = std::conditional_t<lexer_tables<Definition>::shape.counts, counting_lexer<Definition, Partial>,
                                      scanning_lexer<Definition, Partial>>;

/// The same under the user's name for the grammar, which keeps the names of the functions that take it short.
template <class G>
struct lexer_for : text_lexer<typename G::augur_definition> {
    AUGUR_DETAIL_INLINE constexpr explicit lexer_for(std::string_view text)
        : text_lexer<typename G::augur_definition>(text) {}
};

/// For code that runs seldom, and so is to be small and quick to compile.
template <class Definition>
struct plain_lexer : text_lexer<Definition> {
    constexpr explicit plain_lexer(std::string_view text) : text_lexer<Definition>(text) {}

    constexpr lexeme next() { return next(this->anything()); }
    AUGUR_DETAIL_APART constexpr lexeme next(const auto& expected) {
        if constexpr (lexer_tables<Definition>::shape.counts) return text_lexer<Definition>::next(expected);
        else return text_lexer<Definition>::next(expected, static_cast<plainly*>(nullptr));
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
