// The lexer of a grammar.
#pragma once

#include <augur/lexer/counting_lexer.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Definition, bool Partial = false>
using text_lexer = std::conditional_t<lexer_tables<Definition>::shape.counts, counting_lexer<Definition, Partial>,
                                      scanning_lexer<Definition, Partial>>;

/// For code that runs seldom, and so is to be small and quick to compile.
template <class Definition>
struct plain_lexer : text_lexer<Definition> {
    using text_lexer<Definition>::text_lexer;

    constexpr lexeme next() { return next(plain_lexer::anything()); }
    AUGUR_DETAIL_APART constexpr lexeme next(const auto& expected) {
        if constexpr (lexer_tables<Definition>::shape.counts) return text_lexer<Definition>::next(expected);
        else return text_lexer<Definition>::next(expected, static_cast<plainly*>(nullptr));
    }
};

/// For two machines that take turns, and so are to share its code.
template <class Definition, bool Partial = false>
struct lexer_apart : text_lexer<Definition, Partial> {
    using text_lexer<Definition, Partial>::text_lexer;

    constexpr lexeme next() { return next(lexer_apart::anything()); }
    AUGUR_DETAIL_APART constexpr lexeme next(const auto& expected) {
        return text_lexer<Definition, Partial>::next(expected);
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
