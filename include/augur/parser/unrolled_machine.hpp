// The tuned machine, for the values of a small grammar. It looks up the same table and keeps the same stack. But each
// move has code of its own, which matches the terminals and runs the marks at the front of its symbols at once.
//
// It only tells whether the parse succeeded: the plain machine finds the error.
#pragma once

#include <augur/parser/compiled_rows_input.hpp>
#include <augur/table/parser_tables.hpp>

#include <cstring>
#include <utility>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Larger tables would make too much code.
template <class Tables>
inline constexpr bool unrolls =
    Tables::square && Tables::entries + Tables::marks + Tables::terminals <= 96 && !Tables::gaps && !Tables::soft &&
    !Tables::decides && scans_on_demand<typename Tables::definition>;

template <class Tables, class Sink>
class unrolled_machine {
public:
    using symbol = typename Tables::symbol;

    /// An object apart, because it grows in a function of its own, and the machine is to stay in registers.
    struct stack_room {
        symbol* base;
        symbol* end = base + Tables::in_place;
        [[no_unique_address]] std::conditional_t<Tables::grows, buffer<symbol>, unused<>> grown{};
    };

    unrolled_machine(std::string_view text, Sink& sink, stack_room& room) : reader_(text, sink), room_(room) {}

    AUGUR_DETAIL_INLINE bool run(int start) {
        registers now{reader_.begin(), room_.base + 1, static_cast<unsigned>(Tables::terminals + start)};
        room_.base[0] = end_of_input;
        for (;;) {
            const unsigned step = steps.at[now.top * Tables::columns + static_cast<unsigned>(now.next.terminal)];
            if (step == accepts) return true;
            if (!dispatch(step, now, std::make_integer_sequence<int, step_count>())) return false;
        }
    }

private:
    using reader = on_demand_reader<Tables, Sink>;
    static constexpr bool nests = growth_of<typename Tables::definition, 1>.per_level > 0;

    // A step is an index in `Tables::moves`, or matches a terminal, or runs a mark.
    static constexpr int first_match = Tables::entries + 1;
    static constexpr unsigned accepts = first_match + end_of_input;
    static constexpr int first_run = first_match + Tables::terminals;
    static constexpr int step_count = first_run + Tables::marks;

    static constexpr auto steps = [] {
        fixed_array<std::uint8_t, (Tables::first_mark + Tables::marks) * Tables::columns> all;
        for (int top = 0; top < Tables::first_mark + Tables::marks; ++top)
            for (int terminal = 0; terminal < Tables::columns; ++terminal)
                all.at[top * Tables::columns + terminal] =
                    static_cast<std::uint8_t>(top >= Tables::first_mark  ? first_run + top - Tables::first_mark
                                              : top >= Tables::terminals ? static_cast<int>(Tables::find(top, terminal))
                                              : top == terminal          ? first_match + top
                                                                         : 0);
        return all;
    }();
    /// Which steps a parse can take. The others get no code.
    static constexpr auto is_taken = [] {
        fixed_array<bool, step_count> all;
        const auto reach = [&](int top) {
            for (int terminal = 0; terminal < Tables::columns; ++terminal)
                all.at[steps.at[top * Tables::columns + terminal]] = true;
        };
        for (const int start : Tables::rule_source::get().starts) reach(Tables::terminals + start);
        for (int round = 0; round < Tables::first_mark - Tables::terminals; ++round)
            for (int step = 1; step < first_match; ++step) {
                const auto& move = Tables::moves.at[step];
                bool stacked = false;
                for (int at = move.count - 1; at >= 0 && all.at[step]; --at) {
                    const int pushed = Tables::symbols(move)[at];
                    stacked = stacked || (pushed >= Tables::terminals && pushed < Tables::first_mark);
                    if (stacked) reach(pushed);
                }
            }
        all.at[0] = all.at[accepts] = false;
        return all;
    }();

    struct registers {
        typename reader::place next;
        symbol* above; ///< where the top symbol would lie
        unsigned top;
        std::size_t depth = 2; ///< the symbols other than marks
    };

