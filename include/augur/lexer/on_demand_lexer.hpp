// A lexer for compiled rows that only accept or reject. Where a first byte tells the terminal, it names the
// terminal at once and scans it when the parser takes it, by the code for that terminal alone.
#pragma once

#include <augur/lexer/lexer.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The one token code that scans through `state` can give, or -1.
constexpr int sole_code(const automaton& machine, const ints& codes, int invalid, int state) {
    int found = -1;
    ints seen(machine.states(), 0);
    for (ints open(1, state); open.size > 0;) {
        const int from = open.pop();
        if (codes[from] != invalid && found >= 0 && codes[from] != found) return -1;
        if (codes[from] != invalid) found = codes[from];
        for (int its_class = 1; its_class < machine.letters.classes; ++its_class)
            if (const int to = machine.next(from, its_class); to != 0 && seen.data[to]++ == 0) open.push(to);
    }
    return found;
}

template <class Definition>
class on_demand_lexer {
public:
    using tables = lexer_tables<Definition>;

    /// Whether the position in the text is all the state that the grammar's lexer has.
    static constexpr bool possible = tables::shape.newline < 0 && !tables::shape.effects && !tables::shape.scanned &&
                                     !tables::shape.overruns && !tables::ranked;

    /// The next terminal. `at` is at its start if it is deferred, and otherwise past it.
    struct place {
        const char* at;
        std::ptrdiff_t terminal; ///< as wide as a register, so that no padding has to be kept
    };

    explicit on_demand_lexer(const char* end) : end_(end) {}

    static constexpr bool is_deferred(int terminal) { return int_span{told.at, kind_count}.has(terminal); }

    /// The place of the first token from `at` on.
    AUGUR_DETAIL_INLINE place look(const char* at) const {
        if (at != end_) [[likely]] {
            const unsigned kind = first_byte_kind<tables, true>(at, end_);
            if (kind < static_cast<unsigned>(tables::invalid)) return {at + 1, static_cast<int>(kind)};
            if (const int terminal = told.at[kind - first_byte::blank]; terminal >= 0) return {at, terminal};
        }
        return look_by_scanning(at);
    }

    /// Moves past `Terminal`. Returns false if the text only began like it.
    template <int Terminal>
    AUGUR_DETAIL_INLINE bool take(place& next) const {
        if constexpr (is_deferred(Terminal)) {
            constexpr unsigned entries = entries_of(Terminal);
            const quick_match found = scan_by_code<tables, entries>(plan.kinds[byte_at(next.at)], 0, next.at, end_,
                                                                    coded_states<tables, entries>());
            const char* const after = found.terminal == Terminal ? found.end : back_up(next.at);
            if (after == next.at) [[unlikely]]
                return false;
            next.at = after;
        }
        next = look(next.at);
        return true;
    }

private:
    static constexpr const scan_plan& plan = scan_plan_of<tables>;
    static constexpr int kind_count = first_byte::word + scan_plan::most_words - first_byte::blank;

    /// For each kind of first byte from `blank` on, the terminal that it tells, or -1.
    static constexpr auto told = [] {
        const automaton machine = tables::source::get();
        const ints codes = token_codes(terminals_of<Definition>::get(), machine);
        fixed_array<int, kind_count> all;
        for (int& terminal : all.at) terminal = -1;
        const auto tell = [&](int kind, int byte_state) {
            const int code = sole_code(machine, codes, tables::invalid, byte_state);
            if (code < tables::invalid) all.at[kind - first_byte::blank] = code;
        };
        for (int state = 0; state < most_coded_states; ++state)
            if ((plan.entries >> state & 1U) != 0) tell(first_byte::coded + state, state);
        for (int word = 0; word < plan.words; ++word)
            tell(first_byte::word + word, tables::first_states.at[byte_at(plan.word_list[word].bytes)]);
        // A token of one byte is never deferred.
        for (int& terminal : all.at)
            for (const int kind : plan.kinds) terminal = kind == terminal ? -1 : terminal;
        return all;
    }();

    static constexpr unsigned entries_of(int terminal) {
        unsigned entries = 0;
        for (int state = 0; state < most_coded_states; ++state)
            if (told.at[first_byte::coded - first_byte::blank + state] == terminal) entries |= 1U << state;
        return entries;
    }

    AUGUR_DETAIL_COLD const char* back_up(const char* at) const {
        return scan_plain<tables>(tables::roots.at[0], at, end_).accepted.at;
    }

    AUGUR_DETAIL_APART place look_by_scanning(const char* at) const {
        text_lexer<Definition> lexer;
        lexer.attach({at, static_cast<std::size_t>(end_ - at)}, 0, 0);
        const lexeme token = lexer.next();
        return {token.data + (is_deferred(token.terminal) ? 0 : token.size), token.terminal};
    }

    const char* end_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
