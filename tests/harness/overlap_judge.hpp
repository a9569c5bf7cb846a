// Random grammars over tokens that overlap. The library's lexer and machine are held against Earley's parser with a
// lexer that follows the manual word for word, and matches by std::regex.
#pragma once

#include "toy_parser.hpp"

#include <regex>

namespace testing {

/// One of the six letters of a toy grammar. They are listed as they win at equal length.
struct judged_token {
    enum : unsigned { keyword = 1, soft = 2, word = 4, adjacent = 8 };
    const char* example;
    std::regex pattern; ///< greedy repetition finds the longest match of each
    unsigned flags = 0;
};

/// The length of the match at the start of `text`, or 0.
inline std::size_t match_length(const std::regex& pattern, std::string_view text) {
    std::cmatch found;
    return std::regex_search(text.data(), text.data() + text.size(), found, pattern,
                             std::regex_constants::match_continuous)
               ? static_cast<std::size_t>(found.length())
               : 0;
}

/// For each token, its length at the start of `text` after the rules on words.
inline std::vector<std::size_t> lengths_at(const std::vector<judged_token>& tokens, std::string_view text) {
    std::vector<std::size_t> raw;
    raw.reserve(tokens.size());
    for (const judged_token& token : tokens) raw.push_back(match_length(token.pattern, text));
    std::vector<std::size_t> lengths = raw;
    for (std::size_t word = 0; word < raw.size(); ++word)
        for (std::size_t literal = 0; literal < raw.size() && (tokens[word].flags & judged_token::word) != 0;
             ++literal) {
            if ((tokens[literal].flags & (judged_token::keyword | judged_token::soft)) == 0 || raw[literal] == 0)
                continue;
            if (raw[word] > raw[literal] &&
                match_length(tokens[word].pattern, text.substr(0, raw[literal])) == raw[literal])
                lengths[literal] = 0;
            if (raw[word] == raw[literal] && (tokens[literal].flags & judged_token::keyword) != 0) lengths[word] = 0;
        }
    return lengths;
}

/// Blanks are skipped.
inline verdict judge_text(const bnf& grammar, const std::vector<judged_token>& tokens, std::string_view text) {
    std::string letters;
    bool after_skip = false;
    for (std::size_t at = 0;;) {
        const std::set<char> expected = earley(grammar, letters + '#').run().expected;
        if (at == text.size() && expected.contains('$')) return {true, at, {}, earley(grammar, letters).run().order};
        const std::vector<std::size_t> lengths = lengths_at(tokens, text.substr(at));
        std::size_t longest = 0;
        char winner = 0;
        bool may_skip = expected.contains('$');
        bool adjacent_matches = false;
        for (const char letter : expected) {
            if (letter == '$') continue;
            const auto index = static_cast<std::size_t>(letter - 'a');
            const bool adjacent = (tokens[index].flags & judged_token::adjacent) != 0;
            may_skip = may_skip || !adjacent;
            if (adjacent && after_skip) continue;
            adjacent_matches = adjacent_matches || (adjacent && lengths[index] > 0);
            if (lengths[index] > longest) winner = letter;
            longest = std::max(longest, lengths[index]);
        }
        const std::size_t blanks =
            may_skip && !adjacent_matches ? std::min(text.find_first_not_of(' ', at), text.size()) - at : 0;
        if (blanks == 0 && longest == 0) return {false, at, expected};
        after_skip = blanks > longest;
        if (!after_skip) letters += winner;
        at += std::max(blanks, longest);
    }
}

/// The library's lexer for six tokens, in the numbers of a toy grammar.
template <class Definition>
struct renumbered_lexer : detail::source_defaults {
    const toy_parser* parser;
    detail::text_lexer<Definition> lexer;

    [[nodiscard]] detail::source_place<> place() const { return {lexer.offset()}; }
    [[nodiscard]] std::size_t bytes_read() const { return lexer.bytes_read(); }
    void go_to(const detail::source_place<>& to) { lexer.go_to(to); }

    detail::lexeme next(const toy_lexing<true>::set& expected) {
        typename detail::text_lexer<Definition>::set own;
        for (int terminal = 0; terminal <= letter_count; ++terminal)
            if (expected.has(terminal)) own.add(terminal == 0 ? 0 : parser->letter(terminal) - 'a' + 1);
        detail::lexeme token = lexer.next(own);
        if (token.terminal != 0) token.terminal = parser->terminal(static_cast<char>('a' + token.terminal - 1));
        return token;
    }
};

template <class... Tokens>
using lexer_over =
    detail::definition<augur::seq<Tokens...>, augur::order<Tokens...>, augur::skip<" +">, augur::contextual>;

/// Draws a grammar and some texts. Gives a description of the first disagreement, or nothing. It counts the
/// `grammars` without a conflict, and the texts `accepted`.
template <class Definition, class Dice>
std::string judge_overlaps(Dice& source, const std::vector<judged_token>& tokens, int& grammars, int& accepted) {
    const toy_grammar drawn = random_grammar(source);
    toy_parser parser(drawn, {.rewrite = source.roll(2) == 0, .lookahead = 1 + source.roll(3)});
    if (parser.all.conflicts.size() > 0) return {};
    parser.load();
    ++grammars;
    const bnf plain(drawn);
    for (int turn = 0; turn < 3; ++turn) {
        std::string text;
        for (const char letter : random_input(plain, source, 5))
            (text += source.roll(3) == 0 ? " " : "") += tokens[static_cast<std::size_t>(letter - 'a')].example;
        if (turn == 2) text = dice(source.roll(std::uint64_t{1000})).damage(text, "xyz ");
        const verdict right = judge_text(plain, tokens, text);
        accepted += right.accepted ? 1 : 0;
        if (parser.run<true>(renumbered_lexer<Definition>{{}, &parser, detail::text_lexer<Definition>(text)},
                             text.size()) != right)
            return show(drawn) + "on '" + text + "'";
    }
    return {};
}

template <class Dice>
std::string judge_overlaps(Dice& source, int& grammars, int& accepted) {
    using namespace augur;
    using flag = judged_token;
    static const std::vector<judged_token> plain{{"x", std::regex("x")},
                                                 {"xy", std::regex("xy")},
                                                 {"xx", std::regex("x+")},
                                                 {"yx", std::regex("[xy]+")},
                                                 {"xxxxxxxxxxxz", std::regex("x*z")},
                                                 {"y x", std::regex("[^z]+")}};
    static const std::vector<judged_token> special{
        {"z", std::regex("z"), flag::adjacent}, {"z", std::regex("z")},        {"xy", std::regex("xy"), flag::keyword},
        {"x", std::regex("x"), flag::soft},     {"yy", std::regex("y+(?!x)")}, {"yx", std::regex("[xy]+"), flag::word}};
    if (source.roll(2) == 0)
        return judge_overlaps<
            lexer_over<lit<"x">, lit<"xy">, token<"x+">, token<"[xy]+">, token<"x*z">, token<"[^z]+">>>(
            source, plain, grammars, accepted);
    return judge_overlaps<
        lexer_over<no_skip<lit<"z">>, lit<"z">, lit<"xy">, soft<"x">, token<"y+(?!x)">, word_token<"[xy]+">>>(
        source, special, grammars, accepted);
}

} // namespace testing
