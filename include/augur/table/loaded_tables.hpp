// The tables of a grammar that is analysed at run time, as those of the grammar tool and of the tests are.
//
// The lexer and the machine are the same that compiled grammars get. They take a small handle in place of static
// tables, and have the code for every feature that such a grammar can have.
#pragma once

#include <augur/analysis/analysed_grammar.hpp>
#include <augur/automaton/build_automaton.hpp>
#include <augur/automaton/rival_tables.hpp>
#include <augur/automaton/twins.hpp>
#include <augur/table/loaded_search.hpp>
#include <augur/table/parser_tables.hpp>

#include <optional>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

using loaded_set = fixed_bits<2 * grammar_limits::terminals>;

/// Stands where static tables have a `fixed_array`.
template <class T>
struct array_at {
    const T* at = nullptr;
};

/// What `rival_tables` has.
struct loaded_rivals {
    array_at<token_ending> endings;
    array_at<int> branches;
    array_at<loaded_set> live;
    terminal_kinds<loaded_set> kinds;
    loaded_set distinctive;
    array_at<token_ranking<loaded_set>> rankings;
    array_at<int> ranking_of;
    const automaton* machine = nullptr;

    [[nodiscard]] const token_ranking<loaded_set>& at(int state) const { return rankings.at[ranking_of.at[state]]; }
    [[nodiscard]] bool allows_class(int guard, int its_class) const {
        return allows(machine->leaves, machine->letters, guard, its_class);
    }
};

struct loaded_twins {
    int size = 0;
    array_at<int> pairs;
};

/// The `scan` functions of a loaded grammar, by their named types.
struct loaded_scans {
    [[nodiscard]] virtual std::size_t scan(int named, std::string_view text) const = 0;

protected:
    ~loaded_scans() = default;
};

/// A handle with what `lexer_tables` has.
struct loaded_lexer_tables {
    using set = loaded_set;
    using state_type = int;

    static constexpr bool is_static = false, ranks_matches = true, takes_expected = true, one_wide_class = false,
                          has_keywords = true;
    static constexpr lexer_shape features{.terminals = 2 * grammar_limits::terminals,
                                          .dense = 1000,
                                          .modes = 2,
                                          .newline = 0,
                                          .indent = 0,
                                          .scanned = true,
                                          .effects = true,
                                          .guards = true,
                                          .twins = true,
                                          .rereads = true,
                                          .token_ways = true};

    lexer_shape shape;
    bool bytes = false, contextual = false;
    int invalid = 0, skipped = 0, starved = 0;
    array_at<int> roots, accepts;
    array_at<terminal_traits> traits;
    twin_list<loaded_twins> all_twins;
    const loaded_rivals* all_rivals = nullptr;
    const automaton_view* own_view = nullptr;
    const loaded_scans* scans = nullptr;

    [[nodiscard]] const loaded_rivals& rivals() const { return *all_rivals; }
    [[nodiscard]] const twin_list<loaded_twins>& twins() const { return all_twins; }
    [[nodiscard]] const automaton_view& view() const { return *own_view; }
    [[nodiscard]] int next(int state, int its_class) const { return all_rivals->machine->next(state, its_class); }
    [[nodiscard]] int shadow(int state) const { return all_rivals->machine->shadow(state); }

    template <bool Hot = false>
    [[nodiscard]] character classify(const char* at, const char* end) const {
        const character found = bytes ? character{byte_at(at), 1} : decode(at, end);
        return {found.size == 0 ? 0 : all_rivals->machine->class_of(found.code), larger(found.size, 1)};
    }
};

/// Owns the tables of a lexer.
class loaded_lexer {
public:
    const terminal_table terminals;
    const automaton machine;

    loaded_lexer(const terminal_table& all, const settings& options, const loaded_scans* scans = nullptr)
        : terminals(all), machine(build_automaton(all, options)) {
        tables_.bytes = options.bytes;
        if (problem().kind != fault::none) return;
        ranks_ = run_whole<rival_ranking>(terminals, machine);
        load_rivals();
        accepts_ = token_codes(terminals, machine);
        twins_ = list_twins(terminals);
        for (int terminal = 0; terminal < terminals.size(); ++terminal) traits_.push(traits_in(terminals, terminal));
        traits_.append({{}, {.skipped = true}});
        tables_ = {measure_lexer(terminals, machine, {}),
                   options.bytes,
                   options.contextual,
                   terminals.size(),
                   terminals.size() + 1,
                   terminals.size() + 2,
                   {machine.sparse.roots.data},
                   {accepts_.data},
                   {traits_.data},
                   {{twins_.size, {twins_.data}}},
                   &rivals_};
        tables_.scans = scans;
        tables_.own_view = &view_.emplace(tables_);
    }

