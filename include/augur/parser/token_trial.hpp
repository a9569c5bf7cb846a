// Tries tokens on a parser's stack without changing it. Lookahead, expected sets, completion and repairs all ask this
// one question: how many of these tokens would the parser take?
#pragma once

#include <augur/parser/stack_view.hpp>
#include <augur/support/bits.hpp>
#include <augur/table/table_view.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// What is known of the guards before the first token. A trial cannot tell whether a later one holds.
enum class guards_are : unsigned char {
    settled, ///< they have failed
    open,    ///< any of them may hold
};

class token_trial {
public:
    const table_view& table;
    int_span tokens;
    guards_are first_guards = guards_are::settled;
    bool strict = false;                 ///< whether the start of an error production takes no token
    std::uint32_t* candidates = nullptr; ///< if given, it gets what can come after all the tokens
    int branches_left = 2000;            ///< how many more ways of guards and of ambiguous choices it follows

    /// The index of the first token that cannot be taken; their count, if all can or the input is accepted.
    constexpr int reach(const any_stack_view& stack) { return follow({nullptr, 0, stack}, 0, 0); }

    /// The same, once an entry has been put on the stack.
    constexpr int reach_by(int entry, const any_stack_view& stack) { return branch(entry, {nullptr, 0, stack}, 0, 0); }

private:
    /// The symbols of an entry that lie on top of others, or right on the stack.
    struct layer {
        const layer* below;
        int left_below;
        int offset;
    };

    /// The stack as it would be.
    struct position {
        const layer* top;
        int left; ///< of the symbols of that layer
        any_stack_view stack;
    };

    /// Layers lie on the call stack, so many in each frame. A repair is given up beyond so many frames.
    static constexpr int layers_in_frame = 16;
    static constexpr int most_frames = 48;

    constexpr int take(position& at, auto idle) const {
        const int first_mark = table.first_mark + (strict ? table.mistakes : 0);
        while (at.top != nullptr) {
            if (at.left == 0) {
                at.left = at.top->left_below;
                at.top = at.top->below;
            } else if (const int symbol = table.symbol_at(at.top->offset + --at.left); symbol < first_mark) {
                return symbol;
            }
        }
        return at.stack.take(first_mark, idle);
    }

    constexpr int branch(int entry, position at, int taken, int frames) {
        const table_step step = table.step_at(entry);
        const layer own{at.top, at.left, step.offset};
        return follow({&own, step.count, at.stack}, taken, frames + 1);
    }

    [[nodiscard]] constexpr bool assumes_guards(int taken) const {
        return table.guard_end >= 0 && (taken > 0 || first_guards == guards_are::open);
    }

    AUGUR_DETAIL_APART constexpr int follow(position at, int taken, int frames) {
        layer layers[layers_in_frame]{};
        int furthest = taken;
        for (int used = 0; used < layers_in_frame;) {
            if (taken == tokens.size) return complete(at);
            if (frames > most_frames && first_guards == guards_are::open) return furthest;
            const int token = tokens[taken];
            const bool assumes = assumes_guards(taken);
            const int top = take(at, [&](int symbol) {
                if (symbol >= table.first_mark || (assumes && table.facts_of(symbol).meets_guard)) return false;
                const table_step step = table.step_for(symbol, token);
                return step.kind == move_kind::pass && !begins_mistake(step);
            });
            if (top >= table.first_mark) return furthest;
            if (top == table.guard_end && first_guards == guards_are::open) return tokens.size;
            if (const symbol_facts facts = assumes ? table.facts_of(top) : symbol_facts(); facts.meets_guard) {
                if (top < table.terminals) continue;
                for (int way = 0; way < facts.ways && !is_done(furthest) && branches_left-- > 0; ++way)
                    furthest = larger(furthest, branch(facts.way + way, at, taken, frames));
            }
            const table_step step = table.step_for(top, token);
            if (step.kind == move_kind::accept || is_done(furthest)) return tokens.size;
            if (step.kind == move_kind::reject || begins_mistake(step)) return furthest;
            if (step.kind == move_kind::pass) continue;
            if (step.kind == move_kind::decide) {
                // A decision is only for a terminal that the rule can begin with.
                if (table.is_ambiguous && tokens.size == 1 && candidates == nullptr && !(strict && table.mistakes > 0))
                    return 1;
                for (int index = 0; index < step.count && !is_done(furthest); ++index)
                    if (!table.is_ambiguous || branches_left-- > 0)
                        furthest = larger(furthest, branch(step.offset + index, at, taken, frames));
                return furthest;
            }
            layers[used] = {at.top, at.left, step.offset};
            at.top = &layers[used++];
            at.left = step.count;
            if (step.kind == move_kind::consume) furthest = larger(furthest, ++taken);
        }
        return larger(furthest, follow(at, taken, frames + 1));
    }

