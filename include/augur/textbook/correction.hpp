// Global correction: the fewest edits that make a sentence, by dynamic programming over all stretches of tokens.
#pragma once

#include <augur/textbook/search.hpp>

namespace augur {

/// One change to the tokens of a text.
struct token_edit {
    /// The kinds of change.
    enum class operation : unsigned char { insert, remove, replace };

    operation kind = operation::insert; ///< what is done
    std::size_t offset = 0;             ///< of the token that is removed or replaced, or inserted before
    std::string terminal;               ///< the one that is put in, if any
};

/// A nearest sentence.
struct token_correction {
    std::size_t cost = 0;              ///< the number of edits
    std::vector<token_edit> edits;     ///< in the order of the text
    std::vector<std::string> sentence; ///< its terminals
};

} // namespace augur

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

/// For each stretch, finds the cost of making it each rule and each prefix of each production. A stretch can
/// depend on itself through empty and single rules, so it is repeated until nothing gets cheaper.
class corrector {
public:
    corrector(const grammar_view& view, const token_list& input, const search_options& options)
        : view_(view), input_(input), options_(options),
          grammar_(valid_productions(view.all.as_written, [](int /*terminal*/) { return true; })),
          tokens_(input.terminals.size - 1) {
        for (int production = 0; production < grammar_.productions(); ++production)
            bodies_.add(without_marks(grammar_.bodies[production]));
        width_ = grammar_.rules() + bodies_.items.size;
    }

    /// Returns false if that would take too many steps. One step finds the cost of one prefix on one stretch.
    bool solve() {
        const double stretches = (tokens_ + 1.0) * (tokens_ + 2.0) / 2;
        if (stretches * width_ > static_cast<double>(smaller<std::size_t>(options_.max_steps, endless))) return false;
        best_ = buffer<choice>(static_cast<int>(stretches) * width_, {});
        for (int length = 0; length <= tokens_; ++length)
            for (int from = 0; from + length <= tokens_; ++from)
                while (improve(from, from + length)) {}
        return true;
    }

    /// Nothing if the grammar has no sentence.
    std::optional<token_correction> correction(int start) {
        if (at(0, tokens_, start).cost >= endless) return std::nullopt;
        begin_trace(options_.trace, {"Tokens", "Become", "Cost", "Edit"});
        for (buffer<part> open(1, {rule_base + start, 0, tokens_}); open.size > 0;) {
            const part next = open.pop();
            if (!is_rule(next.symbol)) {
                mend(next);
                continue;
            }
            const int production = at(next.from, next.to, next.symbol - rule_base).by;
            note(next, at(next.from, next.to, next.symbol - rule_base).cost, "");
            int to = next.to;
            for (int position = bodies_[production].size - 1; position >= 0; --position) {
                const int split = at(next.from, to, slot(production, position)).by;
                open.push({bodies_[production][position], split, to});
                to = split;
            }
            if (to > next.from) open.push({-1, next.from, to});
        }
        found_.cost = found_.edits.size();
        return found_;
    }

private:
    struct choice {
        int cost = endless;
        int by = 0; ///< a rule's production, or where a prefix's last symbol begins
    };

    struct part {
        int symbol; ///< -1 for nothing
        int from;
        int to;
    };

    choice& at(int from, int to, int index) { return best_[(to * (to + 1) / 2 + from) * width_ + index]; }
    [[nodiscard]] int slot(int production, int position) const {
        return grammar_.rules() + bodies_.ends[production] - bodies_[production].size + position;
    }

    /// The token that a terminal keeps, or -1.
    [[nodiscard]] int kept(const part& stretch) const {
        for (int token = stretch.from; token < stretch.to; ++token)
            if (input_.matches(token, stretch.symbol)) return token;
        return -1;
    }

    int cost(const part& stretch) {
        if (is_rule(stretch.symbol)) return at(stretch.from, stretch.to, stretch.symbol - rule_base).cost;
        return larger(stretch.to - stretch.from, 1) - (kept(stretch) >= 0 ? 1 : 0);
    }

    bool improve(int from, int to) {
        bool improved = false;
        const auto offer = [&](choice& best, int total, int by) {
            if (total >= best.cost) return;
            best = {total, by};
            improved = true;
        };
        for (int production = bodies_.size() - 1; production >= 0; --production) {
            const int_span body = bodies_[production];
            const auto before = [&](int position, int end) {
                return position == 0 ? end - from : at(from, end, slot(production, position - 1)).cost;
            };
            for (int position = 0; position < body.size; ++position)
                for (int split = from; split <= to; ++split)
                    offer(at(from, to, slot(production, position)),
                          before(position, split) + cost({body[position], split, to}), split);
            offer(at(from, to, grammar_.heads[production]), before(body.size, to), production);
        }
        return improved;
    }

    void note(const part& stretch, int total, const char* edit) {
        record(options_.trace, [&] {
            return std::vector<std::string>{
                view_.symbols(input_.terminals.view().until(stretch.to).from(stretch.from), widest_cell),
                stretch.symbol < 0 ? glyph::epsilon : view_.symbol(stretch.symbol), std::to_string(total), edit};
        });
    }

    void mend(const part& stretch) {
        using operation = token_edit::operation;
        const int match = stretch.symbol < 0 ? -1 : kept(stretch);
        const std::string name = stretch.symbol < 0 ? "" : view_.symbol(stretch.symbol);
        if (stretch.symbol >= 0) found_.sentence.push_back(name);
        if (stretch.from == stretch.to) {
            found_.edits.push_back({operation::insert, input_.tokens[stretch.from].offset, name});
            note(stretch, 1, "insert");
        }
        for (int token = stretch.from; token < stretch.to; ++token) {
            const bool replaces = match < 0 && stretch.symbol >= 0 && token == stretch.from;
            if (token != match)
                found_.edits.push_back({replaces ? operation::replace : operation::remove, input_.tokens[token].offset,
                                        replaces ? name : ""});
            note({token == match || replaces ? stretch.symbol : -1, token, token + 1}, token == match ? 0 : 1,
                 token == match ? "keep"
                 : replaces     ? "replace"
                                : "remove");
        }
    }

    const grammar_view& view_;
    const token_list& input_;
    const search_options& options_;
    flat_grammar grammar_;
    lists bodies_;
    int tokens_;
    int width_ = 0;
    buffer<choice> best_;
    token_correction found_;
};

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
