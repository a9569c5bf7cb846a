// What would settle a conflict. Each remedy is tried, and is offered only if it works and leaves no part of the
// grammar dead.
#pragma once

#include <augur/analysis/analysed_grammar.hpp>
#include <augur/analysis/dead_uses.hpp>
#include <augur/analysis/greedy_sites.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct remedies {
    bool rewritten = false; ///< the conflict is in the rewritten grammar
    bool rewrite = false;   ///< settles all conflicts
    int lookahead = 0;      ///< the least that settles all conflicts, or 0
    greedy_site greedy{};   ///< settles this conflict
};

/// More tokens never make the test of a cell fail, or take longer, once it has passed. So the most are tried first.
inline constexpr int most_lookahead = 8;

// At run time.

constexpr bool has_dead_part(const checked_rules& checked) {
    return run_whole<dead_use_search>(checked.rules, checked.sets).any();
}

/// The options that would settle all conflicts.
constexpr remedies settling_options(const analysed_grammar& all) {
    remedies helps{all.rewritten};
    if (all.defective) return helps;
    const bool greedy = has_greedy(all.as_written) != 0;
    if (!all.options.rewrite) {
        settings options = all.options;
        options.rewrite = true;
        const checked_rules tried = check_rules(all.rules, all.sets, options);
        helps.rewrite = tried.conflicts.size() == 0 && !(greedy && has_dead_part(tried));
    }
    const auto settles = [&](int tokens) {
        return run_whole<first_conflict_search>(all.rules, all.sets, tokens).size() == 0;
    };
    if (!settles(most_lookahead) || (greedy && has_dead_part(all))) return helps;
    for (helps.lookahead = all.options.lookahead + 1; !settles(helps.lookahead);) ++helps.lookahead;
    return helps;
}

constexpr greedy_site settling_greedy(const analysed_grammar& all, const conflict& found) {
    for (int kind = 0; kind < greedy_site::kinds; ++kind) {
        const greedy_site site = site_for(all.rules, found, kind);
        if (!site.exists()) continue;
        const checked_rules tried =
            check_rules(with_greedy(all.as_written.grammar, site), all.written_sets, all.options);
        if (is_settled(all.rules, found, tried.rules, tried.conflicts) && !has_dead_part(tried)) return site;
    }
    return {};
}

// The same in stages, for the first conflict. Only those that are needed are instantiated.

template <class Rules>
using dead_uses_of = stage<dead_use_search, Rules, sets_of<Rules>>;

template <class Rules, int Tokens>
inline constexpr bool is_settled_by =
    stage<first_conflict_search, Rules, sets_of<Rules>, number_source<Tokens>>::get().size() == 0;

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

template <class Definition>
inline constexpr remedies remedies_of = [] {
    constexpr settings options = Definition::options.grammar;
    remedies helps{needs_rewriting<Definition>()};
    if constexpr (!has_defects<Definition>) {
        if constexpr (!options.rewrite)
            helps.rewrite = works_with<Definition, rewritten_rules<written_rules<Definition>>, options.lookahead>();
        if constexpr (works_with<Definition, final_rules<Definition>, most_lookahead>())
            helps.lookahead = least_lookahead<final_rules<Definition>, options.lookahead + 1>();
        helps.greedy = settling_greedy<Definition>();
    }
    return helps;
}();

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
