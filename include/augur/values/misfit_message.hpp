// The words for values that do not fit an action or a type.
#pragma once

#include <augur/values/aggregate_members.hpp>
#include <augur/values/value_steps.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class T>
constexpr std::string_view shown_type() {
    return std::is_same_v<T, std::string_view> ? "std::string_view"
           : std::is_same_v<T, std::string>    ? "std::string"
                                               : full_type_name<T>();
}

template <class... Values>
constexpr void write_types(writer& out, mp::mp_list<Values...> /*values*/) {
    const std::string_view names[] = {shown_type<Values>()..., {}};
    out << '(';
    for (std::size_t i = 0; i + 1 <= sizeof...(Values); ++i) out << (i > 0 ? ", " : "") << names[i];
    out << ')';
}

template <class Member>
struct one_member {
    Member member;
};

template <class Member, class Value>
concept fits_member = requires(Value&& value) { one_member<Member>{static_cast<Value&&>(value)}; };

/// Says which of `Values` does not fit which member of `Target`.
template <class Target, class... Values>
constexpr void write_misfit(writer& out, mp::mp_list<Target> /*stated*/, mp::mp_list<Values...> values) {
    write_types(out << "its values ", values);
    out << " do not fit its value_type " << shown_type<Target>();
    if constexpr (plain_struct<Target>) {
        using members = member_types<Target>;
        constexpr std::size_t count = mp::mp_size<members>::value;
        bool found = false;
        mp::mp_for_each<mp::mp_iota_c<smaller(count, sizeof...(Values))>>([&](auto index) {
            using member = mp::mp_at<members, decltype(index)>;
            using value = mp::mp_at<mp::mp_list<Values...>, decltype(index)>;
            if (found || fits_member<member, value>) return;
            found = true;
            out << ": value " << index + 1 << " (" << shown_type<value>() << ") does not fit member " << index + 1
                << " (" << shown_type<member>() << ')';
        });
        if (!found) out << ", which has " << count << (count == 1 ? " member" : " members");
    } else {
        out << ", which cannot be made from them";
    }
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
    if (fails == method::action_mismatch) {
        draft.kind = fault::action_mismatch;
        out << (plan::folds                           ? "augur: the fold of "
                : plan::its_step == step::application ? "augur: the action of operator "
                                                      : "augur: the action of ");
        if (plan::actor >= 0) out << name.type(plan::actor);
        else name.expression(out, as_written.reductions.details[Reduction]);
        write_types(out << " cannot take its values ",
                    std::conditional_t<plan::from_initial, mp::mp_append<typename plan::out, typename plan::in>,
                                       typename plan::in>{});
        out << ". It must be a public static function that takes them in this order, after an optional reference to "
               "the context";
        if (std::is_same_v<typename Model::context, no_context>) out << " (this parse has none)";
        else out << " (" << full_type_name<typename Model::context>() << "&)";
        out << " and an optional text_place.";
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
