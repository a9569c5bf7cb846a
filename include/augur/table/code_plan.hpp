// Which parts of the table the tuned machine has code for, and where that code stands.
//
// An entry's code matches its symbols one after another. A rule among them is inlined if it is small or used once, but
// each cycle keeps one that is not. There the code puts what waits on the stack, and leaves for that rule.
#pragma once

#include <augur/table/parser_tables.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Code costs compile time, so a table gets it only if that has at most so many symbols; or with `compiled_rows`.
inline constexpr int most_code = 400;
inline constexpr int most_code_on_request = 2500;

struct code_plan {
    int exists = 0;   ///< whether the table is small enough to get code
    int size = 0;     ///< in symbols
    int sparing = 0;  ///< whether the table is so large that little is inlined
    int busiest = 0;  ///< the rule, as a symbol, that the code leaves for from the most places
    int deepest = 0;  ///< the most symbols that wait within the code of one rule
    int complete = 0; ///< whether the code can match every valid text by itself

    ints inlined; ///< for each rule
    ints leaves;  ///< for each rule, whether its code comes to one that is not inlined
    ints tails;   ///< for each rule, how many last symbols all its entries have in common; their code stands once
    ints coded;   ///< for each entry
    ints entered; ///< the symbols whose code can be found by the top of the stack

    constexpr void fields(auto& visit) {
        visit(exists, size, sparing, busiest, deepest, complete, inlined, leaves, tails, coded, entered);
    }
};

class code_planning {
public:
    code_plan result;

    constexpr void fields(auto& visit) {
        visit(result, open_, cursors_, uses_, sizes_, levels_, depths_, callers_, wanted_, least_wanted_, least_size_);
    }

    /// `thinned` has a flag for each terminal whose entries get no code in a crowded rule; or is empty. `most` is the
    /// limit on the size. If the
    /// plain machine `resumes` the code in the middle of a text, each loop needs a piece of its own too.
    constexpr bool advance(const flat_grammar& grammar, const parse_table& table, const packed_table& packed,
                           const ints& thinned, int most, int resumes, effort& budget) {
        if (cursors_.size == 0) begin(grammar, table, packed, most, resumes != 0);
        while (open_.size > 0) {
            if (budget.exhausted()) return false;
            const int rule = open_.back();
            if (cursors_.data[rule] == unseen) choose_entries(table, packed, thinned, rule);
            if (cursors_.data[rule] == closed) open_.pop();
            else if (cursors_.data[rule] == table.ends.data[rule]) close(table, packed, open_.pop());
            else budget.spend(100 * visit_entry(grammar.terminals, table, packed, rule));
            budget.spend(100);
            if (sizes_.data[rule] > most_in_rule || least_size_ > most) return give_up();
        }
        result.complete = least_wanted_ == waits ? 1 : 0;
        int& size = result.size;
        for (int symbol = 1; symbol < wanted_.size; ++symbol) {
            const int rule = symbol - grammar.terminals;
            const bool is_rule = rule >= 0 && rule < sizes_.size;
            if (wanted_.data[symbol] < least_wanted_) continue;
            result.entered.push(symbol);
            size += is_rule ? sizes_.data[rule] : 1;
        }
        return (size <= most && result.entered.size <= most_in_fold) || give_up();
    }

private:
    static constexpr int unseen = -1;
    static constexpr int closed = -2;
    static constexpr int reentered = -1; ///< in place of the number of uses

    // Why a symbol needs code of its own. The plain machine can leave any loop on the stack.
    static constexpr int as_loop = 1;
    static constexpr int waits = 2;

    // In symbols that have code.
    static constexpr int tiny_size = 6;
    static constexpr int small_size = 32;
    static constexpr int largest_inlined = 150;
    static constexpr int most_in_rule = 4000;

    static constexpr int most_levels = 8;
    static constexpr int most_in_fold = 240; ///< Clang takes no fold of more than 256
    static constexpr int crowd = 16;

    constexpr bool give_up() {
        result = {};
        return true;
    }

    constexpr void begin(const flat_grammar& grammar, const parse_table& table, const packed_table& packed, int most,
                         bool resumes) {
        result.exists = 1;
        least_wanted_ = resumes ? as_loop : waits;
        result.sparing = most > most_code && packed.pool.size + table.kinds.size > most_code ? 1 : 0;
        result.inlined = result.leaves = result.tails = uses_ = sizes_ = levels_ = depths_ = callers_ =
            ints(grammar.rules(), 0);
        result.coded = ints(table.kinds.size, 0);
        cursors_ = ints(grammar.rules(), unseen);
        open_ = grammar.starts;
        for (const int start : grammar.starts) want(grammar.terminals + start, waits);
        for (const int symbol : grammar.bodies.items)
            if (symbol >= rule_base) ++uses_.data[symbol - rule_base];
    }

    constexpr void want(int symbol, int why) {
        if (symbol >= wanted_.size) wanted_.resize(symbol + 1, 0);
        if (wanted_.data[symbol] < why) wanted_.data[symbol] = why;
    }

