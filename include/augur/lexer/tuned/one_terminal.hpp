// Code that finds the end of one terminal, where no other candidate begins with the same byte.
#pragma once

#include <augur/automaton/lone_automaton.hpp>
#include <augur/lexer/tuned/coded_states.hpp>

#include <cstring>
#include <utility>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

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

/// What the code for a terminal does.
struct lone_kind {
    bool coded = false;    ///< whether there is such code
    bool certain = false;  ///< whether it cannot fail
    bool decisive = false; ///< whether there is no match where it fails
    bool single = false;   ///< whether the terminal is one byte of a class
    bool run = false;      ///< whether it is such a class, repeated
    bool digits = false;   ///< whether it is `[0-9]+`
    int literal = 0;       ///< its size, if it is one
};

template <class Definition>
struct lone_scanner {
    /// What the kind of a terminal tells: the size of a literal, 0 if it takes an automaton, and -1 for no code.
    static constexpr auto sizes = [] {
        const terminal_table terminals = terminals_of<Definition>::get();
        fixed_array<int, lexer_tables<Definition>::invalid> all;
        for (int terminal = 0; terminal < terminals.size(); ++terminal) {
            const int kind = terminals.kind(terminal);
            all.at[terminal] = terminals.glued(terminal)                         ? -1
                               : kind == form::literal                           ? terminals.text(terminal).size
                               : kind == form::caseless || kind == form::pattern ? 0
                                                                                 : -1;
        }
        return all;
    }();

    template <int Terminal>
    static constexpr lone_kind kind = [] {
        if constexpr (constexpr int size = sizes.at[Terminal]; size != 0) {
            return lone_kind{size > 0, size == 1, size > 0, size == 1, false, false, larger(size, 0)};
        } else {
            constexpr const lone_automaton& own = lone_automaton_of<Definition, Terminal>;
            constexpr bool plain = own.states == 2 && own.straight == 1 && own.certain && own.at[1].edges == 0;
            constexpr bool run = plain && own.at[0].on[0] == own.at[1].stays && !own.at[1].stays.has(all_wide);
            return lone_kind{own.states > 0,
                             own.states > 0 && own.certain,
                             own.states > 0 && own.decisive,
                             plain && own.at[1].stays == byte_set(),
                             run,
                             run && own.at[1].stays == byte_span('0', '9' + 1)};
        }
    }();

    /// The end of `Terminal`, which the byte at `at` can begin; or null if the common automaton must find out.
    template <int Terminal>
    AUGUR_DETAIL_INLINE static const char* scan(const char* at, [[maybe_unused]] const char* end) {
        if constexpr (constexpr int size = kind<Terminal>.literal; size == 1) {
            return at + 1;
        } else if constexpr (size > 1) {
            static constexpr auto text = narrowed<char, size>(terminals_of<Definition>::get().text(Terminal));
            return end - at >= size && std::memcmp(at, text.at, size) == 0 ? at + size : nullptr;
        } else {
            return follow<Terminal>(
                at, end, std::make_integer_sequence<int, automaton<Terminal>.straight>(),
                std::make_integer_sequence<int, automaton<Terminal>.states - automaton<Terminal>.reentered>());
        }
    }

    /// The end of `[0-9]+`. It adds up the digits on the way.
    AUGUR_DETAIL_INLINE static const char* scan_digits(const char* at, const char* end, std::size_t& sum) {
        sum = static_cast<unsigned>(byte_at(at) - '0');
        for (std::size_t digit = 0; ++at != end && (digit = static_cast<unsigned char>(*at) - std::size_t{'0'}) < 10;)
            sum = sum * 10 + digit;
        return at;
    }

private:
    template <int Terminal>
    static constexpr const lone_automaton& automaton = lone_automaton_of<Definition, Terminal>;

    /// The states' code stands in a row, and compilers turn the tests between them into jumps.
    template <int Terminal, int... Straight, int... Later>
    AUGUR_DETAIL_INLINE static const char* follow(const char* at, const char* end,
                                                  std::integer_sequence<int, Straight...> /*first states*/,
                                                  std::integer_sequence<int, Later...> /*other states*/) {
        constexpr const lone_automaton& own = lone_automaton_of<Definition, Terminal>;
        if (own.straight > 1 && end - at < own.straight) return nullptr;
        if (!(... && (Straight == 0 || is_among<own.at[Straight].on[0]>(at + Straight)))) return nullptr;
        at += own.straight;
        int state = own.straight;
        while (!(... || ends_in<Terminal, own.reentered + Later>(state, at, end))) {}
        return at;
    }

    template <int Terminal, int State>
    AUGUR_DETAIL_INLINE static bool ends_in(int& state, const char*& at, [[maybe_unused]] const char* end) {
        constexpr const lone_state& own = lone_automaton_of<Definition, Terminal>.at[State];
        if (state != State) return false;
        if constexpr (own.stays != byte_set()) at = pass_members<own.stays>(at, end);
        if constexpr (own.edges > 0)
            if (at != end && takes_edge<Terminal, State, 0>(state, at)) return false;
        if (!own.accepts || (own.unsure && at != end && byte_at(at) >= 0x80)) at = nullptr;
        return true;
    }

    template <int Terminal, int State, int Edge>
    AUGUR_DETAIL_INLINE static bool takes_edge(int& state, const char*& at) {
        constexpr const lone_state& own = lone_automaton_of<Definition, Terminal>.at[State];
        if (is_among<own.on[Edge]>(at)) {
            state = own.to[Edge];
            ++at;
            return true;
        }
        if constexpr (Edge + 1 < own.edges) return takes_edge<Terminal, State, Edge + 1>(state, at);
        else return false;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
