// A token that nests, as ANTLR's can: all ways through its pattern are followed side by side, each with its own stack.
#pragma once

#include <augur/automaton/ordered_pattern.hpp>
#include <augur/lexer/user_scans.hpp>
#include <augur/parser/search/pair_index.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Runs an `ordered_pattern`. A *thread* is three numbers: its instruction, its stack of calls, and whether it is lazy.
class pattern_threads {
public:
    /// The most that one character may make. A token that needs more is taken as one that does not end.
    static constexpr int most = 20'000;
    static constexpr int text_end = -1;

    ints threads; ///< those that wait for a character, the preferred first
    bool is_complete = false;
    bool is_overworked = false;

    /// `ends` and `bounds` are those of its sets.
    constexpr pattern_threads(int_span code, int_span ends, int_span bounds)
        : code_(code), ends_(ends), bounds_(bounds) {
        follow(0, no_call, 0, false);
    }

    /// The most calls that a thread waits in.
    [[nodiscard]] constexpr int depth() const {
        int deepest = 0;
        for (int at = 1; at < threads.size; at += 3)
            for (int stack = threads[at], calls = 1; stack != no_call; stack = calls_[stack], ++calls)
                deepest = larger(deepest, calls);
        return deepest;
    }

    /// Takes a character, or `text_end`.
    constexpr void step(int code) {
        std::swap(threads, before_);
        threads.size = made_ = 0;
        is_complete = false;
        seen_.clear();
        for (int at = 0; at < before_.size; at += 3) {
            const int place = before_[at];
            const bool matches =
                code_[2 * place] == instruction::text_end ? code == text_end : holds(set(code_[2 * place + 1]), code);
            if (matches && !(is_complete && before_[at + 2] != 0))
                follow(place + 1, before_[at + 1], before_[at + 2], code == text_end);
        }
    }

    /// As a `scan`.
    constexpr std::size_t longest_match(std::string_view text) {
        std::size_t size = 0;
        std::size_t at = 0;
        for (const char* const end = text.data() + text.size(); at < text.size() && threads.size > 0;) {
            const character next = decode(text.data() + at, end);
            if (next.size == 0 && is_cut_short(text.data() + at, end))
                return size == 0 ? no_token_end : size + provisional_size;
            if (next.size == 0) return size == 0 ? no_token_here : size;
            step(next.code);
            if (is_overworked) return no_token_end;
            at += static_cast<std::size_t>(next.size);
            if (is_complete) size = at;
        }
        if (threads.size == 0) return size == 0 ? no_token_here : size;
        step(text_end);
        if (is_complete) size = at;
        return size == 0 ? no_token_end : size == at ? size : size + provisional_size;
    }

private:
    static constexpr int no_call = -1;

    [[nodiscard]] constexpr int_span set(int index) const {
        return bounds_.until(ends_[index]).from(index == 0 ? 0 : ends_[index - 1]);
    }

    /// Adds the threads that one leads to without a character, in their order.
    constexpr void follow(int first_place, int first_stack, int first_lazy, bool has_ended) {
        for (open_.append({first_place, first_stack, first_lazy}); open_.size > 0;) {
            const int lazy = open_.pop();
            const int stack = open_.pop();
            const int place = open_.pop();
            is_overworked = is_overworked || made_ > most;
            if (is_overworked || seen_.intern(2 * place + lazy, stack, made_) != made_) continue;
            ++made_;
            const int kind = code_[2 * place];
            const int number = code_[2 * place + 1];
            const int next = place + 1;
            if (kind == instruction::character || (kind == instruction::text_end && !has_ended)) {
                if (!is_complete || lazy == 0) threads.append({place, stack, lazy});
            } else if (kind == instruction::jump) {
                open_.append({place + number, stack, lazy});
            } else if (kind == instruction::fork) {
                open_.append({place + number, stack, lazy, next, stack, lazy});
            } else if (kind == instruction::fork_back) {
                open_.append({next, stack, lazy, place + number, stack, lazy});
            } else if (kind == instruction::call) {
                const int deeper = call_index_.intern(stack, place, calls_.size);
                if (deeper == calls_.size) calls_.append({stack, place});
                open_.append({number, deeper, lazy});
            } else if (kind == instruction::close && stack != no_call && group_called_by(calls_[stack + 1]) == number) {
                open_.append({calls_[stack + 1] + 1, calls_[stack], lazy});
            } else if (2 * next == code_.size) {
                is_complete = true;
            } else {
                open_.append({next, stack, kind == instruction::become_lazy ? 1 : lazy});
            }
        }
    }

    [[nodiscard]] constexpr int group_called_by(int place) const { return code_[2 * code_[2 * place + 1] + 1]; }

    int_span code_, ends_, bounds_;
    ints before_;
    ints open_;
    ints calls_; ///< pairs of the stack below a call, and its instruction
    pair_index call_index_;
    pair_index seen_;
    int made_ = 0;
};

template <fixed_text Pattern>
struct static_pattern {
    struct source {
        static constexpr std::string_view get() { return Pattern.view(); }
    };
    struct unicode {
        static constexpr const unicode_tables* get() { return find_unicode(deferred<unicode_request, source>(), 0); }
    };
    using compiled = short_stage<compile_ordered, source, unicode>;

    static constexpr int code_size = compiled::get().code.size;
    static constexpr int set_count = compiled::get().sets.size();
    static constexpr int bound_count = compiled::get().sets.items.size;
    static constexpr bool is_sound = compiled::get().error == pattern_error::none;
    static constexpr auto code = narrowed<int, code_size>(compiled::get().code);
    static constexpr auto ends = narrowed<int, set_count>(compiled::get().sets.ends);
    static constexpr auto bounds = narrowed<int, bound_count>(compiled::get().sets.items);
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

namespace augur::ready::inline AUGUR_DETAIL_BUILD {

/// A token that nests. Where the regex `Opening` wins, it is the longest match of `Pattern` from the same place. That
/// is a regex which can also call itself by `(?R)` and a group by `(?1)`, repeat lazily by `*?`, and ask for the end by
/// `\z`.
template <fixed_text Opening, fixed_text Pattern>
struct recursive_token : scanned_token<Opening> {
    static_assert(detail::static_pattern<Pattern>::is_sound, "augur: malformed pattern in a recursive_token");

    static constexpr std::size_t scan(std::string_view text) {
        using pattern = detail::static_pattern<Pattern>;
        return detail::pattern_threads({pattern::code.at, pattern::code_size}, {pattern::ends.at, pattern::set_count},
                                       {pattern::bounds.at, pattern::bound_count})
            .longest_match(text);
    }
};

} // namespace augur::ready::inline AUGUR_DETAIL_BUILD
