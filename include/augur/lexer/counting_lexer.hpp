// The lexer of a grammar with counts. Where the parser expects a cue, it gives the one that the counts call for.
// A count is believed only once that many bytes are there; each item of a list takes at least one.
#pragma once

#include <augur/analysis/pipeline.hpp>
#include <augur/lexer/scanning_lexer.hpp>

#include <utility>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Definition, bool Partial>
class counting_lexer : public scanning_lexer<Definition, Partial> {
    using base = scanning_lexer<Definition, Partial>;

public:
    using typename base::set;
    using typename base::tables;

    static constexpr std::size_t never = ~std::size_t{0};

    struct terminal_sets {
        set cues;
        set counting;
        int kinds[static_cast<unsigned>(tables::skipped)]{}; ///< of cue
        int item = 0, done = 0, leave = 0;
    };
    static constexpr terminal_sets known = [] {
        terminal_sets all;
        const terminal_table terminals = terminals_of<Definition>::get();
        for (int terminal = 0; terminal < terminals.size(); ++terminal) {
            const int kind = all.kinds[terminal] = terminals.cue_of(terminal);
            if (kind >= 0) all.cues.add(terminal);
            if (kind >= cue::item) (kind == cue::item ? all.item : kind == cue::done ? all.done : all.leave) = terminal;
        }
        for (int i = 0; i < terminals.counters.size; i += 3) all.counting.add(terminals.counters[i + 1]);
        return all;
    }();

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
        std::size_t& left = top();
        if (left-- > 0) return this->take_bytes(known.item, 0);
        pop();
        return this->take_bytes(known.done, 0);
    }

    /// The offset up to which the text must reach before the lexer can go on; `never` unless it waits for a count.
    [[nodiscard]] constexpr std::size_t due_at() const { return due_at_; }

    /// The offset of a recent count, where an error may yet be shown, if that is before `offset`.
    [[nodiscard]] constexpr std::size_t needs_from(std::size_t offset) const {
        return is_recent() ? smaller(offset, count_offset_) : offset;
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

    /// What `token` counts for the cue that opens after it.
    template <int Cue, int Index = 0>
    AUGUR_DETAIL_INLINE static constexpr std::size_t count_for([[maybe_unused]] const lexeme& token) {
        if constexpr (Index == counter_size) {
            return never;
        } else {
            if constexpr (counters.at[Index] == Cue)
                if (token.terminal == counters.at[Index + 1])
                    return static_cast<std::size_t>(
                        named_type<Definition, counters.at[Index + 2]>::count(token.text()));
            return count_for<Cue, Index + 3>(token);
        }
    }

    /// The most counts that can be open. The parser's own limit comes first, unless the heap may not be used.
    static constexpr std::size_t most_open =
        Definition::options.value_slots != 0 ? larger<std::size_t>(Definition::options.value_slots, 16) : never;

private:
    static constexpr int counter_size = terminals_of<Definition>::get().counters.size;
    static constexpr auto counters = narrowed<int, counter_size>(terminals_of<Definition>::get().counters);
    static constexpr std::size_t in_place = most_open == never ? 32 : most_open;

    /// A stream keeps the text from a count on only so long.
    [[nodiscard]] constexpr bool is_recent() const {
        return count_terminal_ != 0 && this->offset() - count_offset_ <= 4096;
    }

    AUGUR_DETAIL_INLINE constexpr lexeme scan(const set& expected) {
        token_start_ = this->offset();
        const lexeme token = scan_within_limit(expected);
        if (token.terminal < tables::invalid && known.counting.has(token.terminal)) note_count(token);
        return token;
    }

    constexpr lexeme scan_within_limit(const set& expected) {
        if constexpr (Partial) {
            const bool more = std::exchange(this->input.more, this->input.more && limit_ == never);
            const lexeme token = base::next(expected);
            this->input.more = more;
            return token;
        } else {
            return base::next(expected);
        }
    }

    /// Types that spell one terminal can each read it in their own way, and it is not yet known which is meant. Its
    /// text lasts until then, except in a stream, which takes each value at once.
    AUGUR_DETAIL_INLINE constexpr void note_count(const lexeme& token) {
        count_terminal_ = token.terminal;
        count_offset_ = token.offset;
        count_size_ = token.size;
        if constexpr (Partial)
            for (int i = 0; i < counter_size / 3; ++i)
                if (counters.at[3 * i + 1] == token.terminal) values_.at[i] = read_count(i, token.text());
    }

    static constexpr std::size_t read_count(int index, std::string_view text) {
        return mp::mp_with_index<counter_size / 3>(static_cast<std::size_t>(index), [&](auto at) {
            return static_cast<std::size_t>(named_type<Definition, counters.at[3 * at.value + 2]>::count(text));
        });
    }

    [[nodiscard]] constexpr lexeme count_token(int terminal) const {
        return {terminal, count_offset_, this->end() - (smaller(limit_, text_end_) - count_offset_), count_size_};
    }

    constexpr lexeme refuse(lexical_trouble why) {
        this->trouble = why;
        return is_recent() ? count_token(tables::invalid) : this->take_bytes(tables::invalid, 0);
    }

    constexpr lexeme open(int terminal) {
        int index = 0;
        while (counters.at[3 * index] != terminal || counters.at[3 * index + 1] != count_terminal_) ++index;
        std::size_t count = 0;
        if constexpr (Partial) count = values_.at[index];
        else count = read_count(index, count_token(0).text());
        if constexpr (Partial) {
            due_at_ = never;
            if (count > this->input.longest_token && limit_ == never && count != never)
                return refuse(lexical_trouble::too_long);
            if (count > bytes_left() && count != never && limit_ == never && this->input.more) {
                due_at_ = this->offset() + count;
                return this->take_bytes(base::starved, 0);
            }
        }
        if (count > bytes_left()) return refuse(lexical_trouble::short_of_count);
        const int kind = known.kinds[terminal];
        if (kind != cue::bytes && !push(kind == cue::list ? count : limit_))
            return refuse(lexical_trouble::deep_counts);
        if (kind == cue::enter) this->end_at(limit_ = this->offset() + count);
        count_terminal_ = 0;
        return this->take_bytes(terminal, kind == cue::bytes ? count : 0);
    }

    constexpr lexeme leave(const set& expected) {
        const lexeme token = scan(expected);
        if (token.terminal != end_of_input) return token;
        limit_ = top();
        pop();
        this->end_at(smaller(limit_, text_end_));
        return this->take_bytes(known.leave, 0);
    }

    /// An item may end in something optional. Returns false, and stays in place, if that is absent.
    constexpr bool scans_optional_part(const set& expected, lexeme& token) {
        const base before = *this;
        token = scan(expected);
        if (token.terminal == base::starved || (token.terminal < tables::invalid && expected.has(token.terminal)))
            return true;
        static_cast<base&>(*this) = before;
        if (std::exchange(passed_at_, this->offset()) != this->offset()) passed_over_ = {};
        passed_over_.unite(expected);
        return false;
    }

    // For each open list the items that are left, and for each open length the limit outside it.

    constexpr std::size_t& top() {
        if constexpr (most_open == never)
            if (depth_ > in_place) return deeper_[deeper_.size - 1];
        return open_[depth_ - 1];
    }

    constexpr bool push(std::size_t number) {
        if (depth_ == most_open) return false;
        if (++depth_ <= in_place) open_[depth_ - 1] = number;
        else if constexpr (most_open == never) deeper_.push(number);
        return true;
    }

    constexpr void pop() {
        if constexpr (most_open == never)
            if (depth_ > in_place) deeper_.pop();
        --depth_;
    }

    std::size_t text_end_ = 0;
    std::size_t limit_ = never; ///< of the innermost `within_bytes`
    std::size_t due_at_ = never;
    int count_terminal_ = 0; ///< of the last token that could be a count
    std::size_t count_offset_ = 0;
    std::size_t count_size_ = 0;
    std::size_t token_start_ = 0;
    std::size_t passed_at_ = never;
    set passed_over_{};
    std::size_t depth_ = 0;
    std::size_t open_[in_place]{};
    [[no_unique_address]] std::conditional_t<most_open == never, buffer<std::size_t>, unused<4>> deeper_{};
    [[no_unique_address]] std::conditional_t<Partial, fixed_array<std::size_t, counter_size / 3>, unused<5>> values_{};
};

/// Whether a token only steers the parser, so that no tree or handler shows it.
template <class Definition>
AUGUR_DETAIL_INLINE constexpr bool is_silent_cue([[maybe_unused]] int terminal) {
    if constexpr (!lexer_tables<Definition>::shape.counts) return false;
    else
        return counting_lexer<Definition, false>::known.kinds[terminal] >= 0 &&
               counting_lexer<Definition, false>::known.kinds[terminal] != cue::bytes;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
