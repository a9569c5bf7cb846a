// Turns terminals into text that the lexer turns back into those terminals.
#pragma once

#include <augur/analysis/guard_checks.hpp>
#include <augur/analysis/set_analysis.hpp>
#include <augur/automaton/build_automaton.hpp>
#include <augur/automaton/token_ties.hpp>
#include <augur/support/writer.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// SplitMix64, so that a seed gives the same text on every platform.
class random_source {
public:
    explicit random_source(std::uint64_t seed) : state_(seed) {}

    /// A number from 0 to `count - 1`.
    int below(int count) {
        std::uint64_t mixed = state_ += 0x9E3779B97F4A7C15U;
        mixed = (mixed ^ mixed >> 30U) * 0xBF58476D1CE4E5B9U;
        mixed = (mixed ^ mixed >> 27U) * 0x94D049BB133111EBU;
        return static_cast<int>((mixed ^ mixed >> 31U) % static_cast<std::uint64_t>(count));
    }

private:
    std::uint64_t state_;
};

class speller {
public:
    /// `examples` has, for each named type, the text that it gives as its `example`, or nothing.
    speller(const terminal_table& terminals, const settings& options, const std::string_view* examples)
        : terminals_(terminals), machine_(build_automaton(terminals, options)), examples_(examples),
          bytes_(options.bytes), distances_(static_cast<std::size_t>(terminals.size())) {
        ints pairs;
        for (int state = 1; state < machine_.states(); ++state)
            for (int its_class = 1; its_class < machine_.letters.classes; ++its_class)
                if (const int target = machine_.next(state, its_class); target != 0) pairs.append({target, state});
        sources_ = group_pairs(machine_.states(), pairs);
        rivals_ = run_whole<rival_ranking>(terminals, machine_);
    }

    /// With `contextual`, it minds only the rivals that can be candidates with a terminal.
    speller(const written_grammar& as_written, const settings& options, const std::string_view* examples)
        : speller(as_written.terminals, options, examples) {
        if (!options.contextual) return;
        const flat_grammar plain = without_guards(as_written.grammar);
        together_ = expected_together(plain, run_whole<set_analysis>(plain));
    }

    /// Whether some text is this terminal.
    bool can_spell(int terminal) {
        const int kind = terminals_.kind(terminal);
        return kind >= form::newline || kind == form::end ||
               (kind != form::external && distances_to(terminal)[root_of(terminal)] >= 0);
    }

    /// A token may be up to `slack` characters longer than it must be. Gives nothing if two tokens run together.
    std::optional<std::string> spell(int_span sentence, random_source& random, int slack) {
        std::string text;
        std::string previous;
        int before = -1; // the terminal of `previous`, unless it is scanned
        std::size_t margin = 0;
        for (const int terminal : sentence) {
            const int kind = terminals_.kind(terminal);
            if (kind == form::indent) ++margin;
            if (kind == form::dedent && margin > 0) --margin;
            if (kind == form::end || kind >= form::indent) continue;
            const std::string token = kind == form::newline ? "\n" : token_text(terminal, random, slack);
            if (previous == "\n") text.append(2 * margin, ' ');
            else if (const auto gap = separator(before, previous, terminal, token, random, slack)) text += *gap;
            else return std::nullopt;
            text += token;
            previous = token;
            before = kind == form::scanned ? -1 : terminal;
        }
        return text;
    }

protected:
    [[nodiscard]] int root_of(int terminal) const { return machine_.sparse.roots[terminals_.mode(terminal)]; }

    /// For each state, the fewest characters that lead to one that `is_goal`, or -1.
    [[nodiscard]] ints distances_until(auto is_goal) const {
        ints distance(machine_.states(), -1);
        ints queue;
        for (int state = 0; state < machine_.states(); ++state)
            if (is_goal(state)) {
                distance[state] = 0;
                queue.push(state);
            }
        for (int next = 0; next < queue.size; ++next)
            for (const int source : sources_[queue[next]])
                if (distance[source] < 0) {
                    distance[source] = distance[queue[next]] + 1;
                    queue.push(source);
                }
        return distance;
    }

    const ints& distances_to(int terminal, bool lenient = false) {
        ints& distance = distances_[static_cast<std::size_t>(terminal)];
        if (distance.size > 0) return distance;
        distance = distances_until([&](int state) { return ends_at(state, terminal, !lenient); });
        if (lenient || distance[root_of(terminal)] >= 0) return distance;
        distance = {};
        return distances_to(terminal, true);
    }

    [[nodiscard]] bool is_rival(int terminal, int other) const {
        return together_.words == 0 || terminals_.skipped(terminal) || terminals_.skipped(other) || other == terminal ||
               together_.has(terminal, other);
    }

