// The grammar as flat data: terminals, rules, productions, and the marks that stand in productions.
#pragma once

#include <augur/model/syntax.hpp>
#include <augur/model/terminal_table.hpp>
#include <augur/support/lists.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

// A symbol in a production is a terminal (from 0), a rule (from `rule_base`) or a mark (negative).
inline constexpr int end_of_input = 0;
inline constexpr int rule_base = 1 << 16;

constexpr bool is_rule(int symbol) { return symbol >= rule_base; }
constexpr bool is_mark(int symbol) { return symbol < 0; }
constexpr bool is_terminal(int symbol) { return symbol >= 0 && symbol < rule_base; }

/// The index of the first symbol that is not a mark, or the size.
constexpr int leading_marks(int_span symbols) {
    int count = 0;
    while (count < symbols.size && symbols.data[count] < 0) ++count;
    return count;
}

/// `symbols` without its marks.
constexpr ints without_marks(int_span symbols) {
    ints kept;
    for (const int symbol : symbols)
        if (symbol >= 0) kept.push(symbol);
    return kept;
}

/// `head -> body`. The head is the number of a rule, and the body is a string of symbols.
struct production_view {
    int head = 0;
    int_span body;
};

/// A mark matches no text. It tells a consumer that something in the grammar as written has happened,
/// and it moves with the symbols when the grammar is rewritten.
struct mark {
    enum : int {
        special,
        reduce, ///< a reduction is complete
        late,   ///< a reduction that belongs at the front of the newest open gap
        enter,  ///< a named rule begins
        kinds,
    };

    static constexpr int greedy = -1;           ///< what comes next wins a First/Follow conflict
    static constexpr int open_gap = -1 - kinds; ///< hold back what follows: marks will be put here later
    static constexpr int close_gap = -1 - 2 * kinds;

    static constexpr int make(int kind, int index) { return -1 - (index * kinds + kind); }
    static constexpr int kind_of(int symbol) { return (-1 - symbol) % kinds; }
    static constexpr int index_of(int symbol) { return (-1 - symbol) / kinds; }
};

/// Why a rule exists.
struct role {
    enum : int {
        named,
        start, ///< stands for a start expression that is not a named rule
        trial, ///< what a guard looks for
        choice,
        option,
        loop,
        operators,     ///< a whole expression
        operand,       ///< an expression whose operators are all tighter than some level
        operator_tail, ///< the operators that may follow an operand
        operator_step, ///< an infix operator with its right operand, or a postfix operator
        group,         ///< notation that is one production, such as `as_text`
        copies,        ///< a number of the items of a `repeat`
        bounded,       ///< one of very many optional items of a `repeat`
        tail,          ///< what follows a left corner, made by removing left recursion
        factored,      ///< what follows a common prefix
        piece,         ///< some alternatives of a rule, while they are being factored
    };
};

/// A context-free grammar. Each rule's productions are consecutive.
struct flat_grammar {
    int terminals = 0;
    ints starts;  ///< the start rules, and then those of the guards
    ints guards;  ///< triples of the terminal of a guard, its rule, and its `guard_kind`
    ints roles;   ///< for each rule
    ints owners;  ///< for each rule, the named type that holds it, or -1
    ints sources; ///< for each rule, the node that it was made for, or the rule that it was made from
    ints begins;  ///< for each rule, its first production
    ints ends;
    ints heads; ///< for each production
    lists bodies;
    ints searched; ///< with `full_lookahead`: for the start expression and each named type, whether it has that

    constexpr void fields(auto& visit) {
        visit(terminals, starts, guards, roles, owners, sources, begins, ends, heads, bodies, searched);
    }

    [[nodiscard]] constexpr int rules() const { return roles.size; }
    [[nodiscard]] constexpr int productions() const { return heads.size; }

    [[nodiscard]] constexpr production_view production(int index) const { return {heads.data[index], bodies[index]}; }

    /// The tail of an operand, and an optional item of a long `repeat`, are greedy though the user did not say so.
    [[nodiscard]] constexpr bool is_greedy_by_itself(int rule) const {
        return roles[rule] == role::operator_tail || roles[rule] == role::bounded;
    }

    /// Whether `full_lookahead` covers a rule.
    [[nodiscard]] constexpr bool is_searched(int rule) const {
        if (searched.size == 0) return false;
        return searched[owners[rule] + 1] != 0 ||
               (roles[rule] == role::tail && searched[owners[sources[rule]] + 1] != 0);
    }

    [[nodiscard]] constexpr bool is_guard(int symbol) const { return guard_at(symbol) >= 0; }

    /// The place in `guards` of a symbol, or -1.
    [[nodiscard]] constexpr int guard_at(int symbol) const {
        for (int at = 0; at < guards.size; at += 3)
            if (guards.data[at] == symbol) return at;
        return -1;
    }

    constexpr int add_rule(int its_role, int owner, int source) {
        roles.push(its_role);
        owners.push(owner);
        sources.push(source);
        begins.push(0);
        ends.push(0);
        return roles.size - 1;
    }

    /// Adds to the productions of `rule` if it got the last one, and otherwise replaces them.
    constexpr void add_production(int rule, int_span body) {
        if (heads.size == 0 || heads.data[heads.size - 1] != rule) begins.data[rule] = heads.size;
        heads.push(rule);
        ends.data[rule] = heads.size;
        bodies.add(body);
    }

