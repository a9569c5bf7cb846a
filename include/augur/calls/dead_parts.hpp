// The parts of a grammar that no text can use.
#pragma once

#include <augur/automaton/build_automaton.hpp>
#include <augur/automaton/overrun_terminals.hpp>
#include <augur/calls/conflicts.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

// Templates, so that only programs that ask compile them.

template <class Analysed>
auto find_dead_parts(const Analysed& all) {
    std::vector<deferred<dead_part, Analysed>> found;
    const terminal_table& terminals = all.as_written.terminals;
    const automaton machine = build_automaton(terminals, all.options);
    const rival_table rivals = run_whole<rival_ranking>(terminals, machine);
    const ints beaten = run_whole<dead_terminal_search>(terminals, rivals, all.rules, all.sets);
    for (int i = 0; i < beaten.size; i += 3) found.push_back({beaten[i], beaten[i + 1], beaten[i + 2]});
    const ints overrun = overrun_terminals(terminals, machine, rivals, all.rules, all.sets);
    for (int i = 0; i < overrun.size; i += 3) found.push_back({overrun[i], overrun[i + 1], overrun[i + 2], true});
    if (has_greedy(all.as_written) == 0 || all.defective || all.sets.corners.cyclic.view().has(1)) return found;
    const ints taken = run_whole<dead_use_search>(all.rules, all.sets).uses;
    for (int i = 0; i < taken.size; i += 2) found.push_back({taken[i], taken[i + 1]});
    return found;
}

template <class Analysed>
auto list_dead_parts(const Analysed& all, const type_names* names) {
    std::vector<deferred<std::string, Analysed>> messages;
    for (const dead_part& dead : find_dead_parts(all)) {
        writer out;
        describe_dead_part(out, {all.as_written, all.rules, names}, dead);
        bool fresh = true;
        for (const std::string& known : messages) fresh = fresh && known != out.view();
        if (fresh) messages.push_back(out.str());
    }
    return messages;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

namespace augur::inline AUGUR_DETAIL_BUILD {

/// One message for each part of a grammar that no text can use: a terminal that always loses to another where the
/// grammar wants it, and whatever can only begin with a token that a `greedy` before it always takes.
template <grammar_type G>
std::vector<detail::deferred<std::string, G>> dead_parts() {
    using definition = detail::definition_of<G>;
    if constexpr (detail::has_sound_terminals<definition>()) {
        return detail::list_dead_parts(detail::analyse(detail::syntax_of<definition>), detail::names_of<definition>);
    } else {
        static_assert(detail::checked<definition>);
        return {};
    }
}

} // namespace augur::inline AUGUR_DETAIL_BUILD
