// A grammar from a file, with its options, as the syntax that the library would find in its C++ types.
#pragma once

#include "../grammar/options.hpp"
#include "patterns.hpp"

#include <augur/lexer/scanning_lexer.hpp>
#include <augur/table/loaded_tables.hpp>

#include <deque>
#include <memory>

namespace tool {

using lexer = detail::basic_lexer<detail::loaded_lexer_tables>;

inline detail::syntax_item text_item(int kind, std::string_view text) {
    return {kind, 0, 0, text.data(), static_cast<int>(text.size())};
}

/// A scanner for some regexes, which may tie.
std::unique_ptr<detail::loaded_lexer> compile_regexes(const std::vector<std::string>& patterns);

/// The same for the regex of an option.
std::unique_ptr<detail::loaded_lexer> compile_regex(const std::string& pattern, const std::string& option);

/// What keeps the regex of a token apart from others.
inline std::string empty_groups(const rule& token) {
    std::string groups;
    for (int count = 0; count < token.parentheses; ++count) groups += "()";
    return groups;
}

inline int form_of(expression::kind_type kind) {
    using detail::form;
    constexpr int forms[] = {form::sequence, form::choice, form::option,  form::star,     form::plus,
                             form::foreign,  form::repeat, form::foreign, form::pattern,  form::text,
                             form::newline,  form::indent, form::dedent,  form::operators};
    return forms[kind - expression::sequence];
}

class language {
public:
    const text_grammar grammar;
    const text_grammar& spelling; ///< where the names within tokens are looked up
    options chosen;
    std::vector<const rule*> named; ///< the rules and tokens that the start rules need, in the order of the file
    std::vector<detail::type_names> names;
    std::vector<expression> ranked; ///< what `order` must list
    std::vector<std::string> modes{""};

    language(text_grammar shaped, const text_grammar& as_read, options given)
        : grammar(std::move(shaped)), spelling(as_read), chosen(std::move(given)) {
        for (const std::string& skip : chosen.skips) compile_regex(skip, "--skip");
        if (chosen.any_case) caseless_ = compile_regex(*chosen.any_case, "--any-case");
        if (caseless_ && caseless_->problem().kind != detail::fault::none)
            throw usage_error{"the regex of --any-case must match some text, and not the empty one"};
        find_needed();
        pattern_writer patterns(spelling);
        for (const rule* each : named) {
            auto& items = bodies_.emplace_back();

            add_commands(items, each->commands);
            if (each->is_token && each->body.kind != expression::literal)
                add_regex(items, empty_groups(*each) + patterns.whole(each->body));
            else add(items, each->body, patterns);
            if (!each->nesting_pattern.empty()) items.back().kind = detail::form::scanned;
            if (!each->is_token && items[0].kind <= detail::form::named)
                items.insert(items.begin(), {detail::form::sequence, 1});
            named_items_.push_back({{items.data(), static_cast<int>(items.size())}});
            named_items_.back().has_node = each->has_node;
            names.push_back({each->name, {}});
        }
        add_roots(patterns);
    }

    language(const language&) = delete;
    language& operator=(const language&) = delete;

    [[nodiscard]] bool ignores_case(const std::string& literal) const {
        if (!caseless_ || std::ranges::none_of(literal, detail::is_letter)) return false;
        const detail::lexeme match = lexer(literal, caseless_->tables()).next();
        return match.terminal < caseless_->terminals.size() && match.size == literal.size();
    }

    /// Where text is skipped, the blank in a literal such as 'INSERT DATA' is any white space. Gives that regex.
    [[nodiscard]] std::optional<std::string> as_phrase(const std::string& literal) const {
        using namespace augur;
        const auto words = parse<augur::grammar<list<token<"[A-Za-z]+">, lit<" ">>>>(literal);
        if (chosen.skips.empty() || !words || words->size() < 2) return std::nullopt;
        std::string pattern;
        for (const std::string_view word : *words) (pattern += pattern.empty() ? "" : R"(\s+)") += word;
        return ignores_case(literal) ? "(?i:" + pattern + ')' : pattern;
    }

    [[nodiscard]] detail::syntax syntax(const detail::settings& settings) const {
        return {{named_items_.data(), static_cast<int>(named_items_.size())},
                {roots_.data(), static_cast<int>(roots_.size())},
                settings,
                std::ssize(named) > detail::grammar_limits::named_types * settings.scale};
    }

    /// The pairs of brackets within which lines are joined, if there is layout.
    [[nodiscard]] std::vector<std::string_view> joining_brackets() const {
        std::set<std::string> literals;
        bool layout = false;
        for (const rule* each : named)
            for_each_part(
                each->body,
                [&](const expression& part) {
                    layout = layout || part.kind >= expression::newline;
                    if (part.kind == expression::literal) literals.insert(part.text);
                },
                false);
        std::vector<std::string_view> pairs;
        for (const std::string_view pair : {"()", "[]", "{}"})
            if (layout && grammar.written_in == notation::pgen && literals.contains({pair[0]}) &&
                literals.contains({pair[1]}))
                pairs.push_back(pair);
        return pairs;
    }

    /// The place of a named rule or token; for -1, that of the first.
    [[nodiscard]] const text_place& place_of(int index) const {
        return named[static_cast<std::size_t>(std::max(index, 0))]->place;
    }

private:
    using item_list = std::vector<detail::syntax_item>;

