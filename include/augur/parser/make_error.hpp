// Makes an error from the state in which a parse stopped.
#pragma once

#include <augur/errors/error.hpp>
#include <augur/lexer/lexer.hpp>
#include <augur/parser/event_ordering.hpp>
#include <augur/table/parser_tables.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Definition>
constexpr basic_error<Definition> error_at(parse_error_kind kind, const text_place& place) {
    basic_error<Definition> error;
    error.offset = place.offset;
    error.line = place.line;
    error.column = place.column;
    error.size = place.size;
    error.kind = kind;
    access::facts(error).cause = place;
    return error;
}

template <class Definition>
constexpr void note_limit(basic_error<Definition>& error, limit_kind exceeded, std::size_t limit) {
    error.kind = exceeded <= limit_kind::values ? parse_error_kind::too_deep : parse_error_kind::too_long;
    access::facts(error).exceeded = exceeded;
    access::facts(error).limit = limit;
}

template <class Definition>
AUGUR_DETAIL_COLD constexpr basic_error<Definition> refusal_error(const refusal& heard, text_window& window) {
    auto error = error_at<Definition>(
        heard.kind, heard.place.line != 0 ? heard.place : window.place(heard.place.offset, heard.place.size));
    access::facts(error).text = short_text<rejection::max_size>(heard.reason.message());
    if (heard.kind == parse_error_kind::too_deep)
        note_limit(error, limit_kind::values, Definition::options.value_slots);
    return error;
}

/// `invalid` is the code of text that is no token.
constexpr parse_error_kind surprise_kind(const lexeme& token, int invalid) {
    if (token.terminal == end_of_input) return parse_error_kind::unexpected_end;
    return token.terminal == invalid ? parse_error_kind::no_token : parse_error_kind::unexpected_token;
}

/// Keeps the start of `text`, up to the end of its first line.
AUGUR_DETAIL_COLD constexpr void note_excerpt(error_facts& facts, std::string_view text) {
    std::size_t size = 0;
    while (size < text.size() && size <= error_facts::longest_excerpt &&
           (size == 0 || (text[size] != '\n' && text[size] != '\r')))
        ++size;
    facts.text = short_text<rejection::max_size>(short_text<error_facts::longest_excerpt>({text.data(), size}).view());
}

/// Looks at the text again, up to `end`, to tell a flawed token from a stray character. A good token can be
/// the start of a flawed one too, as `/` is of an unclosed `/*`.
template <class Definition>
AUGUR_DETAIL_COLD constexpr void diagnose_text(basic_error<Definition>& error, const lexeme& token, int root,
                                               const char* end, text_window& window) {
    using lexing = lexer_tables<Definition>;
    using kind = parse_error_kind;
    error_facts& facts = access::facts(error);
    const stuck_scan stuck = follow_token<lexing>(root, token.data, end);
    const bool invalid = token.terminal == lexing::invalid;
    const auto length = static_cast<std::size_t>(stuck.at - token.data);
    if (!invalid && (length <= token.size || stuck.loop == 0 || (stuck.at != end && !stuck.ill_formed))) return;
    const char* flaw = stuck.at;
    const char* const after = stuck.at == end ? end : stuck.at + lexing::classify(stuck.at, end).size;
    const char* shown = stuck.at;
    if (stuck.ill_formed) {
        error.kind = kind::bad_encoding;
    } else if (stuck.escaped) {
        error.kind = kind::bad_escape;
        flaw = stuck.escape;
    } else if (stuck.loop != 0 && (stuck.at == end || *stuck.at == '\n' || *stuck.at == '\r')) {
        error.kind = kind::unterminated_token;
        flaw = token.data;
    } else if (stuck.loop == 0) { // show the whole word, for a suggestion
        flaw = token.data;
        shown = length == 0 ? after : stuck.at;
        while (shown != end && is_word_byte(shown[-1]) && is_word_byte(*shown) && shown - flaw < 64) ++shown;
    }
    error.size = static_cast<std::size_t>(shown - token.data);
    note_excerpt(facts, {token.data, error.size});
    facts.state = stuck.loop != 0 ? stuck.state : 0;
    facts.flaw = short_text<16>({flaw, static_cast<std::size_t>(after - flaw)});
    facts.cause = window.place(token.offset + static_cast<std::size_t>(flaw - token.data),
                               static_cast<std::size_t>((flaw == token.data ? shown : after) - flaw));
}

/// How far a text is looked at again if there are very many errors.
inline constexpr std::size_t hasty_reach = 256;

