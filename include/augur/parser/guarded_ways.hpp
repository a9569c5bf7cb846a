// Finds the first guarded way that a stack can go on by: the nearest choice first, and in the order written.
#pragma once

#include <augur/parser/candidates.hpp>
#include <augur/parser/guard_memory.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// How a search for a way, or the trial of a guard, has ended.
enum class looked : unsigned char { failed, matched, asking, starved, too_deep, overworked };

/// The moves that bring a guard to the top of a stack.
template <class Tables>
struct guarded_way {
    struct turn {
        std::size_t passes; ///< the symbols that derive the empty string first
        int entry;          ///< then the production for the next; or -1 if that is the guard
    };

    turn turns[Tables::guards::longest_way];
    int size = 0;
    int guard = 0;
    bool waits_for_guard = false; ///< whether it is taken as soon as that is known to hold
    bool has_token = false;
    lexeme token; ///< its first

    constexpr guarded_way() {} // NOLINT(modernize-use-equals-default): the turns are not to be zeroed
};

/// The next token of a source that is among `wanted`, as far as the lexer cares.
template <class Tables, class Source>
AUGUR_DETAIL_INLINE constexpr lexeme read_among(Source& source,
                                                [[maybe_unused]] const typename Tables::terminal_bits& wanted) {
    if constexpr (Tables::guided) {
        return source.next(wanted);
    } else {
        lexeme token = source.next();
        if constexpr (Tables::soft)
            if (token.terminal < Tables::terminals && !wanted.has(token.terminal))
                token.terminal = Tables::fallback(token.terminal);
        return token;
    }
}

/// It runs no guard. Where it needs an answer, it stops and asks, and is then started again.
template <class Tables, class Source, class Memory>
class way_search {
public:
    using view = stack_view<typename Tables::symbol>;
    using set = typename Tables::terminal_bits;

    const Source& source;
    Memory& memory;
    const guard_answers<set>& answers;
    guarded_way<Tables>& way;
    bool silent = false;     ///< whether failures are no errors
    bool open_ended = false; ///< whether anything can follow a sentence
    int assumed = -1;        ///< if it is a terminal, that comes next and every guard holds
    int asked = 0;           ///< the guard whose answer is needed

    /// With a `depth`, the stack is a production, and what lies below is not searched.
    constexpr looked find(view stack, int depth = 0) {
        for (std::size_t passes = 0; depth == 0 || stack.size > 0;) {
            while (stack.size == 0) stack = *stack.below;
            const unsigned top = stack.symbols[--stack.size];
            if (static_cast<int>(top) >= Tables::first_mark) continue;
            ++memory.steps;
            const auto& guarding = Tables::guarding(top);
            if (guarding.leads && static_cast<int>(top) < Tables::terminals) {
                way.turns[depth] = {passes, -1};
                way.size = depth + 1;
                return pass_guard(static_cast<int>(top), stack);
            }
            for (int entry = guarding.way; entry < guarding.way + guarding.ways; ++entry) {
                way.turns[depth] = {passes, entry};
                const auto& descent = Tables::way(entry);
                if (const looked found = find({Tables::symbols(descent), descent.count, &stack}, depth + 1);
                    found != looked::failed)
                    return found;
            }
            if (!Tables::opening(top).passes) break;
            ++passes;
        }
        return looked::failed;
    }

private:
    constexpr looked ask(int guard, bool decides) {
        asked = guard;
        way.waits_for_guard = decides;
        return looked::asking;
    }

    /// Whether the way goes on from `guard` with `rest`.
    constexpr looked pass_guard(int guard, const view& rest) {
        const auto& guarding = Tables::guarding(static_cast<unsigned>(guard));
        way.guard = guard;
        way.has_token = false;
        if (answers.known.has(guard) && !answers.holding.has(guard)) return looked::failed;
        const bool known = answers.known.has(guard) || assumed >= 0;
        if (guarding.kind == guard_kind::try_first && assumed < 0) return known ? looked::matched : ask(guard, true);

        set wanted;
        add_open_first_of_stack<Tables>(rest, wanted);
        if (assumed >= 0) return wanted.has(assumed) ? looked::matched : looked::failed;
        if (const looked begun = peek(wanted, &guarding.first); begun != looked::matched) return begun;

        set direct;
        add_first_of_stack<Tables>(rest, direct);
        const bool last = !direct.overlaps(Tables::guards::all);
        if (!known) return ask(guard, last);
        if (last) return looked::matched;
        wanted = {};
        return add_allowed(rest, wanted, false) == looked::asking ? looked::asking : peek(wanted, nullptr);
    }

    /// Whether one of `wanted` comes next. If the way may yet fail here, it `allows` some of them.
    constexpr looked peek(set wanted, const set* allows) {
        const bool anything = wanted.has(Tables::guards::end) || (open_ended && wanted.has(end_of_input));
        wanted.erase(Tables::guards::end);
        if (anything && wanted == set()) return looked::matched;
        Source copy = source;
        way.token = read_among<Tables>(copy, wanted);
        memory.steps += 1 + (copy.bytes_read() - source.bytes_read()) / 16;
        if constexpr (Source::partial)
            if (way.token.terminal == Source::starved) return looked::starved;
        memory.furthest = larger(memory.furthest, way.token.offset + way.token.size);
        way.has_token = true;
        const bool begins = way.token.terminal < Tables::terminals && wanted.has(way.token.terminal);
        if (allows != nullptr && !silent) {
            wanted.intersect(*allows);
            if (begins) wanted.erase(way.token.terminal);
            memory.failure.note(way.token.offset, source.place(), wanted, 0);
        }
        return begins || anything ? looked::matched : looked::failed;
    }

    /// Adds the terminals that `stack` can begin with, by guards that hold. A `production` has `matched` if it can be
    /// passed with no token.
    constexpr looked add_allowed(view stack, set& wanted, bool production) {
        while (!production || stack.size > 0) {
            while (stack.size == 0) stack = *stack.below;
            const unsigned top = stack.symbols[--stack.size];
            if (static_cast<int>(top) >= Tables::first_mark) continue;
            ++memory.steps;
            const auto& guarding = Tables::guarding(top);
            bool passes = Tables::opening(top).passes;
            if (guarding.leads && static_cast<int>(top) < Tables::terminals) {
                if (!answers.known.has(static_cast<int>(top))) return ask(static_cast<int>(top), false);
                passes = answers.holding.has(static_cast<int>(top));
            } else {
                wanted.unite(Tables::opening(top).first);
                wanted.remove(Tables::guards::all);
            }
            for (int entry = guarding.way; entry < guarding.way + guarding.ways; ++entry) {
                const auto& descent = Tables::way(entry);
                const looked inner = add_allowed({Tables::symbols(descent), descent.count}, wanted, true);
                if (inner == looked::asking) return inner;
                passes = passes || inner == looked::matched;
            }
            if (!passes) return looked::failed;
        }
        return looked::matched;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
