// Turns ANTLR's parser rules into rules that give the same trees.
#include "../../analysis/endless_rules.hpp"
#include "left_recursion.hpp"

namespace tool::antlr {

namespace {

class rule_translator {
public:
    rule_translator(file_rules rules, options& chosen) : rules_(std::move(rules)), chosen_(chosen) {
        made_.written_in = notation::antlr;
    }

    text_grammar translate() {
        if (rules_.parser.empty()) throw file_error{"there is no parser rule", {}};
        if (chosen_.starts.empty()) chosen_.starts.push_back(rules_.parser[0].name);
        name_literals();
        for (const file_rule& each : rules_.parser) made_.add(rule(each));
        add_types(add_tokens(made_, rules_.lexer, chosen_));
        for (const std::string& start : chosen_.starts)
            if (!made_.indices.contains(start) || is_token_name(start))
                throw usage_error{"no parser rule is called " + start};
        change_rules([&](expression& part) { resolve_token(part); });
        const endless_rules endless(made_);
        endless.warn(made_, chosen_);
        endless.remove_from(made_);
        for (const std::string& start : chosen_.starts)
            if (const rule& first = made_.rules[made_.indices.at(start)];
                !endless.finishes({expression::name, {}, start}))
                throw file_error{
                    "rule " + augur::printable(start) +
                        " can never finish: every alternative needs it again, or a token that the lexer never gives",
                    first.place};
        const emptiness empty(made_);
        change_rules([&](expression& part) { resolve_repetition(part, empty); });
        resolve_ends();
        const first_tokens first(made_);
        for (std::size_t index = 0; index < rules_.parser.size(); ++index)
            if (endless.finishes({expression::name, {}, made_.rules[index].name}))
                write_as_operators(made_.rules[index], first);
        for (rule& each : made_.rules)
            if (!each.is_token) each.body = simplified(std::move(each.body));
        remove_names_of_literals();
        return std::move(made_);
    }

private:
    /// Applies `change` to each part of each parser rule, the inner ones first. It may add rules.
    void change_rules(const std::function<void(expression&)>& change) {
        const std::function<void(expression&)> visit = [&](expression& part) {
            for (expression& child : part.children)
                if (part.kind != expression::complement) visit(child);
            change(part);
        };
        for (std::size_t index = 0; index < rules_.parser.size(); ++index) {
            owner_ = made_.rules[index].name;
            expression body = made_.rules[index].body;
            visit(body);
            made_.rules[index].body = std::move(body);
        }
    }

    /// A literal stands for the lexer rule that is just that literal. In a combined grammar, any other gets a rule,
    /// before all others.
    void name_literals() {
        for (const file_rule& each : rules_.lexer) {
            const expression& only = each.body.children[0];
            if (!each.is_fragment && each.body.children.size() == 1 && only.children.size() == 1 &&
                only.children[0].kind == expression::literal)
                aliases_.emplace(only.children[0].text, each.name);
        }
        std::vector<file_rule> implicit;
        for (const file_rule& each : rules_.parser)
            for_each_part(each.body, [&](const expression& part) {
                if (part.kind != expression::literal || aliases_.contains(part.text)) return;
                if (!rules_.is_combined) throw file_error{"no lexer rule is just this literal", part.place};
                file_rule& token = implicit.emplace_back(
                    file_rule{{"literal " + std::to_string(implicit.size()), part.place, part, true}});
                token.type = aliases_[part.text] = token.name;
                token.body.any_case = rules_.ignores_case;
                token.body.label.clear();
            });
        rules_.lexer.insert(rules_.lexer.begin(), implicit.begin(), implicit.end());
    }

    /// Several tokens of one type are a choice.
    void add_types(const std::map<std::string, std::vector<std::string>>& by_type) {
        for (const auto& [type, names] : by_type) {
            types_.insert(type);
            if (names.size() == 1) continue;
            expression any{expression::choice, made_.rules[made_.indices.at(names[0])].place};
            for (const std::string& name : names) any.children.push_back({expression::name, any.place, name});
            add_helper(type, around(expression::as_text, any));
        }
    }

    rule& add_helper(const std::string& name, expression body) {
        const text_place place = body.place;
        rule& helper = made_.add({name, place, std::move(body)}).first;
        helper.has_node = false;
        return helper;
    }

    /// The name of a new rule for a part of the current one.
    [[nodiscard]] std::string helper_name() const {
        int number = 1;
        while (made_.indices.contains(owner_ + ' ' + std::to_string(number))) ++number;
        return owner_ + ' ' + std::to_string(number);
    }

    /// A token that is plainly a literal stays one.
    [[nodiscard]] expression use_of(const std::string& type, const text_place& place, bool is_alias) const {
        if (!types_.contains(type)) return impossible(place);
        const rule& token = made_.rules[made_.indices.at(type)];
        expression use{expression::name, place, type};
        if (is_alias && token.body.kind == expression::literal && token.commands.is_plain()) use = token.body;
        use.place = place;
        use.is_alias = is_alias;
        return use;
    }