    template <int... Step>
    AUGUR_DETAIL_INLINE bool dispatch(unsigned step, registers& now, std::integer_sequence<int, Step...> /*all*/) {
        bool going = false;
        static_cast<void>((... || (is_taken.at[Step] && step == Step && ((going = take<Step>(now)) || true))));
        return going;
    }

    template <int Step>
    AUGUR_DETAIL_INLINE bool take([[maybe_unused]] registers& now) {
        if constexpr (!is_taken.at[Step]) {
            return false;
        } else if constexpr (Step >= first_match) {
            now.top = *--now.above;
            return match<Step >= first_run ? Tables::first_mark + Step - first_run : Step - first_match>(now);
        } else {
            constexpr const auto& move = Tables::moves.at[Step];
            if (!run_lead<Step>(now, std::make_integer_sequence<int, move.lead>())) return false;
            if constexpr (nests) {
                now.depth += std::size_t{move.depth} - 1;
                if (move.depth > 1 && now.depth - (move.kind == move_kind::descend ? 1 : 0) > Tables::capacity)
                    [[unlikely]]
                    return false;
            }
            if constexpr (move.kind == move_kind::consume)
                if (!reader_.template take<terminal_of(Step)>(now.next)) return false;
            return go_on<Step, move.count>(now);
        }
    }

    static consteval int terminal_of(int step) { return Tables::table::get().keys[step - 1]; }

    template <int Step, int... Index>
    AUGUR_DETAIL_INLINE bool run_lead([[maybe_unused]] registers& now, std::integer_sequence<int, Index...> /*marks*/) {
        constexpr const auto& move = Tables::moves.at[Step];
        return (... && match<Tables::symbols(move)[move.count + Index]>(now));
    }

    /// Matches the first `Left` symbols of a move from the top down, until one is a rule, and pushes the rest.
    template <int Step, int Left>
    AUGUR_DETAIL_INLINE bool go_on(registers& now) {
        constexpr const symbol* symbols = Tables::symbols(Tables::moves.at[Step]);
        if constexpr (Left == 0) {
            now.top = *--now.above;
            return true;
        } else if constexpr (constexpr int top = symbols[Left - 1];
                             top < Tables::terminals || top >= Tables::first_mark) {
            return match<top>(now) && go_on<Step, Left - 1>(now);
        } else {
            // An empty derivation needs no turn of the loop, and nothing pushed.
            if constexpr (constexpr int empty = steps.at[top * Tables::columns + Tables::terminals]; empty != 0) {
                if (steps.at[top * Tables::columns + static_cast<int>(now.next.terminal)] == empty) {
                    --now.depth;
                    return run_lead<empty>(now, std::make_integer_sequence<int, Tables::moves.at[empty].lead>()) &&
                           go_on<Step, Left - 1>(now);
                }
            }
            if constexpr (nests && Left > 1)
                if (room_.end - now.above < Left) [[unlikely]]
                    if (now.above = grow(room_, now.above); now.above == nullptr) return false;
            std::memcpy(now.above, symbols, (Left - 1) * sizeof(symbol));
            now.above += Left - 1;
            now.top = top;
            return true;
        }
    }

    template <int Symbol>
    AUGUR_DETAIL_INLINE bool match(registers& now) {
        if constexpr (Symbol >= Tables::first_mark) {
            return reader_.template mark<Symbol - Tables::first_mark>(now.next);
        } else {
            --now.depth;
            return now.next.terminal == Symbol && reader_.template take<Symbol>(now.next);
        }
    }

    AUGUR_DETAIL_COLD static symbol* grow(stack_room& room, symbol* above) {
        if constexpr (Tables::grows) {
            const auto used = static_cast<int>(above - room.base);
            buffer<symbol> larger_room(slice<symbol>{room.base, used});
            larger_room.reserve(2 * used + Tables::longest);
            room.grown = static_cast<buffer<symbol>&&>(larger_room);
            room.base = room.grown.data;
            room.end = room.base + room.grown.capacity;
            return room.base + used;
        } else {
            return above; // the room holds all that the nesting limit allows
        }
    }

    reader reader_;
    stack_room& room_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
