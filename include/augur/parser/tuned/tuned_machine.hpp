// The tuned machine. It follows the same table as the plain one, and has the same symbols on its stack. But an entry
// has code of its own, which matches its terminals and runs its marks at once, and pushes only what is left when it
// comes to a rule that is not inlined.
#pragma once

#include <augur/parser/tuned/byte_input.hpp>

#include <cstring>
#include <utility>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// If `Prefix`, a sentence may end before the text does.
template <class Code, class Surroundings, bool Prefix = false>
class tuned_machine {
    using tables = typename Code::tables;
    using symbol = typename tables::symbol;
    using input = byte_input<Code, Surroundings, Prefix>;

public:
    AUGUR_DETAIL_INLINE explicit tuned_machine(Surroundings& all) : input_{all} {}

    /// Whether the code of `Start` needs no stack, as in most grammars without recursion.
    template <int Start>
    static constexpr bool is_closed = !Code::rules.at[Start].leaves;

    /// Parses all of the text from `at` on, and tells whether it is a sentence of `Start`.
    template <int Start>
    AUGUR_DETAIL_INLINE bool accepts(const char* at, [[maybe_unused]] symbol_stack<tables>* stack) {
        constexpr int start = tables::terminals + Start;
        input_.template begin<expected_before<Code>(start, closing_site<Code>::next)>(at);
        if constexpr (is_closed<Start>) {
            if (!match_rule<start, closing_site<Code>>(ways<start>())) return false;
        } else if constexpr (Code::how == coding::calls) {
            mention(entered());
            if (!match<start, closing_site<Code>>()) return false;
        } else {
            open(*stack);
            follow_stack(entered());
            if (symbol_ != end_of_input) return false;
        }
        if constexpr (Code::asks_guards)
            if (input_.all.arbiter.guards.past_limit) return false;
        return Prefix || input_.next.column == held_column(end_of_input);
    }

    /// Goes on from where the plain machine is, until that is needed again. Gives `running` unless the parse is over.
    AUGUR_DETAIL_INLINE halt take_turn(byte_place from, symbol_stack<tables>& stack) {
        open(stack);
        input_.next = from;
        if (from.column < first_held_column) input_.template begin<expected_after<Code>(end_of_input)>(from.at);
        follow_stack(entered());
        if (symbol_ == failed) return halt::refused;
        const bool fits =
            stack.put_back(input_.above, input_.depth, stopped_, static_cast<symbol>(symbol_ & ~stop_flag));
        return fits ? halt::running : halt::too_deep;
    }

    AUGUR_DETAIL_INLINE input& reader() { return input_; }

private:
    static constexpr unsigned stop_flag = 1U << 30U;
    static constexpr unsigned failed = ~0U;
    static constexpr unsigned most_calls = 128;
    /// With calls, the depth counts them too, so that both numbers take one register.
    static constexpr unsigned call_bits = Code::how == coding::calls ? 8 : 0;
    static constexpr bool nests = growth_of<typename tables::definition, 0>.per_level > 0;
    static constexpr bool checks_depth =
        nests && (Code::how != coding::calls || (most_calls + 2) * std::size_t{Code::deepest} > tables::capacity);

    using entered = std::make_integer_sequence<int, Code::entered_count>;
    template <int Symbol>
    using ways = std::make_integer_sequence<int, ways_of<Code, Symbol - tables::terminals>.count>;

    static constexpr bool is_solid(int some) { return some < tables::first_mark; }
    static constexpr bool is_rule(int some) { return some >= tables::terminals && is_solid(some); }
    static constexpr bool is_inlined(int some) { return Code::rules.at[some - tables::terminals].inlined; }

    // The stack.

    AUGUR_DETAIL_INLINE void open(symbol_stack<tables>& stack) {
        const auto now = stack.open();
        input_.all.arbiter.stack = stack_ = &stack;
        input_.above = now.top + 1;
        input_.depth = tables::marked ? now.depth : stack.size();
    }

