// A source of tokens over text, whole or still arriving.
#pragma once

#include <augur/lexer/layout.hpp>
#include <augur/lexer/lexeme.hpp>
#include <augur/lexer/lexer_concepts.hpp>
#include <augur/lexer/token_choice.hpp>
#include <augur/lexer/tuned/coded_states.hpp>
#include <augur/lexer/tuned/only_candidate.hpp>
#include <augur/lexer/unclosed_openings.hpp>
#include <augur/lexer/user_scans.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// If `Partial`, it gives `starved` where the next token depends on text that has not come yet.
template <lexer_tables_type Tables, bool Partial = false>
class basic_lexer : public source_defaults {
public:
    using set = typename Tables::set;
    using place_type = place_of_lexer<Tables>;
    static constexpr bool partial = Partial;
    static constexpr bool scans_text = true;
    static constexpr bool allows_code = Tables::is_static;
    static constexpr bool knows_last_token = !Tables::features.asks && !Tables::features.counts;
    static constexpr bool asks_context = Tables::features.asks;

    [[no_unique_address]] Tables tables;

    /// Why the last `invalid` was given.
    lexical_trouble trouble = lexical_trouble::no_match;
    /// How many bytes an unterminated token lacks, if its `scan` has told.
    [[no_unique_address]] std::conditional_t<Tables::features.scanned, std::size_t, unused<7>> missing{};
    static constexpr bool keeps_place = Partial && (Tables::features.soft || Tables::features.twins ||
                                                    Tables::features.asks || Tables::features.token_ways);
    [[no_unique_address]] std::conditional_t<Partial,
                                             arrival<std::conditional_t<Tables::ranks_matches, set, unused<>>,
                                                     std::conditional_t<keeps_place, place_type, unused<>>>,
                                             unused<0>> input{};

    [[no_unique_address]] std::conditional_t<Tables::features.asks, const scan_caller*, unused<6>> caller{};

    constexpr basic_lexer() = default;

    constexpr explicit basic_lexer(std::string_view text, const Tables& its_tables = {}) : tables(its_tables) {
        if (!text.empty())
            attach(text, 0, tables.bytes ? 0 : static_cast<std::size_t>(byte_order_mark(text.data(), text.size())));
    }

