// An expression as the C++ type that the user wrote.
#pragma once

#include <augur/diagnostics/names.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct notation_writer {
    writer& out;
    const namer& name;
    int room = out.chars.size + 300; ///< past this, the rest of each argument list is left out

    constexpr void terminal(int terminal) const {
        const terminal_table& table = name.as_written.terminals;
        const int kind = table.kind(terminal);
        if ((table.named[terminal] >= 0 && !table.is_literal(terminal)) || kind == form::cue) {
            name.terminal(out, terminal);
        } else if (kind >= form::newline) {
            out << (kind == form::newline ? "newline_token" : kind == form::indent ? "indent_token" : "dedent_token");
        } else if (kind == form::external || table.opening(terminal) > 0) {
            out << (kind == form::external ? "external_token<...>" : "delimited<...>");
        } else {
            const char quote = name.quote == '`' ? '`' : '"';
            out << (kind == form::pattern       ? "token<"
                    : kind == form::caseless    ? "ilit<"
                    : table.soft[terminal] != 0 ? "soft<"
                                                : "lit<");
            (out << quote).escaped(bytes_of(table.text(terminal)).view()) << quote << '>';
        }
    }

    constexpr void expression(int node) const {
        const written_grammar& grammar = name.as_written;
        const int kind = grammar.kind(node);
        const int_span children = grammar.children(node);
        if (kind == form::named) return void(out << name.type(node));
        if (kind == form::literal && children.size == 0 && grammar.terminals.glued(grammar.value(node))) {
            out << "no_skip<";
            terminal(grammar.value(node));
            return void(out << '>');
        }
        if (kind == form::literal) return terminal(grammar.value(node));
        if (kind == form::sequence && children.size == 0) return void(out << "eps");
        if (kind == form::array || kind == form::any_order) return expression(children[0]);
        name.call(out, node, '<');
        out << (kind == form::mistake || kind == form::constant ? "..., " : "");
        for (int i = 0; i < children.size; ++i) {
            out << (i > 0 ? ", " : "");
            if (out.chars.size > room) return void(out << "...>");
            expression(children[i]);
        }
        out << '>';
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
