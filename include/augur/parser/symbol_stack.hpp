// The machine's stack: where it lies, how it grows, and the quick way to push onto it.
#pragma once

#include <augur/parser/stack_view.hpp>
#include <augur/table/parser_tables.hpp>

#include <cstring>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Where a stack begins, and how it can get more room.
template <class Symbol>
struct stack_room {
    Symbol* symbols = nullptr;
    std::size_t size = 0;
    std::size_t most = 0; ///< what it may grow to
    /// Gives a block for `count` symbols, or none for 0, and frees `old`. It is null where the heap is not to be used,
    /// or even linked.
    Symbol* (*exchange)(Symbol* old, std::size_t count) = nullptr;
};

template <class Symbol>
constexpr Symbol* exchange_on_heap(Symbol* old, std::size_t count) {
    delete[] old;
    return count == 0 ? nullptr : new Symbol[count];
}

/// The default room, on the call stack. It is not initialised, so a function that is not inlined takes the end of the
/// stack as no pointer to const: GCC would take that for a read, and warn.
template <class Tables, std::size_t Size = Tables::in_place>
struct own_stack {
    using symbol = typename Tables::symbol;

    symbol symbols[Size];

    constexpr own_stack() {} // NOLINT(modernize-use-equals-default)

    template <bool Heap = true>
    AUGUR_DETAIL_INLINE constexpr stack_room<symbol> room() {
        if constexpr (Heap && Tables::grows) return {symbols, Size, Tables::most_room, &exchange_on_heap<symbol>};
        else return {symbols, Size, Tables::most_room};
    }
};

/// Symbols that the tuned machine has not put on the stack yet, bottom first.
template <class Symbol>
struct waiting_symbols {
    const Symbol* symbols;
    std::size_t size;
    std::size_t depth; ///< those that are no marks
};

/// What the machine's loop changes. It is a local variable there, so that it can stay in registers.
template <class Symbol>
struct stack_cursor {
    Symbol* top;
    Symbol* before; ///< the top before the current token
    unsigned symbol_on_top;
    std::size_t depth;

    AUGUR_DETAIL_INLINE constexpr void pop() { symbol_on_top = *--top; }
};

template <parse_tables Tables>
class symbol_stack {
public:
    using symbol = typename Tables::symbol;
    using move = typename Tables::move;
    using view = stack_view<symbol>;
    using cursor = stack_cursor<symbol>;

    [[no_unique_address]] Tables tables;

    /// The room has at least two symbols.
    AUGUR_DETAIL_INLINE constexpr symbol_stack(const Tables& its_tables, stack_room<symbol> room)
        : tables(its_tables), room_(room) {}

    symbol_stack(const symbol_stack&) = delete;
    symbol_stack& operator=(const symbol_stack&) = delete;

    AUGUR_DETAIL_INLINE constexpr ~symbol_stack() {
        if constexpr (Tables::grows)
            if (owned_ != nullptr) room_.exchange(owned_, 0);
    }

