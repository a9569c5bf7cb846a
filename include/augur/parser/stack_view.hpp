// Looks down the parser's stack without changing it.
//
// Symbols that can be empty pile up, as the tails of `x^x^x^...` do, and so do marks. A walk past them at every token
// would take quadratic time. So the stack remembers the long stretches that walks have passed, and which symbols each
// one has.
#pragma once

#include <augur/support/buffer.hpp>

#include <cstddef>
#include <cstdint>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

class stretch_cache {
public:
    /// A shorter walk is not worth remembering.
    static constexpr int short_walk = 16;

    constexpr stretch_cache() {} // NOLINT(modernize-use-equals-default): the stretches are not to be zeroed

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool empty() const { return intact_ == 0; }

    /// The stack may change from this height up.
    AUGUR_DETAIL_INLINE constexpr void touch(std::size_t height) {
        if (height < intact_) [[unlikely]]
            intact_ = height;
    }

    /// The height of the stack without the marks and the `idle` symbols on top of `height`.
    AUGUR_DETAIL_UNLESS_DEBUG(AUGUR_DETAIL_APART)
    constexpr std::size_t pass(auto symbols, std::size_t height, int first_mark, auto idle) {
        for (int at = 0; at < count_; ++at) known_[at].high = larger(known_[at].low, smaller(known_[at].high, intact_));
        stretch passed{height, height, 0, {}};
        std::size_t steps = 0;
        for (; passed.low > 0; --passed.low, ++steps) {
            if (steps % short_walk == 0) jump(passed, idle);
            if (passed.low == 0) break;
            const int symbol = static_cast<int>(symbols[passed.low - 1]);
            if (symbol >= first_mark) continue;
            if (!idle(symbol)) break;
            passed.add(symbol);
        }
        if (steps >= short_walk && passed.kinds <= stretch::most_kinds) keep(passed);
        return passed.low;
    }

private:
    struct stretch {
        static constexpr int most_kinds = 64;

        std::size_t low, high;
        int kinds;
        int symbols[most_kinds]; ///< each once, without the marks; some may have been popped since

        [[nodiscard]] constexpr int_span list() const { return {symbols, smaller(kinds, most_kinds)}; }

        constexpr void add(int symbol) {
            if (kinds <= most_kinds && !list().has(symbol) && kinds++ < most_kinds) symbols[kinds - 1] = symbol;
        }
    };

    AUGUR_DETAIL_INLINE constexpr void jump(stretch& passed, auto idle) const {
        for (int at = 0; at < count_; ++at) {
            const stretch& other = known_[at];
            bool skips = other.low < passed.low && passed.low <= other.high;
            for (int kind = 0; skips && kind < other.kinds; ++kind) skips = idle(other.symbols[kind]);
            if (!skips) continue;
            for (const int symbol : other.list()) passed.add(symbol);
            passed.low = other.low;
            at = -1;
        }
    }

    /// It takes the place of one that it extends, or else of the shortest.
    AUGUR_DETAIL_APART constexpr void keep(const stretch& fresh) {
        int worst = count_ < most ? count_ : 0;
        for (int at = 0; at < count_; ++at) {
            const stretch& other = known_[at];
            if (other.low == fresh.low && other.high <= fresh.high && other.kinds >= fresh.kinds) {
                worst = at;
                break;
            }
            if (worst < count_ && other.high - other.low < known_[worst].high - known_[worst].low) worst = at;
        }
        known_[worst] = fresh;
        count_ = larger(count_, worst + 1);
        intact_ = larger(intact_, fresh.high);
    }

    static constexpr int most = 6;

    std::size_t intact_ = 0;
    int count_ = 0;
    stretch known_[most];
};

/// Symbols, bottom first, that may lie on top of others. `Symbols` is a pointer, or `any_symbols`.
template <class Symbols>
struct basic_stack_view {
    Symbols symbols{};
    std::size_t size = 0;
    const basic_stack_view* below = nullptr; ///< there is always one, down to the end of input, which is never passed
    stretch_cache* cache = nullptr;
    int steps = 0;

    /// Takes symbols off the view, and gives the first that is no mark. It may also pass those that are `idle`: that
    /// the caller would pass, and learn nothing from.
    AUGUR_DETAIL_INLINE constexpr int take(int first_mark, auto idle) {
        for (;;) {
            while (size == 0) *this = *below;
            if (cache != nullptr && ++steps > stretch_cache::short_walk) [[unlikely]]
                size = larger<std::size_t>(1, cache->pass(symbols, size, first_mark, idle));
            if (const int top = static_cast<int>(symbols[--size]); top < first_mark) return top;
        }
    }
};

template <class Symbol>
using stack_view = basic_stack_view<const Symbol*>;

/// Symbols of any width.
struct any_symbols {
    const std::uint8_t* narrow = nullptr;
    const std::uint16_t* middle = nullptr;
    const std::uint32_t* wide = nullptr;

    constexpr std::uint32_t operator[](std::size_t at) const {
        return narrow != nullptr ? narrow[at] : middle != nullptr ? middle[at] : wide[at];
    }
};

/// A whole stack, for the functions over a `table_view`.
struct any_stack_view : basic_stack_view<any_symbols> {
    template <class Symbol>
    constexpr any_stack_view(const stack_view<Symbol>& stack) : basic_stack_view{{}, stack.size, nullptr, stack.cache} {
        if constexpr (sizeof(Symbol) == 1) symbols.narrow = stack.symbols;
        else if constexpr (sizeof(Symbol) == 2) symbols.middle = stack.symbols;
        else symbols.wide = stack.symbols;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
