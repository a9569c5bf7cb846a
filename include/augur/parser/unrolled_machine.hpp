// The tuned machine, for a small grammar in an optimised build. It chooses by the table and keeps its own stack, as the
// plain one does. But each step has code of its own, which matches its terminals and runs its marks at once.
//
// It only tells whether the parse succeeded: the plain machine finds the error.
#pragma once

#include <augur/parser/unrolled_input.hpp>

#include <utility>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Whether each cue comes at a place that the grammar alone tells.
constexpr bool has_plain_cues(const terminal_table& terminals, const grammar_sets& sets) {
    for (int terminal = 1; terminal < terminals.size(); ++terminal) {
        const int kind = terminals.cue_of(terminal);
        if (terminals.skipped(terminal)) return false;
        for (int rule = 0; rule < sets.shortest.size && kind >= 0; ++rule) {
            const ints first = members(sets.first[rule]);
            const bool counted = first.size == 1 && terminals.cue_of(first[0]) == cue::item;
            if (!counted && (sets.first.has(rule, terminal) ||
                             (kind != cue::leave && sets.shortest[rule] == 0 && sets.follow.has(rule, terminal))))
                return false;
        }
    }
    return true;
}

template <class Tables>
consteval bool unrolls() {
    using definition = typename Tables::definition;
    constexpr const lexer_shape& shape = lexer_tables<definition>::shape;
    if constexpr (Tables::entries > 200 || Tables::terminals > 100 || Tables::gaps || Tables::soft || Tables::decides ||
                  shape.newline >= 0 || shape.effects || shape.modes > 1 || shape.asks ||
                  (shape.counts && definition::options.value_slots != 0)) {
        return false;
    } else {
        if (automaton_of<definition>::parsed::get().leaves.follows.size > 10'000) return false;
        if (shape.counts && !has_plain_cues(terminals_of<definition>::get(), final_sets<definition>::get()))
            return false;
        // The lexer's candidates would be found by going down through the pile, each time.
        const step_table steps = step_stage<Tables>::get();
        return steps.fits != 0 && (steps.piles == 0 || (Tables::grows && !Tables::guided));
    }
}

template <class Tables, class Sink>
class unrolled_machine {
public:
    using symbol = typename Tables::symbol;

    /// The objects that functions apart work on. The machine itself is to stay in registers.
    struct memory {
        symbol* base;
        symbol* end = base + Tables::in_place;
        [[no_unique_address]] std::conditional_t<Tables::grows, buffer<symbol>, unused<1>> grown;
        token_arbiter<Tables> arbiter;
        [[no_unique_address]] outer_counts<typename Tables::definition> counts;

        explicit memory(symbol* stack) : base(stack) {}
    };

    unrolled_machine(std::string_view text, Sink& sink, memory& room)
        : input_(text, sink, room.arbiter, room.counts), room_(room) {
        input_.above = room.base;
    }

    template <int Start>
    AUGUR_DETAIL_INLINE bool run() {
        constexpr int first = table.starts.at[Start];
        input_.template begin<steps::before(table.steps.at[first].begin, table.steps.at[first].end, {})>();
        if (!go_on<first, table.steps.at[first].begin, site{}, steps::levels>()) return false;
        if constexpr (!table.rules.at[Start].closed)
            while (dispatch(std::make_integer_sequence<int, steps::count>())) {}
        return step_ == step_table::accepts;
    }

private:
    using steps = steps_of<Tables>;
    using site = typename steps::site;
    using input = unrolled_input<Tables, Sink>;
    template <int Rule>
    using row = byte_row_of<Tables, Rule>;

    static constexpr const auto& table = steps::all;
    static constexpr bool nests = growth_of<typename Tables::definition, 0>.per_level > 0;
    /// In place of the number of levels, for code that stands within another step's and does not use the stack.
    static constexpr int inner = -1;

    template <int... Step>
    AUGUR_DETAIL_INLINE bool dispatch(std::integer_sequence<int, Step...> /*all*/) {
        const unsigned step = step_;
        bool going = false;
        static_cast<void>(
            (... || (table.steps.at[Step].looped && step == Step && ((going = run_looped<Step>()) || true))));
        return going;
    }

    template <int Step>
    AUGUR_DETAIL_INLINE bool run_looped() {
        if constexpr (table.steps.at[Step].looped) return run_step<Step, steps::levels>();
        else return false;
    }

    /// Runs a step, and finds the next.
    template <int Step, int Levels>
    AUGUR_DETAIL_INLINE bool run_step() {
        constexpr auto own = table.steps.at[Step];
        constexpr site under = steps::under(own.rule);
        if constexpr (own.kind == step_kind::ask) {
            input_.template hold<steps::before(Tables::terminals + own.rule, under)>();
            step_ = choose<own.rule>();
            return true;
        } else if constexpr (own.kind == step_kind::cell) {
            const char* const after = input_.template scan<table.symbols.at[own.token]>();
            if (!input::template scan_can_fail<table.symbols.at[own.token]> || after != nullptr) [[likely]]
                return run_cell<Step, under, Levels>(after);
            step_ = table.rules.at[own.rule].ask;
            return true;
        } else {
            if constexpr (nests) waiting_ -= waiting_in<Step>;
            return go_on<Step, own.begin, under, Levels>();
        }
    }

    template <int Step>
    static constexpr auto waiting_in =
        static_cast<std::size_t>(steps::before(table.steps.at[Step].begin, table.steps.at[Step].end, {}).waiting);

    /// The step of a rule for the next token.
    template <int Rule>
    AUGUR_DETAIL_INLINE unsigned choose() {
        if constexpr (is_counted<Rule>) return input_.items_left > 0 ? cell_of<Rule, 0> : table.rules.at[Rule].pass;
        else return row<Rule>::all.row.steps[input_.next.column];
    }

    template <int Rule>
    static constexpr int cell_count = (table.rules.at[Rule].end - table.rules.at[Rule].begin) / 2;
    template <int Rule, int Levels>
    using cells_here =
        std::make_integer_sequence<int,
                                   (Levels > 0 && cell_count<Rule> <= step_table::few_cells) ? cell_count<Rule> : 0>;
    template <int Rule, int Cell>
    static constexpr int cell_of = row<Rule>::step_of(Cell);
    template <int Rule>
    static constexpr bool is_counted = cell_count<Rule> == 1 && input::cue_of(row<Rule>::terminal_of(0)) == cue::item;

    /// Runs a cell's step, whose terminal ends at `after`.
    template <int Step, site Outer, int Levels>
    AUGUR_DETAIL_INLINE bool run_cell(const char* after) {
        constexpr auto own = table.steps.at[Step];
        if constexpr (nests && own.peak > 2)
            if (waiting_ + std::size_t{Outer.waiting + own.peak} > Tables::capacity) [[unlikely]]
                return false;
        return run_marks<own.begin, own.token, steps::before(own.token, own.end, Outer)>() &&
               input_.template take<table.symbols.at[own.token], steps::before(own.token + 1, own.end, Outer)>(after) &&
               go_on<Step, own.token + 1, Outer, Levels>();
    }

    template <int Begin, int End, site Site>
    AUGUR_DETAIL_INLINE bool run_marks() {
        if constexpr (Begin == End) return true;
        else
            return input_.template mark<table.symbols.at[Begin] - Tables::first_mark, Site>() &&
                   run_marks<Begin + 1, End, Site>();
    }

    template <int Rule, site Site>
    AUGUR_DETAIL_INLINE bool run_pass() {
        constexpr auto own = table.steps.at[table.rules.at[Rule].pass];
        return run_marks<own.begin, own.end, Site>();
    }

    static constexpr bool loops(int step) {
        return table.symbols.at[table.steps.at[step].end - 1] == Tables::terminals + table.steps.at[step].rule;
    }

    /// Matches the symbols of a step from `At` on, until one is a rule that needs the stack.
    template <int Step, int At, site Outer, int Levels>
    AUGUR_DETAIL_INLINE bool go_on() {
        constexpr int end = table.steps.at[Step].end;
        if constexpr (At == end - (Levels == inner && loops(Step) ? 1 : 0)) {
            if constexpr (Levels != inner) step_ = *--input_.above;
            return true;
        } else if constexpr (constexpr int top = table.symbols.at[At]; top == end_of_input) {
            step_ = input_.next.column == held_column(end_of_input) ? step_table::accepts : step_table::rejects;
            return true;
        } else if constexpr (constexpr site then = steps::before(At + 1, end, Outer); top >= Tables::first_mark) {
            return input_.template mark<top - Tables::first_mark, then>() && go_on<Step, At + 1, Outer, Levels>();
        } else if constexpr (top < Tables::terminals) {
            return input_.template expect<top, then>() && go_on<Step, At + 1, Outer, Levels>();
        } else if constexpr (constexpr int rule = top - Tables::terminals; table.rules.at[rule].closed) {
            return match_closed<rule, then>(typename row<rule>::cell_indices()) && go_on<Step, At + 1, Outer, Levels>();
        } else {
            const unsigned step = choose<rule>();
            if constexpr (table.rules.at[rule].pass != 0)
                if (step == table.rules.at[rule].pass)
                    return run_pass<rule, then>() && go_on<Step, At + 1, Outer, Levels>();
            if constexpr (At + 1 < end) push<table.rests.at[At]>();
            return enter<rule, Levels - 1>(step, cells_here<rule, Levels>());
        }
    }

    template <int Rule, int Levels, int... Cell>
    AUGUR_DETAIL_INLINE bool enter(unsigned step, std::integer_sequence<int, Cell...> /*those with code here*/) {
        bool going = true;
        if (!(... || (step == cell_of<Rule, Cell> && ((going = run_step<cell_of<Rule, Cell>, Levels>()) || true))))
            step_ = step;
        return going;
    }

    enum class flow { failed, matched, again, unsure };

    template <int Rule, site Then, int... Cell>
    AUGUR_DETAIL_INLINE bool match_closed(std::integer_sequence<int, Cell...> /*cells*/) {
        for (;;) {
            const unsigned step = choose<Rule>();
            if constexpr (table.rules.at[Rule].pass != 0)
                if (step == table.rules.at[Rule].pass) return run_pass<Rule, Then>();
            flow outcome = step == step_table::rejects ? flow::failed : flow::unsure;
            static_cast<void>(
                (... || (step == cell_of<Rule, Cell> && (outcome = match_cell<cell_of<Rule, Cell>, Then>(), true))));
            if (outcome == flow::matched) return true;
            if (outcome == flow::again) continue;
            if constexpr (is_counted<Rule>) return false;
            else if constexpr (!row<Rule>::all.asks) return false;
            else if (outcome == flow::failed) return false;
            else input_.template hold<steps::before(Tables::terminals + Rule, Then)>();
        }
    }

    template <int Step, site Then>
    AUGUR_DETAIL_INLINE flow match_cell() {
        constexpr int terminal = table.symbols.at[table.steps.at[Step].token];
        const char* const after = input_.template scan<terminal>();
        if (input::template scan_can_fail<terminal> && after == nullptr) [[unlikely]]
            return flow::unsure;
        if (!run_cell<Step, Then, inner>(after)) return flow::failed;
        return loops(Step) ? flow::again : flow::matched;
    }

    /// Unless the stack grows, it has room for all that the nesting limit allows.
    template <int Step>
    AUGUR_DETAIL_INLINE void push() {
        if constexpr (Tables::grows)
            if (input_.above == room_.end) [[unlikely]]
                input_.above = grow(room_);
        *input_.above++ = Step;
        if constexpr (nests) waiting_ += waiting_in<Step>;
    }

    AUGUR_DETAIL_COLD static symbol* grow(memory& room) {
        const auto used = static_cast<int>(room.end - room.base);
        buffer<symbol> larger_room(slice<symbol>{room.base, used});
        larger_room.reserve(2 * used);
        room.grown = static_cast<buffer<symbol>&&>(larger_room);
        room.base = room.grown.data;
        room.end = room.base + room.grown.capacity;
        return room.base + used;
    }

    input input_;
    memory& room_;
    unsigned step_ = step_table::rejects;
    std::size_t waiting_ = 0; ///< the symbols other than marks in the steps on the stack
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
