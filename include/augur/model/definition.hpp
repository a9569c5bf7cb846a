// A declared grammar: its named types, its options, and its syntax as data.
#pragma once

#include <augur/model/walk.hpp>
#include <concepts>
#include <string_view>

#include <cstddef>
#include <type_traits>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Names that a rule may define. Deriving from both makes a name ambiguous exactly if the rule has it,
/// which finds overloaded and templated functions too.
struct hook_names {
    int action;
    int fold;
};

template <class Named>
struct hook_probe : Named, hook_names {};

template <class Named>
concept derivable = notation<Named> && !std::is_final_v<Named>;

template <class Named>
concept has_action = requires { &Named::action; } || (derivable<Named> && !requires { &hook_probe<Named>::action; });

template <class Form>
inline constexpr bool is_loop = false;
template <class... X>
inline constexpr bool is_loop<star<X...>> = true;
template <class... X>
inline constexpr bool is_loop<plus<X...>> = true;
template <class X, class S>
inline constexpr bool is_loop<list<X, S>> = true;
template <class X>
inline constexpr bool is_loop<greedy<X>> = is_loop<X>;

template <class Named>
concept has_fold = is_loop<typename Named::augur_form> &&
                   (requires { &Named::fold; } || (derivable<Named> && !requires { &hook_probe<Named>::fold; }));

template <class Named>
concept has_scan = requires(std::string_view text) {
    { Named::scan(text) } -> std::convertible_to<std::size_t>;
};

/// The options that are numbers or switches.
struct option_values {
    settings grammar;
    std::size_t depth = 0;       ///< 0 for the default
    std::size_t value_slots = 0; ///< 0 if the heap may be used
    bool compiled = false;
};

/// Each overload applies one option, and returns whether it is one of those that mention no symbol.
constexpr bool apply_option(option_values& values, const rewrite* /*option*/) { return values.grammar.rewrite = true; }
constexpr bool apply_option(option_values& values, const byte_mode* /*option*/) { return values.grammar.bytes = true; }
constexpr bool apply_option(option_values& values, const compiled_rows* /*option*/) { return values.compiled = true; }

constexpr bool apply_option(option_values& values, const contextual* /*option*/) {
    return values.grammar.contextual = true;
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

template <class Definition, class Named>
struct named_array;

template <class Definition, class... Named>
struct named_array<Definition, mp::mp_list<Named...>> {
    static constexpr named_item items[sizeof...(Named) + 1] = {
        {item_array<Definition, body_items<Named>>::all, has_fold<Named>}..., {}};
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

template <class Definition>
struct modes_of {
    using items = mp::mp_apply<mp::mp_append, mp::mp_push_back<mp::mp_transform<body_items, typename Definition::named>,
                                                               typename Definition::roots>>;
    using type = without_repeats<mp::mp_push_front<mp::mp_apply<modes_in, items>, void>>;
};

/// All tables are keyed on this type, so grammars declared alike share them.
template <class Start, class... Options>
struct definition {
    using start = Start;
    using roots = typename mp::mp_apply<
        spell_node,
        mp::mp_push_front<mp::mp_remove_if<mp::mp_list<start_rules<Start>, Options...>, is_setting>,
                          plain_item<form::sequence, (1 + ... + (is_setting<Options>::value ? 0 : 1))>>>::type;
    static constexpr bool oversized = mp::mp_size<reachable_from<roots>>::value > grammar_limits::named_types;
    using named = std::conditional_t<oversized, mp::mp_list<>, reachable_from<roots>>;
    using indices = numbering<named>;

    static constexpr int named_count = static_cast<int>(mp::mp_size<named>::value);
    static constexpr option_values options = options_of<mp::mp_copy_if<mp::mp_list<Options...>, is_setting>>;

    /// The index of a named type, or -1.
    template <class Named>
    static constexpr int index = index_among<Named>(&indices::all);

    template <class Mode>
    static constexpr int mode = static_cast<int>(
        mp::mp_find<typename modes_of<mp::mp_first<mp::mp_list<definition, Mode>>>::type, Mode>::value);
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
