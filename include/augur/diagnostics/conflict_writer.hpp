// The words for a conflict: where it is, an input that reaches it, and what would settle it.
#pragma once

#include <augur/analysis/conflict_examples.hpp>
#include <augur/diagnostics/grammar_faults.hpp>
#include <augur/diagnostics/names.hpp>
#include <augur/diagnostics/notation_writer.hpp>
#include <augur/diagnostics/remedies.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

class conflict_writer {
public:
    constexpr conflict_writer(writer& out, const namer& name, const grammar_sets& sets, const conflict& found)
        : out_(out), name_(name), rules_(name.rules), sets_(sets), found_(found) {}

    /// A `brief` one spells out no guard, which GCC would show with escapes.
    constexpr void describe(const remedies& helps, const choice_facts& facts, bool brief = false) {
        const bool choice = found_.kind == fault::first_first || found_.kind == fault::first_follow;
        if (found_.kind == fault::never_finishes) return never_finishes();
        if (found_.kind == fault::empty_body) empty_body();
        else if (choice) choice_conflict(helps);
        else left_recursion(helps);
        advise_proven(helps);
        if (!choice) return;
        if (facts.is_ambiguous != 0) show_ambiguity(facts.ambiguous, helps.full_lookahead);
        if (!brief) advise_commitment(helps.greedy, facts.guard);
        else if (helps.greedy.exists() || facts.guard.kind >= 0)
            out_ << " Or commit early with " << (helps.greedy.exists() ? "greedy<...>" : "a guard")
                 << ", which can give up sentences.";
        if (found_.kind == fault::first_follow) explain_follow();
    }

private:
    /// The remedies that keep every sentence and its tree, the cheapest first.
    constexpr void advise_proven(const remedies& helps) {
        const bool cheap = helps.rewrite || helps.lookahead > 0;
        if (found_.terminal >= 0 && (helps.rewrite || !(cheap || helps.full_lookahead))) advise_change(helps.rewrite);
        if (helps.rewrite) out_ << " The rewrite option would settle it.";
        if (helps.lookahead > 0) out_ << " The option lookahead<" << helps.lookahead << "> would settle it.";
        if (cheap || !helps.full_lookahead) return;
        const bool recurs = found_.kind == fault::left_recursion;
        if (recurs && (sets_.shortest[found_.rule] == endless || sets_.corners.cyclic[found_.rule] == 0)) return;
        const int owner = holder_of(rules_, found_.rule);
        out_ << (recurs ? " The options rewrite and" : " The option") << " full_lookahead<"
             << (owner < 0 ? "" : name_.type(owner)) << "> would settle it, and lose" << (recurs ? "" : "s")
             << " no sentence.";
    }

    constexpr void advise_change(bool by_factoring) {
        if (!involves_follow(rules_, sets_, found_))
            out_ << " Fix: factor out what they have in common, so that one token decides.";
        else if (by_factoring) return;
        else if (found_.kind == fault::first_first) out_ << " Fix: let only one alternative be empty.";
        else out_ << " Fix: end the construct with a token of its own, or make what comes after it begin differently.";
    }

    constexpr void show_ambiguity(int_span text, bool names_winner) {
        out_ << " The grammar is ambiguous: both ways match " << (text.size == 0 ? "the empty text" : "the text ");
        if (text.size > 0) write_terminals(out_, name_, text);
        out_ << '.';
        if (names_winner) out_ << " With full_lookahead, [" << (found_.one < found_.other ? 1 : 2) << "] wins.";
    }

    constexpr void advise_commitment(const greedy_site& site, const guard_advice& guard) {
        if (!site.exists() && guard.kind < 0) return;
        out_ << " Or commit early, which can give up sentences: ";
        if (site.exists()) advise_greedy(site);
        if (site.exists() && guard.kind >= 0) out_ << " Or, ";
        if (guard.kind >= 0) notation_writer{out_, name_}.advise(guard);
    }

    constexpr void holder() {
        const int owner = rules_.owners[found_.rule];
        if (owner < 0) out_ << "the start expression";
        else out_ << "rule " << name_.type(owner);
    }

    constexpr void production(int index) {
        const int head = rules_.heads[index];
        if (rules_.roles[head] >= role::tail) name_.rule(out_, head);
        else out_ << name_.type(rules_.owners[head]);
        out_ << (rules_.roles[head] <= role::start || rules_.roles[head] >= role::tail ? " -> " : " -> ... ");
        name_.symbols(out_, rules_.bodies[index], true);
    }

    /// Says what the rules that rewriting made stand for.
    constexpr void explain_made_rules() {
        ints explained;
        for (const int symbol :
             joined(joined(ints(1, rule_base + found_.rule), rules_.bodies[found_.one]), rules_.bodies[found_.other])) {
            const int rule = symbol - rule_base;
            if (rule < 0 || rules_.roles[rule] < role::tail || explained.view().has(rule)) continue;
            explained.push(rule);
            name_.rule(out_ << ' ', rule);
            out_ << " is the rest of " << name_.type(rules_.owners[rules_.sources[rule]]);
            if (rules_.roles[rule] == role::tail) out_ << " after a leading " << name_.type(rules_.owners[rule]) << '.';
            else out_ << " after a common prefix.";
        }
    }

