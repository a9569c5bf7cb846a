// Keeps the tokens that guards read ahead, so that each is scanned once. The lexer must not be guided.
#pragma once

#include <augur/lexer/lexer.hpp>
#include <augur/support/growing_array.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Definition>
class guard_tape {
public:
    explicit guard_tape(std::string_view text) : lexer_(text), text_(text.data()) {}

    /// A source of tokens. Its places count tokens, not bytes.
    class reader {
    public:
        static constexpr bool partial = false;

        explicit reader(guard_tape& tape) : tape_(&tape) {}

        AUGUR_DETAIL_INLINE lexeme next() {
            if (index_ == tape_->end_) [[unlikely]]
                tape_->extend();
            const kept_token& token = tape_->tokens_.data[index_++ - tape_->begin_];
            return {static_cast<int>(token.size_and_terminal & 0xFFFFU), token.offset, tape_->text_ + token.offset,
                    static_cast<std::size_t>(token.size_and_terminal >> 16U)};
        }

        [[nodiscard]] AUGUR_DETAIL_INLINE source_place<> place() const { return {index_}; }
        AUGUR_DETAIL_INLINE void go_to(const source_place<>& to) { index_ = to.offset; }
        AUGUR_DETAIL_INLINE static bool can_go_back() { return true; }
        AUGUR_DETAIL_INLINE static std::size_t bytes_read() { return 0; }

        /// No reader will go back beyond this one.
        AUGUR_DETAIL_INLINE void release() const { tape_->released_ = index_; }

    private:
        guard_tape* tape_;
        std::size_t index_ = 0;
    };

    reader first() { return reader(*this); }

private:
    struct kept_token {
        std::size_t offset;
        std::uint64_t size_and_terminal;
    };

    static constexpr std::size_t batch = 64;

    AUGUR_DETAIL_APART void extend() {
        if (const std::size_t needed = end_ - released_; 2 * needed <= tokens_.size) {
            for (std::size_t at = 0; at < needed; ++at) tokens_.data[at] = tokens_.data[tokens_.size - needed + at];
            tokens_.size = needed;
            begin_ = released_;
        }
        tokens_.make_room(batch);
        kept_token* const first = tokens_.data + tokens_.size;
        std::size_t count = 0;
        for (bool goes_on = true; goes_on && count < batch; ++count) {
            const lexeme token = lexer_.next();
            first[count] = {token.offset, std::uint64_t{token.size} << 16U | static_cast<unsigned>(token.terminal)};
            goes_on = token.terminal != end_of_input && token.terminal != lexer_tables<Definition>::invalid;
        }
        tokens_.size += count;
        end_ += count;
    }

    text_lexer<Definition> lexer_;
    const char* text_;
    // The indices of tokens in the whole text.
    std::size_t begin_ = 0;
    std::size_t end_ = 0;
    std::size_t released_ = 0;
    growing_array<kept_token, 4 * batch, true> tokens_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
