// Makes an error from the state in which a parse stopped.
#pragma once

#include <augur/errors/error.hpp>
#include <augur/errors/text_diagnosis.hpp>
#include <augur/lexer/damaged_tokens.hpp>
#include <augur/lexer/lexer.hpp>
#include <augur/parser/event_ordering.hpp>
#include <augur/table/parser_tables.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Definition>
AUGUR_DETAIL_COLD constexpr basic_error<Definition> refusal_error(const refusal& heard, text_window& window) {
    basic_error<Definition> error(error_of(heard, window, Definition::options.value_slots));
    if constexpr (Definition::options.tree_depth > 0)
        if (heard.kind == parse_error_kind::too_deep && heard.reason.message() == tree_too_deep)
            note_limit(error, limit_kind::tree, Definition::options.tree_depth);
    return error;
}

/// The text around an error.
struct error_scene {
    text_window& window;
    std::string_view head; ///< the start of the whole text
    bool thorough = true;  ///< whether a good token is looked at again, which could take long
};

/// Where no candidate matches, names the token that a lexer without candidates finds.
template <class Lexer>
AUGUR_DETAIL_COLD constexpr lexeme name_misplaced(error_core& error, lexeme token, const Lexer& lexer, bool thorough) {
    const auto& tables = lexer.tables;
    const chosen_token plain = lexer.look_plainly(token.data, thorough ? ~std::size_t{0} : brief_reach);
    error_facts& facts = access::facts(error);
    facts.unfinished = facts.unfinished || plain.waits;
    if constexpr (Lexer::partial) {
        if (lexer.more() && !facts.unfinished) { // any token that is still going on may turn out to have a flaw
            const stuck_scan stuck = follow_token(tables.view(), lexer.root(), token.data, lexer.end());
            facts.unfinished = wants_more<decltype(lexer.tables)>({stuck.state, stuck.at}, lexer.end());
        }
    }
    if (plain.terminal == tables.invalid) return token;
    token.terminal = plain.terminal;
    token.size = error.size = facts.cause.size = static_cast<std::size_t>(plain.scanned.accepted.at - token.data);
    error.kind = parse_error_kind::unexpected_token;
    if (!tables.traits.at[plain.terminal].skipped && tables.rivals().distinctive.has(plain.terminal))
        facts.found = plain.terminal;
    note_excerpt(facts, token.text());
    return token;
}

/// Returns whether the error is that of a flawed token which begins with the one before.
template <class Lexer>
AUGUR_DETAIL_COLD constexpr bool blame_token_before(error_core& error, const lexeme& token, const Lexer& lexer,
                                                    text_window& window) {
    const std::size_t start = lexer.start_of_failure_before(token.offset);
    if (start == token.offset) return false;
    if constexpr (decltype(lexer.tables)::ranks_matches) {
        if (lexer.tables.contextual) { // there may be a good token, which is no candidate
            const chosen_token plain = lexer.look_plainly(token.data - (token.offset - start), ~std::size_t{0});
            access::facts(error).unfinished = plain.waits;
            if (plain.scanned.accepted.at > token.data) return false;
        }
    }
    return finds_flaw_before(lexer.tables.view(), error, start, token, lexer.root(), lexer.end(), window);
}

/// Explains a count that the text does not back. Returns false if the lexer had other trouble.
AUGUR_DETAIL_COLD constexpr bool diagnose_count(error_core& error, const auto& lexer) {
    const bool too_large = lexer.trouble == lexical_trouble::count_out_of_range;
    if (lexer.trouble == lexical_trouble::deep_counts) {
        note_limit(error, limit_kind::values, lexer.outer.most);
    } else if (too_large || lexer.trouble == lexical_trouble::short_of_count) {
        error.kind = parse_error_kind::bad_count;
        access::facts(error).limit = too_large ? no_limit : lexer.bytes_left();
    }
    return error.kind != parse_error_kind::no_token;
}

/// Explains why a `scan` gave no token.
template <class Lexer>
AUGUR_DETAIL_COLD constexpr void diagnose_scan(error_core& error, const lexeme& token, const Lexer& lexer,
                                               text_window& window) {
    error_facts& facts = access::facts(error);
    if (lexer.trouble == lexical_trouble::unterminated) {
        const scan_stop opening = scan_plain(lexer.tables, lexer.root(), token.data, lexer.end()).accepted;
        error.kind = parse_error_kind::unterminated_token;
        error.size = static_cast<std::size_t>(opening.at - token.data);
        facts.state = opening.state;
        facts.limit = lexer.missing;
    } else {
        const char* const flaw = well_formed_until(token.data, lexer.end());
        error.kind = parse_error_kind::bad_encoding;
        error.size = static_cast<std::size_t>(flaw - token.data);
        facts.flaw = short_text<16>({flaw, 1});
        facts.cause = window.place(token.offset + error.size, 1);
    }
    note_excerpt(facts, {token.data, error.size});
}

