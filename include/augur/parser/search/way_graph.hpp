// Follows all ways of parsing side by side, one token at a time, from the parser's own stack.
//
// Ways that call the same rule at the same place share that call: this is the graph-structured stack of GLL (Scott and
// Johnstone, 2010). The last symbol of a production is a jump and no call, so a long list stays flat. Where two ways
// meet, only the one with the earlier derivation goes on.
#pragma once

#include <augur/parser/search/derivation_log.hpp>
#include <augur/parser/stack_view.hpp>
#include <augur/table/search_table.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Tells a search about the guards at the place where it is.
struct guard_oracle {
    /// The production that a guard chooses for a rule, or -1.
    virtual constexpr int production_for(int symbol) = 0;
    virtual constexpr bool holds(int guard) = 0;

protected:
    ~guard_oracle() = default;
};

class way_graph {
public:
    /// A way is at a `slot` of a production, which returns to a `frame`. That is a call; or if it is negative, the
    /// parser's stack up to the height `-1 - frame`.
    struct way {
        int slot;
        int frame;
        int derivation;
        int next; ///< of its list, or `none`
    };

    /// Ends a list of ways, which is named by its first.
    static constexpr int none = -1;

    derivation_log log;
    std::size_t work = 0;

    /// Gives a list of one way, with all of `stack` still to match.
    constexpr int begin(const search_table& table, const any_stack_view& stack) {
        table_ = &table;
        stack_ = stack;
        ways_.size = calls_.size = sets_.size = 0;
        log.clear();
        return link({search_plan::end_slot, -1 - static_cast<int>(stack.size), derivation_log::nothing, none});
    }

    constexpr const way& operator[](int index) const { return ways_.data[index]; }
    [[nodiscard]] constexpr int call_count() const { return calls_.size; }
    /// The list of the ways that wait for a call to return.
    [[nodiscard]] constexpr int callers_of(int frame) const { return calls_[frame].callers; }
    [[nodiscard]] constexpr bool has_accepted(int list) const { return ways_[list].frame == -1; }

    /// Which of two derivations is kept where their ways meet.
    [[nodiscard]] constexpr bool wins(int one, int other) const {
        return table_->prefers_last ? log.precedes(other, one) : log.precedes(one, other);
    }

    /// The terminals that will be tried at the next place. Without `guards`, none holds.
    constexpr void begin_place(int_span terminals, guard_oracle* guards) {
        terminals_ = terminals;
        guards_ = guards;
        log.begin_place(terminals.size > 1);
    }

    /// Expands the ways of a list until they can take `terminal`. Returns whether any can.
    AUGUR_DETAIL_APART constexpr bool expand(int list, int terminal) {
        terminal_ = terminal;
        first_call_ = calls_.size;
        items_.size = takers_.size = 0;
        index_.clear();
        for (; list != none; list = ways_[list].next)
            reach(ways_[list].slot, ways_[list].frame, ways_[list].derivation);
        while (open_.size > 0) advance(open_.pop());
        return takers_.size > 0;
    }

    /// Lets those ways take the token that ends at `end`, and adds them to a `list`.
    constexpr int take(std::size_t end, int list) {
        for (int nth = 0; nth < takers_.size; ++nth) {
            const item& taker = items_[takers_[nth]];
            list = link({taker.slot + 1, taker.frame,
                         log.extend(taker.derivation, derivation_log::kind::token, terminal_, end), list});
        }
        work += static_cast<std::size_t>(takers_.size);
        return list;
    }

    /// Adds to `set` the terminals that the ways of a list can take next.
    constexpr void add_expected(int list, std::uint32_t* set) {
        for (; list != none; list = ways_[list].next) {
            const int frame = ways_[list].frame;
            if (!add_first(ways_[list].slot, set)) continue;
            if (frame >= 0 && calls_[frame].followers < 0) find_followers(frame);
            add_followers(frame, set);
        }
    }

private:
    using kind = derivation_log::kind;

    /// A way during one expansion.
    struct item {
        int slot;
        int frame;
        int derivation;
        int entry; ///< of the table, for the rule at its slot
        int made;  ///< the caller that it has added, or `none`
    };

    struct call {
        int callers;
        int empty;     ///< the derivation by which it has returned with no token, or `none`
        int followers; ///< where the set of the terminals that can come after it lies, or -1
    };

    AUGUR_DETAIL_INLINE constexpr int link(const way& added) {
        ways_.push(added);
        return ways_.size - 1;
    }

