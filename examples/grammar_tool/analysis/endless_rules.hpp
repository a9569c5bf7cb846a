// Leaves out the alternatives that need a rule which never finishes. They have no sentence.
#pragma once

#include "../grammar/options.hpp"

namespace tool {

class endless_rules {
public:
    explicit endless_rules(const text_grammar& grammar) {
        for (bool changed = true; std::exchange(changed, false);)
            for (const rule& each : grammar.rules)
                if (!finishing_.contains(each.name) && finishes(each.body))
                    changed = finishing_.insert(each.name).second;
    }

    void remove_from(text_grammar& grammar, options& chosen) const {
        std::set<std::string> removed;
        for (rule& each : grammar.rules) {
            if (!finishing_.contains(each.name)) continue;
            for_each_name(each.body, [&](const expression& use) {
                if (!finishes(use) && grammar.indices.contains(use.text)) removed.insert(use.text);
            });
            for_each_part(each.body, [&](expression& part) {
                if (part.kind == expression::choice)
                    std::erase_if(part.children, [&](const expression& child) { return !finishes(child); });
                else if (part.kind >= expression::option && !part.children.empty() && !finishes(part.children[0]))
                    part = {expression::sequence, part.place};
            });
        }
        for (const rule& each : grammar.rules)
            if (removed.contains(each.name))
                chosen.warnings.push_back(
                    {"rule " + augur::printable(each.name) + " can never finish, so what needs it is left out",
                     each.place});
    }

private:
    [[nodiscard]] bool finishes(const expression& part) const {
        const auto inner = [&](const expression& child) { return finishes(child); };
        if (part.kind == expression::name) return finishing_.contains(part.text);
        if (part.kind == expression::choice) return std::ranges::any_of(part.children, inner);
        if (part.kind == expression::option || part.kind == expression::star ||
            (part.kind == expression::repeat && part.bounds[0] == 0))
            return true;
        return std::ranges::all_of(part.children, inner);
    }

    std::set<std::string> finishing_;
};

} // namespace tool
