// The table-driven parser. Its whole state is one stack, so it can stop and go on between any two tokens.
//
// A source gives lexemes by `next()`, and a copy of it looks ahead. If the tables are `guided`, `next` is told the
// terminals that can come. A sink is told of each token by `shift(lexeme)` and of each mark by `mark(index, next
// lexeme)`; either can stop the parse with false.
#pragma once

#include <augur/lexer/lexeme.hpp>
#include <augur/parser/decider.hpp>
#include <augur/parser/symbol_stack.hpp>

#include <type_traits>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

enum class halt : unsigned char {
    running,
    accepted,
    rejected, ///< the current token cannot continue a sentence
    too_deep,
    refused, ///< by the sink
    starved, ///< the source needs more text
};

template <class Tables>
class machine {
    using move = typename Tables::move;
    using cursor = typename symbol_stack<Tables>::cursor;

    /// The textbook's loop, for one token. Look up the symbol on top of the stack and the token in the table. Replace
    /// the symbol by what the cell says, and look again, until the token is matched.
    template <class Source, class Sink>
    AUGUR_DETAIL_INLINE constexpr halt take(const lexeme& token, cursor& now, const Source& source, Sink& sink) {
        for (;;) {
            if (!run_marks_on_top(now, sink, token)) return halt::refused;
            const move* step = &Tables::lookup(now.symbol_on_top, static_cast<unsigned>(token.terminal));
            if (step->kind == move_kind::consume) [[likely]]
                return expand_and_match<Source>(*step, now, sink, token);
            if (step->kind == move_kind::pass) { // the rule on top derives the empty string
                if (!run_marks_of(*step, now, sink, token)) return halt::refused;
                now.pop();
                continue;
            }
            if (step->kind == move_kind::accept) return halt::accepted;
            if (step->kind == move_kind::reject) return halt::rejected;
            if (!choose(step, now, source, token)) return halt::starved;
            if (const halt outcome = expand(*step, now, sink, token); outcome != halt::running) return outcome;
        }
    }

public:
    using symbol = typename Tables::symbol;
    using view = stack_view<symbol>;
    using set = typename Tables::terminal_bits;

    /// The token at which the machine stopped.
    lexeme current;
    /// Whether `run` goes on with `current` instead of the source's next token.
    bool holding = false;

    /// Uses `size` symbols at `storage`, at least two; and the heap beyond them, if `may_grow`.
    constexpr machine(symbol* storage, std::size_t size, bool may_grow = Tables::grows)
        : stack_(storage, size, may_grow) {}

    /// Begins a match of `rule`, as if `below` other symbols were waiting under it.
    constexpr void start(int rule, std::size_t below = 0) { stack_.reset(Tables::terminals + rule, below); }

    /// Takes tokens until it must stop. If `Cautious`, a token that will be rejected runs no mark and leaves the stack
    /// as it was.
    template <bool Cautious = false, class Source, class Sink>
    AUGUR_DETAIL_INLINE constexpr halt run(Source& from, Sink& sink) {
        // A small source is copied, so that it can stay in registers.
        std::conditional_t<(sizeof(Source) <= 64), Source, Source&> source = from;
        cursor now = stack_.open();
        lexeme token = current;
        bool held = holding;
        holding = false;
        halt outcome = halt::running;
        constexpr bool asks = requires { source.caller->scan(0, {}); };
        if constexpr (asks) source.caller = sink.caller();
        do {
            if (!held) {
                if constexpr (asks) { // a `scan` must find that the actions before it have run
                    if (!run_marks_on_top(now, sink, {end_of_input, source.offset()})) {
                        outcome = halt::refused;
                        break;
                    }
                }
                now.before = now.top;
                token = read(source, now);
            }
            held = false;
            outcome = admit<Cautious, Source>(token, now, sink);
            if (outcome == halt::running) outcome = take(token, now, source, sink);
        } while (outcome == halt::running);
        stack_.close(now, outcome == halt::rejected || holding);
        current = token;
        if constexpr (sizeof(Source) <= 64) from = source;
        return outcome;
    }

    [[nodiscard]] constexpr std::size_t room() const { return stack_.room(); }
    [[nodiscard]] constexpr bool may_grow() const { return stack_.may_grow(); }
    /// Whether a whole sentence has been matched, and only the end of input is left.
    [[nodiscard]] constexpr bool complete() const { return stack_.size() == 1; }
    /// The stack as it was before the current token.
    [[nodiscard]] constexpr view stack() const { return stack_.before_token(); }

    /// Exactly the terminals that could have come in place of the current token.
    [[nodiscard]] constexpr set expected() const {
        if constexpr (Tables::decides)
            if (const set* foreseen = decider_.foreseen()) return *foreseen;
        set found;
        int token = 0;
        add_expected<Tables>(stack(), &token, 0, found);
        return found;
    }

