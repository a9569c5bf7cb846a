// The rows of the table compiled to code: the predictive parser of the textbooks, one function for each rule.
//
// Its recursion is bounded. Past `most_calls` open calls, or near the nesting limit, the table-driven
// machine matches the rule instead. It only tells whether the parse succeeded: the machine finds the error.
#pragma once

#include <augur/parser/compiled_rows_input.hpp>
#include <augur/table/compiled_grammar.hpp>

#include <utility>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Tables, class Reader>
class compiled_parser {
public:
    compiled_parser(const Reader& reader, typename Tables::symbol* storage, std::size_t room)
        : reader_(reader), storage_(storage), room_(room) {}

    template <int Start>
    AUGUR_DETAIL_INLINE bool run() {
        cursor next{reader_.begin()};
        if constexpr (is_small) return repeat<Start>(next, {}) && next.terminal == end_of_input;
        else return run_by_calls<Start>(next);
    }

private:
    using place = typename Reader::place;
    using cursor = typename Reader::cursor;
    using definition = typename Tables::definition;
    using grammar = typename Tables::rule_source;
    using source = stage<grammar_compiling, grammar, final_sets<definition>, typename Tables::selection>;
    using plan = stage<call_planning, grammar, source>;

    static constexpr int mismatch = -1; ///< the terminal of the place that a failed rule returns
    static constexpr unsigned most_calls = 128;
    static constexpr int rules = shape_of<definition>.rules;
    static constexpr int productions = grammar::get().productions();
    static constexpr int words = words_for(Tables::terminals);
    static constexpr int symbol_count = source::get().waiting.size;
    static constexpr auto begins = narrowed<int, rules>(grammar::get().begins);
    static constexpr auto ends = narrowed<int, rules>(grammar::get().ends);
    static constexpr auto inlined = narrowed<bool, rules>(plan::get().inlined);
    static constexpr auto empties = narrowed<int, rules>(source::get().empties);
    static constexpr auto body_ends = narrowed<int, productions>(source::get().bodies.ends);
    static constexpr auto symbols = narrowed<int, symbol_count>(source::get().bodies.items);
    static constexpr auto waiting = narrowed<unsigned, symbol_count>(source::get().waiting);
    static constexpr auto firsts = narrowed<std::uint32_t, productions * words>(source::get().firsts);

    /// Up to this many waiting symbols, no rule can reach the nesting limit before it calls another.
    static constexpr std::size_t margin =
        static_cast<std::size_t>(2 * growth_of<definition, 0>.base + plan::get().deepest) + 2;
    static constexpr std::size_t safe_depth = growth_of<definition, 0>.per_level == 0 ? ~0U
                                              : Tables::capacity > margin             ? Tables::capacity - margin
                                                                                      : 0;

    /// Two counts in one number, so that they stay in one register.
    struct nesting {
        static constexpr unsigned call_bits = 8;
        std::uint64_t both;

        /// Those that the machine would have on its stack.
        [[nodiscard]] std::size_t symbols() const { return static_cast<std::size_t>(both >> call_bits); }
        [[nodiscard]] unsigned calls() const { return static_cast<std::uint8_t>(both); }
        [[nodiscard]] nesting plus(std::uint64_t more_symbols, unsigned more_calls = 0) const {
            return {both + (more_symbols << call_bits) + more_calls};
        }
    };

    /// A small grammar without recursion is one function, in which the values can stay in registers.
    static constexpr bool is_small = unfolded_size(grammar::get()) <= 150;

    template <int Start>
    bool run_by_calls(place next) {
        mention_rules(std::make_integer_sequence<int, rules>());
        return rule<Start>(next, nesting{}.plus(1)).terminal == end_of_input;
    }

    enum class flow { failed, matched, again };

    /// So that no rule is instantiated from within another, which could nest too deeply.
    template <int... Rule>
    static void mention_rules(std::integer_sequence<int, Rule...> /*all*/) {
        const bool each[] = {mention<Rule>()...};
        static_cast<void>(each);
    }

    template <int Rule>
    static bool mention() {
        if constexpr (!inlined.at[Rule] && begins.at[Rule] != ends.at[Rule])
            static_cast<void>(&compiled_parser::rule<Rule>);
        return true;
    }

    template <int Begin, int End>
    static constexpr typename Tables::terminal_bits first_of = [] {
        typename Tables::terminal_bits set;
        for (int cell = Begin * words; cell < End * words; ++cell) set.words[cell % words] |= firsts.at[cell];
        return set;
    }();

