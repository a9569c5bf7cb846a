// Tells from the next two tokens that no guard can hold, so that none need be tried. Most guards fail that soon.
#pragma once

#include <augur/lexer/layout.hpp>
#include <augur/parser/next_token.hpp>
#include <augur/support/value_stack.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// It serves a lexer over a whole text, whose tokens do not depend on the parser.
template <class Tables, class Source>
inline constexpr bool filters_guards =
    Tables::guarded && !Tables::takes_expected && !Tables::searches && Source::scans_text && !Source::partial &&
    !Source::wraps_lexer && !Source::vetoes_guards;

template <class Set, class Place>
class guard_filter {
public:
    /// Guards that were not tried at a place.
    struct skipped_guards {
        Place place;
        Set guards;
    };

    /// An error may be the failure of a guard that was not tried, so the last two places are kept.
    skipped_guards skipped[2];

    /// Reads the next token, unless one of `guards` may hold there. If `silent`, their failures are no errors.
    template <class Tables, class Source>
    AUGUR_DETAIL_INLINE constexpr bool reads_past(const Tables& tables, const Set& guards, Source& source,
                                                  lexeme& token, bool silent) {
        if (!source.can_go_back()) return false;
        const Place before = source.place();
        token = read_among(tables, source, guards);
        if (may_hold(tables, guards, token.terminal, source)) {
            source.go_to(before);
            return false;
        }
        if (!silent) note(before, guards);
        return true;
    }

private:
    /// What is known of some guards where the text begins with some token.
    struct verdict {
        Set guards;
        Set seconds; ///< the tokens that may come next for one to hold
        int first;
        bool always; ///< whether the second token tells nothing
    };

    AUGUR_DETAIL_INLINE constexpr void note(const Place& place, const Set& guards) {
        if (place.offset > skipped[1].place.offset) {
            skipped[0] = skipped[1];
            skipped[1] = {place, guards};
        } else if (place.offset >= skipped[0].place.offset) {
            skipped_guards& kept = skipped[place.offset == skipped[1].place.offset ? 1 : 0];
            if (kept.place.offset != place.offset) kept.guards = {};
            kept.place = place;
            kept.guards.unite(guards);
        }
    }

    /// `source` has just given `first`.
    template <class Tables, class Source>
    AUGUR_DETAIL_INLINE constexpr bool may_hold(const Tables& tables, const Set& guards, int first, Source& source) {
        if (first >= tables.terminals) return true;
        auto hash = static_cast<std::uint32_t>(first);
        for (const std::uint32_t word : guards.words) hash = (hash ^ word ^ word >> 15U) * 0x9E3779B1U;
        const std::uint32_t slot = hash >> (32U - slot_bits);
        if (!filled_.has(static_cast<int>(slot)) || verdicts_[slot].value.first != first ||
            verdicts_[slot].value.guards != guards) [[unlikely]] {
            std::construct_at(&verdicts_[slot], judge(tables, guards, first));
            filled_.add(static_cast<int>(slot));
        }
        const verdict& known = verdicts_[slot].value;
        if (known.always || known.seconds == Set()) return known.always;
        if (!source.can_go_back()) return true;
        const Place between = source.place();
        const int second = read_among(tables, source, guards).terminal;
        source.go_to(between);
        return second >= tables.terminals || known.seconds.has(second) ||
               known.seconds.has(tables.view().fallback(second));
    }

    template <class Tables>
    AUGUR_DETAIL_APART static constexpr verdict judge(const Tables& tables, const Set& guards, int first) {
        verdict made{guards, {}, first, first == end_of_input};
        for (Set left = guards; left != Set(); left.erase(left.lowest())) {
            const auto& guard = tables.guarding(static_cast<unsigned>(left.lowest()));
            const typename Tables::symbol sought[] = {static_cast<typename Tables::symbol>(tables.guard_end()),
                                                      static_cast<typename Tables::symbol>(guard.rule)};
            // What the other kinds expect where they fail depends on the stack.
            made.always = made.always || guard.kind != guard_kind::try_first;
            for (const int token : {first, tables.view().fallback(first)}) {
                if (made.always || !tables.guarding(sought[1]).first.has(token)) continue;
                token_trial trial{tables.view(), {&token, 1}, guards_are::open, false, made.seconds.words};
                trial.reach(stack_view_for<Tables>{sought, 2});
                made.always = trial.branches_left < 0;
            }
        }
        made.always = made.always || made.seconds.has(tables.guard_end());
        return made;
    }

    static constexpr unsigned slot_bits = sizeof(Set) <= 4 ? 5 : sizeof(Set) <= 16 ? 7 : 4;

    fixed_bits<1 << slot_bits> filled_;
    value_slot<verdict> verdicts_[1U << slot_bits];
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
