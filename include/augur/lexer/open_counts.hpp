// What the cues of counts mean. The counting lexer and the tuned machine both steer by this.
//
// A count is believed only once that many bytes are there; each item of a list takes at least one.
#pragma once

#include <augur/automaton/lexer_tables.hpp>
#include <augur/lexer/lexeme.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A count that no text can back, and the limit where no length is open.
inline constexpr std::size_t endless_count = ~std::size_t{0};

/// The terminals of a grammar that have to do with counts.
template <class Definition>
struct count_terminals {
    static constexpr int terminals = lexer_tables<Definition>::shape.terminals;

    struct terminal_sets {
        fixed_bits<terminals> cues;
        fixed_bits<terminals> counting;
        int kinds[static_cast<unsigned>(terminals + 1)]{}; ///< of cue
        int item = 0, done = 0, leave = 0;
    };
    static constexpr terminal_sets known = [] {
        terminal_sets all;
        const terminal_table table = terminals_of<Definition>::get();
        for (int terminal = 0; terminal < terminals; ++terminal) {
            const int kind = all.kinds[terminal] = table.cue_of(terminal);
            if (kind >= 0) all.cues.add(terminal);
            if (kind >= cue::item) (kind == cue::item ? all.item : kind == cue::done ? all.done : all.leave) = terminal;
        }
        for (int i = 0; i < table.counters.size; i += 3) all.counting.add(table.counters[i + 1]);
        return all;
    }();

    /// Each has a cue, a terminal that can count for it, and the named type that reads that.
    static constexpr int counters = terminals_of<Definition>::get().counters.size / 3;
    static constexpr auto counter_parts = narrowed<int, 3 * counters>(terminals_of<Definition>::get().counters);
    static constexpr int cue_of(int counter) { return counter_parts.at[3 * counter]; }
    AUGUR_DETAIL_INLINE static constexpr int terminal_of(int counter) { return counter_parts.at[3 * counter + 1]; }

    /// What `token` counts for the cue that opens after it.
    template <int Cue, int Counter = 0>
    AUGUR_DETAIL_INLINE static constexpr std::size_t count_for([[maybe_unused]] const lexeme& token) {
        if constexpr (Counter == counters) {
            return endless_count;
        } else {
            if constexpr (cue_of(Counter) == Cue)
                if (token.terminal == terminal_of(Counter))
                    return static_cast<std::size_t>(
                        named_type<Definition, counter_parts.at[3 * Counter + 2]>::count(token.text()));
            return count_for<Cue, Counter + 1>(token);
        }
    }
};

/// For each open list the items that are left outside it, and for each open length the limit outside it.
template <class Definition>
class outer_counts {
    static constexpr bool grows = Definition::options.value_slots == 0;
    static constexpr std::size_t in_place = grows ? 32 : larger<std::size_t>(Definition::options.value_slots, 16);

public:
    /// The parser's own limit comes first, unless the heap may not be used.
    static constexpr std::size_t most = grows ? endless_count : in_place;

    AUGUR_DETAIL_INLINE constexpr bool push(std::size_t number) {
        if (depth_ < in_place) [[likely]]
            near_[depth_] = number;
        else if constexpr (grows) push_deeper(number);
        else return false;
        ++depth_;
        return true;
    }

    AUGUR_DETAIL_INLINE constexpr std::size_t pop() {
        --depth_;
        if constexpr (grows)
            if (depth_ >= in_place) [[unlikely]]
                return deeper_.data[--deeper_.size];
        return near_[depth_];
    }

private:
    AUGUR_DETAIL_APART constexpr void push_deeper(std::size_t number) { deeper_.push(number); }

    std::size_t depth_ = 0;
    std::size_t near_[in_place]{};
    [[no_unique_address]] std::conditional_t<grows, buffer<std::size_t>, unused<>> deeper_{};
};

enum class count_outcome : unsigned char { done, short_of_count, too_deep };

/// The innermost counts. They stand apart from the outer ones, so that they can stay in registers.
struct inner_counts {
    std::size_t items = 0; ///< that are left in the list

    /// Does what a cue of some `kind` stands for, at `offset`, where `left` bytes follow. One that opens something has
    /// a `count`. `limit` is the offset at which the innermost length ends.
    AUGUR_DETAIL_INLINE constexpr count_outcome follow(int kind, std::size_t count, std::size_t offset,
                                                       std::size_t left, std::size_t& limit, auto& outer) {
        if (cue::opens(kind) && count > left) return count_outcome::short_of_count;
        if ((kind == cue::list || kind == cue::enter) && !outer.push(kind == cue::list ? items : limit))
            return count_outcome::too_deep;
        if (kind == cue::list) items = count;
        if (kind == cue::enter) limit = offset + count;
        if (kind == cue::item) --items;
        if (kind == cue::done) items = outer.pop();
        if (kind == cue::leave) limit = outer.pop();
        return count_outcome::done;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
