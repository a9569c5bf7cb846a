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

/// If `Partial`, more text may come.
template <class Definition, bool Partial>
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
    const doomed_candidates<Definition>* doomed = nullptr;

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

    /// What a lexer that knew nothing of the parser would find.
    [[nodiscard]] constexpr chosen_token among_all() const { return matched(rivals::kinds.all); }

private:
    static constexpr bool has_words = rivals::kinds.words != set();

    [[nodiscard]] AUGUR_DETAIL_APART constexpr longest_match scan_carefully(const set& wanted) const {
        return scanner::scan(root, at, end, wanted, *doomed);
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr chosen_token matched(const set& wanted) const {
        const longest_match scanned = doomed != nullptr ? scan_carefully(wanted) : scanner::scan(root, at, end, wanted);
        return {scanner::winner(scanned.accepted.state, wanted, scanned.accepted.at, end), scanned,
                Partial && scanner::wants_more(scanned.stopped, end, wanted)};
    }

    AUGUR_DETAIL_INLINE constexpr chosen_token longest(set& wanted) const {
        for (;;) {
            chosen_token found = matched(wanted);
            if (!has_words || found.scanned.accepted.state < lexing::shape.dense || !breaks_word_rule(found))
                return found;
            wanted.erase(found.terminal);
        }
    }

    /// A word is not a keyword, and a keyword is not the start of a word.
    constexpr bool breaks_word_rule(chosen_token& found) const {
        const auto [state, after] = found.scanned.accepted;
        const auto& ranking = rivals::at(state);
        if (rivals::kinds.words.has(found.terminal)) return ranking.keyword && !found.waits;
        set words = ranking.members;
        words.intersect(rivals::kinds.words);
        if (found.waits || words == set() || !rivals::kinds.literals.has(found.terminal)) return false;
        const longest_match further = scanner::template scan<true>(lexing::shadow(state), after, end, words);
        found.waits = Partial && further.accepted.state == 0 && scanner::wants_more(further.stopped, end, words);
        return further.accepted.state != 0;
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