    constexpr void empty_body() {
        out_ << (rules_.roles[found_.rule] == role::loop ? "the body of the loop " : "the body of the option ");
        name_.expression(out_, rules_.sources[found_.rule]);
        out_ << " in ";
        holder();
        out_ << " can be empty, so an input matches it in more than one way. Make the body match at least one token.";
    }

    constexpr void never_finishes() {
        holder();
        out_ << " can never finish: ";
        if (rules_.begins[found_.rule] == rules_.ends[found_.rule]) {
            out_ << "it has an alt<> with no alternative.";
            return;
        }
        out_ << "every alternative needs it again, as in ";
        production(rules_.begins[found_.rule]);
        out_ << ". Add an alternative that ends the recursion.";
    }

    constexpr void left_recursion(const remedies& helps) {
        const ints cycle = left_recursive_cycle(rules_, sets_, found_.rule);
        out_ << "left recursion in ";
        holder();
        if (cycle.size == 0)
            return void(out_ << ", behind a guard or inside one. It would come to itself again and again without "
                                "reading a token. Let a token come first.");
        out_ << (helps.rewritten ? " remains after rewrite: " : ": ");
        for (const int step : cycle)
            if (rules_.roles[rules_.heads[step]] == role::named)
                out_ << name_.type(rules_.owners[rules_.heads[step]]) << " -> ";
        out_ << name_.type(rules_.owners[found_.rule]) << ", by ";
        for (int i = 0; i < cycle.size; ++i) {
            out_ << (i > 0 ? " ] [ " : "[ ");
            production(cycle[i]);
        }
        out_ << " ]. It would begin with itself again and again without reading a token. ";
        out_ << (sets_.shortest[found_.rule] == endless
                     ? "It can never finish either: add an alternative that ends the recursion."
                     : "Write the repetition with star, list or operators.");
    }

    constexpr void choice_conflict(const remedies& helps) {
        const bool follows = involves_follow(rules_, sets_, found_);
        out_ << (found_.kind == fault::first_first ? "First/First conflict in " : "First/Follow conflict in ");
        holder();
        name_.terminal_in_full(out_ << " on token ", found_.terminal);
        if (const int its_role = rules_.roles[found_.rule];
            (its_role >= role::choice && its_role <= role::loop) || its_role == role::bounded)
            name_.expression(out_ << ", inside ", rules_.sources[found_.rule]);
        out_ << (helps.rewritten ? ", which remains after rewrite. [1] " : ". [1] ");
        production(found_.one);
        out_ << " [2] ";
        production(found_.other);
        out_ << (!follows ? ". Both can begin with the token."
                 : found_.kind == fault::first_first
                     ? ". Both can be empty, and the token can come next."
                     : ". [1] can begin with the token; [2] can be empty, and the token can come next.");
        explain_made_rules();
        out_ << " Shortest input: ";
        write_input(out_, name_, shortest_input(rules_, sets_, found_));
        name_.terminal(out_ << ' ', found_.terminal);
        out_ << '.';
    }

    constexpr void advise_greedy(const greedy_site& site) {
        out_ << "write greedy<...> around " << (site.node < 0 ? "the token to take it" : "it to take the token")
             << ". In " << (site.owner < 0 ? "the start expression" : "rule ");
        out_ << (site.owner < 0 ? "" : name_.type(site.owner)) << ", that is greedy<";
        const notation_writer notation{out_, name_};
        if (site.node < 0) notation.terminal(site.terminal);
        else notation.expression(site.node == site.owner ? name_.as_written.bodies[site.node] : site.node);
        out_ << ">.";
    }

    /// Names the rules through which the token comes after the conflict, from the innermost out.
    constexpr void explain_follow() {
        constexpr int most = 6;
        ints owners(1, rules_.owners[found_.rule]);
        for (buffer<rule_use> uses = shortest_context(rules_, sets_, found_.rule, found_.terminal); uses.size > 0;) {
            const rule_use use = uses.pop();
            const int owner = rules_.owners[rules_.heads[use.production]];
            if (!sets_.can_begin(rules_.bodies[use.production].from(use.position + 1), found_.terminal)) {
                if (owner != owners.back()) owners.push(owner);
                continue;
            }
            if (owners.size > 1 && owners.back() == owner) owners.pop();
            if (owners.size == 1 && owners[0] == owner) return;
            out_ << " The token comes from " << (owner < 0 ? "the start expression" : "rule ")
                 << (owner < 0 ? "" : name_.type(owner));

            for (int shown = 0; owners.size > 0; ++shown)
                if (const int inner = owners.pop(); shown < most || owners.size == 0)
                    out_ << (shown == 0 ? ", after " : ", which can end with ") << name_.type(inner);
            out_ << '.';
            return;
        }
    }

    writer& out_;
    const namer& name_;
    const flat_grammar& rules_;
    const grammar_sets& sets_;
    const conflict& found_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
