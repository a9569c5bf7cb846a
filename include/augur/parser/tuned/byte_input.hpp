// How the tuned engine reads its input: each terminal by code of its own, and by the lexer only in doubt.
//
// Between tokens it knows only `next`: where the next token begins, and a *column* for the rows of the table. That is
// the token's first byte; or its terminal, if the lexer has had to scan it, and the token is then *held*. For each
// token, the engine chooses by the column, finds the end by `scan` or `expect`, and calls `take`, which tells the sink
// and passes the skips up to the next column.
#pragma once

#include <augur/parser/tuned/lexer_fallback.hpp>
#include <augur/support/digits.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Definition>
using counts_for = std::conditional_t<lexer_tables<Definition>::shape.counts, outer_counts<Definition>, unused<>>;

/// What all the code of one turn works on.
template <class Code, class Source, class Sink>
struct turn_context {
    const char* begin;
    const char* end;
    /// One that holds nothing back is copied, which saves a reference on the way to each action.
    std::conditional_t<Sink::is_stateless, Sink, Sink&> sink;
    lexer_fallback<Code, Source>& fallback;
    counts_for<typename Code::tables::definition>* counts = nullptr;
    [[no_unique_address]] std::conditional_t<Source::partial, std::size_t, unused<>> start{}; ///< the offset of `begin`
};

/// `Next` says what can come after the place in the code. If `Prefix`, the sink hears of every token.
template <class Code, class Source, class Sink, bool Prefix>
class byte_input {
    using tables = typename Code::tables;
    using definition = typename tables::definition;
    using lexing = lexer_tables<definition>;
    using scanner = terminal_scanner<definition>;
    using bytes = first_byte_rules<definition>;
    using expected_next = expectation_in<Code>;

public:
    turn_context<Code, Source, Sink> all;
    byte_place next{};
    typename tables::symbol* above = nullptr; ///< the end of the stack
    std::size_t depth = 0;                    ///< the symbols other than marks on it
    inner_counts counted{};
    lexeme count{};               ///< the last token that could be a count
    const char* behind = nullptr; ///< the end of the last token
    bool pending = false;         ///< whether `next` is only the end of the last token

    /// Whether the lexer has nothing to add where the bytes show an error. The code then stops, and does not ask.
    static constexpr bool trusts_bytes = Code::complete && !has_lexer_state<definition> && !lexing::shape.scanned &&
                                         !lexing::shape.counts && lexing::shape.adjacent_end < 0;

    static constexpr int cue_of([[maybe_unused]] int terminal) {
        if constexpr (lexing::shape.counts) return count_terminals<definition>::known.kinds[terminal];
        else return -1;
    }

    static constexpr bool is_guard([[maybe_unused]] int terminal) {
        if constexpr (tables::guarded) return tables::guards::all.has(terminal);
        else return false;
    }

    /// Whether a mark is told the size of the next token, for its error. So is the gap in which it may be put.
    static constexpr bool measures(int mark) {
        return mark < tables::heights || (tables::heights > 0 && mark == 2 * tables::marks);
    }

    /// Whether `Mark` is the action of the ready integer `Terminal`, which can then be run as the token is scanned.
    template <int Terminal, int Mark>
    static consteval bool sums() {
        if constexpr (Terminal > 0 && Terminal < tables::terminals && Mark >= tables::first_mark)
            if constexpr (scanner::template kind<Terminal>.digits)
                return Sink::template digits_taken_by<Mark - tables::first_mark>() == Terminal;
        return false;
    }

    template <int Guard>
    AUGUR_DETAIL_INLINE bool holds() {
        if (guard_code<definition>::template holds<Guard>(next.at, all.end)) return true;
        all.fallback.failed_guards.at[rank_of_guard<tables>(Guard)] = offset_of(next.at) + 1;
        return false;
    }

    /// Finds the first token from `at` on.
    template <expected_next Next>
    AUGUR_DETAIL_INLINE void begin(const char* at) {
        go_on<Next, has_lexer_state<definition>>(at);
    }

