// Which of the two engines runs, and the seam between them.
//
// The plain engine can do everything. Where the tuned one runs too, they take turns on one stack: the tuned engine goes
// as far as it can, and leaves the rest to the plain one, which hands back at the next symbol that has code. So only
// the plain engine finds errors, tries guards that have no code, and waits for more text.
#pragma once

#include <augur/parser/event_ordering.hpp>
#include <augur/parser/tuned/code_choice.hpp>
#include <augur/parser/tuned/tuned_machine.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Whether a source gives a whole text, to a parse that ends at the first error.
template <class Source>
inline constexpr bool is_whole_text = !Source::partial && !Source::wraps_lexer;

/// Whether the tuned engine runs: in a build that is optimised for speed, for a sink that gains by it, if the grammar
/// is small. `compiled_rows` asks for it in any build and for any sink, and allows a larger grammar.
template <class Tables, class Source, class Sink>
consteval bool runs_tuned() {
    constexpr bool wanted = Tables::definition::options.compiled || (optimise_for_speed && Sink::gains_by_code);
    if constexpr (wanted && Source::allows_code) return can_have_code<Tables, is_whole_text<Source>>();
    else return false;
}

/// GCC unrolls the code over a short string literal, and then warns of reads past its end that cannot happen.
AUGUR_DETAIL_INLINE const char* of_unknown_origin(const char* text) {
#if defined(__GNUC__) && !defined(__clang__) && !defined(AUGUR_DETAIL_EDG)
    __asm__("" : "+r"(text));
#endif
    return text;
}

/// Has the plain engine try the guards whose code has failed, since only it notes what they expected.
template <class Code, class Source>
AUGUR_DETAIL_COLD void retry_failed_guards(const lexer_fallback<Code, Source>& fallback) {
    using tables = typename Code::tables;
    int rank = 0;
    for (int guard = 0; guard < tables::terminals; ++guard) {
        const std::size_t past = tables::guards::all.has(guard) ? fallback.failed_guards.at[rank++] : 0;
        if (past == 0) continue;
        Source there = fallback.source;
        there.go_to({past - 1});
        try_guard(tables(), there, fallback.plain.guards, {}, guard);
    }
}

/// Where the tuned engine takes over. It is read off the plain one right after that has begun or stopped, so that for
/// the first turn the compiler knows it.
template <class Symbol>
struct handover {
    bool ready = false;
    byte_place from{};
    const char* position = nullptr; ///< of the lexer
    const char* end = nullptr;
    std::size_t offset = 0;
    Symbol* above = nullptr;
    std::size_t depth = 0;
};

/// Lets the tuned engine go as far as it can. Gives `running` unless the parse is over.
template <class Code, bool Prefix, class Source, class Sink>
AUGUR_DETAIL_INLINE halt take_tuned_turn(machine<typename Code::tables>& plain, Source& source, Sink& sink,
                                         const handover<typename Code::tables::symbol>& start) {
    constexpr bool counts = Code::tables::lexing().shape.counts;
    auto& lexer = lexer_in(source);
    lexer_fallback<Code, Source> fallback{source, plain};
    turn_context<Code, Source, Sink> all{start.position, start.end, sink, fallback};
    if constexpr (Source::partial) all.start = start.offset;
    else all.begin -= start.offset;
    if constexpr (Source::asks_context) lexer.caller = sink.caller();
    if constexpr (counts) all.counts = &lexer.outer;

    tuned_machine<Code, Source, Sink, Prefix> tuned(all, plain.symbols());
    if constexpr (counts) tuned.reader().counted = lexer.inner;
    const halt outcome = tuned.take_turn(start.from, start.above, start.depth);
    if (outcome == halt::accepted || outcome == halt::refused) return outcome;

    if constexpr (counts) lexer.catch_up(tuned.reader().counted, tuned.reader().count);
    if constexpr (Code::coded_guards) retry_failed_guards(fallback);
    const byte_place next = tuned.reader().next;
    const bool is_unread_end = tuned.reader().trusts_bytes
                                   ? next.at == all.end
                                   : next.column == held_column(end_of_input) && next.at != lexer.position();
    if (next.column < first_held_column || is_unread_end) {
        lexer.pass_taken(tuned.reader().for_lexer(next.at));
        plain.current = {end_of_input, lexer.offset(), lexer.position()};
    } else {
        if (next.column == held_column(end_of_input)) plain.current = {end_of_input, lexer.offset(), lexer.position()};
        plain.holding = plain.current.terminal <= Code::tables::terminals; // and not `starved`
    }
    return outcome;
}

