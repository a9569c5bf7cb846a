// The shift-reduce parser that operator precedence drives.
#pragma once

#include <augur/textbook/precedence_table.hpp>
#include <augur/textbook/search.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

inline std::string precedence_symbol(const grammar_view& view, int symbol) {
    if (is_rule(symbol) || symbol < view.rules.terminals) return view.symbol(symbol);
    return "unary " + view.symbol(symbol - view.rules.terminals);
}

inline const char* relation_sign(int cell) {
    return cell == relation::yields ? "<" : cell == relation::equal ? "=" : cell == relation::takes ? ">" : "";
}

inline grid relation_grid(const grammar_view& view, const precedence_relations& table) {
    ints shown;
    for (const int terminal : view.terminals) {
        shown.push(terminal);
        if (table.split[terminal] != 0) shown.push(terminal + view.rules.terminals);
    }
    grid rows{{""}};
    for (const int one : shown) {
        rows[0].push_back(precedence_symbol(view, one));
        rows.push_back({precedence_symbol(view, one)});
        for (const int other : shown)
            rows.back().emplace_back(relation_sign(table.cells[one * table.grammar.terminals + other]));
    }
    return rows;
}

/// The relations find each handle. They do not tell rules apart, so each operand also keeps the set of rules
/// that it can be, and a handle must fit a production: the parser accepts sentences only.
class shift_reduce_parser {
public:
    std::vector<int> reductions;
    int at = 0; ///< the token at which it stopped

    shift_reduce_parser(const grammar_view& view, const precedence_relations& table, const token_list& input,
                        parse_trace* trace)
        : view_(view), table_(table), grammar_(table.grammar), input_(input), trace_(trace) {}

    bool run(int start) {
        begin_trace(trace_, {"Stack", "Relation", "Input", "Action"});
        stack_.push_back({end_of_input, {}});
        for (int previous = end_of_input;;) {
            const int terminal = input_.terminals[at];
            const bool known = terminal < view_.rules.terminals;
            const int next = known && table_.split[terminal] != 0 && table_.enders[previous] == 0
                                 ? terminal + view_.rules.terminals
                                 : terminal;
            const std::size_t top = terminal_below(stack_.size());
            const int cell = known ? between(stack_[top].symbol, next) : 0;
            if (top == 0 && next == end_of_input && stack_.size() == 2 && has_bit(stack_[1].rules, start)) {
                note(0, "accept");
                return true;
            }
            if (cell == relation::takes && reduce(top)) continue;
            if (cell == 0 || cell == relation::takes) {
                note(cell, cell == 0 ? "error: no relation" : "error: the handle fits no production");
                return false;
            }
            note(cell, "shift " + precedence_symbol(view_, next));
            stack_.push_back({next, {}});
            previous = next;
            ++at;
        }
    }

    /// The terminals that have a relation to the last one on the stack.
    [[nodiscard]] ints related() const {
        ints set(words_for(view_.rules.terminals), 0);
        for (int next = 0; next < grammar_.terminals; ++next)
            if (next % view_.rules.terminals != input_.terminals[at] &&
                between(stack_[terminal_below(stack_.size())].symbol, next) != 0)
                add_bit(set, next % view_.rules.terminals);
        return set;
    }

private:
    struct entry {
        int symbol;
        ints rules;
    };

    [[nodiscard]] int between(int one, int other) const { return table_.cells[one * grammar_.terminals + other]; }
    [[nodiscard]] std::size_t terminal_below(std::size_t height) const {
        return height - (is_rule(stack_[height - 1].symbol) ? 2 : 1);
    }

    [[nodiscard]] std::string shown(std::size_t from) const {
        std::string text = stack_.size() - from > widest_cell ? glyph::ellipsis : "";
        for (std::size_t i = stack_.size() - smaller<std::size_t>(stack_.size() - from, widest_cell); i < stack_.size();
             ++i)
            (text += text.empty() ? "" : " ") += precedence_symbol(view_, stack_[i].symbol);
        return text;
    }

    void note(int cell, const std::string& action) {
        record(trace_, [&] {
            return std::vector<std::string>{shown(0), relation_sign(cell),
                                            view_.symbols(input_.terminals.view().from(at), widest_cell), action};
        });
    }

    [[nodiscard]] bool fits(int production, std::size_t from) const {
        const ints body = without_marks(grammar_.bodies[production]);
        if (static_cast<std::size_t>(body.size) != stack_.size() - from) return false;
        for (const int symbol : body) {
            const entry& found = stack_[from++];
            if (is_rule(symbol) ? !is_rule(found.symbol) || !has_bit(found.rules, symbol - rule_base)
                                : symbol != found.symbol)
                return false;
        }
        return true;
    }

    bool reduce(std::size_t top) {
        while (between(stack_[terminal_below(top)].symbol, stack_[top].symbol) == relation::equal)
            top = terminal_below(top);
        const std::size_t from = terminal_below(top) + 1;
        entry operand{0, ints(words_for(grammar_.rules()), 0)};
        int first = -1;
        for (int production = grammar_.productions() - 1; production >= 0; --production)
            if (fits(production, from)) add_bit(operand.rules, grammar_.heads[first = production]);
        if (first < 0) return false;
        if (trace_ != nullptr)
            note(relation::takes, "reduce " + shown(from) + " by " + std::to_string(view_.numbers[first]) + ": " +
                                      view_.production(first));
        reductions.push_back(view_.numbers[first]);
        operand.symbol = rule_base + grammar_.heads[first];
        stack_.resize(from);
        stack_.push_back(operand);
        for (int production = 0; production < grammar_.productions();
             ++production) { // what it also is, by single rules
            if (has_bit(stack_.back().rules, grammar_.heads[production]) || !fits(production, from)) continue;
            add_bit(stack_.back().rules, grammar_.heads[production]);
            production = -1;
        }
        return true;
    }

    const grammar_view& view_;
    const precedence_relations& table_;
    const flat_grammar& grammar_;
    const token_list& input_;
    parse_trace* trace_;
    std::vector<entry> stack_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
