// Spells terminals as their patterns allow, whether or not the lexer will read them back.
//
// A sentence is lost to the lexer where a *rival*, another terminal that can come at the same place, matches a longer
// text. Random spellings seldom meet that. So a word can be spelled along a `rival_scan`: at each character, it takes
// one that both its own pattern and the rival's can go on with, for as long as there is one.
#pragma once

#include <augur/generate/speller.hpp>
#include <augur/lexer/lexeme.hpp>

#include <string>
#include <vector>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A text, and where the terminals of a sentence stand in it. Those with no text stand at the end of the one before.
struct spelled_sentence {
    std::string text;
    buffer<lexeme> meant;
};

class rival_speller : speller {
public:
    /// A scan for a rival, which is to be kept going.
    struct rival_scan {
        int terminal = 0;
        int state = 0;      ///< 0 once it is over
        int detours = 0;    ///< how often it goes on although the rival's text could end
        bool roams = false; ///< whether it may head for any of the rival's texts, and not only for the nearest
    };

    /// Unless `keywords_too`, no name is spelled as a keyword.
    rival_speller(const written_grammar& as_written, const settings& options, const std::string_view* examples,
                  bool keywords_too)
        : speller(as_written, options, examples), texts_(static_cast<std::size_t>(terminals_.size())) {
        random_source random(1);
        for (int terminal = 0; terminal < terminals_.size(); ++terminal) {
            reach_.push_back(distances_until([&](int state) {
                return is_scanned_for(terminal) && ending_of(state, terminal) >= 0 &&
                       (keywords_too || !is_keyword_for(state, terminal));
            }));
            if (terminals_.is_plain_skip(terminal) && speller::can_spell(terminal))
                gaps_.push_back({terminals_.mode(terminal), token_text(terminal, random, 0)});
        }
    }

    [[nodiscard]] bool can_spell(int terminal) const {
        return is_scanned_for(terminal) ? reach_of(terminal)[root_of(terminal)] >= 0
                                        : terminals_.kind(terminal) != form::external;
    }

    [[nodiscard]] bool has_rivals() const { return rivals_.compete != 0; }

    /// The ways of parting tokens that `join` has: by each skip, by none, and by what suits each pair.
    [[nodiscard]] int partings() const { return gaps_.empty() ? 1 : static_cast<int>(gaps_.size()) + 2; }

    /// A text for each terminal: the plainest, or if `varied`, any.
    std::vector<std::string> words_for(int_span sentence, random_source& random, bool varied) {
        constexpr int kept = 12;
        std::vector<std::string> words;
        for (const int terminal : sentence) {
            auto& known = texts_[static_cast<std::size_t>(terminal)];
            if (known.empty() && is_scanned_for(terminal)) {
                rival_scan none;
                for (int slack = 0; slack < kept; ++slack) known.push_back(word_for(terminal, random, slack, none));
            } else if (known.empty()) {
                const int kind = terminals_.kind(terminal);
                known.push_back(kind == form::scanned   ? token_text(terminal, random, 0)
                                : kind == form::newline ? "\n"
                                                        : "");
            }
            words.push_back(known[static_cast<std::size_t>(varied ? random.below(static_cast<int>(known.size())) : 0)]);
        }
        return words;
    }

    /// Spells the words from `at` on again, so that they look like a rival of that terminal.
    void spell_like_rival(int_span sentence, int at, std::vector<std::string>& words, random_source& random) {
        if (!is_scanned_for(sentence[at])) return;
        const ints& all = rivals_of(sentence[at]);
        rival_scan followed{all[random.below(all.size)], root_of(sentence[at]), random.below(3) * random.below(4)};
        for (const int first = at; at < sentence.size && followed.state != 0; ++at)
            if (is_scanned_for(sentence[at]))
                words[static_cast<std::size_t>(at)] = word_along(sentence[at], at > first, random, followed);
    }

    /// A scan for `terminal` that has read `text`; over at once if it cannot go on, or has no rival at its start.
    rival_scan scan_after(int terminal, std::string_view text, random_source& random) {
        if (!is_scanned_for(terminal) || (text.empty() && rivals_of(terminal).size < 2)) return {};
        rival_scan made{terminal, state_after(root_of(terminal), text),
                        (text.empty() ? 0 : 1) + random.below(2) * random.below(3), true};
        for (int its_class = 1; its_class < machine_.letters.classes; ++its_class)
            if (goes_on(made, its_class)) return made;
        return {};
    }