    /// Runs the code of each symbol that comes to the top, until one has none. The busiest stands apart, so that
    /// leaving for it is a direct jump. Clang makes no such jump through the head of a loop, so there the loop begins
    /// later.
    template <int... Nth>
    AUGUR_DETAIL_INLINE void follow_stack(std::integer_sequence<int, Nth...> /*symbols with code*/) {
        pop();
        if (compiled_by_clang && Code::busiest != 0 && symbol_ != Code::busiest) goto others;
        do {
            if constexpr (Code::busiest != 0)
                while (symbol_ == Code::busiest) match_top<Code::busiest>();
        others:;
        } while ((... || (Code::entered.at[Nth] != Code::busiest && symbol_ == Code::entered.at[Nth] &&
                          match_top<Code::entered.at[Nth]>())));
    }

    template <int Symbol>
    AUGUR_DETAIL_INLINE bool match_top() {
        if constexpr ((nests || Code::tells_stack) && is_solid(Symbol)) --input_.depth;
        symbol_ = failed;
        bool matched = false;
        if constexpr (is_rule(Symbol)) matched = match_rule<Symbol, stack_site<Code, Symbol>>(ways<Symbol>());
        else matched = match<Symbol, stack_site<Code, Symbol>>();
        if (matched) pop();
        return true;
    }

    AUGUR_DETAIL_INLINE void pop() {
        symbol_ = *--input_.above;
        if constexpr (Code::tells_stack) stack_->touch(input_.above);
    }

    /// Goes on with the code that `Symbol` has as the top of the stack.
    template <int Symbol, class Then>
    AUGUR_DETAIL_INLINE bool leave() {
        if constexpr (Then::size > 0) {
            if constexpr (tables::grows || Code::shared)
                if (!stack_->has_room(input_.above, Then::size + Code::margin)) [[unlikely]] {
                    if constexpr (Code::shared) return stop<Symbol, Then>();
                    else input_.above = stack_->widen(input_.above, Then::size);
                }
            std::memcpy(input_.above, symbols_at<symbol, Then>.at, sizeof symbols_at<symbol, Then>);
            input_.above += Then::size;
        }
        if constexpr (nests || Code::tells_stack) input_.depth += Then::depth + 1;
        symbol_ = Symbol;
        return false;
    }

    /// `Symbol` is the plain machine's to match; or if there is none, the text has an error.
    template <int Symbol, class Then>
    AUGUR_DETAIL_INLINE bool stop() {
        if constexpr (Code::shared) {
            stopped_ = &waiting_at<symbol, Then, is_solid(Symbol)>;
            symbol_ = stop_flag | Symbol;
        }
        return false;
    }

    // Matching. Each function returns false if the code is to be left.

    /// `Digits` is the mark that takes the sum of a terminal's digits. That mark is then given as `-1`.
    template <int Symbol, class Then, int Digits = 0>
    AUGUR_DETAIL_INLINE bool match() {
        if constexpr (Symbol < 0) {
            return true;
        } else if constexpr (Symbol >= tables::first_mark) {
            if constexpr (Code::shared) {
                if constexpr (measures(Symbol)) input_.template hold<Then::next>();
                if (tables::looks_ahead(Symbol - tables::first_mark) && input_.is_stuck()) return stop<Symbol, Then>();
            }
            return input_.template mark<Symbol - tables::first_mark, Then::next>();
        } else if constexpr (Symbol < tables::terminals) {
            std::size_t sum = 0;
            const char* after = input_.next.at;
            input_.template arrive<expected_before<Code>(Symbol, Then::next)>();
            if constexpr (input::is_guard(Symbol) && !Code::asks_guards) {
                if constexpr (Code::shared) return stop<Symbol, Then>();
                else if (!input_.template holds<Symbol>()) return false;
            } else if constexpr (input::cue_of(Symbol) != cue::item) {
                if constexpr (input::cue_of(Symbol) >= 0) after = input_.template steer<Symbol>();
                else after = input_.template expect<Symbol, Digits, Then::next>(sum);
                if (after == nullptr) [[unlikely]]
                    return stop<Symbol, Then>();
            }
            return input_.template take<Symbol, Digits, Then::next>(after, sum);
        } else if constexpr (is_inlined(Symbol)) {
            return match_rule<Symbol, Then>(ways<Symbol>());
        } else if constexpr (Code::how == coding::calls) {
            input_.next =
                call<Symbol>(input_.all, input_.next, input_.depth + (std::size_t{Then::depth} << call_bits) + 1);
            return input_.next.column != failed;
        } else {
            return leave<Symbol, Then>();
        }
    }

