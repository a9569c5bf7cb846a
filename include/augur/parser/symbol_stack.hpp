// The machine's stack: where it lies, how it grows, and the tuned way to push onto it.
#pragma once

#include <augur/parser/stack_without_marks.hpp>
#include <augur/table/packing.hpp>

#include <cstring>
#include <type_traits>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Symbols that the tuned machine has not put on the stack yet, bottom first.
template <class Symbol>
struct waiting_symbols {
    const Symbol* symbols;
    std::size_t size;
    std::size_t depth; ///< those that are no marks
};

template <class Tables>
class symbol_stack {
public:
    using symbol = typename Tables::symbol;
    using move = typename Tables::move;
    using view = stack_view<symbol>;

    /// What the machine's loop changes. It is a local variable there, so that it can stay in registers.
    struct cursor {
        symbol* top;
        symbol* before; ///< the top before the current token
        unsigned symbol_on_top;
        std::size_t depth;

        AUGUR_DETAIL_INLINE constexpr void pop() { symbol_on_top = *--top; }
    };

    /// Uses `size` symbols at `storage`, at least two; and the heap beyond them, if `may_grow`.
    constexpr symbol_stack(symbol* storage, std::size_t size, bool may_grow)
        : base_(storage), room_(size), may_grow_(may_grow) {}
    symbol_stack(const symbol_stack&) = delete;
    symbol_stack& operator=(const symbol_stack&) = delete;
    constexpr ~symbol_stack() {
        if constexpr (Tables::grows)
            if (owns_) delete[] base_;
    }

