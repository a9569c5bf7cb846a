// Reads the rules out of a grammar's file, and out of those that its `import` and `tokenVocab` name.
#include "characters.hpp"
#include "syntax.hpp"

namespace tool::antlr {

namespace {

using node = augur::syntax_node<syntax::file>;

/// The child that the grammar makes sure of.
template <class Symbol>
node child_of(node parent) {
    return *parent.children<Symbol>().begin();
}

/// What the files of one grammar have in common.
struct reading {
    options& chosen;
    file_rules rules{};
    std::set<std::string> names{}; ///< of the files and the rules so far
    bool has_warned = false;
};

class file_reader {
public:
    file_reader(reading& all, const std::string& text, std::size_t start) : all_(all), text_(text), start_(start) {}

    /// An imported file has the options of its root.
    void read(std::optional<bool> root_ignores_case, bool wants_parser) {
        const auto tree = augur::parse_tree<syntax::file>(text_);
        if (!tree)
            throw file_error{tree.error().description(), {start_ + tree.error().offset, 0, 0, tree.error().size}};
        const node root = tree->root();
        const auto kind = root.child<syntax::kind>();
        const auto vocabulary = option_in(root, "tokenVocab");
        ignores_case_ = root_ignores_case.value_or(is_set(option_in(root, "caseInsensitive")));
        if (start_ == 0) {
            all_.rules.is_combined = !kind;
            all_.rules.ignores_case = ignores_case_;
            if (kind && kind->text() == "lexer")
                throw file_error{"this is a lexer grammar; give the file of its parser grammar", place_of(*kind)};
        }
        for (const node each : root.nodes())
            if (each.is<syntax::code>() || each.is<syntax::arguments>()) pass_over(each);
        if (const auto base = option_in(root, "superClass")) pass_over(*base);
        for (const node each : root.children()) {
            if (each.is<syntax::mode_start>()) mode_ = mode_name(child_of<syntax::name>(each));
            if (each.is<syntax::rule_definition>()) add_rule(each, wants_parser);
        }
        for (const node each : root.children<syntax::imported>())
            for (const node name : each.children<syntax::name>())
                if (!name.next_sibling()) read_beside(name, ignores_case_, wants_parser);
        if (vocabulary && !root_ignores_case && kind) read_beside(*vocabulary, std::nullopt, false);
        if (kind && !vocabulary && start_ == 0)
            throw file_error{"a parser grammar needs options { tokenVocab = ...; } to name its lexer", place_of(*kind)};
    }

private:
    [[nodiscard]] text_place place_of(node part) const { return {start_ + part.offset(), 0, 0, part.text().size()}; }

    static std::optional<node> option_in(node owner, std::string_view name) {
        for (const node list : owner.children())
            if (list.is<syntax::option_list>() || list.is<syntax::element_options>())
                for (const node each : list.children<syntax::option>())
                    if (child_of<syntax::name>(each).text() == name) return each.child<syntax::option_value>();
        return std::nullopt;
    }

    static bool is_set(const std::optional<node>& value) { return value && value->text() == "true"; }

    static std::string mode_name(node name) {
        return name.text() == "DEFAULT_MODE" || name.text() == "0" ? "" : std::string(name.text());
    }

    void pass_over(node code) {
        if (!std::exchange(all_.has_warned, true))
            all_.chosen.warnings.push_back(
                {"this and all other actions and arguments are passed over", place_of(code)});
    }

    void read_beside(node name, std::optional<bool> ignores_case, bool wants_parser) {
        std::string file(name.text());
        std::erase(file, '\'');
        if (!all_.names.insert(file += ".g4").second) return;
        if (!all_.chosen.open_beside) throw file_error{"there is no folder to find this file in", place_of(name)};
        const auto [text, start] = all_.chosen.open_beside(file, place_of(name));
        file_reader(all_, text, start).read(ignores_case, wants_parser);
    }

    /// Of the rules with one name, that of the first file counts.
    void add_rule(node definition, bool wants_parser) {
        const node name = child_of<syntax::name>(definition);
        rule_ = {{std::string(name.text()), place_of(name), {}}};
        rule_.is_token = is_token_name(rule_.name);
        rule_.is_fragment = definition.child<syntax::fragment>().has_value();
        rule_.type = rule_.name;
        rule_.commands.mode = mode_;
        const auto own_option = option_in(definition, "caseInsensitive");
        rule_.ignores_case = rule_.is_token && (own_option ? is_set(own_option) : ignores_case_);
        if (!own_names_.insert(rule_.name).second)
            throw file_error{augur::printable(rule_.name) + " has another definition in this file", rule_.place};
        if ((!rule_.is_token && !wants_parser) || !all_.names.insert(rule_.name).second) return;
        rule_.body = read_choice(child_of<syntax::alternatives>(definition));
        (rule_.is_token ? all_.rules.lexer : all_.rules.parser).push_back(std::move(rule_));
    }

