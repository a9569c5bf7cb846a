// What the tuned machine leaves to the common lexer and to the plain trial of guards.
#pragma once

#include <augur/lexer/lexer.hpp>
#include <augur/parser/machine.hpp>
#include <augur/parser/tuned/byte_rows.hpp>
#include <augur/parser/tuned/guard_arbiter.hpp>

#include <optional>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// Where the next token begins, and its column: its first byte, or its terminal if the lexer has scanned it.
struct byte_place {
    const char* at;
    std::size_t column;
};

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
        movable() {} // NOLINT(modernize-use-equals-default): `emplace` would zero all of it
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
template <class Code, class Lexer, bool Prefix>
class token_arbiter {
    using tables = typename Code::tables;
    using symbol = typename tables::symbol;
    using lexing = lexer_tables<typename tables::definition>;
    using set = typename tables::terminal_bits;

public:
    /// The terminals that no lexer of the tuned machine gives. Only the end of a `within_bytes` lets skips come first.
    static constexpr set unscanned = [] {
        set all;
        if constexpr (tables::guarded && Code::shared) all = tables::guards::all;
        if constexpr (lexing::shape.counts) {
            all = count_terminals<typename tables::definition>::known.cues;
            if (!Code::shared) all.erase(count_terminals<typename tables::definition>::known.leave);
        }
        return all;
    }();

    Lexer lexer;
    symbol_stack<tables>* stack = nullptr; ///< if the machine has one
    lexeme token{};                        ///< the held one
    /// For the stack of the plain machine, where calls nest too deeply.
    [[no_unique_address]] std::conditional_t<Code::how == coding::calls, symbol*, unused<1>> room{};
    [[no_unique_address]] std::conditional_t<Code::asks_guards, guard_arbiter<tables>, unused<2>> guards;
    /// Where the lexer stood before the held token.
    [[no_unique_address]] std::conditional_t<tables::guarded && Code::shared, place_for<tables>, unused<3>> before;

    /// It is not `constexpr`, or GCC would zero all of it.
    AUGUR_DETAIL_INLINE explicit token_arbiter(auto&... source) : lexer(source...) {}

    /// The stack ends before `above`, and has `depth` symbols other than marks. If the machines take turns, a token
    /// that cannot come is held as no terminal.
    AUGUR_DETAIL_APART byte_place ask(const char* begin, const char* end, const char* at,
                                      [[maybe_unused]] const expectation_in<Code>* next, symbol* above,
                                      std::size_t depth) {
        auto& source = lexer.over(begin, end);
        lexer_in(source).pass_taken(at);
        [[maybe_unused]] const auto below = [&] {
            if (stack == nullptr) return stack_view<symbol>(); // `next` then reaches to the end of input
            if constexpr (Code::tells_stack) return stack->to_try({above - 1, nullptr, 0, depth});
            else return stack->up_to(above - 1);
        };
        [[maybe_unused]] const auto find_expected = [&] {
            set all = next->first;
            if (next->passes) add_first_of_stack<tables>(below(), all);
            return all;
        };
        constexpr bool looks_first = tables::guided || tables::guarded;
        [[maybe_unused]] set expected;
        if constexpr (looks_first) expected = find_expected();
        if (unscanned != set() && expected.overlaps(unscanned)) {
            token = {lexing::starved, lexer_in(source).offset(), at};
            return {at, held_column(tables::terminals)};
        }
        bool has_token = false;
        if constexpr (Code::asks_guards) {
            if (expected.overlaps(tables::guards::all)) {
                const stack_view<symbol> rest = below();
                const int guard =
                    guards.choose(source, {next->symbols.at, next->size, &rest}, Prefix, token, has_token);
                if (guard != 0) return {token.data, held_column(guard)};
                expected.remove(tables::guards::all);
            }
        } else if constexpr (tables::guarded && Code::shared) {
            before = lexer_in(source).place();
        }
        if constexpr (tables::guided) token = source.next(expected);
        else if (!has_token) token = source.next();
        [[maybe_unused]] const auto can_come = [&](int terminal) {
            return looks_first ? expected.has(terminal) : next->first.has(terminal) || find_expected().has(terminal);
        };
        if constexpr (tables::soft)
            if (token.terminal < tables::terminals && tables::fallback(token.terminal) != token.terminal &&
                !can_come(token.terminal))
                token.terminal = tables::fallback(token.terminal);
        if constexpr (Code::shared)
            if (token.terminal >= tables::terminals || !can_come(token.terminal))
                return {token.data, held_column(tables::terminals)};
        return {token.data, held_column(token.terminal)};
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
