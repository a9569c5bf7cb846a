// Finds out whether a guard holds, by parsing ahead with no actions. Guards within guards wait on a stack of its own.
#pragma once

#include <augur/parser/decider.hpp>
#include <augur/parser/guarded_ways.hpp>
#include <augur/parser/part_counter.hpp>
#include <augur/parser/rule_memoiser.hpp>
#include <augur/support/growing_array.hpp>
#include <augur/table/guard_plan.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Tables, class Source>
class guard_trial {
public:
    using set = typename Tables::terminal_bits;

    constexpr guard_trial(const Tables& tables, const Source& source, memory_for<Tables>& memory,
                          const guard_answers<set>& answers)
        : tables_(tables), source_(source), memory_(memory), answers_(answers) {}

    /// Gives `matched` if the guard holds.
    constexpr trial_result run(int guard) {
        for (trial_result outcome = enter(guard);;) {
            if (outcome == trial_result::asking) {
                outcome = memory_.is_overworked() ? trial_result::overworked : advance();
                continue;
            }
            if (outcome == trial_result::too_deep && is_deep()) rules_.give_up(position());
            if (outcome != trial_result::matched && outcome != trial_result::failed) return outcome;
            rules_.close(position(), level_.base, outcome == trial_result::failed);
            const bool holds = (outcome == trial_result::matched) != (kind() == guard_kind::unless_ahead);
            if (outer_.size() == 0) return holds ? trial_result::matched : trial_result::failed;
            leave(holds);
            outcome = going_on;
        }
    }

private:
    using symbol = typename Tables::symbol;
    using move = typename Tables::move;
    using guards = typename Tables::guards;
    using place = typename memory_for<Tables>::place;
    using finding = finding_ahead<place>;

    /// What a step gives if the guard is not decided yet.
    static constexpr trial_result going_on = trial_result::asking;

    static constexpr bool counts_parts = Tables::heights > Tables::mistakes;

    struct strict_listener {
        static constexpr bool refuse(parse_error_kind /*kind*/, text_place /*place*/, std::string_view /*words*/) {
            return false;
        }
    };

    /// A guard that is being tried.
    struct level {
        int guard = 0;
        std::size_t base = 0; ///< the symbols under its own
        bool silent = false;
        bool begun = false; ///< whether it has taken a token
    };

    struct waiting_level {
        level own;
        Source source;
        guard_answers<set> answers;
        std::size_t parts;
    };

    [[nodiscard]] constexpr int kind() const { return tables_.guarding(static_cast<unsigned>(level_.guard)).kind; }
    [[nodiscard]] constexpr stack_view<symbol> stack() {
        if constexpr (guards::nests) return {stack_.data, stack_.size, nullptr, &stretches_};
        else return {stack_.data, stack_.size};
    }
    /// Whether it has itself gone far down, and has not only recalled that another trial did.
    [[nodiscard]] constexpr bool is_deep() const {
        return stack_.size >= tables_.capacity / 2 || outer_.size() >= guards::levels / 2;
    }
    [[nodiscard]] constexpr unsigned top() const { return stack_.data[stack_.size - 1]; }

    // Guards within guards.

    constexpr trial_result enter(int guard) {
        const auto& guarding = tables_.guarding(static_cast<unsigned>(guard));
        level_ = {guard, stack_.size, level_.silent || guarding.kind == guard_kind::unless_ahead};
        if constexpr (guards::nests) stretches_.touch(stack_.size);
        const symbol both[] = {static_cast<symbol>(tables_.guard_end()), static_cast<symbol>(guarding.rule)};
        return stack_.append(both, 2) ? going_on : trial_result::too_deep;
    }

    constexpr trial_result enter_inner(int guard) {
        std::size_t parts = 0;
        if constexpr (counts_parts) parts = parts_.open;
        return outer_.push({level_, source_, answers_, parts}) ? enter(guard) : trial_result::too_deep;
    }

