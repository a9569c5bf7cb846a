// Derives sentences of terminals from the grammar as written.
#pragma once

#include <augur/analysis/conflict_examples.hpp>
#include <augur/analysis/guard_checks.hpp>
#include <augur/analysis/pruning.hpp>
#include <augur/analysis/set_analysis.hpp>
#include <augur/generate/speller.hpp>
#include <augur/model/lowering.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A symbol of a derivation, from left to right.
struct derived_symbol {
    int symbol = 0;
    int production = -1; ///< the one that replaces a rule, or that holds a terminal
};

using derived_symbols = buffer<derived_symbol>;

/// Its terminals, guards among them.
inline ints terminals_in(const derived_symbols& derived) {
    ints sentence;
    for (const derived_symbol each : derived)
        if (is_terminal(each.symbol)) sentence.push(each.symbol);
    return sentence;
}

class deriver {
public:
    flat_grammar valid;   ///< the productions that can be used
    flat_grammar grammar; ///< the same, with a mark in place of each guard
    grammar_sets sets;

    /// It uses the terminals that `keep` allows.
    deriver(const written_grammar& as_written, int start, auto keep)
        : valid(valid_productions(as_written, keep)), grammar(valid), as_written_(as_written), start_(start) {
        const ints guards = guard_set(grammar);
        for (int at = 0; at < grammar.bodies.items.size; ++at)
            if (int& symbol = grammar.bodies.items[at]; is_terminal(symbol) && has_bit(guards, symbol))
                symbol = mark::greedy;
        grammar.starts = ints(1, start);
        sets = run_whole<set_analysis>(grammar);
    }

    /// A derivation that goes along `path`, with up to `tokens` tokens unless it needs more. If `aimed`, most of them
    /// come after the end of the path. It adds its productions to `used`.
    derived_symbols derive(slice<rule_use> path, int tokens, random_source& random, ints& used,
                           bool aimed = false) const {
        derived_symbols derived;
        buffer<open_symbol> open(1, {rule_base + start_, path.size > 0 ? 0 : -1, -1});
        int spare = path.size > 0 ? tokens : tokens - sets.shortest[start_];
        for (int choices = 64 * tokens; open.size > 0; --choices) {
            const open_symbol next = open.pop();
            if (is_terminal(next.symbol)) derived.push({next.symbol, next.holder});
            if (!is_rule(next.symbol)) continue;
            const int rule = next.symbol - rule_base;
            aimed = aimed && next.step + 1 < path.size;
            if (is_any_order(rule)) {
                open_parts(rule, path, next.step, spare, random, used, open);
                continue;
            }
            const int production = next.step >= 0 ? path[next.step].production
                                   : choices > 0 && (!aimed || random.below(4) == 0)
                                       ? choose(rule, spare, open.size, random)
                                       : sets.cheapest[rule];
            used.push(production);
            derived.push({next.symbol, production});
            push_body(production, next.step, path, open);
        }
        return derived;
    }

    /// Keeps the first `kept` symbols of a derivation. `guide` is told each further terminal, and chooses the
    /// productions until it gives -1. Up to `spare` tokens more than needed come then. There must be no `any_order`.
    derived_symbols divert(derived_symbols derived, int kept, int spare, auto& guide, random_source& random) const {
        buffer<open_symbol> open(1, {rule_base + start_, -1, -1});
        derived.size = kept;
        for (const derived_symbol each : derived)
            if (is_rule(open.pop().symbol)) push_body(each.production, -1, {}, open);
        for (int choices = 400; open.size > 0;) {
            const open_symbol next = open.pop();
            if (is_terminal(next.symbol)) {
                derived.push({next.symbol, next.holder});
                guide.take(next.symbol);
            } else if (const int rule = next.symbol - rule_base; rule >= 0) {
                int production = --choices > 0 ? guide.choose(rule) : sets.cheapest[rule];
                if (production < 0) production = choose(rule, spare, open.size, random);
                derived.push({next.symbol, production});
                push_body(production, -1, {}, open);
            }
        }
        return derived;
    }

    [[nodiscard]] bool has_any_order() const {
        for (int rule = 0; rule < grammar.rules(); ++rule)
            if (is_any_order(rule)) return true;
        return false;
    }

