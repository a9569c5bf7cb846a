// Valid texts of any grammar, for testing actions.
#pragma once

#include <augur/augur.hpp>
#include <augur/generate/deriver.hpp>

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

} // namespace augur::inline AUGUR_DETAIL_BUILD
