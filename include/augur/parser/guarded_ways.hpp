// Finds the first guarded way that a stack can go on by: the nearest choice first, and in the order written.
#pragma once

#include <augur/parser/guard_memory.hpp>
#include <augur/parser/next_token.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The moves that bring a guard to the top of a stack.
template <class Tables>
struct guarded_way {
    struct move {
        unsigned passed; ///< the marks, and the symbols that derive the empty string, before the one that leads on
        int entry;       ///< then the production for the next; or -1 if that is the guard
    };

    move moves[Tables::guards::longest_way];
    int size = 0;
    int guard = 0;
    bool waits_for_guard = false; ///< whether it is taken as soon as that is known to hold
    bool has_token = false;
    lexeme token; ///< its first

    constexpr guarded_way() {} // NOLINT(modernize-use-equals-default): the moves are not to be zeroed
};

/// It runs no guard. Where it needs an answer, it stops and asks, and is then started again.
template <class Tables, class Source>
class way_search {
public:
    using view = stack_view<typename Tables::symbol>;
    using set = typename Tables::terminal_bits;

    const Tables& tables;
    const Source& source;
    memory_for<Tables>& memory;
    const guard_answers<set>& answers;
    guarded_way<Tables>& way;
    bool silent = false;     ///< whether failures are no errors
    bool open_ended = false; ///< whether anything can follow a sentence
    int assumed = -1;        ///< if it is a terminal, that comes next and every guard holds
    int asked = 0;           ///< the guard whose answer is needed

    /// With a `depth`, the stack is a production, and what lies below is not searched.
    constexpr trial_result find(view stack, int depth = 0) {
        const auto is_idle = [this](int symbol) {
            return !tables.guarding(static_cast<unsigned>(symbol)).leads &&
                   tables.opening(static_cast<unsigned>(symbol)).passes;
        };
        for (const std::size_t height = stack.size; depth == 0 || has_symbol(stack);) {
            const auto top = static_cast<unsigned>(stack.take(tables.first_mark, is_idle));
            const auto passes = static_cast<unsigned>(height - 1 - stack.size);
            ++memory.steps;
            const auto& guarding = tables.guarding(top);
            if (guarding.leads && static_cast<int>(top) < tables.terminals) {
                way.moves[depth] = {passes, -1};
                way.size = depth + 1;
                return pass_guard(static_cast<int>(top), stack);
            }
            const int ways = guarding.ways > 0 && has_open_guard(top) ? guarding.ways : 0;
            for (int entry = guarding.way; entry < guarding.way + ways; ++entry) {
                way.moves[depth] = {passes, entry};
                const auto& descent = tables.way(entry);
                if (const trial_result found = find({tables.symbols(descent), descent.count, &stack}, depth + 1);
                    found != trial_result::failed)
                    return found;
            }
            if (!tables.opening(top).passes) break;
        }
        return trial_result::failed;
    }

private:
    /// Whether a symbol can begin with a guard that is not known to fail.
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool has_open_guard(unsigned symbol) const {
        set open = tables.all_guards();
        open.remove(answers.known);
        open.unite(answers.holding);
        return open.overlaps(tables.opening(symbol).first);
    }

    /// Whether more than marks is left of a production.
    [[nodiscard]] constexpr bool has_symbol(view production) const {
        while (production.size > 0 && static_cast<int>(production.symbols[production.size - 1]) >= tables.first_mark)
            --production.size;
        return production.size > 0;
    }

    constexpr trial_result ask(int guard, bool decides) {
        asked = guard;
        way.waits_for_guard = decides;
        return trial_result::asking;
    }

    /// Whether the way goes on from `guard` with `rest`.
    constexpr trial_result pass_guard(int guard, const view& rest) {
        const auto& guarding = tables.guarding(static_cast<unsigned>(guard));
        way.guard = guard;
        way.has_token = false;
        if (answers.known.has(guard) && !answers.holding.has(guard)) return trial_result::failed;
        const bool known = answers.known.has(guard) || assumed >= 0;
        if (guarding.kind == guard_kind::try_first && assumed < 0)
            return known ? trial_result::matched : ask(guard, true);

        set wanted;
        add_first_of_stack<true>(tables, rest, wanted);
        if (assumed >= 0) return wanted.has(assumed) ? trial_result::matched : trial_result::failed;
        if (const trial_result begun = peek(wanted, &guarding.first); begun != trial_result::matched) return begun;

        set direct;
        add_first_of_stack(tables, rest, direct);
        const bool last = !direct.overlaps(tables.all_guards());
        if (!known) return ask(guard, last);
        if (last) return trial_result::matched;
        wanted = {};
        return add_allowed(rest, wanted, false) == trial_result::asking ? trial_result::asking : peek(wanted, nullptr);
    }

    /// Whether one of `wanted` comes next. If the way may yet fail here, it `allows` some of them.
    constexpr trial_result peek(set wanted, const set* allows) {
        const bool anything = wanted.has(tables.guard_end()) || (open_ended && wanted.has(end_of_input));
        wanted.erase(tables.guard_end());
        if (anything && wanted == set()) return trial_result::matched;
        Source copy = source;
        way.token = read_softly(tables, copy, wanted);
        memory.steps += 1 + (copy.bytes_read() - source.bytes_read()) / 16;
        if constexpr (Source::partial)
            if (way.token.terminal > tables.terminals) return trial_result::starved;
        memory.furthest = larger(memory.furthest, way.token.offset + way.token.size);
        way.has_token = true;
        const bool begins = way.token.terminal < tables.terminals && wanted.has(way.token.terminal);
        if (allows != nullptr && !silent) {
            wanted.intersect(*allows);
            if (begins) wanted.erase(way.token.terminal);
            memory.failure.note(way.token.offset, source.place(), wanted, 0);
        }
        return begins || anything ? trial_result::matched : trial_result::failed;
    }

    /// Adds the terminals that `stack` can begin with, by guards that hold. A `production` has `matched` if it can be
    /// passed with no token.
    constexpr trial_result add_allowed(view stack, set& wanted, bool production) {
        const auto is_idle = [&](int symbol) {
            const auto& opening = tables.opening(static_cast<unsigned>(symbol));
            return opening.passes && wanted.has_all(opening.first);
        };
        while (!production || has_symbol(stack)) {
            const auto top = static_cast<unsigned>(stack.take(tables.first_mark, is_idle));
            ++memory.steps;
            const auto& guarding = tables.guarding(top);
            bool passes = tables.opening(top).passes;
            if (guarding.leads && static_cast<int>(top) < tables.terminals) {
                if (!answers.known.has(static_cast<int>(top))) return ask(static_cast<int>(top), false);
                passes = answers.holding.has(static_cast<int>(top));
            } else {
                wanted.unite(tables.opening(top).first);
                wanted.remove(tables.all_guards());
            }
            for (int entry = guarding.way; entry < guarding.way + guarding.ways; ++entry) {
                const auto& descent = tables.way(entry);
                const trial_result inner = add_allowed({tables.symbols(descent), descent.count}, wanted, true);
                if (inner == trial_result::asking) return inner;
                passes = passes || inner == trial_result::matched;
            }
            if (!passes) return trial_result::failed;
        }
        return trial_result::matched;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
