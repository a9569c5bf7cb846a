// ANTLR's `more` makes one token of several matches. This follows its lexer through them, and gives each outcome a
// regex.
#pragma once

#include "../../analysis/token_automata.hpp"
#include "mode_lexer.hpp"

namespace tool::antlr {

class token_joiner {
public:
    token_joiner(const std::vector<file_rule>& tokens, const text_grammar& lexical)
        : tokens_(tokens), lexical_(lexical) {}

    /// The tokens that begin in `mode` with a rule that has `more`.
    std::vector<file_rule> tokens_from(const std::string& mode, const text_place& place) {
        changes_ = {{mode}};
        std::vector<detail::int_span> sets;
        for (const std::string& each : modes_joined_to(tokens_, mode))
            add_sets(sets, lexer_of(each).machine().leaves.sets.all);
        const token_automaton automaton(
            sets, {0, lexer_of(mode).root(), no_outcome}, [&](const state& from, int code) { return step(from, code); },
            place);
        std::vector<file_rule> made;
        for (std::size_t outcome = 0; outcome < outcomes_.size(); ++outcome)
            if (const auto regex =
                    automaton.regex([&](const state& each) { return each.back() == static_cast<int>(outcome); })) {
                file_rule& token = made.emplace_back(*outcomes_[outcome].first);
                token.commands = after(changes_[outcomes_[outcome].second], token);
                token.body = *regex;
                token.name += " joined";
            }
        outcomes_.clear();
        return made;
    }

    /// The modes in which a token that begins in `mode` can go on, and that one.
    static std::set<std::string> modes_joined_to(const std::vector<file_rule>& tokens, const std::string& mode) {
        std::set<std::string> all{mode};
        for (std::size_t before = 0; std::exchange(before, all.size()) < all.size();)
            for (const file_rule& each : tokens)
                if (each.continues && all.contains(each.commands.mode))
                    all.insert(each.commands.modes_entered.begin(), each.commands.modes_entered.end());
        return all;
    }

private:
    /// Pairs of an index in `changes_` and a state of that mode's automaton, and then the outcome. The lexer backs up
    /// to the second pair if the first fails, and so on. Only the first match has the index 0.
    using state = token_automaton::state;
    static constexpr int no_outcome = -1;

    const mode_lexer& lexer_of(const std::string& mode) {
        return lexers_.try_emplace(mode, tokens_, mode, lexical_, true).first->second;
    }

    static lexer_commands after(lexer_commands before, const file_rule& token) {
        for (int left = 0; left < token.commands.modes_left; ++left) before.leave_mode();
        for (const std::string& each : token.commands.modes_entered) before.modes_entered.push_back(each);
        before.is_skipped = token.commands.is_skipped;
        return before;
    }

    static const std::string& mode_after(const lexer_commands& change) {
        return change.modes_entered.empty() ? change.mode : change.modes_entered.back();
    }

    int change_after(std::size_t before, const file_rule& token) {
        const lexer_commands change = after(changes_[before], token);
        if ((change.modes_entered.empty() && change.modes_left > 0) ||
            std::ssize(change.modes_entered) > detail::mode_change::most_entered)
            throw file_error{"with more, a token can neither leave the mode that it began in nor nest modes",
                             token.place};
        for (std::size_t at = 1; at < changes_.size(); ++at)
            if (changes_[at].modes_left == change.modes_left && changes_[at].modes_entered == change.modes_entered)
                return static_cast<int>(at);
        changes_.push_back(change);
        return static_cast<int>(changes_.size()) - 1;
    }

    state step(const state& from, int code) {
        state to;
        const auto add = [&](int change, int next) {
            for (std::size_t at = 0; at < to.size(); at += 2)
                if (to[at] == change && to[at + 1] == next) return;
            to.insert(to.end(), {change, next});
        };
        int outcome = no_outcome;
        for (std::size_t at = 0; at + 1 < from.size(); at += 2) {
            const auto change = static_cast<std::size_t>(from[at]);
            const mode_lexer& lexer = lexer_of(mode_after(changes_[change]));
            const int next = lexer.next(from[at + 1], code);
            if (next != 0) add(from[at], next);
            const file_rule* const winner = lexer.winner(next);
            if (winner == nullptr) continue;
            if (!winner->nesting_pattern.empty() && (change > 0 || winner->continues))
                throw file_error{"a token that contains itself cannot be joined by more", winner->place};
            if (winner->continues) {
                const int later = change_after(change, *winner);
                add(later, lexer_of(mode_after(changes_[static_cast<std::size_t>(later)])).root());
            } else if (change > 0) {
                outcome = static_cast<int>(std::ranges::find(outcomes_, std::pair(winner, change)) - outcomes_.begin());
                if (outcome == std::ssize(outcomes_)) outcomes_.emplace_back(winner, change);
            }
            break;
        }
        if (!to.empty()) to.push_back(outcome);
        return to;
    }

    const std::vector<file_rule>& tokens_;
    const text_grammar& lexical_;
    std::map<std::string, mode_lexer> lexers_;
    std::vector<lexer_commands> changes_;                            ///< what the matches so far have done
    std::vector<std::pair<const file_rule*, std::size_t>> outcomes_; ///< the last rule, and the change before it
};

} // namespace tool::antlr
