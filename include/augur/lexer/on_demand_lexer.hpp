// A lexer for parsers whose code knows which terminal it takes. Where a first byte tells the terminal, it names the
// terminal at once and scans it when the parser takes it, by the code for that terminal alone.
#pragma once

#include <augur/automaton/lone_automaton.hpp>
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

/// Whether the position in the text is all the state that the grammar's lexer has.
template <class Definition, class Tables = lexer_tables<Definition>>
inline constexpr bool scans_on_demand = Tables::shape.newline < 0 && !Tables::shape.effects && !Tables::shape.scanned &&
                                        !Tables::shape.overruns && !Tables::ranked;

/// If `Certain`, it names a terminal early only if that cannot fail, so that actions run as they do with `text_lexer`.
template <class Definition, bool Certain>
class on_demand_lexer {
public:
    using tables = lexer_tables<Definition>;

    /// The next terminal, and where it begins.
    struct place {
        const char* at;
        std::ptrdiff_t terminal; ///< as wide as a register, so that no padding has to be kept
    };

    explicit on_demand_lexer(std::string_view text) : begin_(text.data()), end_(begin_ + text.size()) {}

    [[nodiscard]] std::string_view text() const { return {begin_, static_cast<std::size_t>(end_ - begin_)}; }

    AUGUR_DETAIL_INLINE place begin() {
        return look(begin_ + (tables::bytes ? 0 : byte_order_mark(begin_, text().size())));
    }

    /// The place of the first token from `at` on.
    AUGUR_DETAIL_INLINE place look(const char* at) {
        if (at == end_) return {at, end_of_input};
        int terminal = terminal_of.at[byte_at(at)]; // NOLINT(bugprone-signed-char-misuse): a small number
        if constexpr (plan.blank != 0) {
            if (terminal == blank) {
                first_byte_kind<tables, true>(at, end_);
                terminal = terminal_of.at[byte_at(at)]; // NOLINT(bugprone-signed-char-misuse): a small number
            }
        }
        if (terminal < 0) return look_by_scanning(at);
        if constexpr (has_mixed_sizes) after_ = at + 1;
        return {at, terminal};
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE lexeme token_at(const place& next, std::size_t size = 0) const {
        return {static_cast<int>(next.terminal), static_cast<std::size_t>(next.at - begin_), next.at, size};
    }

    /// Whether a terminal is `[0-9]+`, and nothing else begins with a digit.
    template <int Terminal>
    static constexpr bool is_digits() {
        constexpr unsigned entries = entries_of(Terminal);
        if constexpr (std::popcount(entries) != 1) {
            return false;
        } else {
            constexpr int state = std::countr_zero(entries);
            constexpr const state_plan& own = state_plan_of<tables, state>;
            return own.edges == 0 && !own.others && own.run.ranges == 1 && own.run.low[0] == '0' &&
                   own.run.count[0] == 10 && begins_as_it_goes_on(tables::facts::get(), own.run, state);
        }
    }

    /// The end of such a terminal. It adds up the digits on the way, which costs nothing if `sum` is not used.
    AUGUR_DETAIL_INLINE const char* end_of_digits(const char* at, std::size_t& sum) const {
        sum = static_cast<unsigned>(byte_at(at) - '0');
        for (std::size_t digit = 0; ++at != end_ && (digit = static_cast<unsigned char>(*at) - std::size_t{'0'}) < 10;)
            sum = sum * 10 + digit;
        return at;
    }

    /// The end of `Terminal`, which is next. It is the start if the text only began like it.
    template <int Terminal>
    [[nodiscard]] AUGUR_DETAIL_INLINE const char* end_of(const place& next) const {
        if constexpr (is_deferred(Terminal)) {
            if constexpr (!is_always_told(Terminal))
                if (terminal_of.at[byte_at(next.at)] != Terminal) return after_;
            constexpr unsigned entries = entries_of(Terminal);
            const unsigned kind = plan.kinds[byte_at(next.at)];
            const quick_match found =
                scan_by_code<tables, entries>(kind, 0, next.at, end_, coded_states<tables, entries>());
            return found.terminal == Terminal ? found.end : back_up(next.at, end_);
        } else {
            return is_one_byte.at[Terminal] ? next.at + 1 : after_;
        }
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
            if (code < tables::invalid && (!Certain || codes[byte_state] == code))
                all.at[kind - first_byte::blank] = code;
        };
        for (int state = 0; state < most_coded_states; ++state)
            if ((plan.entries >> state & 1U) != 0) tell(first_byte::coded + state, state);
        for (int nth = 0; nth < plan.words; ++nth)
            tell(first_byte::word + nth, tables::first_states.at[byte_at(plan.word_list[nth].bytes)]);
        // A token of one byte is never deferred.
        for (int& terminal : all.at)
            for (const int kind : plan.kinds) terminal = kind == terminal ? -1 : terminal;
        return all;
    }();

