// The typed tree of a GraphQL document. The grammar fills it with no action but those that decode strings.
#pragma once

#include <augur/augur.hpp>

#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace graphql::ast {

/// Trees are equal wherever they stand in their texts.
struct node {
    augur::text_place place;
    bool operator==(const node& /*other*/) const { return true; }
};

struct commented : node {
    std::vector<std::string> comments; ///< on the lines before it
    bool operator==(const commented&) const = default;
};

struct described : commented {
    std::optional<std::string> description;
    bool operator==(const described&) const = default;
};

/// A node that is one token. `Tag` tells the kinds apart.
template <class Tag>
struct leaf : node {
    std::string text;
    bool operator==(const leaf&) const = default;
};

using name = leaf<struct name_tag>;
using variable = leaf<struct variable_tag>;
using int_value = leaf<struct int_tag>;
using float_value = leaf<struct float_tag>;
using enum_value = leaf<struct enum_tag>;

struct argument;

/// Null is `std::monostate`, and an object is a list of arguments.
struct value : node {
    std::variant<std::monostate, bool, variable, int_value, float_value, std::string, enum_value, std::vector<value>,
                 std::vector<argument>>
        content;
    bool operator==(const value&) const = default;
};

struct argument : node {
    ast::name name;
    ast::value value;
    bool operator==(const argument&) const = default;
};

struct directive : node {
    ast::name name;
    std::vector<argument> arguments;
    bool operator==(const directive&) const = default;
};

struct type : node {
    std::variant<ast::name, std::vector<type>> form; ///< a list type has the one type of its items
    bool is_non_null;
    bool operator==(const type&) const = default;
};

// Executable definitions.

struct selection;

struct field : commented {
    std::optional<ast::name> alias;
    ast::name name;
    std::vector<argument> arguments;
    std::vector<directive> directives;
    std::vector<selection> selections;
    std::vector<std::string> trailing_comments;
    bool operator==(const field&) const = default;
};

struct fragment_spread : commented {
    ast::name name;
    std::vector<directive> directives;
    bool operator==(const fragment_spread&) const = default;
};

struct inline_fragment : commented {
    std::optional<name> type_condition;
    std::vector<directive> directives;
    std::vector<selection> selections;
    bool operator==(const inline_fragment&) const = default;
};

struct selection {
    std::variant<field, fragment_spread, inline_fragment> form;
    bool operator==(const selection&) const = default;
};

struct variable_definition : commented {
    ast::variable variable;
    ast::type type;
    std::optional<value> default_value;
    std::vector<directive> directives;
    bool operator==(const variable_definition&) const = default;
};

enum class operation_type : unsigned char { query, mutation, subscription };

struct operation : commented {
    std::optional<operation_type> type;
    std::optional<ast::name> name;
    std::vector<variable_definition> variables;
    std::vector<directive> directives;
    std::vector<selection> selections;
    bool operator==(const operation&) const = default;
};

struct fragment : commented {
    ast::name name;
    ast::name type_condition;
    std::vector<directive> directives;
    std::vector<selection> selections;
    bool operator==(const fragment&) const = default;
};

// The type system.

struct root_operation : commented {
    operation_type operation;
    name type;
    bool operator==(const root_operation&) const = default;
};

struct input_value_definition : described {
    ast::name name;
    ast::type type;
    std::optional<value> default_value;
    std::vector<directive> directives;
    bool operator==(const input_value_definition&) const = default;
};

struct field_definition : described {
    ast::name name;
    std::vector<input_value_definition> arguments;
    ast::type type;
    std::vector<directive> directives;
    std::vector<std::string> trailing_comments;
    bool operator==(const field_definition&) const = default;
};

struct enum_value_definition : described {
    enum_value value;
    std::vector<directive> directives;
    bool operator==(const enum_value_definition&) const = default;
};

// The `Head` of each of these is `described` for a definition, and `commented` for an extension.

template <class Head>
struct schema : Head {
    std::vector<directive> directives;
    std::vector<root_operation> operations;
    bool operator==(const schema&) const = default;
};

template <class Head>
struct scalar_type : Head {
    ast::name name;
    std::vector<directive> directives;
    bool operator==(const scalar_type&) const = default;
};

/// An object type or an interface.
template <class Head>
struct object_type : Head {
    bool is_interface;
    ast::name name;
    std::vector<ast::name> interfaces;
    std::vector<directive> directives;
    std::vector<field_definition> fields;
    bool operator==(const object_type&) const = default;
};

template <class Head, class Member>
struct type_with : Head {
    ast::name name;
    std::vector<directive> directives;
    std::vector<Member> members;
    bool operator==(const type_with&) const = default;
};

template <class Head>
using union_type = type_with<Head, name>;
template <class Head>
using enum_type = type_with<Head, enum_value_definition>;
template <class Head>
using input_type = type_with<Head, input_value_definition>;

struct directive_definition : described {
    ast::name name;
    std::vector<input_value_definition> arguments;
    bool is_repeatable;
    std::vector<std::string> locations;
    bool operator==(const directive_definition&) const = default;
};

using definition =
    std::variant<operation, fragment, directive_definition, schema<described>, scalar_type<described>,
                 object_type<described>, union_type<described>, enum_type<described>, input_type<described>,
                 schema<commented>, scalar_type<commented>, object_type<commented>, union_type<commented>,
                 enum_type<commented>, input_type<commented>>;

struct document : node {
    std::vector<definition> definitions;
    bool operator==(const document&) const = default;
};

} // namespace graphql::ast
