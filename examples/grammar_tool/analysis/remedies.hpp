// Writes `greedy` and guards into a grammar.
#pragma once

#include "../grammar/options.hpp"
#include "../grammar/text_grammar.hpp"

#include <functional>
#include <map>

namespace tool {

/// A guard for one way of a choice, an option or a loop.
struct guard_choice {
    enum kind_type {
        start,   ///< `try_first` around its first `reach` parts
        in_full, ///< `if_ahead` of the way and what follows it, through `reach` outer rules, and one token more
        yielding ///< `unless_ahead` of what would follow without it
    };

    kind_type kind = start;
    int reach = 0;

    friend bool operator==(const guard_choice&, const guard_choice&) = default;
};

struct remedy {
    bool greedy = false;
    std::map<int, guard_choice> guards{}; ///< by alternative

    friend bool operator==(const remedy&, const remedy&) = default;
};

/// By the id of an expression.
using remedy_map = std::map<int, remedy>;

/// The parts of a way, one after another.
inline std::vector<expression> steps_of(const expression& way) {
    return way.kind == expression::sequence ? way.children : std::vector{way};
}

/// Whether a guard takes in the call by which the rule `own` repeats itself. A long list would then be a deep one.
inline bool nests(guard_choice guard, const std::vector<expression>& steps, std::string_view own) {
    const bool whole =
        guard.kind == guard_choice::start ? guard.reach >= std::ssize(steps) : guard.kind == guard_choice::in_full;
    return whole && !steps.empty() && steps.back().kind == expression::name && steps.back().text == own;
}

class remedy_writer {
public:
    remedy_writer(const text_grammar& plain, const options& chosen, const remedy_map& remedies)
        : plain_(plain), chosen_(chosen), remedies_(remedies), empty_(plain) {
        for (const rule& each : plain.rules) {
            if (each.is_token) continue;
            owners_[&each.body] = &each;
            for_each_part(
                each.body,
                [&](const expression& part) {
                    for (const expression& child : part.children) parents_[&child] = &part;
                    if (part.kind == expression::name) uses_[part.text].push_back(&part);
                },
                false);
        }
    }

    text_grammar write() {
        text_grammar made = plain_;
        for (std::size_t index = 0; index < made.rules.size(); ++index)
            if (!made.rules[index].is_token) made.rules[index].body = treated(plain_.rules[index].body);
        return made;
    }

private:
    using tokens = std::vector<expression>;

    [[nodiscard]] bool is_token(const expression& part) const {
        if (part.kind == expression::name) return plain_.rule_of(part).is_token;
        return part.kind < expression::name || part.kind == expression::difference || part.kind == expression::token ||
               part.kind >= expression::end;
    }

    expression treated(const expression& part) {
        if (++size_ > 2 * detail::grammar_limits::items) throw file_error{"the guards are too large", part.place};
        if (is_token(part)) return part;
        expression made = part;
        for (std::size_t at = 0; at < part.children.size(); ++at) made.children[at] = treated(part.children[at]);
        const auto found = remedies_.find(part.id);
        const bool chooses = part.kind == expression::choice || part.kind == expression::option || is_loop(part);
        if (found == remedies_.end() || (!chooses && part.kind != expression::sequence)) return made;
        for (const auto& [index, guard] : found->second.guards)
            if (const auto at = static_cast<std::size_t>(index); chooses && at < part.children.size())
                made.children[at] = guarded(part, part.children[at], made.children[at], guard);
        return found->second.greedy ? around(expression::greedy, made) : made;
    }

    expression guarded(const expression& site, const expression& original, const expression& way, guard_choice guard) {
        std::vector<expression> steps = steps_of(way);
        std::vector<expression> sought;
        if (guard.kind == guard_choice::start) {
            const auto end = steps.begin() + std::min(guard.reach, static_cast<int>(steps.size()));
            sought.assign(steps.begin(), end);
            steps.erase(steps.begin(), end);
        } else {
            if (guard.kind == guard_choice::in_full) sought = steps;
            add_sequel(guard.kind == guard_choice::in_full ? original : site, guard.reach, sought);
        }
        constexpr expression::kind_type kinds[] = {expression::try_first, expression::if_ahead,
                                                   expression::unless_ahead};
        steps.insert(steps.begin(),
                     around(kinds[guard.kind], joined(expression::sequence, way.place, std::move(sought))));
        return joined(expression::sequence, way.place, std::move(steps));
    }

