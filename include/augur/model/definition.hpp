// A declared grammar: its named types, its options, and its syntax as data.
#pragma once

#include <augur/model/dialects.hpp>
#include <augur/model/hooks.hpp>
#include <augur/support/compiler.hpp>
#include <concepts>
#include <string_view>

#include <cstddef>
#include <type_traits>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Named>
concept has_scan = requires(std::string_view text) {
    { Named::scan(text) } -> std::convertible_to<std::size_t>;
};

template <class Function>
inline constexpr bool takes_context_and_text = false;
template <std::convertible_to<std::size_t> Result, class Context, class Text, bool Quiet>
inline constexpr bool takes_context_and_text<Result (*)(Context&, Text) noexcept(Quiet)> =
    std::is_convertible_v<std::string_view, Text>;

template <class Named>
concept one_scan_function = requires { &Named::scan; };

/// Whether a `scanned_token` has a `scan` that needs a context. Overloads and templates are checked at the call.
template <class Named>
constexpr bool asks_context() {
    if constexpr (!requires { typename Named::augur_scanned; }) return false;
    else if constexpr (has_scan<Named>) return false;
    else if constexpr (one_scan_function<Named>) return takes_context_and_text<decltype(&Named::scan)>;
    else return derivable<Named> && !requires { &hook_probe<Named>::scan; };
}

template <class Named>
concept has_count = requires(std::string_view text) {
    { Named::count(text) } -> std::convertible_to<std::size_t>;
};

template <class Named>
concept lacks_node = requires { typename Named::augur_no_node; };

/// The options that are numbers or switches.
struct option_values {
    settings grammar;
    std::size_t depth = 0;       ///< 0 for the default
    std::size_t value_slots = 0; ///< 0 if the heap may be used
    std::size_t tree_depth = 0;  ///< 0 for any
    bool compiled = false;
};

/// Each overload applies one option, and returns whether it is one of those that mention no symbol.
constexpr bool apply_option(option_values& values, const rewrite* /*option*/) { return values.grammar.rewrite = true; }
constexpr bool apply_option(option_values& values, const byte_mode* /*option*/) { return values.grammar.bytes = true; }
constexpr bool apply_option(option_values& values, const compiled_rows* /*option*/) { return values.compiled = true; }

constexpr bool apply_option(option_values& values, const contextual* /*option*/) {
    return values.grammar.contextual = true;
}
template <template <class> class Actions>
constexpr bool apply_option(option_values& /*values*/, const acting<Actions>* /*option*/) {
    return true;
}
template <class... Replacements>
constexpr bool apply_option(option_values& /*values*/, const dialect<Replacements...>* /*option*/) {
    return true;
}
template <class... Terminals>
constexpr bool apply_option(option_values& /*values*/, const skip_comments<Terminals...>* /*option*/) {
    return true;
}
template <class... Terminals>
constexpr bool apply_option(option_values& /*values*/, const recover_at<Terminals...>* /*option*/) {
    return true;
}
template <std::size_t Levels>
constexpr bool apply_option(option_values& values, const max_tree_depth<Levels>* /*option*/) {
    values.tree_depth = Levels;
    return values.grammar.measures_trees = true;
}
template <int Tokens>
constexpr bool apply_option(option_values& values, const lookahead<Tokens>* /*option*/) {
    return (values.grammar.lookahead = Tokens) > 0;
}

template <std::size_t Levels>
constexpr bool apply_option(option_values& values, const max_depth<Levels>* /*option*/) {
    return (values.depth = Levels) > 0;
}

template <std::size_t Values>
constexpr bool apply_option(option_values& values, const no_heap<Values>* /*option*/) {
    return (values.value_slots = Values) > 0;
}

template <class Option>
using is_setting = std::bool_constant<requires(option_values values, Option* option) { apply_option(values, option); }>;

template <template <class...> class Option, class... Symbols>
mp::mp_list<Symbols...> symbols_in(const Option<Symbols...>* option);
template <template <class...> class Option>
mp::mp_list<> symbols_in(const void* other);

/// What all the options that are made of one template list.
template <template <class...> class Option, class... Options>
using listed_by = mp::mp_append<mp::mp_list<>, decltype(symbols_in<Option>(static_cast<Options*>(nullptr)))...>;

template <class... Settings>
constexpr option_values read_options() {
    option_values values;
    (apply_option(values, static_cast<const Settings*>(nullptr)), ...);
    return values;
}

template <class Settings>
inline constexpr option_values options_of{};

template <class... Settings>
inline constexpr option_values options_of<mp::mp_list<Settings...>> = read_options<Settings...>();

constexpr option_values with_unicode(option_values values, const unicode_tables* tables) {
    values.grammar.unicode = tables;
    return values;
}

/// The class that has a rule's `action`, `value_type` and the like.
template <class Definition, class Named>
using hooks_in = typename find_hooks<Named, typename Definition::actings>::type;

template <class Definition, class Named>
struct named_array;

template <class Definition, class... Named>
struct named_array<Definition, mp::mp_list<Named...>> {
    static constexpr named_item items[sizeof...(Named) + 1] = {
        {item_array<Definition, body_items<Named, typename Definition::dialects>>::all,
         has_fold<Named, hooks_in<Definition, Named>>, states_type<hooks_in<Definition, Named>>, has_count<Named>,
         asks_context<Named>(), !lacks_node<Named>}...,
        {}};
    static constexpr slice<named_item> all{items, sizeof...(Named)};
};

template <class Named>
struct numbered {
    int index;
};

