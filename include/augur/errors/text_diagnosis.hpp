// Places an error, and tells what is wrong with the text there. Nothing here depends on the types of a grammar.
#pragma once

#include <augur/errors/error_facts.hpp>
#include <augur/lexer/damaged_tokens.hpp>
#include <augur/lexer/lexeme.hpp>
#include <augur/lexer/position.hpp>
#include <augur/model/flat_grammar.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Keeps the start of `text`, up to the end of its first line.
AUGUR_DETAIL_COLD constexpr void note_excerpt(error_facts& facts, std::string_view text) {
    std::size_t size = 0;
    while (size < text.size() && size <= error_facts::longest_excerpt &&
           (size == 0 || (text[size] != '\n' && text[size] != '\r')))
        ++size;
    facts.text = short_text<rejection::max_size>(short_text<error_facts::longest_excerpt>({text.data(), size}).view());
}

AUGUR_DETAIL_COLD constexpr error_core error_at(parse_error_kind kind, const text_place& place) {
    error_core error;
    error.offset = place.offset;
    error.line = place.line;
    error.column = place.column;
    error.size = place.size;
    error.kind = kind;
    access::facts(error).cause = place;
    return error;
}

/// The error at a token, before it is known what else could have come. `invalid` is the code of text that is no token.
AUGUR_DETAIL_COLD constexpr error_core error_at_token(const lexeme& token, int invalid, text_window& window) {
    error_core error = error_at(token.terminal == end_of_input ? parse_error_kind::unexpected_end
                                : token.terminal == invalid    ? parse_error_kind::no_token
                                                               : parse_error_kind::unexpected_token,
                                window.place(token.offset, token.size));
    access::facts(error).found = token.terminal;
    note_excerpt(access::facts(error), token.text());
    return error;
}

/// How much of the text before an error is looked at. A stream keeps that much.
inline constexpr std::size_t look_back = 64;

AUGUR_DETAIL_COLD constexpr void note_word_before(error_core& error, const text_window& window) {
    const std::size_t from = larger(error.offset, window.start() + look_back) - look_back;
    const std::string_view text = window.rest(from);
    std::size_t end = smaller(text.size(), larger(error.offset, from) - from);
    while (end > 0 && byte_at(text.data() + end - 1) <= ' ') --end;
    std::size_t begin = end;
    while (begin > 0 && is_word_byte(text[begin - 1])) --begin;
    if (end - begin < 24 && (begin > 0 || error.offset < look_back))
        access::facts(error).word_before = short_text<24>({text.data() + begin, end - begin});
}

/// An error that has only words.
AUGUR_DETAIL_COLD constexpr error_core error_saying(std::string_view words) {
    error_core error = error_at(parse_error_kind::rejected, {});
    access::facts(error).text = short_text<rejection::max_size>(words);
    return error;
}

constexpr void note_limit(error_core& error, limit_kind exceeded, std::size_t limit) {
    error.kind = exceeded <= limit_kind::values ? parse_error_kind::too_deep : parse_error_kind::too_long;
    access::facts(error).exceeded = exceeded;
    access::facts(error).limit = limit;
}

/// `value_slots` is the limit that a sink may have gone past.
AUGUR_DETAIL_COLD constexpr error_core error_of(const refusal& heard, text_window& window, std::size_t value_slots) {
    error_core error =
        error_at(heard.kind, heard.place.line != 0 ? heard.place : window.place(heard.place.offset, heard.place.size));
    access::facts(error).text = short_text<rejection::max_size>(heard.reason.message());
    if (heard.kind == parse_error_kind::too_deep) note_limit(error, limit_kind::values, value_slots);
    return error;
}

/// Looks at the text again, up to `end`, to tell a flawed token from a stray character. A good token can be
/// the start of a flawed one too, as `/` is of an unclosed `/*`.
AUGUR_DETAIL_COLD constexpr void diagnose_text(const automaton_view& lexing, error_core& error, const lexeme& token,
                                               int root, const char* end, text_window& window) {
    using kind = parse_error_kind;
    error_facts& facts = access::facts(error);
    const stuck_scan stuck = follow_token(lexing, root, token.data, end);
    const bool invalid = token.terminal == lexing.invalid;
    const auto length = static_cast<std::size_t>(stuck.at - token.data);
    if (!invalid && (length <= token.size || stuck.loop == 0 || (stuck.at != end && !stuck.ill_formed))) return;
    if (stuck.loop != 0 && !stuck.ill_formed && lexing.accepts(stuck.state) != lexing.invalid) return; // it is whole
    const char* flaw = stuck.at;
    const char* const after = stuck.at == end ? end : stuck.at + lexing.classify(stuck.at, end).size;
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

/// The token before an error may be only the start of a flawed one, as `""` is of an unclosed `"""`. Returns whether
/// the one at `start` is, and reaches beyond `token`. If so, `error` becomes that of its flaw.
AUGUR_DETAIL_COLD constexpr bool finds_flaw_before(const automaton_view& lexing, error_core& error, std::size_t start,
                                                   const lexeme& token, int root, const char* end,
                                                   text_window& window) {
    const lexeme before{lexing.invalid, start, token.data - (token.offset - start)};
    if (is_word_byte(*before.data)) return false;
    error_core earlier = error_at(parse_error_kind::no_token, window.place(start, 0));
    diagnose_text(lexing, earlier, before, root, end, window);
    if (earlier.kind == parse_error_kind::no_token || start + earlier.size <= token.offset) return false;
    access::facts(earlier).unfinished = access::facts(error).unfinished;
    access::facts(earlier).wide_encoding = access::facts(error).wide_encoding;
    error = earlier;
    return true;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
