// A typed syntax tree for Lua. Its nodes are in an arena, and names and constants are views of the source.
#pragma once

#include "arena.hpp"

#include <augur/augur.hpp>

namespace lua::syntax {

struct expression_node;
struct statement_node;
using expression = const expression_node*;
using statement = const statement_node*;
using expressions = sequence<expression>;

// clang-format off
struct source_range { std::uint32_t offset, size; };
struct name { std::string_view text; };
using names = sequence<name>;
struct return_list { expressions values; };
struct block { sequence<statement> statements; const return_list* result; };
struct parameters { names named; bool more = false; };
struct function { parameters takes; block body; };
struct field { std::variant<std::monostate, name, expression> key; expression value; };

struct constant { std::string_view text; }; ///< also `...`
struct index { expression table, key; };
struct member { expression table; name key; };
struct method { expression object; name key; }; ///< only ever called
struct call { expression callee; expressions arguments; };
struct constructor { sequence<field> fields; };
struct unary { const char* sign; expression operand; };
struct binary { expression left; const char* sign; expression right; };
struct parenthesised { expression inner; };

struct expression_node {
    source_range range;
    std::variant<constant, name, index, member, method, call, const function*, constructor, unary, binary, parenthesised> content;
    int chain = 0; ///< how many operators and suffixes have been applied to its leftmost part
};

struct label { name target; };
struct jump { name target; }; ///< `goto`, or with no name `break`
struct assignment { expressions targets, values; };
struct do_block { block body; };
struct while_loop { expression condition; block body; };
struct repeat_loop { block body; expression condition; };
struct branch { expression condition; block body; }; ///< `else` has no condition
struct conditional { sequence<branch> branches; };
struct for_loop { names variables; expressions sources; const block* body; bool numeric; };
struct function_name { names path; name method; };
struct definition { const function_name* title; const function* body; bool local; };
struct variable { name title, attribute; };
struct declaration { sequence<variable> variables; expressions values; };
// clang-format on

struct statement_node {
    source_range range;
    std::variant<std::monostate, assignment, expression, label, jump, do_block, while_loop, repeat_loop, conditional,
                 for_loop, definition, declaration>
        content;
};

} // namespace lua::syntax
