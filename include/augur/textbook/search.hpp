// Top-down search with backtracking, breadth first or depth first, over leftmost sentential forms.
#pragma once

#include <augur/inspect/trace.hpp>
#include <augur/tree/reduction_shapes.hpp>

namespace augur {

/// The budget and the trace of a textbook parser.
struct search_options {
    std::size_t max_steps = 1'000'000; ///< past this many, the result is an error that names the limit
    parse_trace* trace = nullptr;      ///< if given, it gets the steps and their count
};

} // namespace augur

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// How a textbook parser ended.
struct search_outcome {
    std::vector<ints> derivations{}; ///< the productions of each leftmost derivation found
    int furthest = 0;                ///< the first token that nothing could match
    ints expected{};                 ///< the terminals that were tried there
    bool exhausted = false;
};

/// A form is pruned when its leading terminals are no prefix of the input. With left recursion that never
/// happens, so a form is then also pruned when its shortest sentence is longer than the input.
class top_down_search {
public:
    top_down_search(const grammar_view& view, const token_list& input, const search_options& options)
        : view_(view), input_(input), options_(options),
          grammar_(valid_productions(view.all.as_written, [](int /*terminal*/) { return true; })),
          sets_(run_whole<set_analysis>(grammar_)) {}

    [[nodiscard]] const flat_grammar& grammar() const { return grammar_; }

    search_outcome run(int start, bool depth_first, std::size_t wanted) {
        begin_trace(options_.trace, {"Matched", "Form", "Production", "Outcome"});
        outcome_ = {{}, 0, ints(words_for(grammar_.terminals), 0)};
        const bool bounded = sets_.corners.cyclic.view().has(1);
        forms_.push({0, push(rule_base + start, push(end_of_input, -1)), -1, -1, grammar_.begins[start]});
        ints open(1, 0);
        for (std::size_t steps = 0; depth_first ? open.size > 0 : front_ < open.size;) {
            const int index = depth_first ? open.back() : open[front_];
            const form from = forms_[index];
            if (from.next == grammar_.ends[symbol(from.rest) - rule_base]) {
                depth_first ? --open.size : ++front_;
                continue;
            }
            if (++steps > smaller<std::size_t>(options_.max_steps, endless / 64)) {
                outcome_.exhausted = true;
                break;
            }
            ++forms_[index].next;
            const char* const verdict = expand(index, from, bounded, wanted == 1 && !depth_first);
            if (verdict == goes_on) open.push(forms_.size - 1);
            if (outcome_.derivations.size() == wanted) break;
        }
        return outcome_;
    }

private:
    static constexpr const char* goes_on = "go on";

    struct form {
        int matched; ///< tokens
        int rest;    ///< a cell
        int parent;
        int production; ///< that made it
        int next;       ///< the production to try next
    };

    // The symbols of all forms are linked lists whose equal tails are stored once: a symbol, the next cell, a length.
    int push(int code, int rest) {
        return cells_.intern(
            {code, rest, smaller(endless, sets_.length_of({&code, 1}) + (rest < 0 ? 0 : cells_[rest][2]))});
    }
    [[nodiscard]] int symbol(int cell) const { return cells_[cell][0]; }

    const char* expand(int parent, const form& from, bool bounded, bool once) {
        int rest = cells_[from.rest][1];
        for (ints body = without_marks(grammar_.bodies[from.next]); body.size > 0;) rest = push(body.pop(), rest);
        const int whole = rest;
        int matched = from.matched;
        for (; rest >= 0 && !is_rule(symbol(rest)) && cells_[rest][2] < endless && attempt(matched, symbol(rest));
             ++matched)
            rest = cells_[rest][1];
        const int known = seen_.size();
        const char* const verdict = rest < 0                                                       ? "accept"
                                    : !is_rule(symbol(rest)) || cells_[rest][2] >= endless         ? "mismatch: back up"
                                    : bounded && cells_[rest][2] > input_.terminals.size - matched ? "too long: back up"
                                    : once && seen_.intern({matched, rest}) < known                ? "seen before"
                                                                                                   : goes_on;
        if (verdict == goes_on)
            forms_.push({matched, rest, parent, from.next, grammar_.begins[symbol(rest) - rule_base]});
        if (rest < 0) accept(parent, from.next);
        record(options_.trace, [&] {
            ints shown;
            for (int cell = whole; symbol(cell) != end_of_input && shown.size <= widest_cell; cell = cells_[cell][1])
                shown.push(symbol(cell));
            const std::string body = view_.symbols(grammar_.bodies[from.next]);
            return std::vector<std::string>{
                view_.symbols(input_.terminals.view().until(from.matched), widest_cell, true),
                view_.symbols(shown, widest_cell),
                view_.symbol(symbol(from.rest)) + glyph::arrow + (body.empty() ? glyph::epsilon : body), verdict};
        });
        return verdict;
    }

    bool attempt(int at, int terminal) {
        if (at > outcome_.furthest) outcome_ = {std::move(outcome_.derivations), at, ints(outcome_.expected.size, 0)};
        if (at == outcome_.furthest) add_bit(outcome_.expected, terminal);
        return input_.matches(at, terminal);
    }

    void accept(int parent, int production) {
        ints reversed(1, production);
        for (; forms_[parent].parent >= 0; parent = forms_[parent].parent) reversed.push(forms_[parent].production);
        ints& derivation = outcome_.derivations.emplace_back();
        while (reversed.size > 0) derivation.push(reversed.pop());
    }

    const grammar_view& view_;
    const token_list& input_;
    const search_options& options_;
    flat_grammar grammar_;
    grammar_sets sets_;
    list_set cells_;
    list_set seen_;
    buffer<form> forms_;
    search_outcome outcome_;
    int front_ = 0;
};

/// Tells a sink of a leftmost derivation, as the machine would.
void replay_derivation(const mark_selection& selected, const flat_grammar& grammar, const ints& derivation,
                       const token_list& input, auto& sink) {
    int used = 0;
    int at = 0;
    for (ints open(1, rule_base + grammar.heads[derivation[0]]); open.size > 0;) {
        const int symbol = open.pop();
        if (is_terminal(symbol)) {
            lexeme token = input.tokens[at++];
            token.terminal = symbol;
            sink.shift(token);
        } else if (is_rule(symbol)) {
            for (ints body(grammar.bodies[derivation[used++]]); body.size > 0;) open.push(body.pop());
        } else if (const int index = selected.marks.view().find(symbol); index >= selected.common) {
            sink.mark(index - selected.common, input.tokens[at]);
        }
    }
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
