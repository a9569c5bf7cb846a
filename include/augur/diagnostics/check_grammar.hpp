// Finds the first fault of a definition, and reports it.
#pragma once

#include <augur/diagnostics/compile_error.hpp>
#include <augur/diagnostics/conflict_writer.hpp>
#include <augur/diagnostics/grammar_faults.hpp>
#include <augur/diagnostics/verdicts.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <int Terminal>
struct tie_source {
    static constexpr conflict get() { return {fault::tie, 0, Terminal}; }
};

/// `Input` is void, or the stage that found where the parser expects both tokens of a tie.
template <class Definition, int Kind, class Input = void>
constexpr void draft_lexer_fault(message_draft& draft, writer& out, const written_grammar& as_written,
                                 const fault& problem) {
    const namer name{as_written, as_written.grammar, names_of<Definition>, '`'};
    draft.kind = problem.kind;
    if (problem.subject >= 0) draft.named[0] = as_written.terminals.named[problem.subject];
    describe_lexer_fault(out, name, problem, automaton_of<Definition>::get(), Definition::options.grammar.bytes);
    if constexpr (Kind == fault::tie) {
        constexpr bool asks = Definition::options.grammar.contextual;
        using asking = std::conditional_t<asks, Definition, mp::mp_push_back<Definition, contextual>>;
        draft.named[1] = as_written.terminals.named[problem.other];
        if constexpr (!std::is_void_v<Input>) write_input(out << ", and both can come at: ", name, Input::get().input);
        if (problem.detail == 0) return void(out << ". Let both change it in the same way.");
        // With `contextual`, a word and a token with the same regex are two terminals, and the numbers differ.
        const bool alike = terminals_of<asking>::get().size() == as_written.terminals.size();
        guard_advice guard;
        if constexpr (!std::is_void_v<Input>) {
            constexpr fault tie = Input::get().problem;
            guard = study_of<Definition, tie_source<tie.subject>, tie.other>::get().guard;
        }
        writer order;
        if (alike) order = order_for(name, problem, automaton_of<asking>::dense::get());
        bool by_context = false;
        if constexpr (!asks) by_context = usable<asking>;
        advise_on_tie(out, name, order.view(), guard, by_context);
    }
}

/// A misplaced count, a tie or a dead part, in a grammar that has no other fault.
template <class Definition>
constexpr void draft_choice_fault(message_draft& draft, writer& out, const written_grammar& as_written) {
    if constexpr (feature_fault<Definition>.kind != fault::none) {
        draft.kind = feature_fault<Definition>.kind;
        draft.named[0] = feature_fault<Definition>.subject;
        describe_notation_fault(out, {as_written, as_written.grammar, names_of<Definition>, '`'},
                                feature_fault<Definition>);
    } else if constexpr (expects_tie<Definition>()) {
        draft_lexer_fault<Definition, fault::tie, tie_of<Definition>>(draft, out, as_written,
                                                                      tie_of<Definition>::get().problem);
    } else {
        constexpr dead_part dead = first_dead_part<Definition>;
        const flat_grammar rules = final_rules<Definition>::get();
        const int symbol = rules.bodies[dead.production][dead.position];
        draft.kind = fault::dead_part;
        draft.named[0] = rules.owners[rules.heads[dead.production]];
        if (is_terminal(symbol)) draft.named[1] = as_written.terminals.named[symbol];
        describe_dead_part(out, {as_written, rules, names_of<Definition>, '`', "(empty)"}, dead);
    }
}

/// The indices of the conflicts that the error shows.
template <class Definition>
using shown_conflicts = short_stage<distinct_conflicts, final_rules<Definition>, final_conflicts<Definition>>;

