// `doomed_states` for a lexer with candidates: each state has the terminals that it is known not to reach on the text
// ahead.
#pragma once

#include <augur/automaton/rival_tables.hpp>
#include <augur/lexer/lexer_concepts.hpp>
#include <augur/support/value_stack.hpp>

#include <utility>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <lexer_tables_type Tables>
class doomed_candidates {
public:
    using set = typename Tables::set;

    constexpr doomed_candidates() {} // NOLINT(modernize-use-equals-default): the slots are not to be zeroed
    AUGUR_DETAIL_INLINE constexpr doomed_candidates(const doomed_candidates& other) { *this = other; }
    AUGUR_DETAIL_INLINE constexpr doomed_candidates&
    operator=(const doomed_candidates& other) { // NOLINT(bugprone-unhandled-self-assignment)
        limit_ = other.limit_;
        const int count = other.count_;
        for (count_ = 0; count_ < count;) push(other.facts_[count_].value);
        return *this;
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool empty() const { return count_ == 0; }

    [[nodiscard]] constexpr bool dooms(const Tables& tables, int state, set wanted) const {
        for (int i = 0; i < count_; ++i)
            if (facts_[i].value.state == state && facts_[i].value.ahead == 0 && applies(facts_[i].value))
                wanted.remove(facts_[i].value.failing);
        return !wanted.overlaps(tables.rivals().live.at[state]);
    }

    /// A scan that is in `state` after `ahead` more bytes reaches none of `failing`.
    AUGUR_DETAIL_COLD constexpr void learn(const Tables& tables, int state, const set& failing, std::ptrdiff_t ahead) {
        add(tables, {ahead, failing, static_cast<typename Tables::state_type>(state), limit_});
    }

    /// A count lets the text end at `limit`. What failed only for lack of text may not fail in a longer one.
    constexpr void end_at(std::size_t limit) {
        limit_ = limit;
        for (int i = 0, before = std::exchange(count_, 0); i < before; ++i)
            if (facts_[i].value.limit >= limit) push(facts_[i].value);
    }

    constexpr void step(const Tables& tables, character next) {
        for (int i = 0, before = std::exchange(count_, 0); i < before; ++i) {
            fact moved = facts_[i].value;
            if (moved.ahead > 0) moved.ahead -= next.size;
            else moved.state = static_cast<typename Tables::state_type>(tables.next(moved.state, next.code));
            if (moved.ahead >= 0) add(tables, moved);
        }
    }

    AUGUR_DETAIL_COLD constexpr void pass(const Tables& tables, const char* at, const char* end) {
        while (at != end && count_ > 0) {
            const character next = tables.classify(at, end);
            step(tables, next);
            at += next.size;
        }
    }

private:
    struct never_ends {
        friend constexpr bool operator==(never_ends, never_ends) = default;
    };

    using limit_type = std::conditional_t<Tables::features.counts, std::size_t, never_ends>;

    struct fact {
        std::ptrdiff_t ahead = 0;
        set failing;
        typename Tables::state_type state = 0;
        [[no_unique_address]] limit_type limit{}; ///< where the text ended when it was learnt
    };

    /// One for each state, and some for what lies ahead or outside a count; but a lexer must stay small, since it lies
    /// on the call stack. A fact that is left out is learnt again.
    static constexpr int most = smaller(Tables::features.dense + 8, larger(8, static_cast<int>(1536 / sizeof(fact))));

    /// It holds in a shorter text too, unless a regex looks at what comes after it.
    [[nodiscard]] constexpr bool applies(const fact& known) const {
        return !Tables::features.guards || known.limit == limit_;
    }

    AUGUR_DETAIL_INLINE constexpr void push(fact fresh) {
        value_slot<fact>::fill(&facts_[count_++], static_cast<fact&&>(fresh));
    }

    AUGUR_DETAIL_UNLESS_DEBUG() constexpr void add(const Tables& tables, const fact& fresh) {
        if (!fresh.failing.overlaps(tables.rivals().live.at[fresh.state])) return;
        int at = 0;
        while (at < count_ && (facts_[at].value.state != fresh.state || facts_[at].value.ahead != fresh.ahead ||
                               facts_[at].value.limit != fresh.limit))
            ++at;
        if (at < count_) facts_[at].value.failing.unite(fresh.failing);
        else if (count_ < most) push(fresh);
    }

    int count_ = 0;
    [[no_unique_address]] limit_type limit_ = [] {
        if constexpr (Tables::features.counts) return ~std::size_t{0};
        else return never_ends();
    }();
    value_slot<fact> facts_[static_cast<unsigned>(most)];
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
