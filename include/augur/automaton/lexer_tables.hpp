// The lexer's stages, and its tables in static storage.
#pragma once

#include <augur/analysis/pipeline.hpp>
#include <augur/automaton/automaton_view.hpp>
#include <augur/automaton/dense_rows.hpp>
#include <augur/automaton/rivals.hpp>
#include <augur/automaton/run_ranges.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Written>
struct written_terminals {
    /// They come right after the productions, so the rest need not be read.
    struct front {
        flat_grammar grammar;
        terminal_table terminals;

        constexpr void fields(auto& visit) { visit(grammar, terminals); }
    };

    static constexpr terminal_table get() {
        return static_cast<terminal_table&&>(staged_front<typename Written::stage, front>().terminals);
    }
};

template <class Definition>
using terminals_of = written_terminals<written<lexed<Definition>>>;

template <class Definition>
struct settings_of {
    static constexpr settings get() { return Definition::options.grammar; }
};

template <class Definition>
struct automaton_stages {
    using bytes = number_source<Definition::options.grammar.bytes ? 1 : 0>;
    using parsed = stage<terminal_parsing, terminals_of<Definition>, settings_of<Definition>>;
    using letters = stage<alphabet_building, parsed>;
    using dense = stage<subset_construction, terminals_of<Definition>, parsed, letters>;
    using sparse = stage<trie_construction, terminals_of<Definition>, parsed, letters, dense>;

    static constexpr automaton get() {
        return {letters::get(), dense::get(), sparse::get(), staged_front<parsed, positions>()};
    }
};

template <class Definition>
using automaton_of = automaton_stages<lexed<Definition>>;

template <class Definition>
using rivals_of = stage<rival_ranking, terminals_of<Definition>, automaton_of<Definition>>;

template <class Definition>
inline constexpr fault lexer_fault = automaton_of<Definition>::sparse::get().problem;

/// The numbers that the lexer's tables and code depend on.
struct lexer_shape {
    int terminals = 0;
    int classes = 0;
    int dense = 0;
    int states = 0;
    int cells = 0;
    int direct = 0; ///< the bytes that are characters by themselves
    int wide = 0;   ///< the stretches of other characters
    int modes = 0;
    int runs = 0;
    int newline = -1;
    int indent = -1;
    int dedent = -1;
    int adjacent_end = -1;
    bool overruns = false;
    bool scanned = false;
    bool effects = false;
    bool soft = false;
    bool caseless_soft = false;
    bool guards = false;
    bool twins = false;
    bool delimited = false;
    bool counts = false;
    bool asks = false;
    bool no_skips = false;
    bool words = false;
    bool keywords = false;   ///< whether a literal begins with a letter
    bool rereads = false;    ///< whether the grammar has guards, which read ahead
    bool token_ways = false; ///< whether `full_lookahead` may try several tokens at one place
};

constexpr lexer_shape measure_lexer(const terminal_table& terminals, const automaton& machine,
                                    const state_facts& facts) {
    lexer_shape shape{terminals.size(),
                      machine.letters.classes,
                      machine.dense_states(),
                      machine.states(),
                      machine.sparse.checks.size,
                      facts.byte_classes.size,
                      machine.letters.bounds.size - machine.letters.stretch(0x80),
                      machine.sparse.roots.size,
                      facts.runs.size()};
    shape.overruns = facts.overruns != 0;
    shape.counts = terminals.counters.size > 0;
    shape.token_ways = terminals.are_ways != 0;
    shape.guards = machine.leaves.guards.size() > 0;
    for (int terminal = 0; terminal < shape.terminals; ++terminal) {
        const int kind = terminals.kind(terminal);
        if (kind == form::newline) shape.newline = terminal;
        if (kind == form::indent) shape.indent = terminal;
        if (kind == form::dedent) shape.dedent = terminal;
        if (kind == form::end && terminal > 0) shape.adjacent_end = terminal;
        shape.rereads = shape.rereads || kind == form::guard;
        shape.no_skips = shape.no_skips || terminals.adjacent(terminal);
        shape.words = shape.words || terminals.word(terminal);
        shape.keywords = shape.keywords || (terminals.is_literal(terminal) && terminals.text(terminal).size > 1 &&
                                            is_letter(terminals.text(terminal)[0]));
        shape.scanned = shape.scanned || kind == form::scanned;
        shape.asks = shape.asks || terminals.asks(terminal);
        shape.effects = shape.effects || terminals.effects.data[terminal] != mode_change::none;
        shape.twins = shape.twins || terminals.bases.data[terminal] != terminal;
        shape.delimited = shape.delimited || (kind == form::pattern && terminals.opening(terminal) > 0);
        shape.caseless_soft = shape.caseless_soft || (kind == form::caseless && terminals.soft.data[terminal] != 0);
        shape.soft = shape.soft || terminals.soft.data[terminal] != 0;
    }
    return shape;
}

