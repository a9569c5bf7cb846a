// Runs the library's machine on tables that are made at run time.
#pragma once

#include "checking.hpp"

namespace tool {

/// What the machine asks of its tables. They are static there, so this holds one language at a time.
struct loaded_tables {
    using symbol = std::uint16_t;
    using move = detail::packed_move<std::uint32_t, std::uint16_t, symbol>;
    using terminal_bits = tool::terminal_bits;

    static constexpr bool marked = true, gaps = true, decides = true, soft = false, guided = true, grows = true;
    static constexpr int mistakes = 0, common = 0, longest = 0xFFFF;
    static constexpr std::size_t capacity = 1'000'000;

    static inline int terminals = 0, first_mark = 0, marks = 0, tokens_ahead = 1;
    static inline detail::parse_table table;
    static inline std::vector<move> moves;
    static inline std::vector<symbol> pool;
    static inline std::vector<detail::symbol_opening<terminal_bits>> openings;

    static void load(const checked_language& checked, const detail::mark_selection& selected) {
        const detail::analysed_grammar& all = checked.all;
        table = detail::run_whole<detail::table_building>(all.rules, all.sets, all.conflicts);
        if (table.too_large != 0) throw slip{"the parse table is past its limit", checked.source.place_of(-1)};
        const detail::packed_table packed = detail::run_whole<detail::table_packing>(all.rules, table, selected);
        terminals = all.rules.terminals;
        first_mark = terminals + all.rules.rules();
        marks = selected.marks.size;
        tokens_ahead = all.options.lookahead;
        pool.clear();
        moves.clear();
        openings.clear();
        for (const int code : packed.pool) pool.push_back(static_cast<symbol>(code));
        pool.resize(pool.size() + detail::copy_chunk);
        for (int entry = 0; entry < packed.offsets.size; ++entry)
            moves.push_back(detail::move_of<move>(table, packed, entry));
        for (int top = 0; top < first_mark; ++top)
            openings.push_back(detail::opening_of<terminal_bits>(all.sets, terminals, top));
    }

    static const move& lookup(unsigned top, unsigned terminal) {
        static constexpr move matches[] = {
            {}, {.kind = detail::move_kind::consume}, {.kind = detail::move_kind::accept}};
        const int row = static_cast<int>(top) - terminals;
        if (row < 0) return matches[top != terminal ? 0 : top == detail::end_of_input ? 2 : 1];
        const int entry = table.entry(row, static_cast<int>(terminal));
        return entry < 0 ? matches[0] : moves[static_cast<std::size_t>(entry)];
    }

    static const move& descent(const move& decision, int index) {
        return moves[decision.offset + static_cast<std::size_t>(index)];
    }
    static const symbol* symbols(const move& step) { return &pool[step.offset]; }
    static const auto& opening(unsigned top) { return openings[top]; }
};

/// One parse of a text, by a language without faults.
class parse_run {
public:
    std::optional<slip> error;

    parse_run(const checked_language& checked, std::string_view text)
        : checked_(checked), text_(text), selected_(detail::select_structure(checked.all.as_written)) {
        loaded_tables::load(checked, selected_);
        loaded_tables::symbol storage[2];
        detail::machine<loaded_tables> machine(storage, 2);
        machine.start(checked.start());
        detail::first_refusal listener;
        detail::event_ordering<loaded_tables, parse_run, detail::first_refusal> events(*this, listener);
        token_source source{&checked.tokens, text, 0, &taken_};
        const detail::halt outcome = machine.run(source, events);
        while (!taken_.empty() && taken_.back().offset >= machine.current.offset) taken_.pop_back();
        if (outcome == detail::halt::rejected) error = surprise(machine.current, machine.expected());
        else if (outcome != detail::halt::accepted) error = {"the input nests too deeply", place_of(machine.current)};
    }

    /// The tokens that the parser took.
    [[nodiscard]] const std::vector<detail::lexeme>& taken() const { return taken_; }

    /// The tree, as `syntax_tree::to_text` shows it but for the skipped text.
    [[nodiscard]] std::string tree() const {
        constexpr std::size_t deepest = 40;
        std::string text;
        std::vector<std::pair<std::size_t, std::size_t>> open; // a node and its depth
        const auto add_children = [&](std::size_t first, std::size_t after, std::size_t depth) {
            for (; after > first; after = nodes_[after - 1].first) open.emplace_back(after - 1, depth);
        };
        for (add_children(0, nodes_.size(), 0); !open.empty();) {
            const auto [index, depth] = open.back();
            open.pop_back();
            text.append(2 * std::min(depth, deepest), ' ');
            if (depth > deepest) text += '[' + std::to_string(depth) + "] ";
            text += nodes_[index].label + '\n';
            add_children(nodes_[index].first, index, depth + 1);
        }
        return text;
    }

