// The tuned engine. It follows the same table as the plain one, and has the same symbols on its stack. But each entry
// of the table has code of its own, which matches its terminals and runs its marks at once.
//
// It reads like a recursive-descent parser whose functions are made by three templates:
//
//   match_rule<Symbol>    chooses an entry by the next byte, and loops if that ends in the rule itself
//   match_entry<Entry>    takes the entry's token, and goes through its other symbols
//   match<Symbol>         does one symbol: it runs a mark, expects a terminal, or goes on in match_rule
//
// Each also has the parameter `Then`, which lists the symbols that wait after it. They are put on the stack only if the
// code is left there: it can `leave` for a rule that is not inlined, or `stop` so that the plain engine goes on. Either
// way the function returns false, as do its callers, and `follow_stack` goes on with `symbol_`.
#pragma once

#include <augur/parser/tuned/byte_input.hpp>
#include <augur/parser/tuned/entry_layout.hpp>

#include <cstring>
#include <utility>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// If `Prefix`, the sink hears of every token, since any may be the last.
template <class Code, class Source, class Sink, bool Prefix>
class tuned_machine : entry_layout<Code> {
    using layout = entry_layout<Code>;
    using layout::begin_of, layout::end_of, layout::tail_end, layout::symbol_at, layout::is_grammar_symbol,
        layout::is_rule, layout::is_inlined;
    using tables = typename Code::tables;
    using symbol = typename tables::symbol;
    using input = byte_input<Code, Source, Sink, Prefix>;

public:
    AUGUR_DETAIL_INLINE tuned_machine(const turn_context<Code, Source, Sink>& all, symbol_stack<tables>& stack)
        : input_{all}, stack_(stack) {}

    /// Goes on from where the plain machine is, until that is needed again. Gives `running` unless the parse is over.
    AUGUR_DETAIL_INLINE halt take_turn(byte_place from, symbol* above, std::size_t depth) {
        input_.above = above;
        input_.depth = depth;
        input_.next = from;
        if (from.column < first_held_column) input_.template begin<expected_after<Code>(end_of_input)>(from.at);
        follow_stack(std::make_integer_sequence<int, Code::entered_count>());
        if (symbol_ == failed) return halt::refused;
        if (!Source::partial && symbol_ == end_of_input && input_.next.column == held_column(end_of_input))
            return halt::accepted;
        const bool fits =
            stack_.put_back(input_.above, input_.depth, stopped_, static_cast<symbol>(symbol_ & ~stop_flag));
        return fits ? halt::running : halt::too_deep;
    }

    AUGUR_DETAIL_INLINE input& reader() { return input_; }

private:
    static constexpr unsigned stop_flag = 1U << 30U;
    static constexpr unsigned failed = ~0U;
    static constexpr bool nests = growth_of<typename tables::definition, 0>.per_level > 0;

    /// The numbers of the entries of a rule that have code.
    template <int Symbol>
    using ways = std::make_integer_sequence<int, ways_of<Code, Symbol - tables::terminals>.count>;

