// Looks for sentences that a grammar describes and its parser rejects.
//
// It tries the shortest sentences, then some that are aimed at each production, by ever other ways from the start,
// and then some in which several tokens look like one.
#pragma once

#include <augur/analysis/conflict_examples.hpp>
#include <augur/generate/loss_causes.hpp>
#include <augur/generate/rival_chase.hpp>

#include <algorithm>
#include <set>
#include <string>
#include <vector>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct found_loss {
    std::string text;
    std::string message;
    std::vector<loss_cause> causes; ///< with the productions of the grammar as written; the message is of the last

    bool repeats = false; ///< whether a shorter one has the same message
};

class loss_search {
public:
    static constexpr std::size_t most_losses = 500;

    /// `names` and `examples` have an entry for each named type.
    loss_search(const written_grammar& as_written, const settings& options, const type_names* names,
                const std::string_view* examples, int start, const parser_probe& parser)
        : as_written_(as_written), names_(names), parser_(parser), speller_(as_written, options, examples, false),
          deriver_(as_written, start, [&](int terminal) { return speller_.can_spell(terminal); }), start_(start) {}

    /// First the shortest text for each message, then the others. It tries up to three times `samples` derivations.
    std::vector<found_loss> run(int samples = 3000) {
        const bool marked =
            as_written_.grammar.guards.size > 0 || as_written_.grammar.bodies.items.view().has(mark::greedy);
        if (deriver_.sets.shortest[start_] == endless || (!marked && !speller_.has_rivals())) return {};
        int left = samples;
        deriver_.enumerate(30 * samples, [&](const derived_symbols& derived) {
            try_out(derived, 0);
            return --left > 0 && losses_.size() < most_losses / 2;
        });
        const lists users = productions_using(deriver_.grammar);
        const ints depths = rule_depths();
        aim(samples, users, depths);
        if (speller_.has_rivals() && !deriver_.has_any_order()) chase(samples, users, depths);
        ints order;
        for (std::size_t index = 0; index < losses_.size(); ++index) order.push(static_cast<int>(index));
        const auto loss = [&](int index) -> found_loss& { return losses_[static_cast<std::size_t>(index)]; };
        std::sort(order.data, order.data + order.size, [&](int one, int other) {
            return std::pair(loss(one).text.size(), one) < std::pair(loss(other).text.size(), other);
        });
        std::set<std::string_view> messages;
        for (const int index : order) loss(index).repeats = !messages.insert(loss(index).message).second;
        std::vector<found_loss> sorted;
        for (const bool repeats : {false, true})
            for (const int index : order)
                if (loss(index).repeats == repeats) sorted.push_back(loss(index));
        return sorted;
    }

private:
    void aim(int samples, const lists& users, const ints& depths) {
        const flat_grammar& grammar = deriver_.grammar;
        ints targets;
        for (int production = 0; production < grammar.productions(); ++production)
            if (const int rule = grammar.heads[production];
                depths[rule] >= 0 && is_usable(production) &&
                (grammar.ends[rule] - grammar.begins[rule] > 1 || rule == start_))
                targets.push(production);
        for (int sample = 0; sample < smaller(samples, 200 * targets.size) && losses_.size() < most_losses; ++sample) {
            const int target = targets[sample % targets.size];
            ints used;
            const derived_symbols derived =
                deriver_.derive(random_path(target, users, depths), random_.below(10), random_, used, true);
            int before = 0; // the terminals before the target
            for (const derived_symbol each : derived) {
                if (is_rule(each.symbol) && each.production == target) break;
                before += is_terminal(each.symbol) ? 1 : 0;
            }
            try_out(derived, before);
        }
    }

    /// Each use of a terminal gets its share of the samples. One that often gives nothing to try leaves them to the
    /// others.
    void chase(int samples, const lists& users, const ints& depths) {
        struct target {
            int production;
            int terminal;
            bool stays;
            int patience = 12;
        };
        buffer<target> targets;
        for (int production = 0; production < deriver_.grammar.productions(); ++production)
            for (const int symbol : deriver_.grammar.bodies[production])
                if (is_terminal(symbol) && depths[deriver_.grammar.heads[production]] >= 0 && is_usable(production))
                    for (const bool stays : {false, true}) targets.push({production, symbol, stays});
        for (int left = smaller(samples, 100 * targets.size), attempt = 0;
             left > 0 && targets.size > 0 && losses_.size() < most_losses; ++attempt) {
            target& next = targets[attempt % targets.size];
            ints used;
            const derived_symbols derived =
                deriver_.derive(random_path(next.production, users, depths), 0, random_, used);
            int place = 0;
            while (derived[place].symbol != next.terminal || derived[place].production != next.production) ++place;
            const rival_chase made(deriver_, speller_, random_, derived, place, next.stays);
            if (made.derived.size > 0) {
                try_words(made.derived, terminals_in(made.derived), made.words);
                next.patience += 4;
                --left;
            } else if (--next.patience == 0) {
                next = targets.back();
                targets.pop();
            }
        }
    }

