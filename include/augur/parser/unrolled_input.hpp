// How the unrolled machine reads its input: each terminal by code of its own, and by the lexer only in doubt.
#pragma once

#include <augur/lexer/lexer.hpp>
#include <augur/parser/byte_rows.hpp>
#include <augur/support/value_stack.hpp>

#include <optional>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Where the next token begins, and its column: its first byte, or its terminal if the lexer has scanned it.
struct byte_place {
    const char* at;
    std::size_t column;
};

/// Gives a token that its first byte does not tell. It is an object apart, so that the rest can stay in registers.
template <class Tables>
class token_arbiter {
public:
    using site = typename steps_of<Tables>::site;

    const char* token_end = nullptr; ///< of the held token

    constexpr token_arbiter() {} // NOLINT(modernize-use-equals-default): the lexer is made only if it is needed

    /// `text` ends where a count has put the end of the input. The machine's stack ends before `above`.
    AUGUR_DETAIL_APART byte_place ask(std::string_view text, const char* at, [[maybe_unused]] const site* here,
                                      [[maybe_unused]] typename Tables::symbol* above) {
        if (!lexer_) lexer_.emplace(text);
        lexer_->go_to(at, text);
        lexeme token;
        if constexpr (Tables::guided) {
            auto expected = here->first;
            for (bool passes = here->passes; passes; passes = openings.at[*above].passes)
                expected.unite(openings.at[*--above].first);
            token = lexer_->next(expected);
        } else {
            token = lexer_->next();
        }
        token_end = token.data + token.size;
        return {token.data, held_column(token.terminal)};
    }

private:
    struct movable_lexer : scanning_lexer<typename Tables::definition> {
        using scanning_lexer<typename Tables::definition>::scanning_lexer;

        void go_to(const char* at, std::string_view text) {
            if (lexer_tables<typename Tables::definition>::shape.counts && this->end() != text.data() + text.size())
                this->end_at(text.size());
            this->advance(at);
        }
    };

    static constexpr auto openings = [] {
        using steps = steps_of<Tables>;
        fixed_array<symbol_opening<typename Tables::terminal_bits>, Tables::guided ? steps::count : 0> all;
        for (int at = 0; at < steps::count && Tables::guided; ++at) {
            if (steps::all.steps.at[at].kind != step_kind::resume) continue;
            const site rest = steps::before(steps::all.steps.at[at].begin, steps::all.steps.at[at].end, {});
            all.at[at] = {rest.first, rest.passes};
        }
        return all;
    }();

    std::optional<movable_lexer> lexer_;
};

/// For each open list the items that are left outside it, and for each open length the end outside it.
template <class Definition>
using outer_counts =
    std::conditional_t<lexer_tables<Definition>::shape.counts, value_stack<std::size_t, 32, true>, unused<>>;

/// A `Site` says what waits after the place in the code.
template <class Tables, class Sink>
class unrolled_input {
    using definition = typename Tables::definition;
    using lexing = lexer_tables<definition>;
    using scanner = lone_scanner<definition>;
    using bytes = first_byte_rules<definition>;
    using steps = steps_of<Tables>;
    using site = typename steps::site;

public:
    byte_place next{};
    typename Tables::symbol* above = nullptr; ///< the end of the machine's stack
    std::size_t items_left = 0;               ///< of the innermost counted list

    unrolled_input(std::string_view text, Sink& sink, token_arbiter<Tables>& arbiter, outer_counts<definition>& counts)
        : begin_(text.data()), end_(begin_ + text.size()), sink_(sink), arbiter_(arbiter), counts_(counts) {}

    static constexpr int cue_of([[maybe_unused]] int terminal) {
        if constexpr (lexing::shape.counts) return counting_lexer<definition, false>::known.kinds[terminal];
        else return -1;
    }

    template <site Site>
    AUGUR_DETAIL_INLINE void begin() {
        look<Site>(begin_ + (lexing::bytes ? 0 : byte_order_mark(begin_, offset_of(end_))));
    }

    /// Has the lexer scan the next token, unless it is held already.
    template <site Site>
    AUGUR_DETAIL_INLINE void hold() {
        if (next.column >= first_held_column) return;
        if constexpr (Tables::guided) next = arbiter_.ask({begin_, offset_of(end_)}, next.at, &stored<Site>, above);
        else next = arbiter_.ask({begin_, offset_of(end_)}, next.at, nullptr, nullptr);
    }

    /// The end of `Terminal`, whose cell the column has led to; or null if the lexer must be asked after all.
    template <int Terminal>
    AUGUR_DETAIL_INLINE const char* scan() {
        constexpr lone_kind code = scanner::template kind<Terminal>;
        if constexpr (cue_of(Terminal) >= 0) return next.at;
        else if constexpr (!code.coded) return arbiter_.token_end;
        else if constexpr (code.literal > 0 || code.digits) return scan_by_code<Terminal>();
        else return next.column < first_held_column ? scan_by_code<Terminal>() : arbiter_.token_end;
    }
    template <int Terminal>
    static constexpr bool scan_can_fail =
        scanner::template kind<Terminal>.coded && !scanner::template kind<Terminal>.certain;

    /// Takes `Terminal`, if it comes next.
    template <int Terminal, site Site>
    AUGUR_DETAIL_INLINE bool expect() {
        if constexpr (cue_of(Terminal) >= 0) {
            return take<Terminal, Site>(next.at);
        } else {
            constexpr lone_kind code = scanner::template kind<Terminal>;
            constexpr site here = steps::before(Terminal, Site);
            constexpr byte_set told = code.coded ? bytes::telling(Terminal, here.first) : byte_set();
            const char* after = nullptr;
            bool found = false;
            if constexpr (code.coded) {
                if (next.at != end_ && is_among<told>(next.at)) [[likely]] {
                    after = scan_by_code<Terminal>();
                    found = code.certain || after != nullptr;
                }
            }
            if (!found) [[unlikely]] {
                if constexpr (code.decisive && told == first_bytes_of<definition>.at[Terminal]) return false;
                else hold<here>();
                if (next.column != held_column(Terminal)) return false;
                after = scan<Terminal>();
            }
            return take<Terminal, Site>(after);
        }
    }

