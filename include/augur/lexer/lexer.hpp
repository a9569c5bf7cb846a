// The lexer: a source of tokens over text, whole or still arriving.
#pragma once

#include <augur/lexer/layout.hpp>
#include <augur/lexer/lexeme.hpp>
#include <augur/lexer/scan_fast.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Calls the `scan` of the named type at `index`.
template <class... Named>
constexpr std::size_t call_scan(mp::mp_list<Named...> /*all*/, int index, std::string_view text) {
    std::size_t size = no_token_end;
    int at = 0;
    const auto attempt = [&]<class One>(One* /*type*/) {
        if constexpr (has_scan<One>)
            if (at == index) size = One::scan(text);
        ++at;
    };
    const int each[] = {(attempt(static_cast<Named*>(nullptr)), 0)...}; // a fold nests too deeply for Clang
    static_cast<void>(each);
    return size;
}

/// What a lexer over text that arrives in pieces has to know.
struct arrival {
    std::size_t longest_token = 0;
    bool more = true;
};

/// If `Partial`, it gives `starved` where the next token depends on text that has not come yet.
template <class Definition, bool Partial = false>
class text_lexer {
public:
    using tables = lexer_tables<Definition>;
    static constexpr bool partial = Partial;
    static constexpr int starved = tables::starved;

    /// Why the last `invalid` was given.
    lexical_trouble trouble = lexical_trouble::no_match;
    [[no_unique_address]] std::conditional_t<Partial, arrival, unused<0>> input{};

    constexpr text_lexer() = default;

    constexpr explicit text_lexer(std::string_view text) {
        if (!text.empty())
            attach(text, 0, tables::bytes ? 0 : static_cast<std::size_t>(byte_order_mark(text.data(), text.size())));
    }

    /// Goes on at offset `from`, in a `window` of the text that begins at offset `start`.
    constexpr void attach(std::string_view window, std::size_t start, std::size_t from) {
        at_ = window.data() + (from - start);
        end_ = window.data() + window.size();
        end_offset_ = start + window.size();
    }

    [[nodiscard]] constexpr std::size_t offset() const { return end_offset_ - static_cast<std::size_t>(end_ - at_); }
    [[nodiscard]] constexpr const char* end() const { return end_; }
    [[nodiscard]] constexpr int root() const { return tables::roots.at[modes_.mode()]; }

    /// The next token. Where there is none, the lexer stays in place and gives an empty `invalid`.
    AUGUR_DETAIL_INLINE constexpr lexeme next() {
        for (;;) {
            found_token found = match();
            if constexpr (shape.scanned) run_scanner(found);
            if constexpr (Partial) limit(found);
            if (Partial && found.terminal == starved) return here(starved, at_);
            if constexpr (has_layout)
                if (const int due = layout_.due_before(found.terminal, trouble); due != layout_type::nothing_due)
                    return here(due, at_);
            if constexpr (shape.effects)
                if (!modes_.apply(traits_of<Definition>.at[found.terminal].effect))
                    found = fail(lexical_trouble::nesting);
            const lexeme token = here(found.terminal, found.end);
            advance(found.end);
            if constexpr (shape.overruns) doomed_.add(found.doomed);
            if constexpr (has_layout) {
                if (layout_.note(found.terminal, token.data, found.end)) return token;
            } else if constexpr (shape.scanned || shape.effects) {
                if (!traits_of<Definition>.at[found.terminal].skipped) return token;
            } else {
                if (found.terminal != tables::skipped) return token;
            }
        }
    }

    /// The part of `next` that is small enough to repeat: it takes a token of one byte, or returns false.
    AUGUR_DETAIL_INLINE bool next_if_single(lexeme& token) {
        if constexpr (has_layout || shape.effects || shape.scanned || optimise_for_size) {
            return false;
        } else {
            if (at_ == end_ || !doomed_.empty()) [[unlikely]]
                return false;
            const unsigned kind = scan_plan_of<tables>.kinds[byte_at(at_)];
            if (kind >= static_cast<unsigned>(shape.terminals)) return false;
            token = here(static_cast<int>(kind), at_ + 1);
            ++at_;
            return true;
        }
    }