    /// The marks after a token have run, so a `scan` with a context may be asked for the next.
    template <expected_next Next>
    AUGUR_DETAIL_INLINE void arrive() {
        if constexpr (lexing::shape.asks) {
            if (!pending) return;
            pending = false;
            if (has_lexer_state<definition> && next.column != 0) ask<Next>(next.at);
            else find<Next>(next.at);
        }
    }

    /// Has the lexer scan the next token, unless it is held already.
    template <expected_next Next>
    AUGUR_DETAIL_INLINE void hold() {
        if (next.column < first_held_column && !(lexing::shape.asks && pending)) ask<Next>(next.at);
    }

    /// Where the lexer goes on for the token at `at`.
    [[nodiscard]] AUGUR_DETAIL_INLINE const char* for_lexer(const char* at) const {
        return Source::rewinds ? behind : at;
    }

    /// Whether the lexer's token cannot come, or has not come whole.
    [[nodiscard]] AUGUR_DETAIL_INLINE bool is_stuck() const { return next.column == held_column(tables::terminals); }

    template <int Terminal>
    static constexpr bool scan_can_fail =
        scanner::template kind<Terminal>.coded &&
        (!scanner::template kind<Terminal>.certain || (Source::partial && !scanner::template kind<Terminal>.single));

    /// The end of `Terminal`, whose entry the column has led to; or null if the lexer must be asked after all. With a
    /// mark for its `Digits`, it gives their `sum` too.
    template <int Terminal, int Digits>
    AUGUR_DETAIL_INLINE const char* scan([[maybe_unused]] std::size_t& sum) {
        constexpr scan_code code = scanner::template kind<Terminal>;
        if constexpr (cue_of(Terminal) >= 0 || is_guard(Terminal)) {
            return next.at;
        } else if constexpr (!code.coded) {
            return held_end();
        } else if constexpr (code.literal > 0 || Digits != 0 || (code.single && lexing::bytes)) {
            return scan_by_code<Terminal, Digits>(sum);
        } else {
            return next.column < first_held_column ? scan_by_code<Terminal, Digits>(sum) : held_end();
        }
    }

    /// The same, for a terminal that no row has chosen. Gives null if it does not come next.
    template <int Terminal, int Digits, expected_next Next>
    AUGUR_DETAIL_INLINE const char* expect(std::size_t& sum) {
        constexpr scan_code code = scanner::template kind<Terminal>;
        static constexpr expected_next here = expected_before<Code>(Terminal, Next);
        static constexpr byte_set told = code.coded ? bytes::telling(Terminal, here.first) : byte_set();
        if constexpr (told != byte_set()) {
            if (next.column < first_held_column && is_among<told>(next.at)) [[likely]] {
                const char* const after = scan_by_code<Terminal, Digits>(sum);
                if (!scan_can_fail<Terminal> || after != nullptr) return after;
            }
        }
        if constexpr (!trusts_bytes || !code.decisive || told != first_bytes_of<definition>.at[Terminal]) hold<here>();
        return next.column == held_column(Terminal) ? scan<Terminal, Digits>(sum) : nullptr;
    }

    /// Does what a cue stands for, and gives its end; or null, if the text does not back it. Only the plain machine
    /// moves the end of the input.
    template <int Terminal>
    AUGUR_DETAIL_INLINE const char* follow_count() {
        constexpr int kind = cue_of(Terminal);
        std::size_t size = 0;
        if constexpr (cue::opens(kind)) size = count_terminals<definition>::template count_for<Terminal>(count);
        const auto left = static_cast<std::size_t>(all.end - next.at);
        std::size_t limit = offset_of(all.end);
        if (kind == cue::enter || kind == cue::leave ||
            counted.follow(kind, size, offset_of(next.at), left, limit, *all.counts) != count_outcome::done)
            return nullptr;
        return next.at + (kind == cue::bytes ? size : 0);
    }

