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
//
// With `full_lookahead`, the order of productions says which derivation wins. It is then ANTLR's: infix operators
// before postfix ones, and the tighter level first.
#pragma once

#include <augur/model/compound_lowering.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct operator_lowering : compound_lowering {
    ints operator_numbers; ///< for each named type that is an `operators`, the number of its first production

protected:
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
            for (const int level : in_order_tried(rule, levels)) {
                const int kind = result.kind(levels[level]);
                if (level < lowest || level >= key[4] || begins_operand(kind) ||
                    result.children(levels[level]).size == 0)
                    continue;
                draft body = start_draft(owner, lowest == outermost ? 0 : 1);
                body.symbols.push(helper(role::operator_step, node, owner, level));
                body.symbols.push(tail(kind == form::postfix ? levels.size : level));
                result.grammar.add_production(rule, body.symbols);
            }
            result.grammar.add_production(rule, {});
        } else {
            int atom_level = -1;
            for (int level = 0; level < levels.size; ++level)
                if (result.kind(levels[level]) == form::no_operand && result.children(levels[level]).size == 0)
                    atom_level = level;
            const auto add_atom = [&] {
                draft body{owner};
                append(body, result.children(node)[0]);
                show_as(reduce(body, node, step::atom), owner, owner < 0 ? 0 : operator_numbers[owner]);
                body.symbols.push(tail(levels.size));
                result.grammar.add_production(rule, body.symbols);
            };
            if (atom_level < 0) add_atom();
            for (const int level : in_order_tried(rule, levels)) {
                const int kind = result.kind(levels[level]);
                if (level == atom_level) add_atom();
                for (int index = 0; begins_operand(kind) && index < result.children(levels[level]).size; ++index) {
                    draft body = application(node, owner, level, index);
                    body.symbols.push(tail(kind == form::prefix ? level : levels.size));
                    result.grammar.add_production(rule, body.symbols);
                }
            }
        }
    }

    static constexpr bool begins_operand(int kind) { return kind == form::prefix || kind == form::no_operand; }

    [[nodiscard]] constexpr ints in_order_tried(int rule, int_span levels) const {
        const bool searched = result.grammar.is_searched(rule);
        ints order;
        for (int level = 0; level < levels.size && !searched; ++level) order.push(level);
        for (const bool postfixes : {false, true})
            for (int level = levels.size - 1; level >= 0 && searched; --level)
                if ((result.kind(levels[level]) == form::postfix) == postfixes) order.push(level);
        return order;
    }

    /// An operator with the operand that comes after it, and the reduction that applies it.
    constexpr draft application(int node, int owner, int level, int index) {
        const int_span levels = result.children(node).from(1);
        const int kind = result.kind(levels[level]);
        const int applied = result.children(levels[level])[index];
        draft body{owner};
        if (!begins_operand(kind)) body.operands.push(node);
        append(body, applied);
        if (kind != form::postfix && kind != form::no_operand) {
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
