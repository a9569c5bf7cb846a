// The words for what is wrong with a grammar. Each message is one line, as compilers print it, and has no
// apostrophe, which they would escape.
#pragma once

#include <augur/analysis/conflict_examples.hpp>
#include <augur/automaton/automaton.hpp>
#include <augur/diagnostics/names.hpp>

namespace augur::detail {

constexpr void describe_notation_fault(writer& out, const namer& name, const fault& problem) {
    const std::string_view subject = name.type(problem.subject);
    if (problem.kind == fault::undefined) {
        out << "rule " << subject << " is declared but not defined. Define it before the grammar, as in: struct "
            << subject << " : seq<...> {};";
    } else if (problem.kind == fault::foreign) {
        out << "type " << subject
            << " is not a grammar expression. A rule derives publicly from exactly one of lit, token, "
            << "seq, alt, opt, star, plus, list and the like.";
    } else if (problem.kind == fault::too_large) {
        out << "the grammar is too large. The limits are " << grammar_limits::named_types << " named types, "
            << grammar_limits::items << " uses of notation, " << grammar_limits::terminals << " terminals, "
            << grammar_limits::rules << " rules with their nested choices, options and loops, and "
            << grammar_limits::set_words * 32
            << " for those rules times the terminals. Split it into several grammars.";
    } else {
        constexpr std::string_view advice[] = {
            "an option or a level is not an expression. Options go in grammar<...>, and levels in operators<...>.",
            "a rule stands where only a terminal can.",
            "after its atom, operators<...> takes only left, right, nonassoc, prefix and postfix.",
            "this is not an option. To skip a terminal, write skip_token<...> around it.",
            "eof is only for sets. A grammar always matches the whole input, so leave it out.",
            "a scanned_token needs a struct of its own, with a static scan function.",
        };
        out << "misplaced notation in " << (problem.subject < 0 ? "the declaration of the grammar" : subject) << ": "
            << advice[problem.detail];
    }
}

/// `machine` is read only for a tie.
constexpr void describe_lexer_fault(writer& out, const namer& name, const fault& problem, const automaton& machine,
                                    bool bytes) {
    if (problem.kind == fault::lexer_too_large) {
        out << "the lexer is too large";
        if (problem.subject >= 0) name.terminal_in_full(out << ", while adding token ", problem.subject);
        out << ". The limits are " << lexer_limits::dense_states << " states and " << lexer_limits::dense_cells
            << " transitions for the regexes, and " << lexer_limits::sparse_states
            << " states for the literals. Simplify counted repetition, or use a scanned_token.";
        return;
    }
    out << (problem.kind == fault::malformed_pattern ? "malformed regex in token "
            : problem.kind == fault::tie             ? "tokens "
                                                     : "token ");
    name.terminal_in_full(out, problem.subject);
    if (problem.kind == fault::malformed_pattern) {
        constexpr std::size_t shown = 20;
        const writer pattern = bytes_of(name.as_written.terminals.text(problem.subject));
        const std::string_view rest = pattern.view().substr(static_cast<std::size_t>(problem.other));
        (out << " at offset " << problem.other << ", at `").escaped(rest.substr(0, shown)) << "`: ";
        for (const char letter : pattern_advice(problem.detail)) out << (letter == '\'' ? '`' : letter);
        out << '.';
    } else if (problem.kind == fault::tie) {
        name.terminal_in_full(out << " and ", problem.other);
        writer shared;
        for (const int code : machine.text_to(problem.detail))
            if (bytes) shared << static_cast<char>(code);
            else encode(code, [&](char byte) { shared << byte; });
        (out << " tie: both match `").escaped(shared.view())
            << "`. Make them differ, or rank them with order<First, Second>.";
    } else if (problem.kind == fault::matches_empty) {
        out << " matches the empty string. Make it match at least one character (+ for *), and write opt<...> where it "
               "may be absent.";
    } else if (problem.kind == fault::matches_nothing) {
        out << " matches nothing: it needs a character from an empty class.";
    } else {
        out << " is a scanned_token without a function: static std::size_t scan(std::string_view).";
    }
}

/// Which options would settle a conflict.
struct remedies {
    bool rewritten = false; ///< the conflict is in the rewritten grammar
    bool rewrite = false;
    int lookahead = 0;
};

class conflict_writer {
public:
    constexpr conflict_writer(writer& out, const namer& name, const grammar_sets& sets, const conflict& found)
        : out_(out), name_(name), rules_(name.rules), sets_(sets), found_(found) {}

    constexpr void describe(const remedies& helps) {
        const bool choice = found_.kind == fault::first_first || found_.kind == fault::first_follow;
        if (found_.kind == fault::empty_body) return empty_body();
        if (found_.kind == fault::never_finishes) return never_finishes();
        if (choice) choice_conflict(helps);
        else left_recursion(helps);
        if (helps.rewrite) out_ << " The rewrite option would settle it.";
        if (helps.lookahead > 0) out_ << " The option lookahead<" << helps.lookahead << "> would settle it.";
    }

private:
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
        if (const int its_role = rules_.roles[found_.rule]; its_role >= role::choice && its_role <= role::loop)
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
        const ints input = shortest_input(rules_, sets_, found_);
        constexpr int shown = 40;
        if (input.size > shown) out_ << "... ";
        for (const int terminal : input.view().from(larger(0, input.size - shown))) {
            name_.terminal(out_, terminal);
            out_ << ' ';
        }
        name_.terminal(out_ << "<here> ", found_.terminal);
        out_ << (!follows ? ". Fix: factor out what they have in common, so that one token decides."
                 : found_.kind == fault::first_first       ? ". Fix: let only one alternative be empty."
                 : rules_.roles[found_.rule] >= role::tail ? ". Fix: write greedy<...> around the token to take it, or "
                                                             "end the construct with a token of its own."
                                                           : ". Fix: write greedy<...> around it to take the token, or "
                                                             "end the construct with a token of its own.");
    }

    writer& out_;
    const namer& name_;
    const flat_grammar& rules_;
    const grammar_sets& sets_;
    const conflict& found_;
};

} // namespace augur::detail
