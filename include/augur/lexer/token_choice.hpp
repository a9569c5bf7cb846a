// Which token stands at a place, given the terminals that the parser expects there.
//
// The longest match among the candidates wins, but for the rules of `word_token` and `no_skip`.
#pragma once

#include <augur/automaton/twins.hpp>
#include <augur/lexer/scan_among.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct chosen_token {
    int terminal = 0;
    longest_match scanned;
    bool waits = false; ///< more text could change the choice
};

template <lexer_tables_type Tables>
class token_choice {
public:
    using set = typename Tables::set;

    [[no_unique_address]] Tables tables;
    int root;
    const char* at;
    const char* end;
    bool more = false;                           ///< whether more text may come after `end`
    doomed_candidates<Tables>* doomed = nullptr; ///< it learns of every scan that runs far and fails

    /// The skips and the terminals among which the lexer chooses.
    AUGUR_DETAIL_INLINE static constexpr set candidates(const Tables& tables, const set& expected,
                                                        [[maybe_unused]] bool after_skip) {
        if (!tables.contextual) return tables.rivals().kinds.all;
        set wanted = tables.twins().as_bases(expected);
        if constexpr (Tables::features.no_skips) {
            set spaced = wanted;
            spaced.remove(tables.rivals().kinds.adjacent);
            if (after_skip) wanted = spaced;
            else if (spaced == set()) return wanted;
        }
        wanted.unite(tables.rivals().kinds.skips);
        return wanted;
    }

    /// It takes out of `wanted` what turns out to be no candidate.
    AUGUR_DETAIL_INLINE constexpr chosen_token among(set& wanted, [[maybe_unused]] const set& expected) const {
        chosen_token found = Tables::features.no_skips && wanted.overlaps(tables.rivals().kinds.adjacent)
                                 ? with_adjacent(wanted)
                                 : longest(wanted);
        if constexpr (Tables::features.soft)
            if (!tables.contextual && tables.rivals().kinds.soft.has(found.terminal) &&
                !tables.twins().as_bases(expected).has(found.terminal))
                soften(found);
        if constexpr (Tables::features.twins) found.terminal = tables.twins().meant(found.terminal, expected);
        return found;
    }

    /// What a lexer that knew nothing of the parser would find. A terminal that matches nearly anything counts only if
    /// no other matches, and then for one word or sign.
    [[nodiscard]] AUGUR_DETAIL_COLD constexpr chosen_token among_all() const {
        chosen_token found = matched_from(root, at, tables.rivals().distinctive);
        if (tables.rivals().distinctive == tables.rivals().kinds.all || found.terminal != tables.invalid || found.waits)
            return found;
        found = matched_from<true>(root, at, tables.rivals().kinds.all);
        if (found.terminal == tables.invalid) return found;
        const char*& after = found.scanned.accepted.at = at + tables.classify(at, end).size;
        while (after != end && is_word_byte(after[-1]) && is_word_byte(*after)) ++after;
        found.waits = more && after == end;
        return found;
    }

private:
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr candidate_scanner<Tables> scanner() const { return {tables}; }

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool is_careful() const {
        return doomed != nullptr && !doomed->empty();
    }

    template <bool First>
    [[nodiscard]] AUGUR_DETAIL_COLD constexpr longest_match scan_carefully(int state, const char* from,
                                                                           const set& wanted) const {
        doomed_candidates<Tables> there = *doomed;
        there.pass(tables, at, from);
        return scanner().template scan<First>(state, from, end, wanted, there);
    }

    /// Scans on from `state` at `from`. If `First`, it stops at the shortest match.
    template <bool First = false>
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr chosen_token matched_from(int state, const char* from,
                                                                          const set& wanted) const {
        const longest_match scanned = is_careful() ? scan_carefully<First>(state, from, wanted)
                                                   : scanner().template scan<First>(state, from, end, wanted);
        const auto [accepted, after] = scanned.accepted;
        const bool waits = more && !(First && accepted != 0) && scanner().wants_more(scanned.stopped, end, wanted);
        if (scanned.stopped.at - after > short_overrun && doomed != nullptr && !waits) [[unlikely]]
            doomed->learn(tables, tables.shadow(accepted != 0 ? accepted : state), wanted, after - at);
        return {scanner().winner(accepted, wanted, after, end), scanned, waits};
    }

    AUGUR_DETAIL_INLINE constexpr chosen_token longest(set& wanted) const {
        for (;;) {
            chosen_token found = matched_from(root, at, wanted);
            if (!Tables::features.words || found.waits ||
                tables.rivals().at(found.scanned.accepted.state).reserved == set() || !breaks_word_rule(found))
                return found;
            wanted.erase(found.terminal);
        }
    }

    /// A word is not a keyword, and a keyword is not the start of a word.
    constexpr bool breaks_word_rule(chosen_token& found) const {
        const auto [state, after] = found.scanned.accepted;
        const auto& ranking = tables.rivals().at(state);
        if (ranking.reserved.has(found.terminal)) return !ranking.soft;
        if (!tables.rivals().kinds.literals.has(found.terminal) && !tables.rivals().kinds.words.has(found.terminal))
            return false;
        const chosen_token further = matched_from<true>(tables.shadow(state), after, ranking.reserved);
        found.waits = further.waits;
        return further.scanned.accepted.state != 0;
    }

    /// Where a `no_skip` matches, no skip is a candidate.
    AUGUR_DETAIL_APART constexpr chosen_token with_adjacent(set& wanted) const {
        set terminals = wanted;
        terminals.remove(tables.rivals().kinds.skips);
        const chosen_token best = longest(terminals);
        bool settled = best.waits || tables.rivals().kinds.adjacent.has(best.terminal);
        if (!settled && best.terminal != tables.invalid) {
            set adjacent = terminals;
            adjacent.intersect(tables.rivals().kinds.adjacent);
            settled = longest(adjacent).terminal != tables.invalid;
        }
        if (!settled) return longest(wanted);
        wanted = terminals;
        return best;
    }

    /// Turns a soft keyword into the token whose regex matches the same text, if there is one.
    constexpr void soften(chosen_token& found) const {
        set others = tables.rivals().kinds.all;
        others.remove(tables.rivals().kinds.literals);
        const int other = scanner().winner(found.scanned.accepted.state, others, found.scanned.accepted.at, end);
        if (other != tables.invalid && !tables.rivals().kinds.skips.has(other)) found.terminal = other;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
