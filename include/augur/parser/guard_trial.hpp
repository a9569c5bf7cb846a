// Finds out whether a guard holds, by parsing ahead with no actions. Guards within guards wait on a stack of its own.
//
// It notes how each rule that can repeat has fared, as a packrat parser does, so that time stays linear. Of the turns
// of a loop it notes ever fewer: the first eight, then every eighth, and so on. So a loop needs no heap.
#pragma once

#include <augur/parser/decider.hpp>
#include <augur/parser/guarded_ways.hpp>
#include <augur/parser/part_counter.hpp>
#include <augur/support/growing_array.hpp>
#include <augur/table/guard_plan.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Tables, class Source, class Memory>
class guard_trial {
public:
    using set = typename Tables::terminal_bits;

    constexpr guard_trial(const Source& source, Memory& memory, const guard_answers<set>& answers)
        : source_(source), memory_(memory), answers_(answers) {}

    /// Gives `matched` if the guard holds.
    constexpr looked run(int guard) {
        for (looked outcome = enter(guard);;) {
            if (outcome == looked::asking) {
                outcome = memory_.is_overworked() ? looked::overworked : advance();
                continue;
            }
            if (outcome != looked::matched && outcome != looked::failed) return outcome;
            close_rules(level_.base, outcome == looked::failed);
            const bool holds = (outcome == looked::matched) != (kind() == guard_kind::unless_ahead);
            if (outer_.size() == 0) return holds ? looked::matched : looked::failed;
            leave(holds);
            outcome = going_on;
        }
    }

private:
    using symbol = typename Tables::symbol;
    using move = typename Tables::move;
    using guards = typename Tables::guards;
    using place = typename Memory::place;
    using finding = finding_ahead<place>;

    static constexpr looked going_on = looked::asking;
    /// Less work than this is done again.
    static constexpr std::size_t least_worth = 24;
    static constexpr bool counts_parts = Tables::common > Tables::mistakes;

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

    /// A rule whose end is to be noted.
    struct open_rule {
        place start;
        int rule;
        int terminal;
        std::size_t height; ///< of the stack under it
        std::size_t steps;  ///< when it began
        std::size_t turns;  ///< how many rules have begun at this height, one as the end of the other
    };

    [[nodiscard]] constexpr int kind() const { return Tables::guarding(static_cast<unsigned>(level_.guard)).kind; }
    [[nodiscard]] constexpr stack_view<symbol> stack() const { return {stack_.data, stack_.size}; }
    [[nodiscard]] constexpr unsigned top() const { return stack_.data[stack_.size - 1]; }

    constexpr looked enter(int guard) {
        const auto& guarding = Tables::guarding(static_cast<unsigned>(guard));
        level_ = {guard, stack_.size, level_.silent || guarding.kind == guard_kind::unless_ahead};
        const symbol both[] = {static_cast<symbol>(guards::end), static_cast<symbol>(guarding.rule)};
        return stack_.append(both, 2) ? going_on : looked::too_deep;
    }

