// With `contextual` and `full_lookahead`, every candidate that matches is a way, and so may be a shorter match.
#pragma once

#include <augur/lexer/scan_among.hpp>
#include <augur/parser/next_token.hpp>
#include <augur/table/search_table.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

struct token_way {
    int terminal;
    std::size_t end;
    bool is_followed; ///< whether the byte after it can begin a token that may come next
};

/// Whether a source has a lexer that can give several tokens at one place.
template <class Source>
constexpr bool can_give_token_ways() {
    using lexer = std::remove_cvref_t<decltype(lexer_in(std::declval<Source&>()))>;
    if constexpr (lexer::scans_text) return decltype(lexer::tables)::features.token_ways;
    else return false;
}

template <class Source>
constexpr bool has_modes_or_layout() {
    using lexer = std::remove_cvref_t<decltype(lexer_in(std::declval<Source&>()))>;
    if constexpr (lexer::scans_text)
        return decltype(lexer::tables)::features.effects || decltype(lexer::tables)::features.newline >= 0;
    else return false;
}

/// Whether several tokens may be ways where the parser expects those that are `wanted`.
template <class Source, parse_tables Tables>
AUGUR_DETAIL_INLINE constexpr bool are_tokens_ways([[maybe_unused]] const Tables& tables,
                                                   [[maybe_unused]] const typename Tables::terminal_bits& wanted) {
    if constexpr (can_give_token_ways<Source>()) {
        const search_table& table = *tables.search();
        for (int word = 0; word < table.words && (table.lexing & search_plan::token_ways) != 0; ++word)
            if ((wanted.words[word] & static_cast<std::uint32_t>(table.searched[word])) != 0) return true;
    }
    return false;
}

/// Whether a match of the automaton can be taken as it is.
template <class Source>
AUGUR_DETAIL_INLINE constexpr bool has_bare_tokens(const search_table& table) {
    return !Source::wraps_lexer && !Source::partial && (table.lexing & search_plan::bare_tokens) != 0;
}

/// Goes back to the `end` of a shorter match of the token that `source` has just given.
constexpr void end_token_at(auto& source, std::size_t end) {
    auto shorter = lexer_in(source).place();
    shorter.offset = end;
    source.go_to(shorter);
}

/// Reads the token that a search has chosen.
template <parse_tables Tables, class Source>
constexpr lexeme read_chosen(const Tables& tables, Source& source, int terminal, [[maybe_unused]] std::size_t end) {
    if constexpr (can_give_token_ways<Source>())
        if (has_bare_tokens<Source>(*tables.search()) && terminal != end_of_input)
            return lexer_in(source).take_bytes(terminal, end - lexer_in(source).offset());
    typename Tables::terminal_bits only;
    only.add(terminal);
    lexeme token = read_softly(tables, source, only);
    if constexpr (can_give_token_ways<Source>()) {
        if (token.terminal == terminal && token.offset + token.size > end) {
            token.size = end - token.offset;
            end_token_at(source, end);
        }
    }
    return token;
}

class token_ways {
public:
    buffer<token_way> all;

    /// Finds those among `wanted`. Returns false if that depends on text which has not come yet.
    template <parse_tables Tables, class Source>
    constexpr bool find(const Tables& tables, Source& source, const typename Tables::terminal_bits& wanted,
                        std::size_t& work) {
        const search_table& table = *tables.search();
        const auto& lexer = lexer_in(source);
        all.size = 0;
        lexeme first{end_of_input, lexer.offset(), lexer.position()};
        if (!has_bare_tokens<Source>(table)) { // the lexer passes the skips
            Source copy = source;
            first = read_among(tables, copy, wanted);
            if (first.terminal >= table.terminals || first.size == 0) return first.terminal <= table.terminals;
        }
        const auto& twins = lexer.tables.twins();
        const candidate_scanner<std::remove_cv_t<decltype(lexer.tables)>> scanner{lexer.tables};
        const char* const stop =
            scanner.for_each_match(lexer.root(), first.data, lexer.end(), twins.as_bases(wanted),
                                   [&](int base, const char* after) AUGUR_DETAIL_INLINE_LAMBDA {
                                       const std::size_t end =
                                           first.offset + static_cast<std::size_t>(after - first.data);
                                       const int next = after == lexer.end() ? -1 : byte_at(after);
                                       if (wanted.has(base)) note(table, base, end, next);
                                       for (int at = 0; at < twins.size; at += 2)
                                           if (const int twin = twins.pairs.at[at];
                                               twin != base && twins.pairs.at[at + 1] == base && wanted.has(twin))
                                               note(table, twin, end, next);
                                   });
        work += static_cast<std::size_t>(stop - first.data) / 4;
        return has_bare_tokens<Source>(table) || confirm(tables, source);
    }

private:
    /// A match takes the place of a shorter one, unless something can follow that.
    AUGUR_DETAIL_INLINE constexpr void note(const search_table& table, int terminal, std::size_t end, int next_byte) {
        const token_way found{terminal, end,
                              table.has(terminal, search_plan::cuttable) && table.may_follow(terminal, next_byte)};
        int at = all.size - 1;
        while (at >= 0 && all[at].terminal != terminal) --at;
        if (at >= 0 && !all[at].is_followed) all[at] = found;
        else all.push(found);
    }

    /// Lets the lexer apply its rules for words, scans and skips to each terminal alone.
    template <class Tables, class Source>
    constexpr bool confirm(const Tables& tables, const Source& source) {
        const search_table& table = *tables.search();
        typename Tables::terminal_bits tried;
        typename Tables::terminal_bits refused;
        for (int at = all.size - 1; at >= 0; --at) {
            token_way& longest = all[at];
            if (tried.has(longest.terminal)) continue;
            tried.add(longest.terminal);
            Source copy = source;
            const lexeme token = read_chosen(tables, copy, longest.terminal, ~std::size_t{0});
            if (token.terminal > table.terminals) return false;
            if (token.terminal != longest.terminal) refused.add(longest.terminal);
            longest.end = token.offset + token.size;
        }
        std::size_t soft_end = 0; // a soft keyword that can be one is no name
        for (const token_way& each : all)
            if (table.has(each.terminal, search_plan::is_soft) && !refused.has(each.terminal))
                soft_end = larger(soft_end, each.end);
        int kept = 0;
        for (const token_way each : all)
            if (!refused.has(each.terminal) &&
                (each.end != soft_end || tables.lexing().rivals().kinds.literals.has(each.terminal)))
                all[kept++] = each;
        all.size = kept;
        return true;
    }
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
