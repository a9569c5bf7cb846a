// A typed syntax tree for Lua. Names and constants are views of the source.
#pragma once

#include <augur/augur.hpp>

#include <memory>

namespace lua::syntax {

struct expression;
struct statement;
using boxed = std::unique_ptr<expression>;
using expressions = std::vector<expression>;

// clang-format off
struct name { std::string_view text; };
using names = std::vector<name>;
struct return_list { expressions values; };
struct block { std::vector<statement> statements; std::optional<return_list> result; };
struct parameters { names named; bool more = false; };
struct function { std::optional<parameters> takes; block body; };
struct field { std::variant<std::monostate, name, boxed> key; boxed value; };

struct constant { std::string_view text; }; ///< also `...`
struct index { boxed table; std::variant<name, boxed> key; };
struct call { boxed callee; std::optional<name> method; expressions arguments; };
struct constructor { std::vector<field> fields; };
struct unary { std::string_view sign; boxed operand; };
struct binary { boxed left; std::string_view sign; boxed right; };
struct parenthesised { boxed inner; };

struct expression {
    augur::text_place place;
    std::variant<constant, name, index, call, std::unique_ptr<function>, constructor, unary, binary, parenthesised> content;
    int chain = 0; ///< how many operators and suffixes have been applied to its leftmost part
};

struct label { name target; };
struct jump { std::optional<name> target; }; ///< `goto`, or else `break`
struct assignment { expressions targets; expressions values; };
struct do_block { block body; };
struct while_loop { expression condition; block body; };
struct repeat_loop { block body; expression condition; };
struct branch { expression condition; block body; };
struct conditional { std::vector<branch> branches; std::optional<block> otherwise; };
struct numeric_loop { name counter; expressions range; block body; };
struct generic_loop { names variables; expressions sources; block body; };
struct function_name { name first; names fields; std::optional<name> method; };
struct definition { function_name title; function body; bool local = false; };
struct variable { name title; std::optional<name> attribute; };
struct declaration { std::vector<variable> variables; expressions values; };
// clang-format on

struct statement {
    augur::text_place place;
    std::variant<std::monostate, assignment, expression, label, jump, do_block, while_loop, repeat_loop, conditional,
                 numeric_loop, generic_loop, definition, declaration>
        content;
};

} // namespace lua::syntax
