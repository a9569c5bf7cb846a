// Finds the bracket that is still open at an error.
#pragma once

#include <augur/parser/whole_parse.hpp>

#include <vector>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// A sink that keeps the brackets that are open.
template <class Definition>
struct open_brackets : silent_sink {
    static constexpr std::string_view openers = "([{";
    static constexpr std::string_view closers = ")]}";

    std::vector<deferred<lexeme, Definition>> open;

    [[nodiscard]] char closer() const { return closers[openers.find(open.back().text().back())]; }

    bool shift(const lexeme& token) {
        const std::string_view literal = literals_of<Definition>[token.terminal];
        if (!literal.empty() && !open.empty() && literal.front() == closer()) open.pop_back();
        if (!literal.empty() && openers.find(literal.back()) != std::string_view::npos) open.push_back(token);
        return true;
    }

    /// Reads the tokens before `offset`. Returns false if it cannot tell them.
    AUGUR_DETAIL_COLD bool read(std::string_view text, std::size_t offset) {
        plain_lexer<Definition> lexer(text);
        if constexpr (lexer_tables<Definition>::shape.asks) {
            return false;
        } else if constexpr (lexer_tables<Definition>::takes_expected) {
            using tables = validation_tables<Definition>;
            own_stack<tables> stack;
            machine<tables> parser(stack.room());
            parser.start(start_rule<Definition, typename Definition::start>);
            return parser.run(lexer, *this) == halt::rejected && parser.current.offset == offset;
        } else {
            for (lexeme token = lexer.next(); token.offset < offset && token.terminal != end_of_input;
                 token = lexer.next()) {
                if (token.terminal != lexer_tables<Definition>::invalid) shift(token);
                else if (lexer.trouble != lexical_trouble::no_match) return false;
                else
                    lexer.advance(
                        read_damaged(lexer_tables<Definition>::view(), lexer.root(), token.data, lexer.end()).end);
            }
            return true;
        }
    }
};

/// The innermost bracket that is open at the error, if its closer is expected or the input has ended. Otherwise its
/// size is 0.
template <class Definition>
lexeme unclosed_bracket(const basic_error<Definition>& error, std::string_view text) {
    open_brackets<Definition> brackets;
    if (!brackets.read(text, error.offset) || brackets.open.empty()) return {};
    bool wanted = error.kind == parse_error_kind::unexpected_end;
    for (auto at = error.expected.begin(); at != error.expected.end(); ++at)
        wanted = wanted || at.literal().starts_with(brackets.closer());
    return wanted ? brackets.open.back() : lexeme();
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
