// The lexer of a grammar with counts. Where the parser expects a cue, it gives the one that the counts call for.
#pragma once

#include <augur/lexer/open_counts.hpp>
#include <augur/lexer/scanning_lexer.hpp>

#include <utility>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Definition, bool Partial>
class counting_lexer : public scanning_lexer<Definition, Partial> {
    using base = scanning_lexer<Definition, Partial>;
    using counting = count_terminals<Definition>;

public:
    using typename base::set;
    using lexing = lexer_tables<Definition>;

    static constexpr std::size_t never = endless_count;

    inner_counts inner;
    outer_counts<Definition> outer;

    constexpr counting_lexer() = default;
    constexpr explicit counting_lexer(std::string_view text) : base(text), text_end_(text.size()) {}

    constexpr void attach(std::string_view window, std::size_t start, std::size_t from) {
        text_end_ = start + window.size();
        base::attach(window.substr(0, smaller(limit_, text_end_) - start), start, from);
    }

    AUGUR_DETAIL_INLINE constexpr lexeme next(const set& expected) {
        set cues = expected;
        cues.intersect(known.cues);
        if (cues == set()) return scan(expected);
        const int first = cues.lowest();
        if (cue::opens(known.kinds[first])) return open(first);
        if (first == known.leave) return leave(expected);
        if (cues != expected) [[unlikely]]
            if (lexeme token; scans_optional_part(expected, token)) return token;
        return follow_count(inner.items > 0 ? known.item : known.done);
    }

    /// Undoes `last` if it is the cue for one more item, which the tuned machine does not take from a lexer.
    constexpr bool take_back_item(const lexeme& last) {
        if (last.terminal != known.item) return false;
        ++inner.items;
        return true;
    }

    /// The tuned machine has gone on from `inner` to `now`. `last` is its last token that could be a count, if any.
    constexpr void catch_up(inner_counts now, const lexeme& last) {
        inner = now;
        if (last.terminal != 0 && last.offset >= count_.offset) note_count(last);
    }

    /// The offset up to which the text must reach before the lexer can go on; `never` unless it waits for a count.
    [[nodiscard]] constexpr std::size_t due_at() const { return due_at_; }

    /// The offset of a recent count, where an error may yet be shown, if that is before `offset`.
    [[nodiscard]] constexpr std::size_t needs_from(std::size_t offset) const {
        return is_recent() ? smaller(offset, count_.offset) : offset;
    }

    /// The bytes that were left for the count that failed.
    [[nodiscard]] constexpr std::size_t bytes_left() const { return smaller(limit_, text_end_) - this->offset(); }

    /// Turns the terminals that the parser expects into those that the text could have had.
    constexpr void as_written(set& expected) const {
        if (passed_at_ == token_start_) expected.unite(passed_over_);
        const bool may_end = known.leave != 0 && expected.has(known.leave);
        expected.remove(known.cues);
        if (may_end) expected.add(known.leave);
    }

private:
    static constexpr const auto& known = counting::known;
    static constexpr bool mixes_counts = terminals_of<Definition>::get().mixes_counts();

    struct count_place {
        int terminal = 0;
        std::size_t offset = 0;
        std::size_t size = 0;
    };

    /// A stream keeps the text from a count on only so long.
    [[nodiscard]] constexpr bool is_recent() const {
        return count_.terminal != 0 && this->offset() - count_.offset <= 4096;
    }

    AUGUR_DETAIL_INLINE constexpr lexeme scan(const set& expected) {
        token_start_ = this->offset();
        const lexeme token = base::next(expected);
        if (token.terminal < lexing::invalid && known.counting.has(token.terminal)) note_count(token);
        return token;
    }

    /// Types that spell one terminal can each read it in their own way, and it is not yet known which is meant. Its
    /// text lasts until then, except in a stream, which takes each value at once.
    AUGUR_DETAIL_INLINE constexpr void note_count(const lexeme& token) {
        if (!mixes_counts || !is_recent()) count_ = {token.terminal, token.offset, token.size};
        if constexpr (mixes_counts) last_of_.at[token.terminal] = {token.terminal, token.offset, token.size};
        if constexpr (Partial)
            for (int counter = 0; counter < counting::counters; ++counter)
                if (counting::terminal_of(counter) == token.terminal) values_.at[counter] = read_count(counter, token);
    }

    static constexpr std::size_t read_count(int counter, const lexeme& token) {
        return mp::mp_with_index<counting::counters>(static_cast<std::size_t>(counter), [&](auto at) {
            return counting::template count_for<counting::cue_of(at.value), at.value>(token);
        });
    }

