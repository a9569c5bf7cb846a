// The last step of rewriting.
#pragma once

#include <augur/model/flat_grammar.hpp>
#include <augur/support/stage.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Drops the rules that are no longer used, and puts each piece back into its rule.
struct tidying {
    flat_grammar result;
    ints renamed; ///< for each old rule, the new one, or -1
    ints queue;
    int next = 0;

    constexpr void fields(auto& visit) { visit(result, renamed, queue, next); }

    /// The first `kept` rules, those of the grammar as written, keep their numbers even if they are unused.
    constexpr bool advance(const flat_grammar& grammar, int kept, effort& budget) {
        if (renamed.size == 0) {
            result = grammar.bare_rules();
            result.roles.size = result.owners.size = result.sources.size = result.begins.size = result.ends.size = kept;
            renamed = ints(grammar.rules(), -1);
            for (const int start : grammar.starts) rename(grammar, start, kept);
        }
        for (; next < queue.size; ++next) {
            if (budget.exhausted()) return false;
            const int before = result.bodies.items.size + result.productions();
            copy(grammar, queue[next], renamed[queue[next]], kept);
            budget.spend(60 + (result.bodies.items.size + result.productions() - before) * 35);
        }
        return true;
    }

private:
    constexpr int rename(const flat_grammar& grammar, int rule, int kept) {
        if (renamed.data[rule] < 0) {
            int source = rule;
            while (source >= kept) source = grammar.sources[source];
            renamed[rule] = rule < kept ? rule : result.add_rule(grammar.roles[rule], grammar.owners[rule], source);
            queue.push(rule);
        }
        return renamed.data[rule];
    }

    constexpr void copy(const flat_grammar& grammar, int from, int to, int kept) {
        for (int production = grammar.begins[from]; production < grammar.ends[from]; ++production) {
            ints body(grammar.bodies[production]);
            if (body.size == 1 && is_rule(body[0]) &&
                (grammar.roles[from] == role::piece ? grammar.roles[body[0] - rule_base] == role::factored
                                                    : grammar.roles[body[0] - rule_base] == role::piece)) {
                copy(grammar, body[0] - rule_base, to, kept);
                continue;
            }
            for (int i = 0; i < body.size; ++i)
                if (body.data[i] >= rule_base)
                    body.data[i] = rule_base + rename(grammar, body.data[i] - rule_base, kept);
            result.add_production(to, body);
        }
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