    /// A way comes to a slot. It passes the rules that can only be empty, and ends if the terminal cannot come. One
    /// that is `Alone` has just begun its call, so it meets no other.
    template <bool Alone = false>
    AUGUR_DETAIL_INLINE constexpr void reach(int slot, int frame, int derivation) {
        ++work;
        int symbol = table_->symbols[slot];
        int entry = -1;
        for (; symbol >= table_->terminals; symbol = table_->symbols[++slot]) {
            entry = table_->entry(symbol, terminal_);
            if (meets_guard(symbol)) break;
            if (entry < 0) return;
            if (entry != table_->pass_of(symbol) || (terminals_.size > 1 && !is_idle(symbol))) break;
        }
        if (symbol >= 0 && symbol < table_->terminals && symbol != terminal_ && !meets_guard(symbol)) return;
        if (symbol < 0) slot = search_plan::end_slot;
        const int index = Alone && symbol >= 0 ? items_.size : index_.intern(slot, frame, items_.size);
        const bool is_new = index == items_.size;
        if (is_new) items_.push({slot, frame, derivation, entry, none});
        else if (wins(derivation, items_[index].derivation)) items_[index].derivation = derivation;
        else return;
        if (symbol != terminal_) open_.push(index);
        else if (is_new) takers_.push(index);
    }

    /// Goes into each production that the table allows, so that the first is looked at first. It stands before its
    /// callers, or Clang would not instantiate it in time for a constant expression.
    template <bool Alone>
    AUGUR_DETAIL_INLINE constexpr void choose(int symbol, int entry, int frame, int derivation) {
        if (const int forced = meets_guard(symbol) ? guards_->production_for(symbol) : -1; forced >= 0)
            return reach(table_->first_slots[forced], frame, log.extend(derivation, kind::forced, forced));
        if (entry < 0) return;
        const int* choice = table_->choices + table_->choice_of[entry];
        const bool matters = choice[1] >= 0 || terminals_.size > 1;
        for (; *choice >= 0; ++choice)
            reach<Alone>(table_->first_slots[*choice], frame,
                         matters ? log.extend(derivation, kind::choice, *choice) : derivation);
    }

