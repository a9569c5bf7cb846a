// Writes a language as a C++ header.
#pragma once

#include "../analysis/language.hpp"
#include "cpp_structs.hpp"

#include <set>

namespace tool {

class header_writer {
public:
    /// After `write`: the options, a line each.
    std::vector<std::string> choices;

    explicit header_writer(const language& source) : source_(source), patterns_(source.spelling) {
        if (source.chosen.writes_structs) used_.insert("ast");
        // Rules that need no change get their names first.
        for (const bool as_they_are : {true, false})
            for (const rule& each : all_rules(source)) {
                std::string name = identifier_for(each.name);
                if (each.is_nameless || names_.contains(each.name) ||
                    (name == each.name && !is_taken(name)) != as_they_are)
                    continue;
                if (is_taken(name)) name = name.starts_with("AUGUR_") ? "rule_" + name : name + '_';
                names_[each.name] = unused(name);
            }
        modes_ = unused("modes");
    }

    std::string write() {
        std::string tokens;
        std::string definitions;
        std::set<const rule*> in_rules(source_.named.begin(), source_.named.end());
        const auto note_use = [&](const expression& use) {
            if (use.kind == expression::name) in_rules.insert(&rule_of(use));
        };
        for (const rule& each : rules())
            if (is_written(each)) for_each_part(each.body, note_use, false);
        for (const rule& each : rules())
            if (each.is_token && !each.is_nameless && in_rules.contains(&each))
                tokens += definition(each, with_commands(token_of(each), each.commands));
        for (const rule& each : rules())
            if (is_written(each)) definitions += rule_definition(each);
        const std::string last = declaration();
        const std::string& space = source_.chosen.name_space;
        std::string code = "\nnamespace " + space + " {\nusing namespace augur;\n\n";
        if (!pieces_.empty()) code += "namespace pattern {\n" + pieces_ + "} // namespace pattern\n\n";
        if (std::ranges::any_of(rules(), &rule::is_nameless)) code += part_template;
        for (const std::string& part : {mode_declarations(), tokens, forward_, definitions, last})
            if (!part.empty()) code += part + '\n';
        code += "} // namespace " + space + '\n';
        std::string includes = needs_more_ || !needs_unicode_
                                   ? std::string("#include <augur/") + (needs_more_ ? "generated" : "augur") + ".hpp>\n"
                                   : "";
        if (needs_unicode_) includes += "#include <augur/unicode.hpp>\n";
        return origin() + "#pragma once\n\n" + includes + for_macros(code, true) + code + for_macros(code, false);
    }

private:
    using type = cpp_type;

    static constexpr std::string_view part_template =
        R"(/// A token that has no rule. Errors show it as the specification writes it.
template <fixed_text Notation, fixed_text Regex>
struct token_for : token<Regex> {
    static constexpr std::string_view display_name = Notation.view();
};

)";

    /// A name that nothing has yet.
    std::string unused(const std::string& stem) {
        std::string name = stem;
        for (int number = 2; !used_.insert(name).second; ++number) name = stem + std::to_string(number);
        return name;
    }

    /// A name of augur's that a rule may hide.
    [[nodiscard]] std::string own(const std::string& name) const {
        return used_.contains(name) ? "augur::" + name : name;
    }

    /// A comment with the command.
    [[nodiscard]] std::string origin() const {
        std::string text = "// Made by:";
        const std::string& command = source_.chosen.made_by;
        for (std::size_t at = 0, end = 0, line = 0; at < command.size(); at = end) {
            end = std::min(command.size(), command.find(" --", at + 1));
            if (text.size() - line + end - at > type::width && at > 0) line = (text += "\n//").size() - 2;
            if (at == 0) text += ' ';
            for (const char letter : command.substr(at, end - at))
                text += letter >= ' ' && letter <= '~' ? letter : '?';
        }
        return command.empty() ? "" : text + '\n';
    }

    [[nodiscard]] std::string mode_type(const std::string& mode) const {
        return mode.empty()
                   ? "void"
                   : modes_ + "::" + identifier_for(mode) + (is_reserved(mode) || may_be_macro(mode) ? "_" : "");
    }

    [[nodiscard]] std::string mode_declarations() const {
        std::string lines;
        for (const std::string& mode : source_.modes)
            if (!mode.empty()) lines += "struct " + mode_type(mode).substr(modes_.size() + 2) + ";\n";
        return lines.empty() ? "" : "namespace " + modes_ + " {\n" + lines + "} // namespace " + modes_ + '\n';
    }

    [[nodiscard]] type with_commands(type token, const lexer_commands& commands) const {
        for (const std::string& mode : commands.modes_entered) token = {own("push_mode"), {{mode_type(mode)}, token}};
        for (int left = 0; left < commands.modes_left; ++left) token = {own("pop_mode"), {token}};
        if (!commands.mode.empty()) token = {own("in_mode"), {{mode_type(commands.mode)}, token}};
        return commands.is_skipped ? type{own("skip_token"), {token}} : token;
    }

    std::string rule_definition(const rule& each) {
        known_.insert(&each);
        type body = type_of(each.body);
        if ((body.arguments.empty() || !each.body.label.empty() || each.body.kind <= expression::name ||
             body.name == "token") &&
            body.name != "eps")
            body = {"seq", {body}};
        return definition(each, each.has_node ? body : type{own("without_node"), {body}});
    }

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

    std::string definition(const rule& defined, const type& base) {
        const std::string& name = names_[defined.name];
        std::string members;
        if (source_.grammar.lexical && name != defined.name && defined.has_node && !defined.commands.is_skipped)
            members += "    static constexpr std::string_view name_in_trees = " + string_literal(defined.name) + ";\n";
        if (defined.is_dropped &&
            (defined.is_token || !defined.body.children.empty() || defined.body.kind < expression::sequence))
            members += "    using value_type = void;\n";
        return struct_definition("struct " + name, base, members);
    }

