// What the tuned machine's code knows about guards: the bytes at which one may hold, and code for the simplest.
#pragma once

#include <augur/automaton/lone_automaton.hpp>
#include <augur/lexer/scan_among.hpp>
#include <augur/lexer/tuned/one_terminal.hpp>
#include <augur/table/guard_places.hpp>
#include <augur/table/parser_tables.hpp>
#include <augur/table/simple_guards.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The bytes at which a guard's way can be taken when `Rule` is on top of the stack.
template <class Definition, int Rule>
constexpr byte_set waking_bytes() {
    using rules = final_rules<Definition>;
    const grammar_sets sets = sets_of<rules>::get();
    const bit_rows waking = short_stage<waking_terminals, rules, sets_of<unguarded<rules>>>::get();
    ints guards(sets.first[Rule]);
    if (sets.shortest[Rule] == 0) unite(guards, sets.follow[Rule]);
    intersect(guards, guard_set(rules::get()));
    byte_set bytes;
    for (const int guard : members(guards)) {
        const bool needs_none = waking.has(guard, end_of_input); // anything can come after a prefix
        for (const int terminal : members(waking[guard])) bytes.unite(first_bytes_of<Definition>.at[terminal]);
        if (needs_none) return byte_span(0, 0x100);
    }
    return bytes;
}

/// Whether each token that a guard looks for is told by its first byte from one that may stand in its place.
template <class Definition>
consteval bool has_distinct_rows() {
    constexpr const auto& rows = constant_lists_of<simple_guards_of<Definition>>;
    constexpr int count = simple_guards_of<Definition>::get().items.size / 2;
    for (int at = 0; at < 2 * count; at += 2)
        for (int later = at; rows.items.at[later + 1] != 0; later += 2)
            if (first_bytes_of<Definition>.at[rows.items.at[at]].overlaps(
                    first_bytes_of<Definition>.at[rows.items.at[later + 2]]))
                return false;
    return true;
}

template <class Tables>
consteval bool has_coded_guards() {
    using definition = typename Tables::definition;
    using rules = final_rules<definition>;
    if constexpr (!Tables::guarded || Tables::heights > 0 || has_lexer_state<definition>) return false;
    else if constexpr (short_stage<guards_stand_alone, rules, sets_of<rules>, sets_of<unguarded<rules>>,
                                   terminals_of<definition>>::get() == 0)
        return false;
    else if constexpr (constexpr int guards = simple_guards_of<definition>::get().size(); guards == 0) return false;
    else return has_distinct_rows<definition>();
}

template <class Tables>
consteval int count_guards() {
    if constexpr (Tables::guarded) return Tables::guards::count;
    else return 0;
}

/// How many guards come before one among the terminals.
template <class Tables>
consteval int rank_of_guard(int guard) {
    int rank = 0;
    for (int terminal = 0; terminal < guard; ++terminal) rank += Tables::guards::all.has(terminal) ? 1 : 0;
    return rank;
}

/// The guard that a rule can begin with, or 0.
template <class Tables>
constexpr int guard_in(int rule) {
    auto guards = Tables::opening(static_cast<unsigned>(Tables::terminals + rule)).first;
    guards.intersect(Tables::guards::all);
    return guards.size() == 0 ? 0 : guards.lowest();
}

template <class Definition>
struct guard_code {
    /// Whether the tokens of a guard stand at `at`, from its `Nth` on.
    template <int Guard, int Nth = 0>
    [[nodiscard]] AUGUR_DETAIL_INLINE static bool holds([[maybe_unused]] const char* at,
                                                        [[maybe_unused]] const char* end) {
        constexpr const auto& rows = constant_lists_of<simple_guards_of<Definition>>;
        if constexpr (2 * Nth == rows.size(Guard)) {
            return true;
        } else {
            constexpr int terminal = rows.at(Guard, 2 * Nth);
            if (at == end || !is_among<first_bytes_of<Definition>.at[terminal]>(at))
                return rows.at(Guard, 2 * Nth + 1) != 0 && holds<Guard, Nth + 1>(at, end);
            constexpr scan_code code = terminal_scanner<Definition>::template kind<terminal>;
            const char* after = nullptr;
            if constexpr (code.coded) after = terminal_scanner<Definition>::template scan<terminal>(at, end);
            if constexpr (!code.decisive)
                if (after == nullptr) after = scan_by_table(terminal, at, end);
            return after != nullptr && holds<Guard, Nth + 1>(after, end);
        }
    }

private:
    AUGUR_DETAIL_COLD static const char* scan_by_table(int terminal, const char* at, const char* end) {
        typename lexer_tables<Definition>::set wanted;
        wanted.add(terminal);
        const int root = lexer_tables<Definition>::roots.at[0];
        const scan_stop found = candidate_scanner<lexer_tables<Definition>>().scan(root, at, end, wanted).accepted;
        return found.state == 0 ? nullptr : found.at;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
