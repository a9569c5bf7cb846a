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
