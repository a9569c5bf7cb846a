// A difference of two tokens, as one token.
#pragma once

#include "language.hpp"
#include "token_automata.hpp"

namespace tool {

/// It is an option if it can be empty.
inline expression token_for_difference(const expression& difference, pattern_writer& patterns) {
    // A regex must not match the empty string, so each gets a first character, which is then passed.
    std::vector<std::string> sides{"x(" + patterns.whole(difference.children[0]) + ')', "(x)("};
    for (std::size_t at = 1; at < difference.children.size(); ++at)
        sides[1] += (at > 1 ? "|" : "") + patterns.whole(difference.children[at]);
    sides[1] += ')';
    const auto both = compile_regexes(sides);
    if (both->problem().kind != detail::fault::none)
        throw file_error{"the sides of this difference are too large for one automaton", difference.place};
    const detail::automaton& machine = both->machine;
    const auto step = [&](const token_automaton::state& from, int code) {
        const int next = machine.next(from[0], machine.class_of(code));
        return token_automaton::state(next == 0 ? 0 : 1, next);
    };
    const auto accepts = [&](const token_automaton::state& each) {
        const detail::int_span ends = machine.dense.endings[each[0]];
        return ends.size == 2 && ends[0] == 1;
    };
    std::vector<detail::int_span> sets;
    add_sets(sets, machine.leaves.sets.all);
    const token_automaton::state start = step({machine.dense.roots[0]}, 'x');
    const auto regex = token_automaton(sets, start, step, difference.place).regex(accepts);
    if (!regex && !accepts(start)) throw file_error{"this difference leaves no text", difference.place};
    if (!regex) return {expression::sequence, difference.place};
    return repeated(around(expression::token, *regex), accepts(start) ? 0 : 1, 1);
}

/// Replaces each difference that is more than one of two classes.
inline void resolve_differences(text_grammar& grammar) {
    std::set<const rule*> begun;
    const auto resolve = [&](const auto& self, expression& part, bool within) -> void {
        const bool differs = part.kind == expression::difference;
        if (part.kind == expression::name && within && grammar.indices.contains(part.text))
            if (rule& used = grammar.rules[grammar.index_of(part)]; begun.insert(&used).second)
                self(self, used.body, true);
        for (expression& child : part.children) self(self, child, within || differs);
        if (pattern_writer patterns(grammar); differs && !patterns.as_set(part))
            part = token_for_difference(part, patterns);
    };
    for (rule& each : grammar.rules) resolve(resolve, each.body, false);
}

} // namespace tool