/// Each has a constant expression of its own, for the compilers' limits.
template <class Definition, int Nth>
inline constexpr message_draft conflict_message = [] {
    const written_grammar as_written = written<Definition>::get();
    const flat_grammar rules = final_rules<Definition>::get();
    const grammar_sets sets = final_sets<Definition>::get();
    constexpr int index = shown_conflicts<Definition>::get()[Nth];
    using found = conflict_source<Definition, index>;
    choice_facts facts;
    constexpr conflict clash = found::get();
    if constexpr (clash.terminal >= 0) facts = study_of<Definition, found>::get();
    writer out;
    conflict_writer(out << (Nth > 0 ? "Another: " : ""), {as_written, rules, names_of<Definition>, '`', "(empty)"},
                    sets, found::get())
        .describe(remedies_of<Definition, index>, facts, Nth > 0);
    if (const int count = final_conflicts<Definition>::get().size(); Nth == 0 && count > 1)
        out << " This is the first of " << count << " conflicts; conflicts<unchecked<...>>() gives them all.";
    message_draft draft;
    draft.write(out);
    return draft;
}();

template <class Definition>
constexpr int count_shown_conflicts() {
    if constexpr (!well_formed<Definition>) return 0;
    else if constexpr (is_free_of_conflicts<Definition>()) return 0;
    else return shown_conflicts<Definition>::get().size;
}

template <class Definition, int Nth = 0>
constexpr void write_conflicts(writer& out) {
    if constexpr (Nth < (shows_notes ? 1 : count_shown_conflicts<Definition>())) {
        constexpr const message_draft& draft = conflict_message<Definition, Nth>;
        out << (Nth > 0 ? " " : "") << std::string_view(draft.chars, draft.size);
        write_conflicts<Definition, Nth + 1>(out);
    }
}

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
    } else if constexpr (is_free_of_conflicts<Definition>()) {
        if constexpr (has_sound_terminals<Definition>()) draft_choice_fault<Definition>(draft, out, as_written);
        else
            draft_lexer_fault<Definition, terminal_fault<Definition>.kind>(draft, out, as_written,
                                                                           terminal_fault<Definition>);
    } else {
        const flat_grammar rules = final_rules<Definition>::get();
        const grammar_sets sets = final_sets<Definition>::get();
        const conflict found = final_conflicts<Definition>::get()[shown_conflicts<Definition>::get()[0]];
        draft.kind = found.kind;
        draft.named[0] = rules.owners[found.rule];
        if (found.terminal >= 0) draft.named[1] = as_written.terminals.named[found.terminal];
        if (found.kind == fault::left_recursion)
            for (const int step : left_recursive_cycle(rules, sets, found.rule))
                if (const int owner = rules.owners[rules.heads[step]]; owner != draft.named[0])
                    draft.named[draft.named[1] < 0 ? 1 : 2] = owner;
        write_conflicts<Definition>(out);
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
        constexpr int terminal = final_conflicts<Definition>::get()[shown_conflicts<Definition>::get()[0]].terminal;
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
template <class Definition, bool Usable = usable<Definition>,
          bool Several = (shows_notes && count_shown_conflicts<Definition>() > 1)>
inline constexpr bool checked = true;

template <class Definition>
struct subjects {
    using type = named_in_message<Definition, grammar_message<Definition>, decltype(conflict_token<Definition>())>;
};
template <class Definition>
using subjects_of = typename subjects<Definition>::type; // GCC 16 takes no reference as an argument in an alias

template <class Definition>
inline constexpr bool checked<Definition, false, false> = stopped_by(
    &stop<grammar_message<Definition>.kind, finished_text<grammar_message<Definition>>, subjects_of<Definition>>);

/// Each further conflict is the argument of a function on the way to the error, so that it gets a line of its own.
template <fixed_text Message, int Nth, class Definition>
auto also() {
    constexpr const auto& before = finished_text<conflict_message<Definition, Nth - 1>>;
    // Two calls, since GCC leaves out the steps of a recursion that all come from one place.
    if constexpr (Nth % 2 == 0) also<before, Nth - 1, Definition>(); // NOLINT(bugprone-branch-clone)
    else if constexpr (Nth > 1) also<before, Nth - 1, Definition>();
    else stop<grammar_message<Definition>.kind, finished_text<grammar_message<Definition>>, subjects_of<Definition>>();
}

template <class Definition>
inline constexpr bool checked<Definition, false, true> =
    stopped_by(&also<finished_text<conflict_message<Definition, count_shown_conflicts<Definition>() - 1>>,
                     count_shown_conflicts<Definition>() - 1, Definition>);

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
