// Lines and columns. They are counted only when somebody asks, so that scanning does not pay for them.
#pragma once

#include <augur/lexer/tuned/skip_run.hpp>
#include <augur/notation/actions.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A place in a text, which moves forward. LF, CRLF and CR each end a line.
struct text_cursor {
    std::size_t offset = 0;
    std::size_t line = 1;
    std::size_t column = 1;
    bool after_return = false;

    /// Moves over `text`. Columns count bytes if `bytes`, and otherwise code points.
    AUGUR_DETAIL_APART constexpr void pass(std::string_view text, bool bytes) {
        constexpr std::size_t long_text = 256;
        offset += text.size();
        if (!optimise_for_size && !AUGUR_DETAIL_CONSTANT && text.size() >= long_text) return pass_long(text, bytes);
        for (const char letter : text) {
            if (letter == '\r' || letter == '\n') {
                line += letter == '\n' && after_return ? 0 : 1;
                column = 1;
            } else if (bytes || !is_continuation(byte_at(&letter))) {
                ++column;
            }
            after_return = letter == '\r';
        }
    }

private:
    AUGUR_DETAIL_APART static std::size_t count(std::string_view text, int low, int range) {
        const char* at = text.data();
        const char* const end = at + text.size();
        std::size_t total = count_by_vectors(low, range, at, end);
        for (; at != end; ++at) total += byte_at(at) >= low && byte_at(at) < low + range ? 1U : 0U;
        return total;
    }

    void pass_long(std::string_view text, bool bytes) {
        std::size_t breaks = text.find('\n') == std::string_view::npos ? 0 : count(text, '\n', 1);
        bool any = breaks > 0;
        if (after_return && text.front() == '\n') --breaks;
        for (std::size_t at = text.find('\r'); at != std::string_view::npos; at = text.find('\r', at + 1)) {
            any = true;
            if (at + 1 == text.size() || text[at + 1] != '\n') ++breaks;
        }
        line += breaks;
        after_return = text.back() == '\r';
        if (any) {
            std::size_t start = text.size();
            while (text[start - 1] != '\n' && text[start - 1] != '\r') --start;
            text.remove_prefix(start);
            column = 1;
        }
        column += text.size() - (bytes ? 0 : count(text, 0x80, 0x40));
    }
};

/// The part of a text that is at hand, and a way to find places in it.
class text_window {
public:
    constexpr text_window() = default;

    /// A whole text.
    constexpr text_window(std::string_view text, bool bytes) : bytes_(bytes) {
        const auto mark_size = bytes ? 0 : static_cast<std::size_t>(byte_order_mark(text.data(), text.size()));
        start_.offset = mark_size;
        cursor_ = start_;
        text_ = {text.data() + mark_size, text.size() - mark_size};
    }

    /// Makes `text`, which begins at `start`, the part at hand.
    constexpr void show(std::string_view text, const text_cursor& start) {
        text_ = text;
        start_ = start;
        if (cursor_.offset < start.offset) cursor_ = start;
        plain_ = 0;
    }

    [[nodiscard]] constexpr std::string_view text(std::size_t offset, std::size_t size) const {
        return {text_.data() + (offset - start_.offset), size};
    }

    /// The offset at which the part at hand begins.
    [[nodiscard]] constexpr std::size_t start() const { return start_.offset; }
    /// All that is at hand from `offset` on.
    [[nodiscard]] constexpr std::string_view rest(std::size_t offset) const {
        return rest_of(text_, smaller(offset - start_.offset, text_.size()));
    }

    /// Places that are asked for in order cost one pass over the text in all.
    constexpr const text_cursor& seek(std::size_t offset) {
        plain_ = 0;
        if (offset < cursor_.offset) cursor_ = start_;
        if (offset > cursor_.offset) cursor_.pass(text(cursor_.offset, offset - cursor_.offset), bytes_);
        return cursor_;
    }

    /// Tokens that come without a text are on line 1, in the column after their index.
    constexpr text_place place(std::size_t offset, std::size_t size) {
        if (text_.empty()) return {offset, start_.line, start_.column + offset - start_.offset, size};
        const text_cursor& found = seek(offset);
        return {offset, found.line, found.column, size};
    }

    /// The same, for very many places in order. Most lie on the line of the one before.
    AUGUR_DETAIL_INLINE constexpr text_place next_place(std::size_t offset) {
        if (offset - cursor_.offset >= plain_) [[unlikely]]
            find_line(offset);
        return {offset, cursor_.line, cursor_.column + (offset - cursor_.offset), 0};
    }

private:
    /// Brings the cursor to where the columns up to `offset` are a byte each.
    AUGUR_DETAIL_APART constexpr void find_line(std::size_t offset) {
        if (text_.empty()) {
            cursor_ = start_;
            return;
        }
        if (AUGUR_DETAIL_CONSTANT || optimise_for_size) {
            seek(offset);
            return;
        }
        while (offset > cursor_.offset && plain_ > 0) {
            const std::size_t stop = cursor_.offset + plain_ - 1;
            const char* const at = text_.data() + (stop - start_.offset);
            const std::size_t next = stop + (*at == '\r' && stop + 1 < offset && at[1] == '\n' ? 2 : 1);
            if (at[next - stop - 1] != '\n' || cursor_.after_return) {
                if (plain_ > 1) cursor_ = {stop, cursor_.line, cursor_.column + plain_ - 1, false};
                break;
            }
            cursor_ = {next, cursor_.line + 1, 1, false};
            if (offset - next < measure_plain(next)) return;
        }
        seek(offset);
        measure_plain(offset);
    }

    AUGUR_DETAIL_INLINE std::size_t measure_plain(std::size_t from) {
        constexpr std::size_t reach = 256;
        const std::string_view rest = text(from, smaller(reach, text_.size() - (from - start_.offset)));
        const char* const last = rest.data() + rest.size();
        const char* end = skip_run(coded_run<run_shape{2, {'\t', ' '}, {1, 0x80 - ' '}}>(), rest.data(), last);
        while (last - end < widest_tail && end != last && byte_at(end) >= ' ' && byte_at(end) < 0x80) ++end;
        return plain_ = static_cast<std::size_t>(end - rest.data()) + 1;
    }

    std::size_t plain_ = 0; ///< how many places from the cursor on are known to be a column apart
    std::string_view text_;
    text_cursor start_;
    text_cursor cursor_;
    bool bytes_ = false;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
