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

/// Runs the resumable algorithm `State` on the results of other sources.
template <class State, class... Inputs>
struct stage {
    using state = State;

    static constexpr bool advance(State& current, effort& budget) { return current.advance(Inputs::get()..., budget); }
    static constexpr auto get() { return staged<stage>(); }
};

/// Calls `Function` once on the results of other sources.
template <auto Function, class... Inputs>
struct short_stage {
    using state = one_step<decltype(Function(Inputs::get()...))>;

    static constexpr bool advance(state& current, effort& /*budget*/) {
        current.result = Function(Inputs::get()...);
        return true;
    }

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
struct written : stage<lowering, stage<reading, syntax_source<Definition>>> {};

/// The productions as written. They come first in their stage, so the rest need not be read.
template <class Definition>
struct written_rules {
    static constexpr flat_grammar get() { return staged_front<typename written<Definition>::stage, flat_grammar>(); }
};

template <class Rules>
struct rule_count {
    static constexpr int get() { return Rules::get().rules(); }
};

template <class Rules>
using sets_of = stage<set_analysis, Rules>;

template <class Rules>
using without_left_recursion = stage<left_corner_transform, Rules, sets_of<Rules>>;

template <class Rules>
struct rewritten_rules
    : stage<tidying, stage<factoring, without_left_recursion<Rules>, sets_of<without_left_recursion<Rules>>>,
            rule_count<Rules>> {};

template <class Rules, int Tokens>
using conflicts_of = stage<conflict_search, Rules, sets_of<Rules>, number_source<Tokens>>;

template <class Definition>
using defects_of = short_stage<find_defects, written_rules<Definition>, sets_of<written_rules<Definition>>>;

/// What is wrong with the notation itself. If anything is, no later stage may run.
template <class Definition>
inline constexpr fault notation_fault = written<Definition>::get().problem;

template <class Definition>
inline constexpr bool has_defects = defects_of<Definition>::get().size() > 0;

template <class Definition>
constexpr bool needs_rewriting() {
    if constexpr (!Definition::options.grammar.rewrite) return false;
    else if constexpr (has_defects<Definition>) return false;
    else return conflicts_of<written_rules<Definition>, 1>::get().size() > 0;
}

/// The productions that the parser follows.
template <class Definition>
using final_rules = std::conditional_t<needs_rewriting<Definition>(), rewritten_rules<written_rules<Definition>>,
                                       written_rules<Definition>>;

template <class Definition>
using final_sets = sets_of<final_rules<Definition>>;

template <class Definition>
using final_conflicts =
    std::conditional_t<has_defects<Definition>, defects_of<Definition>,
                       conflicts_of<final_rules<Definition>, Definition::options.grammar.lookahead>>;

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
