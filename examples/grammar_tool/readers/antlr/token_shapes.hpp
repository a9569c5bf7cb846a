// What one lexer rule of ANTLR's becomes: a literal, a regex, or a token that nests.
#pragma once

#include "../../analysis/token_automata.hpp"
#include "characters.hpp"
#include "mode_lexer.hpp"

#include <augur/ready/recursive_token.hpp>

namespace tool::antlr {

class token_shaper {
public:
    explicit token_shaper(const text_grammar& lexical) : lexical_(lexical), patterns_(lexical), empty_(lexical) {}

    /// Sets the body of `token`. Returns false if it matches nothing but the empty text.
    bool shape(file_rule& token) {
        const rule& source = lexical_.rules[lexical_.indices.at(token.name)];
        token.body = source.body;
        bool is_plain = !empty_.has(source.body);
        bool nests = false;
        for (const rule* each : reached_from(source)) {
            nests = nests || is_recursive(*each);
            for_each_part(each->body, [&](const expression& part) {
                is_plain = is_plain && !part.is_lazy && part.kind != expression::text_end;
            });
        }
        if (is_plain && !nests) {
            if (spelling letters; spell(source.body, letters) && !(letters.any_case && letters.one_case)) {
                token.body = {expression::literal, token.place, letters.text};
                token.body.any_case = letters.any_case;
            }
            return true;
        }
        groups_ = 0;
        open_ = {{&source, "(?R)"}};
        const std::string pattern = ordered(source.body, false);
        if (nests) token.nesting_pattern = pattern;
        const std::optional<expression> regex = determinised(pattern, token);
        if (regex) token.body = *regex;
        return regex.has_value();
    }

    /// Lets the opening of a token that nests go on while one of the `rivals` can, as deep as a short regex allows.
    void outlast(file_rule& token, const mode_lexer& rivals) {
        constexpr std::size_t longest_opening = 1000;
        for (const int depth : {8, 5, 3}) {
            try {
                file_rule deeper = token;
                deeper.body = determinised(token.nesting_pattern, deeper, &rivals, depth).value_or(token.body);
                if (patterns_.whole(deeper.body).size() > longest_opening) continue;
                token = std::move(deeper);
                return;
            } catch (const file_error&) { // it is too large
                continue;
            }
        }
    }

private:
    struct spelling {
        std::string text;
        bool any_case = false;
        bool one_case = false;
    };

    /// Whether a part is one text, if perhaps in both cases, as `S E L E C T` with a fragment for each letter is.
    bool spell(const expression& part, spelling& out) {
        if (const auto set = patterns_.as_set(part); set && part.kind != expression::literal) {
            const int first = (*set)[0];
            const bool is_letter = detail::is_letter(first) &&
                                   set->view().equals(detail::ints::of({first, first + 1, first + 32, first + 33}));
            if (!is_letter && (set->size > 2 || (*set)[1] > first + 1)) return false;
            out.text += literal_of({first}, part.place).text;
            if (detail::is_letter(first)) (is_letter ? out.any_case : out.one_case) = true;
            return true;
        }
        if (part.kind == expression::name) return spell(lexical_.rule_of(part).body, out);
        if (part.kind == expression::literal) {
            out.text += part.text;
            if (std::ranges::any_of(part.text, detail::is_letter)) (part.any_case ? out.any_case : out.one_case) = true;
            return out.text.size() < longest_literal;
        }
        return part.kind == expression::sequence &&
               std::ranges::all_of(part.children, [&](const expression& child) { return spell(child, out); });
    }

    /// With the rule itself.
    [[nodiscard]] std::vector<const rule*> reached_from(const rule& start) const {
        std::vector<const rule*> all{&start};
        for (std::size_t at = 0; at < all.size(); ++at)
            for_each_name(all[at]->body, [&](const expression& use) {
                if (const rule* used = &lexical_.rule_of(use); std::ranges::find(all, used) == all.end())
                    all.push_back(used);
            });
        return all;
    }

    bool is_recursive(const rule& each) {
        const auto [known, is_new] = recursive_.emplace(&each, false);
        bool& found = known->second;
        if (is_new)
            for (const rule* other : reached_from(each))
                for_each_name(other->body, [&](const expression& use) { found = found || use.text == each.name; });
        return found;
    }

