// Writes a struct for each rule, with a member for each name that the rule mentions, and the actions that fill them.
#pragma once

#include "../analysis/language.hpp"
#include "cpp_names.hpp"
#include "cpp_types.hpp"

namespace tool {

class struct_writer {
public:
    /// `names` has the identifier of each rule, and `filling` is that of the template with the actions.
    struct_writer(const language& source, const std::map<std::string, std::string>& names, std::string filling)
        : source_(source), names_(names), filling_(std::move(filling)) {
        for (const rule* each : source.named)
            if (has_struct(*each)) plan(*each);
    }

    /// The namespace `ast`.
    std::string structs() {
        std::string declared;
        for (const rule* each : source_.named)
            if (has_struct(*each)) declared += "struct " + names_.at(each->name) + ";\n";
        for (const rule* each : source_.named)
            if (has_struct(*each)) define(*each);
        return "namespace ast {\n\n" + declared + '\n' + definitions_ + "\n} // namespace ast\n";
    }

    [[nodiscard]] std::string actions() const {
        std::string code = "template <class Rule>\nstruct " + filling_ + " {};\n";
        for (const rule* each : source_.named) {
            const std::string head = "template <>\n";
            const std::string name = each->is_nameless ? "" : "struct " + filling_ + '<' + names_.at(each->name) + '>';
            if (texts_.contains(each))
                code += head + struct_definition(name, {"struct_parts::token_member", {{names_.at(each->name)}}});
            if (const auto found = fillers_.find(each); found != fillers_.end())
                code += head + struct_definition(name, found->second);
        }
        return code;
    }

    /// Whether a labelled part yields its text, and not the value of a rule.
    [[nodiscard]] static bool yields_text(const text_grammar& grammar, const expression& part) {
        return part.kind != expression::name || is_text(grammar.rule_of(part)) || grammar.rule_of(part).is_dropped;
    }

    static std::string label_name(const std::string& label) { return label.substr(0, label.find('+')); }

private:
    static constexpr int many = 2;

    /// A member is known by its name in the file, and by the rule whose struct it holds, or null for a text.
    using member_id = std::pair<std::string, const rule*>;
    struct times {
        int least = 0, most = 0;
    };
    using counts = std::map<member_id, times>;
    struct member {
        member_id id;
        std::string name;
        times count;
    };
    using keyed_members = std::vector<std::pair<member_id, std::string>>;

    static bool is_text(const rule& each) { return each.is_token || each.body.kind == expression::as_text; }
    static bool has_struct(const rule& each) { return !is_text(each) && !each.is_dropped && each.part_of.empty(); }

    static counts one_after_another(counts first, const counts& second) {
        for (const auto& [id, count] : second)
            first[id] = {std::min(many, first[id].least + count.least), std::min(many, first[id].most + count.most)};
        return first;
    }

    static counts either(const std::vector<counts>& ways) {
        counts all;
        for (const counts& way : ways)
            for (const auto& [id, count] : way) all[id] = {1, std::max(all[id].most, count.most)};
        for (auto& [id, count] : all)
            for (const counts& way : ways) count.least = std::min(count.least, way.contains(id) ? way.at(id).least : 0);
        return all;
    }

    counts mention(const std::string& label, const rule* held, const std::string& key, keyed_members& keys) {
        const member_id id{label_name(label), held};
        if (std::ranges::find(keys, std::pair(id, key)) == keys.end()) keys.emplace_back(id, key);
        return {{id, {1, label.ends_with('+') ? many : 1}}};
    }

    counts count(const expression& part, keyed_members& keys) {
        const rule* const used = part.kind == expression::name ? &source_.grammar.rule_of(part) : nullptr;
        if (!part.label.empty())
            return mention(part.label, yields_text(source_.grammar, part) ? nullptr : used,
                           "struct_parts::label<" + string_literal(label_name(part.label)) + '>', keys);
        if (used != nullptr) {
            if (used->is_dropped || used->is_nameless || part.is_alias) return {};
            if (!is_text(*used)) return mention(used->name, used, "", keys);
            texts_.insert(used);
            return mention(used->name, nullptr, names_.at(used->name), keys);
        }
        std::vector<counts> parts;
        if (part.kind != expression::token && part.kind != expression::difference && part.kind != expression::as_text)
            for (const expression& child : part.children) parts.push_back(count(child, keys));
        if (part.kind == expression::choice) return either(parts);
        counts all;
        for (const counts& each : parts) all = one_after_another(std::move(all), each);
        for (auto& [id, count] : all) {
            if (is_loop(part)) count.most = many;
            if (part.kind == expression::option) count.least = 0;
        }
        return all;
    }

