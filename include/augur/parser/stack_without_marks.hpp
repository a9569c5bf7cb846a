// A copy of a parser's stack without its marks.
//
// A right-recursive list leaves a mark on the stack for each item. A trial that walked over them at every token, as
// those for lookahead and soft keywords can, would take quadratic time.
#pragma once

#include <augur/parser/token_trial.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Symbol, bool Grows>
class stack_without_marks {
public:
    /// With no more marks than this, the stack itself will do.
    static constexpr std::size_t few_marks = 256;

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool is_begun() const { return intact_ != 0; }

    /// The stack may change from this position on.
    AUGUR_DETAIL_INLINE constexpr void touch(std::size_t position) { intact_ = smaller(intact_, position); }

    /// Copies what has changed to `copy`. `depth` is the number of symbols that are no marks.
    constexpr stack_view<Symbol> of(stack_view<Symbol> stack, std::size_t depth, int first_mark, Symbol* copy) {
        for (std::size_t from = stack.size, to = depth; from > intact_; --from)
            if (static_cast<int>(stack.symbols[from - 1]) < first_mark) copy[--to] = stack.symbols[from - 1];
        intact_ = stack.size;
        return {copy, depth};
    }

    /// Where the copy lies in the unused room of a stack that cannot grow, or 0.
    std::size_t place = 0;
    /// The copy of one that can.
    [[no_unique_address]] std::conditional_t<Grows, buffer<Symbol>, unused<>> heap{};

private:
    std::size_t intact_ = 0;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
