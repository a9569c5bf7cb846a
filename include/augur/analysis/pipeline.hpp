// The stages from a definition to a checked grammar, each computed once for the whole program.
#pragma once

#include <augur/analysis/conflict_search.hpp>
#include <augur/analysis/factoring.hpp>
#include <augur/analysis/left_corner.hpp>
#include <augur/analysis/set_analysis.hpp>
#include <augur/analysis/stack_depth.hpp>
#include <augur/analysis/tidying.hpp>
#include <augur/model/definition.hpp>
#include <augur/model/lowering.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

// A source is a type with a static `get()` that gives one input of a stage.
//
// GCC evaluates a call as far as it can, only to see if it is a constant. So a stage reads its budget first, which
// stops that, and no function here calls an algorithm with constants alone.

/// Runs the resumable algorithm `State` on the results of other sources.
template <class State, class... Inputs>
struct stage {
    using state = State;

    static constexpr bool advance(State& current, effort& budget) {
        return !budget.exhausted() && current.advance(Inputs::get()..., budget);
    }
    static constexpr auto get() { return staged<stage>(); }
};

/// Calls `Function` once on the results of other sources.
template <auto Function, class... Inputs>
struct short_stage {
    using state = one_step<decltype(Function(Inputs::get()...))>;

    static constexpr bool advance(state& current, effort& budget) {
        if (budget.exhausted()) return false;
        call(current, Inputs::get()...);
        return true;
    }

    static constexpr void call(state& current, const auto&... inputs) { current.result = Function(inputs...); }

    static constexpr auto get() { return staged<short_stage>(); }
};

template <int Value>
struct number_source {
    static constexpr int get() { return Value; }
};

template <class Definition>
struct syntax_source {
    static constexpr syntax get() { return syntax_of<Definition>; }
};

template <class Definition>
struct written_stage : stage<lowering, syntax_source<Definition>> {};

/// Definitions that differ only in how they run share all their stages.
template <class Definition>
using written = written_stage<typename Definition::analysed>;

/// The productions as written. They come first in their stage, so the rest need not be read.
template <class Written>
struct written_productions {
    static constexpr flat_grammar get() { return staged_front<typename Written::stage, flat_grammar>(); }
};

template <class Definition>
using written_rules = written_productions<written<Definition>>;

template <class Rules>
struct rule_count {
    static constexpr int get() { return Rules::get().rules(); }
};

template <class Rules>
using sets_of = stage<set_analysis, Rules>;

template <class Rules>
inline constexpr bool is_left_recursive = sets_of<Rules>::get().corners.cyclic.view().has(1);

template <class Rules>
using without_left_recursion =
    std::conditional_t<is_left_recursive<Rules>, stage<left_corner_transform, Rules, sets_of<Rules>>, Rules>;

template <auto Transform, class Rules>
using transformed = short_stage<Transform, Rules, sets_of<Rules>>;

template <class Rules>
inline constexpr bool is_searched = Rules::get().searched.size > 0;

/// With `full_lookahead`, any left recursion is first made into one that the left-corner transform removes.
template <class Rules>
constexpr auto plainly_recursive() {
    if constexpr (!is_left_recursive<Rules>) return mp::mp_identity<Rules>();
    else if constexpr (!is_searched<Rules>) return mp::mp_identity<Rules>();
    else
        return mp::mp_identity<transformed<
            without_endless,
            transformed<without_unit_cycles, transformed<without_endless, transformed<with_plain_corners, Rules>>>>>();
}

template <class Rules, class Climbing = without_left_recursion<typename decltype(plainly_recursive<Rules>())::type>>
using factored_rules = stage<factoring, Climbing, sets_of<Climbing>>;

/// `Written` has the rules that keep their numbers.
template <class Rules, class Written = Rules>
struct rewritten_rules : stage<tidying, factored_rules<Rules>, rule_count<Written>> {};

template <class Rules>
inline constexpr bool is_guarded = Rules::get().guards.size > 0;

/// The rules as the text shows them.
template <class Rules, bool Wanted = true>
using unguarded = std::conditional_t<Wanted && is_guarded<Rules>, short_stage<without_guards, Rules>, Rules>;

template <class Rules, int Tokens, class Search = conflict_search>
using conflicts_of = stage<Search, Rules, sets_of<Rules>, number_source<Tokens>, unguarded<Rules, (Tokens > 1)>,
                           sets_of<unguarded<Rules, (Tokens > 1)>>>;

template <class Definition>
inline constexpr bool has_guards = is_guarded<written_rules<Definition>>;

/// Actions decide which guards and counts are the same terminal. They change no other terminal.
template <class Definition>
constexpr bool terminals_depend_on_actions() {
    if constexpr (mp::mp_empty<typename Definition::actings>::value) return false;
    else return has_guards<Definition> || written<Definition>::get().terminals.counters.size > 0;
}

/// The simplest definition that has the same terminals, so that grammars which differ in their actions share a lexer.
template <class Definition>
using lexed = std::conditional_t<terminals_depend_on_actions<Definition>(), typename Definition::analysed,
                                 typename Definition::without_actions>;

template <class Definition>
using defects_of = short_stage<find_defects, written_rules<Definition>, sets_of<written_rules<Definition>>>;

/// What is wrong with the notation itself. If anything is, no later stage may run.
template <class Definition>
inline constexpr fault notation_fault = written<Definition>::get().problem;

template <class Definition>
inline constexpr bool has_defects = defects_of<Definition>::get().size() > 0;

template <class Rules>
inline constexpr bool searches_empty_rounds = has_empty_rounds(Rules::get(), sets_of<Rules>::get());

template <class Definition>
constexpr bool loses_empty_rounds() {
    if constexpr (!Definition::has_full_lookahead) return false;
    else if constexpr (has_defects<Definition>) return false;
    else return searches_empty_rounds<written_rules<Definition>>;
}

/// The productions that `rewrite` begins with.
template <class Definition>
using prepared_rules =
    std::conditional_t<loses_empty_rounds<Definition>(), transformed<without_empty_rounds, written_rules<Definition>>,
                       written_rules<Definition>>;

template <class Definition>
constexpr bool is_rewritten() {
    if constexpr (!Definition::options.grammar.rewrite) return false;
    else if constexpr (has_defects<Definition>) return false;
    else return conflicts_of<prepared_rules<Definition>, 1>::get().size() > 0;
}

/// Whether the parser follows other productions than those that were written.
template <class Definition>
constexpr bool needs_rewriting() {
    return is_rewritten<Definition>() || loses_empty_rounds<Definition>();
}

/// The productions that the parser follows.
template <class Definition>
using final_rules = std::conditional_t<is_rewritten<Definition>(),
                                       rewritten_rules<prepared_rules<Definition>, written_rules<Definition>>,
                                       prepared_rules<Definition>>;

template <class Definition>
using final_sets = sets_of<final_rules<Definition>>;

template <class Definition>
using final_conflicts =
    std::conditional_t<has_defects<Definition>, defects_of<Definition>,
                       conflicts_of<final_rules<Definition>, Definition::options.grammar.lookahead>>;

/// Whether the parser ever searches for a derivation. The grammar must have no conflict.
template <class Definition>
constexpr bool needs_search() {
    if constexpr (!Definition::has_full_lookahead) return false;
    else return Definition::options.grammar.contextual || final_conflicts<Definition>::get().decisions.size() > 0;
}

template <class Written>
inline constexpr bool allows_search = can_be_searched(Written::get());

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
