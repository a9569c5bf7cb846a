// Finds the guard that holds, as the plain machine does. The tuned machine then takes it like a token.
#pragma once

#include <augur/parser/way_choice.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Tables>
class guard_arbiter {
public:
    bool past_limit = false;
    const char* resume = nullptr; ///< where the text goes on after the guard

    /// Gives the guard, with the first `token` of its way; or 0.
    template <class Source>
    AUGUR_DETAIL_INLINE int choose(Source& source, stack_view<typename Tables::symbol> stack, bool open_ended,
                                   lexeme& token, bool& has_token) {
        if constexpr (!Tables::guided) {
            memory_.sieve = &sieve_;
            has_token = sieve_.reads_past_guards(source, stack, token);
        }
        return has_token || past_limit ? 0 : try_ways(source, stack, open_ended, token);
    }

private:
    template <class Source>
    AUGUR_DETAIL_APART int try_ways(const Source& source, stack_view<typename Tables::symbol> stack, bool open_ended,
                                    lexeme& token) {
        if (std::exchange(memory_.before_token, source.place()) != source.place()) answers_ = {};
        memory_.findings.horizon = source.offset();
        guarded_way<Tables> way;
        const looked found = choose_way<Tables, false>(source, memory_, stack, answers_, way, open_ended);
        past_limit = found != looked::matched && found != looked::failed;
        if (found != looked::matched) return 0;
        resume = source.position();
        token = way.has_token ? way.token : lexeme(end_of_input, source.offset(), resume);
        return way.guard;
    }

    guard_memory<Tables> memory_;
    guard_answers<typename Tables::terminal_bits> answers_; ///< at the last place that was asked about
    [[no_unique_address]] std::conditional_t<Tables::guided, unused<>, sieve_for<Tables>> sieve_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