    [[nodiscard]] constexpr bool is_done(int furthest) const {
        return furthest == tokens.size && candidates == nullptr;
    }

    [[nodiscard]] constexpr bool begins_mistake(const table_step& step) const {
        for (int i = 0; strict && table.mistakes > 0 && i < step.lead; ++i)
            if (table.symbol_at(step.offset + step.count + i) < table.first_mark + table.mistakes) return true;
        return false;
    }

    /// All tokens have been taken.
    [[nodiscard]] constexpr int complete(const position& at) const {
        if (candidates != nullptr) add_first(at, false);
        if (candidates != nullptr && assumes_guards(tokens.size)) add_first(at, true);
        return tokens.size;
    }

    constexpr void add_first(position at, bool open) const {
        // Gives whether the symbol can be empty, and had nothing new.
        const auto look_at = [&](int symbol, bool adds) {
            const symbol_facts facts = table.facts_of(symbol);
            const std::uint32_t* const first = open ? facts.open_first : facts.first;
            bool passes = open ? facts.open_passes : facts.passes;
            if (passes && symbol < table.terminals) return true; // a guard
            for (int word = 0; word < words_for(table.terminals); ++word) {
                if (adds) candidates[word] |= first[word];
                passes = passes && (first[word] & ~candidates[word]) == 0;
            }
            return passes;
        };
        while (look_at(take(at, [&](int symbol) { return look_at(symbol, false); }), true)) {}
    }
};

/// Adds what the parser can take after `tokens`, by any way that is open until then; and the guards that it can meet
/// there.
constexpr void add_candidates_after(const table_view& table, const any_stack_view& stack, int_span tokens,
                                    guards_are first, std::uint32_t* set) {
    token_trial{table, tokens, first, false, set}.reach(stack);
}

/// How many of `count` tokens the parser would take. Each soft keyword that stops it first becomes the token that it
/// otherwise is.
constexpr int reach_softly(const table_view& table, const any_stack_view& stack, int* tokens, int count,
                           guards_are first = guards_are::settled) {
    for (;;) {
        const int reached = token_trial{table, {tokens, count}, first}.reach(stack);
        if (reached == count || table.fallback(tokens[reached]) == tokens[reached]) return reached;
        tokens[reached] = table.fallback(tokens[reached]);
    }
}

/// Adds exactly the terminals that a valid text can have after `known` of `tokens`, which has room for one more.
AUGUR_DETAIL_COLD constexpr void add_expected(const table_view& table, const any_stack_view& stack, int* tokens,
                                              int known, std::uint32_t* set) {
    for (int terminal = 0; terminal < table.terminals; ++terminal) {
        if (table.guard_end >= 0 && (terminal == table.guard_end || table.facts_of(terminal).meets_guard)) continue;
        tokens[known] = terminal;
        if (token_trial{table, {tokens, known + 1}, guards_are::settled, true}.reach(stack) > known)
            set[terminal / 32] |= std::uint32_t{1} << terminal % 32;
    }
}

/// Adds the rules that the parser could have gone on with.
AUGUR_DETAIL_COLD constexpr void add_pending_rules(const table_view& table, any_stack_view stack, std::uint32_t* set) {
    const auto has = [&](int rule) { return rule >= 0 && (set[rule / 32] >> rule % 32 & 1U) != 0; };
    const auto passes = [&](int symbol) { return table.step_for(symbol, table.terminals).kind == move_kind::pass; };
    for (bool goes_on = true; goes_on;) {
        const int top = stack.take(table.first_mark, [&](int each) { return has(each - table.terminals); });
        if (const int rule = top - table.terminals; rule >= 0) set[rule / 32] |= std::uint32_t{1} << rule % 32;
        goes_on = passes(top);
    }
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