    /// Whether `terminal` can begin with a character that keeps `followed` going.
    bool keeps_going(int terminal, const rival_scan& followed) {
        openings_.resize(reach_.size());
        ints& classes = openings_[static_cast<std::size_t>(terminal)];
        if (classes.size == 0 && is_scanned_for(terminal))
            for (int its_class = 1; its_class < machine_.letters.classes; ++its_class)
                if (goes_on({terminal, root_of(terminal)}, its_class)) classes.push(its_class);
        for (const int its_class : classes)
            if (goes_on(followed, its_class)) return true;
        return false;
    }

    /// A text for `terminal` that goes the way of `followed`, which moves past it. With `parted`, a gap comes first.
    std::string word_along(int terminal, bool parted, random_source& random, rival_scan& followed) {
        if (!is_scanned_for(terminal) || followed.state == 0) return words_for({&terminal, 1}, random, true)[0];
        if (parted) followed.state = state_after(followed.state, gap_before(terminal, 0));
        return word_for(terminal, random, random.below(2), followed);
    }

    spelled_sentence join(int_span sentence, const std::vector<std::string>& words, int parting) {
        spelled_sentence joined;
        std::string& text = joined.text;
        random_source random(1);
        std::size_t margin = 0;
        for (int at = 0, last = -1; at < sentence.size; ++at) {
            const int terminal = sentence[at];
            const std::string& word = words[static_cast<std::size_t>(at)];
            if (terminals_.kind(terminal) == form::indent) ++margin;
            if (terminals_.kind(terminal) == form::dedent && margin > 0) --margin;
            if (!word.empty() && last >= 0 && terminals_.kind(sentence[last]) == form::newline)
                text.append(2 * margin, ' ');
            else if (!word.empty() && last >= 0 && parting > static_cast<int>(gaps_.size()))
                text += separator(is_scanned_for(sentence[last]) ? sentence[last] : -1,
                                  words[static_cast<std::size_t>(last)], terminal, word, random, 0)
                            .value_or("");
            else if (!word.empty() && last >= 0 && terminals_.kind(terminal) != form::newline)
                text += gap_before(terminal, parting);
            joined.meant.push({terminal, text.size(), nullptr, word.size()});
            text += word;
            if (!word.empty()) last = at;
        }
        return joined;
    }

    /// Whether each token allows the character after it.
    [[nodiscard]] bool ends_well(const spelled_sentence& spelled) const {
        for (const lexeme& token : spelled.meant) {
            if (!is_scanned_for(token.terminal)) continue;
            const int state =
                state_after(root_of(token.terminal), std::string_view(spelled.text).substr(token.offset, token.size));
            const int_span ranking = rivals_.rankings[rivals_.ranking_of[state]];
            const int after = class_at(spelled.text, token.offset + token.size).code;
            bool allowed = false;
            for (int i = 0; i < ranking.size; i += 2)
                allowed = allowed || (ranking[i] == terminals_.bases[token.terminal] &&
                                      allows(machine_.leaves, machine_.letters, ranking[i + 1], after));
            if (!allowed) return false;
        }
        return true;
    }

private:
    struct gap {
        int mode;
        std::string text;
    };

    /// Whether the automaton tells all about a terminal.
    [[nodiscard]] bool is_scanned_for(int terminal) const {
        return terminals_.is_literal(terminal) || terminals_.kind(terminal) == form::pattern;
    }

    [[nodiscard]] const ints& reach_of(int terminal) const { return reach_[static_cast<std::size_t>(terminal)]; }

    [[nodiscard]] bool goes_on(const rival_scan& scan, int its_class) const {
        return reach_of(scan.terminal)[machine_.next(scan.state, its_class)] >= 0;
    }

    [[nodiscard]] int ending_of(int state, int terminal) const {
        const int_span ranking = rivals_.rankings[rivals_.ranking_of[state]];
        for (int i = 0; i < ranking.size; i += 2)
            if (ranking[i] == terminals_.bases[terminal]) return i;
        return -1;
    }

    /// A keyword has a letter, and a name is a token that could go on after it.
    [[nodiscard]] bool is_keyword_for(int state, int terminal) const {
        const int_span ranking = rivals_.rankings[rivals_.ranking_of[state]];
        const bool name =
            !terminals_.is_literal(terminal) && rivals_.live.has(machine_.shadow(state), terminals_.bases[terminal]);
        for (int i = 0; i < ranking.size; i += 2) {
            if (is_keyword_of(terminals_, ranking[i], terminal)) return true;
            for (const int byte : terminals_.text(ranking[i]))
                if (name && terminals_.is_literal(ranking[i]) && is_word_byte(static_cast<char>(byte)) &&
                    !is_digit(byte))
                    return true;
        }
        return false;
    }

