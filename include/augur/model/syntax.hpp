// A grammar's notation as plain data: what the walk over the types leaves for the algorithms.
#pragma once

#include <augur/model/unicode_tables.hpp>
#include <augur/support/buffer.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The largest grammar, which keeps every stage within the compilers' default limits.
struct grammar_limits {
    static constexpr int named_types = 1200;
    static constexpr int items = 12'000;
    static constexpr int terminals = 1000;
    static constexpr int rules = 2500;       ///< named rules and nested choices, options and loops
    static constexpr int set_words = 32'000; ///< rules times terminals, over 32
    /// A grammar that is loaded at run time may have this many times as much, but only twice the terminals.
    static constexpr int loaded_scale = 16;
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
        cue,   ///< given by a count, and not by the text
        guard, ///< stands for an `ahead`, and is passed if that holds
        // What changes a terminal.
        soft,
        word,
        adjacent,
        in_mode,
        push_mode,
        pop_mode,
        skipped,
        // Expressions.
        named,
        sequence,
        choice,
        option,
        flag,
        text,
        count,
        constant,
        captured, ///< `with_text`
        array,    ///< `repeat_n`; its child is a `repeat`
        any_order,
        gathered, ///< the parts of an `any_order` that have come so far
        star,
        plus,
        list,
        trailing,
        repeat,
        greedy,
        mistake,
        ahead,
        operators,
        // Levels of operators.
        left,
        right,
        nonassoc,
        prefix,
        postfix,
        no_operand,
        // Options that mention symbols.
        start,
        full_lookahead,
        order,
        joins_lines,
        // Faults.
        undefined,
        foreign,
    };
};

/// A count steers the parser by terminals that the lexer makes up. So the table stays LL(1):
///
///   counted_list<C, X>   C list (item X)* done
///   counted_bytes<C>     C bytes
///   within_bytes<C, X>   C enter X leave
struct cue {
    enum : int { list, bytes, enter, item, done, leave, kinds };

    /// Whether it comes right after a count. Each count has such a terminal of its own.
    AUGUR_DETAIL_INLINE static constexpr bool opens(int kind) { return kind <= enter; }
};

/// The kinds of guard: the value of an `ahead` item.
struct guard_kind {
    enum : int { if_ahead, unless_ahead, try_first, kinds };

    static constexpr const char* names[] = {"if_ahead", "unless_ahead", "try_first"};
};

/// The name that users write for an expression or a level.
constexpr const char* notation_name(int kind) {
    constexpr const char* names[] = {
        "seq",      "alt",       "opt",           "as_flag",        "as_text",   "count",
        "as_value", "with_text", "repeat_n",      "any_order",      "any_order", "star",
        "plus",     "list",      "trailing_list", "repeat_between", "greedy",    "error_production",
        "if_ahead", "operators", "left",          "right",          "nonassoc",  "prefix",
        "postfix",  "no_operand"};
    return names[kind - form::sequence];
}

/// One piece of notation. An expression is its own item followed by those of its children.
struct syntax_item {
    int kind = form::sequence;
    int children = 0;
    int value =
        0; ///< the index of a named type or a mode, or of a constant; an external token's kind, a size or a count
    const char* text = "";
    int size = 0;
    int extra =
        -1; ///< the most times of a `repeat`, or the named type that has the actions of a terminal without a name
};

/// What a named type offers beside its form.
struct named_item {
    slice<syntax_item> body;
    bool folds = false;
    bool converts = false; ///< whether its values are made into a `value_type`
    bool counts = false;
    bool asks = false; ///< whether its `scan` takes the context
    bool has_node = true;
};

struct settings {
    bool rewrite = false;
    bool bytes = false;
    int lookahead = 1;
    bool contextual = false;
    const unicode_tables* unicode = nullptr;
    int scale = 1; ///< of the limits on size
    bool measures_trees = false;
};

struct syntax {
    slice<named_item> named;
    slice<syntax_item> roots; ///< a sequence of the start rules and the options that mention symbols
    settings options;
    bool oversized = false; ///< there were too many named types to list them
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
