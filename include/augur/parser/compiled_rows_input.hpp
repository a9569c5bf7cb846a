// How compiled rows read their input. A `place` has the next terminal, and is small enough for registers.
#pragma once

#include <augur/lexer/on_demand_lexer.hpp>
#include <augur/parser/machine.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Scans each token as soon as the one before it is taken, and tells a sink.
template <class Tables, class Sink>
class token_reader {
public:
    struct place {
        int terminal;
    };
    using cursor = place;

    token_reader(std::string_view text, Sink& sink) : lexer_(text), sink_(sink) {}

    AUGUR_DETAIL_INLINE place begin() {
        if (!lexer_.next_if_single(token_)) scan();
        return {token_.terminal};
    }

    template <int Terminal>
    AUGUR_DETAIL_INLINE bool take(place& next) {
        if (!sink_.shift(token_)) [[unlikely]]
            return false;
        next = begin();
        return true;
    }

    template <int Index>
    AUGUR_DETAIL_INLINE bool mark(const place& /*next*/) {
        return sink_.template mark<Index>(token_);
    }

    /// Lets a machine read on.
    halt lend(machine<Tables>& parser, place& next) {
        parser.current = token_;
        parser.holding = true;
        const halt outcome = parser.run(lexer_, sink_);
        token_ = parser.current;
        next = {token_.terminal};
        return outcome;
    }

private:
    AUGUR_DETAIL_APART void scan() { token_ = lexer_.next(); }

    text_lexer<typename Tables::definition> lexer_;
    lexeme token_;
    Sink& sink_;
};

/// Leaves tokens unscanned until they are taken.
template <class Tables, class Sink>
class on_demand_reader {
public:
    using lexer_type = on_demand_lexer<typename Tables::definition, Tables::marked>;
    using place = typename lexer_type::place;

    /// A place within one function, with the last token that was converted as it was scanned.
    struct cursor : place {
        lexeme number{};
        std::size_t sum = 0;
    };

    on_demand_reader(std::string_view text, Sink& sink) : lexer_(text), sink_(sink) {}

    AUGUR_DETAIL_INLINE place begin() { return lexer_.begin(); }

    template <int Terminal>
    AUGUR_DETAIL_INLINE bool take(cursor& next) {
        const char* after = nullptr;
        if constexpr (sums<Terminal>) after = lexer_.end_of_digits(next.at, next.sum);
        else after = lexer_.template end_of<Terminal>(next);
        if (!Tables::marked && after == next.at) [[unlikely]]
            return false;
        const lexeme token = lexer_.token_at(next, static_cast<std::size_t>(after - next.at));
        if constexpr (sums<Terminal>) next.number = token;
        if constexpr (Sink::template looks_at<Terminal, sums<Terminal>>())
            if (!sink_.shift(token)) [[unlikely]]
                return false;
        static_cast<place&>(next) = lexer_.look(after);
        return true;
    }

    /// An error that a mark reports has the size of the next token, which may not have been scanned yet.
    template <int Index>
    AUGUR_DETAIL_INLINE bool mark(const cursor& next) {
        if constexpr (Index < Tables::common) return sink_.mark(Index, lexer_at(next).next());
        else if constexpr (sums<Sink::template digits_taken_by<Index>()>)
            return sink_.template mark_digits<Index>(next.number, next.sum);
        else return sink_.template mark<Index>(lexer_.token_at(next));
    }

    halt lend(machine<Tables>& parser, place& next) {
        auto lexer = lexer_at(next);
        const halt outcome = parser.run(lexer, sink_);
        next = lexer_.look(parser.current.data);
        return outcome;
    }

private:
    /// Whether a terminal is converted as it is scanned. Rewriting can move its mark into another function.
    template <int Terminal>
    static constexpr bool sums =
        Terminal > 0 && Sink::takes_digits && !needs_rewriting<typename Tables::definition>() &&
        lexer_type::template is_digits<Terminal>();

    [[nodiscard]] auto lexer_at(const place& next) const {
        text_lexer<typename Tables::definition> lexer;
        lexer.attach(lexer_.text(), 0, lexer_.token_at(next).offset);
        return lexer;
    }

    lexer_type lexer_;
    Sink& sink_;
};

template <class Tables, class Events>
using reader_for = std::conditional_t<scans_on_demand<typename Tables::definition> && !Tables::gaps,
                                      on_demand_reader<Tables, Events>, token_reader<Tables, Events>>;

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
