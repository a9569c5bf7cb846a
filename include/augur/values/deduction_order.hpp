// The parts of value deduction that need no types: in what order types can be found despite recursion.
#pragma once

#include <augur/model/flat_grammar.hpp>
#include <augur/support/stage.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// What a named type says about its values.
struct declared {
    enum : int {
        action = 1,
        fixed = 2,       ///< its type is known without looking at its parts
        initial = 4,     ///< so is that of its fold
        stated = 8,      ///< by `value_type`
        drops = 16,      ///< that is `void`, and it has no action
        idle = 32,       ///< its hooks run only if another needs its value
        takes_text = 64, ///< even if it is a literal
        comments = 128,  ///< it yields comments
    };
};

struct deduction_plan {
    ints order;       ///< the nodes, each after those that its type is deduced from
    lists grounds;    ///< for each node, the reductions that its type is deduced from
    ints is_operator; ///< for each named type; an operator's action runs when it is applied
    ints unwanted;    ///< for each node, whether nothing uses its values, so that it yields none
    ints given_by;    ///< for each node, the named type that fixes its type, or -1

    constexpr void fields(auto& visit) { visit(order, grounds, is_operator, unwanted, given_by); }
};

/// The named type whose action serves a node, or -1.
constexpr int hooks_of(const written_grammar& as_written, int node) {
    const int_span parts = as_written.nodes[node];
    return parts.data[0] == form::named ? node : parts.data[0] == form::literal && parts.size > 3 ? parts.data[3] : -1;
}

constexpr bool ignores_values(int kind) { return kind >= form::flag && kind <= form::constant; }

/// The operands of a reduction that its node's type depends on. Returns false if it says nothing about the type.
constexpr bool typed_operands(const written_grammar& as_written, int reduction, int_span& operands) {
    const int its_step = as_written.reductions.steps.data[reduction];
    operands = as_written.reductions.operands[reduction];
    const int node = as_written.reductions.nodes.data[reduction];
    if (its_step == step::next_item || its_step == step::store) {
        operands = operands.from(1);
        const int kind = as_written.kind(node);
        return kind == form::star || kind == form::gathered ||
               (kind == form::repeat && as_written.counts_of(node)[0] == 0);
    }
    return its_step != step::absent && its_step != step::no_items && its_step != step::application &&
           its_step != step::separator && its_step < step::mistake &&
           (its_step < step::present || !ignores_values(as_written.kind(node)));
}

/// For each node, whether its values would only be dropped: by `as_text` and the like, or by `value_type = void`.
/// If `effects_only`, nobody wants the value of the whole.
constexpr ints unwanted_nodes(const written_grammar& as_written, int_span declarations, bool effects_only) {
    const reduction_table& reductions = as_written.reductions;
    const int count = as_written.nodes.size();
    const auto flags = [&](int node) {
        return hooks_of(as_written, node) < 0 ? 0 : declarations[hooks_of(as_written, node)];
    };
    const auto drops = [&](int node) {
        return ignores_values(as_written.kind(node)) || (flags(node) & declared::drops) != 0;
    };
    bool any = effects_only;
    for (int node = 0; node < count && !any; ++node) any = drops(node) || as_written.kind(node) == form::ahead;
    ints unwanted(count, any ? 1 : 0);
    if (!any) return unwanted;
    ints open;
    if (!effects_only) open = as_written.start_nodes;
    const auto acts = [](int declaration) { return declaration != 0 && (declaration & declared::idle) == 0; };
    ints pairs;
    for (int reduction = 0; reduction < reductions.size(); ++reduction) {
        const int node = reductions.nodes.data[reduction];
        const int kind = as_written.kind(node);
        const bool folds = kind >= form::star && kind <= form::repeat && as_written.value(node) >= 0 &&
                           (declarations[as_written.value(node)] & declared::idle) == 0;
        if (folds || (acts(flags(node)) && !drops(node)) ||
            (reductions.steps.data[reduction] == step::application &&
             (flags(reductions.details[reduction]) & (declared::action | declared::idle)) == declared::action))
            open.push(node);
        pairs.push(node);
        pairs.push(reduction);
    }
    const lists making = group_pairs(count, pairs);
    while (open.size > 0) {
        const int node = open.pop();
        if (unwanted.data[node] == 0) continue;
        unwanted.data[node] = 0;
        if (drops(node)) continue;
        for (const int reduction : making[node]) open.append(reductions.operands[reduction]);
    }
    return unwanted;
}

