// A source of tokens over the range that the user's own lexer made.
#pragma once

#include <augur/lexer/layout.hpp>
#include <augur/lexer/lexeme.hpp>
#include <augur/lexer/scan_plain.hpp>
#include <augur/lexer/token_choice.hpp>

#include <concepts>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

template <class Token>
concept has_kind = requires(const Token& token) { static_cast<int>(token.kind); };

template <class Token>
concept has_text = requires(const Token& token) {
    { token.text } -> std::convertible_to<std::string_view>;
};

/// A range that can be read more than once, of objects that stay in place and have a `kind`, a `text` or both.
template <class Range>
concept token_range = requires(const Range& range) {
    requires std::is_lvalue_reference_v<decltype(*std::begin(range))>;
    requires std::copyable<decltype(std::begin(range))>;
    requires has_kind<std::remove_cvref_t<decltype(*std::begin(range))>> ||
                 has_text<std::remove_cvref_t<decltype(*std::begin(range))>>;
    std::begin(range) == std::end(range);
};

/// Pairs of a kind and its terminal, sorted by kind.
constexpr ints external_kinds(const terminal_table& terminals) {
    ints kinds;
    for (int terminal = 0; terminal < terminals.size(); ++terminal)
        if (terminals.kind(terminal) == form::external) kinds.push(terminals.keys[terminal][3]);
    sort(kinds);
    ints pairs;
    for (const int kind : kinds)
        pairs.append({kind, larger(terminals.keys.find(ints::of({form::external, 0, 0, kind})),
                                   terminals.keys.find(ints::of({form::external, 0, 1, kind})))});
    return pairs;
}

/// A token is the `external_token` of its kind, or else the terminal that matches its whole text. Its offset is its
/// index.
template <class Definition, class Iterator, class Sentinel>
class external_source : public source_defaults {
public:
    using tables = lexer_tables<Definition>;
    using place_type = place_in<Definition>;

    constexpr external_source(Iterator at, Sentinel end) : at_(at), end_(end) {}

    /// It may take the set of the expected terminals.
    constexpr lexeme next(const auto&... expected) {
        while (!(at_ == end_)) {
            const auto& token = *at_;
            ++at_;
            std::string_view text;
            int terminal = tables::invalid;
            if constexpr (has_kind<std::remove_cvref_t<decltype(token)>>)
                terminal = by_kind(static_cast<int>(token.kind));
            if constexpr (has_text<std::remove_cvref_t<decltype(token)>>) text = token.text;
            if (terminal == tables::invalid && !text.empty())
                terminal = by_text(text.data(), text.data() + text.size(), expected...);
            if (!lexer_tables<Definition>::traits.at[terminal].skipped)
                return {terminal, index_++, text.data(), text.size()};
            ++index_;
        }
        if constexpr (tables::shape.adjacent_end >= 0)
            if ((... && expected.has(tables::shape.adjacent_end)) && !std::exchange(ended_, true))
                return {tables::shape.adjacent_end, index_};
        return {end_of_input, index_};
    }

    [[nodiscard]] constexpr place_in<Definition> place() const { return {index_, ended_}; }
    [[nodiscard]] constexpr std::size_t bytes_read() const { return index_; }

    /// It only goes forward.
    constexpr void go_to(const place_in<Definition>& to) {
        if constexpr (requires { at_ += 1; })
            if (to.offset > index_) at_ += static_cast<std::ptrdiff_t>(to.offset - std::exchange(index_, to.offset));
        for (; index_ < to.offset; ++index_) ++at_;
        ended_ = to.after_skip;
    }

private:
    static constexpr int count = external_kinds(terminals_of<Definition>::get()).size / 2;
    static constexpr auto kinds = narrowed<int, 2 * count>(external_kinds(terminals_of<Definition>::get()));

    static constexpr int by_text(const char* at, const char* end) {
        if constexpr (tables::ranks_matches) return by_text(at, end, rival_tables<Definition>::kinds.all);
        const scan_stop found = scan_plain(tables(), tables::roots.at[0], at, end).accepted;
        return found.at == end ? tables::accepts.at[found.state] : tables::invalid;
    }

    static constexpr int by_text(const char* at, const char* end, const auto& expected) {
        auto wanted = token_choice<tables>::candidates({}, expected, false);
        const chosen_token found = token_choice<tables>{{}, tables::roots.at[0], at, end}.among(wanted, expected);
        return found.scanned.accepted.at == end ? found.terminal : tables::invalid;
    }

    static constexpr int by_kind(int kind) {
        for (int low = 0, high = count; low < high;) {
            const int pair = (low + high) / 2 * 2;
            if (kinds.at[pair] == kind) return kinds.at[pair + 1];
            if (kinds.at[pair] < kind) low = pair / 2 + 1;
            else high = pair / 2;
        }
        return tables::invalid;
    }

    Iterator at_;
    Sentinel end_;
    std::size_t index_ = 0;
    bool ended_ = false; ///< whether `no_skip<eof>` has been given
};

template <class Definition, class Tokens>
constexpr auto source_over(const Tokens& tokens) {
    static_assert(!lexer_tables<Definition>::shape.counts,
                  "augur: counts need the text, which parse_tokens does not have");
    return external_source<Definition, decltype(std::begin(tokens)), decltype(std::end(tokens))>(std::begin(tokens),
                                                                                                 std::end(tokens));
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
