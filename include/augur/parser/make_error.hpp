// Makes an error from the state in which a parse stopped.
#pragma once

#include <augur/errors/error.hpp>
#include <augur/errors/text_diagnosis.hpp>
#include <augur/lexer/lexer.hpp>
#include <augur/parser/event_ordering.hpp>
#include <augur/table/parser_tables.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Definition>
AUGUR_DETAIL_COLD constexpr basic_error<Definition> refusal_error(const refusal& heard, text_window& window) {
    return basic_error<Definition>(error_of(heard, window, Definition::options.value_slots));
}

/// How far a text is looked at again if there are very many errors.
inline constexpr std::size_t hasty_reach = 256;

/// Where no candidate matches, names the token that a lexer without candidates finds.
template <class Definition>
AUGUR_DETAIL_COLD constexpr lexeme name_misplaced(basic_error<Definition>& error, lexeme token, const auto& lexer,
                                                  bool thorough) {
    const chosen_token plain = lexer.look_plainly(token.data, thorough ? ~std::size_t{0} : hasty_reach);
    error_facts& facts = access::facts(error);
    facts.unfinished = facts.unfinished || plain.waits;
    if (lexer.more() && !facts.unfinished) { // any token that is still going on may turn out to have a flaw
        using lexing = lexer_tables<Definition>;
        const stuck_scan stuck = follow_token(automaton_view_of<lexing>, lexer.root(), token.data, lexer.end());
        facts.unfinished = wants_more<lexing>({stuck.state, stuck.at}, lexer.end());
    }
    if (plain.terminal == lexer_tables<Definition>::invalid) return token;
    token.terminal = plain.terminal;
    token.size = error.size = facts.cause.size = static_cast<std::size_t>(plain.scanned.accepted.at - token.data);
    error.kind = parse_error_kind::unexpected_token;
    if (!traits_of<Definition>.at[plain.terminal].skipped && rival_tables<Definition>::distinctive.has(plain.terminal))
        facts.found = plain.terminal;
    note_excerpt(facts, token.text());
    return token;
}

/// Returns whether the error is that of a flawed token which begins with the one before.
template <class Definition>
AUGUR_DETAIL_COLD constexpr bool blame_token_before(basic_error<Definition>& error, const lexeme& token,
                                                    const auto& lexer, text_window& window) {
    const std::size_t start = lexer.start_of_failure_before(token.offset);
    if (start == token.offset) return false;
    if constexpr (lexer_tables<Definition>::contextual) { // there may be a good token, which is no candidate
        const chosen_token plain = lexer.look_plainly(token.data - (token.offset - start), ~std::size_t{0});
        access::facts(error).unfinished = plain.waits;
        if (plain.scanned.accepted.at > token.data) return false;
    }
    if (!finds_flaw_before(automaton_view_of<lexer_tables<Definition>>, error, start, token, lexer.root(), lexer.end(),
                           window))
        return false;
    error.expected = {};
    access::pending(error) = {};
    return true;
}

template <class Definition>
constexpr bool is_unclosed_delimited([[maybe_unused]] const lexeme& token, [[maybe_unused]] const auto& lexer) {
    if constexpr (lexer_tables<Definition>::shape.delimited)
        return lexer.trouble == lexical_trouble::unterminated &&
               begins_longer_opening<Definition>({token.data, static_cast<std::size_t>(lexer.end() - token.data)}, 0,
                                                 lexer.mode(), [](int /*terminal*/) { return true; });
    else return false;
}

