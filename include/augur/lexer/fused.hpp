// A lexer for compiled rows that only accept or reject. Where a first byte tells the terminal, it names the
// terminal at once and scans it when the parser takes it, by the code for that terminal alone.
#pragma once

#include <augur/lexer/lexer.hpp>

namespace augur::detail {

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
class fused_lexer {
public:
    using tables = lexer_tables<Definition>;

    /// Whether the position in the text is all the state that the grammar's lexer has.
    static constexpr bool possible =
        tables::shape.newline < 0 && !tables::shape.effects && !tables::shape.scanned && !tables::shape.overruns;

    /// The next terminal. `at` is at its start if it is deferred, and otherwise past it.
    struct place {
        const char* at;
        std::ptrdiff_t terminal; ///< as wide as a register, so that no padding has to be kept
    };

    explicit fused_lexer(const char* end) : end_(end) {}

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
            const quick_match found = scan<Terminal>(plan.kinds[byte_at(next.at)], next.at);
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
        for (int entry = 0; entry < plan.entries; ++entry) tell(first_byte::coded + entry, plan.entry_states[entry]);
        for (int word = 0; word < plan.words; ++word)
            tell(first_byte::word + word, tables::first_states.at[byte_at(plan.word_list[word].bytes)]);
        // A token of one byte is never deferred.
        for (int& terminal : all.at)
            for (const int kind : plan.kinds) terminal = kind == terminal ? -1 : terminal;
        return all;
    }();

    template <int Terminal, int Entry = 0>
    AUGUR_DETAIL_INLINE quick_match scan(unsigned kind, const char* at) const {
        if constexpr (Entry == plan.entries) return scan_from_entry<tables, Entry>(kind, 0, at, end_);
        else {
            if constexpr (told.at[first_byte::coded - first_byte::blank + Entry] == Terminal)
                if (kind == first_byte::coded + Entry)
                    return scan_by_code<tables, plan.entry_states[Entry], 3>(at + 1, end_);
            return scan<Terminal, Entry + 1>(kind, at);
        }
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

} // namespace augur::detail
