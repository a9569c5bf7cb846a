// The names that stand in a message for several terminals: the display name of a rule that they begin, and "an
// operator".
#pragma once

#include <augur/errors/terminal_set.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The named rules with a display name, outer ones first. An operand goes by the name of its whole expression,
/// and so does a further item of a loop.
constexpr ints labelled_rules(const written_grammar& as_written, const flat_grammar& rules, const grammar_sets& sets,
                              const type_names* names) {
    ints found;
    for (int i = sets.corners.order.size - 1; i >= 0; --i) {
        const int rule = sets.corners.order.data[i];
        const int owner = rules.owners.data[rule];
        if (owner < 0 || sets.reachable.data[rule] == 0 || names[owner].display.empty()) continue;
        int whole = as_written.without_greedy(as_written.bodies[owner]);
        if (as_written.kind(whole) == form::array) whole = as_written.children(whole)[0];
        const int kind = as_written.kind(whole);
        const bool goes_on =
            rules.roles[rule] == role::operand ||
            (rules.roles[rule] < role::tail && (kind == form::star || kind == form::plus || kind == form::repeat));
        if (rules.roles[rule] == role::named || (goes_on && rules.sources[rule] == whole)) found.push(rule);
    }
    return found;
}

/// Fewer operators than this are listed.
inline constexpr int fewest_grouped_operators = 7;

/// Whether a rule is the loop of one level in a ladder of expressions, such as `term (('+' | '-') term)*`. Commas and
/// semicolons make lists.
constexpr bool is_operator_loop(const written_grammar& as_written, const flat_grammar& rules, const grammar_sets& sets,
                                int rule) {
    if (rules.roles[rule] != role::loop && rules.roles[rule] != role::tail) return false;
    int operand = -1;
    for (int production = rules.begins[rule]; production < rules.ends[rule]; ++production) {
        const ints body = without_marks(rules.bodies[production]);
        if (body.size == 0) continue;
        if (body.size != 3 || !is_rule(body[1]) || body[2] != rule_base + rule ||
            (is_rule(body[0]) && sets.shortest[body[0] - rule_base] != 1))
            return false;
        operand = body[1];
    }
    if (operand < 0) return false;
    for (const int terminal : members(sets.first[rule])) {
        const int_span text = as_written.terminals.text(terminal);
        if (!as_written.terminals.is_literal(terminal) || text[0] == ',' || text[0] == ';') return false;
    }
    if (rules.roles[rule] == role::tail) return true;
    if (as_written.kind(rules.sources[rule]) == form::list) return true;
    const int owner = rules.owners[rule];
    const int_span parts = owner < 0 ? int_span() : as_written.children(as_written.bodies[owner]);
    return parts.size == 2 && parts[0] < as_written.symbols.size && as_written.symbols[parts[0]] == operand;
}

/// `labelled`, and then the rules that begin with an operator after an operand, if there are many operators.
constexpr ints with_operator_rules(const written_grammar& as_written, const flat_grammar& rules,
                                   const grammar_sets& sets, const ints& labelled) {
    ints found = labelled;
    ints operators(sets.first.words, 0);
    for (int rule = 0; rule < rules.roles.size; ++rule) {
        if (sets.reachable.data[rule] == 0 ||
            (rules.roles.data[rule] != role::operator_step && !is_operator_loop(as_written, rules, sets, rule)))
            continue;
        if (!labelled.view().has(rule)) found.push(rule);
        unite(operators, sets.first[rule]);
    }
    if (members(operators).size < fewest_grouped_operators) found.size = labelled.size;
    return found;
}

/// For each rule, the labelled rules that it can begin with. A rule hides those that it begins with itself.
constexpr bit_rows leading_labels(const flat_grammar& rules, const grammar_sets& sets, const ints& labelled) {
    bit_rows leading = bit_rows::empty(rules.rules(), labelled.size + 1);
    ints label_of(rules.rules(), -1);
    for (int label = 0; label < labelled.size; ++label) leading.add(labelled[label], label_of[labelled[label]] = label);
    for (const int rule : sets.corners.order)
        for (int production = rules.begins.data[rule]; production < rules.ends.data[rule] && label_of.data[rule] < 0;
             ++production)
            for (const int symbol : rules.bodies[production]) {
                if (symbol >= rule_base) leading.unite(rule, leading[symbol - rule_base]);
                if (!sets.derives_empty(symbol)) break;
            }
    return leading;
}

