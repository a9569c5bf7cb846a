// The lexer for text that may be damaged.
#pragma once

#include <augur/lexer/damaged_tokens.hpp>
#include <augur/lexer/lexer.hpp>
#include <utility>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A lexer that gives text without a token as one `invalid` token and goes on, and that can take a token back.
template <class Definition>
class tolerant_lexer {
public:
    using lexing = lexer_tables<Definition>;
    static constexpr bool partial = false;

    static_assert(!lexer_tables<Definition>::steered,
                  "augur: a grammar with counts, or a scan that takes a context, has no tokenize");
    scanning_lexer<Definition> lexer;
    std::size_t taken = 0;
    int meant = lexing::invalid; ///< the token code that the last invalid text was heading for

    /// With `contextual`: whether the last invalid text is a token, but no candidate; and how far it is looked at.
    bool misplaced = false;
    std::size_t reach = ~std::size_t{0};

    constexpr explicit tolerant_lexer(std::string_view text) : lexer(text) {}

    /// A guided one takes the set of the expected terminals.
    constexpr lexeme next(const auto&... expected) {
        if (has_returned_) {
            has_returned_ = false;
            return returned_;
        }
        ++taken;
        if constexpr (lexing::contextual)
            if (damage_end_ != nullptr) lexer.advance(std::exchange(damage_end_, nullptr));
        lexeme token = lexer.next(expected...);
        if (token.terminal == lexing::invalid) [[unlikely]]
            token.size = pass_damage(token.data);
        return token;
    }

    constexpr void take_back(const lexeme& token) {
        returned_ = token;
        // With other candidates, the damaged text may be a token.
        has_returned_ = !lexing::contextual || std::exchange(damage_end_, nullptr) == nullptr;
    }

private:
    AUGUR_DETAIL_APART constexpr std::size_t pass_damage(const char* at) {
        meant = lexing::invalid;
        misplaced = false;
        if (lexer.trouble == lexical_trouble::indentation || at == lexer.end()) return 0;
        if constexpr (lexing::contextual) {
            const chosen_token plain = lexer.look_plainly(at, reach);
            misplaced = lexer.trouble == lexical_trouble::no_match && plain.terminal != lexing::invalid;
            if (misplaced) return pass_to(at, plain.scanned.accepted.at);
        }
        damaged_token damage{lexer.end(), lexing::invalid};
        if (lexer.trouble != lexical_trouble::unterminated)
            damage = read_damaged<lexing>(lexer.root(), at, lexer.end());
        meant = damage.meant;
        // Characters that cannot begin a token belong to the damage before them.
        while (damage.end != lexer.end() &&
               lexing::next(lexer.root(), lexing::classify(damage.end, lexer.end()).code) == 0)
            damage.end += lexing::classify(damage.end, lexer.end()).size;
        return pass_to(at, damage.end);
    }

    constexpr std::size_t pass_to(const char* at, const char* end) {
        if constexpr (lexing::contextual) damage_end_ = end;
        else lexer.advance(end);
        return static_cast<std::size_t>(end - at);
    }

    const char* damage_end_ = nullptr; ///< a contextual lexer goes there only when it is asked for the next token
    lexeme returned_;
    bool has_returned_ = false;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
