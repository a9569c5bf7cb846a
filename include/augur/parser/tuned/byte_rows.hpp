// The rows of a table with a column for each byte, so that the parser can choose before the token is scanned.
//
// A byte tells the terminal if only one candidate can begin with it. Otherwise the lexer is asked, and its token is
// held in a column of its own.
#pragma once

#include <augur/parser/tuned/code_sites.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

inline constexpr unsigned first_held_column = 0x100;

/// The end of the input counts as held.
constexpr unsigned held_column(int terminal) { return first_held_column + static_cast<unsigned>(terminal); }

template <class Definition>
struct first_byte_rules {
    using lexing = lexer_tables<Definition>;
    using set = fixed_bits<lexing::shape.terminals>;

    struct kinds_of_terminal {
        set skips, words, keywords;
        byte_set word_bytes, keyword_bytes;
        byte_set
            lexer_bytes; ///< those of the skips and of the scans with a context, for which the lexer is asked at once
        int blank = 0;   ///< a skip that can be passed without the lexer
    };
    static constexpr kinds_of_terminal kinds = [] {
        kinds_of_terminal found;
        const terminal_table terminals = terminals_of<Definition>::get();
        bool adjacent = false;
        for (int terminal = 1; terminal < terminals.size(); ++terminal) {
            const byte_set& first = outer_first_bytes_of<Definition>.at[terminal];
            const auto note = [&](set& all, byte_set& bytes) {
                all.add(terminal);
                bytes.unite(first);
            };
            if (terminals.skipped(terminal) || terminal == lexing::shape.newline) note(found.skips, found.lexer_bytes);
            if (terminals.asks(terminal)) found.lexer_bytes.unite(first);
            if (terminals.word(terminal)) note(found.words, found.word_bytes);
            if (is_keyword(terminals, terminal)) note(found.keywords, found.keyword_bytes);
            if (terminals.skipped(terminal) && terminals.mode(terminal) == 0 && (found.blank == 0 || first.has(' ')))
                found.blank = terminal;
            adjacent = adjacent || terminals.adjacent(terminal);
        }
        if (adjacent) found.blank = 0; // the lexer must know that there was a skip
        return found;
    }();

    /// The bytes that tell `terminal`, where the parser can expect those that are `possible`.
    static constexpr byte_set telling(int terminal, [[maybe_unused]] const set& possible) {
        byte_set bytes = outer_first_bytes_of<Definition>.at[terminal];
        if constexpr (lexing::contextual) {
            for (int other = 1; other < lexing::shape.terminals; ++other)
                if (other != terminal && (possible.has(other) || kinds.skips.has(other)))
                    bytes.remove(outer_first_bytes_of<Definition>.at[other]);
            if (kinds.words.has(terminal)) bytes.remove(kinds.keyword_bytes);
            if (kinds.keywords.has(terminal)) bytes.remove(kinds.word_bytes);
        } else {
            bytes.remove(shared_first_bytes<Definition>);
        }
        if constexpr (!lexing::bytes) bytes.remove(byte_span(0x80, 0x100));
        return bytes;
    }

    /// Whether a literal is the token wherever its bytes stand, since no other that is `possible` can be longer.
    static constexpr bool wins_if_matched([[maybe_unused]] int terminal, [[maybe_unused]] set possible) {
        if constexpr (lexing::contextual && !lexing::shape.scanned && !lexing::shape.twins) {
            int state = lexing::roots.at[0];
            for (const int byte : terminals_of<Definition>::get().text(terminal)) {
                if (byte < 0 || byte >= 0x80) return false;
                state = lexing::next(state, lexing::byte_classes.at[byte]);
            }
            possible.unite(kinds.skips);
            using rivals = rival_tables<Definition>;
            return lexing::accepts.at[state] == terminal && rivals::at(state).reserved == set() &&
                   !rivals::branches.at[state] && !rivals::live.at[lexing::shadow(state)].overlaps(possible);
        }
        return false;
    }

    template <int... Terminal>
    static constexpr auto list_scans(std::integer_sequence<int, Terminal...> /*all*/) {
        return fixed_array<scan_code, sizeof...(Terminal)>{{terminal_scanner<Definition>::template kind<Terminal>...}};
    }
    static constexpr auto scans = list_scans(std::make_integer_sequence<int, lexing::shape.terminals>());

    /// The bytes that tell one of the terminals in `next.first`, whatever comes after them.
    static constexpr byte_set proving(const expectation<set>& next, const set& possible) {
        byte_set bytes;
        for (int terminal = 1; terminal < lexing::shape.terminals; ++terminal)
            if (next.first.has(terminal) && scans.at[terminal].certain) bytes.unite(telling(terminal, possible));
        return bytes;
    }

    /// Whether no other token than those can come.
    static constexpr bool proves_all(const expectation<set>& next, const byte_set& proven) {
        for (int terminal = 1; terminal < lexing::shape.terminals; ++terminal)
            if (next.first.has(terminal) && !proven.has_all(outer_first_bytes_of<Definition>.at[terminal]))
                return false;
        return !next.passes;
    }
};

