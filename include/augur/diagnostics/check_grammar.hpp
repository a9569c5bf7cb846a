// Finds the first fault of a definition, and reports it.
#pragma once

#include <augur/automaton/lexer_tables.hpp>
#include <augur/diagnostics/compile_error.hpp>
#include <augur/diagnostics/conflict_writer.hpp>
#include <augur/diagnostics/grammar_faults.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Named>
struct scan_flags;

template <class... Named>
struct scan_flags<mp::mp_list<Named...>> {
    static constexpr bool all[sizeof...(Named) + 1] = {has_scan<Named>..., false};
};

/// The first fault in the terminals.
template <class Definition>
inline constexpr fault terminal_fault = [] {
    const terminal_table terminals = terminals_of<Definition>::get();
    constexpr bool scans = terminals_of<Definition>::get().find(form::scanned) >= 0;
    if constexpr (scans)
        for (int terminal = 0; terminal < terminals.size(); ++terminal)
            if (terminals.kind(terminal) == form::scanned &&
                !scan_flags<typename Definition::named>::all[terminals.named[terminal]])
                return fault{fault::no_scan_function, terminal};
    return lexer_fault<Definition>;
}();

/// Whether the notation makes a grammar, whatever its conflicts and tokens.
template <class Definition>
inline constexpr bool well_formed = notation_fault<Definition>.kind == fault::none;

template <class Definition>
constexpr bool is_free_of_conflicts() {
    if constexpr (!well_formed<Definition>) return false;
    else return final_conflicts<Definition>::get().size() == 0;
}

template <class Definition>
constexpr bool has_sound_terminals() {
    if constexpr (!well_formed<Definition>) return false;
    else return terminal_fault<Definition>.kind == fault::none;
}

/// Whether there can be a parser.
template <class Definition>
inline constexpr bool usable = has_sound_terminals<Definition>() && is_free_of_conflicts<Definition>();

template <class Definition>
constexpr message_draft draft_message() {
    const written_grammar as_written = written<Definition>::get();
    message_draft draft;
    writer out;
    out << "augur: ";
    if constexpr (!well_formed<Definition>) {
        draft.kind = as_written.problem.kind;
        draft.named[0] = as_written.problem.subject;
        describe_notation_fault(out, {as_written, as_written.grammar, names_of<Definition>, '`'}, as_written.problem);
    } else if constexpr (!has_sound_terminals<Definition>()) {
        const fault problem = terminal_fault<Definition>;
        draft.kind = problem.kind;
        if (problem.subject >= 0) draft.named[0] = as_written.terminals.named[problem.subject];
        if (problem.kind == fault::tie) draft.named[1] = as_written.terminals.named[problem.other];
        describe_lexer_fault(out, {as_written, as_written.grammar, names_of<Definition>, '`'}, problem,
                             automaton_of<Definition>::get(), Definition::options.grammar.bytes);
    } else {
        const flat_grammar rules = final_rules<Definition>::get();
        const grammar_sets sets = final_sets<Definition>::get();
        const conflict_list all = final_conflicts<Definition>::get();
        const conflict found = all[0];
        draft.kind = found.kind;
        draft.named[0] = rules.owners[found.rule];
        if (found.terminal >= 0) draft.named[1] = as_written.terminals.named[found.terminal];
        if (found.kind == fault::left_recursion)
            for (const int step : left_recursive_cycle(rules, sets, found.rule))
                if (const int owner = rules.owners[rules.heads[step]]; owner != draft.named[0])
                    draft.named[draft.named[1] < 0 ? 1 : 2] = owner;
        const namer name{as_written, rules, names_of<Definition>, '`', "(empty)"};
        conflict_writer(out, name, sets, found).describe(remedies_of<Definition>);
        if (all.size() > 1)
            out << " This is the first of " << all.size() << " conflicts; conflicts<unchecked<...>>() gives them all.";
    }
    draft.write(out);
    return draft;
}

template <class Definition>
inline constexpr message_draft grammar_message = draft_message<Definition>();

/// The literal that a conflict is about, spelled as a type for compilers that print no strings.
template <char... Letters>
struct on_token {};

template <class Definition, int Terminal, class Indices>
struct token_letters;

template <class Definition, int Terminal, std::size_t... Index>
struct token_letters<Definition, Terminal, std::index_sequence<Index...>> {
    using type = on_token<literals_of<Definition>[Terminal][Index]...>;
};

template <class Definition>
constexpr auto conflict_token() {
#if defined(__clang__) && __clang_major__ < 15
    if constexpr (grammar_message<Definition>.kind == fault::first_first ||
                  grammar_message<Definition>.kind == fault::first_follow) {
        constexpr int terminal = final_conflicts<Definition>::get()[0].terminal;
        constexpr std::size_t size = literals_of<Definition>[terminal].size();
        return mp::mp_take_c<
            mp::mp_list<typename token_letters<Definition, terminal, std::make_index_sequence<size>>::type>,
            (size > 0)>{};
    } else
#endif
        return mp::mp_list<>{};
}

template <class Definition, int Index>
using named_or_nothing =
    mp::mp_take_c<mp::mp_drop_c<typename Definition::named, static_cast<std::size_t>(larger(Index, 0))>, (Index >= 0)>;

template <class Definition, const message_draft& Draft, class... More>
using named_in_message =
    mp::mp_append<named_or_nothing<Definition, Draft.named[0]>, named_or_nothing<Definition, Draft.named[1]>,
                  named_or_nothing<Definition, Draft.named[2]>, More...>;

/// Always true; but for a definition that is not usable, it stops the build.
template <class Definition, bool Usable = usable<Definition>>
inline constexpr bool checked = true;

template <class Definition>
inline constexpr bool checked<Definition, false> = stopped_by(
    &stop<grammar_message<Definition>.kind, finished_text<grammar_message<Definition>>,
          named_in_message<Definition, grammar_message<Definition>, decltype(conflict_token<Definition>())>>);

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