    /// The same rules with no productions.
    [[nodiscard]] constexpr flat_grammar bare_rules() const {
        return {terminals,        starts,           guards, roles, owners,  sources,
                ints(rules(), 0), ints(rules(), 0), {},     {},    searched};
    }
};

/// What a reduction does with the matches before it.
struct step {
    enum : int {
        token,       ///< the terminal just read
        alternative, ///< of a named rule or a choice
        absent,
        present,
        no_items,
        first_item,
        next_item, ///< its first operand is the loop so far
        atom,
        application, ///< of an operator
        separator,   ///< the one that ends a `trailing_list`; its first operand is the loop
        store,       ///< of a part of an `any_order`; its first operand is the parts so far
        finish,      ///< of a `text`, a `constant`, an `array` or an `any_order`
        // These are no matches. Every consumer hears of those up to `height`.
        mistake,     ///< the start of an error production
        begin_parts, ///< of an `any_order`
        begin_part,
        end_parts,
        unless_seen, ///< the marks up to `end_unless` stand for a part that is absent
        end_unless,
        height, ///< for `max_tree_depth`; its detail is twice the subtrees that are joined, plus 1 if they get a parent
        begin_text,
    };
};

/// The ways in which the grammar as written puts matches together, bottom up.
struct reduction_table {
    ints steps;
    ints nodes;   ///< what is matched
    ints details; ///< a terminal, an operator's node, a mistake's message, a part, or the count of a separator's
                  ///< operands
    ints rules;   ///< the named rule that a tree shows for it, or -1
    ints numbers; ///< the production's number, or 0
    lists operands;

    constexpr void fields(auto& visit) { visit(steps, nodes, details, rules, numbers, operands); }

    [[nodiscard]] constexpr int size() const { return steps.size; }
};

/// Why a grammar cannot be used.
struct fault {
    enum : int {
        none,
        undefined,
        foreign,
        misplaced,
        too_large,
        malformed_pattern,
        matches_nothing,
        matches_empty,
        tie,
        lexer_too_large,
        no_scan_function,
        empty_body,
        never_finishes,
        left_recursion,
        first_first,
        first_follow,
        dead_part,
        action_mismatch,
        undeducible,
        misfit,
        dangling,
        no_context,
        precedence,
    };

    int kind = none;
    int subject = -1; ///< a named type, a terminal or a rule, by kind
    int other = -1;
    int detail = 0;

    constexpr void fields(auto& visit) { visit(kind, subject, other, detail); }
};

/// Everything that the notation says.
struct written_grammar {
    flat_grammar grammar;
    terminal_table terminals;
    reduction_table reductions;
    /// Distinct expressions: a kind, a value, an extra, then child nodes. The named types come first, at their own
    /// indices. A terminal has kind `literal`, its number as the value, and as a child any named terminal that it
    /// wraps. A loop's value is the rule that folds it, and that of `operators` the rule that holds it. The extra of
    /// a `repeat` is its index in `counts`. An `ahead` has its terminal and its `guard_kind`, and one child.
    /// Other extras only keep nodes apart.
    lists nodes;
    ints bodies;      ///< for each named type, the node that it stands for
    ints symbols;     ///< for each named type, its terminal or rule
    ints start_nodes; ///< for each start rule
    lists messages;
    list_set counts;    ///< the least and the most times, and a number that is negative for `repeat_n`
    ints without_nodes; ///< the named types that trees and events leave out
    fault problem;

    constexpr void fields(auto& visit) {
        visit(grammar, terminals, reductions, nodes, bodies, symbols, start_nodes, messages, counts, without_nodes,
              problem);
    }

    [[nodiscard]] constexpr int kind(int node) const { return nodes[node].data[0]; }
    [[nodiscard]] constexpr int value(int node) const { return nodes[node].data[1]; }
    [[nodiscard]] constexpr int_span children(int node) const { return nodes[node].from(3); }
    [[nodiscard]] constexpr int_span counts_of(int node) const { return counts[nodes[node].data[2]]; }
    /// The `opt` or `as_flag` that a part of an `any_order` is, or -1.
    [[nodiscard]] constexpr int optional_part(int node) const {
        if (kind(node) == form::named && is_rule(symbols[node])) node = bodies[node];
        return kind(node) == form::option || kind(node) == form::flag ? node : -1;
    }
    /// Whether a node is a `try_first`: a sequence of its guard and its parts.
    [[nodiscard]] constexpr bool tries_first(int node) const {
        const int_span parts = children(node);
        return kind(node) == form::sequence && parts.size > 0 && kind(parts[0]) == form::ahead &&
               nodes[parts[0]][2] == guard_kind::try_first;
    }

    [[nodiscard]] constexpr int without_greedy(int node) const {
        while (kind(node) == form::greedy) node = children(node)[0];
        return node;
    }
};

/// For each rule, the productions that mention it.
constexpr lists productions_using(const flat_grammar& grammar) {
    ints pairs;
    pairs.reserve(2 * grammar.bodies.items.size);
    const int* const symbols = grammar.bodies.items.data;
    for (int production = 0, at = 0; production < grammar.heads.size; ++production)
        for (const int end = grammar.bodies.ends.data[production]; at < end; ++at)
            if (symbols[at] >= rule_base) {
                pairs.data[pairs.size++] = symbols[at] - rule_base;
                pairs.data[pairs.size++] = production;
            }
    return group_pairs(grammar.rules(), pairs);
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
