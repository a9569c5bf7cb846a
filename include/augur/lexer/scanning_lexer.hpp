// A source of tokens over text, whole or still arriving.
#pragma once

#include <augur/lexer/layout.hpp>
#include <augur/lexer/lexeme.hpp>
#include <augur/lexer/tuned/coded_states.hpp>
#include <augur/lexer/tuned/only_candidate.hpp>
#include <augur/lexer/token_choice.hpp>
#include <augur/lexer/unclosed_openings.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Calls the `scan` of the named type at `index`.
template <class... Named>
constexpr std::size_t call_scan(mp::mp_list<Named...> /*all*/, int index, std::string_view text) {
    std::size_t size = no_token_end;
    int at = 0;
    const auto attempt = [&]<class One>(One* /*type*/) {
        if constexpr (has_scan<One>)
            if (at == index) size = One::scan(text);
        ++at;
    };
    const int each[] = {(attempt(static_cast<Named*>(nullptr)), 0)...}; // a fold nests too deeply for Clang
    static_cast<void>(each);
    return size;
}

/// What a lexer over text that arrives in pieces has to know.
template <class Set>
struct arrival {
    std::size_t longest_token = 0;
    bool more = true;
    Set candidates{};    ///< of the token that a ranked lexer waits for
    bool asking = false; ///< whether that is for a `scan` with a context, which is asked again after each piece
};

/// If `Partial`, it gives `starved` where the next token depends on text that has not come yet.
template <class Definition, bool Partial = false>
class scanning_lexer {
public:
    using tables = lexer_tables<Definition>;
    using set = fixed_bits<tables::shape.terminals>;
    static constexpr bool partial = Partial;
    static constexpr int starved = tables::starved;

    /// Why the last `invalid` was given.
    lexical_trouble trouble = lexical_trouble::no_match;
    [[no_unique_address]] std::conditional_t<Partial, arrival<std::conditional_t<tables::ranked, set, unused<>>>,
                                             unused<0>> input{};

    [[no_unique_address]] std::conditional_t<tables::shape.asks, const scan_caller*, unused<6>> caller{};

    constexpr scanning_lexer() = default;

    constexpr explicit scanning_lexer(std::string_view text) {
        if (!text.empty())
            attach(text, 0, tables::bytes ? 0 : static_cast<std::size_t>(byte_order_mark(text.data(), text.size())));
    }

    /// Goes on at offset `from`, in a `window` of the text that begins at offset `start`.
    constexpr void attach(std::string_view window, std::size_t start, std::size_t from) {
        at_ = window.data() + (from - start);
        end_ = window.data() + window.size();
        end_offset_ = start + window.size();
    }

    [[nodiscard]] constexpr std::size_t offset() const { return end_offset_ - static_cast<std::size_t>(end_ - at_); }
    [[nodiscard]] constexpr const char* end() const { return end_; }
    [[nodiscard]] constexpr int mode() const { return modes_.mode(); }
    [[nodiscard]] constexpr int root() const { return tables::roots.at[modes_.mode()]; }

    /// The next token. Where there is none, the lexer stays in place and gives an empty `invalid`.
    AUGUR_DETAIL_INLINE constexpr lexeme next() {
        if constexpr (tables::ranked) return next(rival_tables<Definition>::kinds.all);
        else return next(unused<>());
    }

    /// The same, for a guided lexer, which is told the terminals that the parser can take.
    AUGUR_DETAIL_INLINE constexpr lexeme next(const auto& expected) {
        for (;;) {
            found_token found = match(expected);
            if constexpr (shape.scanned) run_scanner(found);
            if constexpr (shape.asks) ask(found, expected);
            if constexpr (Partial) limit(found);
            if (Partial && found.terminal == starved) return here(starved, at_);
            if constexpr (has_layout)
                if (const int due = layout_.due_before(found.terminal, trouble); due != layout_type::nothing_due)
                    return here(due, at_);
            if constexpr (shape.effects)
                if (!modes_.apply(traits_of<Definition>.at[found.terminal].effect))
                    found = fail(lexical_trouble::nesting);
            const lexeme token = here(found.terminal, found.end);
            advance(found.end);
            if constexpr (tables::ranked) note_ranked(found);
            else if constexpr (shape.overruns) doomed_.add(found.doomed);
            if constexpr (has_layout) {
                if (layout_.note(found.terminal, token.data, found.end)) return token;
            } else if constexpr (shape.scanned || shape.effects || tables::ranked) {
                if (!traits_of<Definition>.at[found.terminal].skipped) return token;
            } else {
                if (found.terminal != tables::skipped) return token;
            }
        }
    }

