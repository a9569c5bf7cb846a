// The table-driven parser. Its whole state is one stack, so it can stop and go on between any two tokens.
//
// A source gives lexemes by `next()`, and a copy of it looks ahead. A sink is told of each token by
// `shift(lexeme)` and of each mark by `mark(index, next lexeme)`; either can stop the parse with false.
#pragma once

#include <augur/lexer/lexeme.hpp>
#include <augur/parser/stack_without_marks.hpp>
#include <augur/support/compiler.hpp>
#include <augur/table/packing.hpp>

#include <cstring>
#include <type_traits>

namespace augur::detail {

enum class halt : unsigned char {
    running,
    accepted,
    rejected, ///< the current token cannot continue a sentence
    too_deep,
    refused, ///< by the sink
    starved, ///< the source needs more text
};

/// What a decision that found no way forward knows about the error ahead.
template <class Set>
struct foreseen_error {
    int distance = -1; ///< in tokens from the current one
    Set expected{};
};

template <class Tables>
class machine {
public:
    using symbol = typename Tables::symbol;
    using move = typename Tables::move;
    using view = stack_view<symbol>;
    using set = typename Tables::terminal_bits;

    /// The token at which the machine stopped.
    lexeme current;
    /// Whether `run` goes on with `current` instead of the source's next token.
    bool holding = false;

    /// Uses `size` symbols at `storage`, at least two; and the heap beyond them, if `may_grow`.
    constexpr machine(const Tables& tables, symbol* storage, std::size_t size, bool may_grow = Tables::grows)
        : tables_(tables), base_(storage), room_(size), may_grow_(may_grow) {}

    machine(const machine&) = delete;
    machine& operator=(const machine&) = delete;

    constexpr ~machine() {
        if constexpr (Tables::grows)
            if (owns_) delete[] base_;
    }

    /// Begins a match of `rule`, as if `below` other symbols were waiting under it.
    constexpr void start(int rule, std::size_t below = 0) {
        base_[0] = end_of_input;
        base_[1] = static_cast<symbol>(tables_.terminals + rule);
        size_ = before_ = depth_ = 2;
        if constexpr (mirrors) mirror_.touch(0);
        capacity_ = tables_.capacity - below;
        set_limit();
    }

    /// If `Cautious`, a token that will be rejected runs no mark and leaves the stack as it was.
    template <bool Cautious = false, class Source, class Sink>
    AUGUR_DETAIL_INLINE constexpr halt run(Source& from, Sink& sink) {
        // A small source is copied, so that it can stay in registers.
        std::conditional_t<(sizeof(Source) <= 64), Source, Source&> source = from;
        registers now{base_ + size_ - 1, nullptr, base_[size_ - 1], depth_};
        lexeme token = current;
        bool held = holding;
        holding = false;
        halt outcome = halt::running;
        do {
            now.before = held ? base_ + before_ - 1 : now.top;
            if (!held) token = source.next();
            held = false;
            outcome = admit<Cautious, Source>(token, now, sink);
            if (outcome == halt::running) outcome = take(token, now, source, sink);
        } while (outcome == halt::running);
        size_ = static_cast<std::size_t>(now.top - base_) + 1;
        before_ = outcome == halt::rejected || holding ? static_cast<std::size_t>(now.before - base_) + 1 : size_;
        depth_ = now.depth;
        current = token;
        if constexpr (sizeof(Source) <= 64) from = source;
        return outcome;
    }

    [[nodiscard]] constexpr std::size_t room() const { return room_; }
    [[nodiscard]] constexpr bool may_grow() const { return may_grow_; }

    /// Whether a whole sentence has been matched, and only the end of input is left.
    [[nodiscard]] constexpr bool complete() const { return size_ == 1; }

    /// The stack as it was before the current token. Empty derivations only move its top, so it is intact.
    [[nodiscard]] constexpr view stack() const { return {base_, before_}; }

    /// Exactly the terminals that could have come in place of the current token.
    [[nodiscard]] constexpr set expected() const {
        set found = tables_.empty_set();
        if constexpr (Tables::decides)
            if (foreseen_.distance == 0) return foreseen_.expected;
        int token = 0;
        add_expected(tables_, stack(), &token, 0, found);
        return found;
    }

    /// Takes back what a rejected token did to the stack. No mark may have run for it.
    constexpr void rewind() {
        for (; size_ < before_; ++size_) ++depth_;
        if constexpr (Tables::decides) foreseen_.distance = -1;
    }

