// Gives each token that is cut out of ABNF a name of its own, for trees and for errors.
#pragma once

#include "patterns.hpp"

namespace tool {

/// A part as ABNF. It is in parentheses if it would not hold together as an operand.
inline std::string as_abnf(const expression& part, bool is_operand = false) {
    const auto value = [](int code) {
        return detail::writer().hex(code, code <= 0xFF ? 2 : code <= 0xFFFF ? 4 : 6).str();
    };
    std::string text;
    if (part.kind == expression::name) return part.text;
    if (part.kind == expression::token) return as_abnf(part.children[0], is_operand);
    if (part.kind == expression::regex) return '/' + part.text + '/';
    if (part.kind == expression::option) return '[' + as_abnf(part.children[0]) + ']';
    if (part.kind == expression::literal) {
        if (std::ranges::all_of(part.text, [](char each) { return each >= ' ' && each <= '~' && each != '"'; }))
            return (part.any_case || std::ranges::none_of(part.text, detail::is_letter) ? "\"" : "%s\"") + part.text +
                   '"';
        for (const char each : part.text) text += (text.empty() ? "%x" : ".") + value(detail::byte_at(&each));
        return text;
    }
    if (is_loop(part)) {
        const int least = part.kind == expression::repeat ? part.bounds[0] : part.kind == expression::plus ? 1 : 0;
        const int most = part.kind == expression::repeat ? part.bounds[1] : -1;
        if (least > 0) text = std::to_string(least);
        if (least != most) text += '*' + (most < 0 ? "" : std::to_string(most));
        const expression& item = part.children[0];
        return text + (is_loop(item) ? '(' + as_abnf(item) + ')' : as_abnf(item, true));
    }
    for (std::size_t at = 0; part.kind == expression::characters && at < part.bounds.size(); at += 2) {
        text += (at == 0 ? "%x" : " / %x") + value(part.bounds[at]);
        if (part.bounds[at + 1] > part.bounds[at] + 1) text += '-' + value(part.bounds[at + 1] - 1);
    }
    const bool chooses = part.kind == expression::choice;
    for (const expression& child : part.children)
        text += (text.empty() ? ""
                 : chooses    ? " / "
                              : " ") +
                as_abnf(child, !chooses && child.kind != expression::sequence);
    return is_operand && (part.children.size() > 1 || part.bounds.size() > 2) ? '(' + text + ')' : text;
}

/// `spelling` has the rules that tokens are made of.
inline void name_tokens(text_grammar& shaped, const text_grammar& spelling) {
    constexpr std::size_t longest_name = 40;
    pattern_writer patterns(spelling);
    std::map<std::string, std::vector<std::string>> names; // by regex
    for (rule& each : shaped.rules) {
        if (!each.is_token || each.body.kind == expression::literal) continue;
        auto& alike = names[patterns.whole(each.body)];
        each.parentheses = static_cast<int>(alike.size());
        alike.push_back(each.name);
    }
    std::map<std::string, rule> made;            // by name
    std::map<std::string, std::string> made_for; // by regex
    const auto name_token = [&](expression& part) {
        if (part.kind != expression::token) return;
        const std::string regex = patterns.whole(part);
        std::string& name = made_for[regex];
        if (name.empty()) {
            name = as_abnf(part);
            if (name.size() > longest_name) name = name.substr(0, name.rfind(' ', longest_name)) + " ...";
            const bool is_that_rule = std::ranges::count(names[regex], name) > 0;
            while (!is_that_rule && (made.contains(name) || shaped.indices.contains(name))) name += '.';
            if (!is_that_rule) made[name] = {name, part.place, part, true, true, static_cast<int>(names[regex].size())};
        }
        part = {expression::name, part.place, name};
    };
    for (rule& each : shaped.rules)
        if (!each.is_token) for_each_part(each.body, name_token, false);
    for (auto& [name, token] : made) shaped.add(std::move(token));
}

} // namespace tool
