// A grammar analysed at run time, with the names and numbers that it is shown by.
#pragma once

#include <augur/analysis/pruning.hpp>
#include <augur/calls/conflicts.hpp>
#include <augur/parser/recovery.hpp>
#include <augur/parser/whole_parse.hpp>

#include <string>
#include <vector>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Either the productions as written, or those that the parser follows.
class grammar_view {
public:
    const analysed_grammar& all;
    const flat_grammar& rules;
    const grammar_sets& sets;
    namer name;
    int tokens_ahead;
    ints order;     ///< the rules in use, each followed by those that were made for it
    ints numbers;   ///< for each production
    ints terminals; ///< those that rules use, then the end of input

    grammar_view(const analysed_grammar& analysed, const type_names* names, int lookahead, bool as_written)
        : all(analysed), rules(as_written ? all.as_written.grammar : all.rules),
          sets(as_written ? all.written_sets : all.sets), name{all.as_written, rules, names}, tokens_ahead(lookahead),
          numbers(rules.productions(), 0) {
        ints pairs;
        for (int rule = 0; rule < rules.rules(); ++rule) {
            const int owner = rules.owners[rules.roles[rule] >= role::tail ? rules.sources[rule] : rule];
            if (sets.reachable[rule] != 0)
                pairs.append({owner < 0 ? 0 : 1 + all.as_written.symbols[owner] - rule_base, rule});
            rule_names_.push_back(written_by([&](writer& out) { name.rule(out, rule); }));
        }
        order = group_pairs(rules.rules() + 1, pairs).items;
        int last = 0;
        for (int production = 0; production < numbers.size && (as_written || !all.rewritten); ++production)
            last = larger(last, numbers[production] = number_of(all.as_written, rules.bodies[production]));
        ints used(rules.terminals, 0);
        for (const int rule : order)
            for (int production = rules.begins[rule]; production < rules.ends[rule]; ++production) {
                if (numbers[production] == 0) numbers[production] = ++last;
                for (const int symbol : rules.bodies[production])
                    if (is_terminal(symbol) && used[symbol]++ == 0) terminals.push(symbol);
            }
        terminals.push(end_of_input);
    }

    /// The end of input is `$`.
    [[nodiscard]] std::string symbol(int code) const {
        if (is_rule(code)) return rule_names_[static_cast<std::size_t>(code - rule_base)];
        if (code == end_of_input || code >= rules.terminals) return code == end_of_input ? "$" : "?";
        return written_by([&](writer& out) { name.terminal(out, code); });
    }

    /// A string of symbols. Past `most`, those at one end are left out.
    [[nodiscard]] std::string symbols(int_span string, int most = endless, bool keep_end = false) const {
        const ints shown = without_marks(string);
        const int cut = larger(0, shown.size - most);
        std::string text = cut > 0 && keep_end ? glyph::ellipsis : "";
        for (const int code : keep_end ? shown.view().from(cut) : shown.view().until(shown.size - cut))
            (text += text.empty() ? "" : " ") += symbol(code);
        return cut > 0 && !keep_end ? text + ' ' + glyph::ellipsis : text;
    }

    [[nodiscard]] std::string production(int index) const {
        const std::string body = symbols(rules.bodies[index]);
        return symbol(rule_base + rules.heads[index]) + glyph::arrow + (body.empty() ? glyph::epsilon : body);
    }

    [[nodiscard]] std::string set(int_span bits) const {
        ints listed;
        for (const int terminal : terminals)
            if (has_bit(bits, terminal)) listed.push(terminal);
        return symbols(listed);
    }

    /// The productions in one cell of the table, without an empty one that `greedy` overrules.
    [[nodiscard]] ints cell(int rule, int terminal) const {
        return predicted_productions(rules, sets, rule, terminal).all;
    }

    /// Whether a cell with several productions is left to further lookahead, or to guards.
    [[nodiscard]] bool decides(int rule, int terminal) const {
        if (rules.is_guard(terminal)) return true;
        for (int index = 0; index < all.conflicts.decisions.size(); ++index)
            if (all.conflicts.decisions[index][0] == rule && all.conflicts.terminals_of(index).view().has(terminal))
                return true;
        return false;
    }

private:
    std::vector<std::string> rule_names_;
};

