// The words for what is wrong with an input.
#pragma once

#include <augur/errors/error_facts.hpp>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// The fewest insertions, deletions, replacements and swaps of neighbours between two words, ignoring case.
AUGUR_DETAIL_COLD inline int edit_distance(std::string_view one, std::string_view other) {
    const int columns = static_cast<int>(other.size()) + 1;
    ints cost((static_cast<int>(one.size()) + 1) * columns, 0);
    const auto same = [&](int row, int column) {
        return to_lower(byte_at(one.data() + row - 1)) == to_lower(byte_at(other.data() + column - 1));
    };
    for (int cell = 0; cell < cost.size; ++cell) {
        const int row = cell / columns;
        const int column = cell % columns;
        cost[cell] = row + column;
        if (row == 0 || column == 0) continue;
        cost[cell] = smaller(smaller(cost[cell - 1], cost[cell - columns]) + 1,
                             cost[cell - columns - 1] + (same(row, column) ? 0 : 1));
        if (row > 1 && column > 1 && same(row, column - 1) && same(row - 1, column))
            cost[cell] = smaller(cost[cell], cost[cell - 2 * columns - 2] + 1);
    }
    return cost.back();
}

/// A display name such as "an integer", as it stands before the text that it describes.
AUGUR_DETAIL_COLD constexpr std::string_view without_article(std::string_view name) {
    return rest_of(name, name.starts_with("a ") ? 2 : name.starts_with("an ") ? 3 : 0);
}

/// What a flaw within a terminal of this name is said to be in. A regex is no name.
constexpr std::string_view name_for_flaws(std::string_view name, bool skipped) {
    return !name.starts_with('/') ? without_article(name) : skipped ? "comment" : "token";
}

/// An error in the terms of its grammar.
struct worded_error {
    parse_error_kind kind;
    const error_facts& facts;
    std::string_view found{};  ///< the name of the terminal found, if it is no literal
    std::string_view inside{}; ///< the name of the terminal in which the lexer got stuck
    std::string_view where{};  ///< the mode of the lexer, if it matters
    std::string_view repair{}; ///< the name of the terminal that recovery put in
    buffer<std::string_view> expected{};
    buffer<std::string_view> keywords{}; ///< the expected literals
    std::string_view meant_before{};     ///< the keyword that the word before may be a slip for
    bool is_reserved = false;            ///< whether what was found would do as a name, were it no keyword
};

AUGUR_DETAIL_COLD inline void describe_limit(writer& out, const error_facts& facts) {
    constexpr std::string_view words[][2] = {
        {"nesting is deeper than the limit of ", " levels (max_depth)"},
        {"nesting is deeper than the limit of ", " indented blocks or lexer modes"},
        {"nesting is deeper than the limit of the stack, which holds ", " symbols"},
        {"the tree is deeper than the limit of ", " levels (max_tree_depth)"},
        {"nesting is deeper than the limit of ", " waiting values (no_heap)"},
        {"a token is longer than the limit of ", " bytes"},
        {"the text is longer than the limit of ", " bytes"},
        {"the search went past the limit of ", " steps"},
        {"guards have looked ahead for more than the limit of ", " steps for each byte"},
        {"the text is too ambiguous: full_lookahead has gone past the limit of ", " steps for each byte"},
    };
    const auto& sentence = words[static_cast<int>(facts.exceeded)];
    out << sentence[0] << facts.limit << sentence[1];
}

/// The expected keyword that is most like the word that was found, or nothing.
AUGUR_DETAIL_COLD inline std::string_view keyword_meant(const worded_error& error) {
    const std::string_view word = error.facts.text.view();
    if (word.size() < 2 || !is_word_byte(word[0]) || is_digit(word[0])) return {};
    std::string_view best;
    int least = word.size() <= 4 ? 2 : 3;
    for (const std::string_view keyword : error.keywords) {
        const int distance = keyword.size() < 2 || !is_word_byte(keyword[0]) ? least : edit_distance(word, keyword);
        if (distance >= least || distance * 2 > static_cast<int>(keyword.size()) || keyword == word) continue;
        least = distance;
        best = keyword;
    }
    return best;
}

AUGUR_DETAIL_COLD inline void give_hints(writer& out, const worded_error& error) {
    if (error.is_reserved) (out << "; ").quoted(error.facts.text.view()) << " is a reserved word";
    if (const std::string_view keyword = keyword_meant(error); !keyword.empty())
        (out << "; did you mean ").quoted(keyword) << '?';
    else if (!error.meant_before.empty())
        ((out << "; for ").quoted(error.facts.word_before.view()) << ", did you mean ").quoted(error.meant_before)
            << '?';
}

