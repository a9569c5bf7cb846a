// The tuned scanner. It goes as far as the automaton does, exactly as `scan_plain`, but does not note
// where it last could have stopped: if it ends in a state that accepts nothing, the plain one starts over.
#pragma once

#include <augur/automaton/scan_plan.hpp>
#include <augur/lexer/scan_plain.hpp>
#include <augur/lexer/tuned/state_code.hpp>

#include <cstring>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Whether a dense state loops on every character beyond ASCII.
template <class Tables>
constexpr bool loops_on_wide(int state) {
    return !Tables::bytes && Tables::one_wide_class && Tables::shape.dense > 1 &&
           Tables::rows.next(state, Tables::wide_classes.at[0]) == state;
}

/// Goes on from `state` by the tables, skipping runs by vectors.
template <class Tables>
AUGUR_DETAIL_APART scan_stop scan_by_table(int state, const char* at, const char* end) {
    while (state >= Tables::shape.dense) {
        if (at == end) return {state, at};
        const character next = Tables::template classify<true>(at, end);
        const int target = Tables::next(state, next.code);
        if (target == 0) return {state, at};
        state = target;
        at += next.size;
    }
    for (;;) {
        if constexpr (Tables::shape.runs > 0)
            if (const int run = Tables::run_of.at[state]; run != 0) at = skip_run(Tables::runs.at[run - 1], at, end);
        if (at == end) return {state, at};
        const character next = Tables::template classify<true>(at, end);
        const int target = Tables::rows.next(state, next.code);
        if (target == 0) return {state, at};
        at += next.size;
        if (next.size > 1 && loops_on_wide<Tables>(target)) at = skip_wide(at, end);
        state = target;
    }
}

struct quick_match {
    int state = 0;
    int terminal = 0;
    const char* end = nullptr;
};

/// The code of one state, if the scan is in it. Returns whether the token has ended.
template <class Tables, int State>
AUGUR_DETAIL_INLINE bool ends_in(quick_match& scan, const char* end) {
    if (scan.state != State || moves_on<scan_plan_of<Tables>, State>(scan.state, scan.end, end)) return false;
    if constexpr (scan_plan_of<Tables>.at[State].unsure)
        if (scan.end != end && byte_at(scan.end) >= 0x80) return false;
    scan.terminal = Tables::accepts.at[State];
    return true;
}

AUGUR_DETAIL_INLINE std::uint64_t load_word(const char* from) {
    std::uint64_t word = 0;
    std::memcpy(&word, from, sizeof word);
    return word;
}

/// Scans a token of more than its first byte. The states' code stands in a row, and compilers turn the tests between
/// them into jumps. A scan that gets past the last, as by an edge back, goes on by the tables.
template <class Tables, int... Index>
AUGUR_DETAIL_INLINE quick_match scan_by_code(unsigned kind, int mode, const char* at, const char* end,
                                             std::integer_sequence<int, Index...> /*states*/) {
    constexpr bool has_words = scan_plan_of<Tables>.words > 0;
    quick_match scan{static_cast<int>(kind) - first_byte::coded, 0, at + 1};
    if (sizeof...(Index) > 0 && static_cast<unsigned>(scan.state) < most_coded_states) {
        if ((... || ends_in<Tables, scan_plan_of<Tables>.order[Index]>(scan, end))) [[likely]]
            return scan;
    } else {
        if (has_words && kind >= first_byte::word && end - at >= short_word::most) {
            const short_word& word = first_byte_table_of<Tables>.word_list[kind - first_byte::word];
            if ((load_word(at) & load_word(word.mask)) == load_word(word.bytes)) [[likely]]
                return {word.state, Tables::accepts.at[word.state], at + word.size};
        }
        scan.state = Tables::first_states.at[mode * 0x100 + byte_at(at)];
        if (scan.state == 0) return {0, Tables::invalid, at};
    }
    const scan_stop stop = scan_by_table<Tables>(scan.state, scan.end, end);
    return {stop.state, Tables::accepts.at[stop.state], stop.at};
}

/// How the token at `at` is scanned. `at` first moves over a run of blanks that ends before `end`.
template <class Tables>
AUGUR_DETAIL_INLINE unsigned first_byte_kind(const char*& at, const char* end) {
    constexpr const auto& plan = scan_plan_of<Tables>;
    const unsigned kind = first_byte_table_of<Tables>.kinds[byte_at(at)];
    if constexpr (plan.blank != 0) {
        if (kind != first_byte::blank || end - at < 2) return kind;
        const char* after = at + 1;
        unsigned next = first_byte_table_of<Tables>.kinds[byte_at(after)];
        if (next == first_byte::blank) {
            after = pass_blanks<plan.blanks>(after, end);
            if (after == end) [[unlikely]]
                return kind;
            next = first_byte_table_of<Tables>.kinds[byte_at(after)];
        }
        at = after;
        return next;
    } else {
        return kind;
    }
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
