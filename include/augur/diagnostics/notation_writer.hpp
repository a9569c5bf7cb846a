// An expression as the C++ type that the user wrote.
#pragma once

#include <augur/analysis/choice_study.hpp>
#include <augur/diagnostics/names.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// As C++. Its octal escapes cannot run into a digit after them.
constexpr void write_string_literal(writer& out, std::string_view text) {
    out << '"';
    for (const char letter : text) {
        const int byte = byte_at(&letter);
        if (letter == '"' || letter == '\\') out << '\\' << letter;
        else if (letter == '\n' || letter == '\r' || letter == '\t') out.escaped({&letter, 1});
        else if (byte < ' ' || byte > '~') out << '\\' << byte / 64 << byte / 8 % 8 << byte % 8;
        else out << letter;
    }
    out << '"';
}

/// How many symbols stand for a node in a production, guards and marks aside.
constexpr int symbols_for(const written_grammar& grammar, int node) {
    const int kind = grammar.kind(node);
    if (kind == form::list) return symbols_for(grammar, grammar.children(node)[0]) + 1;
    if (kind != form::sequence && kind != form::mistake && kind != form::greedy && kind != form::plus)
        return kind == form::ahead ? 0 : 1;
    int count = kind == form::plus ? 1 : 0;
    for (const int child : grammar.children(node)) count += symbols_for(grammar, child);
    return count;
}

struct notation_writer {
    writer& out;
    const namer& name;
    int room = out.chars.size + 300; ///< past this, the rest of each argument list is left out

    constexpr void type(int named) const {
        const type_names& known = name.names[named];
        out << (known.ready ? "ready::" : "") << known.name;
        if (known.argument.empty() || known.name.ends_with('>')) return;
        write_string_literal(out << '<', known.argument);
        out << '>';
    }

    constexpr void terminal(int terminal) const {
        const terminal_table& table = name.as_written.terminals;
        const int kind = table.kind(terminal);
        if (table.named[terminal] >= 0 && !table.is_literal(terminal)) {
            type(table.named[terminal]);
        } else if (kind == form::cue) {
            name.terminal(out, terminal);
        } else if (kind == form::end) {
            out << "eof";
        } else if (kind >= form::newline) {
            out << (kind == form::newline ? "newline_token" : kind == form::indent ? "indent_token" : "dedent_token");
        } else if (kind == form::external || table.opening(terminal) > 0) {
            out << (kind == form::external ? "external_token<...>" : "delimited<...>");
        } else {
            out << (kind == form::pattern       ? "token<"
                    : kind == form::caseless    ? "ilit<"
                    : table.soft[terminal] != 0 ? "soft<"
                                                : "lit<");
            write_string_literal(out, bytes_of(table.text(terminal)).view());
            out << '>';
        }
    }

    constexpr void expression(int node) const {
        const written_grammar& grammar = name.as_written;
        const int kind = grammar.kind(node);
        const int_span children = grammar.children(node);
        if (kind == form::named) return type(node);
        if (kind == form::literal && children.size == 0 && grammar.terminals.adjacent(grammar.value(node))) {
            out << "no_skip<";
            terminal(grammar.value(node));
            return void(out << '>');
        }
        if (kind == form::literal) return terminal(grammar.value(node));
        if (kind == form::sequence && children.size == 0) return void(out << "eps");
        if (grammar.tries_first(node)) return expression(children[0]);
        if (kind == form::ahead) {
            out << guard_kind::names[grammar.nodes[node][2]] << '<';
            return arguments(grammar.children(children[0]));
        }
        if (kind == form::array || kind == form::any_order) return expression(children[0]);
        name.call(out, node, '<');
        out << (kind == form::mistake || kind == form::constant ? "..., " : "");
        arguments(children);
    }

    /// Symbols of the grammar as written, each of which `has_notation`.
    constexpr void symbols(int_span all) const {
        const int rule = all[all.size - 1] - rule_base;
        const int its_role = rule < 0 ? role::named : name.as_written.grammar.roles[rule];
        const int node = its_role == role::named ? -1 : name.as_written.grammar.sources[rule];
        const int before = all.size - (its_role == role::loop ? symbols_for(name.as_written, node) : 1);
        if (before > 0) symbols(all.until(before));
        out << (before > 0 ? ", " : "");
        if (node >= 0) return expression(node);
        if (rule >= 0) return type(name.as_written.grammar.owners[rule]);
        const terminal_table& table = name.as_written.terminals;
        const int named = table.named[all[before]];
        const bool wrapped = table.effects[all[before]] != mode_change::none || table.mode(all[before]) != 0;
        if (named >= 0 && (wrapped || table.adjacent(all[before]) || !table.is_literal(all[before])))
            return type(named);
        out << (table.adjacent(all[before]) ? "no_skip<" : "");
        terminal(all[before]);
        out << (table.adjacent(all[before]) ? ">" : "");
    }

    /// Where a guard is to be written, and how.
    constexpr void advise(const guard_advice& guard) const {
        const flat_grammar& grammar = name.as_written.grammar;
        const int rule = grammar.heads[guard.production];
        const int owner = grammar.owners[rule];
        out << (owner < 0 ? "in the start expression" : "in rule ") << (owner < 0 ? "" : name.type(owner));
        if (guard.kind == guard_kind::try_first) {
            out << ", put a guard around these parts: ";
        } else if (grammar.roles[rule] == role::loop && name.as_written.kind(grammar.sources[rule]) == form::list) {
            out << ", put this guard before the separator, in a seq with it: ";
        } else {
            const int_span body = grammar.bodies[guard.production];
            const bool repeats = grammar.roles[rule] == role::loop;
            name.symbols(out << ", put this guard before ", body.until(body.size - (repeats ? 1 : 0)), true);
            out << ": ";
        }
        out << guard_kind::names[guard.kind] << '<';
        symbols(guard.looked_for);
        out << ">.";
    }

    /// Ends a list of template arguments.
    constexpr void arguments(int_span children) const {
        for (int i = 0; i < children.size; ++i) {
            out << (i > 0 ? ", " : "");
            if (out.chars.size > room) return void(out << "...>");
            expression(children[i]);
        }
        out << '>';
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
