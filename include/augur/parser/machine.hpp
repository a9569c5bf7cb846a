// The table-driven parser. Its whole state is one stack, so it can stop and go on between any two tokens.
//
// A source gives lexemes by `next()`, and a copy of it looks ahead. If the tables are `guided`, `next` is told the
// terminals that can come. A sink is told of each token by `shift(lexeme)` and of each mark by `mark(index, next
// lexeme)`; either can stop the parse with false.
#pragma once

#include <augur/lexer/lexeme.hpp>
#include <augur/parser/decider.hpp>
#include <augur/parser/guard_steps.hpp>

#include <type_traits>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// `Place` is for a source whose places are not those of the grammar's lexer.
template <class Tables, class Place = void>
class machine {
    using move = typename Tables::move;
    using cursor = typename symbol_stack<Tables>::cursor;

    /// The textbook's loop, for one token. Look up the symbol on top of the stack and the token in the table. Replace
    /// the symbol by what the cell says, and look again, until the token is matched. If it `offers` the token
    /// to the tuned machine and that has `Code` to match it, it is held for that one.
    template <class Code, class Source, class Sink>
    AUGUR_DETAIL_INLINE constexpr halt take(const lexeme& token, cursor& now, const Source& source, Sink& sink,
                                            [[maybe_unused]] bool offers) {
        for (;;) {
            if (!run_marks_on_top(now, sink, token)) return halt::refused;
            const move* step = &Tables::lookup(now.symbol_on_top, static_cast<unsigned>(token.terminal));
            if (step->kind == move_kind::consume) [[likely]] {
                if constexpr (!std::is_void_v<Code>) {
                    holding = offers && Code::has_code.at[now.symbol_on_top];
                    if (holding) return halt::running;
                }
                return expand_and_match<Source>(*step, now, sink, token);
            }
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
    /// Whether anything can follow a sentence. Only guards need to know.
    [[no_unique_address]] std::conditional_t<Tables::guarded, bool, unused<2>> open_ended{};
    [[no_unique_address]] std::conditional_t<Tables::guarded, guard_memory<Tables, Place>, unused<3>> guards;

    /// Uses `size` symbols at `storage`, at least two; and the heap beyond them, if `may_grow`.
    constexpr machine(symbol* storage, std::size_t size, bool may_grow = Tables::grows)
        : stack_(storage, size, may_grow) {}

    /// Begins a match of `rule`, as if `below` other symbols were waiting under it.
    constexpr void start(int rule, std::size_t below = 0) { stack_.reset(Tables::terminals + rule, below); }

    /// Takes tokens until it must stop. If `Cautious`, a token that will be rejected runs no mark and leaves the stack
    /// as it was.
    /// If `Hasty`, it does not try the guards that must fail, and so may not know all about an error. With the `Code`
    /// of the tuned machine, it gives `running` where that can go on, if it `gives_turns`.
    template <bool Cautious = false, bool Hasty = false, class Code = void, class Source, class Sink>
    AUGUR_DETAIL_INLINE constexpr halt run(Source& from, Sink& sink, [[maybe_unused]] bool gives_turns = true) {
        // A small source is copied, so that it can stay in registers.
        std::conditional_t<(sizeof(Source) <= 64), Source, Source&> source = from;
        cursor now = stack_.open();
        lexeme token = current;
        bool held = holding;
        holding = false;
        halt outcome = halt::running;
        bool offers = false; // not the first token, which the tuned machine may have stopped at
        [[maybe_unused]] mp::mp_eval_if_c<!Hasty, unused<>, sieve_for, Tables> sieve;
        if constexpr (Hasty) guards.sieve = &sieve;
        constexpr bool asks = requires { lexer_in(source).caller->scan(0, {}); };
        if constexpr (asks) lexer_in(source).caller = sink.caller();
        do {
            if (!held) {
                if constexpr (asks) { // a `scan` must find that the actions before it have run
                    if (!run_marks_on_top(now, sink, {end_of_input, lexer_in(source).offset()})) {
                        outcome = halt::refused;
                        break;
                    }
                }
                if constexpr (Tables::guarded) {
                    if constexpr (requires { source.release(); }) source.release();
                    if constexpr (Hasty) held = sieve.reads_past_guards(source, stack_.to_try(now), token);
                    if (!held)
                        outcome =
                            guard_steps<Tables, machine>::template pass<Cautious>(*this, source, now, sink, token);
                    if (outcome != halt::running) break;
                }
                now.before = now.top;
                if (!Hasty || !held) token = read(source, now);
                if constexpr (Tables::guarded && Source::partial) guards.settled = token.terminal == Source::starved;
            } else if constexpr (Tables::guarded && Cautious) {
                outcome = guard_steps<Tables, machine>::assume(*this, source, now, sink, token);
                if (outcome != halt::running) break;
            }
            held = false;
            outcome = admit<Cautious, Source>(token, now, sink);
            if (outcome == halt::running) outcome = take<Code>(token, now, source, sink, offers);
            if constexpr (!std::is_void_v<Code>) {
                offers = gives_turns;
                if (offers && Code::has_code.at[now.symbol_on_top]) break;
            }
        } while (outcome == halt::running);
        if constexpr (Hasty) guards.sieve = nullptr;
        stack_.close(now, outcome == halt::rejected || holding);
        // So the loop need not keep the offset and the size, unless the sink wants them.
        if constexpr (!Tables::guarded && !asks && requires { Source::last_token(source, 0, nullptr); })
            token = Source::last_token(source, token.terminal, token.data);
        current = token;
        if constexpr (sizeof(Source) <= 64) from = source;
        return outcome;
    }

    constexpr symbol_stack<Tables>& symbols() { return stack_; }
    [[nodiscard]] constexpr bool foresees_error() const {
        if constexpr (Tables::decides) return decider_.foresees_error();
        else return false;
    }

    [[nodiscard]] constexpr std::size_t room() const { return stack_.room(); }
    [[nodiscard]] constexpr bool may_grow() const { return stack_.may_grow(); }
    /// Whether a whole sentence has been matched, and only the end of input is left.
    [[nodiscard]] constexpr bool complete() const { return stack_.size() == 1; }
    /// The stack as it was before the current token.
    [[nodiscard]] constexpr view stack() const { return stack_.before_token(); }

    /// Exactly the terminals that could have come in place of the current token.
    [[nodiscard]] AUGUR_DETAIL_COLD constexpr set expected() const {
        if constexpr (Tables::decides)
            if (const set* foreseen = decider_.foreseen()) return *foreseen;
        set found = terminals_that<Tables>([&](int terminal) { return would_take<Tables, true>(stack(), terminal); });
        if constexpr (Tables::guarded)
            if (guards.failure.any && guards.failure.offset == current.offset) found.unite(guards.failure.expected);
        return found;
    }

    /// Whether a guard has failed at a later token than the current one.
    [[nodiscard]] constexpr bool failed_further() const {
        if constexpr (Tables::guarded) return guards.failure.any && guards.failure.offset > current.offset;
        else return false;
    }

    /// Takes back what a rejected token did to the stack. No mark may have run for it.
    constexpr void rewind() {
        stack_.rewind();
        if constexpr (Tables::decides) decider_.forget();
    }

    /// Removes the top symbol without matching it.
    constexpr int drop() { return stack_.drop(); }

    /// Puts symbols on the stack, the last on top. Returns false if there is no room for them.
    constexpr bool push(int_span symbols) {
        if (!stack_.make_room(static_cast<std::size_t>(symbols.size))) return false;
        for (const int each : symbols) stack_.push(static_cast<symbol>(each));
        return true;
    }

private:
    friend class guard_steps<Tables, machine>;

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
            if constexpr (Tables::guarded) candidates.remove(Tables::guards::all);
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
                return run_marks_on_top<false>(now, sink, token) ? halt::starved : halt::refused;
        if constexpr (Tables::soft)
            if (Tables::fallback(token.terminal) != token.terminal &&
                !would_take<Tables>(stack_.to_try(now), token.terminal))
                token.terminal = Tables::fallback(token.terminal);
        if constexpr (Cautious && Tables::marked)
            if (!takes_at_once(now, token.terminal) && !would_take<Tables>(stack_.to_try(now), token.terminal))
                return halt::rejected;
        return halt::running;
    }

    AUGUR_DETAIL_INLINE static constexpr bool takes_at_once(const cursor& now, int terminal) {
        return static_cast<int>(now.symbol_on_top) < Tables::first_mark &&
               Tables::lookup(now.symbol_on_top, static_cast<unsigned>(terminal)).kind == move_kind::consume;
    }

    /// Unless the next token is `Known`, it stops at a mark that needs it.
    template <bool Known = true, class Sink>
    AUGUR_DETAIL_INLINE constexpr bool run_marks_on_top(cursor& now, Sink& sink, const lexeme& token) {
        if constexpr (Tables::marked)
            while (static_cast<int>(now.symbol_on_top) >= Tables::first_mark) {
                const int index = static_cast<int>(now.symbol_on_top) - Tables::first_mark;
                if constexpr (!Known)
                    if (Tables::looks_ahead(index)) break;
                now.pop();
                if (!sink.mark(index, token)) return false;
            }
        stack_.touch(now.top);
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
    AUGUR_DETAIL_INLINE static constexpr bool shift(const lexeme& /*token*/) { return true; }
    AUGUR_DETAIL_INLINE static constexpr bool mark(int /*index*/, const lexeme& /*next*/) { return true; }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