    /// Removes the top symbol without matching it.
    constexpr int drop() {
        before_ = --size_;
        if (static_cast<int>(base_[size_]) < tables_.first_mark) --depth_;
        return static_cast<int>(base_[size_]);
    }

private:
    static constexpr bool mirrors = Tables::marked && Tables::grows && (Tables::soft || Tables::decides);

    /// What the inner loop changes.
    struct registers {
        symbol* top;
        symbol* before; ///< the top before the current token
        unsigned symbol_on_top;
        std::size_t depth;
    };

    /// Looks at a token before the stack changes.
    template <bool Cautious, class Source, class Sink>
    AUGUR_DETAIL_INLINE constexpr halt admit(lexeme& token, registers& now, Sink& sink) {
        if constexpr (Source::partial)
            if (token.terminal == Source::starved) [[unlikely]]
                return run_marks(now, sink, token) ? halt::starved : halt::refused;
        if constexpr (Tables::soft)
            if (tables_.fallback(token.terminal) != token.terminal && !takes(to_probe(now), token.terminal))
                token.terminal = tables_.fallback(token.terminal);
        if constexpr (Cautious && Tables::marked)
            if (!takes(to_probe(now), token.terminal)) return halt::rejected;
        return halt::running;
    }

    /// Moves until the token is consumed, or the machine must stop.
    template <class Source, class Sink>
    AUGUR_DETAIL_INLINE constexpr halt take(const lexeme& token, registers& now, const Source& source, Sink& sink) {
        for (;;) {
            if (!run_marks(now, sink, token)) return halt::refused;
            if constexpr (mirrors) mirror_.touch(static_cast<std::size_t>(now.top - base_));
            const move* step = &tables_.lookup(now.symbol_on_top, static_cast<unsigned>(token.terminal));
            if (step->kind == move_kind::consume) [[likely]] {
                if (!run_lead(*step, now, sink, token)) return halt::refused;
                if (!replace_top(*step, now)) return halt::too_deep;
                if constexpr (Tables::decides) foreseen_.distance -= foreseen_.distance >= 0 ? 1 : 0;
                return sink.shift(token) ? halt::running : halt::refused;
            }
            if (step->kind == move_kind::pass) {
                if (!run_lead(*step, now, sink, token)) return halt::refused;
                now.symbol_on_top = *--now.top;
                continue;
            }
            if (step->kind == move_kind::accept) return halt::accepted;
            if (step->kind == move_kind::reject) return halt::rejected;
            if constexpr (Tables::decides) {
                if (step->kind == move_kind::decide)
                    step = decide(*step, up_to(now.top), to_probe(now), token.terminal, source);
                if (step->kind == move_kind::decide) return (holding = true, halt::starved);
            }
            if (!run_lead(*step, now, sink, token)) return halt::refused;
            if (!replace_top(*step, now)) return halt::too_deep;
        }
    }

    template <class Sink>
    AUGUR_DETAIL_INLINE constexpr bool run_marks(registers& now, Sink& sink, const lexeme& token) {
        if constexpr (Tables::marked)
            while (static_cast<int>(now.symbol_on_top) >= tables_.first_mark) {
                const int index = static_cast<int>(now.symbol_on_top) - tables_.first_mark;
                now.symbol_on_top = *--now.top;
                if (!sink.mark(index, token)) return false;
            }
        return true;
    }

    template <class Sink>
    AUGUR_DETAIL_INLINE constexpr bool run_lead(const move& step, registers& now, Sink& sink, const lexeme& token) {
        if constexpr (Tables::marked) {
            now.depth += static_cast<std::size_t>(step.depth) - 1;
            if (step.lead != 0) return run_lead_marks(step, sink, token);
        }
        return true;
    }

    template <class Sink>
    AUGUR_DETAIL_APART constexpr bool run_lead_marks(const move& step, Sink& sink, lexeme token) {
        for (std::size_t i = 0; i < step.lead; ++i)
            if (!sink.mark(static_cast<int>(tables_.symbols(step)[step.count + i]) - tables_.first_mark, token))
                return false;
        return true;
    }

    AUGUR_DETAIL_INLINE constexpr bool replace_top(const move& step, registers& now) {
        const unsigned under = now.top[-1];
        if (std::is_constant_evaluated() || optimise_for_size ||
            limit_ - now.top < static_cast<std::ptrdiff_t>(Tables::longest) ||
            (Tables::marked && now.depth > capacity_)) [[unlikely]] {
            const auto size = static_cast<std::size_t>(now.top - base_) + step.count;
            if (!push_exactly(step, size, Tables::marked ? now.depth : size)) return false;
            now.top = base_ + size - 1;
        } else {
            const symbol* const from = tables_.symbols(step);
            std::memcpy(now.top, from, copy_chunk * sizeof(symbol));
            if constexpr (Tables::longest > copy_chunk)
                for (std::size_t done = copy_chunk; done < step.count; done += copy_chunk)
                    std::memcpy(now.top + done, from + done, copy_chunk * sizeof(symbol));
            now.top += static_cast<std::ptrdiff_t>(step.count) - 1;
        }
        now.symbol_on_top = step.count != 0 ? step.top : under;
        return true;
    }