/// A grammar's analysis, made when it is first asked for. Faulty notation stops the build.
template <class Definition>
const analysed_grammar& analysis_of() {
    if constexpr (!has_sound_terminals<Definition>()) static_assert(checked<Definition>);
    static const analysed_grammar analysed = analyse(syntax_of<Definition>);
    return analysed;
}

template <class G>
grammar_view view_of(bool as_written = false) {
    using definition = definition_of<G>;
    return {analysis_of<definition>(), names_of<definition>, definition::options.grammar.lookahead, as_written};
}

/// The tokens of a text, the end of input included. Text that is no token is one whose terminal is past the last.
struct token_list {
    buffer<lexeme> tokens;
    ints terminals;
    ints others; ///< what each counts as where it is not expected

    [[nodiscard]] bool matches(int at, int terminal) const {
        return terminals[at] == terminal || others[at] == terminal;
    }
};

/// A sink that keeps the tokens that are in the text.
struct token_collector : silent_sink {
    buffer<lexeme>& tokens;

    void skip(const lexeme& token) { shift(token); }
    void pass_guard(int guard, const lexeme& next) { tokens.push({guard, next.offset, next.data}); }
    bool shift(const lexeme& token) {
        if (!token.missing) tokens.push(token);
        return true;
    }
};

/// A lexer that takes the expected terminals needs a parser. A grammar that has none is lexed with all terminals as
/// candidates.
template <class G>
token_list list_tokens(std::string_view text) {
    using definition = definition_of<G>;
    token_list list;
    if constexpr (has_sound_terminals<definition>()) {
        constexpr bool takes_expected =
            usable<definition> && (lexer_tables<definition>::takes_expected || has_guards<definition>);
        if constexpr (lexer_tables<definition>::shape.asks) { // with no context, there is nothing to trace
            list.tokens.push({end_of_input, 0, text.data()});
        } else if constexpr (tokens_depend_on_parse<definition>()) { // the tokens end at the first error
            token_collector sink{{}, list.tokens};
            const auto whole = parse_with<G, validation_tables<owner_of<G>>>(text, sink, [] { return no_value(); });
            if (!whole && whole.error().kind != parse_error_kind::unexpected_end)
                list.tokens.push(
                    {lexer_tables<definition>::invalid, whole.error().offset, text.data() + whole.error().offset});
            list.tokens.push({end_of_input, text.size(), text.data() + text.size()});
        } else if constexpr (takes_expected) {
            error_log<definition> log(text, {.max_errors = text.size() + 2});
            token_collector sink{{}, list.tokens};
            recovering_parser<validation_tables<owner_of<G>>, token_collector>(log, sink).run(start_of<G>);
            list.tokens.push({end_of_input, text.size(), text.data() + text.size()});
        } else {
            for (tolerant_lexer<definition> lexer(text);
                 list.tokens.size == 0 || list.tokens.back().terminal != end_of_input;)
                list.tokens.push(lexer.next());
        }
        for (const lexeme& token : list.tokens) {
            list.terminals.push(token.terminal);
            list.others.push(usable<definition> && lexer_tables<definition>::takes_expected
                                 ? token.terminal
                                 : fallbacks_of<definition>.at[token.terminal]);
        }
    }
    return list;
}

/// The tokens for a parser of the textbooks, which knows only the productions.
template <class G>
token_list tokens_for_textbook(std::string_view text) {
    constexpr bool counts_parts =
        common_marks<definition_of<G>>::get().heights > common_marks<definition_of<G>>::get().mistakes;
    static_assert(!has_guards<definition_of<G>>, "augur: the parsers of the textbooks cannot follow guards");
    static_assert(!counts_parts, "augur: the parsers of the textbooks cannot count the parts of an any_order");
    static_assert(!tokens_depend_on_parse<definition_of<G>>(),
                  "augur: the parsers of the textbooks cannot follow counts, or a scan that takes a context");
    return list_tokens<G>(text);
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