    void plan(const rule& owner) {
        std::vector<std::pair<const rule*, keyed_members>> fillers;
        std::vector<counts> ways;
        if (owner.body.kind != expression::operators)
            ways.push_back(count(owner.body, fillers.emplace_back(&owner, keyed_members()).second));
        else
            for (const expression& part : owner.body.children) {
                const bool is_level = part.kind == expression::level;
                if (is_level && part.children.empty()) continue;
                const int kind = is_level && part.bounds[0] != detail::form::no_operand ? part.bounds[0] : 0;
                const rule& helper = source_.grammar.rule_of(is_level ? part.children[0] : part);
                keyed_members& keys = fillers.emplace_back(&helper, keyed_members()).second;
                const auto operand = [&](const std::string& label, const std::string& key) {
                    return mention(label.empty() ? owner.name : label, &owner, "struct_parts::" + key, keys);
                };
                counts all = kind == 0 || kind == detail::form::prefix ? counts() : operand(part.text, "left_operand");
                all = one_after_another(std::move(all), count(helper.body, keys));
                if (kind != 0 && kind != detail::form::postfix)
                    all = one_after_another(std::move(all), operand(part.label, "right_operand"));
                ways.push_back(std::move(all));
            }
        const counts all = either(ways);
        std::vector<member>& members = members_[&owner];
        const std::string type = "ast::" + names_.at(owner.name);
        for (const auto& [filler, keys] : fillers) {
            cpp_type& actions = fillers_[filler] = {"struct_parts::struct_of", {{type}}};
            for (const auto& [id, key] : keys) {
                if (std::ranges::find(members, id, &member::id) == members.end())
                    members.push_back({id, member_name(id.first, members), all.at(id)});
                actions.arguments.push_back(
                    {"struct_parts::member",
                     {{'&' + type + "::" + std::ranges::find(members, id, &member::id)->name}}});
                if (!key.empty()) actions.arguments.back().arguments.push_back({key});
            }
        }
    }

    static std::string member_name(const std::string& wanted, const std::vector<member>& others) {
        std::string stem = identifier_for(wanted);
        if (is_reserved(stem) || stem == "place") stem += '_';
        std::string name = stem;
        for (int number = 2; std::ranges::find(others, name, &member::name) != others.end(); ++number)
            name = stem + std::to_string(number);
        return name;
    }

    /// Whether a struct would lie within another, if nothing were a pointer.
    [[nodiscard]] bool contains(const rule& outer, const rule& inner) const {
        std::set<const rule*> seen{&outer};
        for (std::vector<const rule*> open{&outer}; !open.empty() && !seen.contains(&inner);) {
            const rule* const next = open.back();
            open.pop_back();
            for (const member& each : members_.at(next))
                if (each.id.second != nullptr && each.count.most < many && seen.insert(each.id.second).second)
                    open.push_back(each.id.second);
        }
        return seen.contains(&inner);
    }

    /// It comes after the structs that lie within it.
    void define(const rule& owner) {
        if (!defined_.insert(&owner).second) return;
        std::string code = "struct " + names_.at(owner.name) + " {\n    augur::text_place place;\n";
        for (const member& each : members_.at(&owner)) {
            const rule* const held = each.id.second;
            const bool points =
                each.count.most < many && each.count.least == 0 && held != nullptr && contains(*held, owner);
            if (held != nullptr && each.count.most < many && !points) define(*held);
            cpp_type type{held == nullptr ? "std::string" : "ast::" + names_.at(held->name)};
            if (each.count.most == many) type = {"std::vector", {type}};
            else if (each.count.least == 0) type = {points ? "std::unique_ptr" : "std::optional", {type}};
            code += "    " + type.on_one_line() + ' ' + each.name + ";\n";
        }
        definitions_ += code + "};\n";
    }

    const language& source_;
    const std::map<std::string, std::string>& names_;
    std::string filling_;
    std::map<const rule*, std::vector<member>> members_;
    std::map<const rule*, cpp_type> fillers_; ///< the base of the actions of each rule
    std::set<const rule*> texts_;             ///< the tokens that a member takes
    std::set<const rule*> defined_;
    std::string definitions_;
};

} // namespace tool
