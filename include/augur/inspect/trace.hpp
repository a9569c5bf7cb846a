// The predictive parser as the textbooks run it: one production or one match in each step.
#pragma once

#include <augur/inspect/grammar_view.hpp>
#include <augur/inspect/grid.hpp>
#include <augur/table/loaded_search.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The most symbols that a trace shows in one cell.
inline constexpr int widest_cell = 24;

/// Counts a step, and keeps the row that `describe` gives if there is room.
void record(parse_trace* trace, auto describe) {
    if (trace == nullptr) return;
    if (++trace->steps <= trace->max_rows) trace->rows.push_back(describe());
}

inline void begin_trace(parse_trace* trace, std::vector<std::string> columns) {
    if (trace != nullptr) *trace = {std::move(columns), {}, 0, trace->max_rows};
}

/// A node of the tree that a trace grows.
struct traced_node {
    int symbol = 0; ///< -1 for the empty string
    int parent = -1;
    std::size_t born = 0; ///< the number of steps after which it exists
};

class predictive_tracer {
public:
    parse_trace trace;
    std::vector<traced_node> nodes;

    predictive_tracer(const grammar_view& view, const token_list& input, int start, std::size_t max_rows)
        : view_(view), input_(input) {
        trace.max_rows = max_rows;
        begin_trace(&trace, {"Stack", "Input", "Action", "Derivation"});
        stack_ = ints::of({end_of_input, rule_base + start});
        places_ = ints::of({-1, 0});
        nodes.push_back({rule_base + start});
        while (step()) {}
    }

private:
    void note(const std::string& action) {
        record(&trace, [&] {
            ints open;
            for (int at = stack_.size - 1; at > 0 && open.size <= widest_cell; --at) open.push(stack_[at]);
            const std::string done =
                view_.symbols(matched_.view().from(larger(0, matched_.size - widest_cell - 1)), widest_cell, true);
            const std::string rest = view_.symbols(open, widest_cell);
            return std::vector<std::string>{
                view_.symbols(stack_.view().from(larger(0, stack_.size - widest_cell - 1)), widest_cell, true),
                view_.symbols(
                    input_.terminals.view().from(at_).until(smaller(input_.terminals.size - at_, widest_cell + 1)),
                    widest_cell),
                action, done + (done.empty() || rest.empty() ? "" : " ") + rest};
        });
    }

    /// How many of the next `tokens` tokens `stack` can take.
    [[nodiscard]] int reach(ints stack, int at, int tokens) const {
        for (; tokens > 0 && !is_rule(stack.back()); --tokens, ++at) {
            if (!input_.matches(at, stack.back())) return at;
            if (stack.pop() == end_of_input) return endless;
        }
        int furthest = at;
        if (tokens > 0 && input_.terminals[at] < view_.rules.terminals)
            for (const int production : view_.cell(stack.back() - rule_base, input_.terminals[at]))
                furthest = larger(furthest, reach(expanded(stack, production), at, tokens));
        return furthest;
    }

    [[nodiscard]] ints expanded(ints stack, int production) const {
        --stack.size;
        for (ints body = without_marks(view_.rules.bodies[production]); body.size > 0;) stack.push(body.pop());
        return stack;
    }

    /// Whether the stack from `height` down can begin with a terminal.
    [[nodiscard]] bool begins(int height, int terminal) const {
        for (; terminal < view_.rules.terminals; --height) {
            if (view_.sets.can_begin({&stack_[height], 1}, terminal)) return true;
            if (!view_.sets.derives_empty(stack_[height])) break;
        }
        return false;
    }

