#include "pages.hpp"

#include <iostream>

namespace tool {

namespace {

constexpr std::size_t most_rows = 1000;

detail::grammar_view view_of(const checked_language& checked, bool as_written = false) {
    return {checked.all, checked.source.names.data(), checked.all.options.lookahead, as_written};
}

} // namespace

void print_tables(const checked_language& checked) {
    const auto print = [](std::string_view title, const detail::grid& rows) {
        std::cout << title << "\n\n" << detail::format_grid(rows, augur::table_format::text) << '\n';
    };
    const detail::grammar_view view = view_of(checked);
    print("Grammar", detail::production_grid(view_of(checked, true), false));
    if (checked.all.options.rewrite) print("After rewriting", detail::production_grid(view, false));
    print("Empty, First and Follow", detail::sets_grid(view));
    print("Predict", detail::production_grid(view, true));
    print("LL table", detail::table_grid(view));
}

void print_report(const checked_language& checked, const std::vector<detail::found_loss>& losses,
                  const std::optional<std::string>& input) {
    const detail::grammar_view as_written = view_of(checked, true);
    const detail::grammar_view view = view_of(checked);
    const std::vector<std::string_view> no_examples(checked.source.named.size() + 1);
    const std::string text = input ? *input : detail::shortest_sample(view, checked.start(), no_examples.data());
    const detail::token_list tokens = list_tokens(checked, text);
    std::vector<std::string> dead;
    for (const file_error& each : checked.dead_parts()) dead.push_back(each.message);
    std::cout << detail::page_writer(as_written, view)
                     .write("The grammar of " + checked.source.chosen.starts[0], checked.conflicts(), dead,
                            detail::loss_lines(losses), {view, tokens, checked.start(), most_rows}, text);
}

void print_trace(const checked_language& checked, std::string_view text) {
    const detail::grammar_view view = view_of(checked);
    const detail::token_list tokens = list_tokens(checked, text);
    std::cout << detail::predictive_tracer(view, tokens, checked.start(), most_rows).trace.to_string() << '\n';
}

} // namespace tool
