// Texts of any grammar: valid ones for testing actions, and those that its parser loses.
#pragma once

#include <augur/augur.hpp>
#include <augur/generate/loss_search.hpp>
#include <augur/generate/sentence_maker.hpp>

#include <memory>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Named>
constexpr std::string_view example_of() {
    if constexpr (requires { std::string_view(Named::example); }) return Named::example;
    else return {};
}

template <class Named>
struct example_array;

template <class... Named>
struct example_array<mp::mp_list<Named...>> {
    static constexpr std::string_view all[sizeof...(Named) + 1] = {example_of<Named>()..., {}};
};

template <class G>
std::unique_ptr<sentence_maker> maker_for() {
    using definition = definition_of<G>;
    static_assert(has_parser<G> || !usable<definition>);
    if constexpr (usable<definition>)
        static_assert(!lexer_tables<definition>::shape.counts,
                      "augur: sentences cannot be made for a grammar with counts");
    return std::make_unique<sentence_maker>(syntax_of<definition>, example_array<typename definition::named>::all,
                                            start_of<G>,
                                            [](std::string_view text) { return validate<G>(text).has_value(); });
}

template <class G>
std::vector<found_loss> losses_of() {
    using definition = definition_of<G>;
    if constexpr (usable<definition> && !tokens_depend_on_parse<definition>()) {
        const machine_probe<validation_tables<owner_of<G>>, scanning_lexer<definition>> parser(start_of<G>);
        const written_grammar as_written = run_whole<lowering>(syntax_of<definition>);
        return loss_search(as_written, definition::options.grammar, names_of<definition>,
                           example_array<typename definition::named>::all, start_of<G>, parser)
            .run();
    } else {
        return {};
    }
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD

namespace augur::inline AUGUR_DETAIL_BUILD {

/// Random texts that `validate<G>` accepts. A terminal with a static `example` is always spelled as that; a
/// `scanned_token` needs one.
template <grammar_type G>
class sentence_generator {
public:
    /// The same seed gives the same texts on every platform.
    explicit sentence_generator(std::uint64_t seed) : maker_(detail::maker_for<G>()), random_(seed) {}

    /// A text of at most `max_tokens` tokens, or a shortest one if there is none so short. Each token is at most six
    /// characters longer than it must be. Gives nothing if no valid text was found, as for external tokens.
    std::optional<std::string> next(std::size_t max_tokens = 50) {
        return maker_->random_text(random_, static_cast<int>(detail::smaller<std::size_t>(max_tokens, 10'000'000)));
    }

private:
    std::unique_ptr<detail::sentence_maker> maker_;
    detail::random_source random_;
};

/// A few short, valid texts that together use every production, every nested alternative and every operator
/// that some text can use.
template <grammar_type G>
std::vector<std::string> covering_sentences() {
    return detail::maker_for<G>()->covering_texts();
}

/// A text that the grammar describes and the parser rejects.
struct lost_sentence {
    std::string text;    ///< the sentence
    std::string message; ///< the rule and the cause
};

/// What `greedy`, `order`, guards and longest match lose, as far as a search finds: the shortest text for each cause,
/// and then others, up to 500. Tokens that run together where a skip could part them do not count, nor does a keyword
/// used as a name. Each find is real, and none found is no proof.
template <grammar_type G>
std::vector<lost_sentence> lost_sentences() {
    static_assert(detail::has_parser<G> || !detail::usable<detail::definition_of<G>>);
    static_assert(!detail::tokens_depend_on_parse<detail::definition_of<G>>(),
                  "augur: a grammar with counts, or a scan that takes a context, has no search for lost sentences");
    std::vector<lost_sentence> found;
    for (const detail::found_loss& each : detail::losses_of<G>()) found.push_back({each.text, each.message});
    return found;
}

} // namespace augur::inline AUGUR_DETAIL_BUILD