    /// Whether the token can begin one of these productions.
    template <int Begin, int End>
    AUGUR_DETAIL_INLINE static bool sees(const place& next) {
        constexpr const auto& set = first_of<Begin, End>;
        if constexpr (set.size() == 0) return false;
        else if constexpr (set.size() == 1) return next.terminal == std::integral_constant<int, set.lowest()>::value;
        else if constexpr (Tables::terminals < 32)
            return (std::integral_constant<std::uint32_t, set.words[0]>::value >> next.terminal & 1U) != 0;
        else return set.has(static_cast<int>(next.terminal));
    }

    template <int Rule>
    place rule(place first, nesting depth) {
        if (depth.calls() >= most_calls || depth.symbols() >= safe_depth) [[unlikely]]
            return by_table(Rule, first, depth.symbols());
        cursor next{first};
        if (!repeat<Rule>(next, depth.plus(0, 1))) next.terminal = mismatch;
        return next;
    }

    template <int Rule>
    AUGUR_DETAIL_INLINE bool repeat(cursor& next, nesting depth) {
        for (;;) {
            constexpr int begin = begins.at[Rule];
            constexpr int end = ends.at[Rule];
            flow outcome = flow::failed;
            if constexpr (empties.at[Rule] < 0) outcome = choose<Rule, begin, end>(next, depth);
            else if (sees<begin, end>(next)) outcome = choose<Rule, begin, end>(next, depth);
            else outcome = body<Rule, empties.at[Rule]>(next, depth);
            if (outcome != flow::again) return outcome == flow::matched;
        }
    }

    /// Halves the productions. The last one left needs no test: its own symbols reject a wrong token.
    template <int Rule, int Begin, int End>
    AUGUR_DETAIL_INLINE flow choose(cursor& next, nesting depth) {
        constexpr int middle = (Begin + End) / 2;
        if constexpr (End - Begin == 1) return body<Rule, Begin>(next, depth);
        else if constexpr (first_of<middle, End>.size() == 0) return choose<Rule, Begin, middle>(next, depth);
        else if (sees<Begin, middle>(next)) return choose<Rule, Begin, middle>(next, depth);
        else return choose<Rule, middle, End>(next, depth);
    }

    template <int Rule, int Production>
    AUGUR_DETAIL_INLINE flow body(cursor& next, nesting depth) {
        constexpr int begin = Production == 0 ? 0 : body_ends.at[larger(Production - 1, 0)];
        constexpr int end = body_ends.at[Production];
        constexpr bool loops = end > begin && symbols.at[larger(end - 1, 0)] == Tables::terminals + Rule;
        if (!match<begin, end - (loops ? 1 : 0)>(next, depth)) return flow::failed;
        return loops ? flow::again : flow::matched;
    }

    template <int Begin, int End>
    AUGUR_DETAIL_INLINE bool match([[maybe_unused]] cursor& next, [[maybe_unused]] nesting depth) {
        if constexpr (Begin == End) {
            return true;
        } else if constexpr (End - Begin > 1) {
            return match<Begin, (Begin + End) / 2>(next, depth) && match<(Begin + End) / 2, End>(next, depth);
        } else if constexpr (constexpr int symbol = symbols.at[Begin]; symbol >= Tables::first_mark) {
            return reader_.template mark<symbol - Tables::first_mark>(next);
        } else if constexpr (symbol < Tables::terminals) {
            return next.terminal == symbol && reader_.template take<symbol>(next);
        } else if constexpr (is_small || inlined.at[symbol - Tables::terminals]) {
            return repeat<symbol - Tables::terminals>(next, depth.plus(waiting.at[Begin]));
        } else {
            static_cast<place&>(next) = rule<symbol - Tables::terminals>(next, depth.plus(waiting.at[Begin]));
            return next.terminal != mismatch;
        }
    }

    AUGUR_DETAIL_COLD place by_table(int start, place next, std::size_t below) {
        machine<Tables> parser(storage_, room_);
        parser.start(start, below - 1);
        const halt outcome = reader_.lend(parser, next);
        if (outcome != halt::accepted && (outcome != halt::rejected || !parser.complete())) next.terminal = mismatch;
        return next;
    }

    Reader reader_;
    typename Tables::symbol* storage_;
    std::size_t room_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
