// Derives and spells tokens so that, together, they are the text of one longer token: `1.2.3.4` as seven characters of
// a name, where an address could stand too. Chance alone would seldom give so many of the right tokens in a row.
#pragma once

#include <augur/generate/deriver.hpp>
#include <augur/generate/rival_speller.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

class rival_chase {
public:
    derived_symbols derived; ///< empty if no second token could follow the rival
    std::vector<std::string> words;

    /// The rival is the terminal at `place` in `original`. If it `stays`, the tokens after it go on as it could have.
    /// If not, others take its place.
    rival_chase(const deriver& source, rival_speller& speller, random_source& random, const derived_symbols& original,
                int place, bool stays)
        : source_(source), speller_(speller), random_(random), fitting_tokens_(stays ? 1 : 0) {
        int kept = place + fitting_tokens_;
        while (kept > 0 && (is_rule(original[kept - 1].symbol) || source.valid.is_guard(original[kept - 1].symbol)))
            --kept;
        words = speller.words_for(terminals_in(derived_symbols(original.view().until(kept))), random, stays);
        followed_ = speller.scan_after(original[place].symbol, stays ? words.back() : "", random);
        if (followed_.state == 0) return;
        find_fitting();
        derived = source.divert(original, kept, random.below(5), *this, random);
        if (fitting_tokens_ < 2) derived.size = 0;
    }

    // The deriver calls these two.

    void take(int terminal) {
        const bool fits = fitting_.view().has(terminal);
        if (!fits && !source_.valid.is_guard(terminal)) followed_.state = 0;
        words.push_back(speller_.word_along(terminal, fitting_tokens_ > 0, random_, followed_));
        fitting_tokens_ += fits ? 1 : 0;
        find_fitting();
    }

    /// A production that begins with a fitting terminal, or at times an empty one that leaves it to what comes after.
    int choose(int rule) {
        if (fitting_.size == 0) return -1;
        const flat_grammar& grammar = source_.grammar;
        ints open;
        int empty = -1;
        for (int production = grammar.begins[rule]; production < grammar.ends[rule]; ++production) {
            const int_span body = grammar.bodies[production];
            bool fits = false;
            for (const int terminal : fitting_) fits = fits || source_.sets.can_begin(body, terminal);
            if (fits && source_.sets.length_of(body) != endless) open.push(production);
            else if (source_.sets.derives_empty(body)) empty = production;
        }
        if (open.size == 0 || (empty >= 0 && random_.below(8) == 0)) return empty;
        return open[random_.below(open.size)];
    }

private:
    void find_fitting() {
        fitting_.size = 0;
        for (int terminal = 0; terminal < source_.grammar.terminals && followed_.state != 0; ++terminal)
            if ((fitting_tokens_ > 0 || terminal != followed_.terminal) && speller_.keeps_going(terminal, followed_))
                fitting_.push(terminal);
    }

    const deriver& source_;
    rival_speller& speller_;
    random_source& random_;
    rival_speller::rival_scan followed_;
    ints fitting_;       ///< the terminals that can come next within the rival's text
    int fitting_tokens_; ///< how many tokens lie there
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