    /// Leaves only `first` above the end of input, as if `below` other symbols were waiting under them.
    constexpr void reset(int first, std::size_t below) {
        base_[0] = end_of_input;
        base_[1] = static_cast<symbol>(first);
        size_ = before_ = depth_ = 2;
        if constexpr (hides_marks) without_marks_.touch(0);
        capacity_ = Tables::capacity - below;
        set_limit();
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr cursor open() const {
        return {base_ + size_ - 1, base_ + before_ - 1, base_[size_ - 1], depth_};
    }
    /// If the token is `undecided`, the stack before it is remembered too.
    AUGUR_DETAIL_INLINE constexpr void close(const cursor& now, bool undecided) {
        size_ = static_cast<std::size_t>(now.top - base_) + 1;
        before_ = undecided ? static_cast<std::size_t>(now.before - base_) + 1 : size_;
        depth_ = now.depth;
    }

    [[nodiscard]] constexpr std::size_t size() const { return size_; }
    [[nodiscard]] constexpr std::size_t room() const { return room_; }
    [[nodiscard]] constexpr bool may_grow() const { return may_grow_; }

    /// The stack as it was before the current token. Empty derivations only move its top, so it is intact.
    [[nodiscard]] constexpr view before_token() const { return {base_, before_}; }
    constexpr void rewind() {
        for (; size_ < before_; ++size_) ++depth_;
    }
    constexpr int drop() {
        before_ = --size_;
        if (static_cast<int>(base_[size_]) < Tables::first_mark) --depth_;
        return static_cast<int>(base_[size_]);
    }

    /// Whether `count` more symbols can be pushed.
    constexpr bool make_room(std::size_t count) {
        if constexpr (Tables::grows)
            if (size_ + count + copy_chunk > room_ && may_grow_) grow(size_, 2 * (size_ + count + copy_chunk));
        return size_ + count <= room_;
    }
    constexpr void push(symbol top) {
        if constexpr (hides_marks) without_marks_.place = 0;
        set_limit();
        if constexpr (hides_marks) without_marks_.touch(0);
        base_[size_] = top;
        before_ = ++size_;
        if (static_cast<int>(top) < Tables::first_mark) ++depth_;
    }

    /// The top may be about to change.
    AUGUR_DETAIL_INLINE constexpr void touch([[maybe_unused]] const symbol* top) {
        if constexpr (hides_marks)
            if (without_marks_.is_begun()) [[unlikely]]
                without_marks_.touch(static_cast<std::size_t>(top - base_));
    }

    // The tuned machine pushes by itself, at `above`.

    [[nodiscard]] AUGUR_DETAIL_INLINE bool has_room(const symbol* above, std::ptrdiff_t count) const {
        return limit_ - above >= count;
    }
    AUGUR_DETAIL_COLD symbol* widen(const symbol* above, std::size_t count) {
        size_ = static_cast<std::size_t>(above - base_);
        make_room(count);
        return base_ + size_;
    }

    /// Ends its turn. Returns false if there is no room for what `waits`, and then for `top`.
    AUGUR_DETAIL_APART bool put_back(const symbol* above, std::size_t depth, const waiting_symbols<symbol>* waits,
                                     symbol top) {
        const std::size_t count = waits == nullptr ? 0 : waits->size;
        size_ = before_ = static_cast<std::size_t>(above - base_);
        if (!make_room(count + 1)) return false;
        keep_copy_above(size_ + count + 1);
        for (std::size_t at = 0; at < count; ++at) base_[size_++] = waits->symbols[at];
        base_[size_] = top;
        before_ = ++size_;
        depth_ = depth + (waits == nullptr ? 0 : waits->depth);
        return true;
    }

    /// Puts the symbols of `step` in place of the top one. Returns false if that nests too deeply. The symbol under
    /// it is read early, unless the caller is `Crowded`, and has no register to spare.
    template <bool Crowded = false>
    AUGUR_DETAIL_INLINE constexpr bool replace_top(const move& step, cursor& now) {
        const unsigned under = now.top[-1];
        if (AUGUR_DETAIL_CONSTANT || optimise_for_size ||
            limit_ - now.top < static_cast<std::ptrdiff_t>(Tables::longest) ||
            (Tables::marked && now.depth > capacity_)) [[unlikely]] {
            const auto size = static_cast<std::size_t>(now.top - base_) + step.count;
            if (!push_exactly(step, size, Tables::marked ? now.depth : size)) return false;
            now.top = base_ + size - 1;
        } else {
            const symbol* const from = Tables::symbols(step);
            std::memcpy(now.top, from, copy_chunk * sizeof(symbol));
            if constexpr (Tables::longest > copy_chunk)
                for (std::size_t done = copy_chunk; done < step.count; done += copy_chunk)
                    std::memcpy(now.top + done, from + done, copy_chunk * sizeof(symbol));
            now.top += static_cast<std::ptrdiff_t>(step.count) - 1;
        }
        now.symbol_on_top = step.count != 0 ? step.top : Crowded ? *now.top : under;
        return true;
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr view up_to(const symbol* top) const {
        return {base_, static_cast<std::size_t>(top - base_) + 1};
    }

    /// The stack, perhaps without its marks.
    AUGUR_DETAIL_INLINE constexpr view to_try(const cursor& now) {
        if constexpr (hides_marks)
            if (up_to(now.top).size > now.depth + without_marks_.few_marks)
                return without_marks(up_to(now.top), now.depth);
        return up_to(now.top);
    }

private:
    static constexpr bool hides_marks =
        Tables::marked && Tables::nests && (Tables::soft || Tables::decides || Tables::guided || Tables::guarded);

    AUGUR_DETAIL_APART constexpr view without_marks(view whole, std::size_t depth) {
        auto& copy = without_marks_;
        if constexpr (Tables::grows) {
            if (may_grow_) {
                copy.heap.resize(static_cast<int>(depth), 0);
                return copy.of(whole, depth, Tables::first_mark, copy.heap.data);
            }
        }
        if (copy.place == 0 || copy.place + depth > room_) { // in the middle, so that both can grow for long
            if (whole.size + depth > room_) return whole;
            copy.place = whole.size + (room_ - whole.size - depth) / 2;
            copy.touch(0);
            set_limit();
        }
        return copy.of(whole, depth, Tables::first_mark, base_ + copy.place);
    }

    AUGUR_DETAIL_APART constexpr bool push_exactly(const move& step, std::size_t size, std::size_t depth) {
        if (depth - (step.kind == move_kind::descend ? 1 : 0) > capacity_) return false;
        if constexpr (Tables::grows)
            if (size + copy_chunk > room_ && may_grow_) grow(size - step.count, 2 * (size + copy_chunk));
        if (size > room_) return false;
        keep_copy_above(size);
        for (std::size_t i = 0; i < step.count; ++i) base_[size - step.count + i] = Tables::symbols(step)[i];
        return true;
    }

    /// Gives up the copy without marks if the stack is to grow into it.
    constexpr void keep_copy_above([[maybe_unused]] std::size_t size) {
        if constexpr (hides_marks) {
            if (without_marks_.place != 0 && size > without_marks_.place) {
                without_marks_.place = 0;
                set_limit();
            }
        }
    }

    AUGUR_DETAIL_COLD constexpr void grow(std::size_t used, std::size_t room) {
        auto* const larger_stack = new symbol[room];
        for (std::size_t i = 0; i < used; ++i) larger_stack[i] = base_[i];
        if (owns_) delete[] base_;
        base_ = larger_stack;
        room_ = room;
        owns_ = true;
        set_limit();
    }

    constexpr void set_limit() {
        std::size_t free = room_;
        if constexpr (hides_marks)
            if (without_marks_.place != 0) free = without_marks_.place;
        const std::size_t roomy = free < copy_chunk ? 0 : free - copy_chunk;
        limit_ = base_ + (Tables::marked ? roomy : smaller(roomy, capacity_));
    }

    symbol* base_;
    std::size_t room_;
    symbol* limit_ = nullptr;  ///< up to here, a push needs no check
    std::size_t capacity_ = 0; ///< the most symbols other than marks
    std::size_t size_ = 0;
    std::size_t before_ = 0;
    std::size_t depth_ = 0; ///< the symbols other than marks, kept only if there are marks
    bool may_grow_;
    bool owns_ = false;
    [[no_unique_address]] std::conditional_t<hides_marks, stack_without_marks<symbol, Tables::grows>, unused<0>>
        without_marks_{};
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
