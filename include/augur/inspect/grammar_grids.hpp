// The grammar, its sets and its LL table as grids.
#pragma once

#include <augur/inspect/grammar_view.hpp>
#include <augur/inspect/grid.hpp>

#include <algorithm>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The productions in use, by their numbers.
inline std::vector<int> numbered_productions(const grammar_view& view) {
    std::vector<int> all;
    for (const int rule : view.order)
        for (int production = view.rules.begins[rule]; production < view.rules.ends[rule]; ++production)
            all.push_back(production);
    std::sort(all.begin(), all.end(), [&](int one, int other) {
        return std::pair(view.numbers[one], one) < std::pair(view.numbers[other], other);
    });
    return all;
}

inline grid production_grid(const grammar_view& view, bool with_predict) {
    grid rows{{"#", "Production"}};
    if (with_predict) rows[0].emplace_back("Predict");
    for (const int production : numbered_productions(view)) {
        rows.push_back({std::to_string(view.numbers[production]), view.production(production)});
        if (with_predict) rows.back().push_back(view.set(predict_set(view.rules, view.sets, production)));
    }
    return rows;
}

inline grid sets_grid(const grammar_view& view) {
    grid rows{{"Rule", "Empty", "First", "Follow"}};
    for (const int rule : view.order)
        rows.push_back({view.symbol(rule_base + rule), view.sets.shortest[rule] == 0 ? "yes" : "no",
                        view.set(view.sets.first[rule]), view.set(view.sets.follow[rule])});
    return rows;
}

/// "2/3 !" is a conflict, and "2/3 ?" a cell that further lookahead decides.
inline std::string cell_text(const grammar_view& view, int rule, int terminal) {
    const ints productions = view.cell(rule, terminal);
    std::string text;
    for (const int production : productions)
        (text += text.empty() ? "" : "/") += std::to_string(view.numbers[production]);
    return productions.size < 2 ? text : text + (view.decides(rule, terminal) ? " ?" : " !");
}

inline grid table_grid(const grammar_view& view) {
    grid rows{{""}};
    for (const int terminal : view.terminals) rows[0].push_back(view.symbol(terminal));
    for (const int rule : view.order) {
        rows.push_back({view.symbol(rule_base + rule)});
        for (const int terminal : view.terminals) rows.back().push_back(cell_text(view, rule, terminal));
    }
    return rows;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
