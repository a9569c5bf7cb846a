// The text of a stream between one piece and the next.
#pragma once

#include <augur/lexer/position.hpp>
#include <augur/lexer/scan_among.hpp>
#include <augur/lexer/tuned/coded_states.hpp>

#include <string>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The part of a stream's text that is still needed, and where it lies in the whole.
template <class Definition>
class stream_buffer {
public:
    text_window window;

    [[nodiscard]] std::string_view text() const { return text_; }
    [[nodiscard]] std::size_t start() const { return start_.offset; }
    [[nodiscard]] std::size_t end() const { return start_.offset + text_.size(); }

    /// Forgets the text before `offset`, and adds `piece`. Text is moved only once as much has been forgotten.
    void refill(std::size_t offset, std::string_view piece) {
        const std::size_t dead = offset - start_.offset;
        if (dead > 0 && dead >= text_.size() - dead) {
            start_ = window.seek(offset);
            text_.erase(0, dead);
        }
        text_.append(piece);
        window.show(text_, start_);
    }

    /// Passes over a byte order mark. Returns false if it is too early to tell.
    bool begin(bool more) {
        if (Definition::options.grammar.bytes) return true;
        if (more && text_.size() < 3 && std::string_view("\xEF\xBB\xBF").starts_with(text_)) return false;
        start_.offset = static_cast<std::size_t>(byte_order_mark(text_.data(), text_.size()));
        text_.erase(0, start_.offset);
        window.show(text_, start_);
        return true;
    }

    stream_buffer() : window({}, Definition::options.grammar.bytes) {}

private:
    deferred<std::string, Definition> text_;
    text_cursor start_;
};

/// Follows an unfinished token through new text, so that the lexer scans it again only once it has ended.
template <class Definition>
class token_gate {
public:
    using lexing = lexer_tables<Definition>;

    /// The lexer stopped at `offset`, in the mode with this `root`.
    void close(int root, std::size_t offset, const stream_buffer<Definition>& buffer, const auto& candidates) {
        if constexpr (lexing::ranks_matches) candidates_ = candidates;
        state_ = root;
        offset_ = offset;
        retry_at_ = 0;
        if (!is_open(buffer)) return;
        // It is not the automaton that waits, but a scanning function or a decision: try again when the text has grown.
        wait_a_while(offset, buffer);
    }

    /// The wait grows with the text from `offset` on, so that trying again takes linear time in all.
    void wait_a_while(std::size_t offset, const stream_buffer<Definition>& buffer) {
        constexpr std::size_t short_wait = 1024;
        const std::size_t waiting = buffer.end() - offset;
        retry_at_ = buffer.end() + (waiting < short_wait ? 1 : waiting / 2);
    }

    bool is_open(const stream_buffer<Definition>& buffer) {
        if (retry_at_ != 0 || state_ == 0) return buffer.end() >= retry_at_;
        const char* const end = buffer.text().data() + buffer.text().size();
        const char* const from = end - (buffer.end() - offset_);
        scan_stop stop;
        if constexpr (lexing::ranks_matches)
            stop = candidate_scanner<lexing>().scan(state_, from, end, candidates_).stopped;
        else stop = scan_by_table<lexing>(state_, from, end);
        state_ = stop.state;
        offset_ = buffer.end() - static_cast<std::size_t>(end - stop.at);
        if constexpr (lexing::ranks_matches) return !candidate_scanner<lexing>().wants_more(stop, end, candidates_);
        else return !wants_more<lexing>(stop, end);
    }

private:
    int state_ = 0;
    std::size_t offset_ = 0;
    std::size_t retry_at_ = 0;
    [[no_unique_address]] std::conditional_t<lexing::ranks_matches, fixed_bits<lexing::shape.terminals>, unused<>>
        candidates_{};
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