    AUGUR_DETAIL_INLINE constexpr void advance(int index) {
        // Member by member, since a wider load would have to wait for the stores that have just made it.
        const int slot = items_[index].slot;
        const int frame = items_[index].frame;
        const int derivation = items_[index].derivation;
        const int symbol = table_->symbols[slot];
        if (symbol < 0) return frame < 0 ? pop(frame, derivation) : finish(frame, derivation);
        if (symbol < table_->terminals) {
            if (guards_->holds(symbol)) reach(slot + 1, frame, derivation);
        } else if (table_->symbols[slot + 1] < 0) {
            choose<false>(symbol, items_[index].entry, frame, derivation);
        } else {
            enter(index, symbol);
        }
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool meets_guard(int symbol) const {
        return guards_ != nullptr && table_->has(symbol, search_plan::meets_guard);
    }

    /// Whether a symbol can only be empty at this place.
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool is_idle(int symbol) const {
        if (symbol < table_->terminals || meets_guard(symbol)) return false;
        const int passing = table_->pass_of(symbol);
        if (passing < 0) return false;
        for (const int terminal : terminals_)
            if (table_->entry(symbol, terminal) != passing) return false;
        return true;
    }

    AUGUR_DETAIL_INLINE constexpr void enter(int index, int symbol) {
        const item& caller = items_[index];
        const int called = index_.intern(-1 - symbol, 0, calls_.size);
        const bool is_new = called == calls_.size;
        if (is_new) calls_.push({none, none, -1});
        if (caller.made != none) ways_[caller.made].derivation = caller.derivation;
        else
            calls_[called].callers = items_[index].made =
                link({caller.slot + 1, caller.frame, caller.derivation, calls_[called].callers});
        if (is_new) choose<true>(symbol, caller.entry, called, derivation_log::nothing);
        else if (calls_[called].empty != none) resume(items_[index].made, calls_[called].empty);
    }

    AUGUR_DETAIL_INLINE constexpr void finish(int frame, int derivation) {
        if (frame >= first_call_) calls_[frame].empty = derivation;
        for (int caller = calls_[frame].callers; caller != none; caller = ways_[caller].next)
            resume(caller, derivation);
    }

    AUGUR_DETAIL_INLINE constexpr void resume(int caller, int derivation) {
        const way& waiting = ways_[caller];
        reach(waiting.slot, waiting.frame, log.extend(waiting.derivation, kind::call, derivation));
    }

    /// Goes on with the next symbol of the parser's stack. If this way has just let a symbol be empty, and that is its
    /// last choice, the same symbol further down is empty too: whatever it could take, the nearer one takes first. So
    /// an `else` looks at one `if`, however many are open.
    constexpr void pop(int frame, int derivation) {
        passed_.size = 0;
        for (int at = derivation; log.is_of_this_place(at); at = log[at].parent, ++work)
            if (log[at].is == kind::popped) passed_.push(log[at].value);
        auto rest = stack_;
        rest.size = static_cast<std::size_t>(-1 - frame);
        const auto is_passed = [this](int symbol)
                                   AUGUR_DETAIL_INLINE_LAMBDA { return is_idle(symbol) || passed_.view().has(symbol); };
        int top = rest.take(table_->first_mark, is_passed);
        while (is_passed(top)) top = rest.take(table_->first_mark, is_passed);
        const bool yields = table_->has(top, search_plan::empty_last) && !meets_guard(top) && !table_->prefers_last;
        reach(search_table::slot_of(top), -1 - static_cast<int>(rest.size),
              yields ? log.extend(derivation, kind::popped, top) : derivation);
    }

    // What can come next.

    /// Adds First of a symbol. Returns whether it can be empty.
    AUGUR_DETAIL_INLINE constexpr bool add_first_of(int symbol, std::uint32_t* set) const {
        const bool passes = table_->has(symbol, search_plan::passes);
        if (symbol >= table_->terminals) {
            const int* const first = table_->first + (symbol - table_->terminals) * table_->words;
            for (int word = 0; word < table_->words; ++word) set[word] |= static_cast<std::uint32_t>(first[word]);
        } else if (!passes) {
            set[symbol / 32] |= std::uint32_t{1} << symbol % 32;
        }
        return passes;
    }

    /// The same for the rest of a production.
    AUGUR_DETAIL_INLINE constexpr bool add_first(int slot, std::uint32_t* set) {
        for (++work; table_->symbols[slot] >= 0; ++slot)
            if (!add_first_of(table_->symbols[slot], set)) return false;
        return true;
    }

    /// Those of a call must have been found.
    constexpr void add_followers(int frame, std::uint32_t* set) {
        if (frame >= 0) {
            for (int word = 0; word < table_->words; ++word) set[word] |= sets_[calls_[frame].followers + word];
            return;
        }
        auto rest = stack_;
        rest.size = static_cast<std::size_t>(-1 - frame);
        const auto adds_nothing = [&](int symbol) {
            if (symbol < table_->terminals || !table_->has(symbol, search_plan::passes)) return false;
            const int* const first = table_->first + (symbol - table_->terminals) * table_->words;
            for (int word = 0; word < table_->words; ++word)
                if ((static_cast<std::uint32_t>(first[word]) & ~set[word]) != 0) return false;
            return true;
        };
        while (add_first_of(rest.take(table_->first_mark, adds_nothing), set)) {}
    }

    /// It first finds those of the calls that `goal` returns to. None of them returns to itself.
    constexpr void find_followers(int goal) {
        for (open_.push(goal); open_.size > 0;) {
            const int top = open_.back();
            const int height = open_.size;
            const int at = sets_.size;
            sets_.resize(at + table_->words, 0);
            for (int caller = calls_[top].callers; caller != none && calls_[top].followers < 0;
                 caller = ways_[caller].next) {
                const int frame = ways_[caller].frame;
                if (!add_first(ways_[caller].slot, &sets_[at])) continue;
                if (frame >= 0 && calls_[frame].followers < 0) open_.push(frame);
                else add_followers(frame, &sets_[at]);
            }
            if (open_.size == height) --open_.size;
            if (open_.size < height && calls_[top].followers < 0) calls_[top].followers = at;
            else sets_.size = at;
        }
    }

    const search_table* table_ = nullptr;
    basic_stack_view<any_symbols> stack_;
    guard_oracle* guards_ = nullptr;
    int_span terminals_;
    int terminal_ = 0;
    int first_call_ = 0; ///< of this expansion
    buffer<way> ways_;
    buffer<call> calls_;
    buffer<item> items_;
    pair_index index_; ///< of the items by slot and frame, and of the new calls by their symbol
    ints open_;
    ints takers_; ///< the items that stand before the terminal
    ints passed_;
    buffer<std::uint32_t> sets_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
