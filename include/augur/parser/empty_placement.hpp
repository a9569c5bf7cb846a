// Gives an empty match a place inside the match that holds it.
//
// With skipped text between two tokens, an empty match lies at the start of the second, unless it ends a match that has
// the first. That shows only later, so its marks wait for the next token, or for the end of a match that is not empty.
#pragma once

#include <augur/lexer/lexeme.hpp>
#include <augur/support/value_stack.hpp>
#include <augur/table/parser_tables.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The tables must have the marks of all `reductions_ending_empty`.
template <class Tables>
class empty_placement {
public:
    /// The end of the last token, whose text must be at hand.
    std::size_t end = ~std::size_t{0};

    constexpr bool shift(const lexeme& token, auto& sink) {
        empty_ = 0;
        end = token.offset + (token.data == nullptr ? 1 : token.size);
        return release(token, sink) && sink.shift(token);
    }

    AUGUR_DETAIL_APART constexpr bool mark(int index, const lexeme& next, auto& sink) {
        const int count = Tables::joins.at[index];
        if (count > empty_) {
            empty_ = 0;
            if (!release({end_of_input, end}, sink)) return false;
        } else if (count != joining::token) {
            empty_ += count == joining::boundary ? 0 : 1 - count;
            if (next.offset > end && waiting_.push(int{index})) return true;
            if (!release(next, sink)) return false;
        }
        return sink.mark(index - Tables::common, next);
    }

private:
    static constexpr std::size_t fixed_slots = Tables::definition::options.value_slots;

    AUGUR_DETAIL_INLINE constexpr bool release(const lexeme& next, auto& sink) {
        return waiting_.size() == 0 || run_waiting(next, sink);
    }

    AUGUR_DETAIL_APART constexpr bool run_waiting(const lexeme& next, auto& sink) {
        for (std::size_t left = waiting_.size(); left > 0; --left)
            if (!sink.mark(waiting_.peek(left - 1) - Tables::common, next)) return false;
        waiting_.clear();
        return true;
    }

    int empty_ = 0; ///< how many of the last matches are
    value_stack<int, larger<std::size_t>(64, fixed_slots), fixed_slots == 0> waiting_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
