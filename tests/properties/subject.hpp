// What must hold for every grammar and every text. The property tests and the fuzzers both call these.
#pragma once

#include "harness/dice.hpp"

#include <augur/augur.hpp>
#include <augur/sentences.hpp>

#include <algorithm>
#include <stdexcept>
#include <string>
#include <vector>

namespace testing {

inline void insist(bool holds, const char* property) {
    if (!holds) throw std::logic_error(property);
}

/// One grammar, behind plain functions.
struct subject {
    const char* name;
    std::vector<std::string> (*sentences)(int count);
    void (*engines)(std::string_view);
    void (*recovery)(std::string_view);
    void (*trees)(std::string_view);
    void (*streams)(std::string_view);
    void (*renderer)(std::string_view);
};

extern const subject json_subject, lua_subject, script_subject, layout_subject, contextual_subject, searching_subject,
    dialect_subject;

template <class Error>
std::string summary(const Error& error) {
    std::string text = std::to_string(error.offset) + ": " + error.message();
    for (const std::string_view name : error.expected) (text += ' ') += name;
    return text;
}

template <class Result>
std::string verdict_of(const Result& result) {
    return result ? "ok" : summary(result.error());
}

template <class G>
struct properties {
    using compiled = augur::with_rules<G, augur::compiled_rows>;
    static_assert(augur::detail::can_have_code<augur::detail::validation_tables<compiled>, true>() &&
                      augur::detail::can_have_code<typename augur::detail::structure_of<compiled>::tables, true>(),
                  "without code, `engines` would hold the plain engine against itself");

    static std::vector<std::string> sentences(int count) {
        std::vector<std::string> texts = augur::covering_sentences<G>();
        for (augur::sentence_generator<G> generator(7); count > 0; --count) texts.push_back(generator.next(40).value());
        for (const std::string& text : texts) insist(augur::validate<G>(text).has_value(), "a sentence parses");
        return texts;
    }

    static void engines(std::string_view text) {
        const std::string verdict = verdict_of(augur::validate<G>(text));
        const auto by_table = augur::left_parse<G>(text);
        const auto by_code = augur::left_parse<compiled>(text);
        insist(verdict_of(augur::validate<compiled>(text)) == verdict, "the engines give one verdict");
        insist(verdict_of(by_table) == verdict && verdict_of(by_code) == verdict, "marks do not change the verdict");
        insist(!by_table || *by_table == *by_code, "the engines give one derivation");
    }

    static void recovery(std::string_view text) {
        const auto whole = augur::validate<G>(text);
        for (const augur::recovery_options options : {augur::recovery_options{},
                                                      {5, false, augur::resume_at::follow},
                                                      {1000, false, augur::resume_at::first_or_follow}}) {
            const auto errors = augur::find_errors<G>(text, options);
            insist(errors.empty() == whole.has_value(), "recovery finds errors in invalid text only");
            insist(errors.size() <= options.max_errors, "the errors are capped");
            insist(whole || errors[0].offset == whole.error().offset, "the first error is that of validate");
            for (const auto& error : errors) insist(error.offset <= text.size(), "an error lies in the text");
        }
    }

    static void trees(std::string_view text) {
        const auto recovered = augur::parse_tree_recovering<G>(text);
        insist(spelled(recovered.tree.leaves()) == text, "the leaves spell any text");
        insist(spelled(augur::tokenize<G>(text)) == text, "the tokens spell any text");
        std::size_t nodes = 0;
        for (const auto node : recovered.tree.nodes()) {
            ++nodes;
            std::size_t end = node.offset();
            for (const auto child : node.children()) {
                insist(child.parent() == node, "a child knows its parent");
                insist(child.offset() == end, "a node's children spell its text");
                insist(child.kind() != augur::syntax_kind::skipped || !node.parent() ||
                           child != *node.children().begin(),
                       "no node begins with skipped text");
                end += child.text().size();
            }
        }
        insist(nodes == recovered.tree.size(), "a walk meets every node");

        const auto tree = augur::parse_tree<G>(text);
        insist(verdict_of(tree) == verdict_of(augur::validate<G>(text)), "a tree has the verdict of validate");
        insist(tree.has_value() == recovered.errors.empty(), "a recovered tree has errors for invalid text only");
        if (!tree) return;
        insist(tree->to_text() == recovered.tree.to_text(), "recovery leaves a valid text alone");
        insist(tree->leftmost_derivation() == *augur::left_parse<G>(text), "a tree gives the left parse");
    }

    static void streams(std::string_view text) {
        const auto whole = augur::validate<G>(text);
        dice source(text.size());
        for (const std::size_t longest : {std::size_t{1}, std::size_t{5}, std::size_t{70}}) {
            augur::validating_stream<G> pieces;
            for (std::string_view rest = text; !rest.empty();) {
                const std::string_view piece = rest.substr(0, source.roll(longest + 1));
                const std::vector<char> copy(piece.begin(), piece.end());
                pieces.feed({copy.data(), copy.size()});
                rest.remove_prefix(piece.size());
            }
            const auto cut = pieces.finish();
            insist(cut.has_value() == whole.has_value(), "a stream has the verdict of the whole text");
            if (whole) continue;
            insist(cut.error().offset == whole.error().offset && cut.error().line == whole.error().line &&
                       cut.error().column == whole.error().column && cut.error().expected == whole.error().expected,
                   "a stream has the error of the whole text");
            insist(cut.error().message() == whole.error().message(), "a stream has the message of the whole text");
        }
    }

    static void renderer(std::string_view text) {
        for (const auto& error : augur::find_errors<G>(text, {.max_errors = 4})) {
            std::string shown = augur::render_error(error, text, {.file = text.substr(0, 8)});
            insist(shown.size() < 4000 + 30 * error.expected.size(), "a report is short");
            std::replace(shown.begin(), shown.end(), '\n', ' ');
            insist(augur::printable(shown) == shown, "a report has no control character");
        }
    }

    static constexpr subject named(const char* name) {
        return {name, sentences, engines, recovery, trees, streams, renderer};
    }

private:
    static std::string spelled(const auto& pieces) {
        std::string text;
        for (const auto piece : pieces) text += piece.text();
        return text;
    }
};

} // namespace testing
