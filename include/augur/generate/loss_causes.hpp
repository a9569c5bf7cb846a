// Why a parser has lost a sentence: the places at which it went another way than the derivation.
#pragma once

#include <augur/analysis/conflict_search.hpp>
#include <augur/diagnostics/names.hpp>
#include <augur/generate/deriver.hpp>
#include <augur/generate/parser_probe.hpp>

#include <string>
#include <vector>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct loss_cause {
    enum : int { unknown, greedy, tie, longer, guard_held, guard_failed };

    int kind = unknown;
    int rule = 0;           ///< that holds the place
    int meant = 0;          ///< the terminal there
    int winner = 0;         ///< the terminal or guard that the parser took, or the guard that it did not pass
    ints choices{};         ///< the productions that the derivation takes before that terminal
    std::size_t offset = 0; ///< where the token before it ends
    int missed = -1;        ///< a guard of the derivation that the parser did not pass there
};

/// What one side does at one offset.
struct move_at {
    ints guards;
    lexeme token;
    bool found = false;

    move_at(const flat_grammar& grammar, slice<lexeme> all, std::size_t offset) {
        std::size_t end = 0;
        for (const lexeme& each : all) {
            if (end == offset && grammar.is_guard(each.terminal)) guards.push(each.terminal);
            if (end == offset && (each.size > 0 || &each == all.end() - 1) && !grammar.is_guard(each.terminal)) {
                token = each;
                found = true;
                return;
            }
            if (each.size > 0) end = each.offset + each.size;
        }
    }

    /// A guard that `other` lacks, or -1.
    [[nodiscard]] int guard_beyond(const move_at& other) const {
        for (const int guard : guards)
            if (!other.guards.view().has(guard)) return guard;
        return -1;
    }
};

/// The rule whose production has `guard`; the one among `choices`, if there is one.
inline int rule_with_guard(const flat_grammar& grammar, int guard, int_span choices) {
    int found = -1;
    for (int production = 0; production < grammar.productions(); ++production)
        if (grammar.bodies[production].has(guard)) {
            for (const int chosen : choices)
                if (grammar.heads[chosen] == grammar.heads[production]) return grammar.heads[production];
            found = found < 0 ? grammar.heads[production] : found;
        }
    return larger(found, 0);
}

/// Compares both sides before one token. Its `choices` and `rule` are given in `here`.
inline loss_cause divergence(const deriver& source, loss_cause here, const move_at& meant, const move_at& taken) {
    const flat_grammar& grammar = source.valid;
    here.missed = meant.guard_beyond(taken);
    if (const int guard = taken.guard_beyond(meant); guard >= 0 || here.missed >= 0) {
        here.kind = guard >= 0 ? loss_cause::guard_held : loss_cause::guard_failed;
        here.winner = guard >= 0 ? guard : here.missed;
        here.rule = rule_with_guard(grammar, here.winner, here.choices);
    } else if (taken.token.offset == meant.token.offset && taken.token.terminal >= grammar.terminals) {
        return here; // it was no candidate, for an earlier cause
    } else if (taken.token.offset != meant.token.offset || taken.token.size != meant.token.size ||
               taken.token.terminal != meant.token.terminal) {
        const bool alike = taken.token.offset == meant.token.offset && taken.token.size == meant.token.size;
        here.kind = alike ? loss_cause::tie : loss_cause::longer;
        here.winner = taken.token.offset == meant.token.offset ? taken.token.terminal : grammar.terminals;
    } else {
        for (const int chosen : here.choices) {
            const int rule = grammar.heads[chosen];
            if (source.sets.can_begin(source.grammar.bodies[chosen], here.meant)) continue;
            for (int other = grammar.begins[rule]; other < grammar.ends[rule]; ++other)
                if (source.sets.can_begin(source.grammar.bodies[other], here.meant) &&
                    grammar.bodies[other].has(mark::greedy) && here.kind == loss_cause::unknown) {
                    here.kind = loss_cause::greedy;
                    here.rule = rule;
                }
        }
    }
    return here;
}

