// Keeps a search linear where a token can be long. Scans that begin at different offsets soon reach the same state at
// the same offset, and from there on they end alike.
#pragma once

#include <augur/lexer/scanning_lexer.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Definition>
class long_scans {
public:
    using lexer_type = scanning_lexer<Definition>;

    /// Stands in for the lexer's `match`.
    AUGUR_DETAIL_INLINE constexpr auto match(lexer_type& lexer, const auto& expected) {
        if constexpr (!tables::ranks_matches) // the lexer would pass blanks, and scan what follows them at once
            if (!AUGUR_DETAIL_CONSTANT && lexer.at_ != lexer.end_ && lexer.mode() == 0 && lexer.doomed_.empty())
                first_byte_kind<tables>(lexer.at_, lexer.end_);
        walker scan{lexer.root(), lexer.at_, lexer.end_};
        const std::size_t offset = lexer.offset();
        if (!scan.pass(2 * stride - offset % stride)) [[likely]]
            return lexer.match(expected);
        return match_long(lexer, expected, scan);
    }

    /// Nothing is known about a user's `scan`. So once those of a search have read the text many times over, they are
    /// shown only the start of the `rest`.
    [[nodiscard]] constexpr std::string_view shown_to_scan(std::string_view rest, std::size_t text_size) const {
        return scanned_ / most_passes > text_size + short_scan ? rest.substr(0, short_scan) : rest;
    }

    /// Gives the `size` that a `scan` has found, unless that may go on in text that it was not shown.
    constexpr std::size_t count_scan(std::size_t size, std::string_view shown, const char* end) {
        if (size == no_token_here) return size;
        const bool open = size == 0 || size >= shown.size();
        scanned_ += open ? shown.size() : size;
        return open && shown.data() + shown.size() != end ? 0 : size;
    }

private:
    static constexpr std::size_t most_passes = 32;
    static constexpr std::size_t short_scan = 256;

    using tables = lexer_tables<Definition>;
    using found_token = typename lexer_type::found_token;

    /// The states are kept at the multiples of this.
    static constexpr std::size_t stride = 32;

    struct walker {
        int state;
        const char* at;
        const char* end;

        /// Returns false if the automaton stops first.
        AUGUR_DETAIL_INLINE constexpr bool pass(std::size_t bytes) {
            if (static_cast<std::size_t>(end - at) <= bytes) return false;
            for (const char* const stop = at + bytes; at < stop;) {
                const character next = tables::classify(at, end);
                state = tables::next(state, next.code);
                if (state == 0) return false;
                at += next.size;
            }
            return true;
        }
    };

    template <class Set>
    constexpr int number_of(const lexer_type& lexer, const walker& scan, [[maybe_unused]] const Set& expected) {
        const std::size_t offset = offset_of(lexer, scan.at);
        key_.size = 0;
        for (const int part : {low_half(offset), high_half(offset), scan.state, lexer.place().after_skip ? 1 : 0})
            key_.push(part);
        if constexpr (tables::takes_expected)
            for (const std::uint32_t word : expected.words) key_.push(static_cast<int>(word));
        return places_.intern(key_);
    }

    static constexpr std::size_t offset_of(const lexer_type& lexer, const char* at) {
        return lexer.offset() + static_cast<std::size_t>(at - lexer.at_);
    }

    AUGUR_DETAIL_APART constexpr found_token match_long(lexer_type& lexer, const auto& expected, walker scan) {
        const int first = outcomes_.size;
        int known = number_of(lexer, scan, expected);
        while (known >= first && scan.pass(stride - offset_of(lexer, scan.at) % stride))
            known = number_of(lexer, scan, expected);
        lexer.doomed_ = {};
        found_token found;
        if (known >= first) found = lexer.match(expected);
        else if (outcomes_[known].end > scan.at) found = outcomes_[known];
        else found = match_before(lexer, expected, scan.at);
        found.doomed = 0;
        lexer.doomed_ = {};
        outcomes_.resize(places_.size(), found);
        return found;
    }

    /// The match, which is known to end at `limit` or before. It may have to see one more character.
    static constexpr found_token match_before(lexer_type& lexer, const auto& expected, const char* limit) {
        const std::size_t hidden =
            limit == lexer.end_
                ? 0
                : static_cast<std::size_t>(lexer.end_ - limit - tables::classify(limit, lexer.end_).size);
        lexer.end_ -= hidden;
        lexer.end_offset_ -= hidden;
        const found_token found = lexer.match(expected);
        lexer.end_ += hidden;
        lexer.end_offset_ += hidden;
        return found;
    }

    list_set places_; ///< an offset, a state and the candidates
    buffer<found_token> outcomes_;
    ints key_;
    std::size_t scanned_ = 0;
};

template <class Definition>
struct searching_lexer : scanning_lexer<Definition> {
    using plain = scanning_lexer<Definition>;

    long_scans<Definition>* scans;

    AUGUR_DETAIL_INLINE constexpr lexeme next() { return next(this->anything()); }
    AUGUR_DETAIL_INLINE constexpr lexeme next(const auto& expected) { return plain::next(expected, scans); }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
