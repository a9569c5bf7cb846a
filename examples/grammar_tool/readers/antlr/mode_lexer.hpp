// The automaton of the tokens of one mode, in which the first rule wins a tie.
#pragma once

#include "../../analysis/language.hpp"
#include "antlr.hpp"

namespace tool::antlr {

class mode_lexer {
public:
    mode_lexer(const std::vector<file_rule>& tokens, const std::string& mode, const text_grammar& lexical,
               bool with_literals) {
        pattern_writer patterns(lexical);
        std::vector<std::string> regexes;
        for (const file_rule& each : tokens) {
            if (each.commands.mode != mode || (each.body.kind == expression::literal && !with_literals)) continue;
            std::string regex = patterns.whole(each.body);
            if (std::ranges::find(regexes, regex) != regexes.end()) continue;
            regexes.push_back(std::move(regex));
            rules_.push_back(&each);
        }
        lexer_ = compile_regexes(regexes);
        const detail::fault& problem = lexer_->problem();
        if (problem.kind != detail::fault::none)
            throw file_error{problem.kind == detail::fault::malformed_pattern
                                 ? "as a regex, " + std::string(detail::pattern_advice(problem.detail))
                                 : "this token makes the lexer too large",
                             rules_[static_cast<std::size_t>(std::max(problem.subject, 1) - 1)]->place};
    }

    [[nodiscard]] const detail::automaton& machine() const { return lexer_->machine; }
    [[nodiscard]] int root() const { return machine().dense.roots[0]; }
    [[nodiscard]] int next(int state, int code) const { return machine().next(state, machine().class_of(code)); }

    /// The first rule that ends in a state before any character, or null.
    [[nodiscard]] const file_rule* winner(int state) const {
        const detail::int_span ends = machine().dense.endings[state];
        for (int at = 0; at < ends.size; at += 2)
            if (ends[at + 1] < 0) return rules_[static_cast<std::size_t>(ends[at] - 1)];
        return nullptr;
    }

    /// All rules that can end in a state.
    [[nodiscard]] std::vector<const file_rule*> ending_in(int state) const {
        const detail::int_span ends = machine().dense.endings[state];
        std::vector<const file_rule*> found;
        for (int at = 0; at < ends.size; at += 2) found.push_back(rules_[static_cast<std::size_t>(ends[at] - 1)]);
        return found;
    }

private:
    std::vector<const file_rule*> rules_;
    std::unique_ptr<detail::loaded_lexer> lexer_;
};

} // namespace tool::antlr
