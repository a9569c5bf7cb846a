// Writes the entries of one production. Where it begins with a small rule, that rule's entries are copied in, which
// saves the parser a step.
#pragma once

#include <augur/analysis/sets.hpp>
#include <augur/table/parse_table.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The rules that the production can begin with must have their entries already.
class row_writer {
public:
    constexpr row_writer(parse_table& table, const ints& decided, int rule)
        : table_(table), decided_(decided), rule_(rule),
          most_(table.strings.items.size + parse_table::most_for_production) {}

    /// `rest` is the production from `symbol` on.
    constexpr void enter_under_first_of(int symbol, int_span rest) {
        ints& out = table_.strings.items;
        if (out.size > most_) {
            table_.too_large = 1;
        } else if (symbol >= rule_base && can_copy(symbol - rule_base, rest.from(1))) {
            copy_entries(symbol - rule_base, rest.from(1));
        } else {
            out.append(marks_);
            out.append(symbol < rule_base ? rest.from(1) : rest);
            table_.close_entry(symbol < rule_base ? move_kind::consume : move_kind::descend, symbol, marks_.size);
        }
    }

    /// The symbol derives the empty string in the entries from here on, so its marks come first in them.
    constexpr void pass_over(int symbol) {
        if (symbol < 0) marks_.push(symbol);
        else marks_.append(table_.strings[table_.passes.data[symbol - rule_base]]);
    }

    constexpr void enter_everywhere_else() {
        table_.strings.items.append(marks_);
        table_.passes.data[rule_] = table_.close_entry(move_kind::pass, 0, marks_.size);
    }

private:
    // Beyond these sizes an entry descends instead of repeating another rule's entries.
    static constexpr int most_copied_entries = 8;
    static constexpr int most_copied_symbols = 8;

    static constexpr int count_symbols(int_span string) {
        int count = 0;
        for (int i = 0; i < string.size; ++i) count += string.data[i] >= 0 ? 1 : 0;
        return count;
    }

    [[nodiscard]] constexpr bool can_copy(int rule, int_span rest) const {
        if (decided_.data[rule] != 0 || table_.ends.data[rule] - table_.begins.data[rule] > most_copied_entries)
            return false;
        const int room = most_copied_symbols - count_symbols(rest);
        for (int entry = table_.begins.data[rule]; entry < table_.ends.data[rule]; ++entry) {
            const int_span string = table_.strings[entry];
            if (string.size > room && (string.size > 4 * most_copied_symbols || count_symbols(string) > room))
                return false;
        }
        return true;
    }

    constexpr void copy_entries(int rule, int_span rest) {
        ints& out = table_.strings.items;
        for (int entry = table_.begins.data[rule]; entry < table_.ends.data[rule]; ++entry) {
            const int needed = out.size + marks_.size + rest.size + 4 * most_copied_symbols;
            if (needed > out.capacity) out.reserve(needed); // so that the entry stays in place while it is copied
            out.append(marks_);
            out.append(table_.strings[entry]);
            out.append(rest);
            table_.close_entry(table_.kinds.data[entry], table_.keys.data[entry],
                               marks_.size + table_.leads.data[entry]);
        }
    }

    parse_table& table_;
    const ints& decided_;
    int rule_;
    int most_;
    ints marks_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
