// Turns nodes into productions with marks.
//
//   opt<X>          N -> X {present} | {absent}
//   star<X>         {no_items} N       with N -> X {next_item} N | (empty)
//   plus<X>         X {first_item} N   with the same N
//   list<X, S>      X {first_item} N   with N -> S X {next_item} N | (empty)
#pragma once

#include <augur/model/operator_lowering.hpp>
#include <augur/model/reading.hpp>
#include <augur/support/bits.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct lowering : operator_lowering {
    reading reader; ///< it runs first, in the same stage, so that its result is not copied
    int next = -1;
    int numbered = 0;

    constexpr void fields(auto& visit) {
        visit(result, reader, helpers, reductions, operator_numbers, named_rules, next, numbered);
    }

    constexpr bool advance(const syntax& source, effort& budget) {
        if (next < 0 && !reader.advance(source, budget)) return false;
        if (next < 0) begin();
        measures_trees = source.options.measures_trees;
        const flat_grammar& grammar = result.grammar;
        for (; next < grammar.rules() && result.problem.kind == fault::none; ++next) {
            if (budget.exhausted()) return false;
            const int before = grammar.bodies.items.size + grammar.productions();
            if (next < named_rules) lower_named(next);
            else lower_helper(next);
            budget.spend(100 + (grammar.bodies.items.size + grammar.productions() - before) * 110);
            if (const int scale = source.options.scale;
                grammar.rules() > grammar_limits::rules * scale ||
                grammar.rules() * words_for(grammar.terminals) > grammar_limits::set_words * scale)
                result.problem = {fault::too_large};
        }
        if (result.problem.kind == fault::none && grammar.bodies.items.view().has(end_of_input)) check_ends();
        return true;
    }

private:
    constexpr void begin() {
        result = static_cast<written_grammar&&>(reader.result);
        next = 0;
        named_rules = result.grammar.rules();
        operator_numbers = ints(result.symbols.size, 0);
        if (result.problem.kind != fault::none) return;
        for (const int node : result.start_nodes) {
            const bool rule = node < result.symbols.size && is_rule(result.symbols[node]);
            result.grammar.starts.push((rule ? result.symbols[node] : helper(role::start, node, -1)) - rule_base);
        }
    }

    /// Only a guard may look for `eof`.
    constexpr void check_ends() {
        const flat_grammar& grammar = result.grammar;
        ints seen(grammar.rules(), 0);
        for (ints open(grammar.starts.view().until(result.start_nodes.size)); open.size > 0;) {
            const int rule = open.pop();
            for (int production = grammar.begins[rule]; production < grammar.ends[rule]; ++production)
                for (const int symbol : grammar.bodies[production]) {
                    if (symbol == end_of_input)
                        result.problem = {fault::misplaced, grammar.owners[rule], -1, misplacement::end_in_rule};
                    if (is_rule(symbol) && seen[symbol - rule_base]++ == 0) open.push(symbol - rule_base);
                }
        }
    }

    constexpr void lower_named(int rule) {
        const int named = result.grammar.owners[rule];
        const int whole = result.bodies[named];
        const int greedy = result.kind(whole) == form::greedy ? 1 : 0;
        const int inner = greedy != 0 ? result.children(whole)[0] : whole;
        const bool choice = result.kind(inner) == form::choice;
        const int_span alternatives = choice ? result.children(inner) : int_span{&whole, 1};
        for (int index = 0; index < alternatives.size; ++index) {
            draft body = start_draft(named, choice ? greedy : 0);
            append(body, alternatives.data[index]);
            const int reduction = reduce(body, named, step::alternative, index);
            result.grammar.add_production(rule, body.symbols);
            if (result.kind(inner) != form::operators) show_as(reduction, named, ++numbered);
        }
        if (result.kind(inner) != form::operators) return;
        operator_numbers[named] = ++numbered;
        for (const int level : result.children(inner).from(1)) numbered += result.children(level).size;
    }

    constexpr void lower_helper(int rule) {
        const ints key(helpers[rule - named_rules]);
        const int node = key[1];
        if (key[0] >= role::group || (result.kind(node) == form::repeat && key[0] == role::option) ||
            result.kind(node) == form::gathered || result.kind(node) == form::trailing)
            return lower_compound(rule, key);
        if (key[0] >= role::operators) return lower_operators(rule, key);
        if (key[0] <= role::choice) {
            const int_span alternatives = key[0] == role::choice ? result.children(node) : int_span{&node, 1};
            for (int index = 0; index < alternatives.size; ++index) {
                draft body = start_draft(key[2], key[3]);
                append(body, alternatives.data[index]);
                if (key[0] == role::choice) reduce(body, node, step::alternative, index);
                result.grammar.add_production(rule, body.symbols);
            }
            return;
        }
        draft taken = start_draft(key[2], key[3]);
        draft empty{key[2]};
        if (key[0] == role::option) {
            append_children(taken, node);
            reduce(taken, node, step::present);
            reduce(empty, node, step::absent);
        } else {
            const bool separated = result.kind(node) == form::list;
            taken.operands.push(node);
            if (separated) append(taken, result.children(node)[1]);
            const int separators = taken.operands.size - 1;
            if (separated) append(taken, result.children(node)[0]);
            else append_children(taken, node);
            reduce(taken, node, step::next_item, 0, separators);
            taken.symbols.push(rule_base + rule);
        }
        result.grammar.add_production(rule, taken.symbols);
        result.grammar.add_production(rule, empty.symbols);
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
