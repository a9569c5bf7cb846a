// Turns rules that spell out characters, as ABNF's do, into rules and tokens.
//
// A rule stays a rule if it is recursive, or uses one that stays or is kept. In those rules, each longest stretch that
// uses none of them is one token. An automaton is exact within a token, so no choice there can lose a sentence.
#pragma once

#include "../grammar/options.hpp"
#include "../grammar/text_grammar.hpp"

#include <set>

namespace tool {

class stretch_cutter {
public:
    /// An expression that has more than `largest` characters and classes when it is written out is no token.
    stretch_cutter(const text_grammar& source, const options& chosen, long largest)
        : source_(source), empty_(source), kept_(chosen.kept.begin(), chosen.kept.end()), waiting_(chosen.starts) {
        find_regular();
        textual_ = std::exchange(regular_, {});
        for (const rule& each : source_.rules)
            if (textual_.contains(each.name)) size_of_rule(each, largest);
        for (const rule& each : source_.rules)
            if (!textual_.contains(each.name)) measure(each.body, largest);
        find_regular();
    }

    /// The rules that the start needs, in their order.
    text_grammar cut() {
        std::map<std::pair<std::size_t, bool>, rule> made;
        while (!waiting_.empty()) {
            const std::string name = std::move(waiting_.back());
            waiting_.pop_back();
            const bool helper = name.ends_with(not_empty);
            const std::size_t index = source_.indices.at(name.substr(0, name.size() - (helper ? not_empty.size() : 0)));
            if (made.contains({index, helper})) continue;
            rule each = source_.rules[index];
            if (helper) each = {name, each.place, without_empty(each.body).value_or(expression{})};
            made.emplace(std::pair(index, helper), shaped(std::move(each)));
        }
        text_grammar result;
        result.written_in = source_.written_in;
        for (auto& [index, each] : made) result.add(std::move(each));
        return result;
    }

private:
    /// Ends the name of a rule that is another but for the empty string. No name in ABNF has a blank.
    static constexpr std::string_view not_empty = " not empty";

    static constexpr int largest_count = 1000; ///< in a regex

    [[nodiscard]] const expression& body_of(const std::string& name) const {
        return source_.rules[source_.indices.at(name)].body;
    }

    [[nodiscard]] std::set<std::string> reached_from(const std::string& name) const {
        std::set<std::string> reached;
        for (std::vector<const expression*> open{&body_of(name)}; !open.empty();) {
            const expression& body = *open.back();
            open.pop_back();
            for_each_name(body, [&](const expression& each) {
                if (reached.insert(each.text).second) open.push_back(&source_.rule_of(each).body);
            });
        }
        return reached;
    }

    [[nodiscard]] bool is_recursive(const std::string& name) const { return reached_from(name).contains(name); }

    /// Whether a recursive rule matches more than the empty string.
    [[nodiscard]] bool takes_text(const std::string& recursive) const {
        bool found = false;
        for (const std::string& name : reached_from(recursive))
            for_each_part(body_of(name), [&](const expression& each) {
                found = found || (each.kind != expression::name && !empty_.has(each));
            });
        return found;
    }

    long size_of_rule(const rule& each, long largest) {
        if (!sizes_.contains(&each)) sizes_.emplace(&each, measure(each.body, largest));
        return sizes_.at(&each);
    }

    /// Gives the size of a part, and opens it if that is too large.
    long measure(const expression& part, long largest) {
        long size = part.kind == expression::literal ? std::ssize(part.text) : part.children.empty() ? 1 : 0;
        if (part.kind == expression::name && textual_.contains(part.text))
            size = size_of_rule(source_.rule_of(part), largest);
        for (const expression& child : part.children) size += measure(child, largest);
        const int count = part.kind == expression::repeat ? std::max(part.bounds[0], part.bounds[1]) : 1;
        size *= count;
        if ((size > largest || count > largest_count) && !part.children.empty()) opened_.insert(part.id);
        return std::min(size, largest + 1);
    }

    void find_regular() {
        for (bool changed = true; std::exchange(changed, false);)
            for (const rule& each : source_.rules)
                if (!regular_.contains(each.name) && is_regular(each.body)) changed = regular_.insert(each.name).second;
    }

    [[nodiscard]] bool is_regular(const expression& part) const {
        bool regular = true;
        for_each_part(part, [&](const expression& each) {
            regular = regular && !opened_.contains(each.id) &&
                      (each.kind != expression::name || (regular_.contains(each.text) && !kept_.contains(each.text)));
        });
        return regular;
    }

    rule shaped(rule each) {
        const bool regular = regular_.contains(each.name);
        each.is_token = regular && !empty_.has(each.body);
        if (each.is_token) each.body = as_literal(each.body).value_or(each.body);
        else each.body = regular ? optional_token(each.body) : shaped(each.body);
        if (textual_.contains(each.name) && !each.is_token && kept_.contains(each.name))
            each.body = around(expression::as_text, each.body);
        return each;
    }