/// For each state, what a token that ends there is: a terminal, one more than the last for nothing, or two
/// more for text that is only skipped.
constexpr ints token_codes(const terminal_table& terminals, const automaton& machine) {
    ints codes(terminals.size() + 1, terminals.size());
    for (int terminal = 0; terminal < terminals.size(); ++terminal)
        codes.data[terminal + 1] = terminals.is_plain_skip(terminal) ? terminals.size() + 1 : terminal;
    ints accepts = joined(machine.dense.accepts, machine.sparse.accepts);
    for (int state = 0; state < accepts.size; ++state) accepts.data[state] = codes.data[accepts.data[state] + 1];
    return accepts;
}

/// What the lexer does about one terminal, beyond matching it.
struct terminal_traits {
    int effect = mode_change::none;
    short scanner = -1; ///< the named type that has its `scan`

    short joining = 0;
    bool skipped = false;
    bool asks = false;
};

constexpr terminal_traits traits_in(const terminal_table& terminals, int terminal) {
    return {terminals.effects[terminal],
            static_cast<short>(terminals.kind(terminal) == form::scanned ? terminals.named[terminal] : -1),
            static_cast<short>(terminals.joining[terminal]), terminals.skipped(terminal), terminals.asks(terminal)};
}

template <class Definition>
struct rival_tables;

template <class Definition>
struct twins_of;

/// The tables of a lexer, in static storage. `loaded_lexer_tables` has the same members for a grammar that is read at
/// run time.
template <class Definition>
struct lexer_tables {
    using definition = Definition;
    using source = automaton_of<Definition>;
    using facts = short_stage<find_state_facts, source, typename source::bytes>;

    static constexpr bool bytes = Definition::options.grammar.bytes;
    static constexpr lexer_shape shape = measure_lexer(terminals_of<Definition>::get(), source::get(), facts::get());

    static constexpr bool is_static = true;
    static constexpr lexer_shape features = shape; ///< those that the lexer has code for
    static constexpr bool has_keywords = shape.keywords && !bytes;
    using set = fixed_bits<shape.terminals>;

    /// Whether the candidates are only those that the parser expects, and that can make a difference.
    static constexpr bool contextual = [] {
        if constexpr (Definition::options.grammar.contextual)
            return shape.token_ways || rivals_of<Definition>::get().compete != 0;
        else return false;
    }();
    /// Whether the lexer is told what the parser expects.
    static constexpr bool takes_expected =
        contextual || shape.counts || shape.asks || shape.twins || shape.caseless_soft || (shape.guards && shape.soft);
    /// Whether what came before decides what a token is, so that no text can be lexed by itself.
    static constexpr bool depends_on_parse = shape.counts || shape.asks;
    /// Whether it needs all the rivals of a state, and not only the best.
    static constexpr bool ranks_matches = takes_expected || shape.guards;

    // What a lexer can give in place of a terminal.
    static constexpr int invalid = shape.terminals;
    static constexpr int skipped = shape.terminals + 1;
    static constexpr int starved = shape.terminals + 2; ///< the next token depends on text that has not come yet

    using state_type = narrowest<shape.states>;
    using class_type = narrowest<shape.classes>;
    using token_type = narrowest<starved>;
    static constexpr int sparse = shape.states - shape.dense;

    static constexpr auto byte_classes = narrowed<class_type, shape.direct>(facts::get().byte_classes);
    static constexpr dense_rows<typename source::dense, state_type, shape.dense, shape.classes> rows{
        source::dense::get()};
    static constexpr auto shadows = narrowed<narrowest<shape.dense>, sparse>(source::sparse::get().shadows);
    static constexpr auto bases = narrowed<narrowest<shape.cells>, sparse>(source::sparse::get().bases);
    static constexpr auto checks = narrowed<state_type, shape.cells>(source::sparse::get().checks);
    static constexpr auto targets = narrowed<state_type, shape.cells>(source::sparse::get().targets);
    static constexpr auto roots = narrowed<state_type, shape.modes>(source::sparse::get().roots);
    static constexpr auto accepts =
        narrowed<token_type, shape.states>(token_codes(terminals_of<Definition>::get(), source::get()));
    static constexpr auto first_states = narrowed<state_type, 0x100 * shape.modes>(facts::get().first_states);
    static constexpr auto final = narrowed<bool, shape.states>(facts::get().final);
    static constexpr auto run_of = narrowed<narrowest<shape.runs>, shape.dense>(facts::get().run_of);