    // The stack.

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
        if constexpr (is_grammar_symbol(Symbol)) --input_.depth;
        symbol_ = failed;
        bool matched = false;
        if constexpr (is_rule(Symbol)) matched = match_rule<Symbol, stack_site<Code, Symbol>>(ways<Symbol>());
        else matched = match<Symbol, stack_site<Code, Symbol>>();
        if (matched) pop();
        return true;
    }

    AUGUR_DETAIL_INLINE void pop() {
        symbol_ = *--input_.above;
        stack_.template touch<tables::is_walked || Source::wraps_lexer>(input_.above); // recovery walks it too
    }

    /// Goes on with the code that `Symbol` has as the top of the stack.
    template <int Symbol, class Then>
    AUGUR_DETAIL_INLINE bool leave() {
        if constexpr (Then::size > 0) {
            if (!stack_.has_room(input_.above, Then::size + Code::margin)) [[unlikely]] {
                if constexpr (tables::grows && Code::complete)
                    input_.above = stack_.grow_at(input_.above, Then::size + Code::margin);
                if (!stack_.has_room(input_.above, Then::size + Code::margin)) return stop<Symbol, Then>();
            }
            std::memcpy(input_.above, symbols_at<symbol, Then>.at, sizeof symbols_at<symbol, Then>);
            input_.above += Then::size;
        }
        input_.depth += Then::depth + 1;
        symbol_ = Symbol;
        return false;
    }

    /// `Symbol` is the plain machine's to match, or to find an error at.
    template <int Symbol, class Then>
    AUGUR_DETAIL_INLINE bool stop() {
        stopped_ = &waiting_at<symbol, Then, is_grammar_symbol(Symbol)>;
        symbol_ = stop_flag | Symbol;
        return false;
    }

    // Matching. Each function returns false if the code is to be left.

    /// `Digits` is the mark that takes the sum of a terminal's digits. That mark is then given as `-1`.
    template <int Symbol, class Then, int Digits = 0>
    AUGUR_DETAIL_INLINE bool match() {
        if constexpr (Symbol < 0) {
            return true;
        } else if constexpr (Symbol >= tables::first_mark) {
            if constexpr (measures(Symbol)) input_.template hold<Then::next>();
            if (tables::looks_ahead(Symbol - tables::first_mark) && input_.is_stuck()) return stop<Symbol, Then>();
            return input_.template mark<Symbol - tables::first_mark, Then::next>();
        } else if constexpr (Symbol < tables::terminals) {
            std::size_t sum = 0;
            const char* after = input_.next.at;
            input_.template arrive<expected_before<Code>(Symbol, Then::next)>();
            if constexpr (input::is_guard(Symbol)) {
                if constexpr (!Code::coded_guards) return stop<Symbol, Then>();
                else if (!input_.template holds<Symbol>()) return stop<Symbol, Then>();
            } else if constexpr (input::cue_of(Symbol) != cue::item) {
                if constexpr (input::cue_of(Symbol) >= 0) after = input_.template follow_count<Symbol>();
                else after = input_.template expect<Symbol, Digits, Then::next>(sum);
                if (after == nullptr) [[unlikely]]
                    return stop<Symbol, Then>();
            }
            return input_.template take<Symbol, Digits, Then::next>(after, sum);
        } else if constexpr (is_inlined(Symbol)) {
            return match_rule<Symbol, Then>(ways<Symbol>());
        } else {
            return leave<Symbol, Then>();
        }
    }

    /// How the code of an entry has ended.
    enum class flow {
        none, ///< no entry was chosen
        left, ///< by `leave` or `stop`, or because the sink refused
        matched,
        again,  ///< it ends in its own rule, so that is a loop
        unsure, ///< the byte did not tell the token after all, so the lexer must be asked
    };

    AUGUR_DETAIL_INLINE static bool ended(flow& outcome, flow as) {
        outcome = as;
        return true;
    }

    template <int Rule, int Nth>
    static constexpr int entry_of = ways_of<Code, Rule>.entries.at[Nth];

    /// `Nth` counts the entries that have code. Bytes that are `proven` begin a token that can follow the rule.
    template <int Symbol, class Then, int... Nth>
    AUGUR_DETAIL_INLINE bool match_rule(std::integer_sequence<int, Nth...> /*ways*/) {
        constexpr int rule = Symbol - tables::terminals;
        constexpr int pass = Code::rules.at[rule].pass;
        static constexpr auto here = expected_before<Code>(Symbol, Then::next);
        using bytes = first_byte_rules<typename tables::definition>;
        static constexpr byte_set proven = pass >= 0 ? bytes::proving(Then::next, here.possible()) : byte_set();
        constexpr bool asks_lexer =
            !is_counted(rule) && (!input::trusts_bytes || byte_row_of<Code, rule, proven>.has_doubts ||
                                  (pass >= 0 && !bytes::proves_all(Then::next, proven)));
        for (;;) {
            input_.template arrive<here>();
            if constexpr (leads_measure(rule)) {
                input_.template hold<here>();
                if (input_.is_stuck()) return stop<Symbol, Then>();
            }
            const unsigned chosen = choose<rule, proven, Nth...>();
            if constexpr (pass >= 0)
                if (chosen == way::pass) return run_leads<pass, here>(typename layout::template leads<pass>());
            flow outcome = flow::none;
            const bool entered_one =
                (... || (chosen == way::first + Nth &&
                         ended(outcome, match_entry<Symbol, entry_of<rule, Nth>, Then>(
                                            typename layout::template steps<Symbol, entry_of<rule, Nth>>()))));
            if (!entered_one && chosen == way::ask) outcome = flow::unsure;
            if constexpr (Code::rules.at[rule].tail > 0)
                if (outcome == flow::matched)
                    outcome = match_tail<Symbol, entry_of<rule, 0>, Then>(
                        typename layout::template tail_steps<Symbol, entry_of<rule, 0>>());
            if (outcome == flow::matched || outcome == flow::left) return outcome == flow::matched;
            if (outcome == flow::again) continue;
            if constexpr (!asks_lexer) return stop<Symbol, Then>();
            else if (outcome == flow::none) return stop<Symbol, Then>();
            else input_.template hold<here>();
        }
    }

    /// Whether a rule is the loop of a `counted_list`, which the count decides and not the text.
    static constexpr bool is_counted(int rule) {
        const auto own = Code::rules.at[rule];
        return own.end - own.begin == 1 && Code::keys.at[own.begin] > 0 &&
               input::cue_of(Code::keys.at[own.begin]) == cue::item;
    }

    static constexpr bool measures(int mark) { return input::measures(mark - tables::first_mark); }

    /// Whether an entry of a rule begins with a mark that must be told the whole next token.
    static constexpr bool leads_measure(int rule) {
        const auto own = Code::rules.at[rule];
        for (int at = own.begin; at <= own.end && tables::heights > 0; ++at)
            if (const int entry = at < own.end ? at : own.pass; entry >= 0)
                for (int lead = 0; lead < static_cast<int>(tables::way(entry).lead); ++lead)
                    if (measures(tables::pool.at[end_of(entry) + lead])) return true;
        return false;
    }

    /// Gives a `way`: what the rule's row says for the next byte.
    template <int Rule, byte_set Proven, int... Nth>
    AUGUR_DETAIL_INLINE unsigned choose() {
        if constexpr (is_counted(Rule)) {
            return input_.counted.items > 0 ? way::first : way::pass;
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

    /// The symbol `At`; or -1 if it is a mark that has run already, with the digits before it.
    template <int Entry, int Begin, int At, bool First>
    static constexpr int symbol_to_match =
        !First && digits_after<Entry, Begin, At + 1> != 0 ? -1 : symbol_at(Entry, At);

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
        if (nests && depth > Then::depth && input_.depth + depth > tables::capacity) [[unlikely]] {
            stop<Symbol, Then>();
            return flow::left;
        }
        if constexpr (tables::way(Entry).lead != 0)
            if (!run_leads<Entry, expected_before<Code>(Symbol, Then::next)>(typename layout::template leads<Entry>()))
                return flow::left;

        if constexpr (terminal != 0)
            if (!input_.template take<terminal, digits, rest::next>(after, sum)) return flow::left;
        if (!(... && match<symbol_to_match<Entry, own, end - 1 - Step, false>,
                           site_above<Code, begin, end - 1 - Step, Then>, digits_after<Entry, own, end - 1 - Step>>()))
            return flow::left;
        return sizeof...(Step) < end - own ? flow::again : flow::matched;
    }

    template <int Symbol, int Entry, class Then, int... Step>
    AUGUR_DETAIL_INLINE flow match_tail(std::integer_sequence<int, Step...> /*steps*/) {
        constexpr int begin = begin_of(Entry);
        constexpr int end = tail_end(Symbol, Entry);
        if (!(... &&
              match<symbol_to_match<Entry, begin, end - 1 - Step, Step == 0>,
                    site_above<Code, begin, end - 1 - Step, Then>, digits_after<Entry, begin, end - 1 - Step>>()))
            return flow::left;
        return sizeof...(Step) < end - begin ? flow::again : flow::matched;
    }

    input input_;
    symbol_stack<tables>& stack_;
    const waiting_symbols<symbol>* stopped_ = nullptr; ///< what waited in the code where it stopped
    unsigned symbol_ = failed;                         ///< the one to go on with
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
