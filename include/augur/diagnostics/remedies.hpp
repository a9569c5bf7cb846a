// What would settle a conflict. Each remedy is tried, and is offered only if it works, leaves no part of the
// grammar dead, and loses no sentence that a search finds.
#pragma once

#include <augur/analysis/choice_study.hpp>
#include <augur/analysis/dead_uses.hpp>
#include <augur/analysis/greedy_sites.hpp>
#include <augur/analysis/pipeline.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct remedies {
    bool rewritten = false; ///< the conflict is in the rewritten grammar
    bool rewrite = false;   ///< settles all conflicts
    int lookahead = 0;      ///< the least that settles all conflicts, or 0
    greedy_site greedy{};   ///< settles this conflict
};

/// The conflicts that a message shows. It leaves out those that only repeat one: on another token, or at another level
/// of `operators`.
inline constexpr int most_shown_conflicts = 5;

constexpr ints distinct_conflicts(const flat_grammar& rules, const conflict_list& all) {
    ints shown;
    for (int index = 0; index < all.size() && shown.size < most_shown_conflicts; ++index) {
        const conflict found = all[index];
        const int rule = origin_of(rules, found.rule);
        bool repeats = false;
        for (const int earlier : shown) {
            const conflict known = all[earlier];
            const int other = origin_of(rules, known.rule);
            const bool same_notation =
                rules.owners[rule] == rules.owners[other] && rules.sources[rule] == rules.sources[other];
            repeats = repeats || (same_notation && (found.terminal == known.terminal ||
                                                    (found.one == known.one && found.other == known.other) ||
                                                    (found.kind == fault::first_follow && known.kind == found.kind)));
        }
        if (!repeats) shown.push(index);
    }
    return shown;
}

/// More tokens never make the test of a cell fail, or take longer, once it has passed. So the most are tried first.
inline constexpr int most_lookahead = 8;

// Only the stages that are needed are instantiated.

template <class Definition, int Index>
struct conflict_source {
    static constexpr conflict get() { return final_conflicts<Definition>::get()[Index]; }
};

template <class Definition, class Conflict, int Tied = -1, class Plain = unguarded<written_rules<Definition>>,
          class Rules = unguarded<final_rules<Definition>>>
using study_of = stage<choice_study, written<Definition>, sets_of<written_rules<Definition>>, Plain, sets_of<Plain>,
                       Rules, sets_of<Rules>, Conflict, number_source<Tied>>;

template <class Rules>
using dead_uses_of = stage<dead_use_search, Rules, sets_of<Rules>>;

template <class Rules, int Tokens>
inline constexpr bool is_settled_by = conflicts_of<Rules, Tokens, first_conflict_search>::get().size() == 0;

template <class Definition>
inline constexpr bool writes_greedy = has_greedy(written<Definition>::get()) != 0;

template <class Definition, class Rules, int Tokens>
constexpr bool works_with() {
    if constexpr (!is_settled_by<Rules, Tokens>) return false;
    else if constexpr (!writes_greedy<Definition>) return true;
    else return !dead_uses_of<Rules>::get().any();
}

template <class Rules, int Tokens>
constexpr int least_lookahead() {
    if constexpr (is_settled_by<Rules, Tokens>) return Tokens;
    else return least_lookahead<Rules, Tokens + 1>();
}

template <class Definition, int Kind>
struct site_source {
    static constexpr greedy_site site =
        site_for(final_rules<Definition>::get(), final_conflicts<Definition>::get()[0], Kind);
    static constexpr greedy_site get() { return site; }
};

template <class Rules, bool Rewrite>
constexpr auto rules_followed() {
    if constexpr (!Rewrite) return mp::mp_identity<Rules>();
    else return mp::mp_identity<std::conditional_t<is_settled_by<Rules, 1>, Rules, rewritten_rules<Rules>>>();
}

template <class Definition, int Kind = 0>
constexpr greedy_site settling_greedy() {
    if constexpr (Kind == greedy_site::kinds) {
        return {};
    } else {
        using source = site_source<Definition, Kind>;
        if constexpr (source::site.exists()) {
            constexpr settings options = Definition::options.grammar;
            using tried = typename decltype(rules_followed<short_stage<with_greedy, written_rules<Definition>, source>,
                                                           options.rewrite>())::type;
            constexpr bool settled = is_settled(final_rules<Definition>::get(), final_conflicts<Definition>::get()[0],
                                                tried::get(), conflicts_of<tried, options.lookahead>::get());
            if constexpr (settled)
                if (!dead_uses_of<tried>::get().any()) return source::site;
        }
        return settling_greedy<Definition, Kind + 1>();
    }
}

/// Only the first conflict is worth the time of analysing the grammar again.
template <class Definition, int Index>
inline constexpr remedies remedies_of = [] {
    constexpr settings options = Definition::options.grammar;
    remedies helps{needs_rewriting<Definition>()};
    if constexpr (!has_defects<Definition>) {
        using found = conflict_source<Definition, Index>;
        constexpr bool takes =
            found::get().kind == fault::first_follow && study_of<Definition, found>::get().greedy_loses == 0;
        if constexpr (Index == 0) {
            if constexpr (!options.rewrite)
                helps.rewrite = works_with<Definition, rewritten_rules<written_rules<Definition>>, options.lookahead>();
            if constexpr (works_with<Definition, final_rules<Definition>, most_lookahead>())
                helps.lookahead = least_lookahead<final_rules<Definition>, options.lookahead + 1>();
            if constexpr (takes) helps.greedy = settling_greedy<Definition>();
        } else if (takes && !helps.rewritten) {
            helps.greedy = site_for(final_rules<Definition>::get(), found::get(), greedy_site::around_node);
        }
    }
    return helps;
}();

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
