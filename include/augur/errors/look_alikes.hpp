// Words that tell an expected terminal from the one that was found, where both have the same name or text. Without
// them a message would expect what it calls unexpected.
#pragma once

#include <augur/automaton/lexer_tables.hpp>
#include <augur/diagnostics/names.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Modes>
struct mode_array;
template <class... Modes>
struct mode_array<mp::mp_list<Modes...>> {
    static constexpr std::string_view names[] = {type_name<Modes>...};
};

/// For each terminal its mode, whether it is a `no_skip`, and for a regex that has a name, its pattern.
constexpr lists list_distinctions(const written_grammar& as_written, const type_names* names) {
    const terminal_table& terminals = as_written.terminals;
    lists all;
    for (int terminal = 0; terminal < terminals.size(); ++terminal) {
        all.items.push(terminals.mode(terminal));
        all.items.push(terminals.adjacent(terminal) ? 1 : 0);
        if (terminals.named.data[terminal] >= 0 && terminals.kind(terminal) == form::pattern &&
            terminals.text(terminal).size <= 40) {
            writer out;
            namer{as_written, as_written.grammar, names}.spelling(out, terminal);
            for (const char letter : out.chars) all.items.push(letter);
        }
        all.close();
    }
    return all;
}

template <class Definition>
struct look_alikes {
    static constexpr const auto& facts =
        texts_of<short_stage<list_distinctions, written<lexed<Definition>>, names_source<lexed<Definition>>>>;

    static int mode(int terminal) { return byte_at(facts[terminal].data()); }

    static void write_mode([[maybe_unused]] writer& out, [[maybe_unused]] int mode) {
        if constexpr (lexer_tables<Definition>::shape.modes > 1) {
            if (mode == 0) out << " in the first mode";
            else out << " in mode " << mode_array<typename mentions_of<Definition>::modes>::names[mode];
        }
    }

    /// What goes after the name of `terminal`, if the lexer was in `current`.
    static void write_difference(writer& out, int terminal, int current) {
        if (mode(terminal) != current) write_mode(out, mode(terminal));
        else if (facts[terminal][1] != 0) out << " with nothing skipped before it";
        else if (facts[terminal].size() > 2) out << " of the form " << rest_of(facts[terminal], 2);
        else if (!literals_of<Definition>[terminal].empty()) out << " as a token by itself";
        else out << " of another form";
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