    loaded_lexer(const loaded_lexer&) = delete;
    loaded_lexer& operator=(const loaded_lexer&) = delete;

    /// If there is one, nothing can be scanned.
    [[nodiscard]] const fault& problem() const { return machine.sparse.problem; }
    [[nodiscard]] const loaded_lexer_tables& tables() const { return tables_; }
    [[nodiscard]] const rival_table& ranks() const { return ranks_; }

private:
    void load_rivals() {
        for (int i = 0; i < ranks_.rankings.items.size; i += 2)
            endings_.push({static_cast<std::int16_t>(ranks_.rankings.items[i]),
                           static_cast<std::int16_t>(ranks_.rankings.items[i + 1])});
        for (int index = 0; index < ranks_.rankings.size(); ++index)
            rankings_.push(ranking_at<loaded_set>(ranks_, terminals, index));
        for (int state = 0; state < machine.dense_states(); ++state) live_.push(loaded_set::from(ranks_.live[state]));
        const auto kinds = kinds_among<loaded_set>(terminals);
        rivals_ = {{endings_.data},  {ranks_.branches.data},   {live_.data}, kinds, kinds.all,
                   {rankings_.data}, {ranks_.ranking_of.data}, &machine};
        ints openings(terminals.size(), 0);
        for (int letter = '!'; letter <= '~'; ++letter)
            for (const int terminal :
                 members(ranks_.live[machine.shadow(machine.next(machine.sparse.roots[0], machine.class_of(letter)))]))
                if (++openings[terminal] > most_distinctive_openings && !terminals.skipped(terminal))
                    rivals_.distinctive.erase(terminal);
    }

    rival_table ranks_;
    ints accepts_;
    ints twins_;
    buffer<terminal_traits> traits_;
    buffer<token_ending> endings_;
    buffer<token_ranking<loaded_set>> rankings_;
    buffer<loaded_set> live_;
    loaded_rivals rivals_;
    loaded_lexer_tables tables_;
    std::optional<automaton_in<loaded_lexer_tables>> view_;
};

/// A handle with what `parser_tables` has. `Lexing` is that of the lexer; it is told what can come if it
/// `takes_expected`.
template <class Lexing = loaded_lexer_tables>
struct loaded_tables {
    using symbol = std::uint32_t;
    using move = packed_move<std::uint32_t, std::uint32_t, symbol>;
    using terminal_bits = typename Lexing::set;
    using rule_bits = fixed_bits<2 * grammar_limits::loaded_scale * grammar_limits::rules>;

    static constexpr bool marked = true, gaps = true, decides = true, searches = true, soft = false,
                          takes_expected = Lexing::takes_expected, guarded = true, nests = true, grows = true,
                          uses_heap = true, is_walked = true;
    static constexpr int mistakes = 0, heights = 0, common = 0;
    static constexpr std::size_t in_place = 256, needed = 0, most_room = ~std::size_t{0}, most_levels = 1'000'000;

    struct guards {
        static constexpr bool loops = true, nests = true, grows = true;
        static constexpr int count = 64, longest_way = 256;
        static constexpr std::size_t levels = 2, room = 256;
    };

    int terminals = 0, first_mark = 0, marks = 0, tokens_ahead = 1, longest = 0, entries = 0, end_of_guard = -1;
    std::size_t capacity = most_levels;
    array_at<symbol> pool;
    const move* moves =
        nullptr; ///< the entries, then a move that rejects, one that takes a terminal and one that accepts
    const parse_table* table = nullptr;
    const symbol_opening<terminal_bits>* openings = nullptr;
    const symbol_guarding<terminal_bits>* guardings = nullptr;
    const terminal_bits* guard_set = nullptr;
    const Lexing* lexer = nullptr;
    const table_view* own_view = nullptr;
    const search_table* searching = nullptr; ///< null without `full_lookahead`

