// Prepares a grammar for the values that the command line asks for.
#pragma once

#include "../grammar/options.hpp"

namespace tool {

/// The atom and each operator need an action, and so a rule of their own.
inline void name_operators(text_grammar& grammar, std::size_t index) {
    const std::string owner = grammar.rules[index].name;
    expression whole = grammar.rules[index].body;
    for (std::size_t at = 0; at < whole.children.size(); ++at) {
        if (at > 0 && whole.children[at].children.empty()) continue;
        expression& part = at == 0 ? whole.children[0] : whole.children[at].children[0];
        rule& helper =
            grammar.add({owner + (at == 0 ? " atom" : " operator " + std::to_string(at)), part.place, part}).first;
        helper.has_node = false;
        helper.part_of = owner;
        part = {expression::name, helper.place, helper.name};
    }
    grammar.rules[index].body = std::move(whole);
}

inline text_grammar with_values(text_grammar grammar, const options& chosen) {
    for (rule& each : grammar.rules)
        each.is_dropped = each.is_dropped || std::ranges::count(chosen.dropped, each.name) > 0;
    for (std::size_t index = 0; index < grammar.rules.size() && chosen.writes_structs; ++index) {
        rule& each = grammar.rules[index];
        if (each.is_token || each.is_dropped) continue;
        // What is a rule of ABNF only because it can be empty yields its text.
        if (const expression& body = each.body;
            grammar.written_in == notation::abnf && body.kind == expression::option &&
            (body.children[0].kind == expression::literal ||
             (body.children[0].kind == expression::name && grammar.rule_of(body.children[0]).is_nameless)))
            each.body = around(expression::as_text, body);
        if (each.body.kind == expression::operators) name_operators(grammar, index);
    }
    return grammar;
}

} // namespace tool
