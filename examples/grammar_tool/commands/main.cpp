// Checks, shows and runs a grammar that is given as text, and writes it as C++ types.
#include "../analysis/settling.hpp"
#include "../readers/reading.hpp"
#include "../writers/cpp_header.hpp"
#include "../writers/pages.hpp"
#include "command_line.hpp"
#include "grammar_files.hpp"

#include <fstream>

#if __has_include(<unistd.h>)
#include <unistd.h>
#endif

namespace {

using namespace tool;
using example::status;

/// Where that cannot be told, it is assumed.
bool writes_to_terminal() {
#if __has_include(<unistd.h>)
    return isatty(STDOUT_FILENO) != 0;
#else
    return true;
#endif
}

class commands {
public:
    commands(const command_line& given, const grammar_files& files, const checked_language& checked)
        : given_(given), files_(files), checked_(checked), source_(checked.source), chosen_(source_.chosen) {}

    status run() {
        std::ostream& remarks = given_.command == "check" ? std::cout : std::cerr;
        for (const std::string& note : chosen_.notes) remarks << "Assumed: " << augur::printable(note) << ".\n";
        for (const file_error& each : chosen_.warnings) files_.show_warning(remarks, each);
        if (given_.command == "check") return check();
        if (given_.command == "cpp") return write_header();
        if (given_.command == "table") {
            print_tables(checked_);
            return example::valid;
        }
        if (!checked_.can_scan()) return show_faults(std::cerr, false);
        if (given_.command == "parse") return parse_all();
        std::optional<augur::source_text> input;
        if (!given_.inputs.empty()) input = read_input(given_.inputs[0]);
        if (input && !*input) return example::unreadable;
        print_report(checked_, losses(), input ? std::optional(input->text) : std::nullopt);
        return example::valid;
    }

private:
    static augur::source_text read_input(const std::string& argument) {
        std::error_code ignored;
        if (argument == "-" || std::filesystem::exists(argument, ignored)) return example::read(argument.c_str());
        return {"<argument>", argument, {}};
    }

    /// What the tool has settled loses none.
    [[nodiscard]] std::vector<detail::found_loss> losses() const {
        return !chosen_.settle && checked_.faults().empty() ? find_losses(checked_) : std::vector<detail::found_loss>();
    }

    /// Shows the faults, and the dead parts if they `matter`.
    status show_faults(std::ostream& to, bool dead_parts_matter) const {
        std::vector<file_error> found = checked_.faults();
        if (dead_parts_matter && !chosen_.settle) std::ranges::move(checked_.dead_parts(), std::back_inserter(found));
        for (const file_error& each : found) files_.show_error(to, each);
        if (found.empty()) return example::valid;
        if (chosen_.settle) return example::invalid;
        const std::vector<std::string> options = checked_.remedies();
        for (const std::string& option : options) to << "Run it again with " << option << " to settle this.\n";
        if (options.empty() && checked_.all.conflicts.size() > 0) to << "--settle lets the tool choose the remedies.\n";
        return example::invalid;
    }

    void show_choices(std::ostream& to, const header_writer& header) const {
        if (!chosen_.settle) return;
        if (source_.grammar.written_in == notation::abnf) {
            std::string names;
            for (const rule* each : source_.named)
                if (each->is_token && !each->is_nameless) names += ' ' + each->name;
            to << "Chosen: each stretch without recursion is a token" << (names.empty() ? "" : ", among them") << names
               << '\n';
        }
        for (const std::string& choice : header.choices) to << "Chosen: " << augur::printable(choice) << '\n';
    }

    /// A line for each rule with a choice that one token does not decide.
    void show_lookahead() const {
        constexpr std::size_t most_shown = 4;
        const detail::analysed_grammar& all = checked_.all;
        std::map<int, std::set<std::string>> tokens;
        for (int index = 0; index < all.conflicts.decisions.size(); ++index) {
            for (const int terminal : all.conflicts.terminals_of(index))
                tokens[detail::holder_of(all.rules, all.conflicts.decisions[index][0])].insert(
                    detail::written_by([&](detail::writer& out) { checked_.name.terminal(out, terminal); }));
        }
        for (const auto& [holder, names] : tokens) {
            std::cout << "Looks ahead: in " << augur::printable(checked_.name.type(holder)) << ", at";
            std::size_t shown = 0;
            for (const std::string& name : names)
                if (shown++ < most_shown) std::cout << (shown > 1 ? ", " : " ") << name;
            std::cout << (shown > most_shown ? " and others\n" : "\n");
        }
    }

    void show_ambiguities() const {
        const auto indented = [](std::string tree) {
            for (std::size_t at = 0; at < tree.size(); at = tree.find('\n', at) + 1) tree.insert(at, "    ");
            return tree;
        };
        for (const ambiguity& each : find_ambiguities(checked_))
            std::cout << "The text " << detail::writer().quoted(each.text).view()
                      << " is ambiguous. It gets this tree:\n"
                      << indented(each.taken.tree()) << "  and not this one:\n"
                      << indented(each.other.tree());
    }