    /// The part of `next` that is small enough to repeat: it takes a token of one byte, or returns false.
    AUGUR_DETAIL_INLINE bool next_if_single(lexeme& token) {
        if constexpr (tables::ranked || has_layout || shape.effects || shape.scanned || optimise_for_size) {
            return false;
        } else {
            if (at_ == end_ || !doomed_.empty()) [[unlikely]]
                return false;
            const unsigned kind = scan_plan_of<tables>.kinds[byte_at(at_)];
            if (kind >= static_cast<unsigned>(shape.terminals)) return false;
            token = here(static_cast<int>(kind), at_ + 1);
            ++at_;
            return true;
        }
    }

    /// The offset of a token that ends at `offset` and is only the start of a longer one that failed; or `offset`.
    [[nodiscard]] constexpr std::size_t start_of_failure_before(std::size_t offset) const {
        if constexpr (backs_up) return shortened_.end == offset ? shortened_.begin : offset;
        else return offset;
    }

    /// What stands at `from`, among all terminals. It looks at no more than `reach` bytes.
    [[nodiscard]] constexpr chosen_token look_plainly(const char* from, std::size_t reach) const {
        const std::size_t left = smaller(reach, static_cast<std::size_t>(end_ - from));
        chosen_token found = token_choice<Definition, Partial>{root(), from, from + left}.among_all();
        if constexpr (shape.scanned) {
            const int scanner = traits_of<Definition>.at[found.terminal].scanner;
            const std::size_t size = scanner < 0 ? 0 : call_scan(typename Definition::named{}, scanner, {from, left});
            if (size > 0 && size <= left) found.scanned.accepted.at = from + size;
            found.waits = found.waits || size >= left;
        }
        return found;
    }

    /// Moves on to `to`.
    AUGUR_DETAIL_INLINE constexpr void advance(const char* to) {
        if (!doomed_.empty()) doomed_.pass(at_, to);
        at_ = to;
    }

protected:
    /// Lets the text end at another offset. What was known to fail may not, then.
    constexpr void end_at(std::size_t offset) {
        end_ = at_ + (offset - this->offset());
        end_offset_ = offset;
        doomed_ = {};
    }

    /// Takes `size` bytes as they are.
    constexpr lexeme take_bytes(int terminal, std::size_t size) {
        const lexeme token = here(terminal, at_ + size);
        advance(at_ + size);
        return token;
    }

private:
    static constexpr const lexer_shape& shape = tables::shape;
    static constexpr bool has_layout = shape.newline >= 0;
    using layout_type = std::conditional_t<has_layout, line_layout<tables>, unused<1>>;

    struct found_token {
        int terminal = 0;
        const char* end = nullptr;
        int doomed = 0; ///< the state at its end, if the scan ran far beyond
    };
    struct stretch {
        std::size_t begin = 0;
        std::size_t end = 0;
    };
    static constexpr bool backs_up = shape.overruns || tables::ranked;

    AUGUR_DETAIL_INLINE constexpr lexeme here(int terminal, const char* to) const {
        return {terminal, offset(), at_, static_cast<std::size_t>(to - at_)};
    }

