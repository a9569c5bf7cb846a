// The plain scanner: one step of the automaton for each character. Constant evaluation uses it, and so
// does every scan that has to back up.
#pragma once

#include <augur/automaton/lexer_tables.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Where the automaton could go no further.
struct scan_stop {
    int state = 0;
    const char* at = nullptr;
};

struct longest_match {
    scan_stop accepted; ///< the last state that accepts, or the dead state at the start
    scan_stop stopped;
};

/// A scan that fails within so many bytes after its token is not worth remembering.
inline constexpr int short_overrun = 8;

/// States from which no token ends on the text ahead.
///
/// Longest match is quadratic if a token can run far and fail, again and again. So a scan that did leaves
/// its state here. The set moves along with the text, and a later scan that meets it stops at once.
template <class Tables>
class doomed_states {
public:
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool empty() const { return count_ == 0; }

    [[nodiscard]] constexpr bool has(int state) const {
        for (int i = 0; i < count_; ++i)
            if (states_[i] == state) return true;
        return false;
    }

    constexpr void add(int state) {
        if (state != 0 && !has(state)) states_[count_++] = static_cast<typename Tables::state_type>(state);
    }

    constexpr void step(int its_class) {
        const int before = count_;
        count_ = 0;
        for (int i = 0; i < before; ++i) add(Tables::next(states_[i], its_class));
    }

    AUGUR_DETAIL_COLD constexpr void pass(const Tables& /*tables*/, const char* at, const char* end) {
        while (at != end && count_ > 0) {
            const character next = Tables::classify(at, end);
            step(next.code);
            at += next.size;
        }
    }

private:
    typename Tables::state_type states_[static_cast<unsigned>(Tables::shape.dense)]{};
    int count_ = 0;
};

/// Stands in for `doomed_states` where no scan can run far and fail.
struct nothing_doomed {
    AUGUR_DETAIL_INLINE static constexpr bool empty() { return true; }
    static constexpr bool has(int /*state*/) { return false; }
    constexpr void add(int /*state*/) {}
    constexpr void step(int /*its_class*/) {}
    constexpr void pass(const auto& /*tables*/, const char* /*at*/, const char* /*end*/) {}
};

template <class Tables, class Doomed = nothing_doomed>
AUGUR_DETAIL_APART constexpr longest_match scan_plain(const Tables& tables, int state, const char* at, const char* end,
                                                      Doomed doomed = {}) {
    scan_stop accepted{0, at};
    while (at != end) {
        const character next = tables.template classify<!Tables::one_wide_class>(at, end);
        const int target = tables.next(state, next.code);
        if (target == 0) break;
        state = target;
        at += next.size;
        if (tables.accepts.at[state] != tables.invalid) accepted = {state, at};
        doomed.step(next.code);
        if (doomed.has(state)) return {accepted, {0, at}};
    }
    return {accepted, {state, at}};
}

/// Whether more text could take a scan further than where it stopped.
template <class Tables>
constexpr bool wants_more(scan_stop stopped, const char* end) {
    if (stopped.state == 0 || (end - stopped.at >= 4) || Tables::final.at[stopped.state]) return false;
    return stopped.at == end || (!Tables::bytes && is_cut_short(stopped.at, end));
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
