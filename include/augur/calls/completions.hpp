// What can come next.
#pragma once

#include <augur/calls/validate.hpp>

namespace augur {

/// The literals that finish the word before a cursor.
template <grammar_type G>
struct word_completion {
    std::size_t offset = 0;   ///< where the word begins
    terminal_set<G> literals; ///< each can stand there, and is longer than the word
};

} // namespace augur

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Gives `invalid` where the text ends, and none of the tokens that only the end would bring.
template <class Definition>
struct open_ended_lexer {
    static constexpr bool partial = false;

    text_lexer<Definition> lexer;
    std::size_t size;

    constexpr lexeme next(const auto&... expected) {
        lexeme token = lexer.next(expected...);
        if (token.offset == size) token.terminal = lexer_tables<Definition>::invalid;
        return token;
    }
};

/// The terminals that can follow `prefix`; none if it begins no sentence.
template <class G>
constexpr typename terminal_set<G>::bits followers(std::string_view prefix) {
    using definition = definition_of<G>;
    using tables = validation_tables<definition>;
    static_assert(!lexer_tables<definition>::steered,
                  "augur: a grammar with counts, or a scan that takes a context, has no completion");
    own_stack<tables> stack;
    machine<tables> parser(stack.symbols, tables::in_place);
    open_ended_lexer<definition> source{text_lexer<definition>(prefix), prefix.size()};
    silent_sink silent;
    first_refusal listener;
    event_ordering<tables, silent_sink, first_refusal> sink(silent, listener);
    parser.start(start_of<G>);
    typename terminal_set<G>::bits found;
    if (parser.template run<true>(source, sink) == halt::rejected && parser.current.offset == prefix.size()) {
        found = twins_of<definition>::as_bases(parser.expected());
        sink.narrow(parser.stack(), found);
    }
    return found;
}

/// Whether a terminal is a literal that begins with `word` and goes on.
template <class Definition>
constexpr bool finishes(int terminal, std::string_view word) {
    constexpr auto caseless = [] {
        const terminal_table terminals = terminals_of<Definition>::get();
        fixed_bits<terminal_count<Definition>> set;
        for (int each = 0; each < terminals.size(); ++each)
            if (terminals.kind(each) == form::caseless) set.add(each);
        return set;
    }();
    const std::string_view text = literals_of<Definition>[terminal];
    for (std::size_t i = 0; i < word.size() && i < text.size(); ++i)
        if (caseless.has(terminal) ? to_lower(text[i]) != to_lower(word[i]) : text[i] != word[i]) return false;
    return word.size() < text.size();
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

namespace augur::inline AUGUR_DETAIL_BUILD {

/// The literals that finish a word begun at the end of `prefix`, among those that can stand there.
template <grammar_type G>
constexpr word_completion<G> word_completions(std::string_view prefix) {
    word_completion<G> result{prefix.size(), {}};
    if constexpr (detail::has_parser<G>) {
        using lexing = detail::lexer_tables<detail::definition_of<G>>;
        while (result.offset > 0 && detail::is_word_byte(prefix[result.offset - 1])) --result.offset;
        // A literal can have a sign before its letters, as in "#include".
        for (std::size_t signs = 0; result.literals.empty() && signs <= detail::smaller<std::size_t>(result.offset, 2);
             ++signs) {
            const std::string_view word = prefix.substr(result.offset - signs);
            if (word.empty()) break;
            const auto allowed = detail::followers<G>(prefix.substr(0, result.offset - signs));
            typename terminal_set<G>::bits found;
            for (int terminal = 0; terminal < lexing::invalid; ++terminal)
                if (allowed.has(terminal) && detail::finishes<detail::definition_of<G>>(terminal, word))
                    found.add(terminal);
            if (found.size() > 0) result = {result.offset - signs, terminal_set<G>(found)};
        }
    }
    return result;
}

/// Exactly the terminals that can follow `prefix`, with `eof` if it is a sentence. If it ends in a word that
/// cannot stand there, the literals that finish that word.
template <grammar_type G>
constexpr terminal_set<G> completions(std::string_view prefix) {
    if constexpr (detail::has_parser<G>) {
        auto found = detail::followers<G>(prefix);
        if constexpr (detail::lexer_tables<detail::definition_of<G>>::shape.newline >= 0)
            if (validate<G>(prefix)) found.add(detail::end_of_input);
        return found.size() > 0 ? terminal_set<G>(found) : word_completions<G>(prefix).literals;
    } else {
        return {};
    }
}

} // namespace augur::inline AUGUR_DETAIL_BUILD
