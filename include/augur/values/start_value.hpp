// The value of a whole parse, and the check that all of a grammar's values fit together.
#pragma once

#include <augur/errors/result.hpp>
#include <augur/parser/start_rule.hpp>
#include <augur/values/misfit_message.hpp>
#include <augur/values/value_sink.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class G>
inline constexpr int start_node = [] {
    const written_grammar as_written = written<definition_of<G>>::get();
    return as_written.start_nodes[larger(0, as_written.grammar.starts.view().find(start_of<G>))];
}();

enum class value_verdict : unsigned char { no_parser, misfit, fit };

template <class G, class Context, bool Transient>
constexpr value_verdict judge_values() {
    if constexpr (!has_parser<G>) return value_verdict::no_parser;
    else if constexpr (value_steps<value_model<definition_of<G>, Context, Transient>>::faulty >= 0)
        return value_verdict::misfit;
    else return value_verdict::fit;
}

template <class G, class Context, bool Transient>
inline constexpr const message_draft& misfit_message = value_message<value_model<definition_of<G>, Context, Transient>>;

template <class Model>
constexpr bool checks_comments() {
    if constexpr (slice<method>{value_steps<Model>::methods, Model::reduction_count}.has(method::comments))
        return stopped_by(&check_comment_values<typename Model::definition>);
    else return true;
}

/// Whether `G` has a parser whose values fit together. If not, the build stops.
template <class G, class Context, bool Transient = false, value_verdict Verdict = judge_values<G, Context, Transient>()>
inline constexpr bool has_values = serves_scans<definition_of<G>, typename context_in<Context>::type> &&
                                   checks_comments<value_model<definition_of<G>, Context, Transient>>();

template <class G, class Context, bool Transient>
inline constexpr bool has_values<G, Context, Transient, value_verdict::no_parser> = false;

template <class G, class Context, bool Transient>
inline constexpr bool has_values<G, Context, Transient, value_verdict::misfit> =
    !stopped_by(&stop<misfit_message<G, Context, Transient>.kind, finished_text<misfit_message<G, Context, Transient>>,
                      named_in_message<definition_of<G>, misfit_message<G, Context, Transient>>>);

template <class G, class Context, bool Transient>
constexpr auto start_values() {
    if constexpr (!well_formed<definition_of<G>>) {
        return mp::mp_list<anything>{};
    } else {
        using model = value_model<definition_of<G>, Context, Transient>;
        constexpr int faulty = value_steps<model>::faulty;
        // Where the faulty rule's type is stated, so are those that are deduced from it.
        if constexpr (faulty >= 0 && model::given_by.at[start_node<G>] < 0 &&
                      model::given_by.at[model::targets.at[larger(faulty, 0)]] < 0 &&
                      value_steps<model>::methods[larger(faulty, 0)] != method::dangling)
            return mp::mp_list<anything>{};
        else return yield_of<model, start_node<G>>{};
    }
}

template <class Values>
using one_value = std::conditional_t<mp::mp_empty<Values>::value, void, packed<Values>>;

template <class G, class Context, bool Transient = false>
using value_of = one_value<decltype(start_values<G, Context, Transient>())>;

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
