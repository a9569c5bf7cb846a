// Turns ANTLR's lexer rules into terminals that lex as those do: the longest match, and then the first rule.
#include "../../analysis/endless_rules.hpp"
#include "joined_tokens.hpp"
#include "token_shapes.hpp"

namespace tool::antlr {

namespace {

/// A literal that ignores the case of more than ASCII is a sequence of sets.
void spell_out_cases(expression& part) {
    if (part.kind != expression::literal || !part.any_case) return;
    expression whole{expression::sequence, part.place};
    bool is_needed = false;
    for (const int code : pattern_writer::codes_of(part.text)) {
        whole.children.push_back(characters_of(range_of(code, code, true, part.place), part.place));
        is_needed = is_needed || (code >= 0x80 && whole.children.back().bounds != std::vector{code, code + 1});
    }
    if (is_needed) part = joined(expression::sequence, part.place, std::move(whole.children));
}

void resolve_complements(expression& part, const text_grammar& lexical) {
    for (expression& child : part.children) resolve_complements(child, lexical);
    if (part.kind != expression::complement) return;
    detail::ints excluded;
    std::string spelling;
    if (!part.children.empty()) {
        expression inner = part.children[0];
        std::erase(inner.children, impossible({}));
        const auto set = inner == impossible({}) ? detail::ints() : pattern_writer(lexical).as_set(inner);
        if (!set) throw file_error{"only single characters and sets can follow ~", part.place};
        excluded = *set;
        if (inner.kind == expression::characters && inner.text.starts_with("[\\"))
            spelling = "[^" + inner.text.substr(1);
    }
    part = characters_of(detail::complement(excluded, detail::last_code_point), part.place, spelling);
}

/// The lexer rules as parts of tokens, without what no text matches.
text_grammar lexical_rules(const std::vector<file_rule>& rules) {
    text_grammar lexical;
    lexical.written_in = notation::antlr;
    for (const file_rule& each : rules) {
        expression& body = lexical.add({each.name, each.place, simplified(each.body), true}).first.body;
        for_each_part(body, spell_out_cases);
    }
    for (rule& each : lexical.rules) {
        for_each_name(each.body, [&](const expression& use) {
            if (use != impossible({}) && !lexical.indices.contains(use.text))
                throw file_error{"no lexer rule is called " + augur::printable(use.text), use.place};
        });
    }
    for (rule& each : lexical.rules) resolve_complements(each.body, lexical);
    return lexical;
}

/// If all that can end a token is skipped, so can its pieces be. Otherwise they are joined.
void join_pieces(std::vector<file_rule>& tokens, const text_grammar& lexical) {
    std::vector<file_rule> joined;
    token_joiner joiner(tokens, lexical);
    std::set<std::string> skipping;
    std::vector<std::string> modes{""};
    const auto reach = [&](const file_rule& token) {
        for (const std::string& entered : token.commands.modes_entered)
            if (std::ranges::find(modes, entered) == modes.end()) modes.push_back(entered);
    };
    for (std::size_t at = 0; at < modes.size(); ++at) {
        const std::string mode = modes[at]; // NOLINT(performance-unnecessary-copy-initialization): `modes` grows
        const std::set<std::string> further = token_joiner::modes_joined_to(tokens, mode);
        const bool skips = std::ranges::all_of(tokens, [&](const file_rule& each) {
            return each.continues || each.commands.is_skipped || !further.contains(each.commands.mode);
        });
        if (skips) skipping.insert(mode);
        const file_rule* piece = nullptr;
        for (const file_rule& each : tokens) {
            if (each.commands.mode == mode && (skips || !each.continues)) reach(each);
            else if (each.commands.mode == mode) piece = &each;
        }
        if (piece == nullptr) continue;
        for (file_rule& each : joiner.tokens_from(mode, piece->place)) reach(joined.emplace_back(std::move(each)));
    }
    for (file_rule& each : tokens) each.commands.is_skipped = each.commands.is_skipped || each.continues;
    std::erase_if(tokens, [&](const file_rule& each) {
        return std::ranges::find(modes, each.commands.mode) == modes.end() ||
               (each.continues && !skipping.contains(each.commands.mode));
    });
    std::ranges::move(joined, std::back_inserter(tokens));
}

/// In augur a literal beats a regex. So one that an earlier rule matches too is made a regex, which has a rank.
void rank_literals(std::vector<file_rule>& tokens, const text_grammar& lexical) {
    std::map<std::string, mode_lexer> lexers;
    std::map<std::pair<std::string, std::string>, std::vector<const expression*>> earlier; // by mode, in lower case
    std::vector<file_rule*> beaten;
    for (file_rule& each : tokens) {
        if (each.body.kind != expression::literal) continue;
        const mode_lexer& lexer =
            lexers.try_emplace(each.commands.mode, tokens, each.commands.mode, lexical, false).first->second;
        std::set<int> states{lexer.root()};
        for (const int code : pattern_writer::codes_of(each.body.text))
            for (const int state : std::exchange(states, {}))
                states.insert({lexer.next(state, code),
                               lexer.next(state, each.body.any_case && detail::is_letter(code) ? code ^ 0x20 : code)});
        std::string lower = each.body.text;
        for (char& letter : lower) letter = static_cast<char>(detail::to_lower(letter));
        auto& alike = earlier[{each.commands.mode, lower}];
        if (std::ranges::any_of(
                states, [&](int state) { return lexer.winner(state) != nullptr && lexer.winner(state) < &each; }) ||
            std::ranges::any_of(alike, [&](const expression* other) { return other->any_case || *other == each.body; }))
            beaten.push_back(&each);
        else alike.push_back(&each.body);
    }
    for (file_rule* each : beaten) each->body = around(expression::token, each->body);
}

/// A token that nests competes only by its `deep_opening`. Gives the name of another that can match as much or more.
std::string deep_rival(const file_rule& nesting, std::vector<file_rule> tokens, const text_grammar& lexical) {
    file_rule& probe = *std::ranges::find(tokens, nesting.name, &file_rule::name);
    const expression any = characters_of(detail::complement({}, detail::last_code_point), probe.place);
    probe.body = {expression::sequence, probe.place, {}, {nesting.deep_opening.value_or(any), repeated(any, 0, -1)}};
    const mode_lexer lexer(tokens, probe.commands.mode, lexical, false);
    const auto is_deep = [&](int state) { return std::ranges::count(lexer.ending_in(state), &probe) > 0; };
    for (int state = 0; state < lexer.machine().dense.endings.size(); ++state)
        for (const file_rule* other : lexer.ending_in(state))
            if (other != &probe && is_deep(state)) return other->name;
    for (const file_rule& other : tokens) {
        if (other.body.kind != expression::literal || other.commands.mode != probe.commands.mode) continue;
        int state = lexer.root();
        for (const int code : pattern_writer::codes_of(other.body.text)) state = lexer.next(state, code);
        if (is_deep(state)) return '\'' + other.body.text + '\'';
    }
    return {};
}

void deepen_openings(std::vector<file_rule>& tokens, token_shaper& shaper, const text_grammar& lexical,
                     options& chosen) {
    std::vector<file_rule> flat;
    std::ranges::copy_if(tokens, std::back_inserter(flat), [](const file_rule& each) { return !each.deep_opening; });
    for (file_rule& each : tokens) {
        if (!each.deep_opening) continue;
        flat.push_back(each);
        const bool has_flat_rival = !deep_rival(each, flat, lexical).empty();
        flat.pop_back();
        if (has_flat_rival) shaper.outlast(each, mode_lexer(flat, each.commands.mode, lexical, true));
    }
    for (const file_rule& each : tokens)
        if (const std::string rival = each.deep_opening ? deep_rival(each, tokens, lexical) : ""; !rival.empty())
            chosen.warnings.push_back({"where this token nests " + std::to_string(each.opening_depth) +
                                           " levels deep, " + augur::printable(rival) +
                                           " can match too, and may win though ANTLR would take the longer match",
                                       each.place});
}

void check_modes(const std::vector<file_rule>& rules) {
    constexpr std::size_t most_modes = 250;
    std::set<std::string> modes{""};
    for (const file_rule& each : rules)
        if (modes.insert(each.commands.mode).second && modes.size() > most_modes)
            throw file_error{"a lexer can have up to " + std::to_string(most_modes) + " modes", each.place};
    for (const file_rule& each : rules)
        for (const std::string& entered : each.commands.modes_entered)
            if (!modes.contains(entered))
                throw file_error{"no mode is called " + augur::printable(entered), each.place};
}

} // namespace

std::map<std::string, std::vector<std::string>> add_tokens(text_grammar& made, const std::vector<file_rule>& rules,
                                                           options& chosen) {
    check_modes(rules);
    const auto lexical = std::make_shared<text_grammar>(lexical_rules(rules));
    const endless_rules endless(*lexical);
    endless.remove_from(*lexical);
    made.lexical = lexical;

    std::vector<file_rule> tokens;
    token_shaper shaper(*lexical);
    for (file_rule each : rules)
        if (!each.is_fragment && endless.finishes({expression::name, {}, each.name}) && shaper.shape(each))
            tokens.push_back(std::move(each));
    deepen_openings(tokens, shaper, *lexical, chosen);
    join_pieces(tokens, *lexical);
    rank_literals(tokens, *lexical);

    std::map<std::string, std::vector<std::string>> by_type;
    std::map<std::string, int> counts;
    for (const file_rule& each : tokens) counts[each.type] += each.commands.is_skipped ? 0 : 1;
    pattern_writer patterns(*lexical);
    std::map<std::pair<std::string, std::string>, int> alike; // by mode and regex
    for (file_rule& each : tokens) {
        // The name of a type is left to its only token, or else to the rule that chooses among them.
        const bool is_only = !each.commands.is_skipped && counts[each.type] == 1;
        if (is_only) each.name = each.type;
        else if (counts[each.name] > 0) each.name += " itself";
        while (made.indices.contains(each.name)) each.name += '_';
        if (each.body.kind != expression::literal)
            each.parentheses = alike[{each.commands.mode, patterns.whole(each.body)}]++;
        if (!each.commands.is_skipped) by_type[each.type].push_back(each.name);
        made.ranked.push_back({expression::name, each.place, each.name});
        made.add(std::move(each));
    }
    return by_type;
}

} // namespace tool::antlr
