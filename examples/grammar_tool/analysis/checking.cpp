#include "checking.hpp"

#include <augur/inspect.hpp>
#include <augur/ready/recursive_token.hpp>

namespace tool {

namespace {

detail::analysed_grammar analysed(const language& given, const detail::settings& settings) {
    detail::analysed_grammar found = detail::analyse(given.syntax(settings));
    if (found.as_written.problem.kind == detail::fault::none) return found;
    detail::writer out;
    detail::describe_notation_fault(out, {found.as_written, found.rules, given.names.data()}, found.as_written.problem);
    throw file_error{out.str(), given.place_of(found.as_written.problem.subject)};
}

file_error token_fault(const checked_language& checked, const detail::fault& problem, const detail::ints* input) {
    detail::writer out;
    detail::describe_lexer_fault(out, checked.name, problem, checked.tokens->machine, checked.all.options.bytes);
    if (input != nullptr) detail::write_input(out << ", and both can come at: ", checked.name, *input);
    if (problem.kind == detail::fault::tie) out << ". Make them differ.";
    return {out.str(),
            checked.source.place_of(problem.subject < 0 ? -1 : checked.tokens->terminals.named[problem.subject])};
}

} // namespace

std::unique_ptr<detail::loaded_lexer> compile_regexes(const std::vector<std::string>& patterns) {
    std::vector<detail::syntax_item> roots{{detail::form::sequence, 1},
                                           {detail::form::start, static_cast<int>(patterns.size())}};
    for (const std::string& each : patterns) roots.push_back(text_item(detail::form::pattern, each));
    detail::settings settings = options().settings;
    settings.contextual = patterns.size() > 1;
    settings.scale = detail::grammar_limits::loaded_scale;
    const detail::syntax source{{}, {roots.data(), static_cast<int>(roots.size())}, settings};
    return std::make_unique<detail::loaded_lexer>(detail::run_whole<detail::reading>(source).terminals, settings);
}

std::unique_ptr<detail::loaded_lexer> compile_regex(const std::string& pattern, const std::string& option) {
    auto compiled = compile_regexes({pattern});
    if (compiled->problem().kind == detail::fault::malformed_pattern)
        throw usage_error{"the regex of " + option + " is malformed at offset " +
                          std::to_string(compiled->problem().other) + ": " +
                          std::string(detail::pattern_advice(compiled->problem().detail))};
    return compiled;
}

nesting_tokens::nesting_tokens(const language& source) {
    for (std::size_t named = 0; named < source.named.size(); ++named)
        if (const std::string& pattern = source.named[named]->nesting_pattern; !pattern.empty())
            patterns_[static_cast<int>(named)] = detail::compile_ordered(pattern, &detail::all_of_unicode);
}

std::size_t nesting_tokens::scan(int named, std::string_view text) const {
    const detail::ordered_pattern& pattern = patterns_.at(named);
    return detail::pattern_threads(pattern.code, pattern.sets.ends, pattern.sets.items).longest_match(text);
}

checked_language::checked_language(const language& given, const detail::settings& settings)
    : source(given), all(analysed(given, settings)),
      tokens(std::make_unique<detail::loaded_lexer>(all.as_written.terminals, all.options, &scans)) {}

std::vector<augur::grammar_conflict> checked_language::conflicts() const {
    if (all.conflicts.size() == 0) return {};
    return detail::list_conflicts(all, source.names.data());
}

detail::token_tie checked_language::first_tie() const {
    return detail::run_whole<detail::tie_search>(
        tokens->terminals, detail::run_whole<detail::possible_ties>(tokens->terminals, tokens->machine, all.rules),
        all.rules, all.sets, all.conflicts, all.options.lookahead);
}

bool checked_language::has_dead_terminal() const {
    return detail::run_whole<detail::dead_terminal_search>(all.as_written.terminals, tokens->ranks(), all.rules,
                                                           all.sets)
               .size > 0;
}

std::vector<file_error> checked_language::faults() const {
    std::vector<file_error> found;
    if (!can_scan()) found.push_back(token_fault(*this, tokens->problem(), nullptr));
    int index = 0;
    for (const augur::grammar_conflict& each : conflicts())
        found.push_back({each.message, source.place_of(all.rules.owners[all.conflicts[index++].rule])});
    if (!found.empty() || source.grammar.lexical) return found; // there, `order` ranks all tokens
    const detail::token_tie tie = first_tie();
    if (tie.problem.kind != detail::fault::none) found.push_back(token_fault(*this, tie.problem, &tie.input));
    return found;
}

std::vector<file_error> checked_language::dead_parts() const {
    std::vector<file_error> found;
    if (!can_scan()) return found;
    for (const detail::dead_part& dead : detail::find_dead_parts(all)) {
        // Specifications leave the white space after a keyword to their prose.
        if (dead.longer && source.chosen.skips.empty() &&
            tokens->terminals.is_literal(all.rules.bodies[dead.production][dead.position]))
            continue;
        const std::string message =
            detail::written_by([&](detail::writer& out) { detail::describe_dead_part(out, name, dead); });
        if (std::ranges::find(found, message, &file_error::message) == found.end())
            found.push_back({message, source.place_of(all.rules.owners[all.rules.heads[dead.production]])});
    }
    return found;
}

bool checked_language::is_settled_by(const detail::settings& other) const {
    return !all.defective && detail::check_rules(all.as_written.grammar, all.written_sets, other).conflicts.size() == 0;
}

int checked_language::needed_lookahead() const {
    if (all.defective) return 0;
    const detail::conflict_analyser analyser{all};
    int most = 0;
    for (int index = 0; index < all.conflicts.size(); ++index) {
        if (index > 0 && all.conflicts[index].rule == all.conflicts[index - 1].rule) continue;
        const int tokens_ahead = analyser.least_lookahead(all.conflicts[index]);
        if (tokens_ahead == 0) return 0;
        most = std::max(most, tokens_ahead);
    }
    return most;
}

std::vector<std::string> checked_language::remedies() const {
    std::vector<std::string> found;
    detail::settings other = all.options;
    if (all.conflicts.size() > 0) {
        if (!std::exchange(other.rewrite, true) && is_settled_by(other)) found.emplace_back("--rewrite");
        if (const int tokens_ahead = needed_lookahead(); tokens_ahead != 0)
            found.push_back("--lookahead " + std::to_string(tokens_ahead));
    } else if (!std::exchange(other.contextual, true)) {
        if (const checked_language tried(source, other); tried.faults().empty() && tried.dead_parts().empty())
            found.emplace_back("--contextual");
    }
    return found;
}

} // namespace tool
