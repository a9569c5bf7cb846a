// The quick attempt at a short text whose tokens are ways: it tries the derivations in their order, so the first that
// fits is the one that wins.
//
// A grammar that spells out characters is ambiguous at nearly every byte. The `way_graph` pays for all those ways, and
// this only for those before the winner. It gives up on a text that is no sentence, or that takes too many steps, and
// leaves that to the graph.
#pragma once

#include <augur/lexer/scan_among.hpp>
#include <augur/parser/search/parse_script.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <lexer_tables_type Tables>
class backtracking {
public:
    /// It keeps all choices to the end of the text, so a longer one would need much memory.
    static constexpr std::size_t longest_text = 1 << 16;

    /// Without `shorter_matches` it is quicker, but may find a later derivation than the first.
    constexpr backtracking(const search_table& table, const Tables& tokens, std::string_view text, bool shorter_matches)
        : table_(table), scanner_{tokens}, text_(text.data()), size_(static_cast<int>(text.size())),
          shorter_matches_(shorter_matches) {
        frames_.reserve(64);
        choices_.reserve(48);
        ends_.reserve(64);
        frames_.push({search_plan::end_slot, bottom});
    }

    /// Whether it has found that the text derives from `symbol`.
    AUGUR_DETAIL_APART constexpr bool run(int symbol) {
        for (way now{search_table::slot_of(symbol), bottom, 0};;) {
            const int next = table_.symbols[now.slot];
            if (next < 0 && now.frame != bottom) {
                now = {frames_[now.frame].slot, frames_[now.frame].caller, now.at};
                continue;
            }
            if (next < 0) {
                if (now.at == size_) return true;
            } else if (table_.may_begin(next, byte(now.at))) {
                open_choice(next, now);
            } else if (table_.has(next, search_plan::passes)) {
                ++now.slot;
                continue;
            }
            while (choices_.size > 0 && !take_next(choices_[choices_.size - 1], now)) --choices_.size;
            if (choices_.size == 0 || ++work_ > steps_per_byte * (furthest_ + 64)) return false;
        }
    }

    /// Writes the derivation that it has found. The text begins at `offset`.
    constexpr void write(parse_script& script, std::size_t offset) const {
        script.prepend_token(end_of_input, offset + static_cast<std::size_t>(size_));
        for (int nth = choices_.size - 1; nth >= 0; --nth) {
            const choice& made = choices_[nth];
            if (made.symbol >= table_.terminals) script.prepend_choice(table_, made.taken);
            else script.prepend_token(made.symbol, offset + static_cast<std::size_t>(made.taken));
        }
    }

private:
    static constexpr int steps_per_byte = 32;
    static constexpr int bottom = 0;

    struct way {
        int slot;
        int frame; ///< what it goes on with at the end of its production
        int at;
    };

    /// Equal stacks are the same frame.
    struct frame {
        int slot;
        int caller;
    };

    /// Among the productions of a rule, or the matches of a terminal.
    struct choice {
        int symbol;
        int frame; ///< what comes after the symbol
        int at;
        int taken; ///< a production, or the end of a match
        int bound; ///< the end of the productions; or where its matches lie in `ends_`
    };

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr int byte(int at) const {
        return at == size_ ? -1 : byte_at(text_ + at);
    }

    AUGUR_DETAIL_INLINE constexpr int frame_after(const way& now) {
        if (table_.symbols[now.slot + 1] < 0) return now.frame;
        const int found = frame_index_.intern(now.slot, now.frame, frames_.size);
        if (found == frames_.size) frames_.push({now.slot + 1, now.frame});
        return found;
    }

    AUGUR_DETAIL_INLINE constexpr void open_choice(int symbol, const way& now) {
        const int after = frame_after(now);
        if (symbol >= table_.terminals) {
            const int* const bounds = table_.alternatives + 2 * (symbol - table_.terminals);
            return choices_.push({symbol, after, now.at, bounds[0] - 1, bounds[1]});
        }
        choices_.push({symbol, after, now.at, now.at, ends_.size});
        const bool cuttable = table_.has(symbol, search_plan::cuttable);
        int longest = now.at;
        const char* const stop =
            scanner_.for_each_match(scanner_.tables.roots.at[0], text_ + now.at, text_ + size_, symbol,
                                    [&](const char* after_match) AUGUR_DETAIL_INLINE_LAMBDA {
                                        const auto end = static_cast<int>(after_match - text_);
                                        if (cuttable && end != size_ && !table_.may_follow(symbol, byte(end))) return;
                                        if (cuttable && shorter_matches_ && longest != now.at) ends_.push(longest);
                                        longest = end;
                                    });
        if (longest != now.at) ends_.push(longest);
        furthest_ = larger(furthest_, static_cast<int>(stop - text_));
        work_ += (static_cast<int>(stop - text_) - now.at) / 2;
    }

    /// Returns false if nothing is left to choose.
    AUGUR_DETAIL_INLINE constexpr bool take_next(choice& open, way& now) {
        if (open.symbol < table_.terminals) return take_shorter(open, now);
        const int next_byte = byte(open.at);
        for (int production = open.taken + 1; production < open.bound; ++production) {
            int slot = table_.first_slots[production];
            while (table_.symbols[slot] >= 0 && !table_.may_begin(table_.symbols[slot], next_byte) &&
                   table_.has(table_.symbols[slot], search_plan::passes))
                ++slot;
            if (table_.symbols[slot] >= 0 && !table_.may_begin(table_.symbols[slot], next_byte)) continue;
            open.taken = production;
            now = {slot, open.frame, open.at};
            return true;
        }
        return false;
    }

    /// A stack that has failed at a place is not tried there again.
    AUGUR_DETAIL_INLINE constexpr bool take_shorter(choice& open, way& now) {
        if (open.taken != open.at) {
            failures_.intern(open.frame, open.taken, 0);
            last_failure_ = larger(last_failure_, open.taken);
        }
        while (ends_.size > open.bound) {
            open.taken = ends_.pop();
            if (open.taken <= last_failure_ && failures_.has(open.frame, open.taken)) continue;
            now = {search_plan::end_slot, open.frame, open.taken};
            return true;
        }
        return false;
    }

    const search_table table_;
    candidate_scanner<Tables> scanner_;
    const char* text_;
    int size_;
    bool shorter_matches_;
    int furthest_ = 0;
    int work_ = 0;
    int last_failure_ = 0;
    buffer<frame> frames_;
    pair_index frame_index_;
    buffer<choice> choices_;
    ints ends_; ///< the matches that are not tried yet, the longest last
    pair_index failures_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