/// An object with one base for each named type. Converting to a base costs compilers far less than `mp_map_find`.
template <class Named, class Indices = std::make_integer_sequence<int, static_cast<int>(mp::mp_size<Named>::value)>>
struct numbering;

template <class... Named, int... Index>
struct numbering<mp::mp_list<Named...>, std::integer_sequence<int, Index...>> {
    using type = mp::mp_inherit<numbered<Named>...>;
    static constexpr type all{numbered<Named>{Index}...};
};

template <class Named>
constexpr int index_among(const numbered<Named>* found) {
    return found->index;
}

template <class Named>
constexpr int index_among(const void* /*others*/) {
    return -1;
}

template <class Item>
struct constant_in {
    using type = mp::mp_list<>;
};
template <class Constant, int Children>
struct constant_in<constant_item<Constant, Children>> {
    using type = mp::mp_list<Constant>;
};
template <class... Items>
using constants_in = mp::mp_append<mp::mp_list<>, typename constant_in<Items>::type...>;

/// The modes and the constants that a grammar mentions.
template <class Definition>
struct mentions_of {
    template <class Named>
    using body = body_items<Named, typename Definition::dialects>;
    using items =
        mp::mp_apply<mp::mp_append,
                     mp::mp_push_back<mp::mp_transform<body, typename Definition::named>, typename Definition::roots>>;
    using modes = without_repeats<mp::mp_push_front<mp::mp_apply<modes_in, items>, void>>;
    using constants = without_repeats<mp::mp_apply<constants_in, items>>;
};

template <class Option>
inline constexpr bool is_about_running = std::is_same_v<Option, compiled_rows>;
template <std::size_t Levels>
inline constexpr bool is_about_running<max_depth<Levels>> = true;
template <std::size_t Values>
inline constexpr bool is_about_running<no_heap<Values>> = true;
template <class... Terminals>
inline constexpr bool is_about_running<recover_at<Terminals...>> = true;
template <class Option>
using leaves_rules_alone = std::bool_constant<is_about_running<Option>>;

template <class Option>
struct is_full_lookahead : std::false_type {};
template <class... Rules>
struct is_full_lookahead<full_lookahead<Rules...>> : std::true_type {};

/// All tables are keyed on this type, so grammars declared alike share them.
template <class Start, class... Options>
struct definition {
    using augur_definition = definition;
    using start = Start;
    using plain_options = mp::mp_remove_if<mp::mp_list<Options...>, leaves_rules_alone>;
    /// Simpler definitions that have the same productions, and the same language.
    using analysed = mp::mp_apply<detail::definition, mp::mp_push_front<plain_options, Start>>;
    using without_actions =
        mp::mp_apply<detail::definition, mp::mp_push_front<mp::mp_remove_if<plain_options, is_acting>, Start>>;
    using dialects = mp::mp_copy_if<mp::mp_list<Options...>, is_dialect>;
    using comments = listed_by<skip_comments, Options...>;
    using recovery_points = listed_by<recover_at, Options...>;
    /// Of two skips that tie, the one that is mentioned first wins, so the comments come first.
    using mentioning = mp::mp_append<mp::mp_list<start_rules<Start>>, mp::mp_transform<skip_token, comments>,
                                     mp::mp_remove_if<mp::mp_list<Options...>, is_setting>>;
    using roots = typename mp::mp_apply<
        spell_node, mp::mp_push_front<mentioning, plain_item<form::sequence,
                                                             static_cast<int>(mp::mp_size<mentioning>::value)>>>::type;
    static constexpr bool oversized = mp::mp_size<reachable_from<roots, dialects>>::value > grammar_limits::named_types;
    using actings = mp::mp_copy_if<mp::mp_list<Options...>, is_acting>;
    using reachable = std::conditional_t<oversized, mp::mp_list<>, reachable_from<roots, dialects>>;
    using named = mp::mp_append<reachable, typename served_terminals<actings, reachable, roots, dialects>::type>;
    using indices = numbering<named>;

    static constexpr bool has_full_lookahead = (is_full_lookahead<Options>::value || ...);
    static constexpr bool has_comments = !mp::mp_empty<comments>::value;
    static constexpr int named_count = static_cast<int>(mp::mp_size<named>::value);
    static constexpr option_values options =
        with_unicode(options_of<mp::mp_copy_if<mp::mp_list<Options...>, is_setting>>,
                     find_unicode(deferred<unicode_request, Start>(), 0));

    /// The index of a named type, or -1.
    template <class Named>
    static constexpr int index = index_among<Named>(&indices::all);

    template <int Kind, auto Text>
    static constexpr int hooks_of_terminal() {
        if constexpr (mp::mp_empty<actings>::value) return -1;
        else return index<typename written_as<text_item<Kind, Text>>::type>;
    }
    template <class Constant>
    static constexpr int constant = static_cast<int>(
        mp::mp_find<typename mentions_of<mp::mp_first<mp::mp_list<definition, Constant>>>::constants, Constant>::value);
    template <class Mode>
    static constexpr int mode = static_cast<int>(
        mp::mp_find<typename mentions_of<mp::mp_first<mp::mp_list<definition, Mode>>>::modes, Mode>::value);
};

template <class Definition, int Index>
using named_type = mp::mp_at_c<typename Definition::named, static_cast<std::size_t>(Index)>;

template <class Definition, class Expression>
inline constexpr slice<syntax_item> items_of = item_array<Definition, typename spell<Expression>::type>::all;

template <class Definition>
inline constexpr syntax syntax_of{named_array<Definition, typename Definition::named>::all,
                                  item_array<Definition, typename Definition::roots>::all, Definition::options.grammar,
                                  Definition::oversized};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
