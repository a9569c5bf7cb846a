// Derives sentences of terminals from the grammar as written.
#pragma once

#include <augur/analysis/conflict_examples.hpp>
#include <augur/analysis/pruning.hpp>
#include <augur/analysis/set_analysis.hpp>
#include <augur/generate/speller.hpp>
#include <augur/model/lowering.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

class sentence_maker {
public:
    using check = bool (*)(std::string_view);

    /// `valid` has the last word on a text: `greedy`, soft keywords and scanning functions can each refuse one
    /// that the productions derive.
    sentence_maker(const syntax& source, const std::string_view* examples, int start, check valid)
        : as_written_(run_whole<lowering>(run_whole<reading>(source))),
          speller_(as_written_.terminals, source.options, examples),

          start_(start), valid_(valid) {
        if (source.options.contextual)
            speller_.limit_rivals(expected_together(as_written_.grammar, run_whole<set_analysis>(as_written_.grammar)));
        grammar_ = valid_productions(as_written_, [&](int terminal) { return speller_.can_spell(terminal); });
        grammar_.starts = ints(1, start);
        sets_ = run_whole<set_analysis>(grammar_);
    }

    sentence_maker(const sentence_maker&) = delete;
    sentence_maker& operator=(const sentence_maker&) = delete;

    std::optional<std::string> random_text(random_source& random, int most_tokens) {
        constexpr int attempts = 200;
        constexpr int slack = 6;
        for (int attempt = 0; attempt < attempts && sets_.shortest[start_] != endless; ++attempt) {
            ints used;
            const int tokens = 1 + random.below(larger(1, most_tokens >> (attempt / 16)));
            auto text = speller_.spell(derive({}, tokens, random, used), random, attempt % 4 == 3 ? 0 : slack);
            if (text && valid_(*text)) return text;
        }
        return std::nullopt;
    }

    std::vector<std::string> covering_texts() {
        constexpr int attempts = 40;
        std::vector<std::string> texts;
        ints covered(grammar_.productions(), 0);
        random_source random(1);
        // Inner productions come last, and their sentences cover outer ones on the way.
        for (int production = grammar_.productions() - 1; production >= 0; --production) {
            const int head = grammar_.heads[production];
            if (covered[production] != 0 || sets_.reachable[head] == 0 || grammar_.roles[head] == role::operator_tail ||
                sets_.length_of(grammar_.bodies[production]) == endless)
                continue;
            buffer<rule_use> path = shortest_context(grammar_, sets_, head, -1);
            path.push({production, -1});
            for (int attempt = 0; attempt < attempts && covered[production] == 0; ++attempt) {
                ints used;
                const auto text = speller_.spell(derive(path, attempt / 4, random, used), random, attempt % 4);
                if (!text || !valid_(*text) || !used.view().has(production)) continue;
                for (const int each : used) covered[each] = 1;
                texts.push_back(*text);
            }
        }
        return texts;
    }

private:
    struct open_symbol {
        int symbol;
        int step; ///< its place in the path, or -1
    };

    [[nodiscard]] bool is_any_order(int rule) const {
        return grammar_.roles[rule] == role::group && as_written_.kind(grammar_.sources[rule]) == form::any_order;
    }

    /// Opens each part of an `any_order` at most once, in a random order. Those that it needs, or that lie on the path,
    /// are among them.
    void open_parts(int rule, slice<rule_use> path, int step, int& spare, random_source& random, ints& used,
                    buffer<open_symbol>& open) const {
        const int gathered = as_written_.children(grammar_.sources[rule])[0];
        const auto is_inside = [&](int each) {
            return each == rule ||
                   (grammar_.sources[each] == gathered && grammar_.owners[each] == grammar_.owners[rule]);
        };
        while (step >= 0 && grammar_.roles[grammar_.heads[path[step].production]] != role::choice)
            step = step + 1 < path.size ? step + 1 : -1;
        ints chosen;
        for (int production = 0; production < grammar_.productions(); ++production) {
            const auto [head, body] = grammar_.production(production);
            if (!is_inside(head)) continue;
            const bool part = grammar_.roles[head] == role::choice;
            const bool required = part && as_written_.optional_part(as_written_.children(
                                              gathered)[as_written_.reductions.details[mark::index_of(body[0])]]) < 0;
            if (part && !required && (step < 0 || path[step].production != production) &&
                (sets_.length_of(body) > spare || random.below(2) == 0))
                continue;
            used.push(production);
            if (!part) continue;
            spare -= sets_.length_of(body);
            chosen.push(production);
            std::swap(chosen[chosen.size - 1], chosen[random.below(chosen.size)]);
        }
        for (const int production : chosen)
            push_body(production, step >= 0 && path[step].production == production ? step : -1, path, open);
    }

    void push_body(int production, int step, slice<rule_use> path, buffer<open_symbol>& open) const {
        const int_span body = grammar_.bodies[production];
        for (int at = body.size - 1; at >= 0; --at)
            if (!is_mark(body[at])) open.push({body[at], step >= 0 && at == path[step].position ? step + 1 : -1});
    }

    /// A sentence whose derivation goes along `path`, with up to `tokens` tokens unless it needs more.
    ints derive(slice<rule_use> path, int tokens, random_source& random, ints& used) const {
        ints sentence;
        buffer<open_symbol> open(1, {rule_base + start_, path.size > 0 ? 0 : -1});
        int spare = path.size > 0 ? tokens : tokens - sets_.shortest[start_];
        for (int choices = 64 * tokens; open.size > 0; --choices) {
            const open_symbol next = open.pop();
            if (is_terminal(next.symbol)) sentence.push(next.symbol);
            if (!is_rule(next.symbol)) continue;
            const int rule = next.symbol - rule_base;
            if (is_any_order(rule)) {
                open_parts(rule, path, next.step, spare, random, used, open);
                continue;
            }
            const int production = next.step >= 0 ? path[next.step].production
                                   : choices > 0  ? choose(rule, spare, open.size, random)
                                                  : sets_.cheapest[rule];
            used.push(production);
            push_body(production, next.step, path, open);
        }
        return sentence;
    }

    /// Any production that fits. While little else is open, the longer of two, so that a sentence does not end at once.
    int choose(int rule, int& spare, int others_open, random_source& random) const {
        const auto extra = [&](int production) {
            return sets_.length_of(grammar_.bodies[production]) - sets_.shortest[rule];
        };
        ints fitting(1, sets_.cheapest[rule]);
        for (int production = grammar_.begins[rule]; production < grammar_.ends[rule]; ++production)
            if (production != fitting[0] && extra(production) <= spare) fitting.push(production);
        int chosen = fitting[random.below(fitting.size)];
        if (const int other = fitting[random.below(fitting.size)];
            spare > 2 * others_open && extra(other) > extra(chosen))
            chosen = other;
        spare -= extra(chosen);
        return chosen;
    }

    written_grammar as_written_;
    speller speller_;
    flat_grammar grammar_;
    grammar_sets sets_;
    int start_;
    check valid_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
