// The table for the search of `full_lookahead`, made at run time.
#pragma once

#include <augur/analysis/analysed_grammar.hpp>
#include <augur/table/search_table.hpp>
#include <augur/table/table_building.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

class loaded_search {
public:
    template <class Analysed>
    explicit loaded_search(const Analysed& all)
        : parse_(run_whole<deferred<table_building, Analysed>>(all.rules, all.sets, all.conflicts, all.options.scale)),
          plain_(run_whole<set_analysis>(without_guards(all.rules))) {
        const terminal_table& terminals = all.as_written.terminals;
        const int bytes = all.options.bytes ? 1 : 0;
        plan_ = run_whole<search_planning>(
            all.rules, all.sets, plain_, parse_, terminals,
            first_byte_rows(terminals, run_whole<terminal_parsing>(terminals, all.options), bytes));
        const int* arrays[search_table::array_count];
        for (int index = 0; index < search_table::array_count; ++index)
            arrays[index] = search_array(index, plan_, parse_, plain_).data;
        table_ = search_table::of(terminals.size(), all.rules.rules(), plan_.lexing, arrays);
    }

    loaded_search(const loaded_search&) = delete;
    loaded_search& operator=(const loaded_search&) = delete;

    [[nodiscard]] const search_table& table() const { return table_; }

    /// Lets the last derivation win. A text that then gets another tree is ambiguous.
    void prefer_last() { table_.prefers_last = true; }

private:
    parse_table parse_;
    grammar_sets plain_;
    search_plan plan_;
    search_table table_{};
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