    AUGUR_DETAIL_INLINE constexpr found_token fail(lexical_trouble why) {
        trouble = why;
        return {tables::invalid, at_};
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool waits(scan_stop stopped) const {
        if constexpr (Partial) return wants_more<tables>(stopped, end_) && input.more;
        else return false;
    }

    /// The longest match. Only blanks are passed over. The tuned scanner finds it, unless it would have to back up.
    AUGUR_DETAIL_INLINE constexpr found_token match(unused<> /*expected*/) {
        if (!std::is_constant_evaluated() && !optimise_for_size && doomed_.empty() && at_ != end_) [[likely]] {
            const unsigned kind = look_at_first_byte();
            if (kind < static_cast<unsigned>(shape.terminals)) return {static_cast<int>(kind), at_ + 1};
            const quick_match found = scan_quickly(kind);
            if (waits({found.state, found.end})) return {starved, found.end};
            if (found.terminal != tables::invalid) [[likely]]
                return {found.terminal, found.end};
        }
        return match_plainly();
    }

    AUGUR_DETAIL_INLINE unsigned look_at_first_byte() {
        return modes_.mode() == 0 ? first_byte_kind<tables, !has_layout>(at_, end_) : unsigned{first_byte::table};
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE quick_match scan_quickly(unsigned kind) const {
        constexpr unsigned entries = scan_plan_of<tables>.entries;
        return scan_by_code<tables, entries>(kind, modes_.mode(), at_, end_, coded_states<tables, entries>());
    }

    AUGUR_DETAIL_INLINE constexpr found_token match_plainly() {
        if (at_ == end_) return {waits({root(), at_}) ? starved : end_of_input, at_};
        const longest_match found = scan_plain<tables>(root(), at_, end_, doomed_);
        if (waits(found.stopped)) return {starved, found.stopped.at};
        return settle(tables::accepts.at[found.accepted.state], found, [](int /*terminal*/) { return true; });
    }

    /// The match of a ranked lexer.
    AUGUR_DETAIL_INLINE constexpr found_token match(const set& expected) {
        if constexpr (Partial) input.candidates = {};
        if (at_ == end_) return {waits({root(), at_}) ? starved : end_of_input, at_};
        set wanted = token_choice<Definition, Partial>::candidates(expected, after_skip_);
        if constexpr (has_layout && tables::contextual) add_layout_candidates(wanted);
        if (!std::is_constant_evaluated() && !optimise_for_size)
            if (const sole_match found = scan_sole<Definition, Partial>(mode(), at_, end_, wanted);
                found.end != nullptr) [[likely]]
                return {shape.twins ? twins_of<Definition>::meant(found.terminal, expected) : found.terminal,
                        found.end};
        return match_by_automaton(wanted, expected);
    }

    AUGUR_DETAIL_APART constexpr found_token match_by_automaton(set wanted, const set& expected) {
        using choice = token_choice<Definition, Partial>;
        const chosen_token chosen =
            choice{root(), at_, end_, doomed_.empty() ? nullptr : &doomed_}.among(wanted, expected);
        if constexpr (Partial) {
            if (chosen.waits && input.more) {
                input.candidates = wanted;
                return {starved, chosen.scanned.stopped.at};
            }
        }
        found_token found = settle(chosen.terminal, chosen.scanned, [&](int terminal) { return wanted.has(terminal); });
        doomed_.last_candidates = wanted;
        return found;
    }

    /// Blank lines and indentation are the layout's, whatever the parser expects.
    constexpr void add_layout_candidates(set& wanted) const {
        constexpr const set& skips = rival_tables<Definition>::kinds.skips;
        if (layout_.measures_margin() && (*at_ == ' ' || *at_ == '\t' || *at_ == '\f') &&
            candidate_scanner<Definition>::template scan<true>(root(), at_, end_, skips).accepted.state != 0)
            wanted = skips;
        if (layout_.ignores_line_break()) wanted.add(shape.newline);
    }

    /// Makes a token of a scan, which may have gone past its end.
    AUGUR_DETAIL_INLINE constexpr found_token settle(int terminal, const longest_match& scan,
                                                     [[maybe_unused]] auto wanted) {
        if (terminal == tables::invalid) return fail(lexical_trouble::no_match);
        if constexpr (backs_up) {
            if (scan.stopped.at != scan.accepted.at) [[unlikely]] {
                const auto size = static_cast<std::size_t>(scan.accepted.at - at_);
                if constexpr (shape.delimited)
                    if (begins_longer_opening<Definition>({at_, static_cast<std::size_t>(end_ - at_)}, size, mode(),
                                                          wanted))
                        return fail(scan.stopped.at == end_ ? lexical_trouble::unterminated
                                                            : lexical_trouble::no_match);
                shortened_ = {offset(), offset() + size};
                constexpr int short_overrun = 8;
                if (scan.stopped.at - scan.accepted.at > short_overrun)
                    return {terminal, scan.accepted.at, tables::shadow(scan.accepted.state)};
            }
        }
        return {terminal, scan.accepted.at};
    }

    AUGUR_DETAIL_INLINE constexpr void note_ranked(const found_token& found) {
        if (found.doomed != 0) [[unlikely]]
            doomed_.add(found.doomed, doomed_.last_candidates);
        if constexpr (token_choice<Definition, Partial>::has_glued)
            if (found.terminal != tables::invalid) after_skip_ = traits_of<Definition>.at[found.terminal].skipped;
    }

    constexpr void run_scanner(found_token& found) {
        if (found.terminal >= tables::invalid || traits_of<Definition>.at[found.terminal].scanner < 0) return;
        if (shape.asks && traits_of<Definition>.at[found.terminal].asks) return;
        const auto left = static_cast<std::size_t>(end_ - at_);
        const std::size_t size =
            call_scan(typename Definition::named{}, traits_of<Definition>.at[found.terminal].scanner, {at_, left});
        if constexpr (Partial) {
            if (size >= left && input.more) {
                found = {starved, end_};
                return;
            }
        }
        if (size == 0 || size > left) found = fail(lexical_trouble::unterminated);
        else found = {found.terminal, at_ + size};
    }

    /// Runs a `scan` that takes the context. While it declines, the other candidates compete.
    constexpr void ask(found_token& found, const set& expected) {
        const auto left = static_cast<std::size_t>(end_ - at_);
        if constexpr (Partial) input.asking = false;
        set wanted = token_choice<Definition, Partial>::candidates(expected, after_skip_);
        if constexpr (has_layout && tables::contextual)
            if (left > 0) add_layout_candidates(wanted);
        while (found.terminal < tables::invalid && traits_of<Definition>.at[found.terminal].asks) {
            const std::size_t size = caller->scan(traits_of<Definition>.at[found.terminal].scanner, {at_, left});
            if (size != no_token_here && size != 0) {
                found = size <= left ? found_token{found.terminal, at_ + size} : fail(lexical_trouble::unterminated);
                if constexpr (Partial)
                    if (input.asking = size > left && input.more; input.asking) found = {starved, end_};
                return;
            }
            wanted.erase(twins_of<Definition>::base(found.terminal));
            found = match_by_automaton(wanted, expected);
            run_scanner(found);
        }
    }

    AUGUR_DETAIL_INLINE constexpr void limit(found_token& found) {
        if (static_cast<std::size_t>(found.end - at_) > input.longest_token) [[unlikely]]
            found = fail(lexical_trouble::too_long);
    }

    const char* at_ = nullptr;
    const char* end_ = nullptr;
    std::size_t end_offset_ = 0;
    [[no_unique_address]] std::conditional_t<tables::ranked, bool, unused<2>> after_skip_{};
    [[no_unique_address]] std::conditional_t<backs_up, stretch, unused<3>> shortened_{};
    [[no_unique_address]] std::conditional_t<tables::ranked, doomed_candidates<Definition>,
                                             std::conditional_t<shape.overruns, doomed_states<tables>, nothing_doomed>>
        doomed_{};
    [[no_unique_address]] std::conditional_t<shape.effects, mode_stack, single_mode> modes_{};
    [[no_unique_address]] layout_type layout_{};
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