/// Where no candidate matches, names the token that a lexer without candidates finds.
template <class Definition>
constexpr lexeme name_misplaced(basic_error<Definition>& error, lexeme token, const auto& lexer, bool thorough) {
    const chosen_token plain = lexer.look_plainly(token.data, thorough ? ~std::size_t{0} : hasty_reach);
    error_facts& facts = access::facts(error);
    facts.unfinished = facts.unfinished || plain.waits;
    if (plain.terminal == lexer_tables<Definition>::invalid) return token;
    token.terminal = plain.terminal;
    token.size = error.size = facts.cause.size = static_cast<std::size_t>(plain.scanned.accepted.at - token.data);
    error.kind = parse_error_kind::unexpected_token;
    if (!traits_of<Definition>.at[plain.terminal].skipped) facts.found = plain.terminal;
    note_excerpt(facts, token.text());
    return token;
}

/// The token before may be only the start of a flawed one, as `""` is of an unclosed `"""`. Then the error is that
/// one's.
template <class Definition>
constexpr bool blame_token_before(basic_error<Definition>& error, const lexeme& token, const auto& lexer,
                                  text_window& window) {
    const std::size_t start = lexer.start_of_failure_before(token.offset);
    if (start == token.offset) return false;
    const lexeme before{lexer_tables<Definition>::invalid, start, token.data - (token.offset - start)};
    if (is_word_byte(*before.data)) return false;
    if constexpr (lexer_tables<Definition>::contextual) { // there may be a good token, which is no candidate
        const chosen_token plain = lexer.look_plainly(before.data, ~std::size_t{0});
        access::facts(error).unfinished = plain.waits;
        if (plain.scanned.accepted.at > token.data) return false;
    }
    auto earlier = error_at<Definition>(parse_error_kind::no_token, window.place(start, 0));
    diagnose_text(earlier, before, lexer.root(), lexer.end(), window);
    const bool flawed = earlier.kind != parse_error_kind::no_token && start + earlier.size > token.offset;
    access::facts(earlier).unfinished = access::facts(error).unfinished;
    if (flawed) error = earlier;
    return flawed;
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
constexpr void diagnose(basic_error<Definition>& error, lexeme token, const Lexer& lexer, text_window& window,
                        bool thorough) {
    using lexing = lexer_tables<Definition>;
    if constexpr (lexing::shape.counts) {
        if (token.terminal == lexing::invalid && lexer.trouble == lexical_trouble::deep_counts)
            return note_limit(error, limit_kind::values, Lexer::most_open);
        if (token.terminal == lexing::invalid && lexer.trouble == lexical_trouble::short_of_count) {
            error.kind = parse_error_kind::bad_count;
            access::facts(error).limit = lexer.bytes_left();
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
            diagnose_text(error, token, lexer.root(), lexer.end(), window);
    } else if (lexing::shape.scanned && lexer.trouble == lexical_trouble::unterminated) {
        error.kind = parse_error_kind::unterminated_token;
        const scan_stop opening = scan_plain<lexing>(lexer.root(), token.data, lexer.end()).accepted;
        error.size = static_cast<std::size_t>(opening.at - token.data);
        access::facts(error).state = opening.state;
        note_excerpt(access::facts(error), {token.data, error.size});
    } else if (lexer.trouble == lexical_trouble::indentation) {
        error.kind = parse_error_kind::bad_indentation;
    } else if (lexer.trouble == lexical_trouble::nesting) {
        note_limit(error, limit_kind::lexical_depth, most_lexical_nesting);
    } else if constexpr (Lexer::partial) {
        note_limit(error, limit_kind::token, lexer.input.longest_token);
    }
}

/// The error for a machine that stopped with `rejected` or `too_deep`. `head` is the start of the text.
template <class Tables, class Source>
AUGUR_DETAIL_COLD constexpr auto syntax_error(halt outcome, const machine<Tables>& parser, const Source& source,
                                              auto& events, text_window& window, std::string_view head,
                                              bool thorough = true) {
    using definition = typename Tables::definition;
    const lexeme& token = parser.current;
    auto error = error_at<definition>(surprise_kind(token, Tables::terminals), window.place(token.offset, token.size));
    error_facts& facts = access::facts(error);
    facts.found = token.terminal;
    note_excerpt(facts, token.text());
    if (outcome == halt::too_deep) {
        const bool cramped = parser.room() < Tables::needed && !parser.may_grow();
        note_limit(error, cramped ? limit_kind::stack : limit_kind::depth,
                   cramped ? parser.room() : depth_limit<definition>);
        return error;
    }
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
    if constexpr (requires { source.trouble; }) {
        diagnose(error, token, source, window, thorough);
        if (!definition::options.grammar.bytes) facts.wide_encoding = wide_encoding_of(head);
    }
    return error;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