    /// A part as an `ordered_pattern`. It is in parentheses if it would not hold together as an operand.
    std::string ordered(const expression& part, bool is_operand) {
        if (part.kind == expression::text_end) return "\\z";
        if (part.kind == expression::name) return ordered_rule(lexical_.rule_of(part), is_operand);
        if (part.kind == expression::characters) return patterns_.whole(part);
        std::string text = part.kind == expression::literal ? patterns_.whole(part) : "";
        const bool repeats = part.kind == expression::option || is_loop(part);
        for (const expression& child : part.children) {
            if (part.kind == expression::choice && &child != part.children.data()) text += '|';
            text += ordered(child, repeats || (part.kind == expression::sequence && may_choose(child)));
        }
        if (repeats) text += std::string(1, "?*+"[part.kind - expression::option]) + (part.is_lazy ? "?" : "");
        if (text.size() > longest_pattern) throw file_error{"written out, this token is too long", part.place};
        return is_operand ? "(?:" + text + ')' : text;
    }

    static bool may_choose(const expression& part) {
        return part.kind == expression::choice || part.kind == expression::name;
    }

    std::string ordered_rule(const rule& used, bool is_operand) {
        constexpr std::size_t deepest = 60;
        if (const auto call = open_.find(&used); call != open_.end()) return call->second;
        if (open_.size() > deepest) throw file_error{"a token cannot nest more than 60 rules", used.place};
        const bool is_group = is_recursive(used);
        open_[&used] = "(?" + std::to_string(groups_ += is_group ? 1 : 0) + ')';
        const std::string text = ordered(used.body, is_operand && !is_group);
        open_.erase(&used);
        return is_group ? '(' + text + ')' : text;
    }

    /// The texts that a pattern matches; or if it nests, those up to its second level, and on to `depth` while one of
    /// the `rivals` can go on. It notes those that are cut short so.
    std::optional<expression> determinised(const std::string& pattern, file_rule& token,
                                           const mode_lexer* rivals = nullptr, int depth = 2) {
        using state = token_automaton::state; // the threads, the state of the rivals, and whether a thread is complete
        const state nested{0, 2};
        const text_place& place = token.place;
        const detail::ordered_pattern compiled = detail::compile_ordered(pattern, &detail::all_of_unicode);
        if (compiled.error != detail::pattern_error::none)
            throw file_error{"as a regex, " + std::string(detail::pattern_advice(compiled.error)), place};
        detail::pattern_threads running(compiled.code, compiled.sets.ends, compiled.sets.items);
        const auto current = [&](int rival) {
            if (running.is_overworked) throw file_error{"this token begins with itself, or is too large", place};
            if (running.depth() >= (rival == 0 ? 2 : depth)) return state(nested);
            state made(running.threads.begin(), running.threads.end());
            if (!made.empty() || running.is_complete) made.insert(made.end(), {rival, running.is_complete ? 1 : 0});
            return made;
        };
        const auto step = [&](const state& from, int code) {
            running.threads = detail::ints(span_of(from).until(span_of(from).size - 2));
            running.step(code);
            const int rival = from[from.size() - 2];
            return current(rival == 0 || code == detail::pattern_threads::text_end ? 0 : rivals->next(rival, code));
        };
        std::vector<detail::int_span> sets;
        add_sets(sets, compiled.sets);
        if (rivals != nullptr) add_sets(sets, rivals->machine().leaves.sets.all);
        const token_automaton automaton(sets, current(rivals == nullptr ? 0 : rivals->root()), step, place);
        token.opening_depth = depth;
        if (!token.nesting_pattern.empty())
            token.deep_opening = automaton.regex([&](const state& each) { return each == nested; });

        // Where every character goes on towards a match, the token can stop only at the end of the text anyway.
        std::set<state> at_end;
        for (const state& each : automaton.states())
            if (const state last = each.empty() ? each : step(each, detail::pattern_threads::text_end);
                !last.empty() && last.back() > each.back())
                at_end.insert(each);
        std::set<state> harmless = at_end;
        const auto accepts = [&](const state& each) { return each.back() != 0 || harmless.contains(each); };
        for (bool changed = true; std::exchange(changed, false);)
            for (const state& each : at_end)
                if (!automaton.always_reaches(each, accepts) && harmless.erase(each) > 0) changed = true;
        std::optional<expression> anywhere = automaton.regex(accepts);
        const auto last = automaton.regex([&](const state& each) { return at_end.contains(each) && !accepts(each); });
        if (!last) return anywhere;
        return expression{expression::regex, place,
                          (anywhere ? patterns_.whole(*anywhere) + "|(" : "(") + patterns_.whole(*last) +
                              R"()(?![\s\S]))"};
    }

    static constexpr std::size_t longest_literal = 200;
    static constexpr std::size_t longest_pattern = 50'000;

    const text_grammar& lexical_;
    pattern_writer patterns_;
    emptiness empty_;
    std::map<const rule*, bool> recursive_;
    std::map<const rule*, std::string> open_; ///< the rules that are being written, and how to call each
    int groups_ = 0;
};

} // namespace tool::antlr