    expression shaped(const expression& part) {
        if (part.kind == expression::name) waiting_.push_back(part.text);
        if (part.kind == expression::name || part.kind == expression::literal) return part;
        if (is_regular(part) || part.kind < expression::name)
            return empty_.has(part) ? optional_token(part) : token_for(part);
        if (part.kind == expression::sequence) return shaped_sequence(part);
        if (part.kind == expression::choice) return shaped_choice(part);
        const bool optional = part.kind == expression::option;
        const auto body = without_empty(part.children[0]);
        if (!body) return {expression::sequence, part.place};
        if (optional && plainly_empty_.has(part.children[0])) return shaped(part.children[0]);
        const int least = empty_.has(part) ? 0 : part.kind == expression::repeat ? part.bounds[0] : 1;
        const int most = optional ? 1 : part.kind == expression::repeat ? part.bounds[1] : -1;
        const expression item = shaped(*body);
        expression whole = repeated(item, most < 0 ? std::min(least, 1) : least, most);
        if (most >= 0 || least <= 1) return whole;
        return {expression::sequence, part.place, {}, {repeated(item, least - 1, least - 1), whole}};
    }

    static void flatten(const expression& part, std::vector<expression>& parts) {
        if (part.kind != expression::sequence) return parts.push_back(part);
        for (const expression& child : part.children) flatten(child, parts);
    }

    expression shaped_sequence(const expression& part) {
        std::vector<expression> parts;
        flatten(part, parts);
        std::vector<expression> made;
        for (auto at = parts.begin(), end = at; at != parts.end(); at = end) {
            for (end = at + 1; end != parts.end() && !opened_.contains(part.id) && is_regular(*at) && is_regular(*end);)
                ++end;
            const expression stretch = joined(expression::sequence, at->place, {at, end});
            flatten(shaped(stretch), made);
        }
        return joined(expression::sequence, part.place, std::move(made));
    }

    /// The regular alternatives without a name are one token. Only one alternative stays empty.
    expression shaped_choice(const expression& part) {
        expression whole = part;
        whole.children.clear();
        std::vector<expression> nameless;
        bool has_empty = false;
        for (const expression& child : part.children) {
            const auto alternative = has_empty ? without_empty(child) : child;
            has_empty = has_empty || plainly_empty_.has(child);
            if (!alternative) continue;
            if (is_regular(*alternative) && alternative->kind > expression::name && !opened_.contains(part.id))
                nameless.push_back(*alternative);
            else whole.children.push_back(shaped(*alternative));
        }
        if (nameless.empty()) return whole;
        whole.children.push_back(shaped(joined(expression::choice, part.place, std::move(nameless))));
        return whole;
    }

    /// The one string that `part` matches, if there is only one.
    [[nodiscard]] std::optional<expression> as_literal(const expression& part) const {
        if (part.kind == expression::literal) return part;
        if (part.kind == expression::name) return as_literal(source_.rule_of(part).body);
        if (part.kind != expression::sequence) return std::nullopt;
        expression whole{expression::literal, part.place};
        bool exact = false;
        for (const expression& child : part.children) {
            const auto piece = as_literal(child);
            if (!piece || whole.text.size() > 100) return std::nullopt;
            whole.text += piece->text;
            whole.any_case = whole.any_case || piece->any_case;
            exact = exact || (!piece->any_case && std::ranges::any_of(piece->text, detail::is_letter));
        }
        return (exact && whole.any_case) || whole.text.empty() ? std::nullopt : std::optional(whole);
    }

    [[nodiscard]] expression token_for(const expression& part) const {
        return as_literal(part).value_or(around(expression::token, part));
    }

    [[nodiscard]] expression optional_token(const expression& part) const {
        const auto rest = without_empty(part);
        if (!rest) return {expression::sequence, part.place};
        return around(expression::option, token_for(*rest));
    }

    /// What `part` matches but for the empty string; or nothing, if that is all.
    [[nodiscard]] std::optional<expression> without_empty(const expression& part, int depth = 0) const {
        constexpr int deepest = 40;
        if (!empty_.has(part)) return part;
        if (depth > deepest)
            throw file_error{"parts that can be empty nest deeper here than the limit of 40", part.place};
        if (part.kind == expression::name && is_recursive(part.text)) {
            if (!takes_text(part.text)) return std::nullopt;
            return expression{expression::name, part.place, part.text + std::string(not_empty)};
        }
        if (part.kind == expression::name) return without_empty(source_.rule_of(part).body, depth + 1);
        std::vector<expression> ways;
        for (auto child = part.children.begin(); child != part.children.end(); ++child) {
            auto first = without_empty(*child, depth + 1);
            if (!first) continue;
            std::vector<expression> way{std::move(*first)};
            if (part.kind == expression::sequence) way.insert(way.end(), child + 1, part.children.end());
            ways.push_back(joined(expression::sequence, part.place, std::move(way)));
            if (!is_loop(part)) continue;
            ways.back() = repeated(ways.back(), 1, part.kind == expression::repeat ? part.bounds[1] : -1);
            if (ways.back().kind == expression::repeat) ways.back().id = part.id; // it is as large
        }
        if (ways.empty()) return std::nullopt;
        return joined(expression::choice, part.place, std::move(ways));
    }

    const text_grammar& source_;
    std::map<const rule*, long> sizes_;
    std::set<int> opened_; ///< the ids of the expressions that are too large
    emptiness empty_;
    /// Without the recursive rules. One of those may owe its empty match to the very part that is asked about.
    emptiness plainly_empty_{source_, [this](const rule& each) { return !is_recursive(each.name); }};
    std::set<std::string> kept_;
    std::set<std::string> regular_;
    std::set<std::string> textual_; ///< the rules that would be regular if nothing were opened
    std::vector<std::string> waiting_;
};

} // namespace tool
