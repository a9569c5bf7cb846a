// The words for values that do not fit an action or a type.
#pragma once

#include <augur/values/value_steps.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The name of a type as a compiler gives it.
struct spelled_type {
    std::string_view name;

    /// Writes it as users do: without default arguments and the library's inner names.
    friend constexpr writer& operator<<(writer& out, spelled_type type) {
        constexpr std::string_view changes[][2] = {{"__cxx11::", ""},
                                                   {"__1::", ""},
                                                   {"basic_string_view<", "string_view"},
                                                   {"basic_string<", "string"},
                                                   {", std::allocator<", ""},
                                                   {", std::less<", ""},
                                                   {", std::default_delete<", ""},
                                                   {" >", ">"}};
        for (std::string_view rest = type.name; !rest.empty();) {
            const auto* change = std::begin(changes);
            while (change != std::end(changes) && !rest.starts_with((*change)[0])) ++change;
            const bool changed = change != std::end(changes);
            out << (changed ? (*change)[1] : rest.substr(0, 1));
            rest.remove_prefix(changed ? (*change)[0].size() : 1);
            for (int depth = changed && (*change)[0].back() == '<' ? 1 : 0; depth > 0 && !rest.empty();
                 rest.remove_prefix(1))
                depth += rest[0] == '<' ? 1 : rest[0] == '>' ? -1 : 0;
        }
        return out;
    }
};

template <class T>
constexpr spelled_type shown_type() {
    return {full_type_name<T>()};
}

template <class... Values>
constexpr void write_types(writer& out, mp::mp_list<Values...> /*values*/) {
    const spelled_type names[] = {shown_type<Values>()..., {}};
    out << '(';
    for (std::size_t i = 0; i + 1 <= sizeof...(Values); ++i) out << (i > 0 ? ", " : "") << names[i];
    out << ')';
}

template <class To, class From>
constexpr void write_reason(writer& out);

template <class To, class... Members, class... Values>
constexpr void write_member_reason(writer& out, mp::mp_list<Members...> /*members*/,
                                   mp::mp_list<Values...> /*values*/) {
    if constexpr (sizeof...(Members) != sizeof...(Values)) {
        out << ": " << shown_type<To>() << " has " << sizeof...(Members)
            << (sizeof...(Members) == 1 ? " member" : " members") << ", for " << sizeof...(Values)
            << (sizeof...(Values) == 1 ? " value" : " values");
    } else {
        constexpr std::size_t at =
            mp::mp_find<mp::mp_list<mp::mp_bool<conversion<Members, Values>::possible>...>, mp::mp_false>::value %
            sizeof...(Members);
        using member = mp::mp_at_c<mp::mp_list<Members...>, at>;
        using value = mp::mp_at_c<mp::mp_list<Values...>, at>;
        out << ": value " << at + 1 << " (" << shown_type<value>() << ") does not fit member " << at + 1;
        if constexpr (plain_struct<To>)
            if (const std::string_view name = member_name<To, at>(); !name.empty()) out << ", " << name;
        out << " (" << shown_type<member>() << ')';
        if constexpr (!has_members<member> || is_made_by<value, std::tuple>) write_reason<member, value>(out);
    }
}

/// The same for a struct with bases or a place.
template <class To, bool Placed, class... Values>
constexpr void write_layout_reason(writer& out, mp::mp_list<Values...> values) {
    constexpr std::size_t arity = struct_layout<To, Placed>::arity;
    if constexpr (arity < sizeof...(Values)) {
        out << ": " << shown_type<To>() << " has " << arity << (arity == 1 ? " member" : " members")
            << (Placed ? " beside its place" : "") << ", for " << sizeof...(Values)
            << (sizeof...(Values) == 1 ? " value" : " values");
    } else {
        constexpr std::size_t at = struct_filling<To, decltype(values), 0, Placed, mp::mp_list<>>::first_misfit();
        if constexpr (at == sizeof...(Values))
            out << ": it has more members than values, and the others cannot be left out";
        else
            out << ": value " << at + 1 << " (" << shown_type<mp::mp_at_c<decltype(values), at>>()
                << ") does not fit its member";
    }
}

