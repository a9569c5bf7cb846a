// What the tool can choose for a grammar, and the grammar that results.
#pragma once

#include "checking.hpp"
#include "remedies.hpp"
#include "stretches.hpp"

namespace tool {

struct settlement {
    options chosen;
    std::set<int> opened{};
    remedy_map remedies{};
};

/// A grammar with a settlement, and what the library says about it.
struct settled_language {
    const text_grammar plain;
    const language source;
    const checked_language checked{source, source.chosen.settings};

    settled_language(const text_grammar& as_read, const settlement& given)
        : plain(as_read.written_in == notation::abnf ? stretch_cutter(as_read, given.chosen, given.opened).cut()
                                                     : as_read),
          source(remedy_writer(plain, given.chosen, given.remedies).write(), as_read, given.chosen) {}

    [[nodiscard]] const expression* find(int id) const {
        const expression* found = nullptr;
        for (const rule& each : plain.rules)
            if (!each.is_token)
                for_each_part(
                    each.body,
                    [&](const expression& part) {
                        if (part.id == id && !part.children.empty() && found == nullptr) found = &part;
                    },
                    false);
        return found;
    }
};

/// The number of characters in each match of a part of a token, if that is always the same; or else -1.
inline long even_length(const text_grammar& grammar, const expression& part) {
    if (part.kind == expression::literal) return std::ssize(part.text);
    if (part.kind == expression::characters) return 1;
    if (part.kind == expression::name) return even_length(grammar, grammar.rule_of(part).body);
    const bool counted = part.kind == expression::repeat && part.bounds[0] == part.bounds[1];
    if (!counted && part.kind != expression::sequence && part.kind != expression::choice) return -1;
    long total = 0;
    for (const expression& child : part.children) {
        const long length = even_length(grammar, child);
        const bool adds = part.kind != expression::choice || &child == part.children.data();
        if (length < 0 || length > 1'000'000 || (!adds && length != total)) return -1;
        if (adds) total += length;
    }
    return counted ? total * part.bounds[0] : total;
}

/// Makes a rule of the outermost level of a token of ABNF, if it is `wanted`. Returns whether that is new.
bool open_token(const settled_language& made, settlement& tried, int terminal, auto wanted) {
    const detail::terminal_table& terminals = made.checked.tokens.terminals;
    if (made.plain.written_in != notation::abnf || terminal >= terminals.size()) return false;
    const std::string regex = detail::bytes_of(terminals.text(terminal)).str();
    pattern_writer patterns(made.source.spelling);
    const std::size_t before = tried.opened.size();
    const auto open = [&](const expression& token, const expression& body, int id) {
        if (id != 0 && body.kind >= expression::name && patterns.whole(token) == regex && wanted(body))
            tried.opened.insert(id);
    };
    for (const rule& each : made.plain.rules) {
        if (each.is_token) open(each.body, each.body, each.body.id);
        for_each_part(
            each.body,
            [&](const expression& part) {
                if (part.kind == expression::token) open(part, part.children[0], part.bounds[0]);
            },
            false);
    }
    return tried.opened.size() > before;
}

/// A token of one length cannot run too far, so a guard around it does all that guards within it could.
inline bool open_uneven_token(const settled_language& made, settlement& tried, int terminal) {
    return open_token(made, tried, terminal,
                      [&](const expression& body) { return even_length(made.source.spelling, body) < 0; });
}

} // namespace tool
