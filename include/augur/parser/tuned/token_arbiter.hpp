// What the tuned machine leaves to the common lexer and to the plain trial of guards.
#pragma once

#include <augur/lexer/lexer.hpp>
#include <augur/parser/machine.hpp>
#include <augur/parser/tuned/byte_rows.hpp>

#include <optional>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Where the next token begins, and its column: its first byte, or its terminal if the lexer has scanned it.
struct byte_place {
    const char* at;
    std::size_t column;
};

/// Whether the guards have code, for which each token that they look for must be told by its first byte from one that
/// may stand in its place.
template <class Definition>
consteval bool has_coded_guards() {
    constexpr int guards = simple_guards_of<Definition>::get().size();
    if constexpr (guards == 0) {
        return false;
    } else {
        constexpr const auto& rows = constant_lists_of<simple_guards_of<Definition>>;
        constexpr int count = simple_guards_of<Definition>::get().items.size / 2;
        for (int at = 0; at < 2 * count; at += 2)
            for (int later = at; rows.items.at[later + 1] != 0; later += 2)
                if (first_bytes_of<Definition>.at[rows.items.at[at]].overlaps(
                        first_bytes_of<Definition>.at[rows.items.at[later + 2]]))
                    return false;
        return true;
    }
}

template <class Code, class Tables = typename Code::tables>
auto memory_for_guards() {
    if constexpr (Tables::guarded && !Code::shared) {
        if constexpr (!has_coded_guards<typename Tables::definition>()) return guard_memory<Tables>();
        else return unused<>();
    } else {
        return unused<>();
    }
}

/// A lexer that is made only if it is needed.
template <class Definition>
class spare_lexer {
public:
    spare_lexer() {} // NOLINT(modernize-use-equals-default): it is not to be zeroed

    /// The text ends where a count has put the end of the input.
    AUGUR_DETAIL_INLINE scanning_lexer<Definition>& over(const char* begin, const char* end) {
        const std::string_view text(begin, static_cast<std::size_t>(end - begin));
        if (!lexer_) lexer_.emplace().attach(text, 0, 0); // also to an empty text, since it is moved by pointers
        if constexpr (lexer_tables<Definition>::shape.counts)
            if (lexer_->end() != end) lexer_->end_at(text.size(), text.size());
        return *lexer_;
    }

private:
    struct movable : scanning_lexer<Definition> {
        using scanning_lexer<Definition>::end_at;
    };

    std::optional<movable> lexer_;
};

/// The source of the plain machine.
template <class Source>
struct lent_lexer {
    Source& source;

    explicit lent_lexer(Source& lent) : source(lent) {}
    AUGUR_DETAIL_INLINE Source& over(const char* /*begin*/, const char* /*end*/) { return source; }
};

/// Gives a token that its first byte does not tell. It is an object apart, so that the rest can stay in registers.
template <class Code, class Lexer>
class token_arbiter {
    using tables = typename Code::tables;
    using symbol = typename tables::symbol;
    using lexing = lexer_tables<typename tables::definition>;

public:
    Lexer lexer;
    const symbol_stack<tables>* stack = nullptr; ///< if the machine has one
    lexeme token{};                              ///< the held one
    bool past_limit = false;                     ///< whether a guard has gone past one
    /// For the stack of the plain machine, where calls nest too deeply.
    [[no_unique_address]] std::conditional_t<Code::how == coding::calls, symbol*, unused<1>> room{};
    [[no_unique_address]] decltype(memory_for_guards<Code>()) guards;

    /// It is not `constexpr`, or GCC would zero all of it.
    AUGUR_DETAIL_INLINE explicit token_arbiter(auto&... source) : lexer(source...) {}

    /// The stack ends before `above`. If the machines take turns, a token that cannot come is held as no terminal.
    AUGUR_DETAIL_APART byte_place ask(const char* begin, const char* end, const char* at,
                                      [[maybe_unused]] const expectation_in<Code>* next,
                                      [[maybe_unused]] const symbol* above) {
        auto& source = lexer.over(begin, end);
        lexer_in(source).advance(at);
        if constexpr (Code::shared && (tables::guarded || lexing::shape.counts)) {
            if (has_unscanned(expected(*next, above))) { // the plain machine has work to do before it reads
                token = {lexing::starved, lexer_in(source).offset(), at};
                return {at, held_column(tables::terminals)};
            }
        }
        if constexpr (tables::guided) token = source.next(expected(*next, above));
        else token = source.next();
        if constexpr (tables::soft)
            if (token.terminal < tables::terminals && tables::fallback(token.terminal) != token.terminal &&
                !can_come(token.terminal, *next, above))
                token.terminal = tables::fallback(token.terminal);
        if constexpr (Code::shared)
            if (token.terminal >= tables::terminals || !can_come(token.terminal, *next, above))
                return {token.data, held_column(tables::terminals)};
        return {token.data, held_column(token.terminal)};
    }

    /// Tries a guard as the plain machine does.
    AUGUR_DETAIL_APART bool holds(int guard, const char* begin, const char* end, const char* at) {
        if (past_limit) return false;
        scanning_lexer<typename tables::definition> source({begin, static_cast<std::size_t>(end - begin)});
        source.go_to({static_cast<std::size_t>(at - begin)});
        guards.findings.horizon = source.offset();
        const looked found = try_guard<tables>(source, guards, {}, guard);
        past_limit = found != looked::matched && found != looked::failed;
        return found == looked::matched;
    }

private:
    static bool has_unscanned(const typename tables::terminal_bits& some) {
        if constexpr (tables::guarded) return some.overlaps(tables::guards::all);
        else return some.overlaps(count_terminals<typename tables::definition>::known.cues);
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE auto expected(const expectation_in<Code>& next, const symbol* above) const {
        auto all = next.first;
        if (next.passes) add_first_of_stack<tables>(stack->up_to(above - 1), all);
        return all;
    }

    [[nodiscard]] AUGUR_DETAIL_INLINE bool can_come(int terminal, const expectation_in<Code>& next,
                                                    const symbol* above) const {
        return next.first.has(terminal) || expected(next, above).has(terminal);
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
