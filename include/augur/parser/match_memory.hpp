// What the failed attempts of a search have found, so that a later one need not go the same way again.
//
// A symbol is *solid* if it cannot be empty. While the top solid symbol is not complete, nothing below it matters. So
// what the symbols from there up do at a place is kept: they fail, or lead to another place and leave some that can be
// empty. With `lookahead`, it takes as many solid symbols as tokens are looked at.
#pragma once

#include <augur/lexer/layout.hpp>
#include <augur/parser/token_trial.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Tables>
class match_memory {
public:
    using symbol = typename Tables::symbol;
    using view = stack_view<symbol>;
    using place = place_in<typename Tables::definition>;

    enum class fate : unsigned char { unknown, failed, passed };

    /// Its members have no defaults, so that spare room for more is never touched.
    struct outcome {
        std::size_t end;
        int rest; ///< the number of the symbols that are left
        bool after_skip;
        fate is;
    };

    /// Whether a symbol can be empty, if it is `open` that all guards hold.
    AUGUR_DETAIL_INLINE static constexpr bool passes(unsigned each, [[maybe_unused]] bool open) {
        if (static_cast<int>(each) >= Tables::first_mark) return true;
        if constexpr (Tables::guarded)
            if (open) return Tables::guarding(each).passes;
        const auto& step = Tables::lookup(each, Tables::terminals);
        return step.kind == move_kind::pass && step.lead == 0;
    }

    [[nodiscard]] constexpr bool may_know(std::size_t offset) const { return offset < beyond_; }
    [[nodiscard]] constexpr int_span rest_of(const outcome& known) const { return rests_[known.rest]; }
    [[nodiscard]] static constexpr place end_of(const outcome& known, const place& start) {
        return {known.end, known.after_skip, {}, start.modes};
    }

    /// Notes a stack between two tokens, and gives the index of the lowest symbol that matters; or 0. Those below
    /// `unchanged` are as they were at the last call.
    constexpr std::size_t note(view stack, std::size_t unchanged, const place& here) {
        solids_.size =
            static_cast<int>(larger<std::size_t>(1, smaller(unchanged, static_cast<std::size_t>(solids_.size))) - 1);
        if (solids_.size == 0) solids_.push(0);
        for (int at = solids_.size; at < static_cast<int>(stack.size); ++at)
            solids_.push(passes(stack.symbols[at], true) ? solids_.back() : at);
        int base = solids_.back();
        for (int count = 1; count < (Tables::decides ? Tables::tokens_ahead : 1) && base > 0; ++count)
            base = solids_[base - 1];
        while (open_.size > 0 && open_.back().base > base) close(open_.pop(), stack, here);
        return static_cast<std::size_t>(base);
    }

    /// How the symbols from `base` up have fared here. If that is not known, it will be.
    constexpr const outcome* recall(view stack, std::size_t base, const place& here) {
        if (stack.size - base > longest) return nullptr;
        key_.size = 0;
        for (const int part : {high_half(here.offset), int{here.modes.depth}}) key_.push(part);
        if constexpr (requires { here.modes.innermost; })
            for (const unsigned char mode : here.modes.innermost) key_.push(mode);
        add_symbols(stack, base);
        key_.push(low_half(here.offset)); // last, so that near places hash to near memory
        const int index = questions_.intern(key_);
        if (index == outcomes_.size) outcomes_.push({});
        if (outcomes_[index].is != fate::unknown) return &outcomes_[index];
        open_.push({index, static_cast<int>(base), here.offset, here.modes});
        beyond_ = larger(beyond_, here.offset + 1);
        return nullptr;
    }

    /// The attempt can go no further.
    constexpr void fail() {
        while (open_.size > 0) outcomes_[open_.pop().question].is = fate::failed;
        solids_.size = 0;
    }

    /// Nothing before `offset` will be asked about again.
    constexpr void forget_before(std::size_t offset) {
        if (offset >= beyond_ && outcomes_.size > 0) *this = {};
    }

private:
    /// More symbols than these are not kept.
    static constexpr std::size_t longest = 32;

    struct open_question {
        int question;
        int base;
        std::size_t start;
        [[no_unique_address]] decltype(place::modes) modes;
    };

    constexpr void add_symbols(view stack, std::size_t base) {
        for (std::size_t at = base; at < stack.size; ++at) key_.push(static_cast<int>(stack.symbols[at]));
    }

    constexpr void close(const open_question& asked, view stack, const place& here) {
        const auto base = static_cast<std::size_t>(asked.base);
        if (stack.size - base > longest || here.modes != asked.modes || here.offset == asked.start) return;
        key_.size = 0;
        add_symbols(stack, base);
        outcomes_[asked.question] = {here.offset, rests_.intern(key_), here.after_skip, fate::passed};
    }

    list_set questions_;
    buffer<outcome> outcomes_;
    list_set rests_;
    buffer<open_question> open_;
    ints solids_; ///< for each index of the stack, that of the nearest solid symbol at or below it
    ints key_;
    std::size_t beyond_ = 0;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
