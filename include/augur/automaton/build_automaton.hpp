// The stages of the automaton as one ordinary call, for use at run time.
#pragma once

#include <augur/automaton/automaton.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

constexpr automaton build_automaton(const terminal_table& terminals, const settings& options) {
    const parsed_terminals parsed = run_whole<terminal_parsing>(terminals, options);
    automaton built;
    built.leaves = parsed.leaves;
    built.letters = run_whole<alphabet_building>(parsed);
    built.dense = run_whole<subset_construction>(terminals, parsed, built.letters);
    built.sparse = run_whole<trie_construction>(terminals, parsed, built.letters, built.dense);
    return built;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