    /// Takes `Terminal`, which ends at `after`. If `Mark` is not 0, runs it with the `sum` of the digits.
    template <int Terminal, int Mark, expected_next Next>
    AUGUR_DETAIL_INLINE bool take(const char* after, [[maybe_unused]] std::size_t sum) {
        if constexpr (cue_of(Terminal) == cue::item) follow_count<Terminal>();
        if constexpr (!is_guard(Terminal)) {
            const lexeme token(Terminal, offset_of(next.at), next.at, static_cast<std::size_t>(after - next.at));
            if constexpr (counts<Terminal>()) count = token;
            if constexpr (Prefix || Sink::template looks_at<Terminal, Mark != 0>())
                if (!all.sink.shift(token)) [[unlikely]]
                    return false;
            if constexpr (Mark != 0)
                if (!all.sink.template mark_digits<Mark - tables::first_mark>(token, sum)) [[unlikely]]
                    return false;
            if constexpr (!keeps_next(cue_of(Terminal))) go_on<Next, scanner::template leaves_state<Terminal>>(after);
        }
        return true;
    }

    template <int Index, expected_next Next>
    AUGUR_DETAIL_INLINE bool mark() {
        if constexpr (measures(Index)) {
            hold<Next>();
            const bool measured = next.column > held_column(end_of_input);
            const lexeme& token = all.fallback.plain.current;
            return all.sink.mark(Index, {measured ? token.terminal : end_of_input, offset_of(next.at), next.at,
                                         measured ? token.size : 0});
        } else {
            return all.sink.template mark<Index>({0, offset_of(next.at)});
        }
    }

private:
    template <expected_next Next>
    static constexpr expected_next stored = Next;

    static constexpr int blank = bytes::kinds.blank; ///< the skip that has code
    static constexpr bool skips = bytes::kinds.lexer_bytes != byte_set();

    /// Whether the next token has been found before a cue, and is the same after it.
    static constexpr bool keeps_next(int kind) {
        return !skips && tables::heights == 0 && (kind == cue::list || kind == cue::item || kind == cue::done);
    }

    static constexpr auto cues_before_skips = [] {
        typename tables::terminal_bits cues;
        for (int terminal = 0; terminal < tables::terminals; ++terminal)
            if (cue_of(terminal) >= 0 && cue_of(terminal) != cue::leave) cues.add(terminal);
        return cues;
    }();