    AUGUR_DETAIL_APART constexpr bool push_exactly(const move& step, std::size_t size, std::size_t depth) {
        if (depth - (step.kind == move_kind::descend ? 1 : 0) > capacity_) return false;
        if constexpr (Tables::grows)
            if (size + copy_chunk > room_ && may_grow_) grow(size - step.count, 2 * (size + copy_chunk));
        if (size > room_) return false;
        for (std::size_t i = 0; i < step.count; ++i) base_[size - step.count + i] = tables_.symbols(step)[i];
        return true;
    }

    constexpr void grow(std::size_t used, std::size_t room) {
        auto* const larger_stack = new symbol[room];
        for (std::size_t i = 0; i < used; ++i) larger_stack[i] = base_[i];
        if (owns_) delete[] base_;
        base_ = larger_stack;
        room_ = room;
        owns_ = true;
        set_limit();
    }

    constexpr void set_limit() {
        const std::size_t roomy = room_ < copy_chunk ? 0 : room_ - copy_chunk;
        limit_ = base_ + (Tables::marked ? roomy : smaller(roomy, capacity_));
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr view up_to(const symbol* top) const {
        return {base_, static_cast<std::size_t>(top - base_) + 1};
    }

    /// The stack, perhaps without its marks.
    AUGUR_DETAIL_INLINE constexpr view to_probe(const registers& now) {
        if constexpr (mirrors)
            if (up_to(now.top).size > now.depth + stack_without_marks<symbol>::few_marks && may_grow_)
                return mirror_.of(up_to(now.top), now.depth, tables_.first_mark);
        return up_to(now.top);
    }

    [[nodiscard]] constexpr bool takes(view stack, int terminal) const {
        return token_trial<Tables>(tables_, &terminal, 1).reach(stack) == 1;
    }

    /// The descent that the next tokens choose, or the decision itself if they have not come yet.
    template <class Source>
    constexpr const move* decide(const move& decision, view whole, view probed, int terminal, Source ahead) {
        int tokens[8]{terminal};
        const int count = tables_.tokens_ahead;
        for (int i = 1; i < count; ++i) {
            tokens[i] = tokens[i - 1] == end_of_input || tokens[i - 1] == tables_.terminals ? tokens[i - 1]
                                                                                            : ahead.next().terminal;
            if constexpr (Source::partial)
                if (tokens[i] == Source::starved) return &decision;
        }
        if constexpr (Tables::soft) reach_softly(tables_, probed, tokens, count);
        const move* step = &decision;
        const view rest{probed.symbols, probed.size - 1};
        int furthest = -1;
        for (int index = 0; index < static_cast<int>(decision.count) && furthest < count; ++index) {
            const int reached =
                token_trial<Tables>(tables_, tokens, count).after(tables_.descent(decision, index), rest);
            if (reached > furthest) step = &tables_.descent(decision, index);
            furthest = larger(furthest, reached);
        }
        // The descent that gets furthest finds the error at the right token, but expects too little there.
        if (furthest < count && foreseen_.distance < 0) {
            foreseen_ = {furthest, tables_.empty_set()};
            add_expected(tables_, whole, tokens, furthest, foreseen_.expected);
        }
        return step;
    }

    [[no_unique_address]] Tables tables_;
    symbol* base_;
    std::size_t room_;
    symbol* limit_ = nullptr;  ///< up to here, a push needs no check
    std::size_t capacity_ = 0; ///< the most symbols other than marks
    std::size_t size_ = 0;
    std::size_t before_ = 0;
    std::size_t depth_ = 0; ///< the symbols other than marks, kept only if there are marks
    bool may_grow_;
    bool owns_ = false;
    [[no_unique_address]] std::conditional_t<Tables::decides, foreseen_error<set>, unused<1>> foreseen_{};
    [[no_unique_address]] std::conditional_t<mirrors, stack_without_marks<symbol>, unused<0>> mirror_{};
};

/// The sink of a parse that only accepts or rejects.
struct silent_sink {
    static constexpr bool shift(const lexeme& /*token*/) { return true; }
    static constexpr bool mark(int /*index*/, const lexeme& /*next*/) { return true; }
};

} // namespace augur::detail