    expression read_choice(node alternatives) {
        expression whole{expression::choice, place_of(alternatives)};
        for (const node each : alternatives.children<syntax::alternative>()) {
            whole.children.push_back(read_sequence(each));
            for (const node command : each.children<syntax::command>()) {
                if (!rule_.is_token || each.text().size() != alternatives.text().size() ||
                    !alternatives.parent().value_or(each).is<syntax::rule_definition>())
                    throw file_error{"a command must end the only alternative of a lexer rule", place_of(command)};
                obey(command);
            }
        }
        return whole;
    }

    expression read_sequence(node alternative) {
        expression whole{expression::sequence, place_of(alternative)};
        const auto grouping = option_in(alternative, "assoc");
        whole.groups_right = grouping && grouping->text() == "right";
        for (const node each : alternative.children()) {
            if (each.child<syntax::predicate_sign>())
                throw file_error{
                    "a predicate runs code, so its meaning would be lost. Take it out, and say the same in rules",
                    place_of(each)};
            if (!each.is<syntax::element>()) continue;
            const node atom = child_of<syntax::atom>(each);
            const bool has_arguments = !rule_.is_token && atom.child<syntax::character_set>();
            if (!has_arguments) whole.children.push_back(read_atom(atom));
            else if (whole.children.empty() || whole.children.back().kind != expression::name ||
                     is_token_name(whole.children.back().text))
                throw file_error{"a set of characters can stand only in a lexer rule", place_of(atom)};
            else pass_over(atom);
            adorn(whole.children.back(), each);
        }
        return whole;
    }

    /// Applies the label and the suffix of an element.
    void adorn(expression& part, node element) const {
        if (const auto label = element.child<syntax::label>(); label && !rule_.is_token)
            part.label = std::string(label->text().substr(0, label->text().find_first_of("+= \t\r\n"))) +
                         (label->text().ends_with("+=") ? "+" : "");
        if (const auto suffix = element.child<syntax::suffix>()) {
            const char sign = suffix->text()[0];
            part = repeated(std::move(part), sign == '+' ? 1 : 0, sign == '?' ? 1 : -1);
            part.is_lazy = suffix->text().size() > 1;
        }
    }

    expression read_atom(node atom) {
        const node part = *atom.children().begin();
        const text_place place = place_of(part);
        if (part.is<syntax::name>())
            return {part.text() == "EOF" ? expression::text_end : expression::name, place, std::string(part.text())};
        if (part.is<syntax::block>()) return read_choice(child_of<syntax::alternatives>(part));
        if (part.is<syntax::character_set>()) return read_set(part.text(), rule_.ignores_case, place);
        if (part.is<syntax::range>()) return read_range(part);
        expression others{expression::complement, place};
        if (part.is<syntax::negation>()) others.children.push_back(read_atom(child_of<syntax::atom>(part)));
        return others;
    }

    [[nodiscard]] expression read_range(node range) const {
        const text_place place = place_of(range);
        std::vector<std::vector<int>> ends;
        for (const node each : range.children<syntax::quoted>()) ends.push_back(codes_in(each.text(), place));
        if (ends.size() == 1) {
            expression literal = literal_of(ends[0], place);
            literal.any_case = rule_.ignores_case;
            return literal;
        }
        if (!rule_.is_token) throw file_error{"a range can stand only in a lexer rule", place};
        if (ends[0].size() > 1 || ends[1].size() > 1)
            throw file_error{"both ends of a range must be single characters", place};
        return characters_of(range_of(ends[0][0], ends[1][0], rule_.ignores_case, place), place);
    }

    void obey(node command) {
        std::vector<node> words;
        for (const node leaf : command.leaves())
            if (leaf.is<syntax::name>() || leaf.is<syntax::number>() || leaf.text() == "mode") words.push_back(leaf);
        const std::string form = std::string(words[0].text()) + (words.size() > 1 ? "()" : "");
        lexer_commands& commands = rule_.commands;
        if (form == "popMode" || form == "mode()") commands.leave_mode();
        if (form == "pushMode()" || form == "mode()") commands.modes_entered.push_back(mode_name(words[1]));
        else if (form == "skip") commands.is_skipped = true;
        else if (form == "channel()")
            commands.is_skipped =
                commands.is_skipped || (words[1].text() != "0" && words[1].text() != "DEFAULT_TOKEN_CHANNEL");
        else if (form == "more") rule_.continues = true;
        else if (form == "type()" && words[1].is<syntax::name>() && words[1].text() != "EOF")
            rule_.type = words[1].text();
        else if (form != "popMode")
            throw file_error{"the commands are skip, more, popMode, pushMode(M), mode(M), channel(C) and type(T)",
                             place_of(command)};
    }

    reading& all_;
    const std::string& text_;
    std::size_t start_;
    bool ignores_case_ = false;
    std::string mode_;
    std::set<std::string> own_names_;
    file_rule rule_{};
};

} // namespace

file_rules read_files(const std::string& text, options& chosen) {
    reading all{chosen};
    file_reader(all, text, 0).read(std::nullopt, true);
    return std::move(all.rules);
}

} // namespace tool::antlr
