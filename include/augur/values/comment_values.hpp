// The values of `ready::leading_comments` and `ready::trailing_comments`.
#pragma once

#include <augur/diagnostics/compile_error.hpp>
#include <augur/lexer/comment_finder.hpp>
#include <augur/lexer/position.hpp>

#include <vector>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Definition>
void check_comment_values() {
    static_assert(Definition::has_comments,
                  "augur: leading_comments and trailing_comments need the option skip_comments");
    static_assert(!lexer_tables<Definition>::shape.asks,
                  "augur: leading_comments and trailing_comments cannot be used beside a scan that takes a context");
}

template <class Definition>
class comment_values {
public:
    /// The offset of the next token, where a mark is not told it.
    std::size_t foreseen = 0;

    constexpr void begin_at(std::size_t offset) { finder_.from = offset; }
    [[nodiscard]] constexpr std::size_t needs_from() const { return finder_.from; }

    AUGUR_DETAIL_INLINE constexpr void pass_token(const lexeme& token, [[maybe_unused]] const text_window& window) {
        if constexpr (comment_finder<Definition>::skips_change_modes())
            if (token.size > 0)
                pass_skips(finder_, window, token.offset, [](const lexeme& /*comment*/, bool /*trails*/) {});
        finder_.pass_token(token);
    }

    /// Those between the last token and the one at `next`.
    template <class Text, bool Trailing>
    [[nodiscard]] constexpr std::vector<Text> texts(const text_window& window, std::size_t next) const {
        std::vector<Text> found;
        comment_finder<Definition> copy = finder_;
        pass_skips(copy, window, larger(next, foreseen), [&](const lexeme& comment, bool trails) {
            if (trails == Trailing) found.emplace_back(comment.text());
        });
        return found;
    }

private:
    AUGUR_DETAIL_INLINE static constexpr void pass_skips(comment_finder<Definition>& finder, const text_window& window,
                                                         std::size_t until, auto visit) {
        finder.from = larger(finder.from, window.start());
        finder.pass_skips(window.rest(finder.from), until, visit);
    }

    comment_finder<Definition> finder_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
