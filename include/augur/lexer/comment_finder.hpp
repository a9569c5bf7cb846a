// Finds the comments of `skip_comments` in the text between two tokens.
//
// The engines skip them like any other text. Only a sink that wants them scans that stretch again, among the skips.
#pragma once

#include <augur/lexer/layout.hpp>
#include <augur/lexer/lexeme.hpp>
#include <augur/lexer/token_choice.hpp>
#include <augur/lexer/user_scans.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The skipped terminal that a comment is.
template <class Definition, class Comment>
inline constexpr int comment_terminal = written<Definition>::get().terminals.keys.find(
    spell_terminal(syntax_of<Definition>, items_of<Definition, skip_token<Comment>>.data).key());

constexpr bool has_line_break(std::string_view text) {
    for (const char letter : text) // NOLINT(readability-use-anyofallof)
        if (letter == '\n' || letter == '\r') return true;
    return false;
}

/// Whether what comes right after a token is on its line.
constexpr bool leaves_line_open(std::string_view token) { return token.back() != '\n' && token.back() != '\r'; }

template <class Definition>
class comment_finder {
public:
    /// The text before this offset has been passed.
    std::size_t from = 0;

    /// Passes the skipped text up to `until`, and calls `visit(comment, trails)` for each comment. `rest` is the text
    /// that is at hand, from `from` on.
    AUGUR_DETAIL_INLINE constexpr void pass_skips(std::string_view rest, std::size_t until, auto&& visit) {
        for (std::size_t at = 0; from + at < until && at < rest.size(); ++at)
            if (notable_bytes.has(byte_at(rest.data() + at)))
                return scan(rest, smaller(until - from, rest.size()), visit);
        from = larger(from, until);
    }

    /// The skips before it must have been passed, if they `change_modes`.
    AUGUR_DETAIL_INLINE constexpr void pass_token(const lexeme& token) {
        if constexpr (lexing::shape.effects) modes_.apply(lexing::traits.at[token.terminal].effect);
        if (token.size == 0) return;
        from = token.offset + token.size;
        on_line_of_token_ = token.data != nullptr && leaves_line_open(token.text());
    }

    static constexpr bool skips_change_modes() {
        for (const terminal_traits& each : lexing::traits.at) // NOLINT(readability-use-anyofallof)
            if (each.skipped && each.effect != mode_change::none) return true;
        return false;
    }

private:
    using lexing = lexer_tables<Definition>;
    using set = typename lexing::set;

    static constexpr set comments = []<class... Comments>(mp::mp_list<Comments...> /*all*/) {
        set all;
        (all.add(comment_terminal<Definition, Comments>), ...);
        return all;
    }(typename Definition::comments());

    /// Skipped text without these has no comment, and leaves the mode alone.
    static constexpr byte_set notable_bytes = [] {
        byte_set all;
        for (int terminal = 1; terminal < lexing::shape.terminals; ++terminal)
            if (const terminal_traits& traits = lexing::traits.at[terminal];
                comments.has(terminal) || (traits.skipped && traits.effect != mode_change::none))
                all.unite(first_bytes_of<Definition>.at[terminal]);
        return all;
    }();

    static constexpr bool skips_ask_context() {
        for (const terminal_traits& each : lexing::traits.at) // NOLINT(readability-use-anyofallof)
            if (each.skipped && each.asks) return true;
        return false;
    }
    static_assert(!skips_ask_context(), "augur: with skip_comments, the scan of a skip cannot take a context");

    AUGUR_DETAIL_APART constexpr void scan(std::string_view rest, std::size_t size, auto& visit) {
        doomed_candidates<lexing> doomed;
        for (std::size_t at = 0; at < size;) {
            const lexeme piece = skip_at({rest.data() + at, rest.size() - at}, size - at, doomed);
            if (piece.terminal != lexing::invalid && comments.has(piece.terminal)) visit(piece, on_line_of_token_);
            if constexpr (lexing::shape.effects) modes_.apply(lexing::traits.at[piece.terminal].effect);
            on_line_of_token_ = on_line_of_token_ && !has_line_break(piece.text());
            if (!doomed.empty()) doomed.pass({}, piece.data, piece.data + piece.size);
            at += piece.size;
            from += piece.size;
        }
    }

    /// What is no skip, such as a line break that the layout ignores, is one `invalid` character.
    constexpr lexeme skip_at(std::string_view rest, std::size_t most, doomed_candidates<lexing>& doomed) const {
        constexpr std::size_t longest_character = 4; // a regex may look at the next one
        const char* const end = rest.data() + smaller(rest.size(), most + longest_character);
        for (set wanted = lexing::rivals().kinds.skips;;) {
            const chosen_token found =
                token_choice<lexing>{{}, lexing::roots.at[modes_.mode()], rest.data(), end, false, &doomed}.among(
                    wanted, wanted);
            auto size =
                static_cast<std::size_t>(found.terminal == lexing::invalid ? lexing::classify(rest.data(), end).size
                                                                           : found.scanned.accepted.at - rest.data());
            if constexpr (lexing::shape.scanned)
                if (const int scanner = lexing::traits.at[found.terminal].scanner; scanner >= 0)
                    size = call_scan(lexing(), scanner, rest);
            if (size != no_token_here)
                return {found.terminal, from, rest.data(),
                        smaller(most, larger<std::size_t>(size % provisional_size, 1))};
            wanted.erase(found.terminal);
        }
    }

    bool on_line_of_token_ = false;
    [[no_unique_address]] std::conditional_t<lexing::shape.effects, mode_stack, single_mode> modes_{};
};

template <class Definition>
using comments_in = std::conditional_t<Definition::has_comments, comment_finder<Definition>, unused<8>>;

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