template <class Definition, class Rules>
using labelled_in = short_stage<labelled_rules, written<Definition>, Rules, sets_of<Rules>, names_source<Definition>>;

template <class Definition>
struct labels_of {
    using rules_source = unguarded<final_rules<Definition>>;
    using displayed = labelled_in<Definition, rules_source>;
    using labelled =
        short_stage<with_operator_rules, written<Definition>, rules_source, sets_of<rules_source>, displayed>;
    using terminal_bits = fixed_bits<terminal_count<Definition>>;

    static constexpr int count = labelled::get().size;
    static constexpr int first_operator = displayed::get().size;

    /// Where rules are rewritten or alternatives begin alike, the stack does not tell all the rules that can come.
    static constexpr int hidden_count() {
        if constexpr (needs_rewriting<Definition>() || Definition::has_full_lookahead ||
                      Definition::options.grammar.lookahead > 1)
            return labelled_in<Definition, unguarded<written_rules<Definition>>>::get().size;
        else return 0;
    }
    static constexpr bool any = count + hidden_count() > 0;

    /// The names for a set of terminals. `pending` has the rules that the parser could have gone on with.
    AUGUR_DETAIL_COLD static buffer<std::string_view> names(const terminal_bits& expected, const auto& pending) {
        fixed_bits<count> wanted;
        for (int rule = 0; rule < rule_count; ++rule)
            if (pending.has(rule)) wanted.unite(leading.at[rule]);
        terminal_bits covered;
        terminal_bits operators;
        for (int index = 0; index < count; ++index)
            if (wanted.has(index)) (index < first_operator ? covered : operators).unite(all.at[index].first);

        buffer<std::string_view> found;
        terminal_bits rest = expected;
        const auto use = [&](const label& chosen) AUGUR_DETAIL_INLINE_LAMBDA {
            if (rest.overlaps(chosen.first) && !found.view().has(chosen.name)) found.push(chosen.name);
            rest.remove(chosen.first);
        };
        for (const label* hidden = nullptr; (hidden = widest_hidden(rest, covered)) != nullptr;) use(*hidden);
        for (int index = 0; index < first_operator; ++index)
            if (wanted.has(index)) use(all.at[index]);
        operators.intersect(rest);
        if (operators.size() >= fewest_grouped_operators) use({"an operator", operators});
        for (const std::string_view name : basic_terminal_set<Definition>(rest))
            if (!found.view().has(name)) found.push(name);
        return found;
    }

private:
    struct label {
        std::string_view name;
        terminal_bits first;
    };

    template <class Rules, class Chosen>
    static consteval auto labels() {
        fixed_array<label, Chosen::get().size> list;
        const flat_grammar rules = Rules::get();
        const grammar_sets sets = sets_of<Rules>::get();
        const ints chosen = Chosen::get();
        for (int i = 0; i < chosen.size; ++i)
            list.at[i] = {names_of<Definition>[larger(rules.owners[chosen[i]], 0)].display,
                          terminal_bits::from(sets.first[chosen[i]])};
        return list;
    }
    static constexpr auto all = labels<rules_source, labelled>();
    template <class Written>
    static constexpr auto hidden =
        labels<unguarded<written_rules<Written>>, labelled_in<Written, unguarded<written_rules<Written>>>>();

    static constexpr int rule_count = count == 0 ? 0 : rules_source::get().rules();
    static constexpr auto leading = [] {
        fixed_array<fixed_bits<count>, rule_count> list;
        if constexpr (count > 0) {
            const bit_rows rows = short_stage<leading_labels, rules_source, sets_of<rules_source>, labelled>::get();
            for (int rule = 0; rule * rows.words < rows.cells.size; ++rule)
                list.at[rule] = fixed_bits<count>::from(rows[rule]);
        }
        return list;
    }();

    /// A rule as written that has several first terminals, all `expected` and not all `covered`. Of two with as many,
    /// it gives the inner one, which can come wherever the outer can.
    static const label* widest_hidden([[maybe_unused]] const terminal_bits& expected,
                                      [[maybe_unused]] const terminal_bits& covered) {
        const label* widest = nullptr;
        if constexpr (hidden_count() > 0) {
            for (const label& each : hidden<Definition>.at)
                if (each.first.size() >= (widest == nullptr ? 2 : widest->first.size()) &&
                    expected.has_all(each.first) && !covered.has_all(each.first))
                    widest = &each;
        }
        return widest;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
