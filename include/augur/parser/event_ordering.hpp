// Stands between the machine and a sink. It reports error productions, counts parts and levels, and holds events back
// while a gap is open, so that the sink hears of everything in the order of the grammar as written.
#pragma once

#include <augur/diagnostics/context_check.hpp>
#include <augur/errors/error_facts.hpp>
#include <augur/lexer/position.hpp>
#include <augur/parser/empty_placement.hpp>
#include <augur/parser/machine.hpp>
#include <augur/parser/part_counter.hpp>
#include <augur/parser/sink.hpp>
#include <augur/parser/tree_heights.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Hears a refusal, and ends the parse.
struct first_refusal {
    std::optional<refusal> heard;

    AUGUR_DETAIL_INLINE constexpr first_refusal() {} // NOLINT(modernize-use-equals-default): it is not to be zeroed

    AUGUR_DETAIL_COLD constexpr bool refuse(parse_error_kind kind, text_place place, std::string_view message) {
        heard.emplace(refusal{kind, place, rejection(message)});
        return false;
    }
};

/// Events that wait for a gap to close, as a linked list.
class event_queue {
public:
    static constexpr int shifted = -1;
    static constexpr int skipped = -2;
    static constexpr int gap = -3;

    struct event {
        int mark = gap; ///< or one of the above
        int next = 0;
        lexeme token;
    };

    [[nodiscard]] constexpr bool holds() const { return gaps_.size > 0; }

    constexpr void append(int mark, const lexeme& token) {
        if (mark == gap) gaps_.push(events_.size);
        if (events_.size > 0) events_[last_].next = events_.size;
        last_ = events_.size;
        events_.push({mark, 0, token});
    }

    /// Puts a mark at the front of the newest gap.
    constexpr void insert(int mark) {
        event late = events_[gaps_.back()];
        late.mark = mark;
        if (last_ == gaps_.back()) last_ = events_.size;
        events_[gaps_.back()].next = events_.size;
        events_.push(late);
    }

    /// Closes the newest gap. If it was the only one, gives all events to `deliver`, until that returns false.
    constexpr bool close(auto deliver) {
        if (--gaps_.size > 0) return true;
        events_.size = 0;
        for (int at = events_.data[0].next; at != 0; at = events_.data[at].next)
            if (events_.data[at].mark != gap && !deliver(events_.data[at])) return false;
        return true;
    }

    [[nodiscard]] constexpr std::size_t oldest_offset() const { return events_[0].token.offset; }

    constexpr void rebase(const text_window& window) {
        for (int i = 0; i < events_.size; ++i) events_[i].token.data = window.text(events_[i].token.offset, 0).data();
    }

private:
    buffer<event> events_;
    ints gaps_;
    int last_ = 0;
};

/// The message of each error production, in the order of their marks.
constexpr lists mistake_messages(const written_grammar& as_written) {
    lists messages;
    for (int reduction = 0; reduction < as_written.reductions.size(); ++reduction)
        if (as_written.reductions.steps.data[reduction] == step::mistake)
            messages.add(as_written.messages[as_written.reductions.details[reduction]]);
    return messages;
}

template <parse_tables Tables, parse_sink Sink, class Listener = first_refusal>
class event_ordering : public sink_defaults {
public:
    using tables = Tables;

    static constexpr bool can_refuse = !std::is_same_v<Sink, silent_sink>;
    /// Validation with `contextual` gains too, since the code knows the candidates.
    static constexpr bool gains_by_code =
        Sink::gains_by_code || (Tables::takes_expected && std::is_same_v<Sink, silent_sink>);

    AUGUR_DETAIL_INLINE constexpr event_ordering(Sink& sink, Listener& listener, const Tables& its_tables = {})
        : tables_(its_tables), sink_(sink), listener_(listener) {}

    AUGUR_DETAIL_INLINE constexpr bool shift(const lexeme& token) {
        return hold(event_queue::shifted, token) || pass_shift(token);
    }

    /// For a grammar whose `scan` takes the context.
    constexpr const scan_caller* caller() {
        if constexpr (Sink::has_context) {
            return sink_.caller();
        } else {
            static_cast<void>(serves_scans<typename Tables::definition, void>);
            return nullptr;
        }
    }

    constexpr void pass_guard(int guard, const lexeme& next) { sink_.pass_guard(guard, next); }

    /// Text that recovery passes over.
    constexpr void skip(const lexeme& token) {
        if (!hold(event_queue::skipped, token)) sink_.skip(token);
    }

    AUGUR_DETAIL_INLINE constexpr bool mark(int index, const lexeme& next) {
        if constexpr (Tables::gaps)
            if (index >= tables_.marks) return gap_mark(index - tables_.marks, next);
        if constexpr (is_stateless) return sink_.mark(index, next);
        else return hold(index, next) || deliver(index, next);
    }

    /// The same, for code that knows the mark. The sink's work for it can then be inlined there.
    template <int Index>
    AUGUR_DETAIL_INLINE bool mark(const lexeme& next) {
        if constexpr (Index >= Tables::marks) return gap_mark(Index - Tables::marks, next);
        else if constexpr (!Sink::inlines_marks) return hold(Index, next) || deliver(Index, next);
        else if constexpr (places_empties || counts_parts) return mark_apart(Index, next.offset);
        else if constexpr (Index < Tables::common) return hold(Index, next) || deliver(Index, next);
        else return hold(Index, next) || sink_.template mark<Index - Tables::common>(next);
    }
    template <int Index>
    AUGUR_DETAIL_INLINE bool mark_digits(const lexeme& token, std::size_t sum) {
        return sink_.template mark_digits<Index>(token, sum);
    }