    enum class flow { none, left, matched, again, unsure };

    AUGUR_DETAIL_INLINE static bool ended(flow& outcome, flow as) {
        outcome = as;
        return true;
    }

    template <int Rule, int Nth>
    static constexpr int entry_of = ways_of<Code, Rule>.entries.at[Nth];

    template <int Symbol, class Then, int... Nth>
    AUGUR_DETAIL_INLINE bool match_rule(std::integer_sequence<int, Nth...> /*ways*/) {
        constexpr int rule = Symbol - tables::terminals;
        constexpr int pass = Code::rules.at[rule].pass;
        static constexpr auto here = expected_before<Code>(Symbol, Then::next);
        static constexpr byte_set proven =
            Code::shared && pass >= 0
                ? first_byte_rules<typename tables::definition>::proving(Then::next, here.possible())
                : byte_set();
        for (;;) {
            input_.template arrive<here>();
            if constexpr (Code::shared && leads_measure(rule)) {
                input_.template hold<here>();
                if (input_.is_stuck()) return stop<Symbol, Then>();
            }
            const unsigned chosen = choose<rule, proven, Nth...>();
            if constexpr (pass >= 0)
                if (chosen == way::pass) return run_leads<pass, here>(leads<pass>());
            flow outcome = flow::none;
            const bool entered_one =
                (... || (chosen == way::first + Nth && ended(outcome, match_entry<Symbol, entry_of<rule, Nth>, Then>(
                                                                          steps<Symbol, entry_of<rule, Nth>>()))));
            if (!entered_one && chosen == way::ask) outcome = flow::unsure;
            if constexpr (Code::rules.at[rule].tail > 0)
                if (outcome == flow::matched)
                    outcome = match_tail<Symbol, entry_of<rule, 0>, Then>(tail_steps<Symbol, entry_of<rule, 0>>());
            if (outcome == flow::matched || outcome == flow::left) return outcome == flow::matched;
            if (outcome == flow::again) continue;
            if constexpr (is_counted(rule)) return false;
            else if constexpr (!byte_row_of<Code, rule, proven>.asks) return false;
            else if (outcome == flow::none) return stop<Symbol, Then>();
            else input_.template hold<here>();
        }
    }

    static constexpr bool is_counted(int rule) {
        const auto own = Code::rules.at[rule];
        return own.end - own.begin == 1 && Code::keys.at[own.begin] > 0 &&
               input::cue_of(Code::keys.at[own.begin]) == cue::item;
    }

    static constexpr bool measures(int mark) { return input::measures(mark - tables::first_mark); }

    static constexpr bool leads_measure(int rule) {
        const auto own = Code::rules.at[rule];
        for (int at = own.begin; at <= own.end && tables::common > 0; ++at)
            if (const int entry = at < own.end ? at : own.pass; entry >= 0)
                for (int lead = 0; lead < static_cast<int>(tables::way(entry).lead); ++lead)
                    if (measures(tables::pool.at[end_of(entry) + lead])) return true;
        return false;
    }