/// A node's type is found once the types of all its alternatives are. Where recursion blocks that, a node
/// takes the type of the alternatives that are known, or else no value; every reduction is checked later.
struct deduction_planning {
    deduction_plan result;
    lists users;  ///< for each node, the reductions that wait for it
    lists making; ///< for each node, its reductions that say something about its type
    ints unknown; ///< for each reduction, its operands whose type is not known
    ints blocked; ///< for each node, its reductions that wait; -1 once its type is known
    ints pairs;
    int next = -1;

    constexpr void fields(auto& visit) { visit(result, users, making, unknown, blocked, pairs, next); }

    constexpr bool advance(const written_grammar& as_written, int_span declarations, int effects_only, effort& budget) {
        if (next < 0) {
            begin(as_written, declarations, effects_only != 0);
            budget.spend(unknown.size * 250);
        }
        for (; next < blocked.size; ++next) {
            if (budget.exhausted()) return false;
            if (next == result.order.size) {
                settle(best_guess(declarations));
                budget.spend(blocked.size * 5);
            }
            for (const int reduction : users[result.order[next]]) {
                const int node = as_written.reductions.nodes.data[reduction];
                if (--unknown.data[reduction] == 0 && blocked.data[node] > 0 && --blocked.data[node] == 0) settle(node);
            }
            budget.spend(200);
        }
        result.grounds = group_pairs(blocked.size, pairs);
        return true;
    }

private:
    constexpr void begin(const written_grammar& as_written, int_span declarations, bool effects_only) {
        const reduction_table& reductions = as_written.reductions;
        const int nodes = as_written.nodes.size();
        next = 0;
        unknown = ints(reductions.size(), 0);
        blocked = ints(nodes, 0);
        result.is_operator = ints(declarations.size, 0);
        result.unwanted = unwanted_nodes(as_written, declarations, effects_only);
        ints uses;
        ints makes;
        for (int reduction = 0; reduction < reductions.size(); ++reduction) {
            if (reductions.steps.data[reduction] == step::application &&
                hooks_of(as_written, reductions.details[reduction]) >= 0)
                result.is_operator[hooks_of(as_written, reductions.details[reduction])] = 1;
            int_span operands;
            if (result.unwanted.data[reductions.nodes.data[reduction]] != 0 ||
                !typed_operands(as_written, reduction, operands))
                continue;
            makes.push(reductions.nodes.data[reduction]);
            makes.push(reduction);
            unknown.data[reduction] = operands.size;
            blocked.data[reductions.nodes.data[reduction]] += operands.size > 0 ? 1 : 0;
            for (const int operand : operands) {
                uses.push(operand);
                uses.push(reduction);
            }
        }
        users = group_pairs(nodes, uses);
        making = group_pairs(nodes, makes);
        for (int node = 0; node < nodes; ++node) {
            result.given_by.push(effects_only && result.unwanted[node] != 0 ? -1
                                                                            : giver(as_written, declarations, node));
            if (blocked.data[node] == 0 || result.given_by.data[node] >= 0) settle(node);
        }
    }

    [[nodiscard]] constexpr int giver(const written_grammar& as_written, int_span declarations, int node) const {
        const int kind = as_written.kind(node);
        const int value = as_written.value(node);
        if (const int named = hooks_of(as_written, node); named >= 0)
            return (declarations[named] & declared::fixed) != 0 && result.is_operator[named] == 0 ? named : -1;
        if (value < 0 || kind < form::star || kind == form::greedy || kind == form::mistake || kind == form::ahead)
            return -1;
        const int whole = as_written.bodies[value];
        const bool wraps = as_written.kind(whole) == form::greedy || as_written.kind(whole) == form::sequence;
        if (whole != node && !(wraps && as_written.children(whole).has(node))) return -1;
        const bool stated = (declarations[value] & (declared::stated | declared::action)) == declared::stated;
        return stated || (declarations[value] & declared::initial) != 0 ? value : -1;
    }

    constexpr void settle(int node) {
        blocked.data[node] = -1;
        result.order.push(node);
        for (const int reduction : making[node]) {
            if (unknown.data[reduction] != 0) continue;
            pairs.push(node);
            pairs.push(reduction);
        }
    }

    /// A named rule with an action is the safest guess, as its alternatives must all give one type.
    [[nodiscard]] constexpr int best_guess(int_span declarations) const {
        int best = -1;
        int best_score = -1;
        for (int node = 0; node < blocked.size; ++node) {
            if (blocked.data[node] < 0) continue;
            const bool named = node < declarations.size;
            const int score = (blocked.data[node] < making[node].size ? 4 : 0) + (named ? 1 : 0) +
                              (named && (declarations[node] & declared::action) != 0 ? 2 : 0);
            if (score > best_score) best = node;
            best_score = larger(best_score, score);
        }
        return best;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
