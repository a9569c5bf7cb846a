// What the plain machine does before a token, in a grammar with guards.
#pragma once

#include <augur/parser/halt.hpp>
#include <augur/parser/symbol_stack.hpp>
#include <augur/parser/way_choice.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <parse_tables Tables>
class machine;

template <class Tables>
class guard_steps {
    using cursor = stack_cursor<typename Tables::symbol>;
    using answers = guard_answers<typename Tables::terminal_bits>;

public:
    /// Takes guarded ways, for as long as there is one whose guard holds. It may find that it `has_token` then.
    template <bool Recoverable, class Source, class Sink>
    AUGUR_DETAIL_INLINE static constexpr halt pass(machine<Tables>& parser, Source& from, cursor& now, Sink& sink,
                                                   lexeme& token, [[maybe_unused]] bool& has_token) {
        const auto& source = lexer_for_guards(from);
        if constexpr (Recoverable || Source::partial)
            parser.guards.before_token = source.place(); // both can read again
        if (from.is_cut_off() || !may_meet_guard(parser.tables(), parser.stack_.up_to(now.top)) ||
            (Source::partial && parser.guards.settled))
            return halt::running;
        parser.guards.before_token = source.place();
        answers known;
        if constexpr (filters_guards<Tables, Source>) {
            typename Tables::terminal_bits guards;
            add_first_of_stack(parser.tables(), parser.stack_.up_to(now.top), guards);
            guards.intersect(parser.tables().all_guards());
            has_token = parser.guards.filter.reads_past(parser.tables(), guards, from, token, false, known.known);
            if (has_token) return halt::running;
        }
        cursor moved = now; // so that `now` can stay in registers
        lexeme first = token;
        const halt outcome = take_ways<Recoverable>(parser, source, moved, sink, first, known);
        now = moved;
        token = first;
        return outcome;
    }

    /// Tries the guards that the filter has last ruled out, since only a trial notes what they expected.
    template <class Source>
    AUGUR_DETAIL_COLD static constexpr void try_skipped(machine<Tables>& parser, const Source& source) {
        for (auto [place, guards] : {parser.guards.filter.skipped[0], parser.guards.filter.skipped[1]})
            for (Source there = source; guards != decltype(guards)(); guards.erase(guards.lowest())) {
                there.go_to(place);
                try_guard(parser.tables(), there, parser.guards, {}, guards.lowest());
            }
    }

    /// A token that recovery holds out is taken by a guarded way if no other has it.
    template <class Source, class Sink>
    static constexpr halt assume(machine<Tables>& parser, const Source& source, cursor& now, Sink& sink,
                                 const lexeme& token) {
        const answers none;
        for (guarded_way<Tables> way; !would_take(parser.tables(), parser.stack_.up_to(now.top), token.terminal);
             now.before = now.top) {
            way_search<Tables, Source> search{parser.tables(), source,        parser.guards, none, way, true,
                                              false,           token.terminal};
            if (search.find(parser.stack_.up_to(now.top)) != trial_result::matched) break;
            if (const halt outcome = follow(parser, way, now, sink, token); outcome != halt::running) return outcome;
        }
        return halt::running;
    }

private:
    template <bool Recoverable, class Source, class Sink>
    AUGUR_DETAIL_APART static constexpr halt take_ways(machine<Tables>& parser, const Source& source, cursor& now,
                                                       Sink& sink, lexeme& token, answers known) {
        auto& memory = parser.guards;
        [[maybe_unused]] const std::size_t steps = memory.steps;
        if (!memory.searches) memory.findings.horizon = memory.before_token.offset;
        if constexpr (Source::asks_context) memory.findings.clear(); // the context may have changed
        for (;;) {
            guarded_way<Tables> way;
            const trial_result found = choose_way<Recoverable>(
                parser.tables(), source, memory, parser.stack_.up_to(now.top), known, way, parser.open_ended);
            token = way.has_token ? way.token : lexeme(end_of_input, memory.before_token.offset);
            if (found == trial_result::failed) return halt::running;
            if constexpr (Source::partial) {
                if (found == trial_result::starved) {
                    memory.steps = steps; // it will all be done again
                    return parser.template run_marks_on_top<false>(now, sink, token) ? halt::starved : halt::refused;
                }
            }
            if (found != trial_result::matched)
                return found == trial_result::too_deep ? halt::too_deep : halt::overworked;
            if (const halt outcome = follow(parser, way, now, sink, token); outcome != halt::running) return outcome;
        }
    }

    /// Makes the moves that bring the guard of a way to the top, and passes it.
    template <class Sink>
    static constexpr halt follow(machine<Tables>& parser, const guarded_way<Tables>& way, cursor& now, Sink& sink,
                                 const lexeme& token) {
        const Tables& tables = parser.tables();
        const auto run_leads = [&](const typename Tables::move& step) {
            for (int lead = 0; lead < parser.count_leads(step); ++lead)
                if (!sink.mark(parser.leading_mark(step, lead), token)) return false;
            return true;
        };
        for (int nth = 0; nth < way.size; ++nth) {
            for (unsigned left = way.moves[nth].passed; left > 0; --left) {
                if (parser.is_mark_on_top(now)) {
                    if (!sink.mark(parser.pop_mark(now), token)) return halt::refused;
                    continue;
                }
                if (!run_leads(tables.lookup(now.symbol_on_top, static_cast<unsigned>(tables.terminals))))
                    return halt::refused;
                parser.pop_empty(now);
            }
            parser.stack_.touch(now.top);
            const auto guard = static_cast<unsigned>(way.guard);
            const auto& step =
                way.moves[nth].entry < 0 ? tables.lookup(guard, guard) : tables.way(way.moves[nth].entry);
            if (!run_leads(step)) return halt::refused;
            if (!parser.replace_top(step, now)) return halt::too_deep;
        }
        sink.pass_guard(way.guard, token);
        return halt::running;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
