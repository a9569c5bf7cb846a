// Leaves out the alternatives that need a rule which never finishes. They have no sentence.
#pragma once

#include "../grammar/options.hpp"

namespace tool {

class endless_rules {
public:
    explicit endless_rules(const text_grammar& grammar) {
        for (bool changed = true; std::exchange(changed, false);)
            for (const rule& each : grammar.rules)
                if (!finishing_.contains(each.name) && ((each.is_token && grammar.lexical) || finishes(each.body)))
                    changed = finishing_.insert(each.name).second;
    }

    /// Warns of those that another rule uses.
    void warn(const text_grammar& grammar, options& chosen) const {
        std::set<std::string> used;
        for (const rule& each : grammar.rules)
            if (finishing_.contains(each.name))
                for_each_name(each.body, [&](const expression& use) { used.insert(use.text); });
        for (const rule& each : grammar.rules)
            if (used.contains(each.name) && !finishing_.contains(each.name))
                chosen.warnings.push_back(
                    {"rule " + augur::printable(each.name) + " can never finish, so what needs it is left out",
                     each.place});
    }

    void remove_from(text_grammar& grammar) const {
        for (rule& each : grammar.rules) {
            if (!finishing_.contains(each.name) || (each.is_token && grammar.lexical)) continue;
            for_each_part(each.body, [&](expression& part) {
                if (part.kind == expression::choice)
                    std::erase_if(part.children, [&](const expression& child) { return !finishes(child); });
                else if (part.kind >= expression::option && !part.children.empty() && !finishes(part.children[0]))
                    part = {expression::sequence, part.place};
            });
        }
    }

    [[nodiscard]] bool finishes(const expression& part) const {
        const auto inner = [&](const expression& child) { return finishes(child); };
        if (part.kind == expression::name) return finishing_.contains(part.text);
        if (part.kind == expression::choice) return std::ranges::any_of(part.children, inner);
        if (part.kind == expression::option || part.kind == expression::star ||
            (part.kind == expression::repeat && part.bounds[0] == 0))
            return true;
        return std::ranges::all_of(part.children, inner);
    }

private:
    std::set<std::string> finishing_;
};

} // namespace tool