/// Says where inside them a `From` does not fit a `To`, if that is anywhere but at the top.
template <class To, class From>
constexpr void write_reason([[maybe_unused]] writer& out) {
    if constexpr (is_view<To> && conversion<To, From>::dangles) {
        out << ": it would be a view of a " << shown_type<From>() << " that is freed at once";
    } else if constexpr (is_variant<From>::value) {
        mp::mp_for_each<mp::mp_transform<mp::mp_identity, mp::mp_rename<From, mp::mp_list>>>(
            [&, told = false](auto each) mutable {
                using alternative = typename decltype(each)::type;
                if constexpr (!alternative_conversion<To, alternative>::possible)
                    if (!std::exchange(told, true))
                        write_reason<To, alternative>(out << ": its alternative " << shown_type<alternative>()
                                                          << " does not fit");
            });
    } else if constexpr (holds_one_or_none<To>) {
        write_reason<held_by<To>,
                     mp::mp_eval_if_not<mp::mp_bool<is_made_by<From, std::optional>>, From, held_by, From>>(out);
    } else if constexpr (is_made_by<From, std::optional>) {
        if constexpr (can_be_empty<To>) write_reason<To, held_by<From>>(out);
    } else if constexpr (is_variant<To>::value) {
        using fitting = typename fitting_alternatives<To, From>::type;
        if constexpr (mp::mp_size<fitting>::value > 1)
            write_types(out << ": it is ambiguous, as " << shown_type<From>() << " could become any of ", fitting{});
    } else if constexpr (is_made_by<From, std::vector> && any_container<To>) {
        out << ": an item (" << shown_type<typename From::value_type>() << ") does not fit an element ("
            << shown_type<element_of<To>>() << ')';
        write_reason<element_of<To>, typename From::value_type>(out);
    } else if constexpr (gets_place<To, From> || has_base<To>) {
        write_layout_reason<To, gets_place<To, From>>(
            out, mp::mp_eval_if<std::is_same<From, std::monostate>, mp::mp_list<>, parts_of, From>{});
    } else if constexpr (has_members<To>) {
        write_member_reason<To>(out, members_of<To>{},
                                mp::mp_eval_if<std::is_same<From, std::monostate>, mp::mp_list<>, parts_of, From>{});
    }
}

template <class Target, class Values>
constexpr void write_misfit(writer& out, mp::mp_list<Target> /*stated*/, Values values) {
    write_types(out << "its values ", values);
    write_reason<Target, packed<Values>>(out << " do not fit its value_type " << shown_type<Target>());
}

template <class Hooks>
struct object_hook {
    template <class Self = Hooks, class... Arguments>
    static auto call(Arguments&&... arguments)
        -> decltype(std::declval<Self&>().action(static_cast<Arguments&&>(arguments)...));
};

/// The usual reasons why an action cannot take its values; or nothing.
template <class Hooks, class Context, class... Values>
constexpr std::string_view mistake_in_action(mp::mp_list<Values...> values) {
    if constexpr (requires { requires std::is_member_function_pointer_v<decltype(&Hooks::action)>; } ||
                  call_of<object_hook<Hooks>, Context, decltype(values)>::possible)
        return "It is not static. Declare it as a static member function.";
    else if constexpr (call_of<converting_hook<Hooks>, Context, mp::mp_list<Values..., text_place>>::possible)
        return "It takes its text_place last. The place must come before the values.";
    else if constexpr (callable<action_hook<Hooks>, Values&...> || callable<action_hook<Hooks>, Context&, Values&...> ||
                       callable<action_hook<Hooks>, text_place, Values&...> ||
                       callable<action_hook<Hooks>, Context&, text_place, Values&...>)
        return "It takes a value by a reference that is not const, but values are temporaries. Take T, T&& or const "
               "T&.";
    else return {};
}

