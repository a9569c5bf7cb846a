// Looking at a grammar: tables, traces, diagrams and an HTML page. All of it works on `unchecked` grammars too.
#pragma once

#include <augur/augur.hpp>
#include <augur/inspect/page.hpp>
#include <augur/inspect/transitions.hpp>
#include <augur/sentences.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The way into the first conflict, or else the shortest sentence.
inline std::string shortest_sample(const grammar_view& view, int start, const std::string_view* examples) {
    ints input;
    conflict found;
    if (view.all.conflicts.size() > 0) found = view.all.conflicts[0];
    if (found.terminal >= 0)
        input = joined(shortest_input(view.rules, view.sets, found),
                       ints(found.terminal == end_of_input ? 0 : 1, found.terminal));
    else derive_shortest(view.rules, view.sets, ints(1, rule_base + start), input, 1000);
    random_source random(1);
    speller spelling(view.all.as_written.terminals, view.all.options, examples);
    return spelling.spell(without_marks(input), random, 0).value_or("");
}

/// A text to trace: a sentence of moderate size, or for a grammar with conflicts the way into the first one.
template <class G>
std::string sample_text(const grammar_view& view) {
    using definition = definition_of<G>;
    if constexpr (tokens_depend_on_parse<definition>()) {
        return {};
    } else if constexpr (usable<definition>) {
        constexpr std::size_t enough = 60;
        std::string best;
        for (const std::string& text : covering_sentences<G>())
            if (best.empty() || (text.size() > best.size() && text.size() <= enough)) best = text;
        return best;
    } else {
        return shortest_sample(view, start_of<G>, example_array<typename definition::named>::all);
    }
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

namespace augur {

/// How transition diagrams are drawn.
enum class diagram_style : unsigned char {
    plain,      ///< one path for each production
    simplified, ///< tail recursion as a loop, and small rules drawn in place
};

} // namespace augur

namespace augur::inline AUGUR_DETAIL_BUILD {

/// The numbered productions as written. A nested choice, option or loop is a rule named like `list.1`.
template <grammar_type G>
std::string grammar_table(table_format format = table_format::text) {
    return detail::format_grid(detail::production_grid(detail::view_of<G>(true), false), format);
}

/// The numbered productions that the parser follows: after `rewrite`, if that changed them.
template <grammar_type G>
std::string rewritten_table(table_format format = table_format::text) {
    return detail::format_grid(detail::production_grid(detail::view_of<G>(), false), format);
}

/// Empty, First and Follow of each rule that the parser follows.
template <grammar_type G>
std::string sets_table(table_format format = table_format::text) {
    return detail::format_grid(detail::sets_grid(detail::view_of<G>()), format);
}

/// Predict of each production that the parser follows.
template <grammar_type G>
std::string predict_table(table_format format = table_format::text) {
    return detail::format_grid(detail::production_grid(detail::view_of<G>(), true), format);
}

/// The LL table. "2/3 !" is a conflict, and "2/3 ?" a cell that further lookahead decides.
template <grammar_type G>
std::string ll_table(table_format format = table_format::text) {
    return detail::format_grid(detail::table_grid(detail::view_of<G>()), format);
}

/// The steps of the predictive parser on `text`. It recovers in panic mode, and stops at a conflict.
template <grammar_type G>
parse_trace trace_parse(std::string_view text, std::size_t max_rows = 1000) {
    return detail::predictive_tracer(detail::view_of<G>(), detail::list_tokens<G>(text), detail::start_of<G>, max_rows)
        .trace;
}

/// `trace_parse` of bytes.
template <grammar_type G, detail::byte_range Bytes>
parse_trace trace_parse(const Bytes& bytes, std::size_t max_rows = 1000) {
    return trace_parse<G>(detail::as_characters(bytes).view(), max_rows);
}

/// A transition diagram for each rule, in the language of Graphviz.
template <grammar_type G>
std::string transition_diagrams(diagram_style style = diagram_style::plain) {
    const detail::grammar_view view = detail::view_of<G>();
    return detail::transition_writer(view, style == diagram_style::simplified).write();
}

/// A page with the grammar's conflicts, lost sentences, diagrams, sets and table, and a trace of `sample` to step
/// through. Without a sample, one is made up. The page needs no other file.
template <grammar_type G>
std::string html_report(std::optional<std::string_view> sample = std::nullopt) {
    const detail::grammar_view as_written = detail::view_of<G>(true);
    const detail::grammar_view view = detail::view_of<G>();
    const std::string text = sample ? std::string(*sample) : detail::sample_text<G>(view);
    const detail::token_list tokens = detail::list_tokens<G>(text);
    const std::string title = "The grammar of " + as_written.symbol(detail::rule_base + detail::start_of<G>);
    return detail::page_writer(as_written, view)
        .write(title, conflicts<G>(), dead_parts<G>(), detail::loss_lines(detail::losses_of<G>()),
               {view, tokens, detail::start_of<G>, 1000}, text);
}

/// `html_report` with a sample of bytes.
template <grammar_type G, detail::byte_range Bytes>
std::string html_report(const Bytes& sample) {
    return html_report<G>(detail::as_characters(sample).view());
}

} // namespace augur::inline AUGUR_DETAIL_BUILD