    constexpr looked enter_inner(int guard) {
        std::size_t parts = 0;
        if constexpr (counts_parts) parts = parts_.open;
        return outer_.push({level_, source_, answers_, parts}) ? enter(guard) : looked::too_deep;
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

    /// Passes one guard or one token.
    AUGUR_DETAIL_INLINE constexpr looked advance() {
        here_ = source_.place();
        ++memory_.steps;
        if (!pass_marks()) return looked::failed;
        if (static_cast<int>(top()) == guards::end) return looked::matched;
        if constexpr (optimise_for_speed && !Tables::guided && !Source::partial &&
                      requires { source_.can_go_back(); }) {
            const std::size_t read = source_.bytes_read();
            if (lexeme token; memory_.sieve != nullptr && memory_.sieve->reads_past_guards(source_, stack(), token)) {
                memory_.steps += (source_.bytes_read() - read) / 16;
                memory_.furthest = larger(memory_.furthest, token.offset + token.size);
                if constexpr (Tables::soft)
                    if (Tables::fallback(token.terminal) != token.terminal &&
                        !would_take<Tables>(stack(), token.terminal))
                        token.terminal = Tables::fallback(token.terminal);
                return take(token.terminal);
            }
        }
        set wanted;
        add_first_of_stack<Tables>(stack(), wanted);
        if (wanted.overlaps(guards::all)) {
            guarded_way<Tables> way;
            way_search<Tables, Source, Memory> search{source_, memory_, answers_, way, level_.silent};
            const looked found = search.find(stack());
            if (found == looked::asking) return enter_inner(search.asked);
            if (found != looked::failed) return found == looked::matched ? follow(way) : found;
            wanted.remove(guards::all);
        }
        wanted.erase(guards::end);
        const std::size_t before = source_.bytes_read();
        const lexeme token = read_among<Tables>(source_, wanted);
        memory_.steps += (source_.bytes_read() - before) / 16;
        if constexpr (Source::partial)
            if (token.terminal == Source::starved) return looked::starved;
        memory_.furthest = larger(memory_.furthest, token.offset + token.size);
        const unsigned pending = top();
        const looked outcome = take(token.terminal);
        // Before its first token, the way of an `if_ahead` knows better what could come.
        if (outcome == looked::failed && !level_.silent && (level_.begun || kind() == guard_kind::try_first)) {
            if (token.terminal < Tables::terminals) wanted.erase(token.terminal);
            memory_.failure.note(token.offset, here_, wanted, pending);
        }
        return outcome;
    }

    AUGUR_DETAIL_INLINE constexpr looked take(int terminal) {
        for (;;) {
            if (static_cast<int>(top()) == guards::end) return looked::matched;
            const move* step = &Tables::lookup(top(), static_cast<unsigned>(terminal));
            if (step->kind == move_kind::reject) return looked::failed;
            if (step->kind == move_kind::pass) {
                if (!pass(*step)) return looked::failed;
                continue;
            }
            if constexpr (Tables::decides) {
                if (step->kind == move_kind::decide)
                    step = decider<Tables>().decide(*step, stack(), stack(), terminal, source_);
                if (step->kind == move_kind::decide) return looked::starved;
            }
            bool recalled = false;
            if (const looked outcome = expand(*step, terminal, recalled); outcome != going_on || recalled)
                return outcome;
            if (step->kind != move_kind::descend) return moved_on();
            if (!pass_marks()) return looked::failed;
        }
    }

    constexpr looked follow(const guarded_way<Tables>& way) {
        for (int turn = 0; turn < way.size; ++turn) {
            for (std::size_t left = way.turns[turn].passes; left > 0; --left)
                if (!pass(Tables::lookup(top(), static_cast<unsigned>(Tables::terminals)))) return looked::failed;
            if (way.turns[turn].entry < 0) break;
            bool recalled = false;
            if (const looked outcome = expand(Tables::way(way.turns[turn].entry), finding::no_token, recalled);
                outcome != going_on || recalled)
                return outcome;
            if (!pass_marks()) return looked::failed;
        }
        --stack_.size;
        return going_on;
    }

    /// Replaces the top symbol by what `step` says; or if it is known how that rule fares, goes to its end.
    AUGUR_DETAIL_INLINE constexpr looked expand(const move& step, int terminal, bool& recalled) {
        const unsigned rule = top();
        --stack_.size;
        if (Tables::guarding(rule).keep != keeping::never) {
            if (const finding* const known =
                    memory_.findings.may_know(here_.offset) ? recall(static_cast<int>(rule), terminal) : nullptr) {
                recalled = true;
                if (known->failed) return looked::failed;
                source_.go_to(known->end);
                return moved_on();
            }
            open(static_cast<int>(rule), terminal);
        }
        if (!hear_marks_of(step)) return looked::failed;
        return stack_.size + step.count <= Tables::capacity + guards::room &&
                       stack_.append(Tables::symbols(step), step.count)
                   ? going_on
                   : looked::too_deep;
    }

    AUGUR_DETAIL_INLINE constexpr looked moved_on() {
        answers_ = {};
        level_.begun = true;
        // A rule that leaves the block or the mode where it began depends on those outside.
        while (open_.size() > 0 && open_.peek().height > level_.base &&
               !source_.place().lies_within(open_.peek().start))
            open_.pop();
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
            for (; static_cast<int>(top()) >= Tables::first_mark; --stack_.size) {
                close_rules(stack_.size, false);
                if (!hear(top())) return false;
            }
        close_rules(stack_.size, false);
        return true;
    }

    AUGUR_DETAIL_INLINE constexpr bool hear_marks_of([[maybe_unused]] const move& step) {
        if constexpr (Tables::common > 0)
            for (std::size_t i = 0; i < step.lead; ++i)
                if (!hear(Tables::symbols(step)[step.count + i])) return false;
        return true;
    }

    constexpr bool hear([[maybe_unused]] unsigned mark_symbol) {
        if constexpr (Tables::common > 0) {
            int index = static_cast<int>(mark_symbol) - Tables::first_mark;
            if (index >= 2 * Tables::marks) return true;
            index %= Tables::marks; // it may be late
            [[maybe_unused]] strict_listener strict;
            if constexpr (counts_parts)
                if (index >= Tables::mistakes) return parts_.hear(index - Tables::mistakes, {}, strict);
            return false;
        }
        return true;
    }

    // What is remembered.

    AUGUR_DETAIL_INLINE constexpr void open(int rule, int terminal) {
        std::size_t turns = 1;
        if (open_.size() > 0 && open_.peek().height == stack_.size) {
            turns = ++open_.peek().turns;
            if (turns >> (std::countr_zero(turns) / 3 * 3) > 7) return;
        }
        static_cast<void>(open_.push({here_, rule, terminal, stack_.size, memory_.steps, turns}));
    }

    /// Notes how the rules have fared that began with at least `height` symbols under them.
    AUGUR_DETAIL_INLINE constexpr void close_rules(std::size_t height, bool failed) {
        for (; open_.size() > 0 && open_.peek().height >= height && open_.peek().height > level_.base; open_.pop())
            if (memory_.steps - open_.peek().steps >= least_worth) remember(open_.peek(), failed);
    }

    AUGUR_DETAIL_APART constexpr void remember(const open_rule& rule, bool failed) {
        if (!failed && (here_.offset == rule.start.offset || !rule.start.lies_within(here_))) return;
        const bool later_turn = open_.size() > 1 && open_.peek(1).height == rule.height;
        finding made{{rule.start, rule.rule, rule.terminal, level_.silent},
                     here_,
                     failed,
                     1 + (later_turn ? rule.steps - open_.peek(1).steps : memory_.steps - rule.steps)};
        if (add_context(made.asked, rule.height)) memory_.findings.add(made);
    }

    AUGUR_DETAIL_APART constexpr const finding* recall(int rule, int terminal) {
        typename finding::question asked{here_, rule, terminal, level_.silent};
        return memory_.findings.find(
            asked, [&](typename finding::question& whole) { return add_context(whole, stack_.size); });
    }

    /// The distinct symbols from `height` down to one that needs a token. Returns false if they are too many.
    constexpr bool add_context(typename finding::question& asked, std::size_t height) {
        if (Tables::guarding(static_cast<unsigned>(asked.rule)).keep == keeping::alone) return true;
        for (int size = 0;; ++memory_.steps) {
            const unsigned below = stack_.data[--height];
            if (static_cast<int>(below) >= Tables::first_mark) continue;
            const auto code = static_cast<std::uint16_t>(below + 1);
            if (slice<std::uint16_t>{asked.context, size}.has(code)) continue;
            if (size == finding::longest_context) return false;
            asked.context[size++] = code;
            if (!Tables::guarding(below).passes) return true;
        }
    }

    Source source_;
    Memory& memory_;
    guard_answers<set> answers_;
    place here_; ///< after the last token that was taken
    level level_;
    growing_array<symbol, guards::room, guards::grows> stack_;
    value_stack<waiting_level, guards::levels, guards::grows> outer_;
    value_stack<open_rule, guards::loops ? 96 : guards::levels + 1, guards::grows && guards::nests> open_;
    [[no_unique_address]] std::conditional_t<counts_parts, part_counter<Tables>, unused<>> parts_{};
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
