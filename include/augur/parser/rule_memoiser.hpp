// Notes how each rule that can repeat has fared within a guard, as a packrat parser does, so that time stays linear.
//
// Of the rounds of a loop it notes ever fewer: the first eight, then every eighth, and so on. So a loop needs no heap.
#pragma once

#include <augur/parser/guard_memory.hpp>
#include <augur/table/guard_plan.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Where the trial of a guard is.
template <class Tables>
struct trial_position {
    const typename memory_for<Tables>::place& here;
    const typename Tables::symbol* stack;
    std::size_t height;
    std::size_t base; ///< the symbols under those of the innermost guard
    bool silent;      ///< whether that stands in an `unless_ahead`
};

template <class Tables>
class rule_memoiser {
    using guards = typename Tables::guards;
    using place = typename memory_for<Tables>::place;
    using finding = finding_ahead<place>;
    using position = trial_position<Tables>;

public:
    constexpr rule_memoiser(const Tables& tables, memory_for<Tables>& memory) : tables_(tables), memory_(memory) {}

    /// How a rule that has just been popped has fared here before, or null.
    AUGUR_DETAIL_INLINE constexpr const finding* recall(const position& now, int rule, int terminal) {
        return memory_.findings.may_know(now.here.offset) ? look_up(now, rule, terminal) : nullptr;
    }

    /// That rule begins.
    AUGUR_DETAIL_INLINE constexpr void open(const position& now, int rule, int terminal) {
        std::size_t rounds = 1;
        if (open_.size() > 0 && open_.peek().height == now.height) {
            rounds = ++open_.peek().rounds;
            const bool has_one_octal_digit = rounds >> (std::countr_zero(rounds) / 3 * 3) <= 7;
            if (!has_one_octal_digit) return;
        }
        static_cast<void>(open_.push({now.here, rule, terminal, now.height, memory_.steps, rounds}));
    }

    /// The rules that began with at least `height` symbols under them are over.
    AUGUR_DETAIL_INLINE constexpr void close(const position& now, std::size_t height, bool failed) {
        for (; open_.size() > 0 && open_.peek().height >= height && open_.peek().height > now.base; open_.pop())
            if (memory_.steps - open_.peek().steps >= least_worth) remember(now, open_.peek(), failed);
    }

    /// A rule that leaves the block or the mode where it began depends on those outside, and is not noted.
    AUGUR_DETAIL_INLINE constexpr void forget_outside(const place& reached, std::size_t base) {
        while (open_.size() > 0 && open_.peek().height > base && !reached.lies_within(open_.peek().start)) open_.pop();
    }

    /// The trial has gone too deep. A search need not go all the way down again from each level of the outer half.
    AUGUR_DETAIL_COLD constexpr void give_up(position now) {
        for (std::size_t from_top = (open_.size() + 1) / 2; from_top < open_.size(); ++from_top)
            add(now, open_.peek(from_top), trial_result::too_deep, 1);
    }

private:
    /// Less work than this is done again.
    static constexpr std::size_t least_worth = 24;

    struct open_rule {
        place start;
        int rule;
        int terminal;
        std::size_t height; ///< of the stack under it
        std::size_t steps;  ///< when it began
        std::size_t rounds; ///< how many rules have begun at this height, one as the end of the other
    };

    AUGUR_DETAIL_APART constexpr void remember(position now, const open_rule& rule, bool failed) {
        if (!failed && (now.here.offset == rule.start.offset || !rule.start.lies_within(now.here))) return;
        const bool later_round = open_.size() > 1 && open_.peek(1).height == rule.height;
        const std::size_t saved = later_round ? rule.steps - open_.peek(1).steps : memory_.steps - rule.steps;
        add(now, rule, failed ? trial_result::failed : trial_result::matched, 1 + saved);
    }

    constexpr void add(const position& now, const open_rule& rule, trial_result outcome, std::size_t worth) {
        finding made{{rule.start, rule.rule, rule.terminal, now.silent}, now.here, outcome, worth};
        if (add_context(made.asked, now.stack, rule.height)) memory_.findings.add(made);
    }

    AUGUR_DETAIL_APART constexpr const finding* look_up(position now, int rule, int terminal) {
        typename finding::question asked{now.here, rule, terminal, now.silent};
        return memory_.findings.find(
            asked, [&](typename finding::question& whole) { return add_context(whole, now.stack, now.height); });
    }

    /// How a rule fares can depend on what may follow it: the distinct symbols from `height` down to one that needs a
    /// token. Returns false if they are too many.
    constexpr bool add_context(typename finding::question& asked, const typename Tables::symbol* stack,
                               std::size_t height) {
        if (tables_.guarding(static_cast<unsigned>(asked.rule)).keep == keeping::alone) return true;
        for (int size = 0;; ++memory_.steps) {
            const unsigned below = stack[--height];
            if (static_cast<int>(below) >= tables_.first_mark) continue;
            const auto code = static_cast<std::uint16_t>(below + 1);
            if (slice<std::uint16_t>{asked.context, size}.has(code)) continue;
            if (size == finding::longest_context) return false;
            asked.context[size++] = code;
            if (!tables_.guarding(below).passes) return true;
        }
    }

    const Tables& tables_;
    memory_for<Tables>& memory_;
    value_stack<open_rule, guards::loops ? 96 : guards::levels + 1, guards::grows && guards::nests> open_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
