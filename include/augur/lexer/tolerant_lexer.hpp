// The lexer for text that may be damaged.
#pragma once

#include <augur/lexer/damaged_tokens.hpp>
#include <augur/lexer/lexer.hpp>
#include <utility>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A lexer that gives text without a token as one `invalid` token and goes on, and that can take a token back.
template <class Definition>
class tolerant_lexer : public source_defaults {
public:
    using lexing = lexer_tables<Definition>;
    static constexpr bool wraps_lexer = true;
    /// A `scan` with a context must be asked again from the same place.
    static constexpr bool allows_code = !lexing::shape.asks;
    static constexpr bool asks_context = lexing::shape.asks;

    /// Whether a token depends on more than its offset, so that one which is taken back must be read again.
    static constexpr bool stateful =
        lexing::shape.newline >= 0 || lexing::shape.effects || lexing::shape.asks || lexing::shape.token_ways;

    static constexpr bool rewinds = stateful || lexing::shape.rereads;

    scanning_lexer<Definition> lexer;
    [[no_unique_address]] std::conditional_t<stateful, place_in<Definition>, unused<>> before{}; ///< the last token
    std::size_t taken = 0;
    /// For `recover_at`: the last few tokens, in any order.
    static constexpr bool keeps_recent = !mp::mp_empty<typename Definition::recovery_points>::value;
    [[no_unique_address]] std::conditional_t<keeps_recent, lexeme[4], unused<1>> recent{};
    int meant = lexing::invalid; ///< the token code that the last invalid text was heading for

    /// With `contextual`: whether the last invalid text is a token, but no candidate; and how far it is looked at.
    bool misplaced = false;
    std::size_t reach = ~std::size_t{0};
    bool passes_damage = true; ///< false in a copy that goes no further than valid text

    constexpr explicit tolerant_lexer(std::string_view text) : lexer(text) {}

    /// It may take the set of the expected terminals.
    AUGUR_DETAIL_APART constexpr lexeme next(const auto&... expected) {
        if (has_returned_) {
            has_returned_ = false;
            return returned_;
        }
        ++taken;
        if constexpr (lexing::contextual)
            if (damage_end_ != nullptr) lexer.advance(std::exchange(damage_end_, nullptr));
        if constexpr (stateful) before = lexer.place();
        lexeme token = lexer.next(expected...);
        if (token.terminal == lexing::invalid && passes_damage) [[unlikely]]
            token.size = pass_damage(token.data);
        if constexpr (keeps_recent) recent[taken % 4] = token;
        return token;
    }

    constexpr scanning_lexer<Definition>& inner() { return lexer; }

    /// The lexer for a guard, which does not go on after damage.
    constexpr const scanning_lexer<Definition>& ahead() {
        if (damage_end_ != nullptr) lexer.advance(std::exchange(damage_end_, nullptr));
        return lexer;
    }

    constexpr void hide_beyond(std::size_t bytes) {
        ahead();
        lexer.hide_beyond(bytes);
    }

    constexpr void go_to(const place_in<Definition>& place) {
        lexer.go_to(place);
        damage_end_ = nullptr;
    }

    constexpr void take_back([[maybe_unused]] const lexeme& token) {
        if constexpr (stateful) {
            go_to(before);
        } else {
            returned_ = token;
            // With other candidates, the damaged text may be a token.
            has_returned_ = !lexing::contextual || std::exchange(damage_end_, nullptr) == nullptr;
        }
    }

    /// Whether a terminal opens or closes a bracket that joins lines, or a mode.
    static constexpr bool has_effect(int terminal) {
        return lexer_tables<Definition>::traits.at[terminal].joining != 0 ||
               lexer_tables<Definition>::traits.at[terminal].effect != mode_change::none;
    }

    /// Takes back the effect of the last token, which the parser is not to get.
    constexpr void undo_effect() {
        if constexpr (lexing::shape.newline >= 0) lexer.layout().set_open_brackets(before.layout.joined);
        if constexpr (lexing::shape.effects) lexer.modes().go_to(before.modes);
    }

    /// Has the effect of a token that recovery has put in.
    constexpr void add_effect([[maybe_unused]] int terminal) {
        if constexpr (lexing::shape.newline >= 0)
            lexer.layout().set_open_brackets(lexer.layout().place().joined +
                                             lexer_tables<Definition>::traits.at[terminal].joining);
        if constexpr (lexing::shape.effects) lexer.modes().apply(lexer_tables<Definition>::traits.at[terminal].effect);
    }

private:
    AUGUR_DETAIL_COLD constexpr std::size_t pass_damage(const char* at) {
        meant = lexing::invalid;
        misplaced = false;
        if (lexer.trouble == lexical_trouble::indentation || at == lexer.end()) return 0;
        if constexpr (lexing::contextual) {
            const chosen_token plain = lexer.look_plainly(at, reach);
            reread_ += static_cast<std::size_t>(plain.scanned.stopped.at - at);
            if (reread_ / most_rereadings > lexer.offset() + static_cast<std::size_t>(lexer.end() - at))
                reach = brief_reach;
            misplaced = lexer.trouble == lexical_trouble::no_match && plain.terminal != lexing::invalid;
            if (misplaced) return pass_to(at, plain.scanned.accepted.at);
        }
        damaged_token damage{lexer.end(), lexing::invalid};
        if (lexer.trouble == lexical_trouble::ill_formed) damage = {lexer.end_of_scanned(), lexing::skipped};
        else if (lexer.trouble != lexical_trouble::unterminated)
            damage = read_damaged(lexing::view(), lexer.root(), at, lexer.end());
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

    static constexpr std::size_t most_rereadings = 8; ///< of the whole text, by scans that look plainly

    std::size_t reread_ = 0;
    const char* damage_end_ = nullptr; ///< a contextual lexer goes there only when it is asked for the next token
    lexeme returned_;
    bool has_returned_ = false;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
