// The rules that have a display name, which stands in a message for the terminals that begin them.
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

template <class Definition>
struct labels_of {
    using rules_source = unguarded<final_rules<Definition>>;
    using labelled =
        short_stage<labelled_rules, written<Definition>, rules_source, sets_of<rules_source>, names_source<Definition>>;
    using terminal_bits = fixed_bits<terminal_count<Definition>>;

    struct label {
        std::string_view name;
        terminal_bits first;
    };

    static constexpr int count = labelled::get().size;

    static constexpr auto all = [] {
        fixed_array<label, count> list;
        const flat_grammar rules = rules_source::get();
        const grammar_sets sets = sets_of<rules_source>::get();
        const ints chosen = labelled::get();
        for (int i = 0; i < count; ++i)
            list.at[i] = {names_of<Definition>[rules.owners[chosen[i]]].display,
                          terminal_bits::from(sets.first[chosen[i]])};
        return list;
    }();

    static constexpr auto leading = [] {
        fixed_array<fixed_bits<count>, count == 0 ? 0 : rules_source::get().rules()> list;
        if constexpr (count > 0) {
            const bit_rows rows = short_stage<leading_labels, rules_source, sets_of<rules_source>, labelled>::get();
            for (int rule = 0; rule * rows.words < rows.cells.size; ++rule)
                list.at[rule] = fixed_bits<count>::from(rows[rule]);
        }
        return list;
    }();
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
