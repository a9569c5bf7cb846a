// Random regexes, and an independent matcher for them: the set of places where a match can end.
#pragma once

#include <augur/augur.hpp>

#include <set>
#include <string>
#include <vector>

namespace testing {

/// The characters that the texts are made of, in ascending order.
inline const std::vector<std::string> regex_letters{
    "\n", "-", "0", "a", "b", "\xC3\xA9", "\xE2\x82\xAC", "\xF0\x9F\x98\x80"};

struct toy_regex {
    enum class shape : unsigned char { set, series, either, repeated };

    std::string pattern;
    shape kind = shape::set;
    unsigned members = 0; ///< one bit for each letter
    int least = 0;
    int most = 0; ///< -1 for any number
    std::vector<toy_regex> parts{};

    using places = std::set<std::size_t>;

    /// `text` is indices of letters.
    [[nodiscard]] places ends(const std::vector<unsigned>& text, places from) const {
        places found;
        if (kind == shape::set) {
            for (const std::size_t at : from)
                if (at < text.size() && (members >> text[at] & 1U) != 0) found.insert(at + 1);
        } else if (kind == shape::series) {
            found = parts[1].ends(text, parts[0].ends(text, from));
        } else if (kind == shape::either) {
            for (const toy_regex& part : parts) found.merge(part.ends(text, from));
        } else {
            for (int turn = 0; turn <= (most < 0 ? least + static_cast<int>(text.size()) : most); ++turn) {
                if (turn >= least) found.insert(from.begin(), from.end());
                from = parts[0].ends(text, from);
            }
        }
        return found;
    }
};

template <class Dice>
toy_regex random_regex(Dice& source, int depth) {
    using shape = toy_regex::shape;
    static const std::vector<std::pair<std::string, unsigned>> sets{
        {"a", 0x08},        {"b", 0x10},     {"\\-", 0x02},         {"\\n", 0x01},        {".", 0xFE},
        {"\\d", 0x04},      {"\\W", 0xE3},   {"[^a]", 0xF7},        {"[0-a]", 0x0C},      {"[-\\s]", 0x03},
        {"\xC3\xA9", 0x20}, {"\\xE9", 0x20}, {"[b-\\u20AC]", 0x70}, {"\\u{1F600}", 0x80}, {"[^\\x00-\\uFFFF]", 0x80}};
    struct count {
        const char* sign;
        int least;
        int most;
    };
    constexpr count counts[] = {{"*", 0, -1},    {"+", 1, -1},    {"?", 0, 1},    {"{2}", 2, 2},
                                {"{2,}", 2, -1}, {"{1,3}", 1, 3}, {"{0,2}", 0, 2}};

    const int pick = depth == 0 ? 0 : source.roll(6);
    if (pick == 0) {
        const auto& [pattern, members] = sets[source.roll(sets.size())];
        return {pattern, shape::set, members};
    }
    const toy_regex one = random_regex(source, depth - 1);
    if (pick < 3) {
        const count& times = counts[source.roll(std::size(counts))];
        return {"(" + one.pattern + ")" + times.sign, shape::repeated, 0, times.least, times.most, {one}};
    }
    const toy_regex other = random_regex(source, depth - 1);
    if (pick == 3) return {"(?:" + one.pattern + "|" + other.pattern + ")", shape::either, 0, 0, 0, {one, other}};
    return {one.pattern + other.pattern, shape::series, 0, 0, 0, {one, other}};
}

/// The library's automaton for one pattern, made at run time.
class compiled_regex {
public:
    explicit compiled_regex(std::string_view pattern, bool bytes = false,
                            const augur::detail::unicode_tables* unicode = nullptr) {
        using namespace augur::detail;
        const syntax_item roots[] = {{form::sequence, 1},
                                     {form::start, 1},
                                     {form::pattern, 0, 0, pattern.data(), static_cast<int>(pattern.size())}};
        machine_ = build_automaton(run_whole<reading>(syntax{{}, {roots, 3}, {}}).terminals,
                                   {.bytes = bytes, .unicode = unicode});
    }

    [[nodiscard]] const augur::detail::fault& problem() const { return machine_.sparse.problem; }

    [[nodiscard]] bool matches(std::string_view text) const {
        int state = machine_.sparse.roots[0];
        for (std::size_t at = 0; at < text.size();) {
            const auto next = augur::detail::decode(&text[at], text.data() + text.size());
            if (next.size == 0) return false;
            state = machine_.next(state, machine_.class_of(next.code));
            at += static_cast<std::size_t>(next.size);
        }
        return machine_.accepts(state) != augur::detail::no_terminal;
    }

private:
    augur::detail::automaton machine_;
};

/// Draws a regex and some texts. Gives a description of the first disagreement, or nothing.
template <class Dice>
std::string judge_random_regex(Dice& source) {
    const toy_regex drawn = random_regex(source, 4);
    const compiled_regex compiled(drawn.pattern);
    const int fault = compiled.problem().kind;
    if (fault == augur::detail::fault::lexer_too_large) return {};
    const bool empty = !drawn.ends({}, {0}).empty();
    if (fault != (empty ? augur::detail::fault::matches_empty : augur::detail::fault::none)) return drawn.pattern;
    for (int turn = 0; turn < 12 && !empty; ++turn) {
        std::vector<unsigned> letters;
        std::string text;
        for (int length = 0; length < 6; ++length) {
            letters.push_back(source.roll(8U));
            text += regex_letters[letters.back()];
            if (compiled.matches(text) != drawn.ends(letters, {0}).contains(letters.size()))
                return drawn.pattern + " on " + text;
        }
    }
    return {};
}

} // namespace testing
