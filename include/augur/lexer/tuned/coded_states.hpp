// The tuned scanner. It goes as far as the automaton does, exactly as `scan_plain`, but does not note
// where it last could have stopped: if it ends in a state that accepts nothing, the plain one starts over.
#pragma once

#include <augur/automaton/scan_plan.hpp>
#include <augur/lexer/scan_plain.hpp>
#include <augur/lexer/tuned/skip_run.hpp>

#include <cstring>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Passes over well-formed characters beyond ASCII.
inline const char* skip_wide(const char* at, const char* end) {
    while (at != end && byte_at(at) >= 0x80) {
        const int size = decode(at, end).size;
        if (size == 3) at += 3; // a branch, so that the next character need not wait for this one's size
        else if (size == 2) at += 2;
        else if (size == 4) at += 4;
        else break;
    }
    return at;
}

/// Whether a dense state loops on every character beyond ASCII.
template <class Tables>
constexpr bool loops_on_wide(int state) {
    return !Tables::bytes && Tables::one_wide_class && Tables::shape.dense > 1 &&
           Tables::rows.at[state * Tables::shape.classes + Tables::wide_classes.at[0]] == state;
}

/// Goes on from `state` by the tables, skipping runs by vectors.
template <class Tables>
AUGUR_DETAIL_APART scan_stop scan_by_table(int state, const char* at, const char* end) {
    while (state >= Tables::shape.dense) {
        if (at == end) return {state, at};
        const character next = Tables::classify(at, end);
        const int target = Tables::next(state, next.code);
        if (target == 0) return {state, at};
        state = target;
        at += next.size;
    }
    for (;;) {
        if (const int run = Tables::run_of.at[state]; run != 0) at = skip_run(Tables::runs.at[run - 1], at, end);
        if (at == end) return {state, at};
        const character next = Tables::classify(at, end);
        const int target = Tables::rows.at[state * Tables::shape.classes + next.code];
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

    AUGUR_DETAIL_INLINE bool ends_as(int its_terminal) {
        terminal = its_terminal;
        return true;
    }

    /// Takes a byte that leads to `next`. Returns false, as the token has not ended.
    AUGUR_DETAIL_INLINE bool go_on_in(int next) {
        state = next;
        ++end;
        return false;
    }
};

template <state_plan::edge Edge>
AUGUR_DETAIL_INLINE bool on_edge(int byte) {
    return static_cast<unsigned>(byte - Edge.low[0]) < static_cast<unsigned>(Edge.count[0]) ||
           (Edge.ranges > 1 && static_cast<unsigned>(byte - Edge.low[1]) < static_cast<unsigned>(Edge.count[1]));
}

/// The end of the run that a state loops on. A run of one small range, such as digits, is often very short. Then a
/// branch finds its end sooner than a vector.
template <class Tables, int State>
AUGUR_DETAIL_INLINE const char* pass_run(const char* at, const char* end) {
    static constexpr run_shape shape = state_plan_of<Tables, State>.run;
    const auto stays = [](int next) {
        if constexpr (shape.ranges == 1) return static_cast<unsigned>(next - shape.low[0]) < shape.count[0];
        else
            return next < 0x80 &&
                   Tables::rows.at[State * Tables::shape.classes + Tables::byte_classes.at[next]] == State;
    };
    if (has_vectors && end - at >= widest_tail) [[likely]] {
        if constexpr (shape.ranges == 1 && shape.count[0] <= 16) {
            if (!stays(byte_at(at))) return at;
            if (!stays(byte_at(at + 1))) return at + 1;
            at += 2;
        }
        at = skip_run(coded_run<shape>(), at, end);
        if (end - at >= widest_tail) [[likely]]
            return at;
    }
    while (at != end && stays(byte_at(at))) ++at;
    return at;
}

/// The code of one state, if the scan is in it. Returns whether the token has ended. It does not move on at an edge
/// that it has no code for.
template <class Tables, int State>
AUGUR_DETAIL_INLINE bool ends_in(quick_match& scan, const char* end) {
    constexpr const state_plan& plan = state_plan_of<Tables, State>;
    if (scan.state != State) return false;
    if constexpr (!Tables::final.at[State]) {
        if constexpr (plan.run.ranges > 0) scan.end = pass_run<Tables, State>(scan.end, end);
        if ((plan.edges > 0 || plan.others) && scan.end == end) [[unlikely]]
            return scan.ends_as(Tables::accepts.at[State]);
        [[maybe_unused]] const int byte = plan.edges > 0 || plan.others ? byte_at(scan.end) : 0;
        if constexpr (plan.edges > 0)
            if (on_edge<plan.to[0]>(byte)) return scan.go_on_in(plan.to[0].target);
        if constexpr (plan.edges > 1)
            if (on_edge<plan.to[1]>(byte)) return scan.go_on_in(plan.to[1].target);
        if constexpr (plan.edges > 2)
            if (on_edge<plan.to[2]>(byte)) return scan.go_on_in(plan.to[2].target);
        if constexpr (plan.others)
            if (byte >= 0x80 || Tables::rows.at[State * Tables::shape.classes + Tables::byte_classes.at[byte]] != 0)
                return false;
    }
    return scan.ends_as(Tables::accepts.at[State]);
}

AUGUR_DETAIL_INLINE std::uint64_t load_word(const char* from) {
    std::uint64_t word = 0;
    std::memcpy(&word, from, sizeof word);
    return word;
}

/// Scans a token of more than its first byte. The states' code stands in a row, and compilers turn the tests between
/// them into jumps. A scan that gets past the last, as by an edge back, goes on by the tables.
template <class Tables, unsigned Entries, int... Index>
AUGUR_DETAIL_INLINE quick_match scan_by_code(unsigned kind, int mode, const char* at, const char* end,
                                             std::integer_sequence<int, Index...> /*states*/) {
    constexpr const scan_plan& plan = scan_plan_of<Tables>;
    quick_match scan{static_cast<int>(kind) - first_byte::coded, 0, at + 1};
    if (Entries != 0 && static_cast<unsigned>(scan.state) < most_coded_states) {
        if ((... || ends_in<Tables, code_order_of<Tables, Entries>.states[Index]>(scan, end))) [[likely]]
            return scan;
    } else {
        if (plan.words > 0 && kind >= first_byte::word && end - at >= short_word::most) {
            const short_word& word = plan.word_list[kind - first_byte::word];
            if ((load_word(at) & load_word(word.mask)) == load_word(word.bytes)) [[likely]]
                return {word.state, Tables::accepts.at[word.state], at + word.size};
        }
        scan.state = Tables::first_states.at[mode * 0x100 + byte_at(at)];
        if (scan.state == 0) return {0, Tables::invalid, at};
    }
    const scan_stop stop = scan_by_table<Tables>(scan.state, scan.end, end);
    return {stop.state, Tables::accepts.at[stop.state], stop.at};
}

/// The last argument of `scan_by_code`.
template <class Tables, unsigned Entries>
using coded_states = std::make_integer_sequence<int, code_order_of<Tables, Entries>.size>;

/// How the token at `at` is scanned. If `PassBlanks`, `at` first moves over a run of blanks that ends before `end`.
template <class Tables, bool PassBlanks>
AUGUR_DETAIL_INLINE unsigned first_byte_kind(const char*& at, const char* end) {
    constexpr const scan_plan& plan = scan_plan_of<Tables>;
    const unsigned kind = plan.kinds[byte_at(at)];
    if constexpr (PassBlanks && plan.blank != 0) {
        if (kind != first_byte::blank || end - at < 2) return kind;
        const char* after = at + 1;
        unsigned next = plan.kinds[byte_at(after)];
        if (next == first_byte::blank) {
            // Indentation takes one comparison.
            if (*after == ' ') after = skip_run(coded_run<run_shape{1, {' '}, {1}}>(), after, end);
            else after = skip_run(coded_run<state_plan_of<Tables, plan.blank>.run>(), after, end);
            if (after == end) [[unlikely]]
                return kind;
            next = plan.kinds[byte_at(after)];
            if (next == first_byte::blank) [[unlikely]]
                return kind;
        }
        at = after;
        return next;
    } else {
        return kind;
    }
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