template <class Model, int Reduction>
constexpr std::string_view mistake_at() {
    using plan = value_step<Model, Reduction>;
    if constexpr (plan::folds || !Model::declares(plan::actor, declared::action)) return {};
    else return mistake_in_action<named_in_model<Model, plan::actor>, typename Model::context>(typename plan::in());
}

/// The first named rule that holds a node.
constexpr int holder_of(const written_grammar& as_written, int node) {
    if (const int named = hooks_of(as_written, node); named >= 0) return named;
    const int rule = as_written.grammar.sources.view().find(node);
    return rule < 0 ? -1 : as_written.grammar.owners[rule];
}

template <class Model, int Reduction = value_steps<Model>::faulty>
inline constexpr message_draft value_message = [] {
    using plan = value_step<Model, Reduction>;
    using definition = typename Model::definition;
    constexpr method fails = method_of<Model, Reduction>;
    const written_grammar as_written = Model::source::get();
    const namer name{as_written, as_written.grammar, names_of<definition>, '`', "(empty)"};
    message_draft draft;
    draft.named[0] =
        fails == method::action_mismatch && plan::actor >= 0 ? plan::actor : holder_of(as_written, plan::node);
    writer out;
    if (fails == method::action_mismatch && plan::its_step == step::application &&
        !Model::declares(plan::actor, declared::action)) {
        draft.kind = fault::action_mismatch;
        out << "augur: the operator ";
        if (plan::actor >= 0) out << name.type(plan::actor);
        else name.expression(out, as_written.reductions.details[Reduction]);
        write_types(out << " has no action to join its values ", typename plan::in{});
        out << (plan::actor >= 0 ? ". Give it" : ". Make it a named struct with")
            << " a static function action that takes them.";
    } else if constexpr (fails == method::action_mismatch) {
        draft.kind = fault::action_mismatch;
        out << (plan::folds                           ? "augur: the fold of "
                : plan::its_step == step::application ? "augur: the action of operator "
                                                      : "augur: the action of ");
        if (plan::actor >= 0) out << name.type(plan::actor);
        else name.expression(out, as_written.reductions.details[Reduction]);
        write_types(out << " cannot take its values ",
                    std::conditional_t<plan::from_initial, mp::mp_append<typename plan::out, typename plan::in>,
                                       typename plan::in>{});
        if (const std::string_view mistake = mistake_at<Model, Reduction>(); !mistake.empty()) {
            out << ". " << mistake;
        } else {
            out << ". It must be a public static function that takes them in this order, after an optional reference "
                   "to "
                   "the context";
            if (std::is_same_v<typename Model::context, no_context>) out << " (this parse has none)";
            else out << " (" << full_type_name<typename Model::context>() << "&)";
            out << " and an optional text_place.";
        }
    } else if (fails == method::dangling) {
        draft.kind = fault::dangling;
        write_types(out << "augur: the value ", typename plan::out{});
        out << " of " << name.type(draft.named[0])
            << " would dangle in a stream, which does not keep the text. Copy it into a std::string.";
    } else if constexpr (plan::stated && plan::outs == 1 && !plan::folds && !call_in<Model, Reduction>::possible) {
        draft.kind = fault::misfit;
        write_misfit(out << "augur: in rule " << name.type(draft.named[0]) << ", ", typename plan::out{},
                     offered<Model, Reduction>{});
        out << ". Change the type, or give the rule an action.";
    } else {
        draft.kind = fault::undeducible;
        write_types(out << "augur: the value type of rule " << name.type(draft.named[0])
                        << " cannot be deduced: it yields ",
                    typename plan::out{});
        if (!plan::folds || call_in<Model, Reduction>::possible)
            write_types(out << ", but one of its matches gives ",
                        std::conditional_t<call_in<Model, Reduction>::possible, values_from<call_in<Model, Reduction>>,
                                           offered<Model, Reduction>>{});
        out << (plan::folds ? ". A fold needs a static function initial(), and returns nothing or the accumulator."
                            : ". Give it an action, or state a type that its values convert to, as in: using "
                              "value_type = T; (void drops them).");
    }
    draft.write(out);
    return draft;
}();

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
