// The two ways to run the tuned machine: by itself over a whole text, or in turns with the plain one.
#pragma once

#include <augur/parser/tuned/tuned_machine.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// GCC unrolls the code over a short string literal, and then warns of reads past its end that cannot happen.
AUGUR_DETAIL_INLINE std::string_view of_unknown_origin(std::string_view text) {
    const char* data = text.data();
#if defined(__GNUC__) && !defined(__clang__) && !defined(AUGUR_DETAIL_EDG)
    __asm__("" : "+r"(data));
#endif
    return {data, text.size()};
}

/// Whether `text` is a sentence, or if `Prefix`, begins with one. `room` is for the stack.
template <class Tables, int How, int Start, bool Prefix, class Sink>
AUGUR_DETAIL_INLINE bool accepts_alone(std::string_view text, Sink& sink, typename Tables::symbol* room) {
    using definition = typename Tables::definition;
    using code = planned_code<Tables, How>;
    using arbiter_type = token_arbiter<code, spare_lexer<definition>, Prefix>;
    using all_type = surroundings<code, Sink, arbiter_type>;
    using parser = tuned_machine<code, all_type, Prefix>;
    arbiter_type arbiter;
    if constexpr (How == coding::calls) arbiter.room = room;
    counts_for<definition> counts;
    text = of_unknown_origin(text);
    all_type all{text.data(), text.data() + text.size(), sink, arbiter, &counts};
    const char* const at = all.begin + (lexer_tables<definition>::bytes ? 0 : byte_order_mark(all.begin, text.size()));
    if constexpr (How == coding::calls || parser::template is_closed<Start>) {
        return parser(all).template accepts<Start>(at, nullptr);
    } else {
        symbol_stack<Tables> stack(room, Tables::in_place, Tables::grows);
        stack.reset(Tables::terminals + Start, 0);
        return parser(all).template accepts<Start>(at, &stack);
    }
}

/// Lets the tuned machine go as far as it can. Gives `running` unless the parse is over.
template <class Code, bool Prefix, class Source, class Sink>
AUGUR_DETAIL_APART halt take_tuned_turn(machine<typename Code::tables>& plain, Source& source, Sink& sink) {
    auto& lexer = lexer_in(source);
    using arbiter_type = token_arbiter<Code, lent_lexer<Source>, Prefix>;
    constexpr bool rewinds =
        requires { requires(Source::stateful ? true : Code::tables::guarded); }; // as recovery does
    using all_type = surroundings<Code, Sink, arbiter_type, Source::partial, rewinds>;
    arbiter_type arbiter(source);
    all_type all{lexer.position(), lexer.end(), sink, arbiter};
    if constexpr (Source::partial) all.start = lexer.offset();
    else all.begin -= lexer.offset();
    constexpr bool counts = lexer_tables<typename Code::tables::definition>::shape.counts;
    if constexpr (counts) {
        all.counts = &lexer.outer;
        plain.holding = plain.holding && !lexer.take_back_item(plain.current);
    }
    if constexpr (lexer_tables<typename Code::tables::definition>::shape.asks) lexer.caller = sink.caller();
    byte_place from{lexer.position(), 0};
    if (std::exchange(plain.holding, false)) {
        arbiter.token = plain.current;
        from = {plain.current.data, held_column(plain.current.terminal)};
        if constexpr (Code::tables::guarded) arbiter.before = plain.guards.before_token;
    }
    tuned_machine<Code, all_type, Prefix> tuned(all);
    if constexpr (counts) tuned.reader().counted = lexer.inner;
    const halt outcome = tuned.take_turn(from, plain.symbols());
    if constexpr (counts) lexer.catch_up(tuned.reader().counted, tuned.reader().count);
    const byte_place next = tuned.reader().next;
    if (next.column < first_held_column) {
        lexer.pass_taken(tuned.reader().for_lexer(next.at));
        plain.current = {end_of_input, lexer.offset(), lexer.position()};
    } else {
        plain.current = arbiter.token;
        plain.holding = arbiter.token.terminal <= Code::tables::terminals; // and not `starved`
        if constexpr (Code::tables::guarded) plain.guards.before_token = arbiter.before;
    }
    return outcome;
}

inline constexpr std::size_t least_for_turn = 8;

/// `machine::run`, with as much as can be done by the tuned machine, if that is `wanted`.
template <bool Cautious = false, bool Prefix = false, class Tables, class Source, class Sink>
constexpr halt run_in_turns(machine<Tables>& plain, Source& source, Sink& sink, bool wanted = true) {
    using code = planned_code<Tables, coding::shared>;
    wanted = wanted && !AUGUR_DETAIL_CONSTANT;
    for (bool offered = false;; offered = true) {
        const auto& lexer = lexer_in(source);
        bool tuned = wanted && (offered || !plain.holding) && !plain.foresees_error();
        if constexpr (code::margin > 0)
            tuned = tuned && plain.symbols().has_room(plain.symbols().open().top + 1, code::margin);
        if constexpr (Tables::guarded) tuned = tuned && !plain.guards.settled;
        if constexpr (Source::partial) { // the code does not measure tokens, and is not worth a turn for a few bytes
            const auto left = static_cast<std::size_t>(lexer.end() - lexer.position());
            tuned = tuned && left >= least_for_turn && left <= lexer.input.longest_token;
        }
        halt outcome = tuned ? take_tuned_turn<code, Prefix>(plain, source, sink) : halt::running;
        if (outcome == halt::running) outcome = plain.template run<Cautious, false, code>(source, sink, wanted);
        if (outcome != halt::running) return outcome;
    }
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
