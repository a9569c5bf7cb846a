// An independent judge of which derivation is the first: it tries every one, in order.
#pragma once

#include "random_grammar.hpp"

#include <algorithm>
#include <functional>
#include <optional>

namespace testing {

/// The grammar must have no left recursion.
class backtracking_parser {
public:
    /// Gives the lengths that a terminal can have at the start of a text, the longest first.
    using matcher = std::function<std::vector<std::size_t>(int terminal, std::string_view text)>;

    /// The numbered productions as they are complete; and if `notes_tokens`, the negated end of each token.
    std::vector<int> order;
    bool notes_tokens = false;

    backtracking_parser(const toy_grammar& grammar, std::string_view text, matcher lengths)
        : grammar_(grammar), text_(text), lengths_(std::move(lengths)) {}

    /// Gives nothing if that takes too long.
    std::optional<bool> accepts() {
        const bool found = match(use(0), 0, [&](std::size_t end) { return end == text_.size(); });
        return steps_left_ > 0 ? std::optional(found) : std::nullopt;
    }

private:
    using sequel = std::function<bool(std::size_t)>;

    static constexpr int any_number = 1'000'000;

    bool noting(int event, std::size_t at, const sequel& then) {
        order.push_back(event);
        if (then(at)) return true;
        order.pop_back();
        return false;
    }

    bool match_all(const std::vector<expression>& parts, std::size_t nth, std::size_t at, const sequel& then) {
        if (nth == parts.size()) return then(at);
        return match(parts[nth], at, [&](std::size_t end) { return match_all(parts, nth + 1, end, then); });
    }

    /// One more round comes before none, unless it would be empty.
    bool match_rounds(const std::vector<expression>& parts, int least, int most, std::size_t at, const sequel& then) {
        const auto after_round = [&](std::size_t end) {
            return (least > 0 || end > at) && match_rounds(parts, least - 1, most - 1, end, then);
        };
        return (most > 0 && match_all(parts, 0, at, after_round)) || (least <= 0 && then(at));
    }

    bool match_rule(int rule, std::size_t at, const sequel& then) {
        int number = 0;
        for (int earlier = 0; earlier < rule; ++earlier)
            number += static_cast<int>(grammar_.rules[static_cast<std::size_t>(earlier)].children.size());
        for (const expression& alternative : grammar_.rules[static_cast<std::size_t>(rule)].children)
            if (++number; match(alternative, at, [&](std::size_t end) { return noting(number, end, then); }))
                return true;
        return false;
    }

    bool match(const expression& part, std::size_t at, const sequel& then) {
        constexpr int deepest = 500;
        if (depth_ == deepest) steps_left_ = 0;
        if (--steps_left_ < 0) return false;
        ++depth_;
        const bool found = match_by_kind(part, at, then);
        --depth_;
        return found;
    }

    bool match_by_kind(const expression& part, std::size_t at, const sequel& then) {
        const auto& parts = part.children;
        switch (part.kind) {
        case form::literal:
            for (const std::size_t length : lengths_(part.value, text_.substr(at)))
                if (notes_tokens ? noting(-static_cast<int>(at + length), at + length, then) : then(at + length))
                    return true;
            return false;
        case form::named: return match_rule(part.value, at, then);
        case form::sequence: return match_all(parts, 0, at, then);
        case form::choice:
            return std::ranges::any_of(parts, [&](const expression& each) { return match(each, at, then); });
        case form::plus: return match_rounds(parts, 1, any_number, at, then);
        case form::repeat: return match_rounds(parts, part.value, part.most, at, then);
        case form::list:
            return match(parts[0], at,
                         [&](std::size_t end) { return match_rounds({parts[1], parts[0]}, 0, any_number, end, then); });
        default: return match_rounds(parts, 0, part.kind == form::star ? any_number : 1, at, then);
        }
    }

    const toy_grammar& grammar_;
    std::string_view text_;
    matcher lengths_;
    int steps_left_ = 100'000;
    int depth_ = 0;
};

} // namespace testing
