// Tells from the next two tokens which guards cannot hold, so that they need not be tried. Most fail that soon.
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

    /// Reads the next token, unless one of `guards` may hold there; then it adds the others to those `decided`. If
    /// `silent`, their failures are no errors.
    template <class Tables, class Source>
    AUGUR_DETAIL_INLINE constexpr bool reads_past(const Tables& tables, const Set& guards, Source& source,
                                                  lexeme& token, bool silent, Set& decided) {
        if (!source.can_go_back()) return false;
        const Place before = source.place();
        token = read_among(tables, source, guards);
        const Set failed = token.terminal < tables.terminals ? failing(tables, guards, token.terminal, source) : Set();
        if (!silent && failed != Set()) note(before, failed);
        if (failed == guards) return true;
        decided.unite(failed);
        source.go_to(before);
        return false;
    }

private:
    /// What is known of a guard where the text begins with some token.
    struct verdict {
        Set seconds; ///< the tokens that may come next for it to hold
        std::uint32_t key;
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
    AUGUR_DETAIL_INLINE constexpr Set failing(const Tables& tables, Set guards, int first, Source& source) {
        Set failed;
        for (int second = -1; guards != Set() && first != end_of_input;) {
            const int guard = guards.lowest();
            guards.erase(guard);
            const auto& guarding = tables.guarding(static_cast<unsigned>(guard));
            // What the other kinds expect where they fail depends on the stack.
            if (guarding.kind != guard_kind::try_first) continue;
            const Set& begins = tables.guarding(static_cast<unsigned>(guarding.rule)).first;
            if (begins.has(first) || begins.has(tables.view().fallback(first))) {
                const verdict& known = verdict_on(tables, guarding.rule, first);
                if (known.always || !source.can_go_back()) continue;
                if (second < 0) second = peek(tables, source);
                if (second >= tables.terminals || known.seconds.has(second) ||
                    known.seconds.has(tables.view().fallback(second)))
                    continue;
            }
            failed.add(guard);
        }
        return failed;
    }

    template <class Tables, class Source>
    AUGUR_DETAIL_INLINE static constexpr int peek(const Tables& tables, Source& source) {
        const Place before = source.place();
        const int terminal = read_among(tables, source, Set()).terminal;
        source.go_to(before);
        return terminal;
    }

    template <class Tables>
    AUGUR_DETAIL_INLINE constexpr const verdict& verdict_on(const Tables& tables, int rule, int first) {
        const std::uint32_t key = static_cast<std::uint32_t>(rule) << 16U | static_cast<std::uint32_t>(first);
        const std::uint32_t slot = key * 0x9E3779B1U >> (32U - slot_bits);
        if (!filled_.has(static_cast<int>(slot)) || verdicts_[slot].value.key != key) [[unlikely]] {
            std::construct_at(&verdicts_[slot], judge(tables, rule, first, key));
            filled_.add(static_cast<int>(slot));
        }
        return verdicts_[slot].value;
    }

    template <class Tables>
    AUGUR_DETAIL_APART static constexpr verdict judge(const Tables& tables, int rule, int first, std::uint32_t key) {
        verdict made{{}, key, false};
        const typename Tables::symbol sought[] = {static_cast<typename Tables::symbol>(tables.guard_end()),
                                                  static_cast<typename Tables::symbol>(rule)};
        for (const int token : {first, tables.view().fallback(first)}) {
            if (made.always || !tables.guarding(sought[1]).first.has(token)) continue;
            token_trial trial{tables.view(), {&token, 1}, guards_are::open, false, made.seconds.words};
            trial.reach(stack_view_for<Tables>{sought, 2});
            made.always = trial.branches_left < 0;
        }
        made.always = made.always || made.seconds.has(tables.guard_end());
        return made;
    }

    static constexpr unsigned slot_bits = sizeof(Set) <= 4 ? 5 : sizeof(Set) <= 16 ? 7 : 4;

    fixed_bits<1 << slot_bits> filled_;
    value_slot<verdict> verdicts_[1U << slot_bits];
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
