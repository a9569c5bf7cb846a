// Writes a language as a C++ header.
#pragma once

#include "../analysis/language.hpp"
#include "cpp_names.hpp"

#include <set>

namespace tool {

class header_writer {
public:
    /// After `write`: the options, a line each.
    std::vector<std::string> choices;

    explicit header_writer(const language& source) : source_(source), patterns_(source.spelling) {
        std::set<std::string> used;
        // Rules that need no change get their names first.
        for (const bool as_they_are : {true, false})
            for (const rule& each : all_rules(source)) {
                std::string name = identifier_for(each.name);
                if (each.is_nameless || names_.contains(each.name) ||
                    (name == each.name && !is_taken(name)) != as_they_are)
                    continue;
                if (is_taken(name)) name = name.starts_with("AUGUR_") ? "rule_" + name : name + '_';
                const std::string stem = name;
                for (int number = 2; !used.insert(name).second; ++number) name = stem + std::to_string(number);
                names_[each.name] = name;
            }
    }

    std::string write() {
        std::string tokens;
        std::string definitions;
        std::set<const rule*> in_rules(source_.named.begin(), source_.named.end());
        for (const rule& each : rules()) {
            if (!is_written(each)) continue;
            for_each_part(
                each.body,
                [&](const expression& use) {
                    if (use.kind == expression::name) in_rules.insert(&rule_of(use));
                },
                false);
        }
        for (const rule& each : rules())
            if (each.is_token && !each.is_nameless && in_rules.contains(&each))
                tokens += definition(each, token_of(each));
        for (const rule& each : rules()) {
            if (!is_written(each)) continue;

            known_.insert(&each);
            type body = type_of(each.body);
            if (body.arguments.empty() && each.body.kind != expression::sequence) body = {"seq", {body}};
            definitions += definition(each, body);
        }
        const std::string last = declaration();
        const std::string& space = source_.chosen.name_space;
        std::string code = "\nnamespace " + space + " {\nusing namespace augur;\n\n";
        if (!pieces_.empty()) code += "namespace pattern {\n" + pieces_ + "} // namespace pattern\n\n";
        if (std::ranges::any_of(rules(), &rule::is_nameless)) code += part_template;
        for (const std::string& part : {tokens, forward_, definitions, last})
            if (!part.empty()) code += part + '\n';
        code += "} // namespace " + space + '\n';
        return std::string("#pragma once\n\n#include <augur/") + (needs_unicode_ ? "unicode" : "augur") + ".hpp>\n" +
               for_macros(code, true) + code + for_macros(code, false);
    }

private:
    static constexpr std::size_t width = 120;
    static constexpr std::string_view part_template =
        R"(/// A token that has no rule. Errors show it as the specification writes it.
template <fixed_text Notation, fixed_text Regex>
struct token_for : token<Regex> {
    static constexpr std::string_view display_name = Notation.view();
};

)";

    struct type {
        std::string name;
        std::vector<type> arguments{};
    };

    [[nodiscard]] const std::vector<rule>& rules() const { return source_.grammar.rules; }
    static std::vector<rule> all_rules(const language& source) {
        std::vector<rule> all = source.spelling.rules;
        all.insert(all.end(), source.grammar.rules.begin(), source.grammar.rules.end());
        return all;
    }

    /// The preprocessor's lines for the names that a system header may have as macros.
    [[nodiscard]] std::string for_macros(const std::string& code, bool before) const {
        std::string lines;
        for (const auto& [own, name] : names_) {
            if (!may_be_macro(name) || code.find(' ' + name + ' ') == std::string::npos) continue;
            lines += (before ? "#pragma push_macro(\"" : "#pragma pop_macro(\"") + name + "\")\n";
            if (before) lines += "#undef " + name + '\n';
        }
        return lines.empty() ? lines : '\n' + lines;
    }

    /// A manual's rule that the start does not need may lack something.
    [[nodiscard]] bool is_written(const rule& each) const {
        return !each.is_token &&
               (source_.grammar.written_in <= notation::textbook || std::ranges::count(source_.named, &each) > 0);
    }

    [[nodiscard]] const rule& rule_of(const expression& use) const { return rules()[source_.grammar.index_of(use)]; }

    static std::string on_one_line(const type& part) {
        std::string text = part.name;
        for (const type& argument : part.arguments)
            text += (&argument == part.arguments.data() ? "<" : ", ") + on_one_line(argument);
        return part.arguments.empty() ? text : text + '>';
    }

    /// If it does not fit after `column`, its arguments fill lines below each other.
    static std::string laid_out(const type& part, std::size_t column) {
        constexpr std::size_t closing = 8;
        const auto fits = [](const type& each, std::size_t from) {
            return from + on_one_line(each).size() + closing <= width;
        };
        if (part.arguments.empty() || fits(part, column)) return on_one_line(part);
        std::string text = part.name + '<';
        const std::size_t margin = column + text.size();
        std::size_t at = margin;
        for (const type& argument : part.arguments) {
            if (at != margin) {
                const bool stays = fits(argument, at + 2) && (part.name != "alt" || argument.arguments.empty());
                text += stays ? ", " : ",\n" + std::string(margin, ' ');
                at = stays ? at + 2 : margin;
            }
            text += laid_out(argument, at);
            at += on_one_line(argument).size();
        }
        return text + '>';
    }

    static std::string definition(const std::string& name, const type& base) {
        const std::string start = "struct " + name + " : ";
        return start + laid_out(base, start.size()) + " {};\n";
    }
    std::string definition(const rule& defined, const type& base) { return definition(names_[defined.name], base); }

