// Asks the lexer for a token that its first byte does not tell.
#pragma once

#include <augur/lexer/open_counts.hpp>
#include <augur/parser/machine.hpp>
#include <augur/parser/tuned/byte_rows.hpp>
#include <augur/parser/tuned/code_sites.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Where the next token begins, and its column: its first byte, or its terminal if the lexer has scanned it.
struct byte_place {
    const char* at;
    std::size_t column;
};

/// It is an object apart, so that the rest of the tuned machine can stay in registers.
template <class Code, class Source>
class lexer_fallback {
    using tables = typename Code::tables;
    using symbol = typename tables::symbol;
    using lexing = lexer_tables<typename tables::definition>;
    using set = typename tables::terminal_bits;

    /// Where one of these can come, the plain machine must go on.
    static constexpr set unscanned = [] {
        set all;
        if constexpr (tables::guarded && !Code::coded_guards) all = tables::guards::all;
        if constexpr (lexing::shape.counts) all = count_terminals<typename tables::definition>::known.cues;
        return all;
    }();

    AUGUR_DETAIL_INLINE bool reads_past_guards([[maybe_unused]] set expected) {
        if constexpr (filters_guards<tables, Source>) {
            expected.intersect(tables::guards::all);
            set decided;
            return plain.guards.filter.reads_past(tables(), expected, source, plain.current, false, decided);
        }
        return false;
    }

public:
    Source& source;
    machine<tables>& plain; ///< its `current` token is the held one
    /// For each guard with code, one past the offset where it has last failed, or 0. The parse's error may be that.
    [[no_unique_address]] std::conditional_t<Code::coded_guards, fixed_array<std::size_t, count_guards<tables>()>,
                                             unused<>> failed_guards{};

    /// The stack ends before `above`, and `next` says what can come before that. A token that cannot come is held as no
    /// terminal.
    AUGUR_DETAIL_APART byte_place ask(const char* at, const expectation<set>& next, symbol* above) {
        auto& lexer = lexer_in(source);
        lexeme& token = plain.current;
        lexer.pass_taken(at);
        set expected = next.first;
        const auto look_at_stack = [&] {
            if (next.passes) add_first_of_stack(tables(), plain.symbols().up_to(above - 1), expected);
        };
        constexpr bool looks_first = tables::takes_expected || tables::guarded;
        if constexpr (looks_first) look_at_stack();
        if constexpr (tables::guarded) plain.guards.before_token = lexer.place();
        const bool stops = unscanned != set() && expected.overlaps(unscanned);
        if (stops && !reads_past_guards(expected)) {
            token = {lexing::starved, lexer.offset(), at};
            return {at, held_column(tables::terminals)};
        }
        if constexpr (tables::guarded) expected.remove(tables::guards::all);
        if (!stops) token = read_among(tables(), source, expected);
        if (token.terminal >= tables::terminals) return {token.data, held_column(tables::terminals)};
        if (!looks_first && !expected.has(token.terminal)) look_at_stack();
        if constexpr (tables::soft)
            if (!expected.has(token.terminal)) token.terminal = tables::fallback(token.terminal);
        return {token.data, held_column(expected.has(token.terminal) ? token.terminal : tables::terminals)};
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