    /// Goes on at offset `from`, in a `window` of the text that begins at offset `start`.
    constexpr void attach(std::string_view window, std::size_t start, std::size_t from) {
        at_ = window.data() + (from - start);
        end_ = window.data() + window.size();
        end_offset_ = start + window.size();
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr std::size_t offset() const {
        return end_offset_ - static_cast<std::size_t>(end_ - at_);
    }
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr const char* position() const { return at_; }
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr const char* end() const { return end_; }
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr int mode() const { return modes_.mode(); }
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr int root() const { return tables.roots.at[modes_.mode()]; }
    constexpr auto& modes() { return modes_; }
    constexpr auto& layout() { return layout_; }

    /// Whether more text may come after `end()`. All that waits for text asks this.
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool more() const {
        if constexpr (Partial) return !input.ended && !input.enclosed;
        else return false;
    }

    /// What a lexer that is not told expects.
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr auto anything() const {
        if constexpr (Tables::ranks_matches) return tables.rivals().kinds.all;
        else return unused<>();
    }

    /// The next token. Where there is none, the lexer stays in place and gives an empty `invalid`.
    AUGUR_DETAIL_INLINE constexpr lexeme next() { return next(anything()); }

    /// The same, for a lexer that takes the expected terminals, which is told the terminals that the parser can take.
    /// `memory` knows long scans.
    template <class Memory = unused<>>
    AUGUR_DETAIL_INLINE constexpr lexeme next(const auto& expected, Memory* memory = nullptr) {
        for (;;) {
            if constexpr (keeps_place) input.before = place();
            found_token found = match(expected, memory);
            if constexpr (shape.scanned)
                if (has_scanner(found)) found = run_scanners(found, expected, memory);
            if constexpr (Partial) limit(found);
            if (Partial && found.terminal == tables.starved) return here(tables.starved, at_);
            if constexpr (has_layout)
                if (const int due =
                        has_lines() ? layout_.due_before(tables, found.terminal, trouble) : layout_type::nothing_due;
                    due != layout_type::nothing_due)
                    return here(due, at_);
            if constexpr (shape.adjacent_end >= 0)
                if (found.terminal == end_of_input && expected.has(shape.adjacent_end) &&
                    !std::exchange(after_skip_, true))
                    return here(shape.adjacent_end, at_);
            if constexpr (shape.effects)
                if (!modes_.apply(tables.traits.at[found.terminal].effect)) found = fail(lexical_trouble::nesting);
            const lexeme token = here(found.terminal, found.end);
            advance(found.end);
            if constexpr (Tables::ranks_matches) note_skip(found);
            else if constexpr (shape.overruns) doomed_.add(found.doomed);
            if constexpr (has_layout) {
                if (has_lines() ? layout_.note(tables, found.terminal, token.data, found.end)
                                : !tables.traits.at[found.terminal].skipped)
                    return token;
            } else if constexpr (shape.scanned || shape.effects || Tables::ranks_matches) {
                if (!tables.traits.at[found.terminal].skipped) return token;
            } else {
                if (found.terminal != tables.skipped) return token;
            }
        }
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr lexeme last_token(const lexeme& token) const {
        const auto size = static_cast<std::size_t>(at_ - token.data);
        return {token.terminal, offset() - size, token.data, size};
    }

    /// The offset of a token that ends at `offset` and is only the start of a longer one that failed; or `offset`.
    [[nodiscard]] constexpr std::size_t start_of_failure_before(std::size_t offset) const {
        if constexpr (backs_up) return shortened_.end == offset ? shortened_.begin : offset;
        else return offset;
    }

    /// Whether its trouble is a `delimited` at `from` that is never closed.
    [[nodiscard]] constexpr bool is_at_unclosed_delimited([[maybe_unused]] const char* from) const {
        if constexpr (shape.delimited)
            return trouble == lexical_trouble::unterminated &&
                   begins_longer_opening<typename Tables::definition>({from, static_cast<std::size_t>(end_ - from)}, 0,
                                                                      mode(), [](int /*terminal*/) { return true; });
        else return false;
    }

    /// What stands at `from`, among all terminals. It looks at no more than `reach` bytes.
    [[nodiscard]] constexpr chosen_token look_plainly(const char* from, std::size_t reach) const {
        const std::size_t left = smaller(reach, static_cast<std::size_t>(end_ - from));
        chosen_token found = token_choice<Tables>{tables, root(), from, from + left, more()}.among_all();
        if constexpr (shape.scanned) {
            const int scanner = tables.traits.at[found.terminal].scanner;
            const std::size_t size = scanner < 0 ? 0 : call_scan(tables, scanner, {from, left});
            if (size > 0 && size <= left) found.scanned.accepted.at = from + size;
            found.waits = found.waits || (more() && size >= left);
        }
        return found;
    }

    /// The end of the scanned token that stands here, whatever its bytes are.
    [[nodiscard]] constexpr const char* end_of_scanned() const {
        const auto left = static_cast<std::size_t>(end_ - at_);
        if constexpr (shape.scanned) {
            const int opening = tables.accepts.at[scan_plain(tables, root(), at_, end_).accepted.state];
            return at_ + smaller(left, call_scan(tables, tables.traits.at[opening].scanner, {at_, left}));
        }
        return at_ + left;
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr place_type place() const {
        place_type now{offset()};
        if constexpr (Tables::ranks_matches) now.after_skip = after_skip_;
        if constexpr (has_layout) now.layout = layout_.place();
        if constexpr (shape.effects) now.modes = modes_.place();
        return now;
    }

    /// Goes to a place in the same blocks and modes, or one token from them.
    constexpr void go_to(const place_type& to) {
        if (!doomed_.empty()) doomed_ = {};
        at_ = end_ - (end_offset_ - to.offset);
        if constexpr (Tables::ranks_matches) after_skip_ = to.after_skip;
        if constexpr (has_layout) layout_.go_to(to.layout);
        if constexpr (shape.effects) modes_.go_to(to.modes);
    }

    /// Whether a `go_to` back to here would lose nothing that keeps the time linear.
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool can_go_back() const { return doomed_.empty(); }

    /// Grows by the bytes that are read, also in vain.
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr std::size_t bytes_read() const {
        if constexpr (shape.rereads) return offset() + read_in_vain_;
        else return offset();
    }

    /// Moves on to `to`.
    AUGUR_DETAIL_INLINE constexpr void advance(const char* to) {
        if (!doomed_.empty()) doomed_.pass(tables, at_, to);
        at_ = to;
    }

    /// Moves on over the tokens that the tuned machine has taken. That passes no skip where a `no_skip` could mind.
    AUGUR_DETAIL_INLINE constexpr void pass_taken(const char* to) {
        if constexpr (Tables::ranks_matches) after_skip_ = after_skip_ && to == at_;
        advance(to);
    }

    /// Lets the text end after at most `bytes` more.
    constexpr void hide_beyond(std::size_t bytes) {
        const std::size_t hidden = larger(static_cast<std::size_t>(end_ - at_), bytes) - bytes;
        end_ -= hidden;
        end_offset_ -= hidden;
    }

    /// Takes `size` bytes as they are.
    constexpr lexeme take_bytes(int terminal, std::size_t size) {
        const lexeme token = here(terminal, at_ + size);
        advance(at_ + size);
        return token;
    }

protected:
    /// Lets the text end at another offset, which is `limit` unless the text is shorter.
    constexpr void end_at(std::size_t offset, std::size_t limit) {
        end_ = at_ + (offset - this->offset());
        end_offset_ = offset;
        doomed_.end_at(limit);
        if constexpr (Partial) input.enclosed = limit != ~std::size_t{0};
    }

private:
    template <class>
    friend class long_scans;

    static constexpr lexer_shape shape = Tables::features;
    static constexpr bool has_layout = shape.newline >= 0;
    using layout_type =
        std::conditional_t<has_layout, line_layout<(shape.indent < 0 ? 1 : most_lexical_nesting)>, unused<1>>;

    struct found_token {
        int terminal = 0;
        const char* end = nullptr;
        int doomed = 0; ///< the state at its end, if the scan ran far beyond
    };
    struct stretch {
        std::size_t begin = 0;
        std::size_t end = 0;
    };
    static constexpr bool backs_up = shape.overruns || Tables::ranks_matches;

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool has_lines() const { return tables.shape.newline >= 0; }

    AUGUR_DETAIL_INLINE constexpr lexeme here(int terminal, const char* to) const {
        return {terminal, offset(), at_, static_cast<std::size_t>(to - at_)};
    }

    AUGUR_DETAIL_INLINE constexpr found_token fail(lexical_trouble why) {
        trouble = why;
        return {tables.invalid, at_};
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool waits([[maybe_unused]] scan_stop stopped) const {
        if constexpr (Partial) return more() && wants_more<Tables>(stopped, end_);
        else return false;
    }

    template <class Memory>
    AUGUR_DETAIL_INLINE constexpr found_token match(const auto& expected, [[maybe_unused]] Memory* memory) {
        if constexpr (std::is_same_v<Memory, unused<>>) return match(expected);
        else if constexpr (!std::is_same_v<Memory, plainly>) return memory->match(*this, expected);
        else if constexpr (Tables::ranks_matches) return match<false>(expected);
        else return match_plainly();
    }

    /// The longest match. Only blanks are passed over. The tuned scanner finds it, unless it would have to back up.
    AUGUR_DETAIL_INLINE constexpr found_token match(unused<> /*expected*/) {
        if (!AUGUR_DETAIL_CONSTANT && !optimise_for_size && doomed_.empty() && at_ != end_) [[likely]] {
            [[maybe_unused]] const char* const blanks = at_;
            const unsigned kind = modes_.mode() == 0 ? first_byte_kind<Tables>(at_, end_) : unsigned{first_byte::table};
            if constexpr (has_layout) layout_.measure(blanks, at_);
            if (kind < static_cast<unsigned>(shape.terminals)) return {static_cast<int>(kind), at_ + 1};
            const quick_match found = scan_by_code<Tables>(
                kind, modes_.mode(), at_, end_, std::make_integer_sequence<int, scan_plan_of<Tables>.coded>());
            if (waits({found.state, found.end})) return {tables.starved, found.end};
            if (found.terminal != tables.invalid) [[likely]]
                return {found.terminal, found.end};
        }
        return match_plainly();
    }

    AUGUR_DETAIL_INLINE constexpr found_token match_plainly() {
        if (at_ == end_) return {waits({root(), at_}) ? tables.starved : end_of_input, at_};
        const longest_match found = scan_plain(tables, root(), at_, end_, doomed_);
        if (waits(found.stopped)) return {tables.starved, found.stopped.at};
        return settle(tables.accepts.at[found.accepted.state], found, [](int /*terminal*/) { return true; });
    }

    /// The match of a lexer that ranks matches.
    template <bool Tuned = Tables::is_static && !optimise_for_size>
    AUGUR_DETAIL_INLINE constexpr found_token match(const set& expected) {
        if constexpr (Partial) {
            input.candidates = {};
            input.asking = false;
        }
        if (at_ == end_) return {waits({root(), at_}) ? tables.starved : end_of_input, at_};
        set wanted = token_choice<Tables>::candidates(tables, expected, after_skip_);
        if constexpr (has_layout)
            if (tables.contextual && has_lines()) add_layout_candidates(wanted);
        if constexpr (Tuned)
            if (!AUGUR_DETAIL_CONSTANT)
                if (const candidate_match found =
                        scan_only_candidate<typename Tables::definition>(mode(), at_, end_, more(), wanted);
                    found.end != nullptr) [[likely]]
                    return {shape.twins ? tables.twins().meant(found.terminal, expected) : found.terminal, found.end};
        return match_by_automaton(wanted, expected);
    }

    AUGUR_DETAIL_APART constexpr found_token match_by_automaton(set wanted, const set& expected) {
        const chosen_token chosen =
            token_choice<Tables>{tables, root(), at_, end_, more(), &doomed_}.among(wanted, expected);
        if constexpr (Partial) {
            if (chosen.waits) {
                input.candidates = wanted;
                return {tables.starved, chosen.scanned.stopped.at};
            }
        }
        return settle(chosen.terminal, chosen.scanned, [&](int terminal) { return wanted.has(terminal); });
    }

    /// Blank lines and indentation are the layout's, whatever the parser expects.
    constexpr void add_layout_candidates(set& wanted) const {
        const set& skips = tables.rivals().kinds.skips;
        if (tables.shape.indent >= 0 && layout_.measures_margin() && (*at_ == ' ' || *at_ == '\t' || *at_ == '\f') &&
            candidate_scanner<Tables>{tables}.template scan<true>(root(), at_, end_, skips).accepted.state != 0)
            wanted = skips;
        if (layout_.ignores_line_break()) wanted.add(tables.shape.newline);
    }

    /// Makes a token of a scan, which may have gone past its end.
    AUGUR_DETAIL_INLINE constexpr found_token settle(int terminal, const longest_match& scan,
                                                     [[maybe_unused]] auto wanted) {
        if constexpr (shape.rereads) read_in_vain_ += static_cast<std::size_t>(scan.stopped.at - scan.accepted.at);
        if (terminal == tables.invalid) return fail(lexical_trouble::no_match);
        if constexpr (backs_up) {
            if (scan.stopped.at != scan.accepted.at) [[unlikely]] {
                const auto size = static_cast<std::size_t>(scan.accepted.at - at_);
                if constexpr (shape.delimited)
                    if (begins_longer_opening<typename Tables::definition>({at_, static_cast<std::size_t>(end_ - at_)},
                                                                           size, mode(), wanted))
                        return fail(scan.stopped.at == end_ ? lexical_trouble::unterminated
                                                            : lexical_trouble::no_match);
                shortened_ = {offset(), offset() + size};

                if (scan.stopped.at - scan.accepted.at > short_overrun)
                    return {terminal, scan.accepted.at, tables.shadow(scan.accepted.state)};
            }
        }
        return {terminal, scan.accepted.at};
    }

    AUGUR_DETAIL_INLINE constexpr void note_skip([[maybe_unused]] const found_token& found) {
        if constexpr (shape.no_skips)
            if (found.terminal != tables.invalid && found.terminal != end_of_input)
                after_skip_ = tables.traits.at[found.terminal].skipped;
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool has_scanner(const found_token& found) const {
        return found.terminal < tables.invalid && tables.traits.at[found.terminal].scanner >= 0;
    }

    /// Runs the `scan` of a token whose opening has won. While one declines, the other candidates compete.
    template <class Memory>
    AUGUR_DETAIL_APART constexpr found_token run_scanners(found_token found, const auto& expected,
                                                          [[maybe_unused]] Memory* memory) {
        constexpr bool rationed = !std::is_same_v<Memory, unused<>> && !std::is_same_v<Memory, plainly>;
        for (set declined; has_scanner(found); found = match_without(declined, expected)) {
            const terminal_traits& traits = tables.traits.at[found.terminal];
            std::string_view rest(at_, static_cast<std::size_t>(end_ - at_));
            if constexpr (rationed) rest = memory->shown_to_scan(rest, end_offset_);
            std::size_t size = call_scan(tables, traits.scanner, rest);
            if constexpr (shape.asks)
                if (traits.asks) size = caller->scan(traits.scanner, rest);
            if (is_provisional(size) && !more() && !traits.asks && rest.data() + rest.size() == end_)
                size -= provisional_size;
            if constexpr (rationed) size = memory->count_scan(size, rest, end_);
            if (size != no_token_here && (size != 0 || !traits.asks)) return scanned_token_of(found.terminal, size);
            declined.add(tables.twins().base(found.terminal));
        }
        return found;
    }

    constexpr found_token scanned_token_of(int terminal, std::size_t size) {
        const auto left = static_cast<std::size_t>(end_ - at_);
        const bool asks = tables.traits.at[terminal].asks;
        if (more() && (size > left || (size == left && !asks))) {
            if constexpr (Partial) input.asking = asks;
            return {tables.starved, end_};
        }
        if (size == 0) return fall_short(no_token_end);
        if (is_ill_formed(terminal, smaller(size, left))) return fail(lexical_trouble::ill_formed);
        return size > left ? fall_short(size) : found_token{terminal, at_ + size};
    }

    constexpr found_token match_without(const set& declined, const set& expected) {
        set wanted = token_choice<Tables>::candidates(tables, expected, after_skip_);
        if constexpr (has_layout)
            if (tables.contextual && has_lines()) add_layout_candidates(wanted);
        wanted.remove(declined);
        return match_by_automaton(wanted, expected);
    }

    constexpr found_token match_without([[maybe_unused]] const set& declined, unused<> /*expected*/) {
        if constexpr (!can_decline<Tables>()) {
            return fail(lexical_trouble::no_match);
        } else {
            const set& all = tables.rivals().kinds.all;
            set wanted = all;
            wanted.remove(declined);
            const chosen_token chosen = token_choice<Tables>{tables, root(), at_, end_, more()}.among(wanted, all);
            if (chosen.waits) return {tables.starved, end_};
            return chosen.terminal == tables.invalid ? fail(lexical_trouble::no_match)
                                                     : found_token{chosen.terminal, chosen.scanned.accepted.at};
        }
    }

    constexpr found_token fall_short(std::size_t size) {
        missing = size < no_token_here ? size - static_cast<std::size_t>(end_ - at_) : 0;
        return fail(lexical_trouble::unterminated);
    }

    /// A user's `scan` may take any bytes.
    [[nodiscard]] constexpr bool is_ill_formed(int terminal, std::size_t size) const {
        return !tables.bytes && is_text_scan<Tables>(tables.traits.at[terminal].scanner) &&
               well_formed_until(at_, at_ + size) != at_ + size;
    }

    AUGUR_DETAIL_INLINE constexpr void limit(found_token& found) {
        if (static_cast<std::size_t>(found.end - at_) > input.longest_token) [[unlikely]]
            found = fail(lexical_trouble::too_long);
    }

    const char* at_ = nullptr;
    const char* end_ = nullptr;
    std::size_t end_offset_ = 0;
    [[no_unique_address]] std::conditional_t<Tables::ranks_matches, bool, unused<2>> after_skip_{};
    [[no_unique_address]] std::conditional_t<shape.rereads, std::size_t, unused<9>> read_in_vain_{};
    [[no_unique_address]] std::conditional_t<backs_up, stretch, unused<3>> shortened_{};
    [[no_unique_address]] std::conditional_t<Tables::ranks_matches, doomed_candidates<Tables>,
                                             std::conditional_t<shape.overruns, doomed_states<Tables>, nothing_doomed>>
        doomed_{};
    [[no_unique_address]] std::conditional_t<shape.effects, mode_stack, single_mode> modes_{};
    [[no_unique_address]] layout_type layout_{};
};

template <class Definition, bool Partial = false>
using scanning_lexer = basic_lexer<lexer_tables<Definition>, Partial>;

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
