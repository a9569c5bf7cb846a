// The rules of SPARQL 1.1, one for one and in the order of section 19.8 of the W3C Recommendation
// "SPARQL 1.1 Query Language". Only `Integer`, which nothing uses, is left out.
#pragma once

#include "tokens.hpp"

namespace sparql {

// clang-format off
struct query; struct prologue; struct select_query; struct construct_query; struct describe_query; struct ask_query;
struct values_clause; struct update; struct base_decl; struct prefix_decl; struct select_clause;
struct dataset_clause; struct where_clause; struct solution_modifier; struct var; struct expression;
struct construct_template; struct triples_template; struct var_or_iri; struct default_graph_clause;
struct named_graph_clause; struct source_selector; struct iri; struct group_graph_pattern; struct group_clause;
struct having_clause; struct order_clause; struct limit_offset_clauses; struct group_condition; struct built_in_call;
struct function_call; struct having_condition; struct constraint; struct order_condition;
struct bracketted_expression; struct limit_clause; struct offset_clause; struct data_block; struct update1;
struct load; struct clear; struct drop; struct add; struct move; struct copy; struct create; struct insert_data;
struct delete_data; struct delete_where; struct modify; struct graph_ref; struct graph_ref_all;
struct graph_or_default; struct quad_data; struct quad_pattern; struct delete_clause; struct insert_clause;
struct using_clause; struct quads; struct quads_not_triples; struct triples_same_subject;
struct group_graph_pattern_sub; struct triples_block; struct graph_pattern_not_triples;
struct triples_same_subject_path; struct group_or_union_graph_pattern; struct optional_graph_pattern;
struct minus_graph_pattern; struct graph_graph_pattern; struct service_graph_pattern; struct filter; struct bind;
struct inline_data; struct inline_data_one_var; struct inline_data_full; struct data_block_value; struct rdf_literal;
struct numeric_literal; struct boolean_literal; struct arg_list; struct construct_triples; struct var_or_term;
struct property_list_not_empty; struct triples_node; struct property_list; struct verb; struct object_list;
struct object; struct graph_node; struct property_list_path_not_empty; struct triples_node_path;
struct property_list_path; struct verb_path; struct verb_simple; struct object_list_path; struct path;
struct object_path; struct graph_node_path; struct path_alternative; struct path_sequence; struct path_elt_or_inverse;
struct path_primary; struct path_mod; struct path_negated_property_set; struct path_one_in_property_set;
struct collection; struct blank_node_property_list; struct collection_path; struct blank_node_property_list_path;
struct graph_term; struct blank_node; struct conditional_or_expression; struct conditional_and_expression;
struct value_logical; struct relational_expression; struct numeric_expression; struct additive_expression;
struct multiplicative_expression; struct numeric_literal_positive; struct numeric_literal_negative;
struct unary_expression; struct primary_expression; struct iri_or_function; struct aggregate;
struct substring_expression; struct str_replace_expression; struct regex_expression; struct exists_func;
struct not_exists_func; struct string; struct numeric_literal_unsigned; struct prefixed_name;
// clang-format on

struct query_unit : seq<query> {};
struct query : seq<prologue, alt<select_query, construct_query, describe_query, ask_query>, values_clause> {};
struct update_unit : seq<update> {};
struct prologue : star<alt<base_decl, prefix_decl>> {};
struct base_decl : seq<ilit<"BASE">, iriref> {};
struct prefix_decl : seq<ilit<"PREFIX">, pname_ns, iriref> {};
struct select_query : seq<select_clause, star<dataset_clause>, where_clause, solution_modifier> {};
struct sub_select : seq<select_clause, where_clause, solution_modifier, values_clause> {};
struct select_clause : seq<ilit<"SELECT">, opt<alt<ilit<"DISTINCT">, ilit<"REDUCED">>>,
                           alt<plus<alt<var, seq<lit<"(">, expression, ilit<"AS">, var, lit<")">>>>, lit<"*">>> {};
struct construct_query
    : seq<ilit<"CONSTRUCT">,
          alt<seq<construct_template, star<dataset_clause>, where_clause, solution_modifier>,
              seq<star<dataset_clause>, ilit<"WHERE">, lit<"{">, opt<triples_template>, lit<"}">, solution_modifier>>> {
};
struct describe_query : seq<ilit<"DESCRIBE">, alt<plus<var_or_iri>, lit<"*">>, star<dataset_clause>, opt<where_clause>,
                            solution_modifier> {};
struct ask_query : seq<ilit<"ASK">, star<dataset_clause>, where_clause, solution_modifier> {};
struct dataset_clause : seq<ilit<"FROM">, alt<default_graph_clause, named_graph_clause>> {};
struct default_graph_clause : seq<source_selector> {};
struct named_graph_clause : seq<ilit<"NAMED">, source_selector> {};
struct source_selector : seq<iri> {};
struct where_clause : seq<opt<ilit<"WHERE">>, group_graph_pattern> {};
struct solution_modifier : seq<opt<group_clause>, opt<having_clause>, opt<order_clause>, opt<limit_offset_clauses>> {};
struct group_clause : seq<ilit<"GROUP">, ilit<"BY">, plus<group_condition>> {};
struct group_condition
    : alt<built_in_call, function_call, seq<lit<"(">, expression, opt<ilit<"AS">, var>, lit<")">>, var> {};
struct having_clause : seq<ilit<"HAVING">, plus<having_condition>> {};
struct having_condition : seq<constraint> {};
struct order_clause : seq<ilit<"ORDER">, ilit<"BY">, plus<order_condition>> {};
struct order_condition : alt<seq<alt<ilit<"ASC">, ilit<"DESC">>, bracketted_expression>, alt<constraint, var>> {};
struct limit_offset_clauses : alt<seq<limit_clause, opt<offset_clause>>, seq<offset_clause, opt<limit_clause>>> {};
struct limit_clause : seq<ilit<"LIMIT">, integer> {};
struct offset_clause : seq<ilit<"OFFSET">, integer> {};
struct values_clause : opt<ilit<"VALUES">, data_block> {};
struct update : seq<prologue, opt<update1, opt<lit<";">, update>>> {};
struct update1 : alt<load, clear, drop, add, move, copy, create, insert_data, delete_data, delete_where, modify> {};
struct load : seq<ilit<"LOAD">, opt<ilit<"SILENT">>, iri, opt<ilit<"INTO">, graph_ref>> {};
struct clear : seq<ilit<"CLEAR">, opt<ilit<"SILENT">>, graph_ref_all> {};
struct drop : seq<ilit<"DROP">, opt<ilit<"SILENT">>, graph_ref_all> {};
struct create : seq<ilit<"CREATE">, opt<ilit<"SILENT">>, graph_ref> {};
struct add : seq<ilit<"ADD">, opt<ilit<"SILENT">>, graph_or_default, ilit<"TO">, graph_or_default> {};
struct move : seq<ilit<"MOVE">, opt<ilit<"SILENT">>, graph_or_default, ilit<"TO">, graph_or_default> {};
struct copy : seq<ilit<"COPY">, opt<ilit<"SILENT">>, graph_or_default, ilit<"TO">, graph_or_default> {};
struct insert_data : seq<insert_data_keyword, quad_data> {};
struct delete_data : seq<delete_data_keyword, quad_data> {};
struct delete_where : seq<delete_where_keyword, quad_pattern> {};
struct modify : seq<opt<ilit<"WITH">, iri>, alt<seq<delete_clause, opt<insert_clause>>, insert_clause>,
                    star<using_clause>, ilit<"WHERE">, group_graph_pattern> {};
struct delete_clause : seq<ilit<"DELETE">, quad_pattern> {};
struct insert_clause : seq<ilit<"INSERT">, quad_pattern> {};
struct using_clause : seq<ilit<"USING">, alt<iri, seq<ilit<"NAMED">, iri>>> {};
struct graph_or_default : alt<ilit<"DEFAULT">, seq<opt<ilit<"GRAPH">>, iri>> {};
struct graph_ref : seq<ilit<"GRAPH">, iri> {};
struct graph_ref_all : alt<graph_ref, ilit<"DEFAULT">, ilit<"NAMED">, ilit<"ALL">> {};
struct quad_pattern : seq<lit<"{">, quads, lit<"}">> {};
struct quad_data : seq<lit<"{">, quads, lit<"}">> {};
struct quads : seq<opt<triples_template>, star<quads_not_triples, opt<lit<".">>, opt<triples_template>>> {};
struct quads_not_triples : seq<ilit<"GRAPH">, var_or_iri, lit<"{">, opt<triples_template>, lit<"}">> {};
struct triples_template : seq<triples_same_subject, opt<lit<".">, opt<triples_template>>> {};
struct group_graph_pattern : seq<lit<"{">, alt<sub_select, group_graph_pattern_sub>, lit<"}">> {};
struct group_graph_pattern_sub
    : seq<opt<triples_block>, star<graph_pattern_not_triples, opt<lit<".">>, opt<triples_block>>> {};
struct triples_block : seq<triples_same_subject_path, opt<lit<".">, opt<triples_block>>> {};
struct graph_pattern_not_triples : alt<group_or_union_graph_pattern, optional_graph_pattern, minus_graph_pattern,
                                       graph_graph_pattern, service_graph_pattern, filter, bind, inline_data> {};
struct optional_graph_pattern : seq<ilit<"OPTIONAL">, group_graph_pattern> {};
struct graph_graph_pattern : seq<ilit<"GRAPH">, var_or_iri, group_graph_pattern> {};
struct service_graph_pattern : seq<ilit<"SERVICE">, opt<ilit<"SILENT">>, var_or_iri, group_graph_pattern> {};
struct bind : seq<ilit<"BIND">, lit<"(">, expression, ilit<"AS">, var, lit<")">> {};
struct inline_data : seq<ilit<"VALUES">, data_block> {};
struct data_block : alt<inline_data_one_var, inline_data_full> {};
struct inline_data_one_var : seq<var, lit<"{">, star<data_block_value>, lit<"}">> {};
struct inline_data_full : seq<alt<nil, seq<lit<"(">, star<var>, lit<")">>>, lit<"{">,
                              star<alt<seq<lit<"(">, star<data_block_value>, lit<")">>, nil>>, lit<"}">> {};
struct data_block_value : alt<iri, rdf_literal, numeric_literal, boolean_literal, ilit<"UNDEF">> {};
struct minus_graph_pattern : seq<ilit<"MINUS">, group_graph_pattern> {};
struct group_or_union_graph_pattern : seq<group_graph_pattern, star<ilit<"UNION">, group_graph_pattern>> {};
struct filter : seq<ilit<"FILTER">, constraint> {};
struct constraint : alt<bracketted_expression, built_in_call, function_call> {};
struct function_call : seq<iri, arg_list> {};
struct arg_list : alt<nil, seq<lit<"(">, opt<ilit<"DISTINCT">>, expression, star<lit<",">, expression>, lit<")">>> {};
struct expression_list : alt<nil, seq<lit<"(">, expression, star<lit<",">, expression>, lit<")">>> {};
struct construct_template : seq<lit<"{">, opt<construct_triples>, lit<"}">> {};
struct construct_triples : seq<triples_same_subject, opt<lit<".">, opt<construct_triples>>> {};
struct triples_same_subject : alt<seq<var_or_term, property_list_not_empty>, seq<triples_node, property_list>> {};
struct property_list : opt<property_list_not_empty> {};
struct property_list_not_empty : seq<verb, object_list, star<lit<";">, opt<verb, object_list>>> {};
struct verb : alt<var_or_iri, lit<"a">> {};
struct object_list : seq<object, star<lit<",">, object>> {};
struct object : seq<graph_node> {};
struct triples_same_subject_path
    : alt<seq<var_or_term, property_list_path_not_empty>, seq<triples_node_path, property_list_path>> {};
struct property_list_path : opt<property_list_path_not_empty> {};
struct property_list_path_not_empty : seq<alt<verb_path, verb_simple>, object_list_path,
                                          star<lit<";">, opt<alt<verb_path, verb_simple>, object_list>>> {};
struct verb_path : seq<path> {};
struct verb_simple : seq<var> {};
struct object_list_path : seq<object_path, star<lit<",">, object_path>> {};
struct object_path : seq<graph_node_path> {};
struct path : seq<path_alternative> {};
struct path_alternative : seq<path_sequence, star<lit<"|">, path_sequence>> {};
struct path_sequence : seq<path_elt_or_inverse, star<lit<"/">, path_elt_or_inverse>> {};
struct path_elt : seq<path_primary, opt<path_mod>> {};
struct path_elt_or_inverse : alt<path_elt, seq<lit<"^">, path_elt>> {};
struct path_mod : alt<lit<"?">, lit<"*">, lit<"+">> {};
struct path_primary : alt<iri, lit<"a">, seq<lit<"!">, path_negated_property_set>, seq<lit<"(">, path, lit<")">>> {};
struct path_negated_property_set
    : alt<path_one_in_property_set,
          seq<lit<"(">, opt<path_one_in_property_set, star<lit<"|">, path_one_in_property_set>>, lit<")">>> {};
struct path_one_in_property_set : alt<iri, lit<"a">, seq<lit<"^">, alt<iri, lit<"a">>>> {};
struct triples_node : alt<collection, blank_node_property_list> {};
struct blank_node_property_list : seq<lit<"[">, property_list_not_empty, lit<"]">> {};
struct triples_node_path : alt<collection_path, blank_node_property_list_path> {};
struct blank_node_property_list_path : seq<lit<"[">, property_list_path_not_empty, lit<"]">> {};
struct collection : seq<lit<"(">, plus<graph_node>, lit<")">> {};
struct collection_path : seq<lit<"(">, plus<graph_node_path>, lit<")">> {};
struct graph_node : alt<var_or_term, triples_node> {};
struct graph_node_path : alt<var_or_term, triples_node_path> {};
struct var_or_term : alt<var, graph_term> {};
struct var_or_iri : alt<var, iri> {};
struct var : alt<var1, var2> {};
struct graph_term : alt<iri, rdf_literal, numeric_literal, boolean_literal, blank_node, nil> {};
struct expression : seq<conditional_or_expression> {
    static constexpr auto display_name = "an expression";
};
struct conditional_or_expression : seq<conditional_and_expression, star<lit<"||">, conditional_and_expression>> {};
struct conditional_and_expression : seq<value_logical, star<lit<"&&">, value_logical>> {};
struct value_logical : seq<relational_expression> {};
struct relational_expression
    : seq<numeric_expression,
          opt<alt<seq<lit<"=">, numeric_expression>, seq<lit<"!=">, numeric_expression>,
                  seq<lit<"<">, numeric_expression>, seq<lit<">">, numeric_expression>,
                  seq<lit<"<=">, numeric_expression>, seq<lit<">=">, numeric_expression>,
                  seq<ilit<"IN">, expression_list>, seq<ilit<"NOT">, ilit<"IN">, expression_list>>>> {};
struct numeric_expression : seq<additive_expression> {};
struct additive_expression
    : seq<multiplicative_expression,
          star<alt<seq<lit<"+">, multiplicative_expression>, seq<lit<"-">, multiplicative_expression>,
                   seq<alt<numeric_literal_positive, numeric_literal_negative>,
                       star<alt<seq<lit<"*">, unary_expression>, seq<lit<"/">, unary_expression>>>>>>> {};
struct multiplicative_expression
    : seq<unary_expression, star<alt<seq<lit<"*">, unary_expression>, seq<lit<"/">, unary_expression>>>> {};
struct unary_expression : alt<seq<lit<"!">, primary_expression>, seq<lit<"+">, primary_expression>,
                              seq<lit<"-">, primary_expression>, primary_expression> {};
struct primary_expression
    : alt<bracketted_expression, built_in_call, iri_or_function, rdf_literal, numeric_literal, boolean_literal, var> {};
struct bracketted_expression : seq<lit<"(">, expression, lit<")">> {};
struct built_in_call
    : alt<aggregate, seq<ilit<"STR">, lit<"(">, expression, lit<")">>,
          seq<ilit<"LANG">, lit<"(">, expression, lit<")">>,
          seq<ilit<"LANGMATCHES">, lit<"(">, expression, lit<",">, expression, lit<")">>,
          seq<ilit<"DATATYPE">, lit<"(">, expression, lit<")">>, seq<ilit<"BOUND">, lit<"(">, var, lit<")">>,
          seq<ilit<"IRI">, lit<"(">, expression, lit<")">>, seq<ilit<"URI">, lit<"(">, expression, lit<")">>,
          seq<ilit<"BNODE">, alt<seq<lit<"(">, expression, lit<")">>, nil>>, seq<ilit<"RAND">, nil>,
          seq<ilit<"ABS">, lit<"(">, expression, lit<")">>, seq<ilit<"CEIL">, lit<"(">, expression, lit<")">>,
          seq<ilit<"FLOOR">, lit<"(">, expression, lit<")">>, seq<ilit<"ROUND">, lit<"(">, expression, lit<")">>,
          seq<ilit<"CONCAT">, expression_list>, substring_expression,
          seq<ilit<"STRLEN">, lit<"(">, expression, lit<")">>, str_replace_expression,
          seq<ilit<"UCASE">, lit<"(">, expression, lit<")">>, seq<ilit<"LCASE">, lit<"(">, expression, lit<")">>,
          seq<ilit<"ENCODE_FOR_URI">, lit<"(">, expression, lit<")">>,
          seq<ilit<"CONTAINS">, lit<"(">, expression, lit<",">, expression, lit<")">>,
          seq<ilit<"STRSTARTS">, lit<"(">, expression, lit<",">, expression, lit<")">>,
          seq<ilit<"STRENDS">, lit<"(">, expression, lit<",">, expression, lit<")">>,
          seq<ilit<"STRBEFORE">, lit<"(">, expression, lit<",">, expression, lit<")">>,
          seq<ilit<"STRAFTER">, lit<"(">, expression, lit<",">, expression, lit<")">>,
          seq<ilit<"YEAR">, lit<"(">, expression, lit<")">>, seq<ilit<"MONTH">, lit<"(">, expression, lit<")">>,
          seq<ilit<"DAY">, lit<"(">, expression, lit<")">>, seq<ilit<"HOURS">, lit<"(">, expression, lit<")">>,
          seq<ilit<"MINUTES">, lit<"(">, expression, lit<")">>, seq<ilit<"SECONDS">, lit<"(">, expression, lit<")">>,
          seq<ilit<"TIMEZONE">, lit<"(">, expression, lit<")">>, seq<ilit<"TZ">, lit<"(">, expression, lit<")">>,
          seq<ilit<"NOW">, nil>, seq<ilit<"UUID">, nil>, seq<ilit<"STRUUID">, nil>,
          seq<ilit<"MD5">, lit<"(">, expression, lit<")">>, seq<ilit<"SHA1">, lit<"(">, expression, lit<")">>,
          seq<ilit<"SHA256">, lit<"(">, expression, lit<")">>, seq<ilit<"SHA384">, lit<"(">, expression, lit<")">>,
          seq<ilit<"SHA512">, lit<"(">, expression, lit<")">>, seq<ilit<"COALESCE">, expression_list>,
          seq<ilit<"IF">, lit<"(">, expression, lit<",">, expression, lit<",">, expression, lit<")">>,
          seq<ilit<"STRLANG">, lit<"(">, expression, lit<",">, expression, lit<")">>,
          seq<ilit<"STRDT">, lit<"(">, expression, lit<",">, expression, lit<")">>,
          seq<ilit<"sameTerm">, lit<"(">, expression, lit<",">, expression, lit<")">>,
          seq<ilit<"isIRI">, lit<"(">, expression, lit<")">>, seq<ilit<"isURI">, lit<"(">, expression, lit<")">>,
          seq<ilit<"isBLANK">, lit<"(">, expression, lit<")">>, seq<ilit<"isLITERAL">, lit<"(">, expression, lit<")">>,
          seq<ilit<"isNUMERIC">, lit<"(">, expression, lit<")">>, regex_expression, exists_func, not_exists_func> {};
struct regex_expression
    : seq<ilit<"REGEX">, lit<"(">, expression, lit<",">, expression, opt<lit<",">, expression>, lit<")">> {};
struct substring_expression
    : seq<ilit<"SUBSTR">, lit<"(">, expression, lit<",">, expression, opt<lit<",">, expression>, lit<")">> {};
struct str_replace_expression : seq<ilit<"REPLACE">, lit<"(">, expression, lit<",">, expression, lit<",">, expression,
                                    opt<lit<",">, expression>, lit<")">> {};
struct exists_func : seq<ilit<"EXISTS">, group_graph_pattern> {};
struct not_exists_func : seq<ilit<"NOT">, ilit<"EXISTS">, group_graph_pattern> {};
struct aggregate : alt<seq<ilit<"COUNT">, lit<"(">, opt<ilit<"DISTINCT">>, alt<lit<"*">, expression>, lit<")">>,
                       seq<ilit<"SUM">, lit<"(">, opt<ilit<"DISTINCT">>, expression, lit<")">>,
                       seq<ilit<"MIN">, lit<"(">, opt<ilit<"DISTINCT">>, expression, lit<")">>,
                       seq<ilit<"MAX">, lit<"(">, opt<ilit<"DISTINCT">>, expression, lit<")">>,
                       seq<ilit<"AVG">, lit<"(">, opt<ilit<"DISTINCT">>, expression, lit<")">>,
                       seq<ilit<"SAMPLE">, lit<"(">, opt<ilit<"DISTINCT">>, expression, lit<")">>,
                       seq<ilit<"GROUP_CONCAT">, lit<"(">, opt<ilit<"DISTINCT">>, expression,
                           opt<lit<";">, ilit<"SEPARATOR">, lit<"=">, string>, lit<")">>> {};
struct iri_or_function : seq<iri, opt<arg_list>> {};
struct rdf_literal : seq<string, opt<alt<langtag, seq<lit<"^^">, iri>>>> {};
struct numeric_literal : alt<numeric_literal_unsigned, numeric_literal_positive, numeric_literal_negative> {};
struct numeric_literal_unsigned : alt<integer, decimal, double_unsigned> {};
struct numeric_literal_positive : alt<integer_positive, decimal_positive, double_positive> {};
struct numeric_literal_negative : alt<integer_negative, decimal_negative, double_negative> {};
struct boolean_literal : alt<ilit<"true">, ilit<"false">> {};
struct string : alt<string_literal1, string_literal2, string_literal_long1, string_literal_long2> {};
struct iri : alt<iriref, prefixed_name> {};
struct prefixed_name : alt<pname_ln, pname_ns> {};
struct blank_node : alt<blank_node_label, anon> {};

using comments = ready::line_comments<"#">;

} // namespace sparql
