// What guards have found ahead, so that nothing is looked for again and again; and the furthest that they failed.
#pragma once

#include <augur/lexer/layout.hpp>
#include <augur/parser/guard_filter.hpp>
#include <augur/support/buffer.hpp>
#include <augur/support/value_stack.hpp>
#include <augur/table/parser_tables.hpp>

#include <cstdint>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// How a search for a way, or the trial of a guard, has ended.
enum class trial_result : unsigned char { failed, matched, asking, starved, too_deep, overworked };

/// How a rule fared at a place. That does not depend on which guard asked.
template <class Place>
struct finding_ahead {
    static constexpr int no_token = -1;
    static constexpr int longest_context = 16;

    struct question {
        Place start;
        int rule = 0;
        int terminal = no_token;                  ///< the token that chose its production, unless a guard did
        bool silent = false;                      ///< whether it stood in an `unless_ahead`, where errors do not count
        std::uint16_t context[longest_context]{}; ///< 1 + each symbol that could come next, if that matters

        friend constexpr bool operator==(const question&, const question&) = default;
    } asked;

    Place end;
    trial_result outcome = trial_result::matched;
    std::size_t worth = 0; ///< the work that it saves beyond the next finding; 0 if the slot is free
};

/// The contents of a `finding_table`, from one parse of a text to the next.
template <class Place>
struct saved_findings {
    buffer<finding_ahead<Place>> kept;
    int added = 0;
    std::size_t beyond = 0;
};

/// A hash table that forgets the least worthy of a bucket, rather than grow, unless it `Grows`.
template <class Place, int Buckets, bool Grows>
class finding_table {
public:
    using finding = finding_ahead<Place>;

    /// Nothing before this offset will be asked about again.
    std::size_t horizon = 0;

    constexpr finding_table() {} // NOLINT(modernize-use-equals-default): the slots are not to be zeroed

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool may_know(std::size_t offset) const { return offset < beyond_; }

    /// `complete` fills in the context of a question. It is called only if the rest is known.
    [[nodiscard]] constexpr const finding* find(typename finding::question& asked, auto complete) {
        bool whole = false;
        for (int at = bucket_of(asked), end = at + ways; at < end; ++at) {
            const finding& known = slot(at);
            if (known.worth == 0 || known.asked.rule != asked.rule || known.asked.start.offset != asked.start.offset)
                continue;
            if (!std::exchange(whole, true) && !complete(asked)) return nullptr;
            if (known.asked == asked) return &known;
        }
        return nullptr;
    }

    constexpr void add(const finding& fresh) {
        if (!std::exchange(begun_, true))
            for (auto& each : in_place_) std::construct_at(&each, finding());
        if constexpr (Grows)
            if (++added_ > size_ / 2) make_room();
        put(fresh);
        beyond_ = larger(beyond_, fresh.asked.start.offset + 1);
    }

    constexpr void clear() {
        if (std::exchange(beyond_, 0) == 0) return;
        if constexpr (Grows) heap_ = {};
        size_ = Buckets * ways;
        added_ = 0;
        begun_ = false;
    }

    /// Gives away what it knows from `offset` on.
    constexpr void save(saved_findings<Place>& saved, std::size_t offset) {
        saved = {{}, added_, may_know(offset) ? beyond_ : 0};
        if (saved.beyond == 0) return;
        if constexpr (Grows) saved.kept = std::move(heap_);
        for (int at = saved.kept.size; at < size_; ++at) saved.kept.push(in_place_[at].value);
    }

    constexpr void restore(saved_findings<Place>& saved) {
        if (saved.beyond == 0) return;
        size_ = saved.kept.size;
        added_ = saved.added;
        beyond_ = std::exchange(saved.beyond, 0);
        begun_ = true;
        if constexpr (Grows) heap_ = std::move(saved.kept);
        else
            for (int at = 0; at < size_; ++at) std::construct_at(&in_place_[at], std::move(saved.kept[at]));
    }

private:
    static constexpr int ways = 8;

    constexpr finding& slot(int at) {
        if constexpr (Grows)
            if (heap_.size > 0) return heap_[at];
        return in_place_[at].value;
    }

    [[nodiscard]] constexpr int bucket_of(const typename finding::question& asked) const {
        const std::uint64_t mixed = (asked.start.offset * 31 + static_cast<unsigned>(asked.rule)) * 0x9E3779B97F4A7C15U;
        return static_cast<int>((mixed >> 32U) % static_cast<unsigned>(size_ / ways)) * ways;
    }

    [[nodiscard]] constexpr std::size_t worth_of(const finding& known) const {
        return known.asked.start.offset < horizon ? 0 : known.worth;
    }

    constexpr void put(const finding& fresh) {
        const int first = bucket_of(fresh.asked);
        int least = first;
        for (int at = first; at < first + ways; ++at)
            if (worth_of(slot(at)) < worth_of(slot(least))) least = at;
        slot(least) = fresh;
    }

    constexpr void make_room() {
        buffer<finding> alive;
        for (int at = 0; at < size_; ++at)
            if (worth_of(slot(at)) != 0) alive.push(slot(at));
        added_ = alive.size;
        if (added_ <= size_ / 4) return;
        heap_ = buffer<finding>(size_ *= 4, finding());
        for (const finding& each : alive) put(each);
    }

    value_slot<finding> in_place_[static_cast<unsigned>(Buckets * ways)];
    [[no_unique_address]] std::conditional_t<Grows, buffer<finding>, unused<>> heap_{};
    int size_ = Buckets * ways;
    int added_ = 0;
    std::size_t beyond_ = 0; ///< the offset after the last at which something is known
    bool begun_ = false;
};

/// The furthest token at which a guarded way has failed.
template <class Place, class Set>
struct furthest_failure {
    bool any = false;
    std::size_t offset = 0;
    Place before; ///< where the source stood when it read that token
    Set expected;
    int pending = 0; ///< the symbol on top of the stack

    AUGUR_DETAIL_INLINE constexpr void note(std::size_t at, const Place& place, const Set& wanted, unsigned top) {
        if (!any || at > offset) *this = {true, at, place, wanted, static_cast<int>(top)};
        else if (at == offset) expected.unite(wanted);
    }
};

/// What is known of the guards at one place.
template <class Set>
struct guard_answers {
    Set known;
    Set holding;

    constexpr void add(int guard, bool holds) {
        known.add(guard);
        if (holds) holding.add(guard);
    }
};

/// What a machine keeps about its guards from one token to the next. All tables of a grammar have the same type for it.
template <class Guards, class Lexing>
struct guard_memory {
    using guards = Guards;
    using place = place_of_lexer<Lexing>;
    using set = typename Lexing::set;

    /// Guards may take this many steps for each byte up to the furthest that they have read.
    static constexpr std::size_t steps_per_byte = 256 + 16 * guards::count;

    finding_table<place, guards::loops ? 16 : 1, guards::nests && guards::grows> findings;
    furthest_failure<place, set> failure;
    /// That of a guard which recovery has let hold. Its way need not meet the same error.
    furthest_failure<place, set> overruled;
    [[no_unique_address]] std::conditional_t<Lexing::takes_expected, unused<>, guard_filter<set, place>> filter;
    place before_token;
    std::size_t steps = 0;
    std::size_t furthest = 0;
    bool searches = false; ///< whether the parser will come back to earlier text
    bool settled = false;  ///< whether the guards before the next token have all failed

    [[nodiscard]] constexpr bool is_overworked() const { return steps / steps_per_byte > furthest + 64; }
};

template <class Tables>
using memory_for = guard_memory<typename Tables::guards, decltype(std::declval<const Tables&>().lexing())>;

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