/// How far an expected name is from the text that was found. One that is no literal comes right after the near ones.
AUGUR_DETAIL_COLD inline int distance_of(std::string_view name, std::string_view found) {
    if (name.size() < 3 || !name.starts_with('\'') || !name.ends_with('\'')) return 5;
    return found.empty() ? 6 : 2 * edit_distance(found, {name.data() + 1, smaller<std::size_t>(name.size() - 2, 64)});
}

AUGUR_DETAIL_COLD inline void list_expected(writer& out, const worded_error& error) {
    constexpr int most = 32;
    constexpr int few = 10;
    const int count = error.expected.size;
    if (count <= most) {
        for (int i = 0; i < count; ++i)
            out << (i == 0 ? "; expected " : i + 1 == count ? " or " : ", ") << error.expected[i];
        return;
    }
    ints ranks_matches;
    for (int i = 0; i < count; ++i)
        ranks_matches.push(distance_of(error.expected[i], error.facts.text.view()) * count + i);
    sort(ranks_matches);
    for (int i = 0; i < few; ++i) out << (i == 0 ? "; expected " : ", ") << error.expected[ranks_matches[i] % count];
    out << " or " << count - few << " more";
}

AUGUR_DETAIL_COLD inline void describe_surprise(writer& out, const worded_error& error) {
    const error_facts& facts = error.facts;
    if (facts.repair == repair_kind::inserted) out << "missing " << error.repair << " before ";
    else out << "unexpected ";
    if (error.kind == parse_error_kind::unexpected_end) out << "end of input";
    else if (error.found.empty() || facts.text.view().empty())
        error.found.empty() ? out.quoted(facts.text.view()) : out << error.found;
    else if (facts.text.view()[0] == '\n' || facts.text.view()[0] == '\r') out << error.found;
    else (out << without_article(error.found) << ' ').quoted(facts.text.view());
    out << error.where;
    if (facts.repair == repair_kind::replaced && !error.repair.empty()) out << " in place of " << error.repair;
    if (facts.repair == repair_kind::deleted) out << " (skipped)";
    list_expected(out, error);
    give_hints(out, error);
}

AUGUR_DETAIL_COLD inline void describe_error(writer& out, const worded_error& error, std::size_t shown_at) {
    using kind = parse_error_kind;
    const error_facts& facts = error.facts;
    const auto at_cause = [&] {
        if (facts.cause.offset != shown_at) out << " at line " << facts.cause.line << ", column " << facts.cause.column;
    };
    if (error.kind == kind::rejected || error.kind == kind::known_mistake) {
        out.escaped(facts.text.view());
    } else if (error.kind == kind::repeated_part || error.kind == kind::missing_part) {
        out.escaped(facts.text.view()) << (error.kind == kind::repeated_part ? " comes twice" : " is missing");
    } else if (error.kind == kind::bad_count) {
        (out << "the count ").quoted(facts.text.view()) << " is out of range";
        if (facts.limit != no_limit) out << ", or more than the " << facts.limit << " bytes that are left";
    } else if (facts.wide_encoding != 0) {
        out << "the text looks like UTF-" << static_cast<int>(facts.wide_encoding) << "; convert it to UTF-8";
    } else if (error.kind == kind::too_deep || error.kind == kind::too_long) {
        describe_limit(out, facts);
    } else if (error.kind == kind::bad_indentation) {
        out << "this indentation matches no enclosing block";
    } else if (error.kind == kind::bad_encoding) {
        (out << "the text is not valid UTF-8: byte 0x").hex(byte_at(facts.flaw.view().data()), 2);
        at_cause();
        out << "; it may be Latin-1 or another legacy encoding";
    } else if (error.kind == kind::unterminated_token && facts.limit > 0) {
        out << "unterminated token: " << facts.limit << (facts.limit == 1 ? " byte is missing" : " bytes are missing");
    } else if (error.kind == kind::unterminated_token) {
        (out << "unterminated " << error.inside << ' ').quoted(facts.text.view());
    } else if (error.kind == kind::bad_escape || (error.kind == kind::no_token && !error.inside.empty())) {
        (out << (error.kind == kind::bad_escape ? "invalid escape " : "unexpected character "))
                .quoted(facts.flaw.view())
            << " in " << error.inside;
        at_cause();
    } else {
        describe_surprise(out, error);
    }
}

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
