// Puts an error into the names of its grammar's terminals.
#pragma once

#include <augur/errors/input_messages.hpp>
#include <augur/lexer/damaged_tokens.hpp>
#include <augur/lexer/word_reading.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The names of a grammar's terminals, without its types.
class terminal_naming {
public:
    int count = 0;

    [[nodiscard]] virtual std::string_view name(int terminal) const = 0;
    /// Its text if it is a literal, and otherwise nothing.
    [[nodiscard]] virtual std::string_view literal(int terminal) const = 0;
    [[nodiscard]] virtual bool is_skipped(int terminal) const = 0;
    [[nodiscard]] virtual word_reading reading_of(std::string_view word, int mode,
                                                  const std::uint32_t* wanted) const = 0;
    /// Whether a sentence can have the two side by side. The first is a keyword.
    [[nodiscard]] virtual bool can_follow(int keyword, int terminal) const = 0;

protected:
    ~terminal_naming() = default;
};

/// A shorter keyword is too much like too many names.
inline constexpr std::size_t shortest_misspelt_keyword = 4;

/// The keyword that the name before an error is one slip away from, if what was found can follow that; or nothing.
AUGUR_DETAIL_COLD inline std::string_view keyword_meant_before(const error_facts& facts, const std::uint32_t* expected,
                                                               const terminal_naming& terminals) {
    const std::string_view word = facts.word_before.view();
    const int read =
        word.empty() || facts.found >= terminals.count ? -1 : terminals.reading_of(word, facts.mode, expected).token;
    if (read < 0 || !terminals.literal(read).empty()) return {};
    std::string_view best;
    int least = 3;
    for (int terminal = 1; terminal < terminals.count; ++terminal) {
        const std::string_view keyword = terminals.literal(terminal);
        if (keyword.size() < shortest_misspelt_keyword || !is_letter(keyword[0])) continue;
        const int distance = edit_distance(word, keyword);
        if (distance >= least || (distance > 1 && keyword.size() < 2 * shortest_misspelt_keyword) ||
            !terminals.can_follow(terminal, facts.found))
            continue;
        least = distance;
        best = keyword;
    }
    return best;
}

/// `expected` is a set of terminals. Without the `lexing`, it cannot name the token that a flaw lies in.
AUGUR_DETAIL_COLD inline worded_error word_error(const error_core& error, const std::uint32_t* expected,
                                                 const terminal_naming& terminals, const automaton_view* lexing) {
    const error_facts& facts = access::facts(error);
    worded_error words{error.kind, facts};
    if (facts.found < terminals.count && terminals.literal(facts.found).empty())
        words.found = terminals.name(facts.found);
    if (facts.repair == repair_kind::inserted ||
        (facts.repair == repair_kind::replaced && facts.repair_terminal != facts.found))
        words.repair = terminals.name(facts.repair_terminal);
    for (int each = 1; each <= terminals.count; ++each) {
        const int terminal = each % terminals.count; // the end of input comes last
        if ((expected[terminal / 32] >> terminal % 32 & 1U) == 0) continue;
        if (!words.expected.view().has(terminals.name(terminal))) words.expected.push(terminals.name(terminal));
        words.keywords.push(terminals.literal(terminal));
    }
    if (error.kind == parse_error_kind::unexpected_token && facts.found < terminals.count) {
        const std::string_view keyword = terminals.literal(facts.found);
        const int name = keyword.empty() || !is_word_byte(keyword[0])
                             ? -1
                             : terminals.reading_of(facts.text.view(), facts.mode, expected).name;
        words.is_reserved = name >= 0 && (facts.repair == repair_kind::none ||
                                          (facts.repair == repair_kind::replaced && facts.repair_terminal == name));
    }
    if (error.kind <= parse_error_kind::unexpected_end)
        words.meant_before = keyword_meant_before(facts, expected, terminals);
    if (facts.state != 0 && lexing != nullptr) {
        const int meant = nearest_token(*lexing, facts.state);
        words.inside = meant < terminals.count ? name_for_flaws(terminals.name(meant), terminals.is_skipped(meant))
                                               : name_for_flaws("/", true);
    }
    return words;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
