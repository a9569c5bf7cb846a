// The code for one state of an automaton. The common scanner and those of single terminals are made of it.
#pragma once

#include <augur/automaton/byte_state.hpp>
#include <augur/lexer/tuned/skip_run.hpp>
#include <augur/support/utf8.hpp>

#include <bit>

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

/// The first ranges of the members below `end`, and how many there are in all.
constexpr run_shape ranges_of(const byte_set& set, int end) {
    run_shape shape;
    std::uint32_t carry = 0;
    for (int word = 0, begin = 0; word <= end / 32; ++word) {
        const std::uint32_t bits = word < end / 32 ? set.words[word] : 0;
        for (std::uint32_t changes = bits ^ (bits << 1U | carry); changes != 0; changes &= changes - 1) {
            const int bit = std::countr_zero(changes);
            if ((bits >> bit & 1U) != 0) {
                begin = 32 * word + bit;
            } else if (shape.ranges++ < run_ranges) {
                shape.low[shape.ranges - 1] = begin;
                shape.count[shape.ranges - 1] = 32 * word + bit - begin;
            }
        }
        carry = bits >> 31U;
    }
    return shape;
}

template <byte_set Set>
inline constexpr auto byte_flags = [] {
    fixed_array<bool, 0x100> all;
    for (int part = 0; part < 8; ++part)
        for (std::uint32_t bits = Set.words[part]; bits != 0; bits &= bits - 1)
            all.at[32 * part + std::countr_zero(bits)] = true;
    return all;
}();

template <byte_set Set>
AUGUR_DETAIL_INLINE bool is_among([[maybe_unused]] const char* at) {
    constexpr run_shape shape = ranges_of(Set, 0x100);
    if constexpr (shape.ranges > 1) return byte_flags<Set>.at[byte_at(at)];
    else if constexpr (shape.ranges == 0) return false;
    else return static_cast<unsigned>(byte_at(at) - shape.low[0]) < static_cast<unsigned>(shape.count[0]);
}

/// The end of a run of members.
template <byte_set Set>
AUGUR_DETAIL_INLINE const char* pass_members(const char* at, const char* end) {
    constexpr run_shape ascii = ranges_of(Set, 0x80);
    constexpr bool only_ascii = !Set.overlaps(byte_span(0x80, all_wide + 1));
    if constexpr (Set.size() <= 16) { // such a run is often very short, and a branch then finds its end sooner
        if (at == end || !is_among<Set>(at)) return at;
        if (++at == end || !is_among<Set>(at)) return at;
    }
    for (;;) {
        if constexpr (has_vectors && ascii.ranges > 0 && ascii.ranges <= run_ranges) {
            at = skip_run(coded_run<ascii>(), at, end);
            if (end - at >= widest_tail && (only_ascii || byte_at(at) < 0x80)) [[likely]]
                return at;
        } else if constexpr (!Set.has(all_wide)) {
            for (; end - at >= 4; at += 4) {
                if (!is_among<Set>(at)) return at;
                if (!is_among<Set>(at + 1)) return at + 1;
                if (!is_among<Set>(at + 2)) return at + 2;
                if (!is_among<Set>(at + 3)) return at + 3;
            }
        }
        if constexpr (Set.has(all_wide)) {
            const char* const from = at;
            at = at != end && is_among<Set>(at) ? at + 1 : skip_wide(at, end);
            if (at == from) return at;
        } else {
            while (at != end && is_among<Set>(at)) ++at;
            return at;
        }
    }
}

template <byte_set Set>
AUGUR_DETAIL_APART AUGUR_DETAIL_PURE const char* pass_members_apart(const char* at, const char* end) {
    return pass_members<Set>(at, end);
}

/// The same for a run of blanks that has begun. Indentation takes one comparison for each vector.
template <byte_set Set>
AUGUR_DETAIL_INLINE const char* pass_blanks(const char* at, const char* end) {
    if constexpr (has_vectors && Set.has(' ')) at = skip_run(coded_run<run_shape{1, {' '}, {1}}>(), at, end);
    return at != end && is_among<Set>(at) ? pass_members_apart<Set>(at + 1, end) : at;
}

template <const auto& Automaton, int State, int Edge = 0>
AUGUR_DETAIL_INLINE bool takes_edge(int& state, const char*& at) {
    constexpr int target = Automaton.at[State].to[Edge];
    if (is_among<Automaton.at[State].on[Edge]>(at)) {
        state = target;
        ++at;
        return true;
    }
    if constexpr (Edge + 1 < Automaton.at[State].edges) return takes_edge<Automaton, State, Edge + 1>(state, at);
    else return false;
}

/// Passes what `State` loops on, and tells whether an edge has then led to another `state`.
template <const auto& Automaton, int State>
AUGUR_DETAIL_INLINE bool moves_on([[maybe_unused]] int& state, [[maybe_unused]] const char*& at,
                                  [[maybe_unused]] const char* end) {
    if constexpr (Automaton.at[State].stays != byte_set()) at = pass_members<Automaton.at[State].stays>(at, end);
    if constexpr (Automaton.at[State].edges > 0) return at != end && takes_edge<Automaton, State>(state, at);
    else return false;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
