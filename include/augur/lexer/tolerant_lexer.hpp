// The lexer for text that may be damaged.
#pragma once

#include <augur/lexer/damaged_tokens.hpp>
#include <augur/lexer/lexer.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A lexer that gives text without a token as one `invalid` token and goes on, and that can take a token back.
template <class Definition>
class tolerant_lexer {
public:
    using lexing = lexer_tables<Definition>;
    static constexpr bool partial = false;

    text_lexer<Definition> lexer;
    std::size_t taken = 0;
    int meant = lexing::invalid; ///< the token code that the last invalid text was heading for

    constexpr explicit tolerant_lexer(std::string_view text) : lexer(text) {}

    constexpr lexeme next() {
        if (has_returned_) {
            has_returned_ = false;
            return returned_;
        }
        ++taken;
        lexeme token = lexer.next();
        if (token.terminal == lexing::invalid) [[unlikely]]
            token.size = pass_damage(token.data);
        return token;
    }

    constexpr void take_back(const lexeme& token) {
        returned_ = token;
        has_returned_ = true;
    }

private:
    AUGUR_DETAIL_APART constexpr std::size_t pass_damage(const char* at) {
        meant = lexing::invalid;
        if (lexer.trouble == lexical_trouble::indentation || at == lexer.end()) return 0;
        damaged_token damage{lexer.end(), lexing::invalid};
        if (lexer.trouble != lexical_trouble::unterminated)
            damage = read_damaged<lexing>(lexer.root(), at, lexer.end());
        meant = damage.meant;
        // Characters that cannot begin a token belong to the damage before them.
        while (damage.end != lexer.end() &&
               lexing::next(lexer.root(), lexing::classify(damage.end, lexer.end()).code) == 0)
            damage.end += lexing::classify(damage.end, lexer.end()).size;
        lexer.advance(damage.end);
        return static_cast<std::size_t>(damage.end - at);
    }

    lexeme returned_;
    bool has_returned_ = false;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