    /// For each byte, the terminal that it tells; or a negative number.
    static constexpr int blank = -2;
    static constexpr auto terminal_of = [] {
        fixed_array<std::conditional_t<(tables::invalid < 0x80), signed char, short>, 0x100> all;
        for (int first = 0; first < 0x100; ++first) {
            const int kind = plan.kinds[first];
            all.at[first] = static_cast<std::remove_reference_t<decltype(all.at[0])>>(
                kind < tables::invalid      ? kind
                : kind == first_byte::blank ? blank
                                            : told.at[kind - first_byte::blank]);
        }
        return all;
    }();

    /// For each terminal, whether it is always one byte.
    static constexpr auto is_one_byte = [] {
        fixed_array<bool, tables::invalid> all;
        const terminal_table terminals = terminals_of<Definition>::get();
        for (int terminal = 1; terminal < terminals.size(); ++terminal)
            all.at[terminal] = terminals.is_literal(terminal) && terminals.text(terminal).size == 1;
        return all;
    }();
    static constexpr bool has_mixed_sizes = [] {
        for (const int kind : plan.kinds)
            if (kind < tables::invalid && !is_one_byte.at[kind]) return true;
        return false;
    }();

    static constexpr bool is_deferred(int terminal) { return int_span{told.at, kind_count}.has(terminal); }

    static constexpr bool is_always_told(int terminal) {
        for (int byte = 0; byte < 0x100; ++byte)
            if (first_bytes_of<Definition>.at[terminal].has(byte) && terminal_of.at[byte] != terminal) return false;
        return true;
    }

    static constexpr unsigned entries_of(int terminal) {
        unsigned entries = 0;
        for (int state = 0; state < most_coded_states; ++state)
            if (told.at[first_byte::coded - first_byte::blank + state] == terminal) entries |= 1U << state;
        return entries;
    }

    AUGUR_DETAIL_COLD static const char* back_up(const char* at, const char* end) {
        return scan_plain<tables>(tables::roots.at[0], at, end).accepted.at;
    }

    AUGUR_DETAIL_INLINE place look_by_scanning(const char* at) {
        const char* after = nullptr;
        const place found = scan(at, end_, after);
        after_ = after;
        return found;
    }

    /// It is static, so that the lexer can stay in registers.
    AUGUR_DETAIL_APART static place scan(const char* at, const char* end, const char*& after) {
        if (const unsigned kind = plan.kinds[byte_at(at)]; kind > first_byte::blank) [[likely]] {
            const quick_match found =
                scan_by_code<tables, plan.entries>(kind, 0, at, end, coded_states<tables, plan.entries>());
            after = found.end;
            if (found.terminal < tables::invalid) [[likely]]
                return {at, found.terminal};
        }
        return scan_fully(at, end, after);
    }

    AUGUR_DETAIL_APART static place scan_fully(const char* at, const char* end, const char*& after) {
        text_lexer<Definition> lexer;
        lexer.attach({at, static_cast<std::size_t>(end - at)}, 0, 0);
        const lexeme token = lexer.next();
        after = token.data + token.size;
        return {token.data, token.terminal};
    }

    const char* begin_;
    const char* end_;
    const char* after_ = nullptr; ///< the end of the next token, if it has been scanned
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
