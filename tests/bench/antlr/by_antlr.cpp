// `LEXER`, `PARSER` and `START` name what ANTLR has generated.
#include "contestants.hpp"

#if defined(PARSER)
bool tree_by_antlr(const std::string& text) {
    antlr4::ANTLRInputStream input(text);
    LEXER lexer(&input);
    antlr4::CommonTokenStream tokens(&lexer);
    PARSER parser(&tokens);
    return parser.START() != nullptr && parser.getNumberOfSyntaxErrors() == 0;
}
#endif