    [[nodiscard]] status check() const {
        header_writer header(source_);
        if (chosen_.settle) header.write();
        show_choices(std::cout, header);
        const status verdict = show_faults(std::cout, true);
        for (const detail::found_loss& each : losses())
            if (!each.repeats)
                files_.show_warning(
                    std::cout, {detail::loss_lines({each})[0],
                                source_.place_of(checked_.all.as_written.grammar.owners[each.causes.back().rule])});
        if (verdict != example::valid) return verdict;
        show_lookahead();
        show_ambiguities();
        summarise();
        return verdict;
    }

    void summarise() const {
        const auto is_rule = [](const rule& each) { return !each.is_token; };
        const auto used = std::ranges::count_if(source_.named, [&](const rule* each) { return is_rule(*each); });
        const auto unused = std::ranges::count_if(source_.grammar.rules, is_rule) - used;
        std::cout << files_.name()
                  << (chosen_.settle ? ": no conflict and no lost sentence, from "
                                     : ": no conflict and no dead part, from ")
                  << chosen_.starts[0] << '\n';
        if (may_lack_skip()) std::cout << "Nothing is skipped between tokens. For white space, give --skip.\n";
        if (unused > 0)
            std::cout << "Rules that were not reached: " << unused << ". Choose other starts with --start.\n";
    }

    [[nodiscard]] bool may_lack_skip() const {
        return chosen_.skips.empty() && !chosen_.skips_nothing && source_.grammar.written_in != notation::abnf &&
               !source_.grammar.lexical;
    }

    /// A header is written even with faults, which C++ has more ways to settle.
    [[nodiscard]] status write_header() const {
        header_writer header(source_);
        const std::string code = header.write();
        if (given_.output.empty()) std::cout << code;
        show_choices(std::cerr, header);
        if (chosen_.settings.scale > 1 && checked_.faults().empty()) check_for_compilers();
        const status verdict = show_faults(std::cerr, chosen_.settings.contextual);
        if (verdict != example::valid || given_.output.empty() || std::ofstream(given_.output) << code << std::flush)
            return verdict;
        std::cerr << augur::printable(given_.output) << ": cannot write it\n";
        return example::unreadable;
    }

    /// The tool takes larger grammars than a compiler does.
    void check_for_compilers() const try {
        detail::settings compiled = chosen_.settings;
        compiled.scale = 1;
        const checked_language smaller(source_, compiled);
        if (!smaller.can_scan()) throw file_error(smaller.faults()[0]);
        check_table(smaller);
        constexpr int most_token_bytes = 100'000; // more is past the work that GCC allows for one constant expression
        if (smaller.all.as_written.terminals.spellings.items.size > most_token_bytes)
            throw file_error{"the grammar is too large: its tokens take more than " + std::to_string(most_token_bytes) +
                                 " bytes to spell",
                             {}};
    } catch (const file_error& found) {
        throw file_error{"the header will not compile, since " + found.message, found.place};
    }

    [[nodiscard]] status parse_all() const {
        std::function<parsed_text(std::string_view)> parser;
        status worst = example::valid;
        for (const std::string& argument : given_.inputs) {
            const augur::source_text input = read_input(argument);
            if (input && given_.trace) print_trace(checked_, input.text);
            if (input && !parser && show_faults(std::cerr, false) != example::valid) return example::invalid;
            if (input && !parser) parser = parser_for(checked_);
            const status verdict = input ? show_parse(parser(input.text), input) : example::unreadable;
            if (given_.as_lisp && verdict != example::valid) std::cout << "error\n";
            worst = std::max(worst, verdict);
        }
        return worst;
    }

    [[nodiscard]] status show_parse(const parsed_text& parsed, const augur::source_text& input) const {
        if (!parsed.error) {
            if (!given_.as_lisp) std::cout << parsed.tree();
            else std::cout << (writes_to_terminal() ? augur::printable(parsed.lisp()) : parsed.lisp()) << '\n';
            return example::valid;
        }
        show(std::cerr, *parsed.error, input);
        if (may_lack_skip() &&
            input.text.find_first_of(" \t\r\n", parsed.error->place.offset) == parsed.error->place.offset)
            std::cerr << "To skip white space, give --skip '\\s+'.\n";
        return example::invalid;
    }

    const command_line& given_;
    const grammar_files& files_;
    const checked_language& checked_;
    const language& source_;
    const options& chosen_;
};

} // namespace

int main(int argc, char** argv) try {
    const command_line given({argv + 1, argv + argc});
    if (given.wants_help) {
        std::cout << help;
        return example::valid;
    }
    grammar_files files;
    for (const std::string& path : given.files)
        if (!files.add(path)) return example::unreadable;
    try {
        options chosen = given.chosen;
        chosen.file_starts = files.later_starts;
        chosen.open_beside = [&](const std::string& name, const text_place& at) { return files.add_beside(name, at); };
        const std::string text = files.text;
        text_grammar grammar = read_grammar(text, chosen);
        return commands(given, files, settle(grammar, chosen)->checked).run();
    } catch (const file_error& found) {
        files.show_error(std::cerr, found);
        return example::invalid;
    }
} catch (const usage_error& wrong) {
    std::cerr << "augur-grammar: " << augur::printable(wrong.message) << "; see --help\n";
    return example::unreadable;
}