template <bool Recoverable, class Tables, class Source, class Sink>
AUGUR_DETAIL_APART constexpr halt take_plain_turn(machine<Tables>& plain, Source& source, Sink& sink,
                                                  const bool* has_code) {
    return plain.template run<run_manner{Recoverable, true}>(source, sink, has_code);
}

/// Whether the tuned engine can go on from where the plain one has stopped.
template <class Code, class Source>
AUGUR_DETAIL_INLINE constexpr bool is_ready_for_code(machine<typename Code::tables>& plain,
                                                     [[maybe_unused]] Source& source) {
    if constexpr (Source::partial) { // the code does not measure tokens, and is not worth a turn for a few bytes
        constexpr std::size_t least_bytes = 8;
        const auto left = static_cast<std::size_t>(source.end() - source.position());
        if (left < least_bytes || left > source.input.longest_token) return false;
    }
    if constexpr (Code::tables::guarded)
        if (plain.guards.settled) return false;
    // Code needs less of the stack, so it must leave one that is too small to the plain engine.
    if constexpr (Code::margin == 0) return plain.room().size >= Code::tables::needed && !plain.has_read_ahead();
    else return plain.symbols().reserve(Code::margin) && !plain.has_read_ahead();
}

template <class Code, class Source>
AUGUR_DETAIL_INLINE handover<typename Code::tables::symbol> hand_over(machine<typename Code::tables>& plain,
                                                                      Source& source) {
    if (!is_ready_for_code<Code>(plain, source)) [[unlikely]]
        return {};
    auto& lexer = lexer_in(source);
    if constexpr (Code::tables::lexing().shape.counts)
        plain.holding = plain.holding && !lexer.take_back_item(plain.current);
    const char* const position = of_unknown_origin(lexer.position());
    byte_place from{position, 0};
    if (plain.holding) from = {plain.current.data, held_column(plain.current.terminal)};
    plain.holding = false;
    const auto now = plain.symbols().open();
    return {true,
            from,
            position,
            position + (lexer.end() - lexer.position()),
            lexer.offset(),
            now.top + 1,
            Code::tables::marked ? now.depth : plain.symbols().size()};
}

/// Lends a sink to a function that is not inlined. Where a copy will do, that gets one, so that the original can stay
/// in registers. So this must not refer to the original.
template <class Events, bool Portable = Events::has_portable_sink>
struct lent_sink {
    Events& events;

    AUGUR_DETAIL_INLINE constexpr explicit lent_sink(Events& original) : events(original) {}
    AUGUR_DETAIL_INLINE static constexpr void give_back(Events& /*original*/) {}
};

template <class Events>
struct lent_sink<Events, true> {
    std::remove_reference_t<decltype(std::declval<Events>().sink())> copy;
    Events events;

    AUGUR_DETAIL_INLINE constexpr explicit lent_sink(Events& original)
        : copy(original.sink()), events(copy, original.listener()) {}
    AUGUR_DETAIL_INLINE constexpr void give_back(Events& original) { original.sink().catch_up(copy); }
};

template <bool Recoverable, bool Prefix, class Tables, class Source, class Sink>
AUGUR_DETAIL_INLINE halt take_turns(machine<Tables>& plain, Source& source, Sink& sink) {
    using code = planned_code<Tables, is_whole_text<Source>>;
    handover<typename Tables::symbol> start;
    if (!plain.holding) start = hand_over<code>(plain, source);
    for (;; start = hand_over<code>(plain, source)) {
        halt outcome = halt::running;
        if (start.ready) [[likely]]
            outcome = take_tuned_turn<code, Prefix>(plain, source, sink, start);
        if (outcome != halt::running) [[likely]]
            return outcome;
        lent_sink<Sink> lent(sink);
        outcome =
            take_plain_turn<Recoverable>(plain, source, lent.events, code::complete ? nullptr : code::has_code.at);
        lent.give_back(sink);
        if (code::complete || outcome != halt::running) return outcome;
    }
}

/// `machine::run`, with as much as can be done by the tuned engine, if that is `wanted`.
template <bool Recoverable = false, bool Prefix = false, class Tables, class Source, class Sink>
AUGUR_DETAIL_INLINE constexpr halt run_in_turns(machine<Tables>& plain, Source& source, Sink& sink,
                                                bool wanted = true) {
    if (wanted && !AUGUR_DETAIL_CONSTANT) return take_turns<Recoverable, Prefix>(plain, source, sink);
    return take_plain_turn<Recoverable>(plain, source, sink, nullptr);
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