    void resolve_token(expression& part) {
        const std::string label = part.label;
        if (part.kind == expression::literal) part = use_of(aliases_.at(part.text), part.place, true);
        else if (part.kind == expression::complement) part = all_but(part);
        else if (part.kind == expression::name && is_token_name(part.text)) part = use_of(part.text, part.place, false);
        else if (part.kind == expression::name && part != impossible({}) && !made_.indices.contains(part.text))
            throw file_error{"no rule is called " + augur::printable(part.text), part.place};
        part.label = label;
    }

    expression all_but(const expression& complement) {
        std::set<std::string> types = types_;
        for (const expression& child : complement.children)
            for_each_part(child, [&](const expression& part) {
                if (part.kind == expression::literal) types.erase(aliases_.at(part.text));
                else if (part.kind == expression::name && is_token_name(part.text)) types.erase(part.text);
                else if (part.kind != expression::choice && part.kind != expression::text_end &&
                         (part.kind != expression::sequence || part.children.size() != 1))
                    throw file_error{"in a parser rule, only tokens can follow ~", part.place};
            });
        std::string& name = complements_[types];
        if (name.empty()) {
            expression any{expression::choice, complement.place};
            for (const std::string& type : types) any.children.push_back(use_of(type, any.place, true));
            add_helper(name = complement.children.empty() ? "any token" : helper_name(), any).is_dropped = true;
        }
        return {expression::name, complement.place, name};
    }

    static bool has_end(const expression& whole) {
        bool found = false;
        for_each_part(whole, [&](const expression& part) { found = found || part.kind == expression::text_end; });
        return found;
    }

    /// ANTLR enters an option even if that then matches nothing. What is lazy has the empty alternative first.
    void resolve_repetition(expression& part, const emptiness& empty) {
        const expression nothing{expression::sequence, part.place};
        if (part.kind == expression::option && part.is_lazy) {
            part = {expression::choice, part.place, {}, {nothing, part.children[0]}};
        } else if (part.kind == expression::option && (empty.has(part.children[0]) || has_end(part))) {
            part = {expression::choice, part.place, {}, {part.children[0], nothing}};
        } else if (part.is_lazy) {
            const expression rest{expression::name, part.place, helper_name()};
            const expression more{expression::sequence, part.place, {}, {part.children[0], rest}};
            add_helper(rest.text, {expression::choice, part.place, {}, {nothing, more}});
            part = part.kind == expression::star ? rest : more;
        }
    }

    /// Visits the parts that have no children, with whether nothing can come after each within `part`.
    static void for_each_leaf(expression& part, bool is_last, const std::function<void(expression&, bool)>& visit) {
        if (part.children.empty()) visit(part, is_last);
        for (expression& child : part.children)
            for_each_leaf(child,
                          is_last && !is_loop(part) &&
                              (part.kind != expression::sequence || &child == &part.children.back()),
                          visit);
    }

    /// A grammar matches the whole text anyway, so an `EOF` after which nothing can come is empty. Any other is a
    /// guard.
    void resolve_ends() {
        std::set<std::string> followed;
        std::set<std::string> reached(chosen_.starts.begin(), chosen_.starts.end());
        for (std::size_t before = 0;
             std::exchange(before, followed.size() + reached.size()) < followed.size() + reached.size();)
            for (rule& each : made_.rules)
                if (!each.is_token && reached.contains(each.name))
                    for_each_leaf(each.body, !followed.contains(each.name), [&](const expression& part, bool is_last) {
                        if (part.kind == expression::name) reached.insert(part.text);
                        if (part.kind == expression::name && !is_last) followed.insert(part.text);
                    });
        for (rule& each : made_.rules)
            for_each_leaf(each.body, !followed.contains(each.name), [&](expression& part, bool is_last) {
                if (part.kind == expression::text_end)
                    part = {expression::name, part.place, std::string(end_names[is_last ? 0 : 1])};
            });
        for (const auto kind : {expression::sequence, expression::text_end}) {
            rule& end =
                add_helper(std::string(end_names[kind == expression::sequence ? 0 : 1]), {kind, made_.rules[0].place});
            end.has_node = chosen_.shows_end;
            end.is_dropped = true;
        }
    }

    /// The lexer needs the literals of a combined grammar, but not their names.
    void remove_names_of_literals() {
        for (expression& each : made_.ranked)
            if (const expression& body = made_.rule_of(each).body;
                each.text.starts_with("literal ") && body.kind == expression::literal)
                each = body;
    }

    file_rules rules_;
    options& chosen_;
    text_grammar made_;
    std::map<std::string, std::string> aliases_; ///< the type of each literal
    std::set<std::string> types_;                ///< those that the parser can see
    std::map<std::set<std::string>, std::string> complements_;
    std::string owner_;
};

} // namespace

text_grammar read(const std::string& text, options& chosen) {
    chosen.settle = chosen.searches_all = true;
    chosen.settings.scale = detail::grammar_limits::loaded_scale;
    return rule_translator(read_files(text, chosen), chosen).translate();
}

} // namespace tool::antlr