/// In the order of the text. Only the last can be of no known kind.
inline std::vector<loss_cause> divergences(const deriver& source, derived_symbols derived, spelled_sentence spelled,
                                           const probed_text& probed) {
    const flat_grammar& grammar = source.valid;
    derived.push({end_of_input, derived[0].production});
    spelled.meant.push({end_of_input, spelled.text.size()});
    std::vector<loss_cause> all(1);
    loss_cause here;
    bool was_weak = true;
    std::size_t offset = 0;
    int at = 0;
    for (const derived_symbol each : derived) {
        if (is_rule(each.symbol)) here.choices.push(each.production);
        if (is_rule(each.symbol) || (spelled.meant[at++].size == 0 && each.symbol != end_of_input)) continue;
        here.rule = each.production < 0 ? source.grammar.starts[0] : grammar.heads[each.production];
        here.meant = each.symbol;
        here.offset = offset;
        if (const move_at taken(grammar, probed.taken, offset); taken.found) {
            const loss_cause found = divergence(source, here, {grammar, spelled.meant, offset}, taken);
            // The levels of `operators` are greedy among themselves, at no loss.
            const bool weak = found.kind == loss_cause::unknown ||
                              (found.kind == loss_cause::greedy && grammar.roles[found.rule] == role::operator_tail);
            if (!weak || all.back().kind == loss_cause::unknown || (was_weak && found.kind == all.back().kind)) {
                if (was_weak) all.pop_back();
                all.push_back(found);
                was_weak = weak;
            }
        }
        offset = spelled.meant[at - 1].offset + spelled.meant[at - 1].size;
        here = {};
    }
    return all;
}

/// The tokens that were taken before the guard that `cause` has missed, and then the guards that were meant up to it.
inline buffer<lexeme> way_to_missed(const flat_grammar& grammar, const loss_cause& cause, slice<lexeme> taken,
                                    slice<lexeme> meant) {
    buffer<lexeme> way;
    for (std::size_t end = 0; end < cause.offset; end = way.back().size > 0 ? way.back().offset + way.back().size : end)
        way.push(taken[way.size]);
    for (const int guard : move_at(grammar, meant, cause.offset).guards) {
        way.push({guard, cause.offset});
        if (guard == cause.missed) break;
    }
    return way;
}

/// The one to blame is last. A guard that fails on a text that it describes has a cause of its own, further on.
inline std::vector<loss_cause> find_causes(const deriver& source, const derived_symbols& derived,
                                           const spelled_sentence& spelled, probed_text probed,
                                           const parser_probe& parser) {
    constexpr int deepest = 16;
    std::vector<loss_cause> all = divergences(source, derived, spelled, probed);
    std::size_t outer = 0; // how many come from readings before the last
    for (int depth = 0; depth < deepest; ++depth) {
        std::size_t at = all.size();
        while (at > outer && all[at - 1].missed < 0) --at;
        if (at == outer) break;
        const loss_cause failed = all[at - 1];
        probed_text within =
            parser.read_within(spelled.text, way_to_missed(source.valid, failed, probed.taken, spelled.meant));
        if (within.holds && failed.kind == loss_cause::guard_failed && at > 1) { // the parser was elsewhere by then
            all.erase(all.begin() + static_cast<std::ptrdiff_t>(at) - 1);
            continue;
        }
        if (!within.rejected) break;
        probed = std::move(within);
        outer = all.size();
        for (loss_cause& each : divergences(source, derived, spelled, probed))
            if (each.offset >= failed.offset && each.kind != loss_cause::unknown) all.push_back(std::move(each));
    }
    return all;
}

inline std::string describe_loss(const namer& name, const loss_cause& cause) {
    writer out;
    const terminal_table& terminals = name.as_written.terminals;
    const int owner = name.rules.owners[cause.rule];
    out << (owner < 0 ? "in the start expression" : "in rule ") << (owner < 0 ? "" : name.type(owner)) << ", ";
    if (cause.kind >= loss_cause::guard_held) {
        const int code = terminals.keys[cause.winner][3];
        name.expression(out << "the guard " << guard_kind::names[code % guard_kind::kinds] << '(',
                        code / guard_kind::kinds);
        out << (cause.kind == loss_cause::guard_held
                    ? ") holds, and its way is taken for good, though the text goes on by another"
                    : ") does not let its way be taken, though the text goes on by it");
    } else if (cause.kind == loss_cause::greedy || cause.kind == loss_cause::unknown) {
        name.terminal(out << "greedy takes ", cause.meant);
        out << ", which belongs to what comes after";
    } else {
        const bool known = cause.winner < terminals.size();
        const bool ranks_matches = known && terminals.ranks[cause.winner] != 0;
        out << (cause.kind == loss_cause::longer ? "the longest match is "
                : ranks_matches                  ? "order prefers "
                                                 : "the lexer prefers ");
        if (known) name.terminal(out, cause.winner);
        else out << "other text";
        if (cause.winner == cause.meant) out << ", which runs into what comes after";
        else name.terminal(out << ", where the text has ", cause.meant);
    }
    return out.str() + '.';
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
