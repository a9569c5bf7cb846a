// Checks, shows and runs a grammar that is given as text, and writes it as C++ types.
#include "../../report.hpp"
#include "../analysis/parsing.hpp"
#include "../analysis/settling.hpp"
#include "../readers/reading.hpp"
#include "../writers/cpp_header.hpp"
#include "command_line.hpp"

namespace {

using namespace tool;
using example::status;

constexpr std::size_t most_rows = 1000;

constexpr int samples = 3000;

void show(std::ostream& to, const file_error& found, const augur::source_text& source) {
    detail::writer out;
    detail::write_diagnostic(out, {.file = source.name}, found.place, false, found.message);
    detail::write_source_line(out, source.text, found.place, false);
    to << out.view();
}

/// Shows the faults, and the dead parts if they `matter`.
status check(std::ostream& to, const checked_language& checked, const augur::source_text& file,
             bool dead_parts_matter) {
    std::vector<file_error> found = checked.faults();
    if (dead_parts_matter && !checked.source.chosen.settle)
        std::ranges::move(checked.dead_parts(), std::back_inserter(found));
    for (const file_error& each : found) show(to, each, file);
    if (found.empty()) return example::valid;
    if (checked.source.chosen.settle) return example::invalid;
    const std::vector<std::string> options = checked.remedies();
    for (const std::string& option : options) to << "Run it again with " << option << " to settle this.\n";
    if (options.empty() && checked.all.conflicts.size() > 0 && !checked.all.defective)
        to << "--settle lets the tool choose the remedies.\n";
    return example::invalid;
}

/// They are faults only where the tool was to avoid them.
status show_losses(std::ostream& to, const checked_language& checked, const std::vector<detail::found_loss>& losses,
                   const augur::source_text& file) {
    const bool faults = checked.source.chosen.settle && !losses.empty();
    for (const detail::found_loss& each : losses) {
        if (each.repeats) continue;
        const text_place& place =
            checked.source.place_of(checked.all.as_written.grammar.owners[each.causes.back().rule]);
        to << augur::printable(file.name) << ':' << place.line << ':' << place.column
           << (faults ? ": error: " : ": warning: ") << detail::loss_lines({each})[0] << '\n';
    }
    return faults ? example::invalid : example::valid;
}

void show_choices(std::ostream& to, const language& source, const header_writer& header) {
    for (const std::string& note : source.chosen.notes) to << "Assumed: " << augur::printable(note) << ".\n";
    if (!source.chosen.settle) return;
    if (source.grammar.written_in == notation::abnf) {
        std::string names;
        for (const rule* each : source.named)
            if (each->is_token) names += ' ' + each->name;
        to << "Chosen: each stretch without recursion is a token" << (names.empty() ? "" : ", among them") << names
           << '\n';
    }
    for (const std::string& choice : header.choices) to << "Chosen: " << augur::printable(choice) << '\n';
}

void summarise(const language& source, const augur::source_text& file) {
    const auto is_rule = [](const rule& each) { return !each.is_token; };
    const auto used = std::ranges::count_if(source.named, [&](const rule* each) { return is_rule(*each); });
    const auto unused = std::ranges::count_if(source.grammar.rules, is_rule) - used;
    std::cout << augur::printable(file.name)
              << (source.chosen.settle ? ": no conflict and no lost sentence found, from "
                                       : ": no conflict and no dead part, from ")
              << source.chosen.starts[0] << '\n';
    if (source.chosen.skips.empty() && source.grammar.written_in != notation::abnf)
        std::cout << "Nothing is skipped between tokens. For white space, give --skip.\n";
    if (unused > 0) std::cout << "Rules that were not reached: " << unused << ". Choose other starts with --start.\n";
}

void print_tables(const checked_language& checked) {
    const auto print = [](std::string_view title, const detail::grid& rows) {
        std::cout << title << "\n\n" << detail::format_grid(rows, augur::table_format::text) << '\n';
    };
    const detail::grammar_view view = checked.view();
    print("Grammar", detail::production_grid(checked.view(true), false));
    if (checked.all.options.rewrite) print("After rewriting", detail::production_grid(view, false));
    print("Empty, First and Follow", detail::sets_grid(view));
    print("Predict", detail::production_grid(view, true));
    print("LL table", detail::table_grid(view));
}

void print_report(const checked_language& checked, const std::vector<detail::found_loss>& losses,
                  const std::optional<augur::source_text>& input) {
    const detail::grammar_view as_written = checked.view(true);
    const detail::grammar_view view = checked.view();
    const std::vector<std::string_view> no_examples(checked.source.named.size() + 1);
    const std::string text = input ? input->text : detail::shortest_sample(view, checked.start(), no_examples.data());
    const detail::token_list tokens = list_tokens(checked, text);
    std::vector<std::string> dead;
    for (const file_error& each : checked.dead_parts()) dead.push_back(each.message);
    std::cout << detail::page_writer(as_written, view)
                     .write("The grammar of " + checked.source.chosen.starts[0], checked.conflicts(), dead,
                            detail::loss_lines(losses), {view, tokens, checked.start(), most_rows}, text);
}

status parse(const checked_language& checked, const augur::source_text& file, const augur::source_text& input,
             bool trace) {
    if (trace) {
        const detail::grammar_view view = checked.view();
        const detail::token_list tokens = list_tokens(checked, input.text);
        std::cout << detail::predictive_tracer(view, tokens, checked.start(), most_rows).trace.to_string() << '\n';
    }
    if (check(std::cerr, checked, file, false) != example::valid) return example::invalid;
    const parse_run run(checked, input.text);
    if (!run.error) {
        std::cout << run.tree();
        return example::valid;
    }
    show(std::cerr, *run.error, input);
    const std::string_view rest = std::string_view(input.text).substr(run.error->place.offset);
    if (checked.source.chosen.skips.empty() && checked.source.grammar.written_in != notation::abnf &&
        rest.find_first_of(" \t\r\n") == 0)
        std::cerr << "To skip white space, give --skip '\\s+'.\n";
    return example::invalid;
}

augur::source_text read_input(const std::string& argument) {
    std::error_code ignored;
    if (argument == "-" || std::filesystem::exists(argument, ignored)) return example::read(argument.c_str());
    return {"<argument>", argument, {}};
}

/// `found` are the lost sentences, if they have been looked for.
status run(const command_line& given, const augur::source_text& file, const checked_language& checked,
           const std::vector<detail::found_loss>* found) {
    const std::string& command = given.words[0];
    const language& source = checked.source;
    const auto losses = [&] {
        if (found != nullptr) return *found;
        return checked.faults().empty() ? find_losses(checked, samples) : std::vector<detail::found_loss>();
    };
    if (command == "table") {
        print_tables(checked);
        return example::valid;
    }
    if (command == "check" || command == "cpp") {
        std::ostream& to = command == "check" ? std::cout : std::cerr;
        header_writer header(source);
        // A header is written even with faults, which C++ has more ways to settle.
        if (command == "cpp") std::cout << header.write();
        else if (source.chosen.settle) header.write();
        show_choices(to, source, header);
        status verdict = check(to, checked, file, command == "check" || source.chosen.settings.contextual);
        if (command == "check" || found != nullptr)
            verdict = std::max(verdict, show_losses(to, checked, losses(), file));
        if (command == "check" && verdict == example::valid) summarise(source, file);
        return verdict;
    }
    if (!checked.can_scan()) return check(std::cerr, checked, file, false);
    std::optional<augur::source_text> input;
    if (given.words.size() > 2) input = read_input(given.words[2]);
    if (input && !*input) return example::unreadable;
    if (command == "parse") return parse(checked, file, *input, given.trace);
    print_report(checked, losses(), input);
    return example::valid;
}

status run(const command_line& given, const augur::source_text& file) {
    options chosen = given.chosen;
    const text_grammar grammar = read_grammar(file.text, chosen);
    if (!chosen.settle) return run(given, file, settled_language(grammar, {chosen}).checked, nullptr);
    const settler settled(grammar, chosen);
    return run(given, file, settled.result->checked, &settled.losses);
}

} // namespace

int main(int argc, char** argv) try {
    const command_line given({argv + 1, argv + argc});
    if (given.wants_help) {
        std::cout << help;
        return example::valid;
    }
    const augur::source_text file = example::read(given.words[1].c_str());
    if (!file) return example::unreadable;
    try {
        return run(given, file);
    } catch (const file_error& found) {
        show(std::cerr, found, file);
        return example::invalid;
    }
} catch (const usage_error& wrong) {
    std::cerr << "augur-grammar: " << augur::printable(wrong.message) << "; see --help\n";
    return example::unreadable;
}