/// What a row says to do. A greater number is that of the rule's entry, counted from `first`.
struct way {
    enum : unsigned { stop, ask, pass, first };
};

/// Among so few, a comparison finds a wrong guess of the processor's sooner than a look-up does.
inline constexpr int few_ways = 3;

template <int Terminals>
struct byte_row {
    std::uint8_t ways[first_held_column + Terminals + 1]{};

    std::uint8_t low[few_ways]{}; ///< the bytes of each way, if they are one range
    std::uint16_t count[few_ways]{};
    bool has_doubts = false; ///< whether one of the rule's own tokens may need the lexer

    constexpr void fill(const byte_set& bytes, unsigned with) {
        for (int part = 0; part < 8; ++part)
            for (std::uint32_t bits = bytes.words[part], at = 0; bits != 0; bits >>= 1U, ++at)
                if ((bits & 1U) != 0) ways[32 * static_cast<unsigned>(part) + at] = static_cast<std::uint8_t>(with);
    }
};

/// The entries of a rule that have code.
template <class Code, int Rule>
inline constexpr auto ways_of = [] {
    struct {
        int count = 0;
        fixed_array<int, Code::rules.at[Rule].end - Code::rules.at[Rule].begin> entries;
    } found;
    for (int entry = Code::rules.at[Rule].begin; entry < Code::rules.at[Rule].end; ++entry)
        if (Code::keys.at[entry] >= 0) found.entries.at[found.count++] = entry;
    return found;
}();

/// The way of a rule for a terminal that it begins with.
template <class Code, int Rule>
constexpr unsigned way_for(int terminal) {
    const auto entry = static_cast<int>(Code::tables::find(Code::tables::terminals + Rule, terminal)) - 1;
    const int nth = int_span{ways_of<Code, Rule>.entries.at, ways_of<Code, Rule>.count}.find(entry);
    return nth < 0 ? unsigned{way::stop} : way::first + static_cast<unsigned>(nth);
}

/// The code passes over an empty rule only for a token that can come: one that the lexer has given, or
/// that begins with one of the `Proven` bytes. So the stack before an error is as the plain machine would have left it.
template <class Code, int Rule, byte_set Proven>
inline constexpr auto byte_row_of = [] {
    using tables = typename Code::tables;
    using bytes = first_byte_rules<typename tables::definition>;
    constexpr int symbol = tables::terminals + Rule;
    byte_row<tables::terminals> row;
    if constexpr (Code::rules.at[Rule].pass >= 0) {
        for (unsigned column = 0; column < held_column(tables::terminals); ++column)
            row.ways[column] = column < first_held_column ? way::ask : way::pass;
        row.ways[held_column(tables::terminals)] = way::stop;
        row.fill(Proven, way::pass);
    }

    byte_set of_way[few_ways];
    byte_set guessed; // the bytes that lead to a literal, and to the lexer only if that is not there
    byte_set waking;
    if constexpr (tables::guarded && !Code::coded_guards) waking = waking_bytes<typename tables::definition, Rule>();
    const auto possible = expected_before<Code>(symbol, expected_after<Code>(symbol)).possible();
    for (int terminal = 1; terminal < tables::terminals; ++terminal) {
        if (!tables::opening(symbol).first.has(terminal)) continue;
        const unsigned chosen = way_for<Code, Rule>(terminal);
        const scan_code scan = bytes::scans.at[terminal];
        // An entry that descends cannot go back if the scan then fails.
        const bool descends =
            chosen != way::stop && Code::keys.at[ways_of<Code, Rule>.entries.at[chosen - way::first]] == 0;
        byte_set told;
        if (scan.certain || (scan.coded && !descends)) told = bytes::telling(terminal, possible);
        byte_set doubtful = outer_first_bytes_of<typename tables::definition>.at[terminal];
        doubtful.remove(told);
        doubtful.remove(guessed);
        row.has_doubts =
            row.has_doubts || !scan.decisive || told != outer_first_bytes_of<typename tables::definition>.at[terminal];
        if (scan.literal > 1 && !descends && doubtful != byte_set() && bytes::wins_if_matched(terminal, possible)) {
            guessed.unite(doubtful);
            told = std::exchange(doubtful, {});
        }

        row.fill(doubtful, way::ask);
        row.fill(told, chosen);
        if (chosen - way::first < few_ways) of_way[chosen - way::first].unite(told);
        row.ways[held_column(terminal)] = static_cast<std::uint8_t>(chosen);
    }
    row.fill(waking, way::ask);

    for (int nth = 0; nth < ways_of<Code, Rule>.count && ways_of<Code, Rule>.count <= few_ways; ++nth) {
        of_way[nth].remove(waking);
        const run_shape shape = ranges_of(of_way[nth], 0x100);
        row.low[nth] = static_cast<std::uint8_t>(shape.low[0]);
        row.count[nth] = static_cast<std::uint16_t>(shape.ranges == 1 ? shape.count[0] : 0);
    }
    return row;
}();

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