    template <int Rule, byte_set Proven, int... Nth>
    AUGUR_DETAIL_INLINE unsigned choose() {
        if constexpr (is_counted(Rule)) {
            return input_.counted.items > 0 ? way::first : way::pass;
        } else if constexpr (Code::rules.at[Rule].begin == Code::rules.at[Rule].end && !Code::shared) {
            return way::pass;
        } else {
            if constexpr (Code::coded_guards)
                if constexpr (constexpr int guard = guard_in<tables>(Rule); guard != 0)
                    if (input_.template holds<guard>())
                        return std::integral_constant<unsigned, way_for<Code, Rule>(guard)>();
            constexpr const auto& row = byte_row_of<Code, Rule, Proven>;
            const std::size_t column = input_.next.column;
            if constexpr (sizeof...(Nth) <= few_ways)
                if (unsigned chosen = 0;
                    (... || (column - row.low[Nth] < row.count[Nth] && (chosen = way::first + Nth) != 0)))
                    return chosen;
            return row.ways[column];
        }
    }

    // An entry's symbols lie in the table's pool, the last one first. After them come the marks before its token.

    static constexpr int begin_of(int entry) { return static_cast<int>(tables::way(entry).offset); }
    static constexpr int end_of(int entry) { return begin_of(entry) + static_cast<int>(tables::way(entry).count); }

    /// Where the symbols end that an entry shares with all others of its rule.
    static constexpr int tail_end(int own, int entry) {
        return begin_of(entry) + Code::rules.at[own - tables::terminals].tail;
    }

    /// How many of an entry's symbols from `end` down to `begin` have code in it: up to a rule that it leaves for, or
    /// its `own` rule as a loop.
    static constexpr int count_steps(int own, int entry, int begin, int end) {
        for (int at = end - 1; at >= begin; --at) {
            const int used = tables::pool.at[at];
            if (used == own && at == begin_of(entry)) return end - at - 1;
            if (Code::how != coding::calls && is_rule(used) && !is_inlined(used)) return end - at;
        }
        return end - begin;
    }
    template <int Symbol, int Entry>
    using steps = std::make_integer_sequence<int, count_steps(Symbol, Entry, tail_end(Symbol, Entry), end_of(Entry))>;
    template <int Symbol, int Entry>
    using tail_steps =
        std::make_integer_sequence<int, count_steps(Symbol, Entry, begin_of(Entry), tail_end(Symbol, Entry))>;
    template <int Entry>
    using leads = std::make_integer_sequence<int, static_cast<int>(tables::way(Entry).lead)>;

    /// The symbol at a position in the pool. Just past an entry's symbols it is the terminal that the entry takes.
    static constexpr int symbol_at(int entry, int at) {
        return at == end_of(entry) ? Code::keys.at[entry] : tables::pool.at[at];
    }

    /// The mark that takes the digits of the terminal `At`, if it comes right after that and not before `Begin`; or 0.
    template <int Entry, int Begin, int At>
    static constexpr int digits_after = [] {
        if constexpr (At > Begin)
            if constexpr (input::template sums<symbol_at(Entry, At), symbol_at(Entry, At - 1)>())
                return symbol_at(Entry, At - 1);
        return 0;
    }();

    template <int Entry, auto Next, int... Nth>
    AUGUR_DETAIL_INLINE bool run_leads(std::integer_sequence<int, Nth...> /*marks*/) {
        return (... && input_.template mark<tables::pool.at[end_of(Entry) + Nth] - tables::first_mark, Next>());
    }