    // The machine calls these two.

    bool shift(const detail::lexeme& token) {
        detail::writer out;
        if (!checked_.tokens.terminals.is_literal(token.terminal)) out << name_of(token.terminal) << ' ';
        starts_.open(nodes_.size());
        nodes_.push_back({out.quoted(token.text()).str(), nodes_.size()});
        return true;
    }

    bool mark(int index, const detail::lexeme& /*next*/) {
        const detail::reduction_table& all = checked_.all.as_written.reductions;
        const int reduction = detail::mark::index_of(selected_.marks[index]);
        const std::size_t first = starts_.join(static_cast<unsigned>(all.operands[reduction].size), nodes_.size());
        if (all.rules[reduction] >= 0) nodes_.push_back({std::string(checked_.name.type(all.rules[reduction])), first});
        return true;
    }

private:
    /// Nodes come after their descendants, of which `first` is the first.
    struct node {
        std::string label;
        std::size_t first;
    };

    struct token_source {
        static constexpr bool partial = false;
        const scanner* tokens;
        std::string_view text;
        std::size_t offset;
        std::vector<detail::lexeme>* taken;

        detail::lexeme next(const terminal_bits& expected) {
            while (!taken->empty() && taken->back().offset >= offset) taken->pop_back(); // a copy has looked ahead
            const detail::lexeme token = taken->emplace_back(tokens->next(text, offset, &expected));
            offset = token.offset + token.size;
            return token;
        }
    };

    [[nodiscard]] std::string name_of(int terminal) const {
        return detail::written_by([&](detail::writer& out) { checked_.name.terminal(out, terminal); });
    }

    [[nodiscard]] text_place place_of(const detail::lexeme& token) const {
        return detail::text_window(text_, false).place(token.offset, token.size);
    }

    [[nodiscard]] slip surprise(detail::lexeme token, const terminal_bits& expected) const {
        const detail::terminal_table& terminals = checked_.tokens.terminals;
        if (token.terminal == terminals.size())
            if (const detail::lexeme plain = checked_.tokens.next(text_, token.offset); plain.offset == token.offset)
                token = plain;
        detail::error_facts facts;
        detail::note_excerpt(facts, token.text());
        detail::worded_error words{detail::surprise_kind(token, terminals.size()), facts};
        std::deque<std::string> kept;
        if (token.terminal < terminals.size() && !terminals.is_literal(token.terminal))
            words.found = kept.emplace_back(name_of(token.terminal));
        for (int each = 1; each <= terminals.size(); ++each) {
            const int terminal = each % terminals.size(); // the end of input comes last
            if (!expected.has(terminal)) continue;
            words.expected.push(kept.emplace_back(name_of(terminal)));
            if (terminals.is_literal(terminal))
                words.keywords.push(kept.emplace_back(detail::bytes_of(terminals.text(terminal)).str()));
        }
        return {detail::written_by([&](detail::writer& out) { detail::describe_error(out, words, 0); }),
                place_of(token)};
    }

    const checked_language& checked_;
    std::string_view text_;
    detail::mark_selection selected_;
    std::vector<node> nodes_;
    detail::match_starts<std::size_t> starts_;
    std::vector<detail::lexeme> taken_;
};

/// The tokens for a trace: those that the parser takes, if there is one, and then the rest among all terminals.
inline detail::token_list list_tokens(const checked_language& checked, std::string_view text) {
    detail::token_list list;
    const auto add = [&](const detail::lexeme& token) {
        list.tokens.push(token);
        list.terminals.push(token.terminal);
        list.others.push(token.terminal);
    };
    if (checked.faults().empty()) {
        const parse_run run(checked, text);
        for (const detail::lexeme& token : run.taken()) add(token);
    }
    while (list.tokens.size == 0 || list.tokens.back().terminal != detail::end_of_input)
        add(checked.tokens.next(text, list.tokens.size == 0 ? 0 : list.tokens.back().offset + list.tokens.back().size));
    return list;
}

} // namespace tool
