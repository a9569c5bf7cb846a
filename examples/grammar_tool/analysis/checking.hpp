// What the library finds wrong with a language, each at its place in the file.
#pragma once

#include "language.hpp"

#include <augur/inspect.hpp>

namespace tool {

class checked_language {
public:
    const language& source;
    const detail::analysed_grammar all;
    const detail::namer name{all.as_written, all.rules, source.names.data()};
    const detail::loaded_lexer tokens{all.as_written.terminals, all.options};

    checked_language(const language& given, const detail::settings& settings)
        : source(given), all(analysed(given, settings)) {}

    [[nodiscard]] detail::grammar_view view(bool as_written = false) const {
        return {all, source.names.data(), all.options.lookahead, as_written};
    }
    [[nodiscard]] int start() const { return all.rules.starts[0]; }
    [[nodiscard]] bool can_scan() const { return tokens.problem().kind == detail::fault::none; }

    [[nodiscard]] std::vector<augur::grammar_conflict> conflicts() const {
        if (all.conflicts.size() == 0) return {};
        return detail::list_conflicts(all, source.names.data());
    }

    /// There must be no conflict.
    [[nodiscard]] detail::token_tie first_tie() const {
        return detail::run_whole<detail::tie_search>(tokens.terminals,
                                                     detail::possible_ties(tokens.terminals, tokens.machine), all.rules,
                                                     all.sets, all.conflicts, all.options.lookahead);
    }

    /// What keeps it from giving a parser.
    [[nodiscard]] std::vector<file_error> faults() const {
        std::vector<file_error> found;
        if (!can_scan()) found.push_back(token_fault(tokens.problem(), nullptr));
        int index = 0;
        for (const augur::grammar_conflict& each : conflicts())
            found.push_back({each.message, source.place_of(all.rules.owners[all.conflicts[index++].rule])});
        if (!found.empty()) return found;
        const detail::token_tie tie = first_tie();
        if (tie.problem.kind != detail::fault::none) found.push_back(token_fault(tie.problem, &tie.input));
        return found;
    }

    [[nodiscard]] std::vector<file_error> dead_parts() const {
        std::vector<file_error> found;
        if (!can_scan()) return found;
        for (const detail::dead_part& dead : detail::find_dead_parts(all)) {
            // Specifications leave the white space after a keyword to their prose.
            if (dead.longer && source.chosen.skips.empty() &&
                tokens.terminals.is_literal(all.rules.bodies[dead.production][dead.position]))
                continue;
            const std::string message =
                detail::written_by([&](detail::writer& out) { detail::describe_dead_part(out, name, dead); });
            if (std::ranges::find(found, message, &file_error::message) == found.end())
                found.push_back({message, source.place_of(all.rules.owners[all.rules.heads[dead.production]])});
        }
        return found;
    }

    /// The options of the command line that would each settle all conflicts, or all faults.
    [[nodiscard]] std::vector<std::string> remedies() const {
        std::vector<std::string> found;
        if (all.conflicts.size() > 0) {
            const detail::remedies helps = detail::settling_options(all);
            if (helps.rewrite) found.emplace_back("--rewrite");
            if (helps.lookahead != 0) found.push_back("--lookahead " + std::to_string(helps.lookahead));
        } else if (detail::settings other = all.options; !std::exchange(other.contextual, true)) {
            if (const checked_language tried(source, other); tried.faults().empty() && tried.dead_parts().empty())
                found.emplace_back("--contextual");
        }
        return found;
    }

private:
    static detail::analysed_grammar analysed(const language& given, const detail::settings& settings) {
        detail::analysed_grammar found = detail::analyse(given.syntax(settings));
        if (found.as_written.problem.kind == detail::fault::none) return found;
        detail::writer out;
        detail::describe_notation_fault(out, {found.as_written, found.rules, given.names.data()},
                                        found.as_written.problem);
        throw file_error{out.str(), given.place_of(found.as_written.problem.subject)};
    }

    [[nodiscard]] file_error token_fault(const detail::fault& problem, const detail::ints* input) const {
        detail::writer out;
        detail::describe_lexer_fault(out, name, problem, tokens.machine, all.options.bytes);
        if (input != nullptr) detail::write_input(out << ", and both can come at: ", name, *input);
        if (problem.kind == detail::fault::tie) out << ". Make them differ.";
        return {out.str(), source.place_of(problem.subject < 0 ? -1 : tokens.terminals.named[problem.subject])};
    }
};

} // namespace tool