    std::string regex_literal(const std::string& text) {
        const auto has = [&](std::string_view part) { return text.find(part) != std::string::npos; };
        needs_unicode_ = needs_unicode_ || has("\\p") || has("\\P") || has("(?i:");
        return string_literal(text);
    }

    /// The regex of `part` as a sum of pieces, each of which is then defined.
    std::string sum_for(const expression& part, std::string_view scope) {
        static_cast<void>(patterns_.whole(part)); // refuses a token that contains itself
        std::string sum;
        for (const piece& each : patterns_.pieces(part)) {
            if (each.rule != nullptr) define_piece(*each.rule);
            if (!sum.empty()) sum += sum.size() - sum.rfind('\n') > width / 2 ? " +\n    " : " + ";
            sum += each.rule == nullptr ? regex_literal(each.text) : std::string(scope) + names_[each.rule->name];
        }
        return sum.empty() ? "\"\"" : sum;
    }

    void define_piece(const rule& defined) {
        if (!defined_pieces_.insert(defined.name).second) return;
        const std::string sum = sum_for(defined.body, "");
        const std::string start = "inline constexpr fixed_text " + names_[defined.name] + " =";
        pieces_ +=
            start + (start.size() + std::min(sum.size(), sum.find('\n')) + 2 > width ? "\n    " : " ") + sum + ";\n";
    }

    type token_of(const rule& token) {
        if (token.body.kind == expression::literal) return type_of(token.body);
        const auto enclosed_sum = [&](const std::string& sum) {
            const auto count = static_cast<std::size_t>(token.parentheses);
            return count == 0 ? sum
                              : '"' + std::string(count, '(') + "\" + " + sum + " + \"" + std::string(count, ')') + '"';
        };
        if (token.is_nameless)
            return {"token_for", {{string_literal(token.name)}, {enclosed_sum(sum_for(token.body, "pattern::"))}}};
        bool simple = true;
        for_each_name(token.body, [&](const expression& /*use*/) { simple = false; });
        for (const rule& other : source_.spelling.rules)
            if (other.is_token || source_.grammar.written_in == notation::abnf)
                for_each_name(other.body, [&](const expression& use) { simple = simple && use.text != token.name; });
        if (simple) return {"token<" + enclosed_sum(sum_for(token.body, "")) + '>'};
        define_piece(token);
        return {"token<" + enclosed_sum("pattern::" + names_[token.name]) + '>'};
    }

    type type_of(const expression& part) {
        constexpr const char* names[] = {
            "seq",           "alt",          "opt",         "star", "plus", "", "repeat_between", "", "", "as_text",

            "newline_token", "indent_token", "dedent_token"};
        if (const auto phrase = source_.as_phrase(part.text); phrase && part.kind == expression::literal)
            return {"token<" + string_literal(*phrase) + '>'};
        if (part.kind == expression::literal)
            return {(part.any_case || source_.ignores_case(part.text) ? "ilit<" : "lit<") + string_literal(part.text) +
                    '>'};
        if (part.kind == expression::name) {
            const rule& used = rule_of(part);
            if (used.is_nameless) return token_of(used);
            if (!used.is_token && known_.insert(&used).second) forward_ += "struct " + names_[used.name] + ";\n";
            return {names_[used.name]};
        }
        if (part.kind < expression::name || part.kind == expression::difference || part.kind == expression::token)
            return {"token<" + sum_for(part, "pattern::") + '>'};
        if (part.children.empty() && part.kind < expression::newline) return {"eps"};
        type whole{names[part.kind - expression::sequence]};
        if (part.kind == expression::repeat)
            whole.arguments = {{std::to_string(part.bounds[0])}, {std::to_string(part.bounds[1])}};
        for (const expression& child : parts_of(part)) whole.arguments.push_back(type_of(child));
        return whole;
    }

    std::string declaration() {
        const options& chosen = source_.chosen;
        type starts{"start_rules"};
        for (const std::string& start : chosen.starts) starts.arguments.push_back({names_[start]});
        type whole{"grammar", {starts.arguments[0]}};
        starts.arguments.erase(starts.arguments.begin());
        if (!starts.arguments.empty()) whole.arguments.push_back(starts);
        for (const std::string& skip : chosen.skips) whole.arguments.push_back({"skip<" + regex_literal(skip) + '>'});
        for (const std::string_view pair : source_.joining_brackets())
            whole.arguments.push_back({"joins_lines",
                                       {{"lit<" + string_literal(pair.substr(0, 1)) + '>'},
                                        {"lit<" + string_literal(pair.substr(1)) + '>'}}});
        const auto add_option = [&](bool wanted, const std::string& name) {
            if (wanted) whole.arguments.push_back({name});
            if (wanted) choices.push_back("the option " + name);
        };
        add_option(chosen.settings.bytes, "byte_mode");
        add_option(chosen.settings.contextual, "contextual");
        add_option(chosen.settings.rewrite, "rewrite");
        add_option(chosen.settings.lookahead > 1, "lookahead<" + std::to_string(chosen.settings.lookahead) + '>');
        type searched{"full_lookahead"};
        for (const rule* each : source_.named)
            if (chosen.searched.contains(each->name)) searched.arguments.push_back({names_[each->name]});
        add_option(chosen.searches_all, "full_lookahead<>");
        if (!searched.arguments.empty()) {
            whole.arguments.push_back(searched);
            choices.push_back("the option " + on_one_line(searched));
        }
        return definition("language", whole);
    }

    const language& source_;
    pattern_writer patterns_;
    std::map<std::string, std::string> names_;
    std::set<const rule*> known_; ///< declared or defined so far
    std::set<std::string> defined_pieces_;

    std::string forward_;
    std::string pieces_;
    bool needs_unicode_ = false;
};

} // namespace tool