    /// The symbols stand in a row, and do not recurse: a compiler optimises the code again at each level of inlining.
    template <int Symbol, int Entry, class Then, int... Step>
    AUGUR_DETAIL_INLINE flow match_entry(std::integer_sequence<int, Step...> /*steps*/) {
        constexpr int terminal = Code::keys.at[Entry];
        constexpr int begin = begin_of(Entry);
        constexpr int end = end_of(Entry);
        constexpr int own = tail_end(Symbol, Entry);
        constexpr int digits = digits_after<Entry, own, end>;
        using rest = site_above<Code, begin, end, Then>;
        [[maybe_unused]] std::size_t sum = 0;
        [[maybe_unused]] const char* after = nullptr;
        if constexpr (terminal != 0) {
            after = input_.template scan<terminal, digits>(sum);
            if (input::template scan_can_fail<terminal> && after == nullptr) [[unlikely]]
                return flow::unsure;
        }
        constexpr std::size_t depth = rest::depth - (terminal == 0 ? 1 : 0);
        const bool too_deep =
            checks_depth && depth > Then::depth && (input_.depth >> call_bits) + depth > tables::capacity;
        if (Code::shared && too_deep) [[unlikely]] {
            stop<Symbol, Then>();
            return flow::left;
        }
        if constexpr (tables::way(Entry).lead != 0)
            if (!run_leads<Entry, expected_before<Code>(Symbol, Then::next)>(leads<Entry>())) return flow::left;
        if (too_deep) [[unlikely]]
            return flow::left;
        if constexpr (terminal != 0)
            if (!input_.template take<terminal, digits, rest::next>(after, sum)) return flow::left;
        if (!(... && match<(digits_after<Entry, own, end - Step> != 0 ? -1 : symbol_at(Entry, end - 1 - Step)),
                           site_above<Code, begin, end - 1 - Step, Then>, digits_after<Entry, own, end - 1 - Step>>()))
            return flow::left;
        return sizeof...(Step) < end - own ? flow::again : flow::matched;
    }

    template <int Symbol, int Entry, class Then, int... Step>
    AUGUR_DETAIL_INLINE flow match_tail(std::integer_sequence<int, Step...> /*steps*/) {
        constexpr int begin = begin_of(Entry);
        constexpr int end = tail_end(Symbol, Entry);
        if (!(... &&
              match<(Step > 0 && digits_after<Entry, begin, end - Step> != 0 ? -1 : symbol_at(Entry, end - 1 - Step)),
                    site_above<Code, begin, end - 1 - Step, Then>, digits_after<Entry, begin, end - 1 - Step>>()))
            return flow::left;
        return sizeof...(Step) < end - begin ? flow::again : flow::matched;
    }

    // With `compiled_rows`.

    /// So that no rule is instantiated from within another, which could nest too deeply.
    template <int... Nth>
    static void mention(std::integer_sequence<int, Nth...> /*rules with a function*/) {
        [[maybe_unused]] const bool each[] = {mention<Code::entered.at[Nth]>()...};
    }
    template <int Symbol>
    static bool mention() {
        if constexpr (!is_inlined(Symbol)) static_cast<void>(&call<Symbol>);
        return true;
    }

    template <int Symbol>
    static byte_place call(Surroundings& all, byte_place next, std::size_t depth) {
        if (static_cast<std::uint8_t>(depth) > most_calls) [[unlikely]]
            return match_plainly(all, next, Symbol, depth >> call_bits);
        tuned_machine inner(all);
        inner.input_.next = next;
        inner.input_.depth = depth;
        if (!inner.match_rule<Symbol, stack_site<Code, Symbol>>(ways<Symbol>())) inner.input_.next.column = failed;
        return inner.input_.next;
    }

    /// Past so many open calls the plain machine matches the rule, so that deep text cannot overflow the call stack.
    AUGUR_DETAIL_COLD static byte_place match_plainly(Surroundings& all, byte_place next, int rule, std::size_t below) {
        machine<tables> parser(all.arbiter.room, tables::in_place);
        auto& lexer = all.arbiter.lexer.over(all.begin, all.end);
        parser.start(rule - tables::terminals, below - 1);
        parser.holding = next.column >= first_held_column && all.arbiter.token.data == next.at;
        if (parser.holding) parser.current = all.arbiter.token;
        else lexer.pass_taken(next.at);
        const halt outcome = parser.run(lexer, all.sink);
        all.arbiter.token = parser.current;
        const bool matched = outcome == halt::accepted || (outcome == halt::rejected && parser.complete());
        return {parser.current.data, matched ? held_column(parser.current.terminal) : failed};
    }

    input input_;
    symbol_stack<tables>* stack_ = nullptr;
    const waiting_symbols<symbol>* stopped_ = nullptr; ///< what waited in the code where it stopped
    unsigned symbol_ = failed;                         ///< the one to go on with
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