    [[nodiscard]] bool is_start(const rule& each) const { return std::ranges::count(chosen_.starts, each.name) > 0; }

    /// Adds what comes after `part`, up to the end of its rule or of `outer` rules that only one place uses, and then a
    /// token.
    void add_sequel(const expression& part, int outer, std::vector<expression>& sought) {
        if (!parents_.contains(&part)) {
            const rule& owner = *owners_.at(&part);
            const auto& uses = uses_[owner.name];
            if (outer > 0 && uses.size() == 1 && !is_start(owner)) return add_sequel(*uses[0], outer - 1, sought);
            tokens next;
            std::set<const expression*> seen;
            add_followers(part, next, seen);
            return sought.push_back(any_of(std::move(next), part.place));
        }
        const expression& parent = *parents_.at(&part);
        for (const expression* later = &part + 1;
             parent.kind == expression::sequence && later != std::to_address(parent.children.end()); ++later) {
            sought.push_back(treated(*later));
            if (outer == 0 && !empty_.has(*later)) return;
        }
        if (!is_loop(parent)) return add_sequel(parent, outer, sought);
        tokens again;
        std::set<const expression*> seen;
        add_openers(part, again, seen);
        std::vector<expression> after;
        add_sequel(parent, outer, after);
        sought.push_back({expression::choice,
                          part.place,
                          {},
                          {around(expression::if_ahead, any_of(std::move(again), part.place)),
                           around(expression::if_ahead, joined(expression::sequence, part.place, std::move(after)))}});
    }

    /// Regexes could tie, so each is looked for by itself.
    [[nodiscard]] expression any_of(tokens all, const text_place& place) const {
        const auto is_plain = [](const expression& each) {
            return each.kind == expression::literal || each.kind >= expression::end;
        };
        if (chosen_.settings.contextual && std::ranges::count_if(all, std::not_fn(is_plain)) > 1)
            for (expression& each : all)
                if (!is_plain(each)) each = around(expression::if_ahead, each);
        if (all.size() == 1 && all[0].kind == expression::end) return all[0];
        return joined(expression::choice, place, std::move(all));
    }

    void add_openers(const expression& part, tokens& found, std::set<const expression*>& seen) const {
        if (is_token(part)) {
            const expression& spelled = part.kind == expression::name ? plain_.rule_of(part).body : part;
            const auto same = [&](const expression& each) {
                return each == part || each == spelled ||
                       (each.kind == expression::name && plain_.rule_of(each).body == spelled);
            };
            if (std::ranges::none_of(found, same)) found.push_back(part);
        } else if (part.kind == expression::name) {
            if (seen.insert(&plain_.rule_of(part).body).second) add_openers(plain_.rule_of(part).body, found, seen);
        } else {
            for (const expression& child : part.children) {
                add_openers(child, found, seen);
                if (part.kind == expression::sequence && !empty_.has(child)) break;
            }
        }
    }

    void add_followers(const expression& part, tokens& found, std::set<const expression*>& ended) {
        std::set<const expression*> seen;
        if (!ended.insert(&part).second) return;
        if (!parents_.contains(&part)) {
            const rule& owner = *owners_.at(&part);
            if (is_start(owner)) add_openers({expression::end, part.place}, found, seen);
            for (const expression* use : uses_[owner.name]) add_followers(*use, found, ended);
            return;
        }
        const expression& parent = *parents_.at(&part);
        if (is_loop(parent)) add_openers(part, found, seen);
        for (const expression* later = &part + 1;
             parent.kind == expression::sequence && later != std::to_address(parent.children.end()); ++later) {
            add_openers(*later, found, seen);
            if (!empty_.has(*later)) return;
        }
        add_followers(parent, found, ended);
    }

    const text_grammar& plain_;
    const options& chosen_;
    const remedy_map& remedies_;
    emptiness empty_;
    std::map<const expression*, const expression*> parents_;
    std::map<const expression*, const rule*> owners_; ///< of the bodies
    std::map<std::string, std::vector<const expression*>> uses_;
    int size_ = 0;
};

} // namespace tool
