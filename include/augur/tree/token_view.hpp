// The range that `tokenize` gives.
#pragma once

#include <augur/lexer/tolerant_lexer.hpp>
#include <augur/tree/event.hpp>

#include <vector> // for the tags of iterators, at a fraction of the cost of <iterator>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A forward range of the tokens, the skipped stretches and the text that is no token.
template <class Definition>
class token_view {
    static_assert(!lexer_tables<Definition>::depends_on_parse,
                  "augur: a grammar with counts, or a scan that takes a context, has no tokenize");

public:
    class iterator {
    public:
        using value_type = basic_event<Definition>;
        using reference = value_type;
        using pointer = void;
        using difference_type = std::ptrdiff_t;
        using iterator_category = std::input_iterator_tag; // a forward one of C++17 would have to give references
        using iterator_concept = std::forward_iterator_tag;

        constexpr iterator() = default;
        constexpr explicit iterator(std::string_view text) : lexer_(text), text_(text), token_(lexer_.next()), at_(0) {
            find_comments();
        }

        constexpr value_type operator*() const {
            if (at_ < token_.offset) {
                const lexeme piece = skipped();
                return {syntax_kind::skipped, piece.terminal, at_, piece.text()};
            }
            return {token_.terminal == lexer_tables<Definition>::invalid ? syntax_kind::error : syntax_kind::token,
                    token_.terminal, at_, token_.text()};
        }

        constexpr iterator& operator++() {
            ++count_;
            if (at_ < token_.offset) {
                const lexeme piece = skipped();
                at_ += piece.size;
                if constexpr (Definition::has_comments) next_comment_ += piece.terminal != 0 ? 1 : 0;
            } else {
                at_ += token_.size;
                token_ = lexer_.next();
                find_comments();
            }
            return *this;
        }

        constexpr iterator operator++(int) {
            const iterator before = *this;
            ++*this;
            return before;
        }

        friend constexpr bool operator==(const iterator& left, const iterator& right) {
            return left.done() == right.done() && (left.done() || left.count_ == right.count_);
        }

    private:
        [[nodiscard]] constexpr bool done() const { return token_.terminal == end_of_input && at_ == token_.offset; }

        /// Those before the token.
        constexpr void find_comments() {
            if constexpr (Definition::has_comments) {
                comments_.size = next_comment_ = 0;
                finder_.pass_skips(rest_of(text_, finder_.from), token_.offset,
                                   [&](const lexeme& comment, bool /*trails*/) { comments_.push(comment); });
                finder_.pass_token(token_);
            }
        }

        /// A comment, or the text up to the next comment or token.
        [[nodiscard]] constexpr lexeme skipped() const {
            std::size_t end = token_.offset;
            if constexpr (Definition::has_comments) {
                if (next_comment_ < comments_.size) end = comments_[next_comment_].offset;
                if (end == at_) return comments_[next_comment_];
            }
            return {0, at_, text_.data() + at_, end - at_};
        }

        tolerant_lexer<Definition> lexer_{{}};
        std::string_view text_;
        lexeme token_;
        std::size_t at_ = 0;
        std::size_t count_ = 0;
        [[no_unique_address]] comments_in<Definition> finder_{};
        [[no_unique_address]] std::conditional_t<Definition::has_comments, buffer<lexeme>, unused<>> comments_{};
        int next_comment_ = 0;
    };

    constexpr token_view() = default;
    constexpr explicit token_view(std::string_view text) : text_(text) {}

    [[nodiscard]] constexpr iterator begin() const { return iterator(text_); }
    [[nodiscard]] constexpr iterator end() const { return {}; }

private:
    std::string_view text_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

template <class Definition>
inline constexpr bool std::ranges::enable_borrowed_range<augur::detail::token_view<Definition>> = true;
template <class Definition>
inline constexpr bool std::ranges::enable_view<augur::detail::token_view<Definition>> = true;
