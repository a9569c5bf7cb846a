// Runs the library's automaton, for terminals that are known only at run time.
#pragma once

#include "loaded_tables.hpp"
#include "text_grammar.hpp"

namespace tool {

using terminal_bits = loaded_tables::terminal_bits;

/// Remedies are tried one after another, and change only the numbers of the terminals. So the last automaton is kept.
inline detail::automaton automaton_for(const detail::terminal_table& terminals, const detail::settings& options) {
    static detail::terminal_table known;
    static detail::automaton last;
    static bool bytes = false;
    const auto has_text = [](const detail::terminal_table& table, int terminal) {
        return table.kind(terminal) != detail::form::guard;
    };
    detail::ints numbers;
    int texts = 0;
    bool same = known.contextual == terminals.contextual && bytes == options.bytes &&
                last.sparse.problem.kind == detail::fault::none;
    for (int terminal = 0; terminal < terminals.size(); ++terminal) texts += has_text(terminals, terminal) ? 1 : 0;
    for (int terminal = 0; terminal < known.size(); ++terminal) {
        numbers.push(terminals.keys.find(known.keys[terminal]));
        texts -= has_text(known, terminal) ? 1 : 0;
        same = same && (!has_text(known, terminal) || numbers.back() >= 0);
    }
    if (!same || texts != 0) {
        known = terminals;
        bytes = options.bytes;
        return last = detail::build_automaton(terminals, options);
    }
    detail::automaton made = last;
    const auto renumber = [&](detail::ints& all, int first, int stride) {
        for (int at = first; at < all.size; at += stride) all[at] = all[at] < 0 ? all[at] : numbers[all[at]];
    };
    renumber(made.dense.accepts, 0, 1);
    renumber(made.dense.endings.items, 0, 2);
    renumber(made.sparse.accepts, 0, 1);
    renumber(made.sparse.sharing, 1, 2);
    return made;
}

class scanner {
public:
    const detail::terminal_table terminals;
    const detail::automaton machine;
    const bool bytes;

    scanner(const detail::terminal_table& all, const detail::settings& options)
        : terminals(all), machine(automaton_for(all, options)), bytes(options.bytes) {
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

    /// For the library's diagnosis of errors. It stays valid until the next call, for any scanner.
    [[nodiscard]] detail::automaton_view view() const {
        static const scanner* self = nullptr;
        self = this;
        return {machine.letters.classes,
                machine.states(),
                terminals.size(),
                bytes,
                [](int state, int its_class) { return self->machine.next(state, its_class); },
                [](int state) {
                    return self->machine.accepts(state) < 0 ? self->terminals.size() : self->machine.accepts(state);
                },
                [](const char* at, const char* end) { return self->class_at({at, end}, 0); }};
    }

    [[nodiscard]] const detail::rival_table& rivals() const { return rivals_; }

    /// The longest match at `offset`, which may be a skip.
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

private:
    [[nodiscard]] detail::character class_at(std::string_view text, std::size_t at) const {
        if (at == text.size()) return {0, 0};
        const detail::character found = bytes ? detail::character{detail::byte_at(&text[at]), 1}
                                              : detail::decode(&text[at], text.data() + text.size());
        return {found.size == 0 ? 0 : machine.class_of(found.code), std::max(found.size, 1)};
    }

    detail::rival_table rivals_;
};

} // namespace tool
