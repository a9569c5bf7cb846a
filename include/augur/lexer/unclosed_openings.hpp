// An opening of a `delimited` that is never closed is not read as shorter tokens.
#pragma once

#include <augur/automaton/lexer_tables.hpp>

#include <string_view>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// For each `delimited`: the terminal, its mode, and the bytes of its opening.
constexpr lists list_openings(const terminal_table& terminals) {
    lists all;
    for (int terminal = 0; terminal < terminals.size(); ++terminal)
        if (terminals.opening(terminal) > 0)
            all.add(joined(ints::of({terminal, terminals.mode(terminal)}),
                           terminals.text(terminal).until(terminals.opening(terminal))));
    return all;
}

/// Whether `text` begins with an opening that is longer than `size`, of a terminal for which `wanted` holds.
template <class Definition>
constexpr bool begins_longer_opening(std::string_view text, std::size_t size, int mode, auto wanted) {
    constexpr const auto& openings = constant_lists_of<short_stage<list_openings, terminals_of<Definition>>>;
    for (int index = 0; index < static_cast<int>(std::size(openings.ends.at)); ++index) {
        const auto length = static_cast<std::size_t>(openings.size(index) - 2);
        if (length <= size || length > text.size() || openings.at(index, 1) != mode || !wanted(openings.at(index, 0)))
            continue;
        std::size_t same = 0;
        while (same < length && byte_at(&text[same]) == openings.at(index, 2 + static_cast<int>(same))) ++same;
        if (same == length) return true;
    }
    return false;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