    /// Leaves only `first` above the end of input.
    AUGUR_DETAIL_INLINE constexpr void reset(int first) {
        room_.symbols[0] = end_of_input;
        room_.symbols[1] = static_cast<symbol>(first);
        size_ = before_ = depth_ = 2;
        touch(room_.symbols);
        set_limit();
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr cursor open() const {
        return {room_.symbols + size_ - 1, room_.symbols + before_ - 1, room_.symbols[size_ - 1], depth_};
    }

    /// If the token is `undecided`, the stack before it is remembered too.
    AUGUR_DETAIL_INLINE constexpr void close(const cursor& now, bool undecided) {
        size_ = height_of(now.top) + 1;
        before_ = undecided ? height_of(now.before) + 1 : size_;
        depth_ = now.depth;
    }

    [[nodiscard]] constexpr std::size_t size() const { return size_; }
    [[nodiscard]] constexpr const stack_room<symbol>& room() const { return room_; }

    /// The stack as it was before the current token. Empty derivations only move its top, so it is intact.
    [[nodiscard]] constexpr view before_token() const { return {room_.symbols, before_}; }

    /// The stack up to `top`. A search of it is quick if the machine has `touch`ed all that it has changed.
    template <bool Touched = Tables::is_walked>
    AUGUR_DETAIL_INLINE constexpr view up_to(const symbol* top) {
        if constexpr (Touched && Tables::nests) return {room_.symbols, height_of(top) + 1, nullptr, &stretches_};
        else return {room_.symbols, height_of(top) + 1};
    }

    /// The symbol at `top` may be about to change.
    template <bool Touched = true>
    AUGUR_DETAIL_INLINE constexpr void touch([[maybe_unused]] const symbol* top) {
        if constexpr (Touched && Tables::nests)
            if (!stretches_.empty()) [[unlikely]]
                stretches_.touch(height_of(top));
    }

    constexpr void rewind() {
        for (; size_ < before_; ++size_) ++depth_;
    }

    constexpr int drop() {
        before_ = --size_;
        touch(room_.symbols + size_);
        const int dropped = static_cast<int>(room_.symbols[size_]);
        if (dropped < tables.first_mark) --depth_;
        return dropped;
    }

    /// Puts symbols on the stack, the last on top. Returns false if there is no room for them.
    constexpr bool push(int_span symbols) {
        if (!make_room(size_, size_ + static_cast<std::size_t>(symbols.size))) return false;
        for (const int each : symbols) {
            room_.symbols[size_++] = static_cast<symbol>(each);
            if (each < tables.first_mark) ++depth_;
        }
        before_ = size_;
        return true;
    }

    /// Puts the symbols of `step` in place of the top one. Returns false if that nests too deeply. The symbol under
    /// it is read early, unless the caller is `Crowded`, and has no register to spare.
    template <bool Crowded = false>
    AUGUR_DETAIL_INLINE constexpr bool replace_top(const move& step, cursor& now) {
        const unsigned under = now.top[-1];
        if (AUGUR_DETAIL_CONSTANT || optimise_for_size ||
            limit_ - now.top < static_cast<std::ptrdiff_t>(tables.longest) ||
            (Tables::marked && now.depth > tables.capacity)) [[unlikely]] {
            const std::size_t size = height_of(now.top) + step.count;
            if (!push_exactly(step, size, Tables::marked ? now.depth : size)) return false;
            now.top = room_.symbols + size - 1;
        } else {
            const symbol* const from = tables.symbols(step);
            std::memcpy(now.top, from, copy_chunk * sizeof(symbol));
            if (tables.longest > copy_chunk)
                for (std::size_t done = copy_chunk; done < step.count; done += copy_chunk)
                    std::memcpy(now.top + done, from + done, copy_chunk * sizeof(symbol));
            now.top += static_cast<std::ptrdiff_t>(step.count) - 1;
        }
        now.symbol_on_top = step.count != 0 ? step.top : Crowded ? *now.top : under;
        return true;
    }

    /// Whether the next token may need more room than there is, and only the caller can give it.
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool is_cramped(const cursor& now) const {
        return !has_room(now.top, Tables::most_per_token) && room_.size < room_.most && room_.exchange == nullptr;
    }

    /// Goes on in another room, which is no smaller.
    constexpr void move_to(stack_room<symbol> other, std::size_t used) {
        for (std::size_t at = 0; at < used; ++at) other.symbols[at] = room_.symbols[at];
        room_ = other;
        set_limit();
    }

    // The tuned machine pushes by itself, at `above`.

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool has_room(const symbol* above, std::size_t count) const {
        return limit_ - above >= static_cast<std::ptrdiff_t>(count);
    }

    /// Tries to make room for `count` more. Gives where `above` then is.
    AUGUR_DETAIL_COLD symbol* grow_at(symbol* above, std::size_t count) {
        const std::size_t height = height_of(above);
        make_room(height, height + count);
        return room_.symbols + height;
    }

    /// Ends its turn. Returns false if there is no room for what `waits`, and then for `top`.
    AUGUR_DETAIL_APART bool put_back(symbol* above, std::size_t depth, const waiting_symbols<symbol>* waits,
                                     symbol top) {
        const std::size_t count = waits == nullptr ? 0 : waits->size;
        size_ = before_ = height_of(above);
        if (!make_room(size_, size_ + count + 1)) return false;
        for (std::size_t at = 0; at < count; ++at) room_.symbols[size_++] = waits->symbols[at];
        room_.symbols[size_] = top;
        before_ = ++size_;
        depth_ = depth + (waits == nullptr ? 0 : waits->depth);
        return true;
    }

    /// Grows, if it can, until `count` more symbols fit.
    constexpr bool reserve(std::size_t count) {
        return has_room(room_.symbols + size_, count) ||
               (make_room(larger(size_, before_), size_ + count) && has_room(room_.symbols + size_, count));
    }

private:
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr std::size_t height_of(const symbol* place) const {
        return static_cast<std::size_t>(place - room_.symbols);
    }

    AUGUR_DETAIL_APART constexpr bool push_exactly(const move& step, std::size_t size, std::size_t depth) {
        if (depth - (step.kind == move_kind::descend ? 1 : 0) > tables.capacity) return false;
        if (!make_room(size - step.count, size)) return false;
        for (std::size_t i = 0; i < step.count; ++i) room_.symbols[size - step.count + i] = tables.symbols(step)[i];
        return true;
    }

    /// Whether there can be `size` symbols. The first `used` are kept.
    constexpr bool make_room([[maybe_unused]] std::size_t used, std::size_t size) {
        if constexpr (Tables::grows)
            if (size + copy_chunk > room_.size && room_.size < room_.most && room_.exchange != nullptr)
                grow(used, smaller(2 * (size + copy_chunk), room_.most));
        return size <= room_.size;
    }

    AUGUR_DETAIL_COLD constexpr void grow(std::size_t used, std::size_t size) {
        move_to({room_.exchange(nullptr, size), size, room_.most, room_.exchange}, used);
        room_.exchange(owned_, 0);
        owned_ = room_.symbols;
    }

    AUGUR_DETAIL_INLINE constexpr void set_limit() {
        const std::size_t roomy = room_.size < copy_chunk ? 0 : room_.size - copy_chunk;
        limit_ = room_.symbols + (Tables::marked ? roomy : smaller<std::size_t>(roomy, tables.capacity));
    }

    stack_room<symbol> room_;
    symbol* limit_ = nullptr; ///< up to here, a push needs no check
    symbol* owned_ = nullptr;
    std::size_t size_ = 0;
    std::size_t before_ = 0;
    std::size_t depth_ = 0; ///< the symbols other than marks, kept only if there are marks
    [[no_unique_address]] std::conditional_t<Tables::nests, stretch_cache, unused<>> stretches_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