    /// Moves on to `to`.
    AUGUR_DETAIL_INLINE constexpr void advance(const char* to) {
        if (!doomed_.empty()) doomed_.pass(at_, to);
        at_ = to;
    }

private:
    static constexpr const lexer_shape& shape = tables::shape;
    static constexpr bool has_layout = shape.newline >= 0;
    using layout_type = std::conditional_t<has_layout, line_layout<tables>, unused<1>>;

    struct found_token {
        int terminal = 0;
        const char* end = nullptr;
        int doomed = 0; ///< the state at its end, if the scan ran far beyond
    };

    AUGUR_DETAIL_INLINE constexpr lexeme here(int terminal, const char* to) const {
        return {terminal, offset(), at_, static_cast<std::size_t>(to - at_)};
    }

    AUGUR_DETAIL_INLINE constexpr found_token fail(lexical_trouble why) {
        trouble = why;
        return {tables::invalid, at_};
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool waits(scan_stop stopped) const {
        if constexpr (Partial) return wants_more<tables>(stopped, end_) && input.more;
        else return false;
    }

    /// The longest match. Only blanks are passed over. The tuned scanner finds it, unless it would have to back up.
    AUGUR_DETAIL_INLINE constexpr found_token match() {
        if (!std::is_constant_evaluated() && !optimise_for_size && doomed_.empty() && at_ != end_) [[likely]] {
            const unsigned kind = look_at_first_byte();
            if (kind < static_cast<unsigned>(shape.terminals)) return {static_cast<int>(kind), at_ + 1};
            const quick_match found = scan_quickly(kind);
            if (waits({found.state, found.end})) return {starved, found.end};
            if (found.terminal != tables::invalid) [[likely]]
                return {found.terminal, found.end};
        }
        return match_plainly();
    }

    AUGUR_DETAIL_INLINE unsigned look_at_first_byte() {
        return modes_.mode() == 0 ? first_byte_kind<tables, !has_layout>(at_, end_) : unsigned{first_byte::table};
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE quick_match scan_quickly(unsigned kind) const {
        constexpr unsigned entries = scan_plan_of<tables>.entries;
        return scan_by_code<tables, entries>(kind, modes_.mode(), at_, end_, coded_states<tables, entries>());
    }

    AUGUR_DETAIL_INLINE constexpr found_token match_plainly() {
        if (at_ == end_) return {waits({root(), at_}) ? starved : end_of_input, at_};
        const longest_match found = scan_plain<tables>(root(), at_, end_, doomed_);
        if (waits(found.stopped)) return {starved, found.stopped.at};
        if (found.accepted.state == 0) return fail(lexical_trouble::no_match);
        constexpr int short_overrun = 8;
        const bool overran = shape.overruns && found.stopped.at - found.accepted.at > short_overrun;
        return {tables::accepts.at[found.accepted.state], found.accepted.at,
                overran ? tables::shadow(found.accepted.state) : 0};
    }

    constexpr void run_scanner(found_token& found) {
        if (found.terminal >= tables::invalid || traits_of<Definition>.at[found.terminal].scanner < 0) return;
        const auto left = static_cast<std::size_t>(end_ - at_);
        const std::size_t size =
            call_scan(typename Definition::named{}, traits_of<Definition>.at[found.terminal].scanner, {at_, left});
        if constexpr (Partial) {
            if (size >= left && input.more) {
                found = {starved, end_};
                return;
            }
        }
        if (size == 0 || size > left) found = fail(lexical_trouble::unterminated);
        else found = {found.terminal, at_ + size};
    }

    AUGUR_DETAIL_INLINE constexpr void limit(found_token& found) {
        if (static_cast<std::size_t>(found.end - at_) > input.longest_token) [[unlikely]]
            found = fail(lexical_trouble::too_long);
    }

    const char* at_ = nullptr;
    const char* end_ = nullptr;
    std::size_t end_offset_ = 0;
    [[no_unique_address]] std::conditional_t<shape.overruns, doomed_states<tables>, nothing_doomed> doomed_{};
    [[no_unique_address]] std::conditional_t<shape.effects, mode_stack, single_mode> modes_{};
    [[no_unique_address]] layout_type layout_{};
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
