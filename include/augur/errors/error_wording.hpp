// Puts an error into the names of its grammar's terminals.
#pragma once

#include <augur/errors/input_messages.hpp>
#include <augur/lexer/damaged_tokens.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The names of a grammar's terminals, without its types.
class terminal_naming {
public:
    int count = 0;

    [[nodiscard]] virtual std::string_view name(int terminal) const = 0;
    /// Its text if it is a literal, and otherwise nothing.
    [[nodiscard]] virtual std::string_view literal(int terminal) const = 0;
    [[nodiscard]] virtual bool is_skipped(int terminal) const = 0;

protected:
    ~terminal_naming() = default;
};

/// `expected` is a set of terminals. Without the `lexing`, it cannot name the token that a flaw lies in.
AUGUR_DETAIL_COLD inline worded_error word_error(const error_core& error, const std::uint32_t* expected,
                                                 const terminal_naming& terminals, const automaton_view* lexing) {
    const error_facts& facts = access::facts(error);
    worded_error words{error.kind, facts};
    if (facts.found < terminals.count && terminals.literal(facts.found).empty())
        words.found = terminals.name(facts.found);
    if (facts.repair != repair_kind::none) words.repair = terminals.name(facts.repair_terminal);
    for (int each = 1; each <= terminals.count; ++each) {
        const int terminal = each % terminals.count; // the end of input comes last
        if ((expected[terminal / 32] >> terminal % 32 & 1U) == 0) continue;
        if (!words.expected.view().has(terminals.name(terminal))) words.expected.push(terminals.name(terminal));
        words.keywords.push(terminals.literal(terminal));
    }
    if (facts.state != 0 && lexing != nullptr) {
        const int meant = nearest_token(*lexing, facts.state);
        words.inside = meant < terminals.count ? name_for_flaws(terminals.name(meant), terminals.is_skipped(meant))
                                               : name_for_flaws("/", true);
    }
    return words;
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
