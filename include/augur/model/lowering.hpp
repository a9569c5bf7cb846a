// Turns nodes into productions with marks.
//
//   opt<X>          N -> X {present} | {absent}
//   star<X>         {no_items} N       with N -> X {next_item} N | (empty)
//   plus<X>         X {first_item} N   with the same N
//   list<X, S>      X {first_item} N   with N -> S X {next_item} N | (empty)
//
// `operators` becomes precedence climbing, written as a grammar. An operand is one rule and one tail,
// however many levels there are:
//
//   Operand(k)    -> Atom {atom} Tail(k) | prefix Operand(j + 1) {application} Tail(k)
//   Tail(k)       -> Step(j) Tail(k) | (empty)     for each level j from k on; greedy
//   Step(j)       -> infix Operand(j + 1) {application} | postfix {application}
//
// A right-associative step takes Operand(j). A tail also has a ceiling, which keeps an operator from
// following its own non-associative level. The outermost tail is not greedy, so that an operator that can
// also follow the whole expression is a conflict.
#pragma once

#include <augur/model/flat_grammar.hpp>
#include <augur/model/reading.hpp>
#include <augur/support/bits.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct lowering {
    written_grammar result;
    list_set helpers;      ///< role, node, owner and two parameters, for each rule after the named ones
    list_set reductions;   ///< node, step and index, for each reduction
    ints operator_numbers; ///< for each named type that is an `operators`, the number of its first production
    int named_rules = 0;
    int next = -1;
    int numbered = 0;

    constexpr void fields(auto& visit) {
        visit(result, helpers, reductions, operator_numbers, named_rules, next, numbered);
    }

    /// `read` is the result of `reading`.
    constexpr bool advance(const written_grammar& read, effort& budget) {
        if (next < 0) begin(read, budget);
        const flat_grammar& grammar = result.grammar;
        for (; next < grammar.rules() && result.problem.kind == fault::none; ++next) {
            if (budget.exhausted()) return false;
            const int before = grammar.bodies.items.size + grammar.productions();
            if (next < named_rules) lower_named(next);
            else lower_helper(next);
            budget.spend(100 + (grammar.bodies.items.size + grammar.productions() - before) * 110);
            if (grammar.rules() > grammar_limits::rules ||
                grammar.rules() * words_for(grammar.terminals) > grammar_limits::set_words)
                result.problem = {fault::too_large};
        }
        return true;
    }

