// What can come next.
#pragma once

#include <augur/calls/completer.hpp>

namespace augur {

/// The literals that finish the word before a cursor.
template <grammar_type G>
struct word_completion {
    std::size_t offset = 0;   ///< where the word begins
    terminal_set<G> literals; ///< each can stand there, and is longer than the word
};

} // namespace augur

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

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

template <class G, class Context>
AUGUR_DETAIL_COLD constexpr word_completion<G> finish_word(completer<G, Context>& finder, std::string_view prefix) {
    word_completion<G> result{prefix.size(), {}};
    while (result.offset > 0 && is_word_byte(prefix[result.offset - 1])) --result.offset;
    // A literal can have a sign before its letters, as in "#include".
    for (std::size_t signs = 0; result.literals.empty() && signs <= smaller<std::size_t>(result.offset, 2); ++signs) {
        const std::string_view word = prefix.substr(result.offset - signs);
        if (word.empty()) break;
        const auto allowed = finder.followers(prefix.substr(0, result.offset - signs));
        typename terminal_set<G>::bits found;
        for (int terminal = 0; terminal < lexer_tables<definition_of<G>>::invalid; ++terminal)
            if (allowed.has(terminal) && finishes<definition_of<G>>(terminal, word)) found.add(terminal);
        if (found.size() > 0) result = {result.offset - signs, terminal_set<G>(found)};
    }
    return result;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

namespace augur::inline AUGUR_DETAIL_BUILD {

/// The literals that finish a word begun at the end of `prefix`, among those that can stand there. It runs the actions
/// that take `context`, up to that word.
template <grammar_type G, detail::context_for<G> Context = detail::no_context>
constexpr word_completion<G> word_completions(std::string_view prefix, Context&& context = {}) {
    if constexpr (detail::has_effects<G, std::remove_reference_t<Context>>) {
        detail::completer<G, std::remove_reference_t<Context>> finder(context);
        return detail::finish_word(finder, prefix);
    } else {
        return {prefix.size(), {}};
    }
}

/// Exactly the terminals that can follow `prefix`, with `eof` if it is a sentence. If it ends in a word that
/// cannot stand there, the literals that finish that word. It runs the actions that take `context`.
template <grammar_type G, detail::context_for<G> Context = detail::no_context>
constexpr terminal_set<G> completions(std::string_view prefix, Context&& context = {}) {
    if constexpr (detail::has_effects<G, std::remove_reference_t<Context>>) {
        detail::completer<G, std::remove_reference_t<Context>> finder(context);
        auto found = finder.followers(prefix);
        constexpr const detail::lexer_shape& shape = detail::lexer_tables<detail::definition_of<G>>::shape;
        if constexpr (shape.newline >= 0 || shape.rereads || shape.adjacent_end >= 0) {
            found.erase(detail::end_of_input);
            if (finder.is_sentence(prefix)) found.add(detail::end_of_input);
        }
        return found.size() > 0 ? terminal_set<G>(found) : detail::finish_word(finder, prefix).literals;
    } else {
        return {};
    }
}

} // namespace augur::inline AUGUR_DETAIL_BUILD
