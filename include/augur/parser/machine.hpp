// The plain engine: the textbook's table-driven parser. Its whole state is one stack, so it can stop and go on between
// any two tokens.
#pragma once

#include <augur/parser/decider.hpp>
#include <augur/parser/guard_steps.hpp>
#include <augur/parser/search/full_search.hpp>
#include <augur/parser/sink.hpp>

#include <type_traits>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// How one run of the machine differs from the usual.
struct run_manner {
    /// Whether a token that will be rejected runs no mark and leaves the stack as it was, as recovery needs.
    bool recoverable = false;
    /// Whether it stops, with `running`, at a symbol that `has_code` for the tuned engine.
    bool takes_turns = false;
};

template <parse_tables Tables>
class machine {
    using move = typename Tables::move;
    using cursor = stack_cursor<typename Tables::symbol>;

    /// The textbook's loop, for one token. Look up the symbol on top of the stack and the token in the table. Replace
    /// the symbol by what the cell says, and look again, until the token is matched. A token that the tuned engine
    /// `has_code` to match is held for that one.
    template <run_manner Manner, class Source, class Sink>
    AUGUR_DETAIL_INLINE constexpr halt take(const lexeme& token, cursor& now, const Source& source, Sink& sink,
                                            [[maybe_unused]] const bool* has_code) {
        for (;;) {
            while (is_mark_on_top(now))
                if (!sink.mark(pop_mark(now), token)) return halt::refused;
            stack_.template touch<Manner.recoverable || Tables::is_walked>(now.top);
            const move* step = &tables().lookup(now.symbol_on_top, static_cast<unsigned>(token.terminal));
            if (step->kind == move_kind::consume) [[likely]] {
                if constexpr (Manner.takes_turns) {
                    holding = has_code != nullptr && has_code[now.symbol_on_top];
                    if (holding) return halt::running;
                }
                for (int lead = 0; lead < count_leads(*step); ++lead)
                    if (!sink.mark(leading_mark(*step, lead), token)) return halt::refused;
                if (!replace_top<Source::partial>(*step, now)) return halt::too_deep;
                if constexpr (Tables::decides) decider_.pass_token();
                return sink.shift(token) ? halt::running : halt::refused;
            }
            if (step->kind == move_kind::accept) return halt::accepted;
            if (step->kind == move_kind::reject) return halt::rejected;
            if (const halt outcome = decide(step, now, source, token); outcome != halt::running) return outcome;
            for (int lead = 0; lead < count_leads(*step); ++lead)
                if (!sink.mark(leading_mark(*step, lead), token)) return halt::refused;
            if (step->kind == move_kind::pass) pop_empty(now);
            else if (!replace_top(*step, now)) return halt::too_deep;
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
    /// Whether anything can follow a sentence.
    bool open_ended = false;
    [[no_unique_address]] mp::mp_eval_if_c<!Tables::guarded, unused<3>, memory_for, Tables> guards;

    AUGUR_DETAIL_INLINE constexpr explicit machine(stack_room<symbol> room, const Tables& its_tables = {})
        : stack_(its_tables, room) {}

    /// Begins a match of `rule`.
    AUGUR_DETAIL_INLINE constexpr void start(int rule) {
        stack_.reset(tables().terminals + rule);
        if constexpr (Tables::searches) search_.forget();
    }

    /// The same for all of a text, which a search may then settle at once. Returns true if the machine need not run:
    /// `OnlyVerdict` is wanted, and the text is a sentence that is too short to nest too deeply.
    template <bool OnlyVerdict = false, class Source>
    AUGUR_DETAIL_INLINE constexpr bool start_on(int rule, [[maybe_unused]] const Source& source) {
        start(rule);
        if constexpr (Tables::searches && can_give_token_ways<Source>()) {
            const bool fits =
                room().most >= Tables::needed &&
                (!Tables::nests || static_cast<std::size_t>(source.end() - source.position()) < Tables::most_levels);
            return searches() && search_.try_whole(tables(), source, rule, OnlyVerdict && fits) && OnlyVerdict && fits;
        }
        return false;
    }

    /// Takes tokens until it must stop. `has_code` has a flag for each symbol.
    template <run_manner Manner = run_manner{}, token_source<set> Source, parse_sink Sink>
    AUGUR_DETAIL_INLINE constexpr halt run(Source& from, Sink& sink, [[maybe_unused]] const bool* has_code = nullptr) {
        // A small source is copied, so that it can stay in registers.
        constexpr bool copies = sizeof(Source) <= 64 && !Manner.takes_turns;
        std::conditional_t<copies, Source, Source&> source = from;
        if constexpr (Source::asks_context) lexer_in(source).caller = sink.caller();
        cursor now = stack_.open();
        lexeme token = current;
        bool held = holding;
        holding = false;
        const bool* offered = nullptr; // not for the first token, at which the tuned engine may have stopped
        halt outcome = halt::running;
        do {
            if (!held) outcome = read<Manner>(token, now, source, sink);
            else if constexpr (Tables::guarded && Manner.recoverable)
                outcome = guard_steps<Tables>::assume(*this, lexer_in(source), now, sink, token);
            held = false;
            if (outcome == halt::running) outcome = admit<Manner, Source>(token, now, sink);
            if (outcome == halt::running) outcome = take<Manner>(token, now, source, sink, offered);
            if constexpr (Manner.takes_turns) offered = has_code;
        } while (outcome == halt::running && (offered == nullptr || !offered[now.symbol_on_top]));
        stack_.close(now, outcome == halt::rejected || holding);
        // So the loop need not keep the offset and the size, unless the sink wants them.
        if constexpr (copies && !Tables::guarded && !Tables::searches && Source::knows_last_token)
            token = source.last_token(token);
        current = token;
        if constexpr (copies) from = source;
        if constexpr (filters_guards<Tables, Source>)
            if (outcome == halt::rejected) guard_steps<Tables>::try_skipped(*this, from);
        return outcome;
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr const Tables& tables() const { return stack_.tables; }
    AUGUR_DETAIL_INLINE constexpr symbol_stack<Tables>& symbols() { return stack_; }
    [[nodiscard]] constexpr const stack_room<symbol>& room() const { return stack_.room(); }

    /// Whether a decision has read ahead, and the machine must go on by what that has found.
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool has_read_ahead() const {
        if constexpr (Tables::searches)
            if (search_.has_script() || search_.foreseen() != nullptr) return true;
        if constexpr (Tables::decides) return decider_.foresees_error();
        else return false;
    }

    [[nodiscard]] constexpr bool has_searched_too_long() const {
        if constexpr (Tables::searches) return search_.is_overworked();
        else return false;
    }

    /// Whether a whole sentence has been matched, and only the end of input is left.
    [[nodiscard]] constexpr bool complete() const { return stack_.size() == 1; }

    /// The stack as it was before the current token.
    [[nodiscard]] constexpr view stack() const { return stack_.before_token(); }

    /// The same after a recoverable run, for searches that are made again and again.
    constexpr view searchable_stack() { return stack_.template up_to<true>(stack().symbols + stack().size - 1); }

    /// Exactly the terminals that could have come in place of the current token. `before` is the stack before that.
    [[nodiscard]] AUGUR_DETAIL_COLD constexpr set expected(view before) const {
        if constexpr (Tables::searches)
            if (const set* foreseen = search_.foreseen()) return *foreseen;
        if constexpr (Tables::decides)
            if (const set* foreseen = decider_.foreseen()) return *foreseen;
        set found;
        int tried = 0;
        add_expected(tables().view(), before, &tried, 0, found.words);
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
        if constexpr (Tables::searches) search_.forget();
    }

    /// Removes the top symbol without matching it.
    constexpr int drop() { return stack_.drop(); }

private:
    friend class guard_steps<Tables>;

    /// Passes the guards that hold, and reads the token after them.
    template <run_manner Manner, class Source, class Sink>
    AUGUR_DETAIL_INLINE constexpr halt read(lexeme& token, cursor& now, Source& source, Sink& sink) {
        if constexpr (Tables::grows && !Tables::uses_heap)
            if (stack_.is_cramped(now)) return halt::cramped;
        if constexpr (Source::asks_context) // a `scan` must find that the actions before it have run
            if (!run_marks_on_top(now, sink, {end_of_input, lexer_in(source).offset()})) return halt::refused;
        bool has_token = false;
        if constexpr (Tables::guarded)
            if (const halt outcome =
                    guard_steps<Tables>::template pass<Manner.recoverable>(*this, source, now, sink, token, has_token);
                outcome != halt::running)
                return outcome;
        now.before = now.top;
        if (has_token) return halt::running;
        [[maybe_unused]] set candidates;
        if constexpr (Tables::takes_expected) add_first_of_stack(tables(), stack_.up_to(now.top), candidates);
        if constexpr (Tables::takes_expected && Tables::guarded) candidates.remove(tables().all_guards());
        if constexpr (Tables::searches)
            if (searches())
                if (const halt outcome =
                        search_.read(tables(), source, stack_.up_to(now.top), candidates, guards, token, has_token);
                    outcome != halt::running)
                    return outcome;
        if (!has_token) token = next_token<Manner>(source, candidates);
        if constexpr (Tables::guarded && Source::partial) guards.settled = token.terminal > tables().terminals;
        return halt::running;
    }

    template <run_manner Manner, class Source>
    AUGUR_DETAIL_INLINE constexpr lexeme next_token(Source& source, [[maybe_unused]] const set& candidates) {
        if constexpr (Manner.takes_turns) return read_among(tables(), source, candidates);
        else if constexpr (Tables::takes_expected) return source.next(candidates);
        else return source.next();
    }

    /// Looks at a token before the stack changes.
    template <run_manner Manner, class Source, class Sink>
    AUGUR_DETAIL_INLINE constexpr halt admit(lexeme& token, cursor& now, Sink& sink) {
        if constexpr (Source::partial)
            if (token.terminal > tables().terminals) [[unlikely]]
                return run_marks_on_top<false>(now, sink, token) ? halt::starved : halt::refused;
        if constexpr (Tables::soft)
            if (tables().fallback(token.terminal) != token.terminal &&
                !would_take(tables(), stack_.up_to(now.top), token.terminal))
                token.terminal = tables().fallback(token.terminal);
        if constexpr (Manner.recoverable && (Tables::nests || Tables::marked))
            if (!takes_at_once(now, token.terminal) &&
                !would_take(tables(), stack_.template up_to<true>(now.top), token.terminal))
                return halt::rejected;
        return halt::running;
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool takes_at_once(const cursor& now, int terminal) const {
        return !is_mark_on_top(now) &&
               tables().lookup(now.symbol_on_top, static_cast<unsigned>(terminal)).kind == move_kind::consume;
    }

    /// Settles a cell that has several productions. Gives `starved` if the tokens that decide have not come yet.
    template <class Source>
    AUGUR_DETAIL_INLINE constexpr halt decide([[maybe_unused]] const move*& step, [[maybe_unused]] const cursor& now,
                                              [[maybe_unused]] const Source& source,
                                              [[maybe_unused]] const lexeme& token) {
        halt outcome = halt::running;
        if constexpr (Tables::decides) {
            if (step->kind != move_kind::decide) return outcome;
            if constexpr (Tables::searches)
                if (searches()) outcome = search_.decide(tables(), source, stack_.up_to(now.top), guards, token, step);
            if (!searches()) step = decider_.decide(tables(), *step, stack_.up_to(now.top), token.terminal, source);
            if (!searches() && step->kind == move_kind::decide) outcome = halt::starved;
            holding = outcome == halt::starved;
        }
        return outcome;
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool searches() const {
        if constexpr (Tables::searches) return tables().view().is_ambiguous;
        else return false;
    }

    // The stack, and the marks on it.

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool is_mark_on_top(const cursor& now) const {
        return Tables::marked && static_cast<int>(now.symbol_on_top) >= tables().first_mark;
    }

    /// Gives the index by which the sink knows it.
    AUGUR_DETAIL_INLINE constexpr int pop_mark(cursor& now) const {
        const int index = static_cast<int>(now.symbol_on_top) - tables().first_mark;
        now.pop();
        return index;
    }

    /// The rule on top derives the empty string.
    AUGUR_DETAIL_INLINE static constexpr void pop_empty(cursor& now) {
        if constexpr (Tables::marked) --now.depth;
        now.pop();
    }

    template <bool Crowded = false>
    AUGUR_DETAIL_INLINE constexpr bool replace_top(const move& step, cursor& now) {
        if constexpr (Tables::marked) now.depth += static_cast<std::size_t>(step.depth) - 1;
        return stack_.template replace_top<Crowded>(step, now);
    }

    /// The marks that come before the token in a step.
    AUGUR_DETAIL_INLINE static constexpr int count_leads(const move& step) {
        return Tables::marked ? static_cast<int>(step.lead) : 0;
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr int leading_mark(const move& step, int nth) const {
        return static_cast<int>(tables().symbols(step)[static_cast<int>(step.count) + nth]) - tables().first_mark;
    }

    /// Unless the next token is `Known`, it stops at a mark that needs it.
    template <bool Known = true, class Sink>
    AUGUR_DETAIL_INLINE constexpr bool run_marks_on_top(cursor& now, Sink& sink, const lexeme& token) {
        while (is_mark_on_top(now)) {
            if constexpr (!Known)
                if (Tables::looks_ahead(static_cast<int>(now.symbol_on_top) - Tables::first_mark)) break;
            if (!sink.mark(pop_mark(now), token)) return false;
        }
        stack_.touch(now.top);
        return true;
    }

    symbol_stack<Tables> stack_;
    [[no_unique_address]] std::conditional_t<Tables::decides, decider<Tables>, unused<1>> decider_{};
    [[no_unique_address]] std::conditional_t<Tables::searches, full_search<Tables>, unused<2>> search_{};
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