    [[nodiscard]] bool is_usable(int production) const {
        return deriver_.sets.length_of(deriver_.grammar.bodies[production]) != endless;
    }

    /// For each rule, how many productions lie between the start and it; or -1.
    [[nodiscard]] ints rule_depths() const {
        const flat_grammar& grammar = deriver_.grammar;
        ints depths(grammar.rules(), -1);
        ints queue(1, start_);
        depths[start_] = 0;
        for (int next = 0; next < queue.size; ++next)
            for (int production = grammar.begins[queue[next]]; production < grammar.ends[queue[next]]; ++production)
                for (const int symbol : grammar.bodies[production])
                    if (is_rule(symbol) && depths[symbol - rule_base] < 0 && is_usable(production)) {
                        depths[symbol - rule_base] = depths[queue[next]] + 1;
                        queue.push(symbol - rule_base);
                    }
        return depths;
    }

    /// A way from the start to a production. It is found upwards, with a few steps that lead no nearer to the start.
    buffer<rule_use> random_path(int target, const lists& users, const ints& depths) {
        const flat_grammar& grammar = deriver_.grammar;
        buffer<rule_use> path(1, {target, -1});
        for (int rule = grammar.heads[target], detours = random_.below(4); rule != start_ || detours > 0;) {
            buffer<rule_use> uses;
            for (const int user : users[rule]) {
                const int depth = depths[grammar.heads[user]];
                for (int at = 0; at < grammar.bodies[user].size; ++at)
                    if (grammar.bodies[user][at] == rule_base + rule && depth >= 0 && is_usable(user) &&
                        (detours > 0 || depth < depths[rule]))
                        uses.push({user, at});
            }
            if (uses.size == 0) break;
            path.push(uses[random_.below(uses.size)]);
            const int outer = grammar.heads[path.back().production];
            detours -= depths[outer] >= depths[rule] ? 1 : 0;
            rule = outer;
        }
        std::reverse(path.data, path.data + path.size);
        return path;
    }

    /// Spells a sentence in a few ways. Those that mislead the lexer do so near the terminal at `focus`, or anywhere.
    void try_out(const derived_symbols& derived, int focus) {
        constexpr int spellings = 4;
        const ints sentence = terminals_in(derived);
        for (int attempt = 0; attempt < (speller_.has_rivals() && sentence.size > 0 ? spellings : 1); ++attempt) {
            std::vector<std::string> words = speller_.words_for(sentence, random_, attempt % 2 == 1);
            const int at = attempt == 2 ? focus - 1 + random_.below(3) : random_.below(sentence.size + 1);
            if (attempt > 0 && at >= 0 && at < sentence.size) speller_.spell_like_rival(sentence, at, words, random_);
            try_words(derived, sentence, words);
        }
    }

    void try_words(const derived_symbols& derived, const ints& sentence, const std::vector<std::string>& words) {
        const spelled_sentence spelled = speller_.join(sentence, words, 0);
        if (!tried_.insert(spelled.text).second) return;
        const probed_text probed = parser_.read(spelled.text);

        if (!probed.rejected) return;
        if (!speller_.ends_well(spelled) || !parser_.describes(spelled, as_written_)) {
            tried_.erase(spelled.text); // another derivation may describe it
            return;
        }
        for (int parting = 1; parting < speller_.partings(); ++parting)
            if (!parser_.read(speller_.join(sentence, words, parting).text).rejected) return;
        if (losses_.size() >= most_losses) return;
        std::vector<loss_cause> causes = find_causes(deriver_, derived, spelled, probed, parser_);
        for (loss_cause& cause : causes)
            for (int at = 0; at < cause.choices.size; ++at) cause.choices[at] = as_written_number(cause.choices[at]);
        std::string message = describe_loss({as_written_, as_written_.grammar, names_}, causes.back());
        losses_.push_back({spelled.text, std::move(message), std::move(causes)});
    }

    [[nodiscard]] int as_written_number(int production) const {
        int number = as_written_.grammar.begins[deriver_.valid.heads[production]];
        while (!as_written_.grammar.bodies[number].equals(deriver_.valid.bodies[production])) ++number;
        return number;
    }

    const written_grammar& as_written_;
    const type_names* names_;
    const parser_probe& parser_;
    rival_speller speller_;
    deriver deriver_;
    int start_;
    random_source random_{1};
    std::set<std::string> tried_;
    std::vector<found_loss> losses_;
};

/// One line for each cause.
inline std::vector<std::string> loss_lines(const std::vector<found_loss>& losses) {
    std::vector<std::string> lines;
    for (const found_loss& each : losses)
        if (!each.repeats) lines.push_back((writer().quoted(each.text) << " is lost: " << each.message).str());
    return lines;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
