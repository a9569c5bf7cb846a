// Runs the trials of remedies as stages. `greedy` is offered only if it works, leaves no part of the grammar dead, and
// loses no sentence that a search finds.
#pragma once

#include <augur/analysis/choice_study.hpp>
#include <augur/analysis/dead_uses.hpp>
#include <augur/analysis/greedy_sites.hpp>
#include <augur/analysis/pipeline.hpp>
#include <augur/analysis/proven_remedies.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct remedies {
    bool rewritten = false; ///< the conflict is in the rewritten grammar
    bool rewrite = false;
    int lookahead = 0; ///< the least that is enough, or 0
    bool full_lookahead = false;
    greedy_site greedy{};
};

/// The conflicts that a message shows. It leaves out those that only repeat one: on another token, or at another level
/// of `operators`.
inline constexpr int most_shown_conflicts = 5;

constexpr ints distinct_conflicts(const flat_grammar& rules, const conflict_list& all) {
    ints shown;
    constexpr int most_sorted = 100;
    ints order; // by the named rules that hold them
    for (int index = 0; index < smaller(all.size(), most_sorted); ++index) {
        const int owner = rules.owners[origin_of(rules, all[index].rule)];
        order.push((owner < 0 ? 0 : rules.owners.view().find(owner)) * most_sorted + index);
    }
    sort(order);
    for (int nth = 0; nth < all.size() && shown.size < most_shown_conflicts; ++nth) {
        const int index = nth < order.size ? order[nth] % most_sorted : nth;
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

template <class Definition, class Conflict>
constexpr bool rewrite_settles() {
    using rules = final_rules<Definition>;
    using rewritten = rewritten_rules<prepared_rules<Definition>, written_rules<Definition>>;
    constexpr bool settles =
        is_settled_by_rewrite(rules::get(), final_conflicts<Definition>::get(), Conflict::get(), rewritten::get(),
                              conflicts_of<rewritten, Definition::options.grammar.lookahead>::get());
    if constexpr (settles && writes_greedy<Definition>) return !dead_uses_of<rewritten>::get().any();
    else return settles;
}

template <class Definition, class Conflict, class Rules = final_rules<Definition>>
using lookahead_for = stage<lookahead_need, Rules, sets_of<Rules>, unguarded<Rules>, sets_of<unguarded<Rules>>,
                            final_conflicts<Definition>, Conflict>;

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

template <class Definition, int Index>
inline constexpr remedies remedies_of = [] {
    using found = conflict_source<Definition, Index>;
    remedies helps{is_rewritten<Definition>()};
    helps.full_lookahead =
        Definition::options.value_slots == 0 &&
        is_settled_by_search(written<Definition>::get(), final_rules<Definition>::get(), found::get());
    if constexpr (!has_defects<Definition>) {
        if constexpr (!Definition::options.grammar.rewrite)
            helps.rewrite = mp::mp_bool<rewrite_settles<Definition, found>()>();
        helps.lookahead = lookahead_for<Definition, found>::get();
        constexpr bool takes =
            found::get().kind == fault::first_follow && study_of<Definition, found>::get().greedy_loses == 0;
        // Only the first conflict is worth the time of analysing the grammar again.
        if constexpr (takes && Index == 0) helps.greedy = settling_greedy<Definition>();
        else if (takes && !helps.rewritten)
            helps.greedy = site_for(final_rules<Definition>::get(), found::get(), greedy_site::around_node);
    }
    return helps;
}();

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