    [[nodiscard]] const search_table* search() const { return searching; }
    [[nodiscard]] const move& lookup(unsigned top, unsigned terminal) const {
        const int rule = static_cast<int>(top) - terminals;
        if (rule < 0) return moves[entries + (top != terminal ? 0 : top == end_of_input ? 2 : 1)];
        const int entry = table->entry(rule, static_cast<int>(terminal));
        return moves[entry < 0 ? entries : entry];
    }
    [[nodiscard]] const move& way(int entry) const { return moves[entry]; }
    [[nodiscard]] const symbol* symbols(const move& step) const { return pool.at + step.offset; }
    [[nodiscard]] const auto& opening(unsigned top) const { return openings[top]; }
    [[nodiscard]] const auto& guarding(unsigned top) const { return guardings[top]; }
    [[nodiscard]] const terminal_bits& all_guards() const { return *guard_set; }
    [[nodiscard]] int guard_end() const { return end_of_guard; }
    [[nodiscard]] bool may_meet_guard(unsigned /*top*/) const { return end_of_guard >= 0; }
    [[nodiscard]] loaded_tables for_trials() const { return *this; }
    [[nodiscard]] Lexing lexing() const { return *lexer; }
    [[nodiscard]] const table_view& view() const { return *own_view; }
};

/// Owns the tables of a parser, with the marks that are `selected`. The grammar must have no conflict.
template <class Lexing = loaded_lexer_tables>
class loaded_parser {
    using set = typename Lexing::set;
    using move = typename loaded_tables<Lexing>::move;

public:
    loaded_parser(const analysed_grammar& all, const mark_selection& selected, const Lexing& lexing)
        : table_(run_whole<table_building>(all.rules, all.sets, all.conflicts, all.options.scale)), lexing_(lexing) {
        if (is_too_large()) return;
        const packed_table packed = run_whole<table_packing>(all.rules, table_, selected);
        const int terminals = all.rules.terminals;
        for (const int code : packed.pool) pool_.push(static_cast<std::uint32_t>(code));
        pool_.resize(pool_.size + copy_chunk, 0);
        for (int entry = 0; entry < packed.offsets.size; ++entry) moves_.push(move_of<move>(table_, packed, entry));
        moves_.append({{}, {.kind = move_kind::consume}, {.kind = move_kind::accept}});

        const bool guarded = all.rules.guards.size > 0;
        const grammar_sets plain = guarded ? run_whole<set_analysis>(without_guards(all.rules)) : all.sets;
        guard_plan plan{ints(all.rules.rules(), keeping::never), {}};
        if (guarded) plan = plan_guards(all.as_written, all.rules, all.sets);
        guard_set_ = set::from(guard_set(all.rules));
        for (int symbol = 0; symbol < terminals + all.rules.rules(); ++symbol) {
            openings_.push(opening_of<set>(all.sets, terminals, symbol));
            guardings_.push(guarding_of<set>(all.rules, plain, plan, table_, symbol));
        }
        too_many_guards_ = plan.longest_way > loaded_tables<Lexing>::guards::longest_way;
        tables_ = {terminals,
                   terminals + all.rules.rules(),
                   selected.marks.size,
                   all.options.lookahead,
                   packed.longest,
                   packed.offsets.size,
                   guarded ? all.as_written.terminals.find(form::guard) : -1,
                   tables_.capacity,
                   {pool_.data},
                   moves_.data,
                   &table_,
                   openings_.data,
                   guardings_.data,
                   &guard_set_,
                   &lexing_};
        if (all.rules.searched.size > 0) tables_.searching = &search_.emplace(all).table();
        tables_.own_view = &view_.emplace(tables_);
    }

    loaded_parser(const loaded_parser&) = delete;
    loaded_parser& operator=(const loaded_parser&) = delete;

    /// The grammar must have `full_lookahead`.
    void prefer_last() { search_->prefer_last(); }
    [[nodiscard]] bool is_too_large() const { return table_.too_large != 0 || too_many_guards_; }
    [[nodiscard]] const loaded_tables<Lexing>& tables() const { return tables_; }

private:
    parse_table table_;
    std::optional<loaded_search> search_;
    Lexing lexing_;
    buffer<std::uint32_t> pool_;
    buffer<move> moves_;
    buffer<symbol_opening<set>> openings_;
    buffer<symbol_guarding<set>> guardings_;
    set guard_set_;
    bool too_many_guards_ = false;
    loaded_tables<Lexing> tables_;
    std::optional<table_in<loaded_tables<Lexing>>> view_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