private:
    /// A production under construction, with the nodes whose matches it leaves.
    struct draft {
        int owner = -1;
        ints symbols{};
        ints operands{};
    };

    constexpr void begin(const written_grammar& read, effort& budget) {
        result = read;
        next = 0;
        named_rules = result.grammar.rules();
        operator_numbers = ints(result.symbols.size, 0);
        budget.spend(result.nodes.items.size * 4);
        if (result.problem.kind != fault::none) return;
        for (const int node : read.start_nodes) {
            const bool rule = node < result.symbols.size && is_rule(result.symbols[node]);
            result.grammar.starts.push((rule ? result.symbols[node] : helper(role::start, node, -1)) - rule_base);
        }
    }

    constexpr int helper(int its_role, int node, int owner, int first = 0, int second = 0) {
        const int rule = named_rules + helpers.intern({its_role, node, owner, first, second});
        if (rule == result.grammar.rules()) result.grammar.add_rule(its_role, owner, node);
        return rule_base + rule;
    }

    /// Ends `body` with a reduction of its operands. All uses of a node share their reductions, so that
    /// factoring finds equal marks in equal expressions.
    constexpr int reduce(draft& body, int node, int its_step, int index = 0, int detail = 0) {
        reduction_table& table = result.reductions;
        const int reduction = reductions.intern({node, its_step, index});
        if (reduction == table.size()) {
            table.operands.add(body.operands);
            table.steps.push(its_step);
            table.nodes.push(node);
            table.details.push(detail);
            table.rules.push(-1);
            table.numbers.push(0);
        }
        body.symbols.push(mark::make(mark::reduce, reduction));
        return reduction;
    }

    /// Appends the symbols of `node`.
    constexpr void append(draft& body, int node, int greedy = 0) {
        const int_span parts = result.nodes[node];
        const int kind = parts.data[0];
        if (kind == form::named || kind == form::literal) {
            const int symbol = kind == form::named ? result.symbols.data[node] : parts.data[1];
            body.symbols.push(symbol);
            if (symbol < rule_base) mark_only(body, node, step::token, symbol);
        } else if (kind == form::sequence || kind == form::mistake) {
            if (kind == form::mistake) mark_only(body, node, step::mistake, parts.data[1]);
            for (int i = 2; i < parts.size; ++i) append(body, parts.data[i]);
            return;
        } else if (kind == form::greedy) {
            if (result.kind(parts.data[2]) <= form::sequence) body.symbols.push(mark::greedy);
            return append(body, parts.data[2], 1);
        } else if (kind == form::star || kind == form::plus || kind == form::list) {
            draft head{body.owner};
            if (kind == form::list) append(head, parts.data[2]);
            else if (kind == form::plus) append_children(head, node);
            reduce(head, node, kind == form::star ? step::no_items : step::first_item);
            body.symbols.append(head.symbols);
            body.symbols.push(helper(role::loop, node, body.owner, greedy));
        } else {
            const int its_role = kind == form::choice   ? role::choice
                                 : kind == form::option ? role::option
                                                        : role::operators;
            body.symbols.push(helper(its_role, node, body.owner, greedy));
        }
        body.operands.push(node);
    }

    constexpr void append_children(draft& body, int node) {
        for (const int child : result.children(node)) append(body, child);
    }

    /// Appends a reduction that has no operands.
    constexpr void mark_only(draft& body, int node, int its_step, int detail) {
        const int operands = body.operands.size;
        body.operands.size = 0;
        reduce(body, node, its_step, 0, detail);
        body.operands.size = operands;
    }

    static constexpr draft start_draft(int owner, int greedy) {
        draft body{owner};
        if (greedy != 0) body.symbols.push(mark::greedy);
        return body;
    }

    constexpr void show_as(int reduction, int named, int number) {
        result.reductions.rules.data[reduction] = named;
        result.reductions.numbers.data[reduction] = number;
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
        if (key[0] >= role::operators) return lower_operators(rule, key);
        if (key[0] == role::choice || key[0] == role::start) {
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

    /// The level parameter of the outermost tail, which is not greedy.
    static constexpr int outermost = -1;

    /// `key` holds the role, the node, the owner, the lowest level (or whether the whole is greedy) and the ceiling.
    constexpr void lower_operators(int rule, const ints& key) {
        const int node = key[1];
        const int owner = key[2];
        const int_span levels = result.children(node).from(1);
        const int lowest = key[0] != role::operators ? key[3] : key[3] != 0 ? 0 : outermost;
        const auto tail = [&](int above) {
            while (above < levels.size && result.kind(levels[above]) != form::nonassoc) ++above;
            return helper(role::operator_tail, node, owner, lowest, above);
        };
        if (key[0] == role::operator_step) {
            for (int index = 0; index < result.children(levels[lowest]).size; ++index)
                result.grammar.add_production(rule, application(node, owner, lowest, index).symbols);
        } else if (key[0] == role::operator_tail) {
            for (int level = larger(lowest, 0); level < key[4]; ++level) {
                const int kind = result.kind(levels[level]);
                if (kind == form::prefix || result.children(levels[level]).size == 0) continue;
                draft body = start_draft(owner, lowest == outermost ? 0 : 1);
                body.symbols.push(helper(role::operator_step, node, owner, level));
                body.symbols.push(tail(kind == form::postfix ? levels.size : level));
                result.grammar.add_production(rule, body.symbols);
            }
            result.grammar.add_production(rule, {});
        } else {
            draft body{owner};
            append(body, result.children(node)[0]);
            show_as(reduce(body, node, step::atom), owner, owner < 0 ? 0 : operator_numbers[owner]);
            body.symbols.push(tail(levels.size));
            result.grammar.add_production(rule, body.symbols);
            for (int level = 0; level < levels.size; ++level) {
                if (result.kind(levels[level]) != form::prefix) continue;
                for (int index = 0; index < result.children(levels[level]).size; ++index) {
                    body = application(node, owner, level, index);
                    body.symbols.push(tail(level));
                    result.grammar.add_production(rule, body.symbols);
                }
            }
        }
    }

    /// An operator with the operand that comes after it, and the reduction that applies it.
    constexpr draft application(int node, int owner, int level, int index) {
        const int_span levels = result.children(node).from(1);
        const int kind = result.kind(levels[level]);
        const int applied = result.children(levels[level])[index];
        draft body{owner};
        if (kind != form::prefix) body.operands.push(node);
        append(body, applied);
        if (kind != form::postfix) {
            body.symbols.push(helper(role::operand, node, owner, kind == form::right ? level : level + 1));
            body.operands.push(node);
        }
        for (int looser = 0; looser < level; ++looser) index += result.children(levels[looser]).size;
        const int first = owner < 0 ? 0 : operator_numbers[owner];
        show_as(reduce(body, node, step::application, index, applied), owner, first == 0 ? 0 : first + 1 + index);
        return body;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
