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

/// Makes a rule of the outermost level of a token.
inline bool open_token(const settled_language& made, settlement& tried, int terminal) {
    const std::string regex = detail::bytes_of(made.checked.tokens.terminals.text(terminal)).str();
    pattern_writer patterns(made.source.spelling);
    const std::size_t before = tried.opened.size();
    for (const rule& each : made.plain.rules) {
        if (each.is_token && each.body.kind >= expression::name && patterns.whole(each.body) == regex)
            tried.opened.insert(each.body.id);
        for_each_part(
            each.body,
            [&](const expression& part) {
                if (part.kind == expression::token && part.children[0].kind >= expression::name &&
                    patterns.whole(part) == regex)
                    tried.opened.insert(part.bounds[0]);
            },
            false);
    }
    tried.opened.erase(0);
    return tried.opened.size() > before;
}

} // namespace tool
