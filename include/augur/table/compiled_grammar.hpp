// What `compiled_rows` makes its functions from: the productions, and which rules get a function of their own.
#pragma once

#include <augur/table/parser_tables.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The productions with the machine's symbols, and what chooses among them.
struct compiled_grammar {
    lists bodies;
    ints waiting; ///< for each symbol, the symbols other than marks that come after it
    ints firsts;  ///< for each production, First of its body
    ints empties; ///< for each rule, the production that derives the empty string, or -1

    constexpr void fields(auto& visit) { visit(bodies, waiting, firsts, empties); }
};

struct grammar_compiling {
    compiled_grammar result;

    constexpr void fields(auto& visit) { visit(result); }

    constexpr bool advance(const flat_grammar& grammar, const grammar_sets& sets, const mark_selection& selected,
                           effort& budget) {
        const mark_numbering number(grammar, selected);
        while (result.bodies.size() < grammar.productions()) {
            if (budget.exhausted()) return false;
            const int_span body = grammar.bodies[result.bodies.size()];
            int waiting = without_marks(body).size;
            for (const int symbol : body) {
                if (symbol < 0 && number(symbol) == 0) continue;
                result.bodies.items.push(number.of_symbol(symbol));
                result.waiting.push(waiting -= symbol >= 0 ? 1 : 0);
            }
            result.bodies.close();
            result.firsts.append(sets.first_of(body));
            budget.spend(200 + body.size * 50);
        }
        for (int rule = 0; rule < grammar.rules(); ++rule)
            result.empties.push(sets.shortest[rule] == 0 ? sets.cheapest[rule] : -1);
        return true;
    }
};

/// The symbols of all start rules, with each rule written out wherever it is used. It stops counting at 1,000, and
/// gives that for a rule that is reached again other than by its own last symbol.
constexpr int unfolded_size(const flat_grammar& grammar) {
    constexpr int most = 1000;
    int size = 0;
    for (ints open = grammar.starts; open.size > 0 && size < most;) {
        const int rule = open.pop();
        for (int production = grammar.begins[rule]; production < grammar.ends[rule]; ++production) {
            const int_span body = grammar.bodies[production];
            size += body.size;
            for (int at = 0; at < body.size; ++at)
                if (is_rule(body[at]) && (body[at] != rule_base + rule || at + 1 < body.size))
                    open.push(body[at] - rule_base);
        }
    }
    return size;
}

struct call_plan {
    ints inlined;    ///< for each rule, whether its code stands wherever it is used
    int deepest = 0; ///< the most symbols that can come to wait between one call and the next

    constexpr void fields(auto& visit) { visit(inlined, deepest); }
};

/// A rule is inlined if it is a nested choice, option or loop, or small, or used once; but each cycle keeps a call.
class call_planning {
public:
    call_plan result;

    constexpr void fields(auto& visit) { visit(result, open_, cursors_, uses_, sizes_, levels_, depths_); }

    constexpr bool advance(const flat_grammar& grammar, const compiled_grammar& compiled, effort& budget) {
        if (cursors_.size == 0) {
            result.inlined = uses_ = sizes_ = levels_ = depths_ = ints(grammar.rules(), 0);
            cursors_ = ints(grammar.rules(), unseen);
            open_ = grammar.starts;
            for (const int symbol : grammar.bodies.items)
                if (symbol >= rule_base) ++uses_.data[symbol - rule_base];
            budget.spend(grammar.bodies.items.size * 10);
        }
        while (open_.size > 0) {
            if (budget.exhausted()) return false;
            const int rule = open_.back();
            if (cursors_[rule] == unseen) cursors_[rule] = grammar.begins[rule];
            if (cursors_[rule] == closed) open_.pop();
            else if (cursors_[rule] == grammar.ends[rule]) close(open_.pop(), grammar.roles[rule]);
            else budget.spend(100 * visit_production(rule, grammar, compiled));
            budget.spend(100);
        }
        return true;
    }

private:
    static constexpr int unseen = -1;
    static constexpr int closed = -2;
    static constexpr int reentered = -1; ///< in place of the number of uses
    static constexpr int small_size = 40;
    static constexpr int largest_size = 150;
    static constexpr int most_levels = 8;

    /// Opens the rules that the next production needs, or else adds it to its rule. Returns its size.
    constexpr int visit_production(int rule, const flat_grammar& grammar, const compiled_grammar& compiled) {
        const int_span body = compiled.bodies[cursors_[rule]];
        const int* const waiting = compiled.waiting.data + (compiled.bodies.ends[cursors_[rule]] - body.size);
        const auto rule_at = [&](int at) {
            const int used = body[at] - grammar.terminals;
            return used < grammar.rules() && (used != rule || at + 1 < body.size) ? used : -1;
        };
        const int before = open_.size;
        for (int at = body.size - 1; at >= 0; --at)
            if (rule_at(at) >= 0 && cursors_[rule_at(at)] == unseen) open_.push(rule_at(at));
        if (open_.size > before) return body.size;
        for (int at = 0; at < body.size; ++at) {
            const int used = rule_at(at);
            if (used >= 0 && cursors_[used] != closed) uses_[used] = reentered;
            const bool inlined = used >= 0 && result.inlined[used] != 0;
            sizes_[rule] += inlined ? sizes_[used] : 1;
            levels_[rule] = larger(levels_[rule], inlined ? levels_[used] + 1 : 0);
            depths_[rule] = larger(depths_[rule], waiting[at] + (inlined ? depths_[used] : 1));
        }
        ++cursors_[rule];
        return body.size;
    }

    constexpr void close(int rule, int its_role) {
        const bool nested = its_role >= role::choice && its_role <= role::loop;
        const int most = nested ? 4 * largest_size : uses_[rule] == 1 ? largest_size : small_size;
        cursors_[rule] = closed;
        result.inlined[rule] = uses_[rule] != reentered && sizes_[rule] <= most && levels_[rule] < most_levels ? 1 : 0;
        result.deepest = larger(result.deepest, depths_[rule]);
    }

    ints open_;
    ints cursors_; ///< for each rule, its next production
    ints uses_;
    ints sizes_; ///< in symbols, with the rules that are inlined in it
    ints levels_;
    ints depths_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