    [[nodiscard]] constexpr lexeme count_token(int terminal) const {
        return {terminal, count_.offset, this->end() - (smaller(limit_, text_end_) - count_.offset), count_.size};
    }

    constexpr lexeme refuse(lexical_trouble why) {
        this->trouble = why;
        return is_recent() ? count_token(lexing::invalid) : this->take_bytes(lexing::invalid, 0);
    }

    /// The count of a cue is the last of its own terminals.
    constexpr void find_count(int cue_terminal) {
        count_ = {};
        for (int counter = 0; counter < counting::counters; ++counter)
            if (const count_place& seen = last_of_.at[counting::terminal_of(counter)];
                counting::cue_of(counter) == cue_terminal && seen.terminal != 0 && seen.offset >= count_.offset)
                count_ = seen;
    }

    /// Gives a cue, and does what it stands for.
    constexpr lexeme follow_count(int terminal, std::size_t count = 0) {
        const int kind = known.kinds[terminal];
        if (const count_outcome outcome = inner.follow(kind, count, this->offset(), bytes_left(), limit_, outer);
            outcome != count_outcome::done)
            return refuse(outcome == count_outcome::too_deep ? lexical_trouble::deep_counts
                          : count == never                   ? lexical_trouble::count_out_of_range
                                                             : lexical_trouble::short_of_count);
        if (kind == cue::enter || kind == cue::leave) this->end_at(smaller(limit_, text_end_), limit_);
        if (cue::opens(kind)) count_.terminal = 0;
        return this->take_bytes(terminal, kind == cue::bytes ? count : 0);
    }

    constexpr lexeme open(int terminal) {
        if constexpr (mixes_counts) find_count(terminal);
        int counter = 0;
        while (counting::cue_of(counter) != terminal || counting::terminal_of(counter) != count_.terminal) ++counter;
        if constexpr (Partial) {
            const std::size_t count = values_.at[counter];
            due_at_ = never;
            if (count > this->input.longest_token && limit_ == never && count != never)
                return refuse(lexical_trouble::too_long);
            if (count <= bytes_left() || count == never || !this->more()) return follow_count(terminal, count);
            due_at_ = this->offset() + count;
            return this->take_bytes(lexing::starved, 0);
        } else {
            return follow_count(terminal, read_count(counter, count_token(count_.terminal)));
        }
    }

    constexpr lexeme leave(const set& expected) {
        const lexeme token = scan(expected);
        return token.terminal == end_of_input ? follow_count(known.leave) : token;
    }

    /// An item may end in something optional. Returns false, and stays in place, if that is absent.
    constexpr bool scans_optional_part(const set& expected, lexeme& token) {
        const base before = *this;
        token = scan(expected);
        if (token.terminal < lexing::invalid && expected.has(token.terminal)) return true;
        static_cast<base&>(*this) = before; // what was skipped is no part of the item
        if (token.terminal == lexing::starved) return true;
        if (std::exchange(passed_at_, this->offset()) != this->offset()) passed_over_ = {};
        passed_over_.unite(expected);
        return false;
    }

    std::size_t text_end_ = 0;
    std::size_t limit_ = never; ///< of the innermost `within_bytes`
    std::size_t due_at_ = never;
    count_place count_; ///< the last token that could be a count; with `mixes_counts`, the first recent one
    [[no_unique_address]] std::conditional_t<mixes_counts, fixed_array<count_place, lexing::invalid>, unused<8>>
        last_of_{};
    std::size_t token_start_ = 0;
    std::size_t passed_at_ = never;
    set passed_over_{};
    [[no_unique_address]] std::conditional_t<Partial, fixed_array<std::size_t, counting::counters>, unused<5>>
        values_{};
};

/// Whether a token only steers the parser, so that no tree or handler shows it.
template <class Definition>
AUGUR_DETAIL_INLINE constexpr bool is_silent_cue(int terminal) {
    constexpr int adjacent_end = lexer_tables<Definition>::shape.adjacent_end;
    const bool is_adjacent_end = adjacent_end >= 0 && terminal == adjacent_end;
    if constexpr (!lexer_tables<Definition>::shape.counts) return is_adjacent_end;
    else
        return is_adjacent_end || (count_terminals<Definition>::known.kinds[terminal] >= 0 &&
                                   count_terminals<Definition>::known.kinds[terminal] != cue::bytes);
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