    /// Takes back what a rejected token did to the stack. No mark may have run for it.
    constexpr void rewind() {
        stack_.rewind();
        if constexpr (Tables::decides) decider_.forget();
    }

    /// Removes the top symbol without matching it.
    constexpr int drop() { return stack_.drop(); }

private:
    template <class Sink>
    AUGUR_DETAIL_INLINE constexpr halt expand(const move& step, cursor& now, Sink& sink, const lexeme& token) {
        if (!run_marks_of(step, now, sink, token)) return halt::refused;
        return stack_.replace_top(step, now) ? halt::running : halt::too_deep;
    }

    template <class Source, class Sink>
    AUGUR_DETAIL_INLINE constexpr halt expand_and_match(const move& step, cursor& now, Sink& sink,
                                                        const lexeme& token) {
        if (!run_marks_of(step, now, sink, token)) return halt::refused;
        if (!stack_.template replace_top<Source::partial>(step, now)) return halt::too_deep;
        if constexpr (Tables::decides) decider_.pass_token();
        return sink.shift(token) ? halt::running : halt::refused;
    }

    template <class Source>
    AUGUR_DETAIL_INLINE constexpr lexeme read(Source& source, [[maybe_unused]] const cursor& now) {
        if constexpr (Tables::guided) {
            set candidates;
            add_first_of_stack<Tables>(stack_.to_try(now), candidates);
            return source.next(candidates);
        } else {
            return source.next();
        }
    }

    /// Settles a cell that has several productions. Returns false if the tokens that decide have not come yet.
    template <class Source>
    AUGUR_DETAIL_INLINE constexpr bool choose([[maybe_unused]] const move*& step, [[maybe_unused]] const cursor& now,
                                              [[maybe_unused]] const Source& source,
                                              [[maybe_unused]] const lexeme& token) {
        if constexpr (Tables::decides) {
            if (step->kind == move_kind::decide)
                step = decider_.decide(*step, stack_.up_to(now.top), stack_.to_try(now), token.terminal, source);
            holding = step->kind == move_kind::decide;
            return !holding;
        } else {
            return true;
        }
    }

    /// Looks at a token before the stack changes.
    template <bool Cautious, class Source, class Sink>
    AUGUR_DETAIL_INLINE constexpr halt admit(lexeme& token, cursor& now, Sink& sink) {
        if constexpr (Source::partial)
            if (token.terminal == Source::starved) [[unlikely]]
                return run_marks_on_top(now, sink, token) ? halt::starved : halt::refused;
        if constexpr (Tables::soft)
            if (Tables::fallback(token.terminal) != token.terminal && !would_take(now, token.terminal))
                token.terminal = Tables::fallback(token.terminal);
        if constexpr (Cautious && Tables::marked)
            if (!would_take(now, token.terminal)) return halt::rejected;
        return halt::running;
    }

    AUGUR_DETAIL_INLINE constexpr bool would_take(const cursor& now, int terminal) {
        return token_trial<Tables>(&terminal, 1).reach(stack_.to_try(now)) == 1;
    }

    template <class Sink>
    AUGUR_DETAIL_INLINE constexpr bool run_marks_on_top(cursor& now, Sink& sink, const lexeme& token) {
        if constexpr (Tables::marked)
            while (static_cast<int>(now.symbol_on_top) >= Tables::first_mark) {
                const int index = static_cast<int>(now.symbol_on_top) - Tables::first_mark;
                now.pop();
                if (!sink.mark(index, token)) return false;
            }
        stack_.touch(now);
        return true;
    }

    /// The marks that come before the token in a step.
    template <class Sink>
    AUGUR_DETAIL_INLINE constexpr bool run_marks_of(const move& step, cursor& now, Sink& sink, const lexeme& token) {
        if constexpr (Tables::marked) {
            now.depth += static_cast<std::size_t>(step.depth) - 1;
            if (step.lead != 0) return run_leading_marks(step, sink, token);
        }
        return true;
    }

    template <class Sink>
    AUGUR_DETAIL_APART static constexpr bool run_leading_marks(const move& step, Sink& sink, lexeme token) {
        for (std::size_t i = 0; i < step.lead; ++i)
            if (!sink.mark(static_cast<int>(Tables::symbols(step)[step.count + i]) - Tables::first_mark, token))
                return false;
        return true;
    }

    symbol_stack<Tables> stack_;
    [[no_unique_address]] std::conditional_t<Tables::decides, decider<Tables>, unused<1>> decider_{};
};

/// The sink of a parse that only accepts or rejects.
struct silent_sink {
    static constexpr bool shift(const lexeme& /*token*/) { return true; }
    static constexpr bool mark(int /*index*/, const lexeme& /*next*/) { return true; }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