    void find_needed() {
        std::vector<std::size_t> open;
        open.reserve(chosen.starts.size());
        for (const std::string& start : chosen.starts) open.push_back(grammar.indices.at(start));
        std::set<std::string> literals;
        while (!open.empty()) {
            const std::size_t index = open.back();
            open.pop_back();
            if (numbers_.emplace(index, 0).second && !grammar.rules[index].is_token)
                add_uses(grammar.rules[index].body, open, literals);
        }
        for (const expression& each : grammar.ranked) {
            const bool has_name = each.kind == expression::name;
            const expression& body = has_name ? grammar.rule_of(each).body : each;
            const bool is_used =
                (has_name && numbers_.contains(grammar.index_of(each))) ||
                (literals.contains(body.text) && (!has_name || grammar.rule_of(each).commands.is_plain()));
            if (is_used && body.kind == expression::literal) continue;
            ranked.push_back(each);
            if (has_name) numbers_.emplace(grammar.index_of(each), 0);
        }
        for (auto& [index, number] : numbers_) {
            number = static_cast<int>(named.size());
            named.push_back(&grammar.rules[index]);
        }
    }

    /// The names in a difference or a token only stand for characters.
    void add_uses(const expression& part, std::vector<std::size_t>& uses, std::set<std::string>& literals) const {
        if (part.kind == expression::literal) literals.insert(part.text);
        if (part.kind == expression::name) uses.push_back(grammar.index_of(part));
        if (part.kind == expression::difference || part.kind == expression::token) return;
        for (const expression& child : part.children) add_uses(child, uses, literals);
    }

    int mode_number(const std::string& mode) {
        if (std::ranges::find(modes, mode) == modes.end()) modes.push_back(mode);
        return static_cast<int>(std::ranges::find(modes, mode) - modes.begin());
    }

    /// What wraps a token, the outermost first. The innermost mode is entered first.
    void add_commands(item_list& items, const lexer_commands& commands) {
        using detail::form;
        if (commands.is_skipped) items.push_back({form::skipped, 1});
        if (!commands.mode.empty()) items.push_back({form::in_mode, 1, mode_number(commands.mode)});
        items.insert(items.end(), static_cast<std::size_t>(commands.modes_left), {form::pop_mode, 1});
        for (auto mode = commands.modes_entered.rbegin(); mode != commands.modes_entered.rend(); ++mode)
            items.push_back({form::push_mode, 1, mode_number(*mode)});
    }

    void add_regex(item_list& items, std::string pattern) {
        items.push_back(text_item(detail::form::pattern, regexes_.emplace_back(std::move(pattern))));
    }

    void add(item_list& items, const expression& part, pattern_writer& patterns) {
        using detail::form;

        if (part.kind == expression::prose) throw prose_error(part);
        if (const auto phrase = as_phrase(part.text); phrase && part.kind == expression::literal)
            return add_regex(items, *phrase);
        if (part.kind == expression::literal)
            return items.push_back(
                text_item(part.any_case || ignores_case(part.text) ? form::caseless : form::literal, part.text));
        if (part.kind == expression::name)
            return items.push_back({form::named, 0, numbers_.at(grammar.index_of(part))});
        if (part.kind < expression::name || part.kind == expression::difference || part.kind == expression::token)
            return add_regex(items, patterns.whole(part));
        if (part.kind == expression::text_end)
            return void(items.insert(items.end(), {{form::ahead, 1, detail::guard_kind::if_ahead}, {form::end}}));
        const std::vector<expression>& parts = parts_of(part);
        detail::syntax_item item{part.kind == expression::level ? part.bounds[0] : form_of(part.kind),
                                 static_cast<int>(parts.size())};

        if (item.kind == form::repeat) {
            item.value = part.bounds[0];
            item.extra = part.bounds[1];
        }
        items.push_back(item);
        for (const expression& child : parts) add(items, child, patterns);
    }

    /// Productions are numbered in the order of the file.
    void add_roots(pattern_writer& patterns) {
        using detail::form;
        roots_ = {{form::sequence, 2 + static_cast<int>(chosen.skips.size())},
                  {form::start, static_cast<int>(chosen.starts.size())}};
        for (const std::string& start : chosen.starts)
            roots_.push_back({form::named, 0, numbers_.at(grammar.indices.at(start))});
        const std::size_t order = roots_.size();
        roots_.push_back({form::order});
        for (const auto& [index, number] : numbers_) {
            if (grammar.rules[index].is_token) continue;
            roots_.push_back({form::named, 0, number});
            ++roots_[order].children;
        }
        roots_[order].children += static_cast<int>(ranked.size());
        for (const expression& each : ranked) add(roots_, each, patterns);
        for (const std::string& skip : chosen.skips)
            roots_.insert(roots_.end(), {{form::skipped, 1}, text_item(form::pattern, skip)});
        if (chosen.searches_all || !chosen.searched.empty()) {
            ++roots_[0].children;
            roots_.push_back({form::full_lookahead, static_cast<int>(chosen.searched.size())});
            for (const std::string& name : chosen.searched)
                roots_.push_back({form::named, 0, numbers_.at(grammar.indices.at(name))});
        }
        for (const std::string_view pair : joining_brackets()) {
            ++roots_[0].children;
            roots_.insert(roots_.end(), {{form::joins_lines, 2},
                                         text_item(form::literal, pair.substr(0, 1)),
                                         text_item(form::literal, pair.substr(1))});
        }
    }

    std::unique_ptr<detail::loaded_lexer> caseless_;
    std::map<std::size_t, int> numbers_; ///< from the index of a rule to its place in `named`
    std::deque<std::string> regexes_;
    std::deque<item_list> bodies_;
    std::vector<detail::named_item> named_items_;
    item_list roots_;
};

} // namespace tool
