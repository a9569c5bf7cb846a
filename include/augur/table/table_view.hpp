// A parse table without the types of its grammar.
//
// What runs seldom, such as finding the expected terminals or trying a repair, is plain functions over this view. So a
// program compiles it once, and the tables of the grammar tool get the same answers as those that the compiler makes.
#pragma once

#include <augur/table/parse_table.hpp>

#include <concepts>
#include <cstdint>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// An entry of the table. Its `count` symbols lie at `offset`, the last one first, and then its `lead` marks. For a
/// decision, `offset` is the first of its `count` descents.
struct table_step {
    int kind = move_kind::reject;
    int offset = 0;
    int count = 0;
    int lead = 0;
};

/// What a symbol can begin with. A set is null unless the grammar's lexer or its guards need it.
struct symbol_facts {
    const std::uint32_t* first = nullptr;
    bool passes = false;                       ///< whether it can be empty
    const std::uint32_t* open_first = nullptr; ///< the same two if every guard holds
    bool open_passes = false;
    bool meets_guard = false; ///< whether it is a guard, or can begin with one
    int way = 0;              ///< the first of the entries by which it does
    int ways = 0;
};

/// The symbols are the terminals, then the rules, then the marks. The first marks are those of error productions.
class table_view {
public:
    int terminals = 0;
    int first_mark = 0;
    int mistakes = 0;
    bool is_ambiguous = false; ///< whether several ways of a decision may go on without end
    int guard_end = -1;        ///< the terminal that lies under what a guard looks for, if there are guards

    [[nodiscard]] constexpr virtual table_step step_for(int top, int terminal) const = 0;
    [[nodiscard]] constexpr virtual table_step step_at(int entry) const = 0;
    [[nodiscard]] constexpr virtual int symbol_at(int offset) const = 0;
    [[nodiscard]] constexpr virtual symbol_facts facts_of(int symbol) const = 0;
    /// The terminal that a soft keyword is where it cannot come; for any other, itself.
    [[nodiscard]] constexpr virtual int fallback(int terminal) const = 0;

protected:
    ~table_view() = default;
};

/// `parser_tables` or `loaded_tables`. The flags say what the machine has code for.
template <class Tables>
concept parse_tables = requires(const Tables& tables, unsigned symbol, const typename Tables::move& step) {
    typename Tables::terminal_bits;
    typename std::bool_constant<Tables::marked || Tables::gaps || Tables::decides || Tables::searches || Tables::soft ||
                                Tables::takes_expected || Tables::guarded || Tables::nests || Tables::grows>;
    tables.terminals + tables.first_mark + tables.marks;
    { tables.lookup(symbol, symbol) } -> std::same_as<const typename Tables::move&>;
    { tables.symbols(step) } -> std::same_as<const typename Tables::symbol*>;
    { tables.view() } -> std::same_as<const table_view&>;
};

/// The view of some tables, which it holds.
template <class Tables>
class table_in final : public table_view {
public:
    constexpr explicit table_in(const Tables& tables) : tables_(tables) {
        terminals = tables.terminals;
        first_mark = tables.first_mark;
        mistakes = tables.mistakes;
        if constexpr (Tables::guarded) guard_end = tables.guard_end();
        if constexpr (Tables::searches) is_ambiguous = tables.search() != nullptr;
    }

    [[nodiscard]] constexpr table_step step_for(int top, int terminal) const override {
        return step_of(tables_.lookup(static_cast<unsigned>(top), static_cast<unsigned>(terminal)));
    }
    [[nodiscard]] constexpr table_step step_at(int entry) const override { return step_of(tables_.way(entry)); }
    [[nodiscard]] constexpr int symbol_at(int offset) const override {
        return static_cast<int>(tables_.pool.at[offset]);
    }

    [[nodiscard]] constexpr symbol_facts facts_of([[maybe_unused]] int symbol) const override {
        if constexpr (Tables::guarded) {
            const auto& plain = tables_.opening(static_cast<unsigned>(symbol));
            const auto& open = tables_.guarding(static_cast<unsigned>(symbol));
            return {plain.first.words, plain.passes, open.first.words, open.passes, open.leads, open.way, open.ways};
        } else if constexpr (Tables::takes_expected) {
            const auto& plain = tables_.opening(static_cast<unsigned>(symbol));
            return {plain.first.words, plain.passes, plain.first.words, plain.passes};
        } else {
            return {};
        }
    }

    [[nodiscard]] constexpr int fallback(int terminal) const override {
        if constexpr (Tables::soft) return tables_.fallback(terminal);
        else return terminal;
    }

private:
    static constexpr table_step step_of(const typename Tables::move& step) {
        return {step.kind, static_cast<int>(step.offset), static_cast<int>(step.count), static_cast<int>(step.lead)};
    }

    [[no_unique_address]] Tables tables_;
};

template <class Tables>
struct static_table {
    static constexpr table_in<Tables> one{Tables()};
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
