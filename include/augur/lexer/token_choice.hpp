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

template <class Definition>
class token_choice {
public:
    using rivals = rival_tables<Definition>;
    using lexing = lexer_tables<Definition>;
    using scanner = candidate_scanner<Definition>;
    using set = typename rivals::set;

    static constexpr bool has_glued = rivals::kinds.glued != set();

    int root;
    const char* at;
    const char* end;
    bool more = false;                               ///< whether more text may come after `end`
    doomed_candidates<Definition>* doomed = nullptr; ///< it learns of every scan that runs far and fails

    /// The skips and the terminals among which the lexer chooses.
    AUGUR_DETAIL_INLINE static constexpr set candidates(const set& expected, [[maybe_unused]] bool after_skip) {
        if constexpr (!lexing::contextual) return rivals::kinds.all;
        set wanted = twins_of<Definition>::as_bases(expected);
        if constexpr (has_glued) {
            set spaced = wanted;
            spaced.remove(rivals::kinds.glued);
            if (after_skip) wanted = spaced;
            else if (spaced == set()) return wanted;
        }
        wanted.unite(rivals::kinds.skips);
        return wanted;
    }

    /// It takes out of `wanted` what turns out to be no candidate.
    AUGUR_DETAIL_INLINE constexpr chosen_token among(set& wanted, [[maybe_unused]] const set& expected) const {
        chosen_token found = has_glued && wanted.overlaps(rivals::kinds.glued) ? with_glued(wanted) : longest(wanted);
        if constexpr (!lexing::contextual && lexing::shape.soft)
            if (rivals::kinds.soft.has(found.terminal) && !twins_of<Definition>::as_bases(expected).has(found.terminal))
                soften(found);
        if constexpr (lexing::shape.twins) found.terminal = twins_of<Definition>::meant(found.terminal, expected);
        return found;
    }

    /// What a lexer that knew nothing of the parser would find. A terminal that matches nearly anything counts only if
    /// no other matches, and then for one word or sign.
    [[nodiscard]] AUGUR_DETAIL_COLD constexpr chosen_token among_all() const {
        chosen_token found = matched_from(root, at, rivals::distinctive);
        if (rivals::distinctive == rivals::kinds.all || found.terminal != lexing::invalid || found.waits) return found;
        found = matched_from<true>(root, at, rivals::kinds.all);
        if (found.terminal == lexing::invalid) return found;
        const char*& after = found.scanned.accepted.at = at + lexing::classify(at, end).size;
        while (after != end && is_word_byte(after[-1]) && is_word_byte(*after)) ++after;
        found.waits = more && after == end;
        return found;
    }

private:
    static constexpr bool has_words = rivals::kinds.words != set();

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool is_careful() const {
        return doomed != nullptr && !doomed->empty();
    }

    template <bool First>
    [[nodiscard]] AUGUR_DETAIL_COLD constexpr longest_match scan_carefully(int state, const char* from,
                                                                           const set& wanted) const {
        doomed_candidates<Definition> there = *doomed;
        there.pass(at, from);
        return scanner::template scan<First>(state, from, end, wanted, there);
    }

    /// Scans on from `state` at `from`. If `First`, it stops at the shortest match.
    template <bool First = false>
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr chosen_token matched_from(int state, const char* from,
                                                                          const set& wanted) const {
        const longest_match scanned = is_careful() ? scan_carefully<First>(state, from, wanted)
                                                   : scanner::template scan<First>(state, from, end, wanted);
        const auto [accepted, after] = scanned.accepted;
        const bool waits = more && !(First && accepted != 0) && scanner::wants_more(scanned.stopped, end, wanted);
        if (scanned.stopped.at - after > short_overrun && doomed != nullptr && !waits) [[unlikely]]
            doomed->learn(lexing::shadow(accepted != 0 ? accepted : state), wanted, after - at);
        return {scanner::winner(accepted, wanted, after, end), scanned, waits};
    }

    AUGUR_DETAIL_INLINE constexpr chosen_token longest(set& wanted) const {
        for (;;) {
            chosen_token found = matched_from(root, at, wanted);
            if (!has_words || found.waits || rivals::at(found.scanned.accepted.state).reserved == set() ||
                !breaks_word_rule(found))
                return found;
            wanted.erase(found.terminal);
        }
    }

    /// A word is not a keyword, and a keyword is not the start of a word.
    constexpr bool breaks_word_rule(chosen_token& found) const {
        const auto [state, after] = found.scanned.accepted;
        const auto& ranking = rivals::at(state);
        if (ranking.reserved.has(found.terminal)) return !ranking.soft;
        if (!rivals::kinds.literals.has(found.terminal) && !rivals::kinds.words.has(found.terminal)) return false;
        const chosen_token further = matched_from<true>(lexing::shadow(state), after, ranking.reserved);
        found.waits = further.waits;
        return further.scanned.accepted.state != 0;
    }

    /// Where a `no_skip` matches, no skip is a candidate.
    AUGUR_DETAIL_APART constexpr chosen_token with_glued(set& wanted) const {
        set terminals = wanted;
        terminals.remove(rivals::kinds.skips);
        const chosen_token best = longest(terminals);
        bool settled = best.waits || rivals::kinds.glued.has(best.terminal);
        if (!settled && best.terminal != lexing::invalid) {
            set glued = terminals;
            glued.intersect(rivals::kinds.glued);
            settled = longest(glued).terminal != lexing::invalid;
        }
        if (!settled) return longest(wanted);
        wanted = terminals;
        return best;
    }

    /// Turns a soft keyword into the token whose regex matches the same text, if there is one.
    constexpr void soften(chosen_token& found) const {
        set others = rivals::kinds.all;
        others.remove(rivals::kinds.literals);
        const int other = scanner::winner(found.scanned.accepted.state, others, found.scanned.accepted.at, end);
        if (other != lexing::invalid && !rivals::kinds.skips.has(other)) found.terminal = other;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