    bool step() {
        const int top = stack_.back();
        const bool soft =
            input_.others[at_] != input_.terminals[at_] && !begins(stack_.size - 1, input_.terminals[at_]);
        const int terminal = soft ? input_.others[at_] : input_.terminals[at_];
        if (top == terminal) {
            note(top != end_of_input ? (view_.rules.is_guard(top) ? "pass " : "match ") + view_.symbol(top)
                 : errors_ == 0      ? "accept"
                                     : "reject");
            recovering_ = false;
            matched_.push(pop());
            return ++at_ < input_.terminals.size;
        }
        ints choices;
        if (is_rule(top) && terminal < view_.rules.terminals) choices = view_.cell(top - rule_base, terminal);
        if (choices.size == 0) return recover(terminal);
        if ((choices.size > 1 && !view_.decides(top - rule_base, terminal)) ||
            view_.sets.corners.cyclic[top - rule_base] != 0) {
            std::string action = choices.size > 1 ? "conflict:" : "left recursion:";
            for (const int production : choices)
                action += (production == choices[0] ? " " : " or ") + view_.production(production);
            note(action);
            return false;
        }
        if (choices.size > 1 && view_.rules.is_searched(top - rule_base) && !view_.rules.is_guard(terminal)) {
            expand(searched_choice(choices));
            return true;
        }
        int chosen = choices[0];
        const int tokens = view_.tokens_ahead + (view_.rules.is_guard(terminal) ? 1 : 0);
        for (const int other : choices.view().from(1))
            if (reach(expanded(stack_, other), at_, tokens) > reach(expanded(stack_, chosen), at_, tokens))
                chosen = other;
        expand(chosen);
        return true;
    }

    /// The production that `full_lookahead` takes.
    int searched_choice(const ints& choices) {
        if (!search_) search_.emplace(view_.all);
        const search_table& table = search_->table();
        const int top = stack_.back() - rule_base + table.terminals;
        for (; scripted_ <= at_ && !script_.empty(); ++scripted_) script_.next_token();
        int descent = script_.next_descent(top);
        if (descent < 0) {
            search_to_end(table);
            script_.next_token();
            scripted_ = at_ + 1;
            descent = script_.next_descent(top);
        }
        return descent < 0 ? choices[0] : table.productions[descent];
    }

    void search_to_end(const search_table& table) {
        buffer<std::uint32_t> symbols;
        for (const int symbol : stack_)
            symbols.push(static_cast<std::uint32_t>(is_rule(symbol) ? symbol - rule_base + table.terminals : symbol));
        way_graph graph;
        int ways = graph.begin(table, stack_view<std::uint32_t>{symbols.data, static_cast<std::size_t>(symbols.size)});
        const auto takes = [&](const int& terminal) {
            graph.begin_place({&terminal, 1}, nullptr);
            return terminal < table.terminals && graph.expand(ways, terminal);
        };
        for (int at = at_;
             at < input_.terminals.size && graph.work / search_steps_per_byte < 1024 + static_cast<std::size_t>(at) &&
             (takes(input_.terminals[at]) || takes(input_.others[at]));
             ++at)
            ways = graph.take(0, way_graph::none);
        script_.agree_on_one(graph, ways);
        script_.write(graph, table);
    }

    void expand(int production) {
        const int_span marked = view_.rules.bodies[production];
        for (const int symbol : marked)
            errors_ += is_mark(symbol) && mark::kind_of(symbol) != mark::special &&
                               view_.all.as_written.reductions.steps[mark::index_of(symbol)] == step::mistake
                           ? 1
                           : 0;
        note(std::to_string(view_.numbers[production]) + ": " + view_.production(production));
        const int parent = places_.back();
        pop();
        const ints body = without_marks(marked);
        const int first = static_cast<int>(nodes.size());
        for (int at = 0; at < larger(body.size, 1) && trace.steps <= trace.max_rows; ++at)
            nodes.push_back({body.size == 0 ? -1 : body[at], parent, trace.steps});
        for (int at = body.size - 1; at >= 0; --at) {
            stack_.push(body[at]);
            places_.push(first + at);
        }
    }

    /// Panic mode: gives up the top symbol if the token can begin one below it, and otherwise skips the token.
    bool recover(int terminal) {
        bool in_context = false;
        for (int height = stack_.size - 2; height >= 0 && !in_context; --height) in_context = begins(height, terminal);
        const std::string lead = recovering_ ? "recover: " : "error: ";
        errors_ += recovering_ ? 0 : 1;
        recovering_ = true;
        note(in_context ? lead + "pop " + view_.symbol(stack_.back()) : lead + "skip " + view_.symbol(terminal));
        if (in_context) pop();
        else ++at_;
        return true;
    }

    int pop() {
        places_.pop();
        return stack_.pop();
    }

    const grammar_view& view_;
    const token_list& input_;
    ints stack_;
    ints places_; ///< for each symbol on the stack, its node
    ints matched_;
    int at_ = 0;
    int errors_ = 0;
    bool recovering_ = false;
    std::optional<loaded_search> search_;
    parse_script script_;
    int scripted_ = 0; ///< the tokens before the one that the script has next
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