    /// A decision has no code, and neither has a keyword among very many.
    constexpr void choose_entries(const parse_table& table, const packed_table& packed, const ints& thinned, int rule) {
        const int begin = cursors_.data[rule] = table.begins.data[rule];
        const int end = table.ends.data[rule];
        int coded = 0;
        for (int entry = begin; entry < end; ++entry) {
            const int key = table.keys.data[entry];
            if (table.kinds.data[entry] == move_kind::decide ||
                (end - begin > crowd && key < thinned.size && thinned.data[key] != 0))
                least_wanted_ = as_loop;
            else coded += result.coded.data[entry] = 1;
        }
        if (end - begin > 1 && result.coded.data[begin] != 0) result.tails.data[rule] = common_tail(packed, begin, end);
        if (coded > most_in_fold) sizes_.data[rule] = most_in_rule + 1;
    }

    [[nodiscard]] constexpr int common_tail(const packed_table& packed, int begin, int end) const {
        const int* const first = packed.pool.data + packed.offsets.data[begin];
        int common = packed.counts.data[begin];
        for (int entry = begin + 1; entry < end && common > 0; ++entry) {
            if (result.coded.data[entry] == 0) continue;
            const int* const string = packed.pool.data + packed.offsets.data[entry];
            int same = 0;
            while (same < common && same < packed.counts.data[entry] && string[same] == first[same]) ++same;
            common = same;
        }
        return common;
    }

    /// Opens the rules that the next entry needs, or else adds it to its rule. Returns its size.
    constexpr int visit_entry(int terminals, const parse_table& table, const packed_table& packed, int rule) {
        const int entry = cursors_.data[rule]++;
        if (result.coded.data[entry] == 0) return 0;
        const int* const string = packed.pool.data + packed.offsets.data[entry];
        const int count = packed.counts.data[entry];
        const int before = open_.size;
        for (int at = 0; at < count; ++at)
            if (const int used = string[at] - terminals; used >= 0 && used < cursors_.size)
                if (cursors_.data[used] == unseen) open_.push(used);
        if (open_.size > before) {
            --cursors_.data[rule];
            return count;
        }
        const int own = packed.leads.data[entry] + (table.kinds.data[entry] == move_kind::consume ? 1 : 0);
        sizes_.data[rule] += count + own > most_in_fold ? most_in_rule + 1 : own;
        least_size_ += own;
        add_string(terminals, {string, count}, rule, entry == table.begins.data[rule]);
        return count;
    }

    /// The string is as on the stack, with its first symbol last. The code for the common tail is counted once.
    constexpr void add_string(int terminals, int_span string, int rule, bool counts_tail) {
        bool may_have_left = false;
        bool uncoded = false; // whether the symbols from here on have no code in this entry
        for (int at = string.size - 1; at >= 0; --at) {
            const int symbol = string.data[at];
            const int used = symbol >= terminals && symbol - terminals < sizes_.size ? symbol - terminals : -1;
            if (may_have_left) want(symbol, waits);
            if (at + 1 == result.tails.data[rule]) uncoded = !counts_tail;
            if (used == rule && at == 0) return want(symbol, as_loop);
            if (used >= 0 && cursors_.data[used] != closed) uses_.data[used] = reentered;
            const bool inlined = used >= 0 && result.inlined.data[used] != 0;
            if (!uncoded) {
                sizes_.data[rule] += inlined ? sizes_.data[used] : 1;
                levels_.data[rule] = larger(levels_.data[rule], inlined ? levels_.data[used] + 1 : 0);
                ++least_size_;
            }
            depths_.data[rule] = larger(depths_.data[rule], at + 1 + (inlined ? depths_.data[used] : 0));
            if (used < 0 || (inlined && result.leaves.data[used] == 0)) continue;
            result.leaves.data[rule] = 1;
            if (!inlined) want(symbol, waits);
            if (!inlined && !uncoded &&
                ++callers_.data[used] > (result.busiest == 0 ? 0 : callers_[result.busiest - terminals]))
                result.busiest = symbol;
            may_have_left = true;
            uncoded = uncoded || !inlined;
        }
    }

    constexpr void close(const parse_table& table, const packed_table& packed, int rule) {
        const int pass = table.passes.data[rule];
        const int size = sizes_.data[rule] += 1 + (pass < 0 ? 0 : packed.leads.data[pass]);
        const int uses = uses_.data[rule];
        cursors_.data[rule] = closed;
        const int most = result.sparing != 0 ? tiny_size : uses <= 2 ? largest_inlined : small_size;
        result.inlined.data[rule] = uses != reentered && size <= most && levels_.data[rule] < most_levels ? 1 : 0;
        result.deepest = larger(result.deepest, depths_.data[rule]);
    }

    ints open_;
    // For each rule.
    ints cursors_; ///< its next entry
    ints uses_;
    ints sizes_; ///< with the rules that are inlined in it
    ints levels_;
    ints depths_;
    ints callers_;
    ints wanted_; ///< for each symbol
    int least_wanted_ = 0;
    int least_size_ = 0;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
