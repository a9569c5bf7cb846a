// What a grammar with counts needs beyond being LL(1). Its cues match no text, so they can hide a conflict.
#pragma once

#include <augur/analysis/set_analysis.hpp>
#include <augur/model/reading.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The grammar as the text shows it: without the cues that match nothing and end nothing.
constexpr flat_grammar without_cues(const flat_grammar& grammar, const terminal_table& terminals) {
    flat_grammar plain = grammar;
    plain.bodies = {};
    for (int production = 0; production < grammar.productions(); ++production) {
        for (const int symbol : grammar.bodies[production])
            if (!is_terminal(symbol) ||
                (terminals.cue_of(symbol) != cue::item && terminals.cue_of(symbol) != cue::done))
                plain.bodies.items.push(symbol);
        plain.bodies.close();
    }
    return plain;
}

/// `plain` are the sets of `without_cues`.
constexpr fault find_count_fault(const written_grammar& as_written, const grammar_sets& sets,
                                 const grammar_sets& plain) {
    const flat_grammar& grammar = as_written.grammar;
    const terminal_table& terminals = as_written.terminals;
    for (int rule = 0; rule < grammar.rules(); ++rule) {
        if (sets.reachable[rule] == 0 || !sets.derives_empty(rule_base + rule)) continue;
        const auto refused = [&](int why) { return fault{fault::misplaced, grammar.owners[rule], -1, why}; };
        const ints body = without_marks(grammar.bodies[grammar.begins[rule]]);
        if (body.size > 0 && is_terminal(body[0]) && terminals.cue_of(body[0]) == cue::item) {
            if (sets.derives_empty(body.view().from(1))) return refused(misplacement::empty_counted);
            continue;
        }
        if (!overlap(sets.first[rule], sets.first[rule])) continue;
        for (const int next : members(sets.follow[rule])) {
            const int kind = terminals.cue_of(next);
            if (kind >= 0 && cue::opens(kind)) return refused(misplacement::open_count);
            // With `contextual`, the optional part would have no rivals among what comes after the cue.
            if ((kind == cue::item || kind == cue::done) &&
                (terminals.contextual != 0 || overlap(sets.first[rule], plain.follow[rule])))
                return refused(misplacement::open_counted);
        }
    }
    return {};
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
