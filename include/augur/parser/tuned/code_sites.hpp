// What waits at one place in the tuned machine's code. It is known at compile time, and is put on the stack only if the
// code leaves from there.
#pragma once

#include <augur/parser/symbol_stack.hpp>
#include <augur/parser/tuned/code_choice.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The terminals that can come at a site.
template <class Set>
struct expectation {
    Set first;          ///< they surely can
    bool passes = true; ///< whether the stack must be looked at too
    Set beyond;         ///< all that the stack can add

    [[nodiscard]] constexpr Set possible() const {
        Set all = first;
        if (passes) all.unite(beyond);
        return all;
    }
};

template <class Code>
using expectation_in = expectation<typename Code::tables::terminal_bits>;

template <class Code>
constexpr expectation_in<Code> expected_before(int symbol, expectation_in<Code> then) {
    if (symbol >= Code::tables::first_mark) return then;
    const auto& opening = Code::tables::opening(static_cast<unsigned>(symbol));
    if (!opening.passes) then.first = then.beyond = {};
    then.passes = then.passes && opening.passes;
    then.first.unite(opening.first);
    return then;
}

/// For each rule, the terminals that can follow it wherever it stands. That is Follow with "all" in place of "some".
constexpr bit_rows find_sure_follow(const flat_grammar& grammar, const grammar_sets& sets) {
    const int words = sets.first.words;
    bit_rows sure = sets.follow;
    for (const int start : grammar.starts)
        for (int word = 0; word < words; ++word) sure.cells[start * words + word] = word == 0 ? 1 << end_of_input : 0;
    for (bool changed = true; std::exchange(changed, false);)
        for (int production = 0; production < grammar.productions(); ++production) {
            const int head = grammar.heads.data[production];
            const int_span body = grammar.bodies[production];
            for (int word = 0; word < words && sets.reachable.data[head] != 0; ++word)
                for (int at = body.size - 1, after = sure.cells.data[head * words + word]; at >= 0; --at) {
                    const int symbol = body.data[at];
                    if (symbol < 0) continue;
                    if (symbol < rule_base) {
                        after = symbol / 32 == word ? 1 << symbol % 32 : 0;
                        continue;
                    }
                    const int cell = (symbol - rule_base) * words + word;
                    changed = changed || (sure.cells.data[cell] & ~after) != 0;
                    sure.cells.data[cell] &= after;
                    after = sets.first.cells.data[cell] | (sets.shortest.data[symbol - rule_base] == 0 ? after : 0);
                }
        }
    return sure;
}

template <class Tables>
inline constexpr auto every_terminal = [] {
    typename Tables::terminal_bits all;
    for (int terminal = 0; terminal < Tables::terminals; ++terminal) all.add(terminal);
    return all;
}();

/// What can come after a symbol, wherever it stands.
template <class Code>
constexpr expectation_in<Code> expected_after(int symbol) {
    using tables = typename Code::tables;
    using sure = short_stage<find_sure_follow, typename tables::rule_source, final_sets<typename tables::definition>>;
    expectation_in<Code> made;
    auto follow = every_terminal<tables>;
    if (const int rule = symbol - tables::terminals; rule >= 0 && symbol < tables::first_mark) {
        made.first = tables::terminal_bits::from(sure::get()[rule]);
        follow = tables::terminal_bits::from(final_sets<typename tables::definition>::get().follow[rule]);
        made.passes = made.first != follow;
    }
    if ((tables::takes_expected || tables::guarded) && made.passes) made.beyond = follow;
    return made;
}

/// After the symbol that was on top of the stack, nothing waits in the code.
template <class Code, int Symbol>
struct stack_site {
    static constexpr int size = 0;
    static constexpr int depth = 0; ///< the symbols other than marks
    static constexpr expectation_in<Code> next = expected_after<Code>(Symbol);

    static constexpr void write(auto* /*to*/) {}
};

/// The symbols from `Begin` to `End` in the table's pool wait above those of `Below`.
template <class Code, int Begin, int End, class Below>
struct inner_site {
    using tables = typename Code::tables;

    static constexpr int count_depth() {
        int count = Below::depth;
        for (int at = Begin; at < End; ++at)
            count += static_cast<int>(tables::pool.at[at]) < tables::first_mark ? 1 : 0;
        return count;
    }
    static constexpr expectation_in<Code> find_next() {
        expectation_in<Code> found = Below::next;
        for (int at = Begin; at < End; ++at) found = expected_before<Code>(tables::pool.at[at], found);
        return found;
    }

    static constexpr int size = Below::size + End - Begin;
    static constexpr int depth = count_depth();
    static constexpr expectation_in<Code> next = find_next();

    static constexpr void write(auto* to) {
        Below::write(to);
        for (int at = Begin; at < End; ++at) to[Below::size + at - Begin] = tables::pool.at[at];
    }
};

template <class Code, int Begin, int End, class Below>
using site_above = std::conditional_t<Begin == End, Below, inner_site<Code, Begin, End, Below>>;

/// The symbols of a site, bottom first. A few more make a size that one instruction copies.
template <class Symbol, class Site>
inline constexpr auto symbols_at = [] {
    constexpr int rounded = static_cast<int>(std::bit_ceil(unsigned{Site::size}));
    fixed_array<Symbol, (rounded <= copy_chunk ? rounded : Site::size)> all;
    Site::write(all.at);
    return all;
}();

/// A site at which the code has stopped. If `Solid`, the symbol that it stopped at is no mark.
template <class Symbol, class Site, bool Solid>
inline constexpr waiting_symbols<Symbol> waiting_at{symbols_at<Symbol, Site>.at, Site::size,
                                                    Site::depth + (Solid ? 1 : 0)};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