    static constexpr bool places_empties = Sink::places_empty_matches;

    static constexpr bool is_stateless = !Tables::gaps && Tables::common == 0 && !places_empties;
    /// Whether a copy of the sink can take its place for a while.
    static constexpr bool has_portable_sink = is_stateless && Sink::is_portable;
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr Sink& sink() const { return sink_; }
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr Listener& listener() const { return listener_; }
    /// Whether some marks may take the sum of the digits of a token in place of its text.
    static constexpr bool takes_digits = is_stateless && Sink::inlines_marks;
    /// Whether the sink must hear of a token. If `Summed`, the marks that take its digits are given it.
    template <int Terminal, bool Summed>
    static constexpr bool looks_at() {
        if constexpr (takes_digits) return Sink::template looks_at<Terminal, Summed>();
        else return true;
    }
    /// The terminal whose digits a mark takes, or 0.
    template <int Index>
    static constexpr int digits_taken_by() {
        if constexpr (takes_digits) return Sink::template digits_taken_by<Index>();
        else return 0;
    }

    /// The offset of the oldest text that is still needed, if it is before `offset`.
    [[nodiscard]] constexpr std::size_t needs_from(std::size_t offset) const {
        if constexpr (places_empties) offset = smaller(offset, empties_.end);
        if constexpr (measures_tree) offset = smaller(offset, heights_.end);
        if constexpr (Tables::gaps)
            if (queue_.holds()) return smaller(offset, queue_.oldest_offset());
        return offset;
    }

    /// Takes out of the terminals that the table expects those that an `any_order` rules out.
    constexpr void narrow([[maybe_unused]] stack_view_for<Tables> stack,
                          [[maybe_unused]] typename Tables::terminal_bits& expected) const {
        if constexpr (counts_parts && Tables::gaps)
            if (queue_.holds()) return;
        if constexpr (counts_parts) parts_.narrow(stack, expected);
    }

    /// Another sentence begins.
    constexpr void restart() {
        if constexpr (measures_tree) heights_.clear();
    }

    /// The text has moved.
    constexpr void rebase(const text_window& window) {
        if constexpr (Tables::gaps) queue_.rebase(window);
    }

private:
    static constexpr bool counts_parts = Tables::heights > Tables::mistakes;
    static constexpr bool measures_tree = Tables::common > Tables::heights;

    AUGUR_DETAIL_INLINE constexpr bool hold(int event, const lexeme& token) {
        if constexpr (Tables::gaps) {
            if (queue_.holds()) {
                queue_.append(event, token);
                return true;
            }
        }
        return false;
    }

    AUGUR_DETAIL_INLINE constexpr bool pass_shift(const lexeme& token) {
        if constexpr (counts_parts) parts_.pass_token();
        if constexpr (measures_tree) heights_.pass_token(token);
        if constexpr (places_empties) return empties_.shift(token, sink_);
        else return sink_.shift(token);
    }

    AUGUR_DETAIL_INLINE constexpr bool deliver(int index, const lexeme& next) {
        if constexpr (Tables::mistakes > 0) {
            constexpr const auto& messages =
                texts_of<short_stage<mistake_messages, written<typename Tables::definition>>>;
            if (index < Tables::mistakes)
                return listener_.refuse(parse_error_kind::known_mistake, {next.offset, 0, 0, next.size},
                                        messages[index]);
        }
        if constexpr (counts_parts) {
            if (index < Tables::heights) return parts_.hear(index - Tables::mistakes, next, listener_);
            if (parts_.mutes()) return true;
        }
        if constexpr (measures_tree)
            if (index < Tables::common) return heights_.hear(index - Tables::heights, listener_);
        if constexpr (places_empties) sink_.foresee(next);
        if constexpr (places_empties) return empties_.mark(index, next, sink_);
        else return sink_.mark(index - Tables::common, next);
    }

    AUGUR_DETAIL_APART bool mark_apart(int index, std::size_t next) { return mark(index, {end_of_input, next}); }

    AUGUR_DETAIL_APART constexpr bool gap_mark(int index, lexeme next) {
        if (index < tables_.marks) queue_.insert(index);
        else if (index == tables_.marks) queue_.append(event_queue::gap, next);
        else
            return queue_.close([&](const event_queue::event& held) {
                if (held.mark == event_queue::shifted) return pass_shift(held.token);
                if (held.mark != event_queue::skipped) return deliver(held.mark, held.token);
                sink_.skip(held.token);
                return true;
            });
        return true;
    }

    [[no_unique_address]] Tables tables_;
    Sink& sink_;
    Listener& listener_;
    [[no_unique_address]] std::conditional_t<counts_parts, part_counter<Tables>, unused<1>> parts_{};
    [[no_unique_address]] std::conditional_t<measures_tree, tree_heights<Tables>, unused<3>> heights_{};
    [[no_unique_address]] std::conditional_t<places_empties, empty_placement<Tables>, unused<2>> empties_{};
    [[no_unique_address]] std::conditional_t<Tables::gaps, event_queue, unused<>> queue_{};
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
