// Runs the library's automaton, for terminals that are known only at run time.
#pragma once

#include "text_grammar.hpp"

namespace tool {

using terminal_bits = detail::fixed_bits<detail::grammar_limits::terminals + 1>;

class scanner {
public:
    const detail::terminal_table terminals;
    const detail::automaton machine;

    scanner(const detail::terminal_table& all, const detail::settings& options)
        : terminals(all), machine(detail::build_automaton(all, options)) {
        if (problem().kind == detail::fault::none)
            rivals_ = detail::run_whole<detail::rival_ranking>(terminals, machine);
    }

    /// If there is one, nothing can be scanned.
    [[nodiscard]] const detail::fault& problem() const { return machine.sparse.problem; }

    /// The token at `offset`, after what is skipped. Where there is none, its terminal is past the last. With
    /// `contextual`, the candidates are only the `expected`, if they are given.
    [[nodiscard]] detail::lexeme next(std::string_view text, std::size_t offset,
                                      const terminal_bits* expected = nullptr) const {
        for (;;) {
            if (offset == text.size()) return {detail::end_of_input, offset, text.data() + offset};
            const detail::lexeme found = longest(text, offset, terminals.contextual != 0 ? expected : nullptr);
            if (found.terminal == terminals.size() || !terminals.skipped(found.terminal)) return found;
            offset += found.size;
        }
    }

private:
    [[nodiscard]] detail::character class_at(std::string_view text, std::size_t at) const {
        if (at == text.size()) return {0, 0};
        const detail::character found = detail::decode(&text[at], text.data() + text.size());
        return {found.size == 0 ? 0 : machine.class_of(found.code), std::max(found.size, 1)};
    }

    [[nodiscard]] detail::lexeme longest(std::string_view text, std::size_t offset,
                                         const terminal_bits* expected) const {
        const auto is_candidate = [&](int terminal) {
            return expected == nullptr || expected->has(terminal) || terminals.skipped(terminal);
        };
        detail::character next = class_at(text, offset);
        detail::lexeme best(terminals.size(), offset, &text[offset], static_cast<std::size_t>(next.size));
        std::size_t at = offset;
        for (int state = machine.next(machine.sparse.roots[0], next.code); state != 0;
             state = machine.next(state, next.code)) {
            at += static_cast<std::size_t>(next.size);
            next = class_at(text, at);
            const detail::int_span ranking = rivals_.rankings[rivals_.ranking_of[state]];
            for (int i = ranking.size - 2; i >= 0; i -= 2)
                if (is_candidate(ranking[i]) &&
                    detail::allows(machine.leaves, machine.letters, ranking[i + 1], next.code))
                    best = {ranking[i], offset, &text[offset], at - offset};
        }
        return best;
    }

    detail::rival_table rivals_;
};

} // namespace tool
