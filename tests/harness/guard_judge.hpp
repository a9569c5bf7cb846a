// The meaning of guards and of `greedy`, as a plain interpreter of expressions. It shares no code with the library.
#pragma once

#include "random_grammar.hpp"

#include <algorithm>
#include <functional>
#include <optional>

namespace testing {

/// The value of an `ahead` is its kind, and it has one child.
class guard_judge {
public:
    guard_judge(const toy_grammar& grammar, std::string_view text) : grammar_(grammar), text_(text) {}

    [[nodiscard]] bool accepts() const { return run({use(0)}, 0, false); }

private:
    using kinds = augur::detail::guard_kind;
    using stack = std::vector<expression>; // the next part is last

    /// What a part can be replaced by, in the order written.
    [[nodiscard]] std::vector<stack> ways_of(const expression& part) const {
        const stack inner(part.children.rbegin(), part.children.rend());
        stack again{{form::star, 0, part.children}};
        again.insert(again.end(), inner.begin(), inner.end());
        if (part.kind == form::named) return {{grammar_.rules[static_cast<std::size_t>(part.value)]}};
        if (part.kind == form::option) return {inner, {}};
        if (part.kind == form::star) return {again, {}};
        if (part.kind == form::plus) return {again};
        if (part.kind != form::choice) return {inner};
        std::vector<stack> all;
        all.reserve(part.children.size());
        for (const expression& child : part.children) all.push_back({child});
        return all;
    }

    [[nodiscard]] bool is_empty(const expression& part) const {
        if (part.kind == form::literal || part.kind == form::ahead) return false;
        return part.kind == form::star || std::ranges::any_of(ways_of(part), [&](const stack& way) {
                   return std::ranges::all_of(way.rbegin(), way.rend(),
                                              [&](const expression& each) { return is_empty(each); });
               });
    }

    /// The stack after the first letter or guard that `takes`, the nearest first. It looks no lower than `floor`.
    std::optional<stack> find(stack open, std::size_t floor,
                              const std::function<bool(const expression&, const stack&)>& takes) const {
        while (open.size() > floor) {
            const expression top = open.back();
            open.pop_back();
            if (top.kind == form::literal || top.kind == form::ahead) {
                if (top.kind == form::ahead && top.value == kinds::try_first) open.push_back(top.children[0]);
                return takes(top, open) ? std::optional(open) : std::nullopt;
            }
            for (const stack& way : ways_of(top)) {
                stack longer = open;
                longer.insert(longer.end(), way.begin(), way.end());
                if (auto found = find(longer, open.size(), takes)) return found;
            }
            if (!is_empty(top)) break;
        }
        return std::nullopt;
    }

    [[nodiscard]] std::optional<stack> by_guard(const stack& open, std::size_t at, bool ahead) const {
        return find(open, 0, [&](const expression& guard, const stack& rest) {
            return guard.kind == form::ahead &&
                   run({guard.children[0]}, at, true) != (guard.value == kinds::unless_ahead) &&
                   (by_letter(rest, at) || ends(rest, at, ahead) || by_guard(rest, at, ahead));
        });
    }

    [[nodiscard]] std::optional<stack> by_letter(const stack& open, std::size_t at) const {
        return find(open, 0, [&](const expression& letter, const stack& /*rest*/) {
            return letter.kind == form::literal && at < text_.size() && text_[at] == 'a' + letter.value;
        });
    }

    [[nodiscard]] bool ends(const stack& open, std::size_t at, bool ahead) const {
        return (ahead || at == text_.size()) &&
               std::ranges::all_of(open, [&](const expression& part) { return is_empty(part); });
    }

    [[nodiscard]] bool run(stack open, std::size_t at, bool ahead) const {
        for (;;) {
            auto next = by_guard(open, at, ahead);
            if (!next && (next = by_letter(open, at))) ++at;
            if (!next) return ends(open, at, ahead);
            open = std::move(*next);
        }
    }

    const toy_grammar& grammar_;
    std::string_view text_;
};

} // namespace testing