    constexpr void leave(bool holds) {
        const waiting_level& outer = outer_.peek();
        stack_.size = level_.base;
        source_ = outer.source;
        answers_ = outer.answers;
        answers_.add(level_.guard, holds);
        level_ = outer.own;
        if constexpr (counts_parts) parts_.open = outer.parts;
        outer_.pop();
    }

    // The parse ahead. It makes the plain machine's moves, on a stack of its own and with no sink.

    /// Passes one guard or one token.
    AUGUR_DETAIL_INLINE constexpr trial_result advance() {
        here_ = source_.place();
        ++memory_.steps;
        if (!pass_marks()) return trial_result::failed;
        if (static_cast<int>(top()) == tables_.guard_end()) return trial_result::matched;
        set wanted;
        add_first_of_stack(tables_, stack(), wanted);
        const std::size_t before = source_.bytes_read();
        lexeme token;
        const bool guarded = wanted.overlaps(tables_.all_guards());
        const bool has_token = guarded && reads_past_guards(wanted, token);
        if (guarded && !has_token) {
            guarded_way<Tables> way;
            way_search<Tables, Source> search{tables_, source_, memory_, answers_, way, level_.silent};
            const trial_result found = search.find(stack());
            if (found == trial_result::asking) return enter_inner(search.asked);
            if (found != trial_result::failed) return found == trial_result::matched ? follow(way) : found;
        }
        wanted.remove(tables_.all_guards());
        wanted.erase(tables_.guard_end());
        token = softened(tables_, has_token ? token : read_among(tables_, source_, wanted), wanted);
        memory_.steps += (source_.bytes_read() - before) / 16;
        if constexpr (Source::partial)
            if (token.terminal > tables_.terminals) return trial_result::starved;
        memory_.furthest = larger(memory_.furthest, token.offset + token.size);
        const unsigned pending = top();
        const trial_result outcome = take(token.terminal);
        // Before its first token, the way of an `if_ahead` knows better what could come.
        if (outcome == trial_result::failed && !level_.silent && (level_.begun || kind() == guard_kind::try_first)) {
            if (token.terminal < tables_.terminals) wanted.erase(token.terminal);
            memory_.failure.note(token.offset, here_, wanted, pending);
        }
        return outcome;
    }

    AUGUR_DETAIL_INLINE constexpr bool reads_past_guards([[maybe_unused]] set wanted, [[maybe_unused]] lexeme& token) {
        if constexpr (filters_guards<Tables, Source>) {
            wanted.intersect(tables_.all_guards());
            return memory_.filter.reads_past(tables_, wanted, source_, token, level_.silent, answers_.known);
        }
        return false;
    }

    /// Expands the stack until it has matched `terminal`.
    AUGUR_DETAIL_INLINE constexpr trial_result take(int terminal) {
        for (;;) {
            if (static_cast<int>(top()) == tables_.guard_end()) return trial_result::matched;
            const move* step = &tables_.lookup(top(), static_cast<unsigned>(terminal));
            if (step->kind == move_kind::reject) return trial_result::failed;
            if (step->kind == move_kind::pass) {
                if (!pass(*step)) return trial_result::failed;
                continue;
            }
            if constexpr (Tables::decides) {
                if (step->kind == move_kind::decide)
                    step = decider<Tables>().decide(tables_, *step, stack(), terminal, source_);
                if (step->kind == move_kind::decide) return trial_result::starved;
            }
            bool recalled = false;
            if (const trial_result outcome = expand(*step, terminal, recalled); outcome != going_on || recalled)
                return outcome;
            if (step->kind != move_kind::descend) return moved_on();
            if (!pass_marks()) return trial_result::failed;
        }
    }

