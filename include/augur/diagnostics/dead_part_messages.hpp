// The words for a part of a grammar that no text can use.
#pragma once

#include <augur/diagnostics/names.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A symbol at a position in a production, and the terminal that beats it there; or -1 if a `greedy` takes its token.
struct dead_part {
    int production = 0;
    int position = 0;
    int winner = -1;
    bool longer = false;
};

constexpr void describe_dead_part(writer& out, const namer& name, const dead_part& dead) {
    const int_span body = name.rules.bodies[dead.production];
    const int owner = name.rules.owners[name.rules.heads[dead.production]];
    if (is_terminal(body[dead.position])) name.terminal_in_full(out << "token ", body[dead.position]);
    else name.symbols(out, body.from(dead.position).until(1), true);
    out << (owner < 0 ? " in the start expression" : " in rule ") << (owner < 0 ? "" : name.type(owner))
        << " is dead: ";
    if (dead.winner >= 0) {
        name.terminal_in_full(out << "there, ", dead.winner);
        out << (dead.longer && name.as_written.terminals.contextual != 0
                    ? " always matches further. Put try_first<...> around its way, which then comes first."
                : dead.longer
                    ? " always matches further. The option contextual looks only for the tokens that can come."
                    : " or another token always matches the same text and wins. Make them differ, or rank it "
                      "higher with order<...>.");
        return;
    }
    if (const int_span before = body.until(dead.position); leading_marks(before) < before.size) {
        name.symbols(out << "after ", before, true);
        out << ", ";
    }
    out << "a greedy always takes "
        << (is_terminal(body[dead.position]) ? "that token" : "the token that it would begin with") << " first.";
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
