// Whether a definition gives a parser, and if not, which check it fails.
#pragma once

#include <augur/analysis/count_checks.hpp>
#include <augur/automaton/dead_terminals.hpp>
#include <augur/automaton/lexer_tables.hpp>
#include <augur/automaton/token_ties.hpp>
#include <augur/automaton/twins.hpp>
#include <augur/diagnostics/dead_part_messages.hpp>
#include <augur/diagnostics/remedies.hpp>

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
            if (terminals.kind(terminal) == form::scanned && !terminals.asks(terminal) &&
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

template <class Definition>
constexpr bool tokens_depend_on_parse() {
    if constexpr (!has_sound_terminals<Definition>()) return false;
    else return lexer_tables<Definition>::depends_on_parse;
}

template <class Definition>
using tie_of = stage<tie_search, terminals_of<Definition>,
                     stage<possible_ties, terminals_of<Definition>, automaton_of<Definition>, final_rules<Definition>>,
                     final_rules<Definition>, final_sets<Definition>, final_conflicts<Definition>,
                     number_source<Definition::options.grammar.lookahead>>;

/// Whether the parser can expect two tokens that tie. The other checks must have passed.
template <class Definition>
constexpr bool expects_tie() {
    if constexpr (!Definition::options.grammar.contextual && twins_of<Definition>::size == 0) return false;
    else return tie_of<Definition>::get().problem.kind != fault::none;
}

/// With `contextual`, the first dead part; its production is -1 if there is none.
template <class Definition>
inline constexpr dead_part first_dead_part = [] {
    if constexpr (Definition::options.grammar.contextual) {
        const ints beaten = stage<dead_terminal_search, terminals_of<Definition>, rivals_of<Definition>,
                                  final_rules<Definition>, final_sets<Definition>>::get();
        if (beaten.size > 0) return dead_part{beaten[0], beaten[1], beaten[2]};
        if constexpr (writes_greedy<Definition>)
            if (const dead_uses taken = dead_uses_of<final_rules<Definition>>::get(); taken.uses.size > 0)
                return dead_part{taken.uses[0], taken.uses[1]};
    }
    return dead_part{-1};
}();

template <class Definition>
constexpr bool searches_beside_others() {
    if constexpr (!needs_search<Definition>()) return false;
    else return Definition::options.value_slots != 0 || !allows_search<written<Definition>>;
}

/// Features that do not go together. The other checks must have passed.
template <class Definition>
inline constexpr fault feature_fault = [] {
    constexpr bool counts = terminals_of<Definition>::get().counters.size > 0;
    constexpr bool decides = final_conflicts<Definition>::get().decisions.size() > 0;
    if constexpr (searches_beside_others<Definition>()) {
        return fault{fault::misplaced, -1, -1, misplacement::search_beside};
    } else if constexpr (!counts) {
        return fault();
    } else if constexpr (needs_rewriting<Definition>() || decides || lexer_tables<Definition>::shape.newline >= 0 ||
                         has_guards<Definition>) {
        return fault{fault::misplaced, -1, -1, misplacement::count_beside};
    } else {
        using plain = short_stage<without_cues, written_rules<Definition>, terminals_of<Definition>>;
        return find_count_fault(written<Definition>::get(), final_sets<Definition>::get(), sets_of<plain>::get());
    }
}();

template <class Definition>
constexpr bool passes_all_checks() {
    if constexpr (!is_free_of_conflicts<Definition>()) return false; // and then the lexer need not be built
    else if constexpr (searches_beside_others<Definition>()) return false;
    else if constexpr (!std::is_same_v<Definition, lexed<Definition>>) return passes_all_checks<lexed<Definition>>();
    else if constexpr (!has_sound_terminals<Definition>()) return false;
    else if constexpr (feature_fault<Definition>.kind != fault::none || expects_tie<Definition>()) return false;
    else return first_dead_part<Definition>.production < 0;
}

/// Whether there can be a parser.
template <class Definition>
inline constexpr bool usable = passes_all_checks<Definition>();

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
