// A parser by operator precedence, with its table made and checked at compile time.
#pragma once

#include <augur/support/byte_range.hpp>
#include <augur/textbook/results.hpp>
#include <augur/textbook/shift_reduce.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Level>
concept precedence_level = requires {
    requires std::is_same_v<Level, mp::mp_rename<Level, left>> || std::is_same_v<Level, mp::mp_rename<Level, right>> ||
                 std::is_same_v<Level, mp::mp_rename<Level, nonassoc>> ||
                 std::is_same_v<Level, mp::mp_rename<Level, prefix>> ||
                 std::is_same_v<Level, mp::mp_rename<Level, postfix>>;
};

template <class Definition, class... Levels>
struct stated_levels {
    /// A terminal, a level and its form for each operator that the grammar has.
    static constexpr ints get() {
        ints all;
        [[maybe_unused]] int level = 0;
        (add(all, ++level, items_of<Definition, Levels>[0].kind, mp::mp_rename<Levels, mp::mp_list>()), ...);
        return all;
    }

    template <class... Operators>
    static constexpr void add(ints& all, int level, int kind, mp::mp_list<Operators...> /*operators*/) {
        for (const int terminal : {terminal_index<Definition, Operators>..., -1})
            if (terminal >= 0) all.append({terminal, level, kind});
    }
};

template <class G, class... Levels>
struct precedence_of {
    using definition = definition_of<G>;
    using table = short_stage<relate_terminals, written_rules<definition>, number_source<start_of<G>>,
                              stated_levels<definition, Levels...>>;

    static constexpr int width = 2 * terminal_count<definition>;
    static constexpr int offender = find_non_operator_production(written_rules<definition>::get());
    static constexpr int conflict = table::get().conflict;
    static constexpr auto cells = narrowed<std::uint8_t, width * width>(table::get().cells);
};

template <class Precedence>
inline constexpr message_draft precedence_message = [] {
    using definition = typename Precedence::definition;
    const written_grammar as_written = written<definition>::get();
    const namer name{as_written, as_written.grammar, names_of<definition>, '`', "(empty)"};
    message_draft draft{fault::precedence};
    writer out;
    if (Precedence::offender >= 0) {
        draft.named[0] = as_written.grammar.owners[as_written.grammar.heads[Precedence::offender]];
        out << "augur: not an operator grammar: " << name.type(draft.named[0]) << " -> ";
        name.symbols(out, as_written.grammar.bodies[Precedence::offender], true);
        out << " is empty or has two rules side by side. Write it out with a terminal between any two rules.";
    } else {
        name.terminal_in_full(out << "augur: precedence conflict: ",
                              Precedence::conflict / Precedence::width % (Precedence::width / 2));
        name.terminal_in_full(out << " has more than one relation to ", Precedence::conflict % (Precedence::width / 2));
        out << ". State their precedence with left<...>, right<...> and prefix<...>, or give each level a rule.";
    }
    draft.write(out);
    return draft;
}();

template <class Precedence, bool Sound = (Precedence::offender < 0 && Precedence::conflict < 0)>
inline constexpr bool precedence_checked = true;

template <class Precedence>
inline constexpr bool precedence_checked<Precedence, false> =
    stopped_by(&stop<precedence_message<Precedence>.kind, finished_text<precedence_message<Precedence>>,
                     named_in_message<typename Precedence::definition, precedence_message<Precedence>>>);

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

namespace augur {

/// Whether no production is empty or has two rules side by side.
template <grammar_type G>
inline constexpr bool is_operator_grammar =
    detail::find_non_operator_production(detail::written_rules<detail::definition_of<G>>::get()) < 0;

/// The terminals that can be the first terminal of a form of `Rule`.
template <grammar_type G, class Rule>
    requires detail::rule_of<G, Rule>
inline constexpr terminal_set<G> leading = detail::set_from<G>(detail::edge_terminals(
    detail::written_rules<detail::definition_of<G>>::get(), 0)[detail::rule_index<detail::definition_of<G>, Rule>]);

/// The terminals that can be the last terminal of a form of `Rule`.
template <grammar_type G, class Rule>
    requires detail::rule_of<G, Rule>
inline constexpr terminal_set<G> trailing = detail::set_from<G>(detail::edge_terminals(
    detail::written_rules<detail::definition_of<G>>::get(), 1)[detail::rule_index<detail::definition_of<G>, Rule>]);

/// How a terminal on the stack relates to the next one.
enum class precedence_relation : unsigned char { none = 0, yields = 1, equal = 2, takes = 4 };

/// A shift-reduce parser for an operator grammar. `Levels`, from the loosest to the tightest, settle what the
/// grammar leaves open. Deriving from it or using it stops the build if a conflict remains.
template <grammar_type G, detail::precedence_level... Levels>
struct operator_precedence {
private:
    using source = detail::precedence_of<G, Levels...>;
    static_assert(detail::precedence_checked<source>);

    static detail::precedence_relations relations() {
        const auto& analysed = detail::analysis_of<detail::definition_of<G>>();
        detail::precedence_relations table;
        detail::split_prefix_uses(analysed.as_written.grammar, table);
        for (const std::uint8_t cell : source::cells.at) table.cells.push(cell);
        return table;
    }

public:
    /// The relation between two terminals. For one that is both prefix and infix, it is that of the infix use.
    template <detail::notation Left, detail::notation Right>
        requires(detail::terminal_index<detail::definition_of<G>, Left> >= 0 &&
                 detail::terminal_index<detail::definition_of<G>, Right> >= 0)
    static constexpr auto relation = static_cast<precedence_relation>(
        source::cells.at[detail::terminal_index<detail::definition_of<G>, Left> * source::width +
                         detail::terminal_index<detail::definition_of<G>, Right>]);

    /// All relations, with `<` for yields and `>` for takes.
    static std::string table(table_format format = table_format::text) {
        return detail::format_grid(detail::relation_grid(detail::view_of<G>(true), relations()), format);
    }

    /// The productions in the order in which they are reduced. Those that are a single rule are never reduced.
    static parse_result<G, std::vector<int>> parse(std::string_view text, parse_trace* trace = nullptr) {
        const detail::grammar_view view = detail::view_of<G>(true);
        const detail::precedence_relations all = relations();
        const detail::token_list input = detail::tokens_for_textbook<G>(text);
        detail::shift_reduce_parser parser(view, all, input, trace);
        if (!parser.run(detail::start_of<G>))
            return detail::error_at_token<G>(text, input.tokens[parser.at], parser.related());
        return parse_result<G, std::vector<int>>(std::in_place, std::move(parser.reductions));
    }

    /// The same of bytes.
    template <detail::byte_range Bytes>
    static parse_result<G, std::vector<int>> parse(const Bytes& bytes, parse_trace* trace = nullptr) {
        return parse(detail::as_characters(bytes).view(), trace);
    }
};

} // namespace augur
