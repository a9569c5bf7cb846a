// What all of lowering works with: helper rules, reductions, and the symbols that stand for a node.
#pragma once

#include <augur/model/flat_grammar.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct production_writer {
    written_grammar result;
    list_set helpers;    ///< role, node, owner and two parameters, for each rule after the named ones
    list_set reductions; ///< node, step and index, for each reduction
    int named_rules = 0;
    bool measures_trees = false;

protected:
    /// A production under construction, with the nodes whose matches it leaves.
    struct draft {
        int owner = -1;
        ints symbols{};
        ints operands{};
    };

    constexpr int helper(int its_role, int node, int owner, int first = 0, int second = 0) {
        const int rule = named_rules + helpers.intern({its_role, node, owner, first, second});
        if (rule == result.grammar.rules()) result.grammar.add_rule(its_role, owner, node);
        return rule_base + rule;
    }

    /// Ends `body` with a reduction of its operands. All uses of a node share their reductions, so that
    /// factoring finds equal marks in equal expressions.
    constexpr int reduce(draft& body, int node, int its_step, int index = 0, int detail = 0) {
        if (measures_trees && its_step != step::token && its_step < step::mistake) measure(body, node, its_step);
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

    /// Appends the mark by which the height of a match is found, before its value is made.
    constexpr void measure(draft& body, int node, int its_step) {
        const bool is_named = its_step == step::alternative && node < result.symbols.size &&
                              result.kind(result.without_greedy(result.bodies[node])) != form::operators;
        int detail = is_named || its_step == step::application || (its_step == step::atom && body.owner >= 0) ? 1 : 0;
        for (const int operand : body.operands)
            if (operand < result.symbols.size ? is_rule(result.symbols[operand])
                                              : result.kind(operand) != form::literal)
                detail += 2;
        if (detail != 2) mark_only(body, 0, step::height, detail, detail);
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
            for (int i = 3; i < parts.size; ++i) append(body, parts.data[i]);
            return;
        } else if (kind == form::ahead) {
            body.symbols.push(parts.data[1]);
            if (result.grammar.is_guard(parts.data[1])) return;
            const int rule = helper(role::trial, parts.data[3], body.owner) - rule_base;
            result.grammar.guards.append({parts.data[1], rule, parts.data[2]});
            if (!result.grammar.starts.view().has(rule)) result.grammar.starts.push(rule);
            return;
        } else if (kind == form::greedy) {
            if (result.kind(parts.data[3]) <= form::sequence) body.symbols.push(mark::greedy);
            return append(body, parts.data[3], 1);
        } else if (kind == form::star || kind == form::plus || kind == form::list) {
            draft head{body.owner};
            if (kind == form::list) append(head, parts.data[3]);
            else if (kind == form::plus) append_children(head, node);
            reduce(head, node, kind == form::star ? step::no_items : step::first_item);
            body.symbols.append(head.symbols);
            body.symbols.push(helper(role::loop, node, body.owner, greedy));
        } else {
            const int its_role = kind == form::choice                         ? role::choice
                                 : kind == form::option || kind == form::flag ? role::option
                                 : kind == form::operators                    ? role::operators
                                                                              : role::group;
            body.symbols.push(helper(its_role, node, body.owner, greedy));
        }
        body.operands.push(node);
    }

    constexpr void append_children(draft& body, int node) {
        for (const int child : result.children(node)) append(body, child);
    }

    /// Appends a reduction that has no operands.
    constexpr void mark_only(draft& body, int node, int its_step, int detail, int index = 0) {
        const int operands = body.operands.size;
        body.operands.size = 0;
        reduce(body, node, its_step, index, detail);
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
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
