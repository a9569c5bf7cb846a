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

    AUGUR_DETAIL_INLINE bool mark(int index) { return sink_.mark(index, token_); }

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

/// Tells nobody of its tokens, so it can leave them unscanned until they are taken.
template <class Tables>
class on_demand_reader : public on_demand_lexer<typename Tables::definition> {
public:
    using typename on_demand_lexer<typename Tables::definition>::place;

    on_demand_reader(std::string_view text, auto& /*sink*/)
        : on_demand_lexer<typename Tables::definition>(text.data() + text.size()), text_(text) {}

    [[nodiscard]] place begin() const { return this->look(text_.data() + lexer_type(text_).offset()); }

    halt lend(machine<Tables>& parser, place& next) const {
        lexer_type lexer;
        lexer.attach(text_, 0, static_cast<std::size_t>(next.at - text_.data()));
        parser.current.terminal = static_cast<int>(next.terminal);
        parser.current.data = nullptr;
        parser.holding = !this->is_deferred(parser.current.terminal);
        silent_sink silent;
        const halt outcome = parser.run(lexer, silent);
        if (parser.current.data != nullptr) next = this->look(parser.current.data);
        return outcome;
    }

private:
    using lexer_type = text_lexer<typename Tables::definition>;

    std::string_view text_;
};

template <class Tables, class Sink, class Events>
using reader_for = std::conditional_t<std::is_same_v<Sink, silent_sink> && !Tables::marked &&
                                          on_demand_lexer<typename Tables::definition>::possible,
                                      on_demand_reader<Tables>, token_reader<Tables, Events>>;

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