/// Looks at the text of an error, to say what is wrong with it. Returns false if the error turns out to lie in the
/// token before, where the parser expected other terminals.
template <class Lexer>
AUGUR_DETAIL_COLD constexpr bool diagnose(error_core& error, lexeme token, const Lexer& lexer, error_scene scene) {
    const auto& tables = lexer.tables;
    constexpr lexer_shape features = decltype(lexer.tables)::features;
    constexpr bool ranks_matches = decltype(lexer.tables)::ranks_matches;
    if (!tables.bytes) access::facts(error).wide_encoding = wide_encoding_of(scene.head);
    if constexpr (decltype(lexer.tables)::has_keywords) note_word_before(error, scene.window);
    if constexpr (features.counts)
        if (token.terminal == tables.invalid && diagnose_count(error, lexer)) return true;
    const bool unmatched = token.terminal == tables.invalid && lexer.trouble == lexical_trouble::no_match;
    if constexpr (features.modes > 1) access::facts(error).mode = static_cast<unsigned char>(lexer.mode());
    if constexpr (features.overruns || ranks_matches)
        if (scene.thorough && (unmatched || token.terminal != tables.invalid) && token.data != nullptr &&
            blame_token_before(error, token, lexer, scene.window))
            return false;
    if constexpr (ranks_matches)
        if (tables.contextual && unmatched) token = name_misplaced(error, token, lexer, scene.thorough);
    if (token.terminal != tables.invalid || unmatched || lexer.is_at_unclosed_delimited(token.data)) {
        // After a token that changes the mode, the lexer no longer knows the one that it was scanned in.
        if constexpr (features.effects)
            scene.thorough = scene.thorough && tables.traits.at[token.terminal].effect == mode_change::none;
        if (token.terminal == tables.invalid || (scene.thorough && token.size > 0))
            diagnose_text(tables.view(), error, token, lexer.root(), lexer.end(), scene.window);
    } else if (lexer.trouble == lexical_trouble::unterminated || lexer.trouble == lexical_trouble::ill_formed) {
        if constexpr (features.scanned) diagnose_scan(error, token, lexer, scene.window);
    } else if (lexer.trouble == lexical_trouble::indentation) {
        error.kind = parse_error_kind::bad_indentation;
    } else if (lexer.trouble == lexical_trouble::nesting) {
        note_limit(error, limit_kind::lexical_depth, most_lexical_nesting);
    } else if constexpr (Lexer::partial) {
        note_limit(error, limit_kind::token, lexer.input.longest_token);
    }
    return true;
}

/// An error with what the parser expected there: terminals, and the rules that it could have gone on with.
template <class Tables>
struct found_error : error_core {
    typename Tables::terminal_bits expected{};
    typename Tables::rule_bits pending{};
};

/// The error of a guard that has failed. Its token is read once more.
template <class Tables, class Source>
AUGUR_DETAIL_COLD constexpr found_error<Tables> guard_error(const Tables& tables, const auto& failure, Source source,
                                                            error_scene scene) {
    source.go_to(failure.before);
    lexeme token = read_softly(tables, source, failure.expected);
    const bool unfinished = token.terminal > tables.terminals;
    if (unfinished) token.terminal = tables.terminals;
    found_error<Tables> error{error_at_token(token, tables.terminals, scene.window), failure.expected};
    if (failure.pending >= tables.terminals) error.pending.add(failure.pending - tables.terminals);
    if constexpr (Source::scans_text)
        if (!diagnose(error, token, source, scene)) error = {static_cast<const error_core&>(error)};
    access::facts(error).unfinished = access::facts(error).unfinished || unfinished;
    return error;
}

/// The error for a machine that stopped with `rejected` or at a limit. `stack` is the one before its current token.
template <class Tables, class Source>
AUGUR_DETAIL_UNLESS_DEBUG(AUGUR_DETAIL_COLD)
constexpr found_error<Tables> syntax_error(halt outcome, const machine<Tables>& parser, stack_view_for<Tables> stack,
                                           const Source& source, const auto& events, error_scene scene) {
    const Tables& tables = parser.tables();
    if constexpr (Tables::guarded)
        if (outcome == halt::rejected && parser.failed_further())
            return guard_error(tables, parser.guards.failure, source, scene);
    found_error<Tables> error{error_at_token(parser.current, tables.terminals, scene.window)};
    if constexpr (Tables::guarded)
        if (outcome == halt::overworked) note_limit(error, limit_kind::guards, parser.guards.steps_per_byte);
    if (outcome == halt::overworked && parser.has_searched_too_long())
        note_limit(error, limit_kind::lookahead, search_steps_per_byte);
    if (outcome == halt::too_deep) {
        const bool too_small = parser.room().most < Tables::needed;
        note_limit(error, too_small ? limit_kind::stack : limit_kind::depth,
                   too_small ? parser.room().most : Tables::most_levels);
    }
    if (outcome != halt::rejected) return error;
    error.expected = tables.lexing().twins().as_bases(parser.expected(stack));
    events.narrow(stack, error.expected);
    if constexpr (decltype(tables.lexing())::features.counts) source.as_written(error.expected);
    add_pending_rules(tables.view(), stack, error.pending.words);
    if constexpr (Source::scans_text)
        if (!diagnose(error, parser.current, source, scene)) error = {static_cast<const error_core&>(error)};
    return error;
}

/// The error as users get it.
template <class Tables>
constexpr basic_error<typename Tables::definition> for_users(const found_error<Tables>& found) {
    basic_error<typename Tables::definition> error(found);
    error.expected = basic_terminal_set<typename Tables::definition>(found.expected);
    access::pending(error) = found.pending;
    return error;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
