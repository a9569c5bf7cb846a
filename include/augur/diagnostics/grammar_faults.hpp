// The words for what is wrong with a grammar. Each message is one line, as compilers print it, and has no
// apostrophe, which they would escape.
#pragma once

#include <augur/automaton/automaton.hpp>
#include <augur/diagnostics/names.hpp>
#include <augur/diagnostics/notation_writer.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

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
        const int scale = name.as_written.terminals.scale;
        out << "the grammar is too large. The limits are " << grammar_limits::named_types * scale << " named types, "
            << grammar_limits::items * scale << " uses of notation, " << grammar_limits::terminals * smaller(2, scale)
            << " terminals, " << grammar_limits::rules * scale
            << " rules with their nested choices, options and loops, and " << grammar_limits::set_words * 32 * scale
            << " for those rules times the terminals. Split it into several grammars.";
    } else {
        constexpr std::string_view advice[] = {
            "an option or a level is not an expression. Options go in grammar<...>, and levels in operators<...>.",
            "a rule stands where only a terminal can.",
            "after its atom, operators<...> takes only left, right, nonassoc, prefix and postfix.",
            "this is not an option. To skip a terminal, write skip_token<...> around it.",
            "eof is only for sets, guards and no_skip. A grammar always matches the whole input, so leave it out.",
            "a scanned_token needs a struct of its own, with a static scan function.",
            "one terminal can leave up to seven modes and enter up to three.",
            "no_skip needs the option contextual, as in grammar<Start, contextual>.",
            "no_skip takes a literal, a regex or a scanned_token that is not itself skipped.",
            "a count holds exactly one terminal with a static count function, such as ready::integer.",
            "a count cannot end in something optional. End it with a token of its own.",
            "the body of a counted_list can be empty. Make it match a token.",
            "an optional part at the end of a counted item could take what comes next. End the item with a token.",
            "counts do not work beside layout tokens or guards, nor where rewrite or lookahead settles a conflict.",
            "full_lookahead takes rules that have a struct of their own, and no terminals.",
            "full_lookahead does not work beside counts, any_order, no_heap or a scan that takes the context.",
        };
        out << "misplaced notation in " << (problem.subject < 0 ? "the declaration of the grammar" : subject) << ": "
            << advice[problem.detail];
    }
}

/// Whether `one` matches some text that `other` does not, so that it is alive even if `other` is ranked first.
constexpr bool ends_without(const regex_automaton& dense, int one, int other) {
    for (int state = 0; state < dense.endings.size(); ++state) {
        const int_span ends = dense.endings[state];
        bool has_one = false;
        bool has_other = false;
        for (int i = 0; i < ends.size; i += 2) {
            has_one = has_one || ends.data[i] == one;
            has_other = has_other || (ends.data[i] == other && ends.data[i + 1] < 0);
        }
        if (has_one && !has_other) return true;
    }
    return false;
}

/// The `order` that leaves both terminals of a tie alive, or nothing. `dense` is built in spite of the tie.
constexpr writer order_for(const namer& name, const fault& tie, const regex_automaton& dense) {
    const terminal_table& terminals = name.as_written.terminals;
    // The automaton knows only how a `scanned_token` begins. If its scan declines, the other is tried.
    const auto lives = [&](int one, int other) {
        return terminals.kind(other) == form::scanned ||
               ends_without(dense, terminals.bases[one], terminals.bases[other]);
    };
    const bool first_lives = lives(tie.subject, tie.other);
    const bool second_lives = lives(tie.other, tie.subject);
    writer out;
    if (first_lives && second_lives) {
        out << "order<First, Second>";
    } else if (first_lives || second_lives) {
        const notation_writer notation{out << "order<", name};
        notation.terminal(first_lives ? tie.other : tie.subject);
        out << ", ";
        notation.terminal(first_lives ? tie.subject : tie.other);
        out << '>';
    }
    return out;
}

/// `order` is advised only where no `guard` keeps the sentences that it would lose, and `contextual` does not either.
constexpr void advise_on_tie(writer& out, const namer& name, std::string_view order, const guard_advice& guard,
                             bool by_context) {
    if (guard.kind >= 0 && can_be_searched(name.as_written)) {
        const int owner = name.rules.owners[name.rules.heads[guard.production]];
        out << (name.as_written.terminals.contextual != 0 ? ". The option" : ". The options contextual and")
            << " full_lookahead<" << (owner < 0 ? "" : name.type(owner))
            << "> would settle it. Or commit early, which can give up sentences: ";
        return notation_writer{out, name}.advise(guard);
    }
    if (guard.kind >= 0) return notation_writer{out << ". Fix: ", name}.advise(guard);
    if (by_context) {
        out << ". The option contextual would settle it.";
        if (!order.empty())
            out << " Ranking them with " << order << " would take such text from one of them everywhere.";
    } else {
        out << ". Make them differ" << (order.empty() ? "" : ", or rank them with ") << order << '.';
    }
}

/// The last terminals of an input.
constexpr void write_terminals(writer& out, const namer& name, int_span input) {
    constexpr int shown = 40;
    const int start = out.chars.size;
    if (input.size > shown) out << "...";
    for (const int terminal : input.from(larger(0, input.size - shown)))
        if (!name.rules.is_guard(terminal)) name.terminal(out << (out.chars.size > start ? " " : ""), terminal);
}

/// An input that leads to a fault.
constexpr void write_input(writer& out, const namer& name, int_span input) {
    const int start = out.chars.size;
    write_terminals(out, name, input);
    out << (out.chars.size > start ? " <here>" : "<here>");
}

/// `machine` is read only for a tie, whose sentence is left open.
constexpr void describe_lexer_fault(writer& out, const namer& name, const fault& problem, const automaton& machine,
                                    bool bytes) {
    if (problem.kind == fault::lexer_too_large) {
        out << "the lexer is too large";
        if (problem.subject >= 0) name.terminal_in_full(out << ", while adding token ", problem.subject);
        const int scale = name.as_written.terminals.scale;
        out << ". The limits are " << lexer_limits::dense_states * scale << " states and "
            << lexer_limits::dense_cells * scale << " table cells for the regexes, and "
            << lexer_limits::sparse_states * scale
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
        if (problem.detail == 0) return void(out << " tie: they are the same text, and change the mode differently");
        writer shared;
        for (const int code : machine.text_to(problem.detail))
            if (bytes) shared << static_cast<char>(code);
            else encode(code, [&](char unit) { shared << unit; });
        (out << " tie: both match `").escaped(shared.view()) << '`';
    } else if (problem.kind == fault::matches_empty) {
        out << " matches the empty string. Make it match at least one character (+ for *), and write opt<...> where it "
               "may be absent.";
    } else if (problem.kind == fault::matches_nothing) {
        out << " matches nothing: it needs a character from an empty class.";
    } else {
        out << " is a scanned_token without a function: static std::size_t scan(std::string_view), or scan(Context&, "
               "std::string_view).";
    }
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
