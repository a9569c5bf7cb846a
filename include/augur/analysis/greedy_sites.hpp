// The places where `greedy` might settle a conflict, and the grammar that writing it there would give.
#pragma once

#include <augur/analysis/conflict_search.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// In the rule of the named type `owner`: around `node`, or around each use of `terminal`.
struct greedy_site {
    enum : int { around_node, around_token, kinds };

    int owner = -1;
    int node = -1;
    int terminal = -1;

    constexpr void fields(auto& visit) { visit(owner, node, terminal); }
    [[nodiscard]] constexpr bool exists() const { return node >= 0 || terminal >= 0; }
};

/// The rule as written that a rule stands for.
constexpr int origin_of(const flat_grammar& grammar, int rule) {
    return grammar.roles[rule] >= role::tail ? grammar.sources[rule] : rule;
}

constexpr greedy_site site_for(const flat_grammar& grammar, const conflict& found, int kind) {
    const int rule = origin_of(grammar, found.rule);
    if (found.kind != fault::first_follow || found.terminal == end_of_input) return {};
    if (kind == greedy_site::around_node) return {grammar.owners[rule], grammar.sources[rule]};
    return {grammar.owners[rule], -1, rule == found.rule ? -1 : found.terminal};
}

/// `grammar` is as written.
constexpr flat_grammar with_greedy(const flat_grammar& grammar, const greedy_site& site) {
    flat_grammar marked = grammar;
    marked.bodies = {};
    for (int number = 0; number < grammar.productions(); ++number) {
        const auto [head, body] = grammar.production(number);
        const int its_role = grammar.roles.data[head];
        const bool here = grammar.owners.data[head] == site.owner;
        const bool optional = its_role == role::option || its_role == role::loop || its_role == role::operator_tail ||
                              its_role == role::bounded;
        const bool alternative =
            (its_role == role::named || its_role == role::choice) && grammar.ends[head] - grammar.begins[head] > 1;
        if (here && grammar.sources[head] == site.node && (optional ? number + 1 < grammar.ends[head] : alternative))
            marked.bodies.items.push(mark::greedy);
        if (here && site.terminal >= 0) {
            for (const int symbol : body) {
                if (symbol == site.terminal) marked.bodies.items.push(mark::greedy);
                marked.bodies.items.push(symbol);
            }
        } else {
            marked.bodies.items.append(body);
        }
        marked.bodies.close();
    }
    return marked;
}

/// Whether `found`, a conflict of `before`, is gone from `after`, and no worse fault has come in its place.
constexpr bool is_settled(const flat_grammar& before, const conflict& found, const flat_grammar& after,
                          const conflict_list& left) {
    for (int index = 0; index < left.size(); ++index)
        if (left[index].terminal < 0 || (left[index].terminal == found.terminal &&
                                         origin_of(after, left[index].rule) == origin_of(before, found.rule)))
            return false;
    return true;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