    /// Whether `terminal` ends in `state`; if `surely`, whether it also wins there wherever it is expected.
    [[nodiscard]] bool ends_at(int state, int terminal, bool surely) const {
        const int_span ranking = rivals_.rankings[rivals_.ranking_of[state]];
        for (int i = 0; i < ranking.size; i += 2) {
            if (ranking[i] == terminals_.bases[terminal]) return true;
            const bool keyword = is_keyword_of(terminals_, ranking[i], terminal);
            if ((surely || together_.words == 0) && ranking[i + 1] < 0 && (keyword || is_rival(terminal, ranking[i])))
                return false;
        }
        return false;
    }

    /// Whether a scan for `terminal` that gets to `state` has found a longer token there.
    [[nodiscard]] bool is_overrun(int state, int terminal) const {
        const int_span ranking = rivals_.rankings[rivals_.ranking_of[state]];
        for (int i = 0; i < ranking.size; i += 2)
            if (is_rival(terminal, ranking[i]) || is_keyword_of(terminals_, terminal, ranking[i])) return true;
        return false;
    }

    int character_of(int its_class, random_source& random, bool varied) const {
        const alphabet& letters = machine_.letters;
        for (int attempt = 0; varied && attempt < 8; ++attempt) {
            const int at = random.below(letters.bounds.size);
            const int end = at + 1 < letters.bounds.size ? letters.bounds[at + 1] : last_code_point + 1;
            if (letters.class_of[at] == its_class) return letters.bounds[at] + random.below(end - letters.bounds[at]);
        }
        return machine_.example_of(its_class);
    }

    void append(std::string& text, int code) const {
        if (bytes_) text += static_cast<char>(code);
        else encode(code, [&](char unit) { text += unit; });
    }

    /// The class and size of the character at `at`; class 0 at the end.
    [[nodiscard]] character class_at(std::string_view text, std::size_t at) const {
        if (at == text.size()) return {0, 1};
        const character next = bytes_ ? character{byte_at(&text[at]), 1} : decode(&text[at], text.data() + text.size());
        return next.size == 0 ? character{0, 1} : character{machine_.class_of(next.code), next.size};
    }

    std::string token_text(int terminal, random_source& random, int slack) {
        const int named = terminals_.named[terminal];
        if (named >= 0 && !examples_[named].empty()) return std::string(examples_[named]);
        if (terminals_.is_literal(terminal) && slack == 0) return bytes_of(terminals_.text(terminal)).str();
        const ints& distance = distances_to(terminal);
        std::string text;
        int state = root_of(terminal);
        for (int left = distance[state] + random.below(slack + 1); left > 0; --left) {
            ints choices;
            for (int its_class = 1; its_class < machine_.letters.classes; ++its_class)
                if (const int rest = distance[machine_.next(state, its_class)]; rest >= 0 && rest < left)
                    choices.push(its_class);
            if (choices.size == 0) break;
            int chosen = choices[slack == 0 ? 0 : random.below(choices.size)];
            for (const char plain : {'\t', '\n', '1', 'a', ' '})
                if (slack == 0 && choices.view().has(machine_.class_of(plain))) chosen = machine_.class_of(plain);
            const int code = character_of(chosen, random, slack > 0);
            append(text, code);
            state = machine_.next(state, chosen);
        }
        return text;
    }

    /// Whether a scan for `terminal` cannot take `first` together with any of `after`, now or with more text.
    [[nodiscard]] bool ends_after(int terminal, const std::string& first, const std::string& after,
                                  bool strictly) const {
        const std::string both = first + after;
        int state = terminal < 0 ? 0 : root_of(terminal);
        for (std::size_t at = 0; at < both.size() && state != 0;) {
            const character next = class_at(both, at);
            state = machine_.next(state, next.code);
            at += static_cast<std::size_t>(next.size);
            if (at > first.size() && is_overrun(state, terminal)) return false;
        }
        return state == 0 || !strictly;
    }

    /// Skipped text, or none, that keeps two tokens apart. Plain sentences prefer a blank.
    std::optional<std::string> separator(int before, const std::string& previous, int terminal,
                                         const std::string& token, random_source& random, int slack) {
        if (previous.empty()) return "";
        std::vector<std::string> gaps;
        for (int skip = 0; skip < terminals_.size(); ++skip)
            if (!terminals_.adjacent(terminal) && terminals_.is_plain_skip(skip) &&
                terminals_.mode(skip) == terminals_.mode(terminal) && can_spell(skip))
                gaps.push_back(token_text(skip, random, 0));
        gaps.insert(token == "\n" || (slack > 0 && random.below(2) == 0) ? gaps.begin() : gaps.end(), "");
        for (const bool strictly : {true, false})
            for (const std::string& gap : gaps)
                if (ends_after(before, previous, gap + token, strictly) &&
                    (gap.empty() || ends_after(terminal, gap, token, strictly)))
                    return gap;
        if (together_.words == 0) return std::nullopt;
        return gaps[static_cast<std::size_t>(
            random.below(static_cast<int>(gaps.size())))]; // not all rivals are always expected
    }

    const terminal_table& terminals_;
    automaton machine_;
    const std::string_view* examples_;
    bool bytes_;
    lists sources_; ///< for each state, those that lead to it
    std::vector<ints> distances_;
    rival_table rivals_;
    bit_rows together_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
