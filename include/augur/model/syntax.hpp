// A grammar's notation as plain data: what the walk over the types leaves for the algorithms.
#pragma once

#include <augur/support/buffer.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The largest grammar, which keeps every stage within the compilers' default limits.
struct grammar_limits {
    static constexpr int named_types = 1200;
    static constexpr int items = 12'000;
    static constexpr int terminals = 1000;
    static constexpr int rules = 2500;       ///< named rules and nested choices, options and loops
    static constexpr int set_words = 32'000; ///< rules times terminals, over 32
};

/// The kinds of notation.
struct form {
    enum : int {
        // Terminals.
        end,
        literal,
        caseless,
        pattern,
        scanned,
        external,
        newline,
        indent,
        dedent,
        // What changes a terminal.
        soft,
        word,
        glued,
        in_mode,
        push_mode,
        pop_mode,
        skipped,
        // Expressions.
        named,
        sequence,
        choice,
        option,
        star,
        plus,
        list,
        greedy,
        mistake,
        operators,
        // Levels of operators.
        left,
        right,
        nonassoc,
        prefix,
        postfix,
        // Options that mention symbols.
        start,
        order,
        joins_lines,
        // Faults.
        undefined,
        foreign,
    };
};

/// One piece of notation. An expression is its own item followed by those of its children.
struct syntax_item {
    int kind = form::sequence;
    int children = 0;
    int value = 0; ///< the index of a named type or a mode, an external token's kind, or the size of an opening
    const char* text = "";
    int size = 0;
};

/// What a named type offers beside its form.
struct named_item {
    slice<syntax_item> body;
    bool folds = false;
};

struct settings {
    bool rewrite = false;
    bool bytes = false;
    int lookahead = 1;
    bool contextual = false;
};

struct syntax {
    slice<named_item> named;
    slice<syntax_item> roots; ///< a sequence of the start rules and the options that mention symbols
    settings options;
    bool oversized = false; ///< there were too many named types to list them
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