    static constexpr auto wide_bounds = [] {
        const alphabet letters = source::letters::get();
        return narrowed<int, shape.wide>(letters.bounds.view().from(letters.bounds.size - shape.wide));
    }();

    static constexpr auto wide_classes = [] {
        const alphabet letters = source::letters::get();
        return narrowed<class_type, shape.wide>(letters.class_of.view().from(letters.bounds.size - shape.wide));
    }();

    static constexpr auto runs = [] {
        fixed_array<run_set, shape.runs> sets;
        const state_facts found = facts::get();
        for (int run = 0; run < shape.runs; ++run) sets.at[run] = run_set::from(found.runs[run]);
        return sets;
    }();

    /// Whether all characters beyond ASCII are in one class.
    static constexpr bool one_wide_class = [] {
        for (int at = 0; at < shape.wide; ++at)
            if (wide_classes.at[at] != wide_classes.at[0] && wide_bounds.at[at] != first_surrogate) return false;
        return true;
    }();

    /// The class and size of the character at `at`. An ill-formed one has class 0. For a `Hot` scanner it calls
    /// nothing, and the size of class 0 means nothing.
    template <bool Hot = false>
    AUGUR_DETAIL_INLINE static constexpr character classify(const char* at, const char* end) {
        const int byte = byte_at(at);
        if (bytes || byte < shape.direct) [[likely]]
            return {byte_classes.at[byte], 1};
        character found;
        if constexpr (!Hot) found = decode_apart(at, end);
        else if constexpr (!one_wide_class || wide_classes.at[0] != 0) found = decode(at, end);
        if (found.size == 0) return {0, 1};
        int low = 0;
        if constexpr (!one_wide_class)
            for (int high = shape.wide; high - low > 1;)
                (wide_bounds.at[(low + high) / 2] <= found.code ? low : high) = (low + high) / 2;
        return {wide_classes.at[low], found.size};
    }

    AUGUR_DETAIL_INLINE static constexpr int shadow(int state) {
        return state < shape.dense ? state : shadows.at[state - shape.dense];
    }

    AUGUR_DETAIL_INLINE static constexpr int next(int state, int its_class) {
        if (sparse > 0 && state >= shape.dense) {
            const int cell = static_cast<int>(bases.at[state - shape.dense]) + its_class;
            if (checks.at[cell] == state) return targets.at[cell];
            state = shadows.at[state - shape.dense];
        }
        return rows.next(state, its_class);
    }

    static constexpr auto traits = [] {
        const terminal_table terminals = terminals_of<Definition>::get();
        fixed_array<terminal_traits, starved> all;
        for (int terminal = 0; terminal < terminals.size(); ++terminal)
            all.at[terminal] = traits_in(terminals, terminal);
        all.at[skipped].skipped = true;
        return all;
    }();

    AUGUR_DETAIL_INLINE static constexpr rival_tables<Definition> rivals() { return {}; }
    AUGUR_DETAIL_INLINE static constexpr twins_of<Definition> twins() { return {}; }
    static constexpr const automaton_view& view() { return static_automaton<lexer_tables>::one; }
};

/// For each terminal, the one that it counts as where it is not expected: itself, unless it is a soft keyword.
constexpr ints soft_fallbacks(const terminal_table& terminals, const automaton& machine) {
    ints fallbacks;
    for (int terminal = 0; terminal <= terminals.size(); ++terminal) fallbacks.push(terminal);
    for (int state = machine.dense_states(); state < machine.states(); ++state) {
        const int word = machine.accepts(state);
        const int other = machine.accepts(machine.shadow(state));
        if (word != no_terminal && terminals.soft[word] != 0 && other != no_terminal && !terminals.skipped(other))
            fallbacks[word] = other;
    }
    return fallbacks;
}

template <class Definition>
inline constexpr auto fallbacks_of =
    narrowed<typename lexer_tables<Definition>::token_type, lexer_tables<Definition>::skipped>(
        soft_fallbacks(terminals_of<Definition>::get(), automaton_of<Definition>::get()));

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