    /// Gives `visit` the shortest derivations, until it returns false or `steps` are used up.
    void enumerate(int steps, auto visit) const {
        if (has_any_order()) return; // its productions allow too much
        constexpr int longest = 40;
        for (int length = sets.shortest[start_]; length <= longest && steps > 0; ++length) {
            derived_symbols derived;
            extend(derived, buffer<open_symbol>(1, {rule_base + start_, -1, -1}), length - sets.shortest[start_], steps,
                   visit);
        }
    }

private:
    struct open_symbol {
        int symbol;
        int step;   ///< its place in the path, or -1
        int holder; ///< the production that it stands in
    };

    [[nodiscard]] bool is_any_order(int rule) const {
        return grammar.roles[rule] == role::group && as_written_.kind(grammar.sources[rule]) == form::any_order;
    }

    /// Opens each part of an `any_order` at most once, in a random order. Those that it needs, or that lie on the path,
    /// are among them.
    void open_parts(int rule, slice<rule_use> path, int step, int& spare, random_source& random, ints& used,
                    buffer<open_symbol>& open) const {
        const int gathered = as_written_.children(grammar.sources[rule])[0];
        const auto is_inside = [&](int each) {
            return each == rule || (grammar.sources[each] == gathered && grammar.owners[each] == grammar.owners[rule]);
        };
        while (step >= 0 && grammar.roles[grammar.heads[path[step].production]] != role::choice)
            step = step + 1 < path.size ? step + 1 : -1;
        ints chosen;
        for (int production = 0; production < grammar.productions(); ++production) {
            const auto [head, body] = grammar.production(production);
            if (!is_inside(head)) continue;
            const bool part = grammar.roles[head] == role::choice;
            const bool required = part && as_written_.optional_part(as_written_.children(
                                              gathered)[as_written_.reductions.details[mark::index_of(body[0])]]) < 0;
            if (part && !required && (step < 0 || path[step].production != production) &&
                (sets.length_of(body) > spare || random.below(2) == 0))
                continue;
            used.push(production);
            if (!part) continue;
            spare -= sets.length_of(body);
            chosen.push(production);
            std::swap(chosen[chosen.size - 1], chosen[random.below(chosen.size)]);
        }
        for (const int production : chosen)
            push_body(production, step >= 0 && path[step].production == production ? step : -1, path, open);
    }

    void push_body(int production, int step, slice<rule_use> path, buffer<open_symbol>& open) const {
        const int_span body = valid.bodies[production];
        for (int at = body.size - 1; at >= 0; --at)
            if (!is_mark(body[at]))
                open.push({body[at], step >= 0 && at == path[step].position ? step + 1 : -1, production});
    }

    /// Completes a derivation in each way that has exactly `spare` tokens more than the shortest.
    void extend(derived_symbols& derived, buffer<open_symbol> open, int spare, int& steps, auto& visit) const {
        constexpr int deepest = 400;
        while (open.size > 0 && is_terminal(open.back().symbol)) {
            derived.push({open.back().symbol, open.back().holder});
            open.pop();
        }
        if (open.size == 0 && spare == 0 && !visit(derived)) steps = 0;
        if (open.size == 0 || derived.size > deepest) return;
        const int rule = open.pop().symbol - rule_base;
        const int known = derived.size;
        for (int production = grammar.begins[rule]; production < grammar.ends[rule] && --steps > 0; ++production) {
            const int extra = sets.length_of(grammar.bodies[production]) - sets.shortest[rule];
            if (extra > spare) continue;
            buffer<open_symbol> longer = open;
            push_body(production, -1, {}, longer);
            derived.size = known;
            derived.push({rule_base + rule, production});
            extend(derived, static_cast<buffer<open_symbol>&&>(longer), spare - extra, steps, visit);
        }
    }

    /// Any production that fits. While little else is open, the longer of two, so that a sentence does not end at once.
    int choose(int rule, int& spare, int others_open, random_source& random) const {
        const auto extra = [&](int production) {
            return sets.length_of(grammar.bodies[production]) - sets.shortest[rule];
        };
        ints fitting(1, sets.cheapest[rule]);
        for (int production = grammar.begins[rule]; production < grammar.ends[rule]; ++production)
            if (production != fitting[0] && extra(production) <= spare) fitting.push(production);
        int chosen = fitting[random.below(fitting.size)];
        if (const int other = fitting[random.below(fitting.size)];
            spare > 2 * others_open && extra(other) > extra(chosen))
            chosen = other;
        spare -= extra(chosen);
        return chosen;
    }

    const written_grammar& as_written_;
    int start_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