    /// The terminals that can be candidates with it and begin as it does; itself among them.
    const ints& rivals_of(int terminal) {
        contenders_.resize(reach_.size());
        ints& found = contenders_[static_cast<std::size_t>(terminal)];
        if (found.size > 0) return found;
        for (int other = 0; other < terminals_.size(); ++other)
            for (int its_class = 1; its_class < machine_.letters.classes && is_rival(terminal, other); ++its_class)
                if (const int state = machine_.next(root_of(terminal), its_class);
                    reach_of(terminal)[state] >= 0 && reach_of(other)[state] >= 0) {
                    found.push(other);
                    break;
                }
        return found;
    }

    [[nodiscard]] std::string_view gap_before(int terminal, int parting) const {
        for (const gap& each : gaps_)
            if (!terminals_.adjacent(terminal) && each.mode == terminals_.mode(terminal) && parting-- == 0)
                return each.text;
        return {};
    }

    [[nodiscard]] int state_after(int state, std::string_view text) const {
        for (std::size_t at = 0; at < text.size();) {
            const character next = class_at(text, at);
            state = machine_.next(state, next.code);
            at += static_cast<std::size_t>(next.size);
        }
        return state;
    }

    /// The classes after which the token can still end. `score` is for the states that one leads to; the best are kept.
    [[nodiscard]] ints best_classes(const ints& distance, int state, const rival_scan& followed, auto score) const {
        ints best;
        int best_score = 1;
        for (int its_class = 1; its_class < machine_.letters.classes; ++its_class) {
            const int rest = distance[machine_.next(state, its_class)];
            const int own =
                rest < 0 ? 0 : score(rest, reach_of(followed.terminal)[machine_.next(followed.state, its_class)]);
            if (own > best_score) best.size = 0;
            best_score = larger(best_score, own);
            if (own == best_score) best.push(its_class);
        }
        return best;
    }

    /// The classes that keep both a token in `state` and the rival going. If `direct`, those that bring the rival
    /// nearer to its end are preferred.
    [[nodiscard]] ints shared_classes(const ints& distance, int state, const rival_scan& followed, bool direct) const {
        const int rival_left = reach_of(followed.terminal)[followed.state];
        return best_classes(distance, state, followed, [&](int /*own*/, int rival) {
            if (rival < 0) return 0;
            return direct && rival < rival_left ? 2 : 1;
        });
    }

    /// One of `choices`: the most readable if `plain`, and otherwise any.
    int pick(const ints& choices, bool plain, random_source& random) const {
        if (!plain) return choices[random.below(choices.size)];
        for (const char liked : {' ', 'a', '1', '\n', '\t'})
            if (choices.view().has(machine_.class_of(liked))) return machine_.class_of(liked);
        return choices[0];
    }

    /// Whether the rival cannot go on, or has reached its end once too often.
    [[nodiscard]] bool is_over(rival_scan& followed) const {
        const int left = reach_of(followed.terminal)[followed.state];
        return left < 0 || (left == 0 && followed.detours-- <= 0);
    }

    /// Follows the rival for as long as it can. From there, the word can be `slack` characters longer than it must be.
    std::string word_for(int terminal, random_source& random, int slack, rival_scan& followed) const {
        constexpr std::size_t longest = 60;
        const ints& distance = reach_of(terminal);
        const bool plain = slack == 0 && followed.state == 0;
        if (plain && terminals_.is_literal(terminal)) return bytes_of(terminals_.text(terminal)).str();
        std::string text;
        for (int state = root_of(terminal);;) {
            if (is_over(followed) || text.size() > longest) followed.state = 0;
            const bool follows = followed.state != 0;
            const bool may_end = distance[state] == 0;
            if (may_end && (follows ? random.below(3) == 0 : slack <= 0)) return text;

            const bool direct = !followed.roams || random.below(2) == 0;
            ints choices;
            if (follows) choices = shared_classes(distance, state, followed, direct);
            if (choices.size == 0 && follows && may_end) return text;
            if (choices.size == 0)
                choices = best_classes(distance, state, followed,
                                       [&](int own, int /*rival*/) { return own < distance[state] + slack ? 1 : 0; });
            if (choices.size == 0) return text;

            const int chosen = pick(choices, plain, random);
            append(text, machine_.example_of(chosen));
            const int next = machine_.next(state, chosen);
            if (!follows) slack = larger(0, slack - (distance[next] - distance[state] + 1));
            state = next;
            followed.state = machine_.next(followed.state, chosen);
        }
    }

    std::vector<ints> reach_; ///< for each terminal and state, the fewest characters that end it; or -1
    std::vector<std::vector<std::string>> texts_;
    std::vector<ints> contenders_;
    std::vector<ints> openings_; ///< for each terminal, the classes that can begin it
    std::vector<gap> gaps_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
