// What the plain machine does before a token, in a grammar with guards.
#pragma once

#include <augur/parser/halt.hpp>
#include <augur/parser/symbol_stack.hpp>
#include <augur/parser/way_choice.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Tables, class Parser>
class guard_steps {
    using cursor = typename symbol_stack<Tables>::cursor;
    using answers = guard_answers<typename Tables::terminal_bits>;

public:
    /// Takes guarded ways, for as long as there is one whose guard holds.
    template <bool Cautious, class Source, class Sink>
    AUGUR_DETAIL_INLINE static constexpr halt pass(Parser& own, Source& from, cursor& now, Sink& sink, lexeme& token) {
        const auto& source = ahead_of(from);
        if constexpr (Cautious || Source::partial) own.guards.before_token = source.place(); // both can read again
        if constexpr (requires { from.takes_no_way(); })
            if (from.takes_no_way()) return halt::running;
        if (!may_meet_guard<Tables>(own.stack_.to_try(now)) || (Source::partial && own.guards.settled))
            return halt::running;
        own.guards.before_token = source.place();
        cursor moved = now; // so that `now` can stay in registers
        lexeme first = token;
        const halt outcome = take_ways<Cautious>(own, source, moved, sink, first);
        now = moved;
        token = first;
        return outcome;
    }

    /// A token that recovery holds out is taken by a guarded way if no other has it.
    template <class Source, class Sink>
    static constexpr halt assume(Parser& own, Source& from, cursor& now, Sink& sink, const lexeme& token) {
        const auto& source = lexer_in(from); // nothing is read
        const answers none;
        for (guarded_way<Tables> way; !would_take<Tables>(own.stack_.to_try(now), token.terminal);
             now.before = now.top) {
            way_search<Tables, std::remove_cvref_t<decltype(source)>, decltype(own.guards)> search{
                source, own.guards, none, way, true, false, token.terminal};
            if (search.find(own.stack_.to_try(now)) != looked::matched) break;
            if (const halt outcome = follow(own, way, now, sink, token); outcome != halt::running) return outcome;
        }
        return halt::running;
    }

private:
    static constexpr const auto& ahead_of(auto& source) {
        if constexpr (requires { source.ahead(); }) return source.ahead();
        else return source;
    }

    template <bool Cautious, class Source, class Sink>
    AUGUR_DETAIL_APART static constexpr halt take_ways(Parser& own, const Source& source, cursor& now, Sink& sink,
                                                       lexeme& token) {
        auto& memory = own.guards;
        [[maybe_unused]] const std::size_t steps = memory.steps;
        memory.findings.horizon = memory.before_token.offset;
        if constexpr (requires { source.caller->scan(0, {}); }) memory.findings.clear(); // the context may have changed
        for (answers known;;) {
            guarded_way<Tables> way;
            const looked found =
                choose_way<Tables, Cautious>(source, memory, own.stack_.to_try(now), known, way, own.open_ended);
            token = way.has_token ? way.token : lexeme(end_of_input, memory.before_token.offset);
            if (found == looked::failed) return halt::running;
            if constexpr (Source::partial) {
                if (found == looked::starved) {
                    memory.steps = steps; // it will all be done again
                    return own.template run_marks_on_top<false>(now, sink, token) ? halt::starved : halt::refused;
                }
            }
            if (found != looked::matched) return found == looked::too_deep ? halt::too_deep : halt::overworked;
            if (const halt outcome = follow(own, way, now, sink, token); outcome != halt::running) return outcome;
        }
    }

    template <class Sink>
    static constexpr halt follow(Parser& own, const guarded_way<Tables>& way, cursor& now, Sink& sink,
                                 const lexeme& token) {
        for (int turn = 0; turn < way.size; ++turn) {
            for (std::size_t left = way.turns[turn].passes;; --left) {
                if (!own.run_marks_on_top(now, sink, token)) return halt::refused;
                if (left == 0) break;
                const auto& empty = Tables::lookup(now.symbol_on_top, static_cast<unsigned>(Tables::terminals));
                if (!own.run_marks_of(empty, now, sink, token)) return halt::refused;
                now.pop();
            }
            const auto guard = static_cast<unsigned>(way.guard);
            const auto& step =
                way.turns[turn].entry < 0 ? Tables::lookup(guard, guard) : Tables::way(way.turns[turn].entry);
            if (const halt outcome = own.expand(step, now, sink, token); outcome != halt::running) return outcome;
        }
        if constexpr (requires { sink.pass_guard(way.guard, token); }) sink.pass_guard(way.guard, token);
        return halt::running;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