    /// A long one is cut into several lines.
    std::string regex_literal(const std::string& text) {
        constexpr std::size_t longest = 72;
        const auto has = [&](std::string_view part) { return text.find(part) != std::string::npos; };
        needs_unicode_ = needs_unicode_ || has("\\p") || has("\\P") || has("(?i:");
        std::string lines;
        std::size_t at = 0;
        for (; text.size() - at > longest; at += longest) lines += string_literal(text.substr(at, longest)) + '\n';
        return lines + string_literal(text.substr(at));
    }

    /// The regex of `part` as a sum of pieces, each of which is then defined.
    std::string sum_for(const expression& part, std::string_view scope) {
        static_cast<void>(patterns_.whole(part)); // refuses a token that contains itself
        constexpr std::size_t group = 8;          // each sum copies all before it, so a long one goes by groups
        const std::vector<piece> pieces = patterns_.pieces(part);
        std::string sum;
        for (std::size_t at = 0; at < pieces.size(); ++at) {
            const piece& each = pieces[at];
            if (each.rule != nullptr) define_piece(*each.rule);
            std::string term =
                each.rule == nullptr ? regex_literal(each.text) : std::string(scope) + names_[each.rule->name];
            if (pieces.size() > 3 * group && at % group == 0) term.insert(0, 1, '(');
            if (pieces.size() > 3 * group && (at % group == group - 1 || at + 1 == pieces.size())) term += ')';
            if (!sum.empty()) sum += sum.size() - sum.rfind('\n') + term.size() > type::width * 2 / 3 ? " +\n" : " + ";
            sum += term;
        }
        return sum.empty() ? "\"\"" : sum;
    }

    void define_piece(const rule& defined) {
        if (!defined_pieces_.insert(defined.name).second) return;
        const std::string sum = sum_for(defined.body, "");
        const std::string start = "inline constexpr fixed_text " + names_[defined.name] + " =";
        const bool fits = type{sum}.fits_after(start.size());
        pieces_ += start + type::indented((fits ? ' ' : '\n') + sum, 4) + ";\n";
    }

    type token_of(const rule& token) {
        if (token.body.kind == expression::literal) return type_of(token.body);
        const auto regex = [&](const std::string& sum) {
            return type{token.parentheses == 0 ? sum
                                               : "fixed_text(" + string_literal(empty_groups(token)) + ") + " + sum};
        };
        if (token.is_nameless)
            return {"token_for", {{string_literal(token.name)}, regex(sum_for(token.body, "pattern::"))}};
        if (!token.nesting_pattern.empty()) {
            needs_more_ = true;
            return {"augur::ready::recursive_token",
                    {regex(sum_for(token.body, "pattern::")), {regex_literal(token.nesting_pattern)}}};
        }
        bool is_piece = false;
        for_each_name(token.body, [&](const expression& /*use*/) { is_piece = true; });
        for (const rule& other : source_.spelling.rules)
            if (other.is_token || source_.grammar.written_in == notation::abnf)
                for_each_name(other.body,
                              [&](const expression& use) { is_piece = is_piece || use.text == token.name; });
        if (!is_piece || source_.grammar.lexical) return {"token", {regex(sum_for(token.body, "pattern::"))}};
        define_piece(token);
        return {"token", {regex("pattern::" + names_[token.name])}};
    }

    type type_of(const expression& part) {
        type plain = unlabelled_type_of(part);
        if (part.label.empty() || part.kind == expression::level || !source_.chosen.writes_structs) return plain;
        if (struct_writer::yields_text(source_.grammar, part)) plain = {"as_text", {plain}};
        return {"struct_parts::labelled", {{string_literal(struct_writer::label_name(part.label))}, plain}};
    }

    type unlabelled_type_of(const expression& part) {
        constexpr const char* layout[] = {"newline_token", "indent_token", "dedent_token"};
        if (part.kind == expression::text_end) return {"if_ahead", {{"eof"}}};
        if (part.kind >= expression::newline && part.kind <= expression::dedent)
            return {layout[part.kind - expression::newline]};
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
            return {"token", {{sum_for(part, "pattern::")}}};
        if (part.children.empty()) return {part.kind == expression::level ? "no_operand<>" : "eps"};
        type whole{own(detail::notation_name(part.kind == expression::level ? part.bounds[0] : form_of(part.kind)))};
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
        type ranked{own("order")};
        for (const expression& each : source_.ranked) {
            ranked.arguments.push_back(type_of(each));
            if (each.kind == expression::name && rule_of(each).commands.is_skipped)
                whole.arguments.push_back(type_of(each));
        }
        if (!ranked.arguments.empty()) whole.arguments.push_back(ranked);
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
            choices.push_back("the option " + searched.on_one_line());
        }
        if (!chosen.writes_structs) return struct_definition("struct language", whole);
        needs_more_ = true;
        const std::string filling = unused("filling");
        struct_writer structs(source_, names_, filling);
        const std::string types = structs.structs();
        return types + '\n' + structs.actions() + '\n' +
               struct_definition("struct language", {own("with_actions"), {whole, {filling}}});
    }

    const language& source_;
    pattern_writer patterns_;
    std::map<std::string, std::string> names_;
    std::set<std::string> used_;
    std::string modes_;           ///< the namespace of the lexer's modes
    bool needs_more_ = false;     ///< than <augur/augur.hpp> has
    std::set<const rule*> known_; ///< declared or defined so far
    std::set<std::string> defined_pieces_;

    std::string forward_;
    std::string pieces_;
    bool needs_unicode_ = false;
};

} // namespace tool