    /// Takes `Terminal`, which ends at `after`.
    template <int Terminal, site Site>
    AUGUR_DETAIL_INLINE bool take(const char* after) {
        if constexpr (cue_of(Terminal) >= 0)
            if (!steer<Terminal>(after)) [[unlikely]]
                return false;
        const lexeme token(Terminal, offset_of(next.at), next.at, static_cast<std::size_t>(after - next.at));
        if constexpr (sums<Terminal> || counts<Terminal>()) number_ = token;
        if constexpr (Sink::template looks_at<Terminal, sums<Terminal>>())
            if (!sink_.shift(token)) [[unlikely]]
                return false;
        look<Site>(after);
        return true;
    }

    template <int Index, site Site>
    AUGUR_DETAIL_INLINE bool mark() {
        if constexpr (Index < Tables::common) { // its error has the size of the next token
            hold<Site>();
            const auto terminal = static_cast<int>(next.column - first_held_column);
            const auto size = static_cast<std::size_t>(terminal == end_of_input ? 0 : arbiter_.token_end - next.at);
            return sink_.mark(Index, {terminal, offset_of(next.at), next.at, size});
        } else if constexpr (sums<Sink::template digits_taken_by<Index>()>) {
            return sink_.template mark_digits<Index>(number_, sum_);
        } else {
            return sink_.template mark<Index>({0, offset_of(next.at)});
        }
    }

private:
    template <site Site>
    static constexpr site stored = Site;

    /// Whether a terminal is converted as it is scanned.
    template <int Terminal>
    static constexpr bool sums = Sink::takes_digits && scanner::template kind<Terminal>.digits;

    template <int Terminal>
    static constexpr bool counts() {
        if constexpr (lexing::shape.counts) return counting_lexer<definition, false>::known.counting.has(Terminal);
        else return false;
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE std::size_t offset_of(const char* at) const {
        return static_cast<std::size_t>(at - begin_);
    }

    template <int Terminal>
    AUGUR_DETAIL_INLINE const char* scan_by_code() {
        if constexpr (sums<Terminal>) return scanner::scan_digits(next.at, end_, sum_);
        else return scanner::template scan<Terminal>(next.at, end_);
    }

    /// Finds the place of the first token from `at` on. Skips are passed at once, because a mark is told that place.
    template <site Site>
    AUGUR_DETAIL_INLINE void look(const char* at) {
        constexpr int blank = bytes::kinds.blank;
        constexpr lone_kind code = scanner::template kind<blank>;
        constexpr byte_set told = code.coded ? bytes::telling(blank, Site.possible()) : byte_set();
        while (at != end_) {
            if constexpr (code.run && told == bytes::kinds.skip_bytes) {
                if (is_among<told>(at) &&
                    (++at == end_ || (is_among<told>(at) && (at = pass<blank>(at, end_)) == end_)))
                    break;
            } else if constexpr (bytes::kinds.skip_bytes != byte_set()) {
                if (is_among<bytes::kinds.skip_bytes>(at)) {
                    next = {at, 0};
                    if constexpr (code.coded)
                        if (is_among<told>(at) && (at = pass_one_or_more<blank>(at)) != nullptr) continue;
                    return hold<Site>();
                }
            }
            next = {at, static_cast<unsigned char>(*at)};
            return;
        }
        next = {at, held_column(end_of_input)};
    }

    template <int Skip>
    AUGUR_DETAIL_INLINE const char* pass_one_or_more(const char* at) const {
        if constexpr (scanner::template kind<Skip>.single) return at + 1;
        if constexpr (scanner::template kind<Skip>.run)
            if (at + 1 == end_ || !is_among<first_bytes_of<definition>.at[Skip]>(at + 1)) return at + 1;
        return pass<Skip>(at, end_);
    }

    /// A skip can follow every terminal, so only the code for a single blank stands in each place.
    template <int Skip>
    AUGUR_DETAIL_APART static const char* pass(const char* at, const char* end) {
        return scanner::template scan<Skip>(at, end);
    }

    /// Does what a cue stands for, as `counting_lexer` does. Returns false if a count is not backed by the text.
    template <int Terminal>
    AUGUR_DETAIL_INLINE bool steer([[maybe_unused]] const char*& after) {
        constexpr int kind = cue_of(Terminal);
        if constexpr (cue::opens(kind)) {
            const std::size_t count = counting_lexer<definition, false>::template count_for<Terminal>(number_);
            if (count > static_cast<std::size_t>(end_ - next.at)) return false;
            if constexpr (kind == cue::bytes) after += count;
            else if constexpr (kind == cue::list) return counts_.push(std::exchange(items_left, count));
            else return counts_.push(offset_of(std::exchange(end_, next.at + count)));
        } else if constexpr (kind == cue::item) {
            --items_left;
        } else {
            if (kind == cue::leave && next.at != end_) return false;
            if constexpr (kind == cue::leave) end_ = begin_ + counts_.peek();
            else items_left = counts_.peek();
            counts_.pop();
        }
        return true;
    }

    const char* begin_;
    const char* end_;
    Sink& sink_;
    token_arbiter<Tables>& arbiter_;
    outer_counts<definition>& counts_;
    lexeme number_; ///< the last token that was summed, or that could be a count
    std::size_t sum_ = 0;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
