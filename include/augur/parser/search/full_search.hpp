// The option `full_lookahead`. Where one token does not decide, this reads on with a copy of the source until the ways
// that are left agree on how to begin. The machine then follows that script, so sinks hear of one derivation only.
#pragma once

#include <augur/parser/search/backtracking.hpp>
#include <augur/parser/search/search_walk.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <parse_tables Tables>
class full_search {
    using set = typename Tables::terminal_bits;
    using view = stack_view_for<Tables>;

public:
    /// Whether the machine must go on by the script.
    [[nodiscard]] AUGUR_DETAIL_INLINE constexpr bool has_script() const {
        return !state_.script.empty() || state_.fails;
    }
    /// What any way could have taken in place of the current token, if the search has ended there.
    [[nodiscard]] constexpr const set* foreseen() const { return state_.has_failed ? &state_.expected : nullptr; }
    [[nodiscard]] constexpr bool is_overworked() const { return state_.is_overworked(); }
    constexpr void forget() { state_.forget(); }

    /// Tries to settle the whole text at once, before the machine has begun `rule`. Returns whether it has found a
    /// sentence. If `only_verdict`, any derivation will do, and it writes no script.
    template <class Source>
    AUGUR_DETAIL_APART constexpr bool try_whole(const Tables& tables, const Source& source, int rule,
                                                bool only_verdict) {
        const search_table& table = *tables.search();
        const std::string_view text(source.position(), static_cast<std::size_t>(source.end() - source.position()));
        using attempt = backtracking<std::remove_cv_t<decltype(source.tables)>>;
        if ((table.lexing & search_plan::all_ways) == 0 || table.prefers_last || text.size() > attempt::longest_text)
            return false;
        if (only_verdict && attempt(table, source.tables, text, false).run(tables.terminals + rule)) return true;
        attempt exact(table, source.tables, text, true);
        if (!exact.run(tables.terminals + rule)) return false;
        if (!only_verdict) exact.write(state_.script, source.offset());
        return true;
    }

    /// Reads the machine's next token, unless that is left to the lexer: then it does not set `has_token`.
    template <class Source>
    AUGUR_DETAIL_INLINE constexpr halt read(const Tables& tables, Source& source, view stack, const set& candidates,
                                            auto& guards, lexeme& token, bool& has_token) {
        if (!has_script() && !are_tokens_ways<Source>(tables, candidates)) return halt::running;
        return read_apart(tables, source, stack, candidates, guards, token, has_token);
    }

    /// Sets `step` to the descent for the decision on top of `stack`. `source` has just given `token`.
    template <class Source>
    AUGUR_DETAIL_APART constexpr halt decide(const Tables& tables, const Source& source, view stack, auto& guards,
                                             const lexeme& token, const typename Tables::move*& step) {
        const auto rule = static_cast<int>(stack.symbols[stack.size - 1]);
        int descent = state_.script.next_descent(rule);
        if (descent < 0) {
            state_.tokens.all.size = 0;
            state_.tokens.all.push({token.terminal, token.offset + token.size, false});
            if (const halt outcome =
                    search_walk<Tables, Source, decltype(guards)>(state_, tables, source, guards).run(stack, true);
                outcome != halt::running)
                return outcome;
            state_.script.next_token();
            descent = state_.script.next_descent(rule);
        }
        step = &tables.way(descent < 0 ? static_cast<int>(step->offset) : descent);
        return halt::running;
    }

private:
    template <class Source>
    AUGUR_DETAIL_APART constexpr halt read_apart(const Tables& tables, Source& source, [[maybe_unused]] view stack,
                                                 const set& candidates, [[maybe_unused]] auto& guards, lexeme& token,
                                                 bool& has_token) {
        const parse_script::line* next = state_.script.next_token();
        if (next != nullptr && Tables::takes_expected &&
            !candidates.has(next->symbol)) { // a guard has chosen otherwise
            forget();
            next = nullptr;
        }
        if constexpr (can_give_token_ways<Source>()) {
            if (next == nullptr && !state_.fails && are_tokens_ways<Source>(tables, candidates)) {
                halt outcome =
                    state_.tokens.find(tables, source, candidates, state_.graph.work) ? halt::running : halt::starved;
                if (outcome == halt::running && state_.tokens.all.size > 1)
                    outcome =
                        search_walk<Tables, Source, decltype(guards)>(state_, tables, source, guards).run(stack, false);
                else if (outcome == halt::running && state_.tokens.all.size == 1)
                    next = &(only_ = {state_.tokens.all[0].terminal, -1, state_.tokens.all[0].end});
                if (next == nullptr) next = state_.script.next_token();
                state_.furthest = larger(state_.furthest, lexer_in(source).offset());
                if (outcome == halt::running && is_overworked()) outcome = halt::overworked;
                token = {tables.terminals + 2, lexer_in(source).offset(), lexer_in(source).position()};
                has_token = outcome == halt::starved;
                if (outcome == halt::overworked) token.terminal = end_of_input;
                if (outcome != halt::running) return has_token ? halt::running : outcome;
            }
        }
        state_.has_failed = next == nullptr && std::exchange(state_.fails, false);
        has_token = next != nullptr || state_.has_failed;
        if (next != nullptr) token = read_chosen(tables, source, next->symbol, next->end);
        else if (state_.has_failed) token = read_softly(tables, source, state_.expected);
        return halt::running;
    }

    search_state<set> state_;
    parse_script::line only_{};
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
