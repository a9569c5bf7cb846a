// Code that finds the end of one terminal, where no other candidate begins with the same byte.
#pragma once

#include <augur/automaton/lone_automaton.hpp>
#include <augur/lexer/tuned/state_code.hpp>

#include <cstring>
#include <utility>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// What the code for a terminal does.
struct scan_code {
    bool coded = false;    ///< whether there is such code
    bool certain = false;  ///< whether it cannot fail
    bool decisive = false; ///< whether there is no match where it fails
    bool single = false;   ///< whether the terminal is one byte of a class
    bool run = false;      ///< whether it is such a class, repeated
    bool digits = false;   ///< whether it is `[0-9]+`
    bool loops = false;    ///< whether its code has a loop, which makes it long
    int literal = 0;       ///< its size, if it is one
};

template <class Definition>
inline constexpr bool has_lexer_state =
    lexer_tables<Definition>::shape.newline >= 0 || lexer_tables<Definition>::shape.effects ||
    lexer_tables<Definition>::shape.modes > 1;

/// Whether the lexer's layout or mode decides what comes after a terminal.
constexpr bool leaves_lexer_state(const terminal_table& terminals, int terminal) {
    const int kind = terminals.kind(terminal);
    return kind == form::newline || kind == form::indent || kind == form::dedent || terminals.mode(terminal) != 0 ||
           terminals.effects[terminal] != mode_change::none;
}

template <class Definition>
struct terminal_scanner {
    /// What the kind of a terminal tells: the size of a literal, 0 if it takes an automaton, and -1 for no code.
    static constexpr auto sizes = [] {
        const terminal_table terminals = terminals_of<Definition>::get();
        fixed_array<int, lexer_tables<Definition>::invalid> all;
        for (int terminal = 0; terminal < terminals.size(); ++terminal) {
            const int kind = terminals.kind(terminal);
            const bool for_lexer = terminals.adjacent(terminal) || terminals.joining[terminal] != 0 ||
                                   terminals.bases[terminal] != terminal || leaves_lexer_state(terminals, terminal);
            all.at[terminal] = for_lexer                                         ? -1
                               : kind == form::literal                           ? terminals.text(terminal).size
                               : kind == form::caseless || kind == form::pattern ? 0
                                                                                 : -1;
        }
        return all;
    }();

    template <int Terminal>
    static constexpr scan_code kind = [] {
        if constexpr (constexpr int size = sizes.at[Terminal]; size != 0) {
            return scan_code{size > 0, size == 1, size > 0, size == 1, false, false, false, larger(size, 0)};
        } else {
            constexpr const lone_automaton& own = lone_automaton_of<Definition, Terminal>;
            constexpr bool plain = own.states == 2 && own.straight == 1 && own.certain && own.at[1].edges == 0;
            constexpr bool run = plain && own.at[0].on[0] == own.at[1].stays && !own.at[1].stays.has(all_wide);
            return scan_code{own.states > 0,
                             own.states > 0 && own.certain,
                             own.states > 0 && own.decisive,
                             plain && own.at[1].stays == byte_set(),
                             run,
                             run && own.at[1].stays == byte_span('0', '9' + 1),
                             own.loops};
        }
    }();

    template <int Terminal>
    static constexpr bool leaves_state = [] {
        if constexpr (has_lexer_state<Definition>) return leaves_lexer_state(terminals_of<Definition>::get(), Terminal);
        else return false;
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
        constexpr const byte_state& own = lone_automaton_of<Definition, Terminal>.at[State];
        if (state != State) return false;
        if (moves_on<lone_automaton_of<Definition, Terminal>, State>(state, at, end)) return false;
        if (!own.accepts || (own.unsure && at != end && byte_at(at) >= 0x80)) at = nullptr;
        return true;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