    /// Makes the moves that bring a guard which holds to the top, and passes it.
    constexpr trial_result follow(const guarded_way<Tables>& way) {
        for (int nth = 0; nth < way.size; ++nth) {
            const std::size_t height = stack_.size - way.moves[nth].passed;
            if (!pass_marks()) return trial_result::failed;
            while (stack_.size > height)
                if (!pass(tables_.lookup(top(), static_cast<unsigned>(tables_.terminals)))) return trial_result::failed;
            if (way.moves[nth].entry < 0) break;
            bool recalled = false;
            if (const trial_result outcome = expand(tables_.way(way.moves[nth].entry), finding::no_token, recalled);
                outcome != going_on || recalled)
                return outcome;
        }
        --stack_.size;
        return going_on;
    }

    /// Replaces the top symbol by what `step` says; or if it is known how that rule fares, goes to its end.
    AUGUR_DETAIL_INLINE constexpr trial_result expand(const move& step, int terminal, bool& recalled) {
        const unsigned rule = top();
        --stack_.size;
        if constexpr (guards::nests) stretches_.touch(stack_.size);
        if (tables_.guarding(rule).keep != keeping::never) {
            if (const finding* const known = rules_.recall(position(), static_cast<int>(rule), terminal)) {
                recalled = true;
                if (known->outcome != trial_result::matched) return known->outcome;
                source_.go_to(known->end);
                return moved_on();
            }
            rules_.open(position(), static_cast<int>(rule), terminal);
        }
        if (!hear_marks_of(step)) return trial_result::failed;
        return stack_.size + step.count <= tables_.capacity + guards::room &&
                       stack_.append(tables_.symbols(step), step.count)
                   ? going_on
                   : trial_result::too_deep;
    }

    AUGUR_DETAIL_INLINE constexpr trial_result moved_on() {
        answers_ = {};
        level_.begun = true;
        rules_.forget_outside(source_.place(), level_.base);
        return going_on;
    }

    AUGUR_DETAIL_INLINE constexpr bool pass(const move& step) {
        --stack_.size;
        ++memory_.steps;
        return hear_marks_of(step) && pass_marks();
    }

    // The marks of error productions and of `any_order` can make a match fail.

    AUGUR_DETAIL_INLINE constexpr bool pass_marks() {
        if constexpr (Tables::marked)
            for (; static_cast<int>(top()) >= tables_.first_mark; --stack_.size) {
                rules_.close(position(), stack_.size, false);
                if (!hear(top())) return false;
            }
        rules_.close(position(), stack_.size, false);
        return true;
    }

    AUGUR_DETAIL_INLINE constexpr bool hear_marks_of([[maybe_unused]] const move& step) {
        if constexpr (Tables::heights > 0)
            for (std::size_t i = 0; i < step.lead; ++i)
                if (!hear(tables_.symbols(step)[step.count + i])) return false;
        return true;
    }

    constexpr bool hear([[maybe_unused]] unsigned mark_symbol) {
        if constexpr (Tables::heights > 0) {
            int index = static_cast<int>(mark_symbol) - tables_.first_mark;
            if (index >= 2 * tables_.marks) return true;
            index %= tables_.marks; // it may be late
            if (index >= Tables::heights) return true;
            [[maybe_unused]] strict_listener strict;
            if constexpr (counts_parts)
                if (index >= Tables::mistakes) return parts_.hear(index - Tables::mistakes, {}, strict);
            return false;
        }
        return true;
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr trial_position<Tables> position() const {
        return {here_, stack_.data, stack_.size, level_.base, level_.silent};
    }

    [[no_unique_address]] Tables tables_;
    Source source_;
    memory_for<Tables>& memory_;
    guard_answers<set> answers_;
    place here_; ///< after the last token that was taken
    level level_;
    growing_array<symbol, smaller<std::size_t>(guards::room, guards::grows ? 2048 : guards::room), guards::grows>
        stack_;
    [[no_unique_address]] std::conditional_t<guards::nests, stretch_cache, unused<1>> stretches_;
    value_stack<waiting_level, guards::levels, guards::grows> outer_;
    rule_memoiser<Tables> rules_{tables_, memory_};
    [[no_unique_address]] std::conditional_t<counts_parts, part_counter<Tables>, unused<>> parts_{};
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