/// If `thorough` is false, a good token is not looked at again, which could take long.
template <class Definition, class Lexer>
AUGUR_DETAIL_COLD constexpr void diagnose(basic_error<Definition>& error, lexeme token, const Lexer& lexer,
                                          text_window& window, std::string_view head, bool thorough) {
    using lexing = lexer_tables<Definition>;
    if constexpr (!lexing::bytes) access::facts(error).wide_encoding = wide_encoding_of(head);
    if constexpr (lexing::shape.counts) {
        if (token.terminal == lexing::invalid && lexer.trouble == lexical_trouble::deep_counts)
            return note_limit(error, limit_kind::values, outer_counts<Definition>::most);
        const bool too_large = lexer.trouble == lexical_trouble::count_out_of_range;
        if (token.terminal == lexing::invalid && (too_large || lexer.trouble == lexical_trouble::short_of_count)) {
            error.kind = parse_error_kind::bad_count;
            access::facts(error).limit = too_large ? no_limit : lexer.bytes_left();
            return;
        }
    }
    const bool unmatched = token.terminal == lexing::invalid && lexer.trouble == lexical_trouble::no_match;
    if constexpr (lexing::shape.modes > 1) access::facts(error).mode = static_cast<unsigned char>(lexer.mode());
    if constexpr (lexing::shape.overruns || lexing::ranked)
        if (thorough && (unmatched || token.terminal != lexing::invalid) && token.data != nullptr &&
            blame_token_before(error, token, lexer, window))
            return;
    if constexpr (lexing::contextual)
        if (unmatched) token = name_misplaced(error, token, lexer, thorough);
    if (token.terminal != lexing::invalid || unmatched || is_unclosed_delimited<Definition>(token, lexer)) {
        // After a token that changes the mode, the lexer no longer knows the one that it was scanned in.
        if constexpr (lexing::shape.effects)
            thorough = thorough && traits_of<Definition>.at[token.terminal].effect == mode_change::none;
        if (token.terminal == lexing::invalid || (thorough && token.size > 0))
            diagnose_text(automaton_view_of<lexing>, error, token, lexer.root(), lexer.end(), window);
    } else if (lexing::shape.scanned && lexer.trouble == lexical_trouble::unterminated) {
        error.kind = parse_error_kind::unterminated_token;
        const scan_stop opening = scan_plain<lexing>(lexer.root(), token.data, lexer.end()).accepted;
        error.size = static_cast<std::size_t>(opening.at - token.data);
        access::facts(error).state = opening.state;
        if constexpr (lexing::shape.scanned) access::facts(error).limit = lexer.missing;
        note_excerpt(access::facts(error), {token.data, error.size});
    } else if (lexing::shape.scanned && lexer.trouble == lexical_trouble::ill_formed) {
        const char* const flaw = well_formed_until(token.data, lexer.end());
        error.kind = parse_error_kind::bad_encoding;
        error.size = static_cast<std::size_t>(flaw - token.data);
        note_excerpt(access::facts(error), {token.data, error.size});
        access::facts(error).flaw = short_text<16>({flaw, 1});
        access::facts(error).cause = window.place(token.offset + error.size, 1);
    } else if (lexer.trouble == lexical_trouble::indentation) {
        error.kind = parse_error_kind::bad_indentation;
    } else if (lexer.trouble == lexical_trouble::nesting) {
        note_limit(error, limit_kind::lexical_depth, most_lexical_nesting);
    } else if constexpr (Lexer::partial) {
        note_limit(error, limit_kind::token, lexer.input.longest_token);
    }
}

/// The error of a guard that has failed. Its token is read once more.
template <class Tables, class Source>
AUGUR_DETAIL_COLD constexpr auto guard_error(const auto& failure, Source source, text_window& window,
                                             std::string_view head, bool thorough) {
    source.go_to(failure.before);
    lexeme token = read_among<Tables>(source, failure.expected);
    const bool unfinished = token.terminal > Tables::terminals;
    if (unfinished) token.terminal = Tables::terminals;
    basic_error<typename Tables::definition> error(error_at_token(token, Tables::terminals, window));
    error.expected = basic_terminal_set<typename Tables::definition>(failure.expected);
    if (failure.pending >= Tables::terminals) access::pending(error).add(failure.pending - Tables::terminals);
    if constexpr (scans_own_text<Source>) diagnose(error, token, source, window, head, thorough);
    access::facts(error).unfinished = access::facts(error).unfinished || unfinished;
    return error;
}

/// The error for a machine that stopped with `rejected` or at a limit. `head` is the start of the text.
template <class Tables, class Source>
AUGUR_DETAIL_COLD constexpr auto syntax_error(halt outcome, const machine<Tables>& parser, const Source& source,
                                              auto& events, text_window& window, std::string_view head,
                                              bool thorough = true) {
    using definition = typename Tables::definition;
    if constexpr (Tables::guarded)
        if (outcome == halt::rejected && parser.failed_further())
            return guard_error<Tables>(parser.guards.failure, source, window, head, thorough);
    basic_error<definition> error(error_at_token(parser.current, Tables::terminals, window));
    if constexpr (Tables::guarded)
        if (outcome == halt::overworked) note_limit(error, limit_kind::guards, parser.guards.steps_per_byte);
    if (outcome == halt::too_deep) {
        const bool cramped = parser.room() < Tables::needed && !parser.may_grow();
        note_limit(error, cramped ? limit_kind::stack : limit_kind::depth,
                   cramped ? parser.room() : depth_limit<definition>);
    }
    if (outcome != halt::rejected) return error;
    auto expected = twins_of<definition>::as_bases(parser.expected());
    events.narrow(parser.stack(), expected);
    if constexpr (lexer_tables<definition>::shape.counts) source.as_written(expected);
    error.expected = basic_terminal_set<definition>(expected);
    for (auto stack = parser.stack(); stack.size > 0;) {
        const auto top = static_cast<unsigned>(stack.symbols[--stack.size]);
        if (top >= Tables::first_mark) continue;
        if (top >= Tables::terminals) access::pending(error).add(static_cast<int>(top) - Tables::terminals);
        if (Tables::lookup(top, Tables::terminals).kind != move_kind::pass) break;
    }
    if constexpr (scans_own_text<Source>) diagnose(error, parser.current, source, window, head, thorough);
    return error;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
