// The GraphQL language of October 2021, in the names of its specification. No word is reserved, so all keywords are
// soft.
#pragma once

#include "tokens.hpp"

namespace graphql {

/// A rule of the specification, and the type that its values fill.
template <class Type, class... Parts>
struct making : seq<Parts...> {
    using value_type = Type;
};

using ready::leading_comments;
using ready::trailing_comments;

template <fixed_text Open, class Item, fixed_text Close>
using some = seq<lit<Open>, plus<Item>, lit<Close>>;

struct Name : making<ast::name, Word> {};

// Values and types.

struct Variable : making<ast::variable, lit<"$">, Word> {};
struct StringValue : alt<QuotedString, BlockString> {};
struct BooleanValue : alt<as_value<true, soft<"true">>, as_value<false, soft<"false">>> {};
struct NullValue : seq<soft<"null">> {};
struct EnumValue : making<ast::enum_value, Word> {};

template <bool Const>
struct Value;
template <bool Const>
struct ListValue : seq<lit<"[">, star<Value<Const>>, lit<"]">> {};
template <bool Const>
struct ObjectField : making<ast::argument, Name, lit<":">, Value<Const>> {};
template <bool Const>
struct ObjectValue : seq<lit<"{">, star<ObjectField<Const>>, lit<"}">> {};

template <bool Const, class... More>
using values = alt<More..., IntValue, FloatValue, StringValue, BooleanValue, NullValue, EnumValue, ListValue<Const>,
                   ObjectValue<Const>>;
template <bool Const>
struct Value : std::conditional_t<Const, values<Const>, values<Const, Variable>> {
    static constexpr auto display_name = "a value";
    using value_type = ast::value;
};

template <bool Const>
struct Argument : making<ast::argument, Name, lit<":">, Value<Const>> {};
template <bool Const>
struct Arguments : some<"(", Argument<Const>, ")"> {};
template <bool Const>
struct Directive : making<ast::directive, lit<"@">, Name, opt<Arguments<Const>>> {};
template <bool Const>
struct Directives : plus<Directive<Const>> {};

struct Type;
struct NamedType : seq<Name> {};
struct ListType : making<std::vector<ast::type>, lit<"[">, Type, lit<"]">> {};
struct Type : making<ast::type, alt<NamedType, ListType>, as_flag<lit<"!">>> {
    static constexpr auto display_name = "a type";
};
struct DefaultValue : seq<lit<"=">, Value<true>> {};

// Executable definitions.

struct Selection;
struct SelectionSet : some<"{", Selection, "}"> {};
struct Alias : seq<Name, lit<":">> {};
struct Field : making<ast::field, leading_comments, opt<Alias>, Name, opt<Arguments<false>>, opt<Directives<false>>,
                      opt<SelectionSet>, trailing_comments> {};
struct FragmentName : seq<unless_ahead<soft<"on">>, Name> {};
struct TypeCondition : seq<soft<"on">, NamedType> {};
struct FragmentSpread
    : making<ast::fragment_spread, leading_comments, lit<"...">, FragmentName, opt<Directives<false>>> {};
struct InlineFragment : making<ast::inline_fragment, leading_comments, lit<"...">, opt<TypeCondition>,
                               opt<Directives<false>>, SelectionSet> {};
struct Selection : alt<Field, InlineFragment, FragmentSpread> {
    using value_type = ast::selection;
};

struct OperationType : alt<as_value<ast::operation_type::query, soft<"query">>,
                           as_value<ast::operation_type::mutation, soft<"mutation">>,
                           as_value<ast::operation_type::subscription, soft<"subscription">>> {};
struct VariableDefinition : making<ast::variable_definition, leading_comments, Variable, lit<":">, Type,
                                   opt<DefaultValue>, opt<Directives<true>>> {};
struct VariableDefinitions : some<"(", VariableDefinition, ")"> {};
struct OperationDefinition
    : making<ast::operation, leading_comments,
             opt<OperationType, opt<Name>, opt<VariableDefinitions>, opt<Directives<false>>>, SelectionSet> {};
struct FragmentDefinition : making<ast::fragment, leading_comments, soft<"fragment">, FragmentName, TypeCondition,
                                   opt<Directives<false>>, SelectionSet> {};
struct ExecutableDefinition : alt<OperationDefinition, FragmentDefinition> {};

// The type system.

struct Description : seq<StringValue> {};
using described = seq<leading_comments, opt<Description>>;
using extend = seq<leading_comments, soft<"extend">>;
using directives = opt<Directives<true>>;
/// The specification's [lookahead != {]: a brace after a definition is its own, and begins no query.
template <class Body>
using body = greedy<opt<Body>>;
/// An extension must add something.
template <class... Openings>
using adds = if_ahead<alt<lit<"@">, Openings...>>;

struct RootOperationTypeDefinition : making<ast::root_operation, leading_comments, OperationType, lit<":">, NamedType> {
};
struct RootOperationTypes : some<"{", RootOperationTypeDefinition, "}"> {};
struct SchemaDefinition
    : making<ast::schema<ast::described>, described, soft<"schema">, directives, RootOperationTypes> {};
struct SchemaExtension : making<ast::schema<ast::commented>, extend, soft<"schema">, adds<lit<"{">>, directives,
                                body<RootOperationTypes>> {};

struct ScalarTypeDefinition : making<ast::scalar_type<ast::described>, described, soft<"scalar">, Name, directives> {};
struct ScalarTypeExtension : making<ast::scalar_type<ast::commented>, extend, soft<"scalar">, Name, Directives<true>> {
};

struct InputValueDefinition
    : making<ast::input_value_definition, described, Name, lit<":">, Type, opt<DefaultValue>, directives> {};
struct ArgumentsDefinition : some<"(", InputValueDefinition, ")"> {};
struct FieldDefinition : making<ast::field_definition, described, Name, opt<ArgumentsDefinition>, lit<":">, Type,
                                directives, trailing_comments> {};
struct FieldsDefinition : some<"{", FieldDefinition, "}"> {};
struct ImplementsInterfaces : seq<soft<"implements">, opt<lit<"&">>, list<NamedType, lit<"&">>> {};

using object = as_value<false, soft<"type">>;
using interface_ = as_value<true, soft<"interface">>;
using object_parts = seq<opt<ImplementsInterfaces>, directives, body<FieldsDefinition>>;
using added_parts = seq<adds<soft<"implements">, lit<"{">>, object_parts>;
struct ObjectTypeDefinition : making<ast::object_type<ast::described>, described, object, Name, object_parts> {};
struct ObjectTypeExtension : making<ast::object_type<ast::commented>, extend, object, Name, added_parts> {};
struct InterfaceTypeDefinition : making<ast::object_type<ast::described>, described, interface_, Name, object_parts> {};
struct InterfaceTypeExtension : making<ast::object_type<ast::commented>, extend, interface_, Name, added_parts> {};

struct UnionMemberTypes : seq<lit<"=">, opt<lit<"|">>, list<NamedType, lit<"|">>> {};
struct UnionTypeDefinition
    : making<ast::union_type<ast::described>, described, soft<"union">, Name, directives, opt<UnionMemberTypes>> {};
struct UnionTypeExtension : making<ast::union_type<ast::commented>, extend, soft<"union">, Name, adds<lit<"=">>,
                                   directives, opt<UnionMemberTypes>> {};

struct EnumValueDefinition
    : making<ast::enum_value_definition, described, unless_ahead<alt<soft<"true">, soft<"false">, soft<"null">>>,
             EnumValue, directives> {};
struct EnumValuesDefinition : some<"{", EnumValueDefinition, "}"> {};
struct EnumTypeDefinition
    : making<ast::enum_type<ast::described>, described, soft<"enum">, Name, directives, body<EnumValuesDefinition>> {};
struct EnumTypeExtension : making<ast::enum_type<ast::commented>, extend, soft<"enum">, Name, adds<lit<"{">>,
                                  directives, body<EnumValuesDefinition>> {};

struct InputFieldsDefinition : some<"{", InputValueDefinition, "}"> {};
struct InputObjectTypeDefinition
    : making<ast::input_type<ast::described>, described, soft<"input">, Name, directives, body<InputFieldsDefinition>> {
};
struct InputObjectTypeExtension : making<ast::input_type<ast::commented>, extend, soft<"input">, Name, adds<lit<"{">>,
                                         directives, body<InputFieldsDefinition>> {};

struct ExecutableDirectiveLocation
    : alt<soft<"QUERY">, soft<"MUTATION">, soft<"SUBSCRIPTION">, soft<"FIELD">, soft<"FRAGMENT_DEFINITION">,
          soft<"FRAGMENT_SPREAD">, soft<"INLINE_FRAGMENT">, soft<"VARIABLE_DEFINITION">> {};
struct TypeSystemDirectiveLocation : alt<soft<"SCHEMA">, soft<"SCALAR">, soft<"OBJECT">, soft<"FIELD_DEFINITION">,
                                         soft<"ARGUMENT_DEFINITION">, soft<"INTERFACE">, soft<"UNION">, soft<"ENUM">,
                                         soft<"ENUM_VALUE">, soft<"INPUT_OBJECT">, soft<"INPUT_FIELD_DEFINITION">> {};
struct DirectiveLocation : as_text<alt<ExecutableDirectiveLocation, TypeSystemDirectiveLocation>> {};
struct DirectiveLocations : seq<opt<lit<"|">>, list<DirectiveLocation, lit<"|">>> {};
struct DirectiveDefinition
    : making<ast::directive_definition, described, soft<"directive">, lit<"@">, Name, opt<ArgumentsDefinition>,
             as_flag<soft<"repeatable">>, soft<"on">, DirectiveLocations> {};

template <class... Kinds>
struct one_definition : alt<Kinds...> {
    using value_type = ast::definition;
};
struct TypeDefinition : one_definition<ScalarTypeDefinition, ObjectTypeDefinition, InterfaceTypeDefinition,
                                       UnionTypeDefinition, EnumTypeDefinition, InputObjectTypeDefinition> {};
struct TypeExtension : one_definition<ScalarTypeExtension, ObjectTypeExtension, InterfaceTypeExtension,
                                      UnionTypeExtension, EnumTypeExtension, InputObjectTypeExtension> {};
struct TypeSystemDefinition : one_definition<SchemaDefinition, TypeDefinition, DirectiveDefinition> {};
struct TypeSystemExtension : one_definition<SchemaExtension, TypeExtension> {};
struct TypeSystemDefinitionOrExtension : alt<TypeSystemDefinition, TypeSystemExtension> {};
struct Definition : one_definition<ExecutableDefinition, TypeSystemDefinitionOrExtension> {
    static constexpr auto display_name = "a definition";
};
struct Document : making<ast::document, plus<Definition>> {};

struct language
    : grammar<Document, Ignored, skip_comments<Comment>, lookahead<2>, recover_at<lit<"}">>, max_tree_depth<1000>> {};

// A dialect, with hexadecimal integers and the line comments of C++.

struct HexValue : token<"0x[0-9A-Fa-f]+" + number_end> {
    using value_type = ast::int_value;
};
struct dialect
    : with_rules<language, replace_rule<IntValue, IntValue, HexValue>, skip_comments<ready::line_comments<"//">>> {};

} // namespace graphql