    [[nodiscard]] AUGUR_DETAIL_INLINE std::size_t offset_of(const char* at) const {
        if constexpr (Source::partial) return all.start + static_cast<std::size_t>(at - all.begin);
        else return static_cast<std::size_t>(at - all.begin);
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE const char* held_end() const { return next.at + all.fallback.plain.current.size; }

    /// Whether a scan that ended here might go on in the next piece, perhaps by a character that is cut.
    [[nodiscard]] AUGUR_DETAIL_INLINE bool is_near_end(const char* at) const {
        return Source::partial && at != nullptr && all.end - at < 4;
    }

    template <int Terminal, int Digits>
    AUGUR_DETAIL_INLINE const char* scan_by_code([[maybe_unused]] std::size_t& sum) const {
        constexpr scan_code code = scanner::template kind<Terminal>;
        const char* after = nullptr;
        if constexpr (Digits != 0) after = sum_digits(next.at, all.end, sum);
        else if constexpr (Code::scans_apart && code.loops) after = pass<Terminal>(next.at, all.end);
        else after = scanner::template scan<Terminal>(next.at, all.end);
        if constexpr (Source::partial && code.literal == 0 && !code.single)
            if ((code.run ? after == all.end : is_near_end(after)) && next.column < first_held_column) return nullptr;
        return after;
    }

    // From the end of a token to the next column.

    /// Has the lexer scan the token at `at`, which is then held.
    template <expected_next Next>
    AUGUR_DETAIL_INLINE void ask(const char* at) {
        const byte_place found = all.fallback.ask(for_lexer(at), stored<Next>, above);
        next.at = found.at;
        next.column = found.column;
    }

    /// Goes on at the end of a token. If `ByLexer`, its layout or mode decides what comes next.
    template <expected_next Next, bool ByLexer>
    AUGUR_DETAIL_INLINE void go_on(const char* at) {
        if constexpr (Source::rewinds) behind = at;
        if constexpr (lexing::shape.asks) {
            next = {at, ByLexer ? 1U : 0U};
            pending = true;
        } else if constexpr (ByLexer) {
            ask<Next>(at);
        } else {
            find<Next>(at);
        }
    }

    /// Nothing is skipped before a cue.
    template <expected_next Next>
    AUGUR_DETAIL_INLINE void find(const char* at) {
        constexpr bool may_be_cue = skips && lexing::shape.counts && Next.possible().overlaps(cues_before_skips);
        if constexpr (may_be_cue && cues_before_skips.has_all(Next.possible())) next = {at, 0};
        else if constexpr (may_be_cue) ask<Next>(at);
        else if constexpr (Code::sparing && !Source::rewinds) next = look_apart<Next>(all, above, at);
        else look<Next>(at);
    }

    /// Finds the place of the first token from `at` on. Skips are passed at once, because a mark is told that place.
    template <expected_next Next>
    AUGUR_DETAIL_INLINE void look(const char* at) {
        constexpr scan_code code = scanner::template kind<blank>;
        constexpr bool guarded = meets_guard(Next); // which may look for any terminal
        static constexpr byte_set blank_bytes =
            code.coded ? bytes::telling(blank, guarded ? every_terminal<tables> : Next.possible()) : byte_set();
        constexpr bool has_other_skips = bytes::kinds.lexer_bytes != (code.run ? blank_bytes : byte_set());
        while (at != all.end) {
            if constexpr (code.run || code.single)
                if (is_among<blank_bytes>(at) && (at = after_blanks(at)) == all.end) break;
            if constexpr (has_other_skips) {
                if (is_among<bytes::kinds.lexer_bytes>(at)) {
                    if (is_among<blank_bytes>(at) && passes_blank(at)) continue;
                    return ask<Next>(at);
                }
            }
            next.at = at;
            next.column = static_cast<unsigned char>(*at);
            return;
        }
        constexpr bool may_end = !Source::partial && !has_lexer_state<definition> && lexing::shape.adjacent_end < 0 &&
                                 !lexing::shape.counts && !guarded && Next.first.has(end_of_input);
        if constexpr (!may_end && (!trusts_bytes || Next.passes)) return ask<Next>(at);
        next.at = at;
        next.column = held_column(may_end ? end_of_input : tables::terminals);
    }

    /// The end of the one blank at `at`, or of its run.
    [[nodiscard]] AUGUR_DETAIL_INLINE const char* after_blanks(const char* at) const {
        if constexpr (scanner::template kind<blank>.run)
            if (at + 1 != all.end && is_among<first_bytes_of<definition>.at[blank]>(at + 1))
                return pass<blank>(at + 1, all.end);
        return at + 1;
    }

    /// Moves `at` over a blank that is no plain run, if code can. A single one is left for the next round.
    AUGUR_DETAIL_INLINE bool passes_blank([[maybe_unused]] const char*& at) const {
        constexpr scan_code code = scanner::template kind<blank>;
        if constexpr (code.coded && !code.run && !code.single) {
            const char* const after = pass<blank>(at, all.end);
            if (after == nullptr || is_near_end(after)) return false;
            at = after;
            return true;
        }
        return code.single;
    }

    template <expected_next Next>
    AUGUR_DETAIL_APART static byte_place look_apart(const turn_context<Code, Source, Sink>& all,
                                                    typename tables::symbol* above, const char* at) {
        byte_input input{all, {}, above};
        input.look<Next>(at);
        return input.next;
    }

    /// A skip can follow every terminal, so only the code for a single blank stands in each place.
    template <int Skip>
    AUGUR_DETAIL_APART AUGUR_DETAIL_PURE static const char* pass(const char* at, const char* end) {
        if constexpr (Skip == bytes::kinds.blank && scanner::template kind<Skip>.run)
            return pass_blanks<first_bytes_of<definition>.at[Skip]>(at, end);
        else return scanner::template scan<Skip>(at, end);
    }

    static constexpr bool meets_guard([[maybe_unused]] const expected_next& next) {
        if constexpr (tables::guarded && !Code::coded_guards) return next.possible().overlaps(tables::guards::all);
        else return false;
    }

    template <int Terminal>
    static constexpr bool counts() {
        if constexpr (lexing::shape.counts) return count_terminals<definition>::known.counting.has(Terminal);
        else return false;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
